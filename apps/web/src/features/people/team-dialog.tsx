import { TABLE_NAMES, TABLES } from '@reachplan/model/tables';
import { useState, type ReactNode } from 'react';
import { graphql, useAction } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { FormDialog, formText, Notice, TextField } from '@/ui';
import { CheckList, ticked } from './check-list';
import type { Member, Team } from './people-query';

const Create = graphql(`
  mutation CreateTeam(
    $firmId: ID!
    $name: String!
    $tables: [TableName!]
    $productIds: [ID!]
    $segmentIds: [ID!]
    $mediumIds: [ID!]
    $memberIds: [ID!]
  ) {
    createTeam(
      firmId: $firmId
      name: $name
      tables: $tables
      productIds: $productIds
      segmentIds: $segmentIds
      mediumIds: $mediumIds
      memberIds: $memberIds
    ) {
      id
    }
  }
`);
const Update = graphql(`
  mutation UpdateTeam(
    $teamId: ID!
    $name: String!
    $tables: [TableName!]
    $productIds: [ID!]
    $segmentIds: [ID!]
    $mediumIds: [ID!]
    $memberIds: [ID!]
  ) {
    updateTeam(
      teamId: $teamId
      name: $name
      tables: $tables
      productIds: $productIds
      segmentIds: $segmentIds
      mediumIds: $mediumIds
      memberIds: $memberIds
    ) {
      id
    }
  }
`);

const TABLE_OPTIONS = TABLE_NAMES.map((table) => ({ id: table.toUpperCase(), name: TABLES[table].label }));

const idsOf = (records: { id: string }[] = []): string[] => records.map(({ id }) => id);

interface Props {
  /** Absent for a new team. */
  team?: Team;
  members: Member[];
  onClose: () => void;
}

export function TeamDialog({ team: current, members, onClose }: Props): ReactNode {
  const { firm } = useSession();
  const [team] = useState(current);
  const [create] = useAction(Create, { success: 'Team created.' });
  const [update] = useAction(Update, { success: 'Team saved.' });
  const candidates = members.filter(({ id, role }) => role === 'PLANNER' || idsOf(team?.members).includes(id));

  function save(form: FormData): Promise<unknown> {
    const fields = {
      name: formText(form, 'name'),
      tables: ticked<Team['tables'][number]>(form, 'tables'),
      productIds: ticked(form, 'products'),
      segmentIds: ticked(form, 'segments'),
      mediumIds: ticked(form, 'media'),
      memberIds: ticked(form, 'members'),
    };
    return team ? update({ teamId: team.id, ...fields }) : create({ firmId: firm.id, ...fields });
  }

  return (
    <FormDialog
      title={team ? `Edit ${team.name}` : 'New team'}
      size="lg"
      submitLabel={team ? 'Save' : 'Create team'}
      onClose={onClose}
      onSubmit={save}
    >
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField label="Name" name="name" required maxLength={200} defaultValue={team?.name} />
        <CheckList label="Planners" name="members" options={candidates} initial={idsOf(team?.members)} />
      </div>
      <Notice tone="neutral">
        Tick what the team is limited to. <strong className="font-semibold">A list with no ticks sets no limit.</strong>{' '}
        A team limited to some products cannot edit rows that apply to every product, such as a budget for a whole
        period. The same goes for segments and media.
      </Notice>
      <div className="grid gap-4 sm:grid-cols-2">
        <CheckList label="Products" name="products" options={firm.products} initial={idsOf(team?.products)} />
        <CheckList label="Segments" name="segments" options={firm.segments} initial={idsOf(team?.segments)} />
        <CheckList label="Media" name="media" options={firm.media} initial={idsOf(team?.media)} />
        <CheckList label="Tables" name="tables" options={TABLE_OPTIONS} initial={team?.tables} />
      </div>
    </FormDialog>
  );
}
