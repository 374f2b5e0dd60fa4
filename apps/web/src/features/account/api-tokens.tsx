import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { SecretDialog } from '@/features/people/secret-dialog';
import { graphql, useAction, useLiveQuery } from '@/lib/graphql';
import { useFormat, useSession } from '@/lib/session';
import { Button, Card, FormDialog, formText, QueryView, Table, TextField } from '@/ui';

const Tokens = graphql(`
  query ApiTokens($firmId: ID!) {
    firm(id: $firmId) {
      id
      apiTokens {
        id
        name
        createdAt
        lastUsedAt
      }
    }
  }
`);
const Create = graphql(`
  mutation CreateApiToken($firmId: ID!, $name: String!) {
    createApiToken(firmId: $firmId, name: $name) {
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

function NewTokenDialog({ firmId, onClose }: { firmId: string; onClose: () => void }): ReactNode {
  const [create, { data }] = useAction(Create);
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
        await create({ firmId, name: formText(form, 'name') });
      }}
    >
      <TextField label="What is it for?" name="name" required maxLength={200} placeholder="Nightly rate card import" />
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
