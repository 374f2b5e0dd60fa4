import type { Relaxation } from '../../milp/milp.js';
import type { Draft } from './draft.js';
import { hillRise } from './hill.js';
import { traceBack } from './stock.js';

/** How fast the objective changes with each row's and decision's limit, while the draft's runs stay as they are. */
export function marginsOf({ problem, prices, stock, on }: Draft): Relaxation {
  const { blocks, steps, input, gated } = problem;
  const reducedCosts = prices.values.map((_, column) => prices.reducedCost(column));
  const [ofStock, ofInput] = [new Float64Array(steps), new Float64Array(steps)];
  for (const { index, curves, outputs, columns, cellStart } of blocks) {
    ofStock.fill(0);
    for (const { column, weights, base, slope, scale } of outputs) {
      const worth = prices.worthOf(column) * scale;
      for (let step = 0; step < steps; step++) {
        ofStock[step] += worth * weights[step] * hillRise(scale * stock[index][step] + base[step], slope);
      }
    }
    if (curves.length > 0) traceBack(curves[0].curve, ofStock, ofInput);
    for (let step = 0; step < steps; step++) {
      for (const column of columns.subarray(cellStart[step], cellStart[step + 1])) {
        const isShut = gated[column] && on[index][step] === 0;
        reducedCosts[column] = isShut ? 0 : reducedCosts[column] - ofInput[step] * input[column];
      }
    }
  }
  const rowDuals = prices.centre.slice(0, prices.ranged).map((price) => -price);
  return { objective: prices.objective(), values: prices.values.slice(), rowDuals, reducedCosts };
}
