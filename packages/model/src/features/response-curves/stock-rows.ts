import type { Formulation } from '../../formulation/formulation.js';
import { addRisingCurve } from '../../formulation/rising-curve.js';
import { Sum } from '../../formulation/sum.js';
import { describePeriods } from '../../horizon/naming.js';
import type { StockCurve } from '../../milp/structure.js';
import { hill } from './hill.js';

/** Visits the steps whose inputs are still in a step's stock, each with the part of it that is left. */
function forEachLag({ decay, maxLag }: StockCurve, step: number, visit: (from: number, left: number) => void): void {
  for (let lag = 0, left = 1; left > 0 && lag <= Math.min(step, maxLag); lag++, left *= decay) visit(step - lag, left);
}

/** A concave curve gains no more from several insertions together than from each alone. */
function gainsAlone(stock: StockCurve, step: number): Sum {
  const curve = hill(stock.slope);
  const start = curve.value(stock.base[step]);
  const sum = new Sum(start);
  forEachLag(stock, step, (from, left) => {
    const { columns, values } = stock.inputs[from];
    columns.forEach((column, term) => sum.add(column, curve.value(stock.base[step] + left * values[term]) - start));
  });
  return sum;
}

/** Writes a stock curve as rows. `most` is the most that each step's input can be. */
export function addStockRows(model: Formulation, stock: StockCurve, most: number[], name: () => string): void {
  const { inputs, base, decay, maxLag, slope, outputs } = stock;
  const effects = outputs.map(({ column }) => new Sum().add(column, -1));
  // What the last step's stock holds of the horizon's own inputs, if that step has a column.
  let carried: Sum | null = null;
  for (let step = 0; step < inputs.length; step++) {
    if (outputs.every(({ weights }) => weights[step] === 0)) {
      carried = null;
      continue;
    }
    const input = new Sum(base[step]);
    if (carried && step <= maxLag) input.addSum(carried, decay).addSum(inputs[step]);
    else forEachLag(stock, step, (from, left) => input.addSum(inputs[from], left));
    let highest = base[step];
    forEachLag(stock, step, (from, left) => (highest += left * most[from]));
    const added = addRisingCurve(model, hill(slope), {
      what: () => `${name()} in ${describePeriods([model.horizon.periods[step]])}`,
      input,
      most: highest,
      cap: slope < 1 ? () => gainsAlone(stock, step) : undefined,
    });
    carried = new Sum(-base[step]).addSum(added.input);
    outputs.forEach(({ weights }, output) => effects[output].addSum(added.value, weights[step]));
  }
  const describe = () => `the effect of ${name()} is the sum of its periods' effects`;
  for (const sum of effects) model.addRow({ origin: { kind: 'definition', describe }, sum, lower: 0 });
}
