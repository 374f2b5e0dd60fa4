import { gateStep } from './blocks.js';
import type { Descent } from './descent.js';
import type { Draft } from './draft.js';
import type { LinkedBlock } from './problem.js';
import { follow } from './run-states.js';
import type { Schedule } from './scheduler.js';
import { adopt } from './trials.js';

/** The decisions that the objective or a soft row can gain from. */
function usefulColumns({ problem }: Draft): Uint8Array {
  const { decisions, cost, start, row, soft, input } = problem;
  const useful = new Uint8Array(decisions);
  for (let column = 0; column < decisions; column++) {
    useful[column] = Number(cost[column] < 0 || input[column] > 0);
    for (let entry = start[column]; entry < start[column + 1] && !useful[column]; entry++) {
      useful[column] = row[entry] < soft.length ? soft[row[entry]] : 1;
    }
  }
  return useful;
}

/** The supply, shared evenly among the decisions that are of use. */
export function evenSpread(draft: Draft): Float64Array {
  const { uses, supply } = draft.problem;
  const useful = usefulColumns(draft);
  const each = supply / useful.reduce((count, one) => count + one, 0);
  return uses.map((use, column) => (useful[column] ? (use > 0 && each < Infinity ? each / use : 1) : 0));
}

/** Starts a draft near a point, with its runs undecided. */
export function place(descent: Descent, point: Float64Array): void {
  const { draft } = descent;
  draft.prices.recount();
  for (const block of draft.problem.blocks) {
    const values = draft.valuesOf(block, point);
    adopt(descent, block, { values, on: draft.on[block.index] }, 0, draft.problem.steps);
  }
}

/** What a block buys at a point, as a schedule, or null if its runs are not allowed. */
export function scheduleAt(draft: Draft, block: LinkedBlock, point: Float64Array): Schedule | null {
  const { gate, columns, cellStart } = block;
  const { gated, steps } = draft.problem;
  const on = new Uint8Array(steps);
  for (let step = 0; step < steps; step++) {
    on[step] = Number(gateStep(block, step) < 0);
    for (let at = cellStart[step]; at < cellStart[step + 1]; at++) {
      if (gated[columns[at]] && point[columns[at]] > 0) on[step] = 1;
    }
  }
  const allowed = !gate || follow(gate.states, on.subarray(gate.runs.first, gate.runs.first + gate.least.length));
  return allowed ? { values: draft.valuesOf(block, point), on } : null;
}
