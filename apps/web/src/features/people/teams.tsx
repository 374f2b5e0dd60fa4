import { Pencil, Plus, Trash2, Users } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql, useAction } from '@/lib/graphql';
import { useMay } from '@/lib/session';
import { Button, Card, EmptyState, FormDialog, Menu, Table } from '@/ui';
import type { Member, People, Team } from './people-query';
import { TeamDialog } from './team-dialog';

const Delete = graphql(`
  mutation DeleteTeam($id: ID!) {
    deleteTeam(teamId: $id) {
      id
    }
  }
`);

function TeamMenu({ team, members }: { team: Team; members: Member[] }): ReactNode {
  const [open, setOpen] = useState<'edit' | 'delete' | null>(null);
  const [remove] = useAction(Delete, { success: 'Team deleted.' });
  const close = (): void => setOpen(null);
  return (
    <>
      <Menu
        label={`Manage ${team.name}`}
        iconOnly
        variant="ghost"
        size="sm"
        items={[
          { label: 'Edit', icon: Pencil, onSelect: () => setOpen('edit') },
          { label: 'Delete', icon: Trash2, danger: true, onSelect: () => setOpen('delete') },
        ]}
      />
      {open === 'edit' && <TeamDialog team={team} members={members} onClose={close} />}
      {open === 'delete' && (
        <FormDialog
          title={`Delete ${team.name}?`}
          description="Its planners stay in the firm, and can then edit only what their other teams cover."
          submitLabel="Delete"
          danger
          onClose={close}
          onSubmit={() => remove({ id: team.id })}
        />
      )}
    </>
  );
}

export function Teams({ people: { teams, members } }: { people: People }): ReactNode {
  const isAdmin = useMay()('ADMINISTER');
  const [adding, setAdding] = useState(false);
  return (
    <Card
      flush
      title="Teams"
      description="In a shared scenario, a planner edits only the rows that one of their teams covers."
      actions={
        isAdmin && (
          <Button icon={Plus} onClick={() => setAdding(true)}>
            New team
          </Button>
        )
      }
    >
      <Table
        label="Teams"
        rows={teams}
        rowKey={({ id }) => id}
        empty={
          <EmptyState icon={Users} title="No teams yet">
            Until there is one, only admins can edit shared scenarios. A team with no limits covers everything.
          </EmptyState>
        }
        columns={[
          {
            header: 'Team',
            cell: (team) => (
              <>
                <span className="font-medium">{team.name}</span>
                <p className="text-xs text-muted">
                  {team.members.map(({ name }) => name).join(', ') || 'No planners yet'}
                </p>
              </>
            ),
          },
          { header: 'May edit', cell: ({ scope }) => <p className="first-letter:uppercase">{scope}</p> },
          isAdmin && {
            header: 'Actions',
            hideHeader: true,
            cell: (team) => <TeamMenu team={team} members={members} />,
          },
        ]}
      />
      {adding && <TeamDialog members={members} onClose={() => setAdding(false)} />}
    </Card>
  );
}
