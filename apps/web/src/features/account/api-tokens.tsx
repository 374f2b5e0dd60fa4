import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Role } from '@/features/people/people-query';
import { SecretDialog } from '@/features/people/secret-dialog';
import { inWords } from '@/lib/format';
import { graphql, useAction, useLiveQuery } from '@/lib/graphql';
import { useFormat, useSession } from '@/lib/session';
import { Button, Card, FormDialog, formText, QueryView, Select, Table, TextField } from '@/ui';

const Tokens = graphql(`
  query ApiTokens($firmId: ID!) {
    firm(id: $firmId) {
      id
      apiTokens {
        id
        name
        createdAt
        lastUsedAt
        expiresAt
        role
      }
    }
  }
`);
const Create = graphql(`
  mutation CreateApiToken($firmId: ID!, $name: String!, $expiresAt: DateTimeISO, $role: Role) {
    createApiToken(firmId: $firmId, name: $name, expiresAt: $expiresAt, role: $role) {
      token
    }
  }
`);
const Revoke = graphql(`
  mutation RevokeApiToken($id: ID!) {
    revokeApiToken(apiTokenId: $id) {
      id
    }
  }
`);

const DAY_MS = 86_400_000;
const LOWER_ROLES: Record<Role, Role[]> = {
  ADMIN: ['PLANNER', 'APPROVER', 'VIEWER'],
  PLANNER: ['VIEWER'],
  APPROVER: ['VIEWER'],
  VIEWER: [],
};

function NewTokenDialog({ firmId, onClose }: { firmId: string; onClose: () => void }): ReactNode {
  const [create, { data }] = useAction(Create);
  const lower = LOWER_ROLES[useSession().firm.membership.role];
  if (data) {
    const description =
      'A script sends it in the header "Authorization: Bearer …". Keep it as secret as your password.';
    return (
      <SecretDialog
        secret={{ title: 'Your new API token', description, label: 'Token', value: data.createApiToken.token }}
        onClose={onClose}
      />
    );
  }
  return (
    <FormDialog
      title="New API token"
      submitLabel="Create token"
      onClose={onClose}
      onSubmit={async (form) => {
        const days = Number(form.get('days'));
        const expiresAt = days > 0 ? new Date(Date.now() + days * DAY_MS).toISOString() : null;
        await create({
          firmId,
          name: formText(form, 'name'),
          expiresAt,
          role: lower.find((role) => role === form.get('role')),
        });
      }}
    >
      <TextField label="What is it for?" name="name" required maxLength={200} placeholder="Nightly rate card import" />
      <Select label="Expires" name="days">
        <option value="0">Never</option>
        {[7, 30, 90, 365].map((days) => (
          <option key={days} value={days}>
            In {days} days
          </option>
        ))}
      </Select>
      {lower.length > 0 && (
        <Select
          label="Role"
          name="role"
          hint={lower.includes('PLANNER') && 'As a planner, it edits only what your own teams cover.'}
        >
          <option value="">The same as yours</option>
          {lower.map((role) => (
            <option key={role} value={role}>
              {inWords(role)}
            </option>
          ))}
        </Select>
      )}
    </FormDialog>
  );
}

function RevokeButton({ id, name }: { id: string; name: string }): ReactNode {
  const [asking, setAsking] = useState(false);
  const [revoke] = useAction(Revoke, { success: 'Token revoked.' });
  return (
    <>
      <Button size="sm" aria-label={`Revoke ${name}`} onClick={() => setAsking(true)}>
        Revoke
      </Button>
      {asking && (
        <FormDialog
          title={`Revoke ${name}?`}
          description="Scripts that use it stop working at once."
          submitLabel="Revoke"
          danger
          onClose={() => setAsking(false)}
          onSubmit={() => revoke({ id })}
        />
      )}
    </>
  );
}

export function ApiTokens(): ReactNode {
  const { id: firmId, name: firmName } = useSession().firm;
  const format = useFormat();
  const query = useLiveQuery({ query: Tokens, variables: { firmId } });
  const [adding, setAdding] = useState(false);
  const [openedAt] = useState(Date.now);
  return (
    <Card
      flush
      title="API tokens"
      description={`A token lets a script act as you, in ${firmName} only.`}
      actions={
        <Button icon={Plus} onClick={() => setAdding(true)}>
          New token
        </Button>
      }
    >
      <QueryView query={query}>
        {({ firm }) => (
          <Table
            label="API tokens"
            rows={firm.apiTokens}
            rowKey={({ id }) => id}
            empty={<p className="px-4 pb-4 text-muted sm:px-5">You have none.</p>}
            columns={[
              { header: 'Name', cell: ({ name }) => <span className="font-medium wrap-anywhere">{name}</span> },
              { header: 'Created', secondary: true, cell: ({ createdAt }) => format.date(createdAt) },
              { header: 'Role', secondary: true, cell: ({ role }) => (role ? inWords(role) : 'Yours') },
              {
                header: 'Expires',
                cell: ({ expiresAt }) =>
                  expiresAt
                    ? `${format.date(expiresAt)}${Date.parse(expiresAt) <= openedAt ? ' (expired)' : ''}`
                    : 'Never',
              },
              { header: 'Last used', cell: ({ lastUsedAt }) => (lastUsedAt ? format.dateTime(lastUsedAt) : 'Never') },
              { header: 'Actions', hideHeader: true, cell: (token) => <RevokeButton {...token} /> },
            ]}
          />
        )}
      </QueryView>
      {adding && <NewTokenDialog firmId={firmId} onClose={() => setAdding(false)} />}
    </Card>
  );
}
