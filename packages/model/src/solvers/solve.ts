import { objectiveAt } from '../milp/matrix.js';
import type { Milp, MilpOptions, MilpResult, Relaxation, SoFar } from '../milp/milp.js';
import { breathe } from './breathe.js';
import { mayBeKnapsack, searchWithEngines } from './engines.js';
import { hasEmptyRange } from './feasibility.js';
import { lowerIdleColumns } from './idle-columns.js';
import { relaxKnapsack, searchKnapsack } from './knapsack/index.js';
import { presolve } from './presolve.js';
import { relax } from './relax.js';
import { Search } from './search.js';
import { searchWide } from './wide/index.js';
import { fineColumns, hasWideSpread, isWide } from './width.js';
import { withFractions } from './wide/reshape.js';

const LOOK_MS = 250;

/** The objective with every column on the bound that it prefers. */
function boundWithoutRows({ offset, columns: { cost, lower, upper } }: Milp): number {
  return cost.reduce((sum, value, c) => (value === 0 ? sum : sum + value * (value > 0 ? lower[c] : upper[c])), offset);
}

async function searchModel(search: Search): Promise<void> {
  const { milp, options } = search;
  if (options.solver === 'auto' && mayBeKnapsack(milp)) searchKnapsack(search);
  if (search.settled) return;
  const part = presolve(milp);
  // With `solver=highs`, HiGHS also sees the columns that presolve removes.
  const wide = (part && isWide(part.milp)) || (options.solver === 'highs' && hasWideSpread(milp));
  await (wide ? searchWide(search) : searchWithEngines(search, part));
}

async function searchWatched(search: Search, onBetter: (sofar: SoFar) => void): Promise<void> {
  let [lowest, highest] = [search.objective, -Infinity];
  const timer = setInterval(() => {
    const { values, bound } = search.sofar;
    const objective = values ? objectiveAt(search.milp, values) : Infinity;
    if (objective >= lowest && bound <= highest) return;
    [lowest, highest] = [Math.min(lowest, objective), Math.max(highest, bound)];
    onBetter({ values, bound });
  }, LOOK_MS);
  await searchModel(search).finally(() => clearInterval(timer));
}

/** Never changes the model. The same model gives the same point, unless the deadline cuts the search short. */
export async function solveMilp(milp: Milp, options: MilpOptions): Promise<MilpResult> {
  if (hasEmptyRange(milp)) return { status: 'infeasible' };
  await breathe(options);
  const search = new Search(milp, options);
  if (options.start && !search.offer(options.start)) {
    search.best = options.start;
    search.objective = objectiveAt(milp, options.start);
  }
  await (options.onBetter ? searchWatched(search, options.onBetter) : searchModel(search));
  if (search.unbounded) return { status: 'unbounded' };
  if (!search.settled) {
    if (milp.columns.lower.every(Number.isFinite)) search.offer(milp.columns.lower);
    search.raise(boundWithoutRows(milp));
  }
  const memory = search.outOfMemory && !search.settled && { outOfMemory: true };
  if (!search.best) return { status: search.settled ? 'infeasible' : 'timeout', ...memory };

  const values = lowerIdleColumns(milp, search.best);
  const objective = values === search.best ? search.objective : objectiveAt(milp, values);
  const proven = search.bound >= objective - 1.001 * search.allowance(objective, 0);
  return {
    status: search.settled ? 'optimal' : 'feasible',
    values,
    objective,
    bound: proven ? objective : search.bound,
    method: search.method,
    ...memory,
  };
}

/** Null if the relaxation has no optimum, or time ran out. */
export async function relaxMilp(milp: Milp, deadline: number, signal?: AbortSignal): Promise<Relaxation | null> {
  const knapsack = mayBeKnapsack(milp) ? relaxKnapsack(milp) : undefined;
  if (knapsack !== undefined) return knapsack;
  const fine = fineColumns(milp);
  const { relaxed } = await relax(fine.length > 0 ? withFractions(milp, fine) : milp, deadline, signal);
  return typeof relaxed === 'string' ? null : relaxed;
}
