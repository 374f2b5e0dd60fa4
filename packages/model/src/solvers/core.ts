import type { Milp, Relaxation } from '../milp/milp.js';
import { copyLimits, type Limits } from '../milp/restrict.js';
import { solveBlocks } from './blocks.js';
import { heftOf } from './heft.js';
import { searchWithHighs } from './highs/index.js';
import { searchKnapsack } from './knapsack/index.js';
import { presolve } from './presolve.js';
import { Ranking } from './ranking.js';
import { relax } from './relax.js';
import type { Search } from './search.js';
import { branchAndBound } from './simplex/branch.js';

interface Stage {
  /** How many columns may leave the bound that the relaxation put them on. */
  size: number;
  /** `complete`: the core holds every point worth finding. */
  engine(search: Search, complete: boolean): void | Promise<void>;
}

const branching = (size: number, work: number): Stage => ({ size, engine: (search) => branchAndBound(search, work) });

const highs = (size: number, nodes: number): Stage => ({ size, engine: (search) => searchWithHighs(search, nodes) });

/** HiGHS's cuts cost little on this few columns. */
const TINY = 100;

// Each stage is wider or more thorough than the last. Efforts are counted in work, so that results can be repeated.
// Branching visits nodes far faster, while HiGHS has cuts that settle some models at once, so the two take turns.
const FIRST_STAGES = [branching(40, 1e6), branching(120, 5e6)];
const MIDDLE_STAGES = [branching(400, 5e7)];
const LAST_STAGES: Stage[] = [
  {
    size: 400,
    engine: (search) => (search.milp.columns.cost.length <= TINY ? searchWithHighs(search, 200) : undefined),
  },
  branching(400, 3e8),
  highs(1000, 1),
  branching(400, 1.5e9),
  highs(1000, 500),
  branching(1000, 4e9),
  { size: 10_000, engine: (search, complete) => searchWithHighs(search, complete ? undefined : 500) },
  { size: Infinity, engine: (search) => searchWithHighs(search) },
];

const CROWD = 30;

/** Moving a column off its bound costs at least its reduced cost a step, so a better point can afford only so many. */
function affordableBounds(
  search: Search,
  { objective, values, reducedCosts }: Relaxation,
  certainLoss?: Float64Array,
): Limits {
  const bounds = copyLimits(search.milp.columns);
  const { lower, upper } = bounds;
  const { integer } = search.milp.columns;
  const spare = (search.cutoff - objective) * (1 + 1e-6);
  for (let c = 0; c < lower.length; c++) {
    if (!integer[c] || reducedCosts[c] === 0) continue;
    const steps = Math.floor(Math.max(0, spare - (certainLoss?.[c] ?? 0)) / Math.abs(reducedCosts[c]));
    if (reducedCosts[c] > 0 && values[c] < lower[c] + 0.5) upper[c] = Math.min(upper[c], lower[c] + steps);
    if (reducedCosts[c] < 0 && values[c] > upper[c] - 0.5) lower[c] = Math.max(lower[c], upper[c] - steps);
  }
  return bounds;
}

/**
 * Fixes all but `size` columns. Half are those whose step costs least, which are light and can fill what is left. Half
 * are those that lose the least share of their worth. Returns whether no more than `size` were free.
 */
function narrowToCore(
  milp: Milp,
  bounds: Limits,
  relaxation: Relaxation,
  undecided: Uint8Array,
  size: number,
): boolean {
  const { lower, upper } = bounds;
  const { values, reducedCosts } = relaxation;
  const byStep = new Ranking(lower.length);
  for (let c = 0; c < lower.length; c++) {
    const resting = values[c] === lower[c] || values[c] === upper[c];
    if (milp.columns.integer[c] && !undecided[c] && lower[c] < upper[c] && resting)
      byStep.add(c, Math.abs(reducedCosts[c]));
  }
  if (byStep.count <= size) return true;
  const half = size / 2;
  const heft = heftOf(milp, relaxation.rowDuals);
  const byShare = new Ranking(byStep.count);
  byStep.at(half);
  for (const c of byStep.items.subarray(half, byStep.count)) byShare.add(c, Math.abs(reducedCosts[c]) / (heft[c] || 1));
  byShare.at(half);
  for (const c of byShare.items.subarray(half, byShare.count)) lower[c] = upper[c] = values[c];
  return false;
}

/** The cores of one model around its relaxation. */
class Cores {
  certainLoss?: Float64Array;
  /** The size of the widest core that has been searched to the end. */
  private exhausted = 0;

  constructor(
    private readonly search: Search,
    readonly relaxation: Relaxation,
    readonly undecided: Uint8Array,
  ) {}

  /** Null if the relaxation gives no guidance. */
  static async around(search: Search): Promise<Cores | null> {
    const { relaxed, undecided } = await relax(search.milp, search.options.deadline);
    search.method = 'core';
    if (relaxed === 'infeasible' && search.objective === Infinity) search.raise(Infinity);
    if (typeof relaxed === 'string') return null;
    search.raise(Math.min(relaxed.objective, search.objective));
    return new Cores(search, relaxed, undecided);
  }

  /** Whether so many columns are fractional that even the narrowest core is large. */
  get crowded(): boolean {
    const { integer } = this.search.milp.columns;
    return this.relaxation.values.filter((value, c) => integer[c] && !Number.isInteger(value)).length > CROWD;
  }

  async run(stages: Stage[]): Promise<void> {
    for (const stage of stages) await this.attempt(stage);
  }

  /** Repeats each stage on wider cores, for as long as it searches them to the end. */
  async widen(stages: Stage[]): Promise<void> {
    for (const stage of stages) while (await this.attempt(stage));
  }

  /** Returns whether the stage searched its core to the end, and there are wider ones. */
  private async attempt(stage: Stage): Promise<boolean> {
    const { search, relaxation } = this;
    if (search.finished) return false;
    const size = Math.max(stage.size, 3 * this.exhausted);
    const bounds = affordableBounds(search, relaxation, this.certainLoss);
    const complete = narrowToCore(search.milp, bounds, relaxation, this.undecided, size);
    const settled = await search.within(presolve(search.milp, bounds), complete, async (inner) => {
      if (inner.milp.rows.lower.length <= 1) searchKnapsack(inner);
      if (!inner.settled) await stage.engine(inner, complete);
    });
    if (settled) this.exhausted = size;
    return settled && !complete;
  }
}

/** Solves the relaxation, then ever wider cores of the columns that it is least sure of, until the gap is proven. */
export async function searchCores(search: Search): Promise<void> {
  const cores = await Cores.around(search);
  if (!cores) return search.finished ? undefined : searchWithHighs(search);
  if (!cores.crowded) await cores.run(FIRST_STAGES);

  const blocks = search.finished ? null : solveBlocks(search, cores.relaxation, cores.undecided);
  if (blocks) {
    cores.certainLoss = blocks.certainLoss;
    await search.within(presolve(search.milp, blocks.bounds), false, async (rest) => {
      await (await Cores.around(rest))?.run(FIRST_STAGES);
    });
  }
  if (cores.crowded) await cores.run(FIRST_STAGES);
  await cores.widen(MIDDLE_STAGES);
  if (!search.options.brief || !search.best) await cores.widen(LAST_STAGES);
}
