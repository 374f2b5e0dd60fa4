import { objectiveAt } from '../milp/matrix.js';
import type { Milp, MilpOptions, MilpResult, Relaxation } from '../milp/milp.js';
import { searchCores } from './core.js';
import { hasEmptyRange } from './feasibility.js';
import { searchWithHighs } from './highs/index.js';
import { relaxKnapsack, searchKnapsack } from './knapsack/index.js';
import { presolve } from './presolve.js';
import { relax } from './relax.js';
import { Search } from './search.js';
import { lowerIdleColumns } from './idle-columns.js';

/** Under many rows the main one seldom decides alone, so only a small model is worth the try. */
const mayBeKnapsack = ({ columns, rows }: Milp): boolean => rows.lower.length <= 3 || columns.cost.length <= 2000;

async function searchAutomatically(search: Search): Promise<void> {
  if (mayBeKnapsack(search.milp)) searchKnapsack(search);
  if (search.settled) return;
  await search.within(presolve(search.milp), true, async (inner) => {
    const simpler = inner.milp.rows.lower.length < Math.min(3, search.milp.rows.lower.length);
    if (mayBeKnapsack(inner.milp) && (simpler || search.bound === -Infinity)) searchKnapsack(inner);
    if (!inner.finished) await searchCores(inner);
  });
}

/** The objective with every column on the bound that it prefers. */
function boundWithoutRows({ offset, columns: { cost, lower, upper } }: Milp): number {
  return cost.reduce((sum, value, c) => (value === 0 ? sum : sum + value * (value > 0 ? lower[c] : upper[c])), offset);
}

/** Never changes the model. The same model gives the same point, unless the deadline cuts the search short. */
export async function solveMilp(milp: Milp, options: MilpOptions): Promise<MilpResult> {
  if (hasEmptyRange(milp)) return { status: 'infeasible' };
  const search = new Search(milp, options);
  if (options.start) search.offer(options.start);
  if (options.solver === 'auto' || milp.columns.cost.length === 0) await searchAutomatically(search);
  const content = options.brief && options.solver === 'auto' && search.best;
  if (!search.finished && !content) await searchWithHighs(search);
  if (search.unbounded) return { status: 'unbounded' };
  if (!search.settled) {
    if (milp.columns.lower.every(Number.isFinite)) search.offer(milp.columns.lower);
    search.raise(boundWithoutRows(milp));
  }
  if (!search.best) return { status: search.settled ? 'infeasible' : 'timeout' };

  const values = lowerIdleColumns(milp, search.best);
  const objective = values === search.best ? search.objective : objectiveAt(milp, values);
  const proven = search.bound >= objective - 1.001 * search.allowance(objective, 0);
  return {
    status: search.settled ? 'optimal' : 'feasible',
    values,
    objective,
    bound: proven ? objective : search.bound,
    method: search.method,
  };
}

/** Null if the relaxation has no optimum, or time ran out. */
export async function relaxMilp(milp: Milp, deadline: number): Promise<Relaxation | null> {
  const knapsack = mayBeKnapsack(milp) ? relaxKnapsack(milp) : undefined;
  if (knapsack !== undefined) return knapsack;
  const { relaxed } = await relax(milp, deadline);
  return typeof relaxed === 'string' ? null : relaxed;
}
