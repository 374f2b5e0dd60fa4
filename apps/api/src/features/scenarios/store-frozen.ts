import { nameKey, type Problem, type Row, TABLE_NAMES, type Tables } from '@reachplan/model';
import { UserError } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import type { Editing } from './commit-changes.js';
import { loadForExport } from './load-inputs.js';
import { latest, type NewRow, startRows } from './row-store.js';
import { type RowChange, rowIdOf, sameRow, type Version } from './rows.js';

/**
 * Stores sets of tables that were never a revision of the scenario. They take revision numbers below zero, where no
 * history reaches, and a row that one set shares with the next is stored once.
 */
async function storeVersions({ tx, catalogue, scenario }: Editing, sets: Tables[]): Promise<Version[]> {
  const scenarioId = scenario.id;
  const { _min } = await tx.scenarioRow.aggregate({ where: { scenarioId }, _min: { fromRevision: true } });
  const first = Math.min(0, _min.fromRevision ?? 0) - sets.length;
  const spans: (NewRow & { from: number; until: number })[] = [];
  const lastSpans = new Map<string, (typeof spans)[number]>();
  const rowIds = new Map<Row, string>();
  sets.forEach((tables, index) => {
    const revision = first + index;
    for (const table of TABLE_NAMES) {
      for (const row of tables[table]?.rows ?? []) {
        const rowId = rowIds.get(row) ?? rowIdOf(catalogue, table, row);
        rowIds.set(row, rowId);
        const last = lastSpans.get(rowId);
        if (last && last.until >= revision && sameRow(last.row, row)) last.until = revision + 1;
        else if (last && last.until > revision)
          throw new UserError(
            'BAD_USER_INPUT',
            `The inputs of a closed period have two rows of ${table} with one key.`,
          );
        else {
          const span = {
            table,
            rowId,
            row,
            position: spans.length,
            frozenAt: null,
            from: revision,
            until: revision + 1,
          };
          lastSpans.set(rowId, span);
          spans.push(span);
        }
      }
    }
    if (spans.length > LIMITS.rowsPerScenario) {
      const limit = LIMITS.rowsPerScenario.toLocaleString('en');
      throw new UserError('LIMIT_EXCEEDED', `The inputs of closed periods may hold ${limit} rows.`);
    }
  });
  await startRows(tx, catalogue, { scenarioId, revision: first }, spans);
  return sets.map((_, index) => ({ scenarioId, revision: first + index }));
}

/** Makes each change that closes a period freeze it with the tables given for it, and not with today's. */
export async function closeWith<Change extends RowChange>(
  editing: Editing,
  changes: Change[],
  frozen: Record<string, Tables> = {},
): Promise<Change[]> {
  const byPeriod = new Map(Object.entries(frozen).map(([name, tables]) => [nameKey(name), tables]));
  const closings = changes.flatMap((change) => {
    const { table, before, after } = change;
    const closes = table === 'periods' && after?.closed && !before?.closed;
    const tables = closes && byPeriod.get(nameKey(String(after.period)));
    return tables ? [{ change, tables }] : [];
  });
  if (closings.length === 0) return changes;
  const versions = await storeVersions(
    editing,
    closings.map(({ tables }) => tables),
  );
  const frozenAt = new Map(closings.map(({ change }, index) => [change, versions[index]]));
  return changes.map((change) => (frozenAt.has(change) ? { ...change, frozenAt: frozenAt.get(change) } : change));
}

/**
 * Checks the outcome of an import. Actuals and bookings may name what only a closed period's own inputs still have, so if any is
 * at fault, the check runs again with those inputs. Loading them every time would slow down large imports.
 */
export async function checkWithFrozen<Found extends Problem>(
  editing: Editing | undefined,
  inFile: Record<string, Tables> | undefined,
  check: (frozen?: Record<string, Tables>) => Found[],
): Promise<Found[]> {
  const problems = check();
  if (!problems.some(({ table }) => table === 'actuals' || table === 'bookings')) return problems;
  const stored = editing && (await loadForExport(editing.tx, editing.catalogue, latest(editing.scenario))).frozen;
  return check({ ...inFile, ...stored });
}
