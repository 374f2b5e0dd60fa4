import type { Descent } from './descent.js';
import type { Draft } from './draft.js';
import type { Pool } from './problem.js';
import { adopt, touch, undo } from './trials.js';

const PASSES = 8;
/** Sums of money are tried from the whole supply down, each this share of the last. */
const [SHRINK, SUMS] = [0.7, 30];

/** The decisions that feed a pool and may be bought while the runs stay as they are. */
function openColumns({ problem, upper, on }: Draft, pool: Pool): Set<number> {
  const feeding = new Set(pool.curve.totals.flatMap(({ columns }) => [...columns]));
  const { blocks, gated, stepOf } = problem;
  return new Set(
    pool.blocks.flatMap((block) =>
      [...blocks[block].columns].filter(
        (column) => feeding.has(column) && upper[column] > 0 && !(gated[column] && on[block][stepOf[column]] === 0),
      ),
    ),
  );
}

/** Amounts that share one sum evenly among the columns: the sum that gets most of the pool for its size. */
function bestEvenSpread({ problem, upper }: Draft, { curve }: Pool, open: Set<number>): (column: number) => number {
  const { uses, supply } = problem;
  const spread = (sum: number) => (column: number) =>
    open.has(column) ? Math.min(upper[column], uses[column] > 0 ? sum / open.size / uses[column] : 1) : 0;
  const valueOf = (amountOf: (column: number) => number) =>
    curve.at(
      Float64Array.from(curve.totals, ({ columns, values, constant }) =>
        [...columns].reduce((total, column, term) => total + values[term] * amountOf(column), constant),
      ),
    );
  const idle = valueOf(() => 0);
  let [best, bestRate] = [supply, -1];
  for (let index = 0; index < SUMS; index++) {
    const sum = supply * SHRINK ** index;
    const rate = (valueOf(spread(sum)) - idle) / sum;
    if (rate > bestRate) [best, bestRate] = [sum, rate];
  }
  return spread(best);
}

function tryAmounts(descent: Descent, pool: Pool, amountOf: (column: number, now: number) => number): boolean {
  const { draft } = descent;
  const { prices, problem } = draft;
  const touched = pool.blocks.map((block) => touch(descent, problem.blocks[block], pool.first, pool.end));
  prices.merit = 0;
  let owed = 0;
  const fits = touched.every(({ block, from, to, kept }) => {
    // What rounding takes from one column goes to the next, or dear columns would all stay at 0.
    const values = kept.values.map((now, at) => {
      const column = block.columns[at];
      const [wanted, use] = [amountOf(column, now), problem.uses[column]];
      if (wanted <= now || use === 0) return wanted;
      const whole = Math.max(now, Math.round(wanted + owed / use));
      owed += (wanted - whole) * use;
      return whole;
    });
    return adopt(descent, block, { values, on: kept.on }, from, to);
  });
  for (let pass = 0; fits && pass < PASSES; pass++) {
    if (!touched.map(({ block, from, to }) => descent.improve(block, from, to)).includes(true)) break;
  }
  const isBetter = fits && prices.merit < -descent.leastGain;
  if (!isBetter) undo(descent, touched);
  return isBetter;
}

/**
 * An S-shaped pool that gets little has no slope for descent to climb, and one that gets enough cannot be left by small
 * steps. So each is tried with a sum that gets it going, and with nothing. Says whether either was kept.
 */
export function movePool(descent: Descent, pool: Pool): boolean {
  const { draft } = descent;
  if (pool.curve.concave || draft.prices.worthOf(pool.curve.column) === 0) return false;
  const open = openColumns(draft, pool);
  const spread = bestEvenSpread(draft, pool, open);
  const usedBy = (amountOf: (column: number) => number) =>
    [...open].reduce((sum, column) => sum + draft.problem.uses[column] * amountOf(column), 0);
  const isStarved = usedBy((column) => draft.values[column]) < usedBy(spread) / 2;
  return (
    (isStarved && tryAmounts(descent, pool, (column, now) => Math.max(now, spread(column)))) ||
    tryAmounts(descent, pool, (column, now) => (open.has(column) ? 0 : now))
  );
}
