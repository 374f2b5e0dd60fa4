import { useState, type ReactNode } from 'react';
import { ROLES } from '@/features/people/role-choice';
import { inWords } from '@/lib/format';
import { graphql, useAction } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { useSignInOptions } from '@/lib/sign-in-options';
import { Button, Card, Facts, FormDialog, formText, PageHeader, Stack, TextField } from '@/ui';
import { ApiTokens } from './api-tokens';
import { MailChoices } from './mail-choices';
import { NewPassword } from './new-password';

const ChangeName = graphql(`
  mutation ChangeName($firmId: ID!, $name: String!) {
    changeName(firmId: $firmId, name: $name) {
      id
    }
  }
`);
const ChangePassword = graphql(`
  mutation ChangePassword($current: String!, $password: String!) {
    changePassword(currentPassword: $current, newPassword: $password) {
      __typename
    }
  }
`);

function Profile(): ReactNode {
  const { user, firm } = useSession();
  const { name, role } = firm.membership;
  const [editing, setEditing] = useState(false);
  const [changeName] = useAction(ChangeName, { success: 'Name changed.' });
  return (
    <Card title={`You in ${firm.name}`} actions={<Button onClick={() => setEditing(true)}>Change name</Button>}>
      <Facts
        facts={[
          ['Name', name],
          ['Email', user.email],
          [
            'Role',
            <>
              {inWords(role)}
              <p className="font-normal text-muted">{ROLES[role]}</p>
            </>,
          ],
        ]}
      />
      {editing && (
        <FormDialog
          title="Change your name"
          submitLabel="Save"
          onClose={() => setEditing(false)}
          onSubmit={(form) => changeName({ firmId: firm.id, name: formText(form, 'name') })}
        >
          <TextField label="Name" name="name" autoComplete="name" required maxLength={200} defaultValue={name} />
        </FormDialog>
      )}
    </Card>
  );
}

function Password(): ReactNode {
  const { user, firms } = useSession();
  const [editing, setEditing] = useState(false);
  const [changePassword] = useAction(ChangePassword, { success: 'Password changed.' });
  if (user.bySingleSignOn) {
    return (
      <Card title="Single sign-on">
        <p>You signed in through your company, which opens {firms[0].name} alone, for 12 hours.</p>
        <p className="mt-2 text-muted">To open another firm, sign out and sign in again.</p>
      </Card>
    );
  }
  return (
    <Card title="Password" actions={<Button onClick={() => setEditing(true)}>Change password</Button>}>
      <p>Your password opens {new Intl.ListFormat('en-GB').format(firms.map(({ name }) => name))}.</p>
      <p className="mt-2 text-muted">
        If you are in another firm with a different password, make the two the same, and one sign-in will show both.
      </p>
      {editing && (
        <FormDialog
          title="Change your password"
          description="This signs you out on your other devices. Your API tokens keep working."
          submitLabel="Change password"
          onClose={() => setEditing(false)}
          onSubmit={(form) =>
            changePassword({ current: form.get('current') as string, password: form.get('password') as string })
          }
        >
          <TextField label="Current password" name="current" type="password" autoComplete="current-password" required />
          <NewPassword label="New password" />
          {/* Tells a password manager whose password this is. */}
          <input hidden readOnly autoComplete="username" value={user.email} />
        </FormDialog>
      )}
    </Card>
  );
}

export function AccountPage(): ReactNode {
  const sendsMail = useSignInOptions()?.sendsMail;
  return (
    <>
      <PageHeader title="Your account" />
      <Stack>
        <Stack columns={2}>
          <Profile />
          <Password />
        </Stack>
        {sendsMail && <MailChoices />}
        <ApiTokens />
      </Stack>
    </>
  );
}
