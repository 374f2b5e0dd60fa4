import type { Formulation } from '../../formulation/formulation.js';
import { LineTotal, periodsOf } from '../../formulation/line-total.js';
import type { ResponseCurve } from '../../horizon/curves.js';
import { toMoney } from '../../money.js';

/** One curve for one product. Inputs and stocks are counted in half saturations. */
export interface Channel {
  curve: ResponseCurve;
  /** For each period of the scenario. That of a past period is a constant. */
  inputs: LineTotal[];
  /** For each period of the scenario: the stock if nothing more were bought. */
  base: Float64Array;
}

function baseOf({ openingStock, halfSaturation, decay, maxLag }: ResponseCurve, inputs: LineTotal[]): Float64Array {
  const base = new Float64Array(inputs.length);
  // The opening stock fades as an input in the period before the first would.
  [openingStock / halfSaturation, ...inputs.map(({ sum }) => sum.constant)].forEach((given, position) => {
    for (let lag = 0, left = given; left > 0 && lag <= maxLag && position + lag <= base.length; lag++, left *= decay) {
      if (position + lag > 0) base[position + lag - 1] += left;
    }
  });
  return base;
}

export function channelsOf(model: Formulation, product: number): Channel[] {
  const periods = periodsOf(model);
  const totals = new Map<ResponseCurve, LineTotal[]>();
  for (const period of periods) {
    for (const [curve, { lines, amounts }] of period.response?.feeds[product] ?? []) {
      if (!totals.has(curve))
        totals.set(
          curve,
          periods.map(() => new LineTotal(model)),
        );
      const total = totals.get(curve)![period.index];
      lines.forEach((line, at) => {
        const amount = amounts[at] / curve.divisor / curve.halfSaturation;
        if (curve.input === 'spend') total.addCost(period, line, amount * toMoney(1));
        else total.add(period, line, amount);
      });
    }
  }
  return Array.from(totals, ([curve, inputs]) => ({ curve, inputs, base: baseOf(curve, inputs) }));
}
