import { NamedGroups, type Row } from '@reachplan/model';
import type { Tx } from '../../platform/database/db.js';
import type { Catalogue } from '../firms/catalogue.js';
import { holdsAt, readRows } from './row-store.js';
import { type RowChange, rowIdOf, type Version } from './rows.js';

// A group belongs to one scenario, so a row holds its name as text and not as a foreign key. The firm may have an item
// of the same name, such as last year's period "Q1". Within the scenario the group then hides the item, unless the
// scenario's rows already hold the item itself.

export async function readGroups(db: Tx, catalogue: Catalogue, version: Version): Promise<NamedGroups> {
  return new NamedGroups((await readRows(db, catalogue, version, { table: 'groups' })).map(({ row }) => row));
}

/** The catalogue with these groups. The rows with the `leaving` ids no longer count as holding an item. */
async function withGroups(
  db: Tx,
  catalogue: Catalogue,
  version: Version,
  groups: NamedGroups,
  leaving: () => string[] = () => [],
): Promise<Catalogue> {
  const namesakes = catalogue.withGroups(groups).hidden.map(({ id }) => id);
  if (namesakes.length === 0) return catalogue.withGroups(groups);
  const held = await db.$queryRaw<{ id: number }[]>`
    SELECT DISTINCT id FROM scenario_rows, unnest(ARRAY[period_id, segment_id, medium_id, product_id, second_id]) id
    WHERE ${holdsAt(version)} AND id = ANY(${namesakes}::int[]) AND row_id <> ALL(${leaving()}::text[])`;
  return catalogue.withGroups(groups, new Set(held.map(({ id }) => id)));
}

/** The catalogue as a version's rows see it, with its own groups and those of `arriving` rows. */
export async function catalogueAt(
  db: Tx,
  catalogue: Catalogue,
  version: Version,
  arriving: readonly Row[] = [],
): Promise<Catalogue> {
  const { rows } = await readGroups(db, catalogue, version);
  return withGroups(db, catalogue, version, new NamedGroups([...rows, ...arriving]));
}

/** The catalogue as a version's rows would see it after the changes, and the groups that it has before them. */
export async function catalogueAfter(
  db: Tx,
  catalogue: Catalogue,
  version: Version,
  changes: RowChange[],
): Promise<{ catalogue: Catalogue; groupsBefore: NamedGroups }> {
  const oldIds = (some: RowChange[]): string[] =>
    some.filter(({ before }) => before).map(({ rowId, renamedFrom }) => renamedFrom ?? rowId);
  const stored = await readRows(db, catalogue, version, { table: 'groups' });
  const own = changes.filter(({ table }) => table === 'groups');
  const ended = new Set(oldIds(own));
  const kept = stored.filter(({ rowId }) => !ended.has(rowId)).map(({ row }) => row);
  const groups = new NamedGroups([...kept, ...own.flatMap(({ after }) => (after ? [after] : []))]);
  return {
    catalogue: await withGroups(db, catalogue, version, groups, () => oldIds(changes)),
    groupsBefore: new NamedGroups(stored.map(({ row }) => row)),
  };
}

/** A row's id depends on whether a name in its key is an item or a group, which the same changes may alter. */
export function withSettledIds(catalogue: Catalogue, changes: RowChange[]): RowChange[] {
  if (catalogue.withGroups(catalogue.groups).hidden.length === 0) return changes;
  return changes.map((change) => {
    const { table, before, after, renamedFrom = change.rowId } = change;
    const rowId = after ? rowIdOf(catalogue, table, after) : change.rowId;
    return rowId === change.rowId ? change : { ...change, rowId, ...(before && { renamedFrom }) };
  });
}
