import { useState, type ReactNode } from 'react';
import { graphql, useAction } from '@/lib/graphql';
import { useFormat, useSession } from '@/lib/session';
import { useSignInOptions } from '@/lib/sign-in-options';
import { Checkbox, FormDialog, formText, Notice, TextField } from '@/ui';
import { CheckList, ticked } from './check-list';
import type { Member, Role, Team } from './people-query';
import { RoleChoice } from './role-choice';
import { SecretDialog } from './secret-dialog';

const Invite = graphql(`
  mutation InviteMember($firmId: ID!, $email: String!, $role: Role!, $teamIds: [ID!]!, $seesPrices: Boolean!) {
    inviteMember(firmId: $firmId, email: $email, role: $role, teamIds: $teamIds, seesPrices: $seesPrices) {
      path
      link {
        id
        email
        expiresAt
      }
    }
  }
`);
const Reset = graphql(`
  mutation CreatePasswordReset($id: ID!) {
    createPasswordReset(memberId: $id) {
      path
      link {
        id
        email
        expiresAt
      }
    }
  }
`);
const ChangeRole = graphql(`
  mutation ChangeRole($id: ID!, $role: Role!, $from: Role!) {
    changeRole(memberId: $id, role: $role, from: $from) {
      id
    }
  }
`);
const Remove = graphql(`
  mutation RemoveMember($id: ID!) {
    removeMember(memberId: $id) {
      id
    }
  }
`);

interface NewLink {
  path: string;
  link: { email: string | null; expiresAt: string };
}

function LinkDialog({
  title,
  made: { path, link },
  mailed,
  onClose,
}: {
  title: string;
  made: NewLink;
  mailed?: boolean;
  onClose: () => void;
}): ReactNode {
  const until = useFormat().dateTime(link.expiresAt);
  const sending = mailed
    ? `An email is on its way to ${link.email}. You can also send them this link yourself.`
    : `Send it to ${link.email} yourself, and to nobody else.`;
  const description = `${sending} It works once, until ${until}.`;
  return (
    <SecretDialog secret={{ title, description, label: 'Link', value: location.origin + path }} onClose={onClose} />
  );
}

export function InviteDialog({ teams, onClose }: { teams: Team[]; onClose: () => void }): ReactNode {
  const { firm } = useSession();
  const [role, setRole] = useState<Role>('PLANNER');
  const [invite, { data }] = useAction(Invite);
  const sendsMail = useSignInOptions()?.sendsMail;
  if (data) return <LinkDialog title="Invitation link" made={data.inviteMember} mailed={sendsMail} onClose={onClose} />;
  return (
    <FormDialog
      title={`Invite someone to ${firm.name}`}
      submitLabel={sendsMail ? 'Send invitation' : 'Create link'}
      onClose={onClose}
      onSubmit={async (form) => {
        const seesPrices = role === 'ADMIN' || form.has('seesPrices');
        await invite({
          firmId: firm.id,
          email: formText(form, 'email'),
          role,
          teamIds: ticked(form, 'teams'),
          seesPrices,
        });
      }}
    >
      <TextField label="Email" name="email" type="email" autoComplete="off" required />
      <RoleChoice value={role} onChange={setRole} />
      {role !== 'ADMIN' && (
        <Checkbox
          defaultChecked
          name="seesPrices"
          label="Sees prices: rates, terms, deals, orders and the spend of each line"
        />
      )}
      {role === 'PLANNER' && (
        <CheckList
          label="Teams"
          name="teams"
          options={teams}
          hint="A planner in no team can edit only their own copies of scenarios."
        />
      )}
    </FormDialog>
  );
}

interface Props {
  member: Member;
  onClose: () => void;
}

export function ResetDialog({ member, onClose }: Props): ReactNode {
  const [reset, { data }] = useAction(Reset);
  if (data) return <LinkDialog title="Password reset link" made={data.createPasswordReset} onClose={onClose} />;
  return (
    <FormDialog
      title={`Reset the password of ${member.name}?`}
      description="You get a link to send them. Using it sets their password for this firm, and ends their sign-ins and API tokens here."
      submitLabel="Create link"
      onClose={onClose}
      onSubmit={async () => {
        await reset({ id: member.id });
      }}
    />
  );
}

export function RoleDialog({ member, onClose }: Props): ReactNode {
  const [opened] = useState(member.role);
  const [choice, setChoice] = useState({ from: member.role, role: member.role });
  // A choice lapses when someone else changes the role that it was made from.
  const role = choice.from === member.role ? choice.role : member.role;
  const [change] = useAction(ChangeRole, { success: 'Role changed.' });
  return (
    <FormDialog
      title={`Change the role of ${member.name}`}
      description="It takes effect at once."
      submitLabel="Change role"
      onClose={onClose}
      onSubmit={() => change({ id: member.id, role, from: member.role })}
    >
      {member.role !== opened && (
        <Notice tone="warn">Someone else has changed their role to {member.role.toLowerCase()}.</Notice>
      )}
      <RoleChoice value={role} onChange={(next) => setChoice({ from: member.role, role: next })} />
    </FormDialog>
  );
}

export function RemoveDialog({ member, onClose }: Props): ReactNode {
  const [remove] = useAction(Remove, { success: `${member.name} was removed.` });
  return (
    <FormDialog
      title={`Remove ${member.name}?`}
      description="They lose this firm at once, with their API tokens and teams. Their edits, plans and comments stay under their name."
      submitLabel="Remove"
      danger
      onClose={onClose}
      onSubmit={() => remove({ id: member.id })}
    />
  );
}
