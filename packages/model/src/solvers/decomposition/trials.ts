import type { Descent } from './descent.js';
import { fitCell } from './fit-cell.js';
import type { LinkedBlock } from './problem.js';
import { follow } from './run-states.js';
import type { Schedule } from './scheduler.js';

/** A trial is given this many passes of descent, over its own steps and this many on either side. */
const PASSES = 2;
const MARGIN = 2;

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
function differences({ draft }: Descent, block: LinkedBlock, schedule: Schedule): [first: number, end: number][] {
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
  const stretches: [number, number][] = [];
  for (let step = 0; step < steps; step++) {
    if (!apart[step]) continue;
    const first = step;
    while (step < steps && apart[step]) step++;
    // The step after, at which the states meet again, is on or off in both alike.
    stretches.push([first, step]);
  }
  return stretches;
}

/** Adopts each part of a schedule that improves the draft. */
export function tryOut(descent: Descent, block: LinkedBlock, schedule: Schedule): void {
  const { draft } = descent;
  const { prices, problem } = draft;
  for (const [first, end] of differences(descent, block, schedule)) {
    const [from, to] = [Math.max(0, first - MARGIN), Math.min(problem.steps, end + MARGIN)];
    const kept = { values: draft.valuesOf(block), on: draft.on[block.index].slice() };
    prices.merit = 0;
    const fits = adopt(descent, block, schedule, first, end);
    for (let pass = 0; fits && pass < PASSES && descent.improve(block, from, to); pass++);
    if (fits && prices.merit < 0) descent.wake(block);
    else adopt(descent, block, kept, from, to);
  }
}
