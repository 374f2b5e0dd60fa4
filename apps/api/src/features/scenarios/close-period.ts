import { nameKey } from '@reachplan/model';
import type { Scenario } from '../../generated/prisma/client.js';
import { badInput } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { type Editing, openScenario } from './commit-changes.js';
import { applyEdits, type Edit } from './edit-scenario.js';
import { latest, readRows } from './row-store.js';

export interface PeriodState {
  period: string;
  closed: boolean;
}

/** A scenario's periods in the firm's order. Its budgets name them where its own table of periods is empty. */
export async function readPeriodStates({ tx, catalogue, scenario }: Editing): Promise<PeriodState[]> {
  const listed = await readRows(tx, catalogue, latest(scenario), { table: 'periods' });
  const rows = listed.length > 0 ? listed : await readRows(tx, catalogue, latest(scenario), { table: 'budgets' });
  const rank = ({ period }: PeriodState): number => catalogue.find('period', period)?.position ?? -1;
  return rows
    .flatMap(({ row }) => (row.period == null ? [] : [{ period: String(row.period), closed: row.closed === true }]))
    .sort((a, b) => rank(a) - rank(b));
}

export function positionOf(periods: PeriodState[], name: string, scenario: Scenario): number {
  const position = periods.findIndex(({ period }) => nameKey(period) === nameKey(name));
  if (position < 0) throw badInput(`"${scenario.name}" has no period called "${name}".`);
  return position;
}

/** Once the table of periods has a row, it must name every period. */
export function closingEdits(periods: PeriodState[], chosen: PeriodState[], closed: boolean): Edit[] {
  return periods.map((state) => ({
    table: 'periods',
    key: { period: state.period },
    values: chosen.includes(state) ? { closed } : {},
  }));
}

/** "W01 to W13". */
export function describeSpan(periods: PeriodState[]): string {
  return [...new Set([periods[0], periods.at(-1)!])].map(({ period }) => period).join(' to ');
}

/** Closing a period freezes its inputs. Reopening it lets today's apply again. */
export function setPeriodClosed(
  { db, actor }: Caller,
  scenarioId: string,
  name: string,
  closed: boolean,
): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const editing = await openScenario(tx, actor, scenarioId);
    const { scenario } = editing;
    const periods = await readPeriodStates(editing);
    const chosen = periods[positionOf(periods, name, scenario)];
    const summary = `${closed ? 'Closed' : 'Reopened'} ${chosen.period}`;
    return applyEdits(editing, scenario.revision, closingEdits(periods, [chosen], closed), summary);
  });
}

/** Reopens a period and every later one. Their actuals are kept. */
export function reopenFrom({ db, actor }: Caller, scenarioId: string, name: string): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const editing = await openScenario(tx, actor, scenarioId);
    const { scenario } = editing;
    const periods = await readPeriodStates(editing);
    const chosen = periods.slice(positionOf(periods, name, scenario)).filter(({ closed }) => closed);
    if (chosen.length === 0) return scenario;
    return applyEdits(
      editing,
      scenario.revision,
      closingEdits(periods, chosen, false),
      `Reopened ${describeSpan(chosen)}`,
    );
  });
}
