import type { ReactNode } from 'react';
import { graphql, useAction, useLiveQuery, type VariablesOf } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { Card, Checkbox, QueryView } from '@/ui';

const MailWanted = graphql(`
  query MailWanted($firmId: ID!) {
    firm(id: $firmId) {
      id
      mailWanted
    }
  }
`);
const SetMailWanted = graphql(`
  mutation SetMailWanted($firmId: ID!, $kind: MailKind!, $wanted: Boolean!) {
    setMailWanted(firmId: $firmId, kind: $kind, wanted: $wanted)
  }
`);

const KINDS: [VariablesOf<typeof SetMailWanted>['kind'], string][] = [
  ['AWAITING', 'a plan is waiting for my approval'],
  ['DECISION', 'a plan that I submitted is approved or sent back'],
  ['MENTION', 'someone mentions me in a comment'],
];

export function MailChoices(): ReactNode {
  const { id: firmId, name } = useSession().firm;
  const query = useLiveQuery({ query: MailWanted, variables: { firmId } });
  const [set] = useAction(SetMailWanted, { success: 'Saved.' });
  return (
    <Card title="Email" description={`From ${name}. Your inbox here is the same whatever you choose.`}>
      <QueryView query={query}>
        {({ firm }) => (
          <fieldset className="grid gap-1">
            <legend className="mb-1 font-medium">Email me when</legend>
            {KINDS.map(([kind, label]) => (
              <Checkbox
                key={kind}
                label={label}
                checked={firm.mailWanted.includes(kind)}
                onChange={({ target }) => void set({ firmId, kind, wanted: target.checked })}
              />
            ))}
          </fieldset>
        )}
      </QueryView>
    </Card>
  );
}
