import type { Descent } from './descent.js';
import { fitCell } from './fit-cell.js';
import type { LinkedBlock } from './problem.js';
import { follow } from './run-states.js';
import type { Schedule } from './scheduler.js';

/** A trial is given this many passes of descent, over its own steps and this many on either side. */
const PASSES = 2;
const MARGIN = 2;
const [DEEP_PASSES, MOST_NEIGHBOURS] = [6, 40];

export type Stretch = [first: number, end: number];

/** Gives a block these steps of a schedule, and says whether its cells keep their ranges. */
export function adopt({ draft }: Descent, block: LinkedBlock, schedule: Schedule, first: number, end: number): boolean {
  let fits = true;
  draft.on[block.index].set(schedule.on.subarray(first, end), first);
  for (let step = first; step < end; step++) fits = fitCell(draft, block, step, schedule.values) && fits;
  draft.refresh(block);
  return fits;
}

/**
 * The stretches of steps in which a schedule differs from the draft in ways that descent cannot reach. Both are in the
 * same state at either end of each, so any of them can be adopted without the others.
 */
function differences({ draft }: Descent, block: LinkedBlock, schedule: Schedule): Stretch[] {
  const { gate, columns, cellStart, lumpy, outputs, index } = block;
  const { steps } = draft.problem;
  const apart = new Uint8Array(steps);
  const sShaped = outputs.some(({ slope }) => slope > 1);
  for (let step = 0; step < steps; step++) {
    for (let at = cellStart[step]; at < cellStart[step + 1] && (lumpy[step] || sShaped); at++) {
      const [own, theirs] = [draft.values[columns[at]], schedule.values[at]];
      if (lumpy[step] ? own !== theirs : Math.abs(own - theirs) > Math.max(1, own, theirs) / 2) apart[step] = 1;
    }
  }
  // Moving a unit to the next step but one is a single change.
  for (let step = 1; step < steps - 1; step++) apart[step] ||= Number(apart[step - 1] === 1 && apart[step + 1] === 1);
  if (gate) {
    const { first } = gate.runs;
    const [own, theirs] = [draft.on[index], schedule.on].map((on) =>
      follow(gate.states, on.subarray(first, first + gate.least.length)),
    );
    if (!own || !theirs) return [[0, steps]];
    own.forEach((state, position) => {
      if (state !== theirs[position]) apart[first + position] = 1;
    });
  }
  const stretches: Stretch[] = [];
  for (let step = 0; step < steps; step++) {
    if (!apart[step]) continue;
    const first = step;
    while (step < steps && apart[step]) step++;
    // The step after, at which the states meet again, is on or off in both alike.
    stretches.push([first, step]);
  }
  return stretches;
}

/** The steps of one block that a trial may change, and what the block was before. */
interface Touched {
  block: LinkedBlock;
  from: number;
  to: number;
  kept: Schedule;
}

export function touch({ draft }: Descent, block: LinkedBlock, from: number, to: number): Touched {
  return { block, from, to, kept: { values: draft.valuesOf(block), on: draft.on[block.index].slice() } };
}

export function undo(descent: Descent, touched: Touched[]): void {
  for (const { block, from, to, kept } of [...touched].reverse()) adopt(descent, block, kept, from, to);
}

/** The other blocks that feed the same pools in these steps, and so can make up for a change. */
function neighbours(descent: Descent, block: LinkedBlock, first: number, end: number): Touched[] {
  const { pools, blocks, steps } = descent.draft.problem;
  const spans = new Map<number, [number, number]>();
  for (const pool of block.pools.map((index) => pools[index])) {
    for (const other of pool.first < end && pool.end > first ? pool.blocks : []) {
      const [from, to] = spans.get(other) ?? [steps, 0];
      spans.set(other, [Math.min(from, pool.first), Math.max(to, pool.end)]);
    }
  }
  return spans.size > MOST_NEIGHBOURS
    ? []
    : Array.from(spans, ([other, span]) => touch(descent, blocks[other], ...span));
}

/** Adopts these steps of a schedule if that improves the draft, and says whether it did. */
export function tryStretch(
  descent: Descent,
  block: LinkedBlock,
  schedule: Schedule,
  [first, end]: Stretch,
  deep: boolean,
): boolean {
  const { prices, problem } = descent.draft;
  const own = touch(descent, block, Math.max(0, first - MARGIN), Math.min(problem.steps, end + MARGIN));
  const touched = [own];
  const improve = ({ block, from, to }: Touched) => descent.improve(block, from, to);
  prices.merit = 0;
  const fits = adopt(descent, block, schedule, first, end);
  for (let pass = 0; fits && pass < PASSES && improve(own); pass++);
  if (fits && deep && prices.merit >= 0) {
    touched.push(...neighbours(descent, block, first, end));
    for (let pass = 0, last = Infinity; touched.length > 1 && pass < DEEP_PASSES && prices.merit >= 0; pass++) {
      // Each pass gains less than the one before, so a trial that is still far behind will not catch up.
      if (last - prices.merit < prices.merit / 3) break;
      last = prices.merit;
      touched.forEach(improve);
    }
  }
  const isBetter = fits && prices.merit < 0;
  if (isBetter) for (const { block } of touched) descent.wake(block);
  else undo(descent, touched);
  return isBetter;
}

/** Adopts each part of a schedule that improves the draft. In a `deep` trial, other blocks adjust before it is judged. */
export function tryOut(descent: Descent, block: LinkedBlock, schedule: Schedule, deep: boolean): void {
  const stretches = differences(descent, block, schedule);
  // On an S-shaped curve, each stretch leans on the stock that the one before it leaves.
  const isSShaped = block.outputs.some(({ slope }) => slope > 1);
  if (isSShaped && stretches.length > 1 && tryStretch(descent, block, schedule, [0, schedule.on.length], deep)) return;
  for (const stretch of stretches) tryStretch(descent, block, schedule, stretch, deep);
}
