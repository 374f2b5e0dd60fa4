import { nameKey, type Row, type Tables } from '@reachplan/model';
import type { TaskTools } from '../../platform/threads/task.js';
import { loadCatalogue } from '../firms/catalogue.js';
import { loadInputs } from '../scenarios/load-inputs.js';
import type { Version } from '../scenarios/row-store.js';

export interface ScenarioPeriod {
  period: string;
  end: string | null;
  closed: boolean;
  ownBudget: number | null;
}

function budgetIn({ budgets }: Tables, period: string): number | null {
  const rowOf = (name: string): Row | undefined =>
    budgets?.rows.find((row) => nameKey(String(row.period ?? '')) === nameKey(name));
  const budget = rowOf(period)?.budget ?? rowOf('')?.budget;
  return typeof budget === 'number' ? budget : null;
}

/** A scenario's periods in the firm's order. Its budgets name them where its own table of periods is empty. */
export async function listPeriods(
  { db }: TaskTools,
  { firmId, version }: { firmId: string; version: Version },
): Promise<ScenarioPeriod[]> {
  const { tables, frozen } = await loadInputs(db, await loadCatalogue(db, firmId), version);
  const asClosed = new Map(Object.entries(frozen));
  return ((tables.periods ?? tables.budgets)?.rows ?? []).flatMap((row) => {
    if (!row.period) return [];
    const [period, closed] = [String(row.period), row.closed === true];
    const end = row.end == null ? null : String(row.end);
    return [{ period, end, closed, ownBudget: budgetIn((closed && asClosed.get(period)) || tables, period) }];
  });
}
