import { Eye, EyeOff, KeyRound, UserCog, UserMinus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { inWords } from '@/lib/format';
import { graphql, useAction } from '@/lib/graphql';
import { useFormat, useMay, useSession } from '@/lib/session';
import { Badge, Button, Card, Menu, Table } from '@/ui';
import { RemoveDialog, ResetDialog, RoleDialog } from './member-dialogs';
import type { Member, People } from './people-query';
import { PricesDialog } from './prices-dialog';

const RevokeLink = graphql(`
  mutation RevokeAccessLink($id: ID!) {
    revokeAccessLink(linkId: $id) {
      id
    }
  }
`);

const DIALOGS = { role: RoleDialog, prices: PricesDialog, reset: ResetDialog, remove: RemoveDialog };

function describeEditing({ role, teams }: Member): string {
  if (role !== 'PLANNER') return role === 'ADMIN' ? 'Everything' : 'Nothing';
  return teams.length === 0 ? 'Only their own copies' : `As part of ${teams.map(({ name }) => name).join(', ')}`;
}

function MemberMenu({ member }: { member: Member }): ReactNode {
  const [open, setOpen] = useState<keyof typeof DIALOGS | null>(null);
  const Dialog = open && DIALOGS[open];
  return (
    <>
      <Menu
        label={`Manage ${member.name}`}
        iconOnly
        variant="ghost"
        size="sm"
        items={[
          { label: 'Change role', icon: UserCog, onSelect: () => setOpen('role') },
          member.role !== 'ADMIN' && {
            label: member.seesPrices ? 'Withhold prices' : 'Show prices',
            icon: member.seesPrices ? EyeOff : Eye,
            onSelect: () => setOpen('prices'),
          },
          { label: 'Reset password', icon: KeyRound, onSelect: () => setOpen('reset') },
          { label: 'Remove', icon: UserMinus, danger: true, onSelect: () => setOpen('remove') },
        ]}
      />
      {Dialog && <Dialog member={member} onClose={() => setOpen(null)} />}
    </>
  );
}

export function Members({ members }: { members: Member[] }): ReactNode {
  const you = useSession().firm.membership.id;
  const may = useMay();
  return (
    <Card flush title="Members">
      <Table
        label="Members"
        rows={members}
        rowKey={({ id }) => id}
        columns={[
          {
            header: 'Name',
            cell: ({ id, name, email }) => (
              <div className="wrap-anywhere">
                <span className="mr-1 font-medium">{name}</span> {id === you && <Badge>You</Badge>}
                <p className="text-xs text-muted">{email}</p>
              </div>
            ),
          },
          { header: 'Role', cell: ({ role }) => inWords(role) },
          { header: 'Edits', secondary: true, cell: describeEditing },
          members.some(({ seesPrices }) => !seesPrices) && {
            header: 'Prices',
            cell: ({ seesPrices }) => (seesPrices ? 'Shown' : 'Withheld'),
          },
          may('ADMINISTER') && {
            header: 'Actions',
            hideHeader: true,
            cell: (member) => <MemberMenu member={member} />,
          },
        ]}
      />
    </Card>
  );
}

export function OpenLinks({ links }: { links: NonNullable<People['accessLinks']> }): ReactNode {
  const format = useFormat();
  const [revoke] = useAction(RevokeLink, { success: 'The link no longer works.' });
  if (links.length === 0) return null;
  return (
    <Card flush title="Links not yet used" description="If one is lost, make another. That cancels the first.">
      <Table
        label="Links not yet used"
        rows={links}
        rowKey={({ id }) => id}
        columns={[
          { header: 'For', cell: ({ email }) => <span className="wrap-anywhere">{email}</span> },
          {
            header: 'To',
            cell: ({ role, seesPrices }) =>
              role ? `Join as ${role.toLowerCase()}${seesPrices ? '' : ', without prices'}` : 'Reset their password',
          },
          { header: 'Expires', secondary: true, cell: ({ expiresAt }) => format.dateTime(expiresAt) },
          {
            header: 'Actions',
            hideHeader: true,
            cell: ({ id, email }) => (
              <Button size="sm" aria-label={`Cancel the link for ${email}`} onClick={() => void revoke({ id })}>
                Cancel
              </Button>
            ),
          },
        ]}
      />
    </Card>
  );
}
