import type { Relaxation } from '../milp/milp.js';
import { copyLimits, type Limits } from '../milp/restrict.js';
import { searchWithHighs } from './highs/index.js';
import { searchKnapsack } from './knapsack/index.js';
import { presolve } from './presolve.js';
import { Ranking } from './ranking.js';
import { relaxAsGuide } from './relax.js';
import type { Search } from './search.js';
import { branchAndBound } from './simplex/branch.js';

interface Stage {
  /** How many columns may leave the bound that the relaxation put them on. */
  size: number;
  /** `complete`: the core holds every point worth finding. */
  engine(search: Search, complete: boolean): void | Promise<void>;
}

const branching = (size: number, work: number): Stage => ({ size, engine: (search) => branchAndBound(search, work) });

const highs = (size: number): Stage => ({
  size,
  engine: (search, complete) => searchWithHighs(search, complete ? undefined : 500),
});

/** Each stage is wider or more thorough than the last. Efforts are counted in work, so that results can be repeated. */
const STAGES = [
  branching(40, 1e6),
  branching(120, 1e7),
  branching(400, 1e8),
  highs(400),
  highs(2000),
  highs(10_000),
  highs(Infinity),
];

/** Moving a column off its bound costs at least its reduced cost a step, so a better point can afford only so many. */
function affordableBounds(search: Search, { objective, values, reducedCosts }: Relaxation): Limits {
  const bounds = copyLimits(search.milp.columns);
  const { lower, upper } = bounds;
  const { integer } = search.milp.columns;
  const spare = (search.cutoff - objective) * (1 + 1e-6);
  for (let c = 0; c < lower.length; c++) {
    if (!integer[c] || reducedCosts[c] === 0) continue;
    const steps = Math.floor(spare / Math.abs(reducedCosts[c]));
    if (reducedCosts[c] > 0 && values[c] < lower[c] + 0.5) upper[c] = Math.min(upper[c], lower[c] + steps);
    if (reducedCosts[c] < 0 && values[c] > upper[c] - 0.5) lower[c] = Math.max(lower[c], upper[c] - steps);
  }
  return bounds;
}

/** Fixes all but the `size` columns that are cheapest to move. Returns whether there were no more than that. */
function narrowToCore(
  search: Search,
  bounds: Limits,
  relaxation: Relaxation,
  undecided: Uint8Array,
  size: number,
): boolean {
  const { lower, upper } = bounds;
  const { values, reducedCosts } = relaxation;
  const { integer } = search.milp.columns;
  const ranking = new Ranking(lower.length);
  for (let c = 0; c < lower.length; c++) {
    const resting = values[c] === lower[c] || values[c] === upper[c];
    if (integer[c] && !undecided[c] && lower[c] < upper[c] && resting) ranking.add(c, Math.abs(reducedCosts[c]));
  }
  if (ranking.count <= size) return true;
  ranking.at(size);
  for (let position = size; position < ranking.count; position++) {
    const c = ranking.items[position];
    lower[c] = upper[c] = values[c];
  }
  return false;
}

/** Solves the relaxation, then ever wider cores of the columns that it is least sure of, until the gap is proven. */
export async function searchCores(search: Search): Promise<void> {
  const { milp } = search;
  const { relaxed, undecided } = await relaxAsGuide(milp, search.options.deadline);
  search.method = 'core';
  if (relaxed === 'infeasible' && !search.best) return search.raise(Infinity);
  if (typeof relaxed === 'string') return search.finished ? undefined : searchWithHighs(search);
  search.raise(Math.min(relaxed.objective, search.objective));

  for (const { size, engine } of STAGES) {
    if (search.finished) return;
    const bounds = affordableBounds(search, relaxed);
    const complete = narrowToCore(search, bounds, relaxed, undecided, size);
    const core = presolve(milp, bounds);
    if (!core) {
      if (complete) search.conclude(-Infinity);
      continue;
    }
    const inner = search.within(core);
    inner.raise(search.bound);
    if (core.milp.rows.lower.length <= 1) searchKnapsack(inner);
    if (!inner.settled) await engine(inner, complete);
    search.adopt(inner, core, complete);
  }
}
