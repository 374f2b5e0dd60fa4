import type { Lot, Runs } from '../../milp/structure.js';
import { gateOf, type Block, type Partition } from './blocks.js';

function anyPattern(first: number, steps: Runs['steps'], minOn: number): Runs {
  const limits = { minOn, maxOn: Infinity, minRun: 0, maxRun: Infinity, minGap: 0, maxGap: Infinity };
  return { kind: 'runs', first, steps, ...limits, before: { on: false, length: 0, followsRun: false } };
}

/** A lot of several columns is a gate of one step. */
export function lotAsRuns({ columns, least }: Lot, stepOf: Int32Array): Runs {
  const measure = { columns, values: columns.map(() => 1), constant: 0 };
  return anyPattern(stepOf[columns[0]], [{ columns, measure }], least);
}

/**
 * Shows a block's lots to its dynamic programme, which allows fractions otherwise: a step that is on buys at least its
 * smallest lot. A block with a stock and no gate gets one for that.
 */
export function gateLots(
  block: Block,
  lot: Float64Array,
  { measure, gated }: Pick<Partition, 'measure' | 'gated'>,
): void {
  const { columns, cellStart, curves } = block;
  if (!columns.some((column) => lot[column] > 1)) return;
  if (!block.gate && curves.length > 0) {
    const steps = Array.from(cellStart.subarray(1), (end, step) => {
      const own = [...columns.subarray(cellStart[step], end)].filter((column) => lot[column] > 1);
      for (const column of own) [measure[column], gated[column]] = [1 / lot[column], 1];
      return { columns: own, measure: { columns: own, values: own.map((column) => measure[column]), constant: 0 } };
    });
    block.gate = gateOf(anyPattern(0, steps, 1));
  } else if (block.gate) {
    const { runs, least } = block.gate;
    runs.steps.forEach((step, position) => {
      const smallest = Math.min(...step.columns.map((column) => measure[column] * Math.max(1, lot[column])));
      if (smallest < Infinity) least[position] = Math.max(least[position], smallest);
    });
  }
}
