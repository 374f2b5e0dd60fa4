import { nameKey } from '@reachplan/model';
import type { Scenario } from '../../generated/prisma/client.js';
import { badInput } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { openScenario } from './commit-changes.js';
import { applyEdits, type Edit } from './edit-scenario.js';
import { latest, readRows } from './row-store.js';

/** Closing a period freezes its inputs. Reopening it lets today's apply again. */
export function setPeriodClosed(
  { db, actor }: Caller,
  scenarioId: string,
  name: string,
  closed: boolean,
): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const editing = await openScenario(tx, actor, scenarioId);
    const { scenario, catalogue } = editing;
    const listed = await readRows(tx, catalogue, latest(scenario), { table: 'periods' });
    // Once the table has a row, it must name every period.
    const rows = listed.length > 0 ? listed : await readRows(tx, catalogue, latest(scenario), { table: 'budgets' });
    const periods = rows.flatMap(({ row }) => (row.period == null ? [] : [String(row.period)]));
    const chosen = periods.find((period) => nameKey(period) === nameKey(name));
    if (chosen === undefined) throw badInput(`"${scenario.name}" has no period called "${name}".`);
    const edits = periods.map((period): Edit => ({
      table: 'periods',
      key: { period },
      values: period === chosen ? { closed } : {},
    }));
    return applyEdits(editing, scenario.revision, edits, `${closed ? 'Closed' : 'Reopened'} ${chosen}`);
  });
}
