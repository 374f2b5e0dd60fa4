import { nameKey, NEVER_FROZEN, type Row, type TableName, TABLES } from '@reachplan/model';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import type { Catalogue } from '../firms/catalogue.js';
import { catalogueAt } from './groups.js';
import { isReplanRow } from './replan-rows.js';
import { latest, readChanges, readHeldIds, readRows, type StoredRow } from './row-store.js';
import { rowIdOf, type Version } from './rows.js';

/** Their rows of the `periods` table. */
export async function readClosedPeriods(db: Tx, catalogue: Catalogue, scenario: Scenario): Promise<StoredRow[]> {
  return (await readRows(db, catalogue, latest(scenario), { table: 'periods' })).filter(({ row }) => row.closed);
}

/**
 * A closed period's figures come from its inputs as they were, so an edit to them would be ignored in silence. This
 * says what is closed, if a row reaches no open period. A filter or a pot is always read as it stands today.
 */
export function whyFrozen(catalogue: Catalogue, table: TableName, row: Row, closed: StoredRow[]): string | undefined {
  if (closed.length === 0 || row.period == null || table === 'periods' || NEVER_FROZEN.includes(table))
    return undefined;
  if (!TABLES[table].keys.some(({ name }) => name === 'period')) return undefined;
  if (closed.some((period) => period.row.period === row.period)) return `${row.period} is closed. Reopen it`;
  const group = table !== 'budgets' && catalogue.groups.find('period', row.period);
  if (!group) return undefined;
  const members = [...group.members.values()];
  const isClosed = (name: string): boolean =>
    closed.some((period) => nameKey(String(period.row.period)) === nameKey(name));
  if (table !== 'fixed_costs')
    return members.every(isClosed) ? `every period of ${group.name} is closed. Reopen one` : undefined;
  const rank = (name: string): number => catalogue.find('period', name)?.position ?? Infinity;
  const [first] = members.sort((a, b) => rank(a) - rank(b));
  return isClosed(first) ? `it is charged in ${first}, which is closed. Reopen it` : undefined;
}

/**
 * The ids of those rates that name a closed period and a placement which it did not offer. Such a row describes an
 * unplanned buy. It cannot alter the period's other lines, so it may be added, changed and removed.
 */
export async function findUnplanned(
  db: Tx,
  catalogue: Catalogue,
  closed: StoredRow[],
  rates: { rowId: string; row: Row }[],
): Promise<Set<string>> {
  const unplanned = new Set<string>();
  for (const { row: period, frozenAt } of closed) {
    const own = rates.filter(({ row }) => row.period === period.period);
    if (!frozenAt || own.length === 0) continue;
    const listed = await readHeldIds(
      db,
      frozenAt,
      own.map(({ rowId }) => rowId),
    );
    const then = await catalogueAt(db, catalogue, frozenAt);
    const groups = then.groups.list('period').filter(({ members }) => members.has(nameKey(String(period.period))));
    const wider = [null, ...groups.map(({ name }) => name)];
    const unlisted = own
      .filter(({ rowId }) => !listed.has(rowId))
      .map(({ rowId, row }) => ({
        rowId,
        widerIds: wider.map((key) => rowIdOf(then, 'rates', { ...row, period: key })),
      }));
    const offered = await readHeldIds(
      db,
      frozenAt,
      unlisted.flatMap(({ widerIds }) => widerIds),
    );
    for (const { rowId, widerIds } of unlisted) if (!widerIds.some((id) => offered.has(id))) unplanned.add(rowId);
  }
  return unplanned;
}

/** Whether two versions give a period the same inputs, as when two people close it and differ only about later ones. */
export async function haveSameInputs(
  db: Tx,
  catalogue: Catalogue,
  period: string,
  [a, b]: Version[],
): Promise<boolean> {
  const then = await catalogueAt(db, catalogue, a);
  const rankOf = (name: unknown): number => then.find('period', String(name ?? ''))?.position ?? -Infinity;
  const rank = (name: unknown): number =>
    Math.min(...[...(then.groups.find('period', name)?.members.values() ?? [name])].map(rankOf));
  return (await readChanges(db, catalogue, a, b)).every(
    ({ table, before, after }) =>
      NEVER_FROZEN.includes(table) ||
      isReplanRow({ table, before, after }) ||
      (table === 'periods' && before && after) ||
      [before, after].every((row) => !row || rank(row.period) > rank(period)),
  );
}

/** What a period's row was frozen with when it was last closed, if it ever was. */
export async function lastFrozenAt(db: Tx, scenarioId: string, rowId: string): Promise<Version | undefined> {
  const [last] = await db.$queryRaw<{ frozen_at: Version }[]>`
    SELECT frozen_at FROM scenario_rows
    WHERE scenario_id = ${scenarioId} AND row_id = ${rowId} AND frozen_at IS NOT NULL
    ORDER BY until_revision DESC LIMIT 1`;
  return last?.frozen_at;
}
