import type { Relaxation } from '../milp/milp.js';
import { solveBlocks } from './blocks.js';
import { affordableBounds, narrowToCore } from './core-bounds.js';
import { searchWithHighs } from './highs/index.js';
import { searchKnapsack } from './knapsack/index.js';
import { presolve } from './presolve.js';
import { relax } from './relax.js';
import type { Search } from './search.js';
import { FIRST_PASSES, LAST_PASSES, MIDDLE_PASSES, type CorePass } from './core-passes.js';

const CROWD = 30;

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
    const { relaxed, undecided } = await relax(search.milp, search.options.deadline, search.options.signal);
    search.method = 'core';
    if (relaxed === 'infeasible' && search.objective === Infinity) search.raise(Infinity);
    if (typeof relaxed === 'string') return null;
    search.raise(Math.min(relaxed.objective, search.objective));
    return new Cores(search, relaxed, undecided);
  }

  /** Whether so many columns are fractional that even the narrowest core is large. */
  get crowded(): boolean {
    const { integer } = this.search.milp.columns;
    const { values } = this.relaxation;
    let fractional = 0;
    for (let c = 0; c < values.length; c++) if (integer[c] && !Number.isInteger(values[c])) fractional++;
    return fractional > CROWD;
  }

  async run(passes: CorePass[]): Promise<void> {
    for (const pass of passes) await this.attempt(pass);
  }

  /** Repeats each pass on wider cores, for as long as it searches them to the end. */
  async widen(passes: CorePass[]): Promise<void> {
    for (const pass of passes) while (await this.attempt(pass));
  }

  /** Returns whether the pass searched its core to the end, and there are wider ones. */
  private async attempt(pass: CorePass): Promise<boolean> {
    const { search, relaxation } = this;
    if (search.finished) return false;
    const size = Math.max(pass.size, 3 * this.exhausted);
    const bounds = affordableBounds(search, relaxation, this.certainLoss);
    const complete = narrowToCore(search.milp, bounds, relaxation, this.undecided, size);
    const settled = await search.within(presolve(search.milp, bounds), complete, async (inner) => {
      if (inner.milp.rows.lower.length <= 1) searchKnapsack(inner);
      if (!inner.settled) await pass.engine(inner, complete);
    });
    if (settled) this.exhausted = size;
    return settled && !complete;
  }
}

/** Solves the relaxation, then ever wider cores of the columns that it is least sure of, until the gap is proven. */
export async function searchCores(search: Search): Promise<void> {
  const cores = await Cores.around(search);
  if (!cores) return search.finished ? undefined : searchWithHighs(search);
  const { crowded } = cores;
  if (!crowded) await cores.run(FIRST_PASSES);

  const blocks = search.finished ? null : solveBlocks(search, cores.relaxation, cores.undecided);
  if (blocks) {
    cores.certainLoss = blocks.certainLoss;
    await search.within(presolve(search.milp, blocks.bounds), false, async (rest) => {
      await (await Cores.around(rest))?.run(FIRST_PASSES);
    });
  }
  if (crowded) await cores.run(FIRST_PASSES);
  await cores.widen(MIDDLE_PASSES);
  if (!search.options.brief || !search.best) await cores.widen(LAST_PASSES);
}
