import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { errorMessage } from '@/lib/errors';
import { graphql, useAction } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { type Provider, signOnHref, useSignInOptions } from '@/lib/sign-in-options';
import { Button, Card, Checkbox, Facts, FormDialog, Notice, Select, TextField } from '@/ui';
import type { People, Role, Team } from './people-query';
import { ROLES } from './role-choice';

const SetSignIn = graphql(`
  mutation SetSignIn($firmId: ID!, $providerId: ID, $required: Boolean!, $groupRules: [GroupRuleInput!]!) {
    setSignIn(firmId: $firmId, providerId: $providerId, required: $required, groupRules: $groupRules)
  }
`);

/** `gives` is a role, or a team's id. */
interface Rule {
  group: string;
  gives: string;
}

const isRole = (gives: string): gives is Role => gives in ROLES;

const rulesOf = ({ singleSignOn }: People): Rule[] =>
  singleSignOn.groupRules.map(({ group, role, teamId }) => ({ group, gives: role ?? teamId ?? '' }));

function describeGift(gives: string, teams: Team[]): string {
  return isRole(gives) ? `the ${gives.toLowerCase()} role` : `the team ${teams.find(({ id }) => id === gives)?.name}`;
}

function GroupRules({
  rules,
  teams,
  onChange,
}: {
  rules: Rule[];
  teams: Team[];
  onChange: (rules: Rule[]) => void;
}): ReactNode {
  const change = (at: number, part: Partial<Rule>): void => onChange(rules.with(at, { ...rules[at], ...part }));
  return (
    <fieldset className="space-y-2">
      <legend className="text-[0.8125rem] font-medium text-soft">Groups (optional)</legend>
      {rules.map(({ group, gives }, at) => (
        <div key={at} className="flex items-center gap-2">
          <TextField
            hideLabel
            required
            label={`Group ${at + 1}`}
            placeholder="Group's name or ID"
            className="min-w-0 flex-1"
            maxLength={200}
            value={group}
            onChange={({ target }) => change(at, { group: target.value })}
          />
          gives
          <Select
            hideLabel
            label={`What group ${at + 1} gives`}
            className="min-w-0 flex-1"
            value={gives}
            onChange={({ target }) => change(at, { gives: target.value })}
          >
            {[...Object.keys(ROLES), ...teams.map(({ id }) => id)].map((value) => (
              <option key={value} value={value}>
                {describeGift(value, teams)}
              </option>
            ))}
          </Select>
          <Button
            variant="ghost"
            icon={X}
            aria-label={`Remove group ${at + 1}`}
            onClick={() => onChange(rules.toSpliced(at, 1))}
          />
        </div>
      ))}
      <Button size="sm" icon={Plus} onClick={() => onChange([...rules, { group: '', gives: 'PLANNER' }])}>
        Add a group
      </Button>
      {rules.some(({ gives }) => isRole(gives)) && (
        <Notice tone="warn">
          At each sign-in, the first of these groups that someone is in gives their role. Anyone in none of them becomes
          a viewer, admins included.
        </Notice>
      )}
    </fieldset>
  );
}

function SignOnDialog({
  people,
  providers,
  onClose,
}: {
  people: People;
  providers: Provider[];
  onClose: () => void;
}): ReactNode {
  const saved = people.singleSignOn;
  const { user } = useSession();
  const [providerId, setProviderId] = useState(providers.find(({ id }) => id === saved.providerId)?.id ?? '');
  const [rules, setRules] = useState(rulesOf(people));
  const [save, { error }] = useAction(SetSignIn, { quiet: true, success: 'Saved.' });
  const mayRequire = providerId === saved.providerId && user.bySingleSignOn;
  const groupRules = rules.map(({ group, gives }) =>
    isRole(gives) ? { group, role: gives } : { group, teamId: gives },
  );
  return (
    <FormDialog
      size="lg"
      title="Single sign-on"
      description="Choose only your own company's provider: it can sign in as any member. People still need an invitation."
      submitLabel="Save"
      onClose={onClose}
      onSubmit={(form) =>
        save({ firmId: people.id, providerId: providerId || null, required: form.has('required'), groupRules })
      }
    >
      <Select label="Provider" value={providerId} onChange={({ target }) => setProviderId(target.value)}>
        <option value="">None: passwords only</option>
        {providers.map(({ id, label }) => (
          <option key={id} value={id}>
            {label}
          </option>
        ))}
      </Select>
      {providerId !== '' && (
        <>
          <div>
            <Checkbox
              name="required"
              label="Require it, and refuse passwords"
              disabled={!mayRequire}
              defaultChecked={saved.required}
            />
            <p className="text-xs text-muted">
              {mayRequire
                ? 'Everyone who signed in with a password is signed out of this firm. API tokens keep working.'
                : 'Save, and sign in with it once. Then you can require it.'}
            </p>
          </div>
          <GroupRules rules={rules} teams={people.teams} onChange={setRules} />
        </>
      )}
      {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
    </FormDialog>
  );
}

/** For admins, on a server whose operator has set up a provider. */
export function SignOnCard({ people }: { people: People }): ReactNode {
  const providers = useSignInOptions()?.providers ?? [];
  const { user } = useSession();
  const [editing, setEditing] = useState(false);
  const { providerId, required } = people.singleSignOn;
  const provider = providers.find(({ id }) => id === providerId);
  if (providers.length === 0) return null;
  const rules = rulesOf(people).map(({ group, gives }, at) => (
    <p key={at}>
      {group} gives {describeGift(gives, people.teams)}
    </p>
  ));
  return (
    <Card
      title="Single sign-on"
      actions={<Button onClick={() => setEditing(true)}>{provider ? 'Change sign-on' : 'Set up sign-on'}</Button>}
    >
      {provider ? (
        <Facts
          facts={[
            ['Provider', provider.label],
            ['Passwords', required ? 'Refused' : 'Allowed too'],
            ['Groups', rules.length > 0 ? rules : 'Not used'],
          ]}
        />
      ) : (
        <p>People sign in with a password.</p>
      )}
      {provider && !user.bySingleSignOn && (
        <a className="link mt-3 inline-block" href={signOnHref(provider.id, { firm: people.id, next: '/people' })}>
          Sign in with {provider.label} now
        </a>
      )}
      {editing && <SignOnDialog people={people} providers={providers} onClose={() => setEditing(false)} />}
    </Card>
  );
}
