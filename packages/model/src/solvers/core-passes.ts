import { searchWithHighs } from './highs/index.js';
import type { Search } from './search.js';
import { branchAndBreathe } from './simplex/branch.js';

export interface CorePass {
  /** How many columns may leave the bound that the relaxation put them on. */
  size: number;
  /** `complete`: the core holds every point worth finding. */
  engine(search: Search, complete: boolean): void | Promise<void>;
}

const branching = (size: number, work: number): CorePass => ({
  size,
  engine: (search) => branchAndBreathe(search, work),
});

const highs = (size: number, nodes: number): CorePass => ({ size, engine: (search) => searchWithHighs(search, nodes) });

/** HiGHS's cuts cost little on this few columns. */
const TINY = 100;

// Each pass is wider or more thorough than the last. Efforts are counted in work, so that results can be repeated.
// Branching visits nodes far faster, while HiGHS has cuts that settle some models at once, so the two take turns.
export const FIRST_PASSES = [branching(40, 1e6), branching(120, 5e6)];
export const MIDDLE_PASSES = [branching(400, 5e7)];
export const LAST_PASSES: CorePass[] = [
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
