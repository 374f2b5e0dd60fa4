import { TABLE_NAMES, TABLES } from '@reachplan/model/tables';
import { useState, type ReactNode } from 'react';
import { refreshLiveQueries } from '@/lib/client';
import { graphql, useAction } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { FormDialog, formText, Notice, TextField } from '@/ui';
import { CheckList, ticked, type Option } from './check-list';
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
    $baseVersion: String!
    $name: String!
    $tables: [TableName!]
    $productIds: [ID!]
    $segmentIds: [ID!]
    $mediumIds: [ID!]
    $memberIds: [ID!]
  ) {
    updateTeam(
      teamId: $teamId
      baseVersion: $baseVersion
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

const FIELDS = ['name', 'planners', 'products', 'segments', 'media', 'tables'] as const;
type FieldName = (typeof FIELDS)[number];

/** What each of the dialog's fields starts from. */
function fieldsOf(team: Team | undefined): Record<FieldName, string[]> {
  return {
    name: [team?.name ?? ''],
    planners: idsOf(team?.members),
    products: idsOf(team?.products),
    segments: idsOf(team?.segments),
    media: idsOf(team?.media),
    tables: team?.tables ?? [],
  };
}

interface Props {
  /** Absent for a new team. */
  team?: Team;
  members: Member[];
  onClose: () => void;
}

/** A field that someone else changes starts again from their value, so that saving cannot give back what they took away. */
export function TeamDialog({ team, members, onClose }: Props): ReactNode {
  const { firm } = useSession();
  const current = fieldsOf(team);
  const [opened] = useState(current);
  const keyOf = (field: FieldName, fields = current): string => `${field} ${fields[field].toSorted().join()}`;
  const changed = FIELDS.filter((field) => keyOf(field) !== keyOf(field, opened));
  const [create] = useAction(Create, { success: 'Team created.' });
  const [update] = useAction(Update, { success: 'Team saved.' });
  const candidates = members.filter(({ id, role }) => role === 'PLANNER' || idsOf(team?.members).includes(id));

  async function save(form: FormData): Promise<unknown> {
    const fields = {
      name: formText(form, 'name'),
      tables: ticked<Team['tables'][number]>(form, 'tables'),
      productIds: ticked(form, 'products'),
      segmentIds: ticked(form, 'segments'),
      mediumIds: ticked(form, 'media'),
      memberIds: ticked(form, 'planners'),
    };
    if (!team) return create({ firmId: firm.id, ...fields });
    const saved = await update({ teamId: team.id, baseVersion: team.version, ...fields });
    if (!saved) refreshLiveQueries();
    return saved;
  }

  const list = (field: FieldName, label: string, options: readonly Option[]): ReactNode => (
    <CheckList key={keyOf(field)} label={label} name={field} options={options} initial={current[field]} />
  );

  return (
    <FormDialog
      title={team ? `Edit ${team.name}` : 'New team'}
      size="lg"
      submitLabel={team ? 'Save' : 'Create team'}
      onClose={onClose}
      onSubmit={save}
    >
      {changed.length > 0 && (
        <Notice
          tone="warn"
          title={`Someone else has changed this team's ${new Intl.ListFormat('en-GB').format(changed)}`}
        >
          Their change is shown below, in place of any that you made there. Check it before you save.
        </Notice>
      )}
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField key={keyOf('name')} label="Name" name="name" required maxLength={200} defaultValue={team?.name} />
        {list('planners', 'Planners', candidates)}
      </div>
      <Notice tone="neutral">
        Tick what the team is limited to. <strong className="font-semibold">A list with no ticks sets no limit.</strong>{' '}
        A team limited to some products cannot edit rows that apply to every product, such as a budget for a whole
        period. The same goes for segments and media.
      </Notice>
      <div className="grid gap-4 sm:grid-cols-2">
        {list('products', 'Products', firm.products)}
        {list('segments', 'Segments', firm.segments)}
        {list('media', 'Media', firm.media)}
        {list('tables', 'Tables', TABLE_OPTIONS)}
      </div>
    </FormDialog>
  );
}
