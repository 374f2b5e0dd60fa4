import type { Descent } from './descent.js';
import type { LinkedBlock } from './problem.js';
import { follow } from './run-states.js';
import { tryStretch, type Stretch } from './trials.js';

/** Steps to switch off, and steps to switch on. */
type Move = [off: Stretch, on: Stretch];

const NONE: Stretch = [0, 0];

/** The small changes that can be made to the runs that touch these steps, and the shortest runs that could be added. */
function* movesWithin(on: Uint8Array, [first, end]: Stretch, shortest: number): Generator<Move> {
  for (let step = first; step < end; step++) {
    if (!on[step]) continue;
    let from = step;
    while (on[from - 1]) from--;
    while (on[step]) step++;
    const [head, tail, before, after] = [from, step - 1, from - 1, step].map((one): Stretch => [one, one + 1]);
    yield* [head, tail, [from, step] satisfies Stretch].map((off): Move => [off, NONE]);
    yield* [[head, after] satisfies Move, [tail, before] satisfies Move];
    yield* [before, after].map((added): Move => [NONE, added]);
  }
  const last = Math.max(first, end - shortest);
  for (const from of new Set([first, (first + last) >> 1, last])) yield [NONE, [from, from + shortest]];
}

/** Tries one move, in which each step that comes on starts with the least of its cheapest column. */
function tryMove(descent: Descent, block: LinkedBlock, [off, added]: Move): boolean {
  const { draft } = descent;
  const { measure, gated } = draft.problem;
  const { columns, cellStart, index } = block;
  const { states, runs, least } = block.gate!;
  const changed = [off, added].filter((stretch) => stretch !== NONE).flat();
  const stretch: Stretch = [Math.min(...changed), Math.max(...changed)];
  if (stretch[0] < runs.first || stretch[1] > runs.first + least.length) return false;
  if (draft.on[index].subarray(...added).includes(1)) return false;
  const on = draft.on[index]
    .slice()
    .fill(0, ...off)
    .fill(1, ...added);
  if (!follow(states, on.subarray(runs.first, runs.first + least.length))) return false;
  const values = draft.valuesOf(block);
  const priceOf = (at: number) => draft.prices.reducedCost(columns[at]) / (measure[columns[at]] || Number.MIN_VALUE);
  for (let step = added[0]; step < added[1]; step++) {
    let cheapest = -1;
    for (let at = cellStart[step]; at < cellStart[step + 1]; at++) {
      if (gated[columns[at]] && (cheapest < 0 || priceOf(at) < priceOf(cheapest))) cheapest = at;
    }
    // A fraction rounds to nothing, but marks the column to fill the step from.
    if (cheapest >= 0) values[cheapest] = 0.1;
  }
  return tryStretch(descent, block, { values, on }, stretch, true);
}

/**
 * Shortens, lengthens, shifts, drops and adds a block's runs where they feed a pool. At a pool's price, which is the same
 * for every unit, the dynamic programme proposes all or nothing there. Says whether any move was kept.
 */
export function moveRuns(descent: Descent, block: LinkedBlock): boolean {
  const { gate, pools, index } = block;
  const { problem, on } = descent.draft;
  if (!gate || gate.runs.maxGap === 0) return false;
  let moved = false;
  const windows = new Map(
    pools.map((pool) => problem.pools[pool]).map(({ first, end }) => [`${first} ${end}`, [first, end]]),
  );
  for (const [first, end] of windows.values()) {
    for (const move of [...movesWithin(on[index], [first, end], Math.max(1, gate.runs.minRun))]) {
      if (!on[index].subarray(...move[0]).includes(0)) moved = tryMove(descent, block, move) || moved;
    }
  }
  return moved;
}
