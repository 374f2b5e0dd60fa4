import type { Row, TableName } from '@reachplan/model';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import type { Catalogue } from '../firms/catalogue.js';
import { latest, readChanges, readHeldIds, readRows, type StoredRow } from './row-store.js';
import { rowIdOf, type Version } from './rows.js';

/** Their rows of the `periods` table. */
export async function readClosedPeriods(db: Tx, catalogue: Catalogue, scenario: Scenario): Promise<StoredRow[]> {
  return (await readRows(db, catalogue, latest(scenario), { table: 'periods' })).filter(({ row }) => row.closed);
}

/** A closed period's figures come from its inputs as they were, so an edit to them would be ignored in silence. */
export function isFrozen(table: TableName, row: Row, closed: StoredRow[]): boolean {
  return !['periods', 'actuals', 'rules'].includes(table) && closed.some((period) => period.row.period === row.period);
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
    const forEveryPeriod = own
      .filter(({ rowId }) => !listed.has(rowId))
      .map(({ rowId, row }) => [rowId, rowIdOf(catalogue, 'rates', { ...row, period: null })]);
    const offered = await readHeldIds(
      db,
      frozenAt,
      forEveryPeriod.map(([, widerId]) => widerId),
    );
    for (const [rowId, widerId] of forEveryPeriod) if (!offered.has(widerId)) unplanned.add(rowId);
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
  const rank = (name: unknown): number => catalogue.find('period', String(name ?? ''))?.position ?? -Infinity;
  return (await readChanges(db, catalogue, a, b)).every(
    ({ table, before, after }) =>
      table === 'actuals' ||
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
