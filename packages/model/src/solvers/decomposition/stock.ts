import type { PooledCurve, StockCurve } from '../../milp/structure.js';
import { hill, hillRise } from './hill.js';

type Memory = Pick<StockCurve, 'decay' | 'maxLag'>;

/** stock(t) = Σ over l = 0..maxLag of decay^l × input(t − l) */
export function buildStock({ decay, maxLag }: Memory, inputs: Float64Array, stock: Float64Array): void {
  const dropped = maxLag < inputs.length ? decay ** (maxLag + 1) : 0;
  for (let step = 0, held = 0; step < inputs.length; step++) {
    held = decay * held + inputs[step];
    if (step > maxLag) held = Math.max(0, held - dropped * inputs[step - maxLag - 1]);
    stock[step] = held;
  }
}

/** The reverse: what a unit of input is worth at each step, given what a unit of stock is worth. */
export function traceBack({ decay, maxLag }: Memory, ofStock: Float64Array, ofInput: Float64Array): void {
  const steps = ofStock.length;
  const dropped = maxLag < steps ? decay ** (maxLag + 1) : 0;
  for (let step = steps - 1, held = 0; step >= 0; step--) {
    held = decay * held + ofStock[step];
    if (step + maxLag + 1 < steps) held = Math.max(0, held - dropped * ofStock[step + maxLag + 1]);
    ofInput[step] = held;
  }
}

/** Each output of a stock curve as a function of its inputs, for a curve whose columns lie in other curves' blocks. */
export function asPooled(curve: StockCurve): PooledCurve[] {
  const { inputs, base, slope } = curve;
  const stock = new Float64Array(inputs.length);
  return curve.outputs.map(({ column, weights }) => ({
    kind: 'pooled',
    column,
    totals: inputs,
    concave: slope <= 1,
    at(totals, gradient) {
      buildStock(curve, totals, stock);
      let value = 0;
      for (let step = 0; step < stock.length; step++) {
        const held = stock[step] + base[step];
        value += weights[step] * hill(held, slope);
        stock[step] = weights[step] * hillRise(held, slope);
      }
      if (gradient) traceBack(curve, stock, gradient);
      return value;
    },
  }));
}
