import type { Milp } from '../milp/milp.js';
import { searchCores } from './core.js';
import { searchWithHighs } from './highs/index.js';
import { searchKnapsack } from './knapsack/index.js';
import { presolve } from './presolve.js';
import { Search } from './search.js';

const NODES_FOR_A_SECOND_OPINION = 1000;

/** Under many rows the main one seldom decides alone, so only a small model is worth the try. */
export const mayBeKnapsack = ({ columns, rows }: Milp): boolean =>
  rows.lower.length <= 3 || columns.cost.length <= 2000;

async function searchWithOurs(search: Search, part = presolve(search.milp)): Promise<void> {
  await search.within(part, true, async (inner) => {
    const simpler = inner.milp.rows.lower.length < Math.min(3, search.milp.rows.lower.length);
    if (mayBeKnapsack(inner.milp) && (simpler || search.bound === -Infinity)) searchKnapsack(inner);
    if (!inner.finished) await searchCores(inner);
  });
}

/** Asks another engine for any point. If it finds one, the verdict that there is none is withdrawn. */
async function confirmInfeasible(search: Search): Promise<void> {
  const { milp, options } = search;
  const cost = new Float64Array(milp.columns.cost.length);
  const other = new Search(
    { ...milp, columns: { ...milp.columns, cost } },
    { ...options, solver: 'auto', brief: true },
  );
  if (search.method === 'highs') await searchWithOurs(other);
  else await searchWithHighs(other, NODES_FOR_A_SECOND_OPINION);
  if (!other.best) return;
  search.bound = -Infinity;
  search.offer(other.best);
}

/**
 * Searches a model whose figures are within the engines' tolerances. `part` is the model presolved, if that has been
 * done. Presolve and the knapsack work on the model's own numbers, and any other engine's "infeasible" is confirmed.
 */
export async function searchWithEngines(search: Search, part?: ReturnType<typeof presolve>): Promise<void> {
  const { milp, options } = search;
  const ours = options.solver === 'auto' || milp.columns.cost.length === 0;
  const round = async (): Promise<void> => {
    if (ours) await searchWithOurs(search, part);
    if (!search.finished && !(ours && options.brief && search.best)) await searchWithHighs(search);
  };
  await round();
  const doubtful = search.bound === Infinity && (search.method === 'core' || search.method === 'highs');
  if (!doubtful || options.brief) return;
  await confirmInfeasible(search);
  if (!search.finished) await round();
}
