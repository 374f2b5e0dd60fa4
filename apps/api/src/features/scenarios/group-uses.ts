import { type ColumnDefinition, columnsOf, type NamedGroup, NamedGroups, nameKey, TABLE_NAMES } from '@reachplan/model';
import type { Tx } from '../../platform/database/db.js';
import { badInput } from '../../platform/errors.js';
import { type Catalogue, isCatalogueKind } from '../firms/catalogue.js';
import { readGroups } from './groups.js';
import { holdsAt, readHeldIds, readRows, type StoredRow } from './row-store.js';
import { describeRow, type RowChange, rowIdOf, type Version } from './rows.js';

/** One cell that names a group. */
interface GroupUse {
  stored: StoredRow;
  column: ColumnDefinition;
  group: NamedGroup;
}

const GROUP_COLUMNS = new Map(
  TABLE_NAMES.map((table) => [table, columnsOf(table).filter(({ allowsGroup }) => allowsGroup)]),
);

/** The cells that name one of `groups`, in the rows that the changes leave alone. */
async function findUses(
  db: Tx,
  catalogue: Catalogue,
  version: Version,
  groups: NamedGroup[],
  changes: RowChange[],
): Promise<GroupUse[]> {
  if (groups.length === 0) return [];
  const named = (dimension: string | undefined, name: unknown): NamedGroup | undefined => {
    const key = nameKey(String(name ?? ''));
    return groups.find((group) => group.dimension === dimension && nameKey(group.name) === key);
  };
  const columns = [...GROUP_COLUMNS.values()]
    .flat()
    .filter(({ dimension }) => groups.some((group) => group.dimension === dimension));
  const cells = await db.$queryRaw<{ key: string; value: string; row_ids: string[] }[]>`
    SELECT key, value, array_agg(row_id) AS row_ids FROM scenario_rows, jsonb_each_text(cells)
    WHERE ${holdsAt(version)} AND key = ANY(${[...new Set(columns.map(({ name }) => name))]}::text[])
    GROUP BY key, value`;
  const changed = new Set(changes.map(({ rowId, renamedFrom }) => renamedFrom ?? rowId));
  const rowIds = cells
    .filter(({ key, value }) => named(columns.find(({ name }) => name === key)?.dimension, value))
    .flatMap(({ row_ids }) => row_ids)
    .filter((rowId) => !changed.has(rowId));
  return (await readRows(db, catalogue, version, { rowIds })).flatMap((stored) =>
    (GROUP_COLUMNS.get(stored.table) ?? []).flatMap((column) => {
      const group = named(column.dimension, stored.row[column.name]);
      return group ? { stored, column, group } : [];
    }),
  );
}

function vanished(before: NamedGroups, after: NamedGroups): NamedGroup[] {
  return before.list().filter(({ dimension, name }) => !after.find(dimension, name));
}

/** A group's last row stays while any row but a rule names the group. `catalogue` is as it will be. */
export async function findStranded(
  db: Tx,
  catalogue: Catalogue,
  version: Version,
  groupsBefore: NamedGroups,
  changes: RowChange[],
): Promise<{ change: RowChange; why: string }[]> {
  const gone = vanished(groupsBefore, catalogue.groups).filter(({ dimension }) => isCatalogueKind(dimension));
  const uses = (await findUses(db, catalogue, version, gone, changes)).filter(({ stored }) => stored.table !== 'rules');
  return gone.flatMap((group) => {
    const [first, ...others] = uses.filter((use) => use.group === group).map(({ stored }) => stored);
    const change = changes.findLast(
      ({ table, before }) =>
        table === 'groups' && before && groupsBefore.find(String(before.dimension), before.group) === group,
    );
    if (!first || !change) return [];
    const more = others.length > 0 ? ` and ${others.length.toLocaleString('en')} more` : '';
    const why = `the group "${group.name}" needs a member while a row names it. First change or delete ${describeRow(first.table, first.row)}${more}.`;
    return { change, why };
  });
}

/** Each group whose remaining rows all take one other name, with that name. */
function findRenamed(before: NamedGroups, changes: RowChange[]): Map<NamedGroup, string> {
  const renamed = new Map<NamedGroup, string>();
  for (const group of before.list()) {
    const own = changes.filter(({ before: row }) => row && before.find(String(row.dimension), row.group) === group);
    const [now, ...others] = new NamedGroups(own.flatMap(({ after }) => (after ? [after] : []))).list();
    const isWhole = own.length === group.members.size && others.length === 0 && now?.dimension === group.dimension;
    if (isWhole && nameKey(now.name) !== nameKey(group.name)) renamed.set(group, now.name);
  }
  return renamed;
}

/** Adds what gives a renamed group its new name in every other row that names it. */
export async function followRenamedGroups(
  db: Tx,
  catalogue: Catalogue,
  version: Version,
  changes: RowChange[],
): Promise<RowChange[]> {
  const own = changes.filter(({ table }) => table === 'groups');
  if (!own.some(({ renamedFrom }) => renamedFrom)) return changes;
  const renamed = findRenamed(await readGroups(db, catalogue, version), own);
  const periods = await readRows(db, catalogue, version, { table: 'periods' });
  const closed = new Set(periods.flatMap(({ row }) => (row.closed ? [row.period] : [])));
  const followers = new Map<string, RowChange>();
  for (const { stored, column, group } of await findUses(db, catalogue, version, [...renamed.keys()], changes)) {
    const { table, rowId: oldId, row: before } = stored;
    if (table === 'actuals' || (table === 'bookings' && closed.has(before.period)))
      throw badInput(`"${group.name}" cannot be renamed, since ${table} name it and closed periods keep their names.`);
    const after = { ...(followers.get(oldId)?.after ?? before), [column.name]: renamed.get(group) };
    const rowId = rowIdOf(catalogue, table, after);
    followers.set(oldId, { table, rowId, before, after, ...(rowId !== oldId && { renamedFrom: oldId }) });
  }
  const wanted = [...followers.values()].filter(({ renamedFrom }) => renamedFrom);
  const taken = await readHeldIds(
    db,
    version,
    wanted.map(({ rowId }) => rowId),
  );
  for (const oldId of followers.keys()) taken.delete(oldId);
  for (const { rowId, after } of changes) if (after) taken.add(rowId);
  for (const { table, rowId, after } of wanted) {
    if (taken.has(rowId))
      throw badInput(`The group's new name would give two rows the same key: ${describeRow(table, after ?? {})}.`);
    taken.add(rowId);
  }
  return [...changes, ...followers.values()];
}
