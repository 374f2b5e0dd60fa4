import { lineSpend } from '../../check/figures.js';
import type { ResponseCurve } from '../../horizon/curves.js';
import type { Figures } from '../../horizon/horizon.js';
import { periodsIn } from '../../horizon/sites.js';
import type { Goal } from '../../horizon/slice.js';
import { toMoney } from '../../money.js';

/** Each of a product's channels, with its input in every period. */
function inputsOf(product: number, figures: Figures[]): Map<ResponseCurve, Float64Array> {
  const inputs = new Map<ResponseCurve, Float64Array>();
  figures.forEach((own, index) => {
    for (const [curve, { lines, amounts }] of own.period.response?.feeds[product] ?? []) {
      if (!inputs.has(curve)) inputs.set(curve, new Float64Array(figures.length));
      let input = 0;
      lines.forEach((line, at) => {
        input += amounts[at] * (curve.input === 'spend' ? toMoney(lineSpend(own, line)) : own.insertions[line]);
      });
      inputs.get(curve)![index] = input;
    }
  });
  return inputs;
}

function stockIn(
  period: number,
  inputs: Float64Array,
  { decay, maxLag, divisor, openingStock }: ResponseCurve,
): number {
  let stock = 0;
  for (let from = Math.max(0, period - maxLag); from <= period; from++) stock = stock * decay + inputs[from];
  return stock / divisor + (period < maxLag ? openingStock * decay ** (period + 1) : 0);
}

/** One channel of a goal's product, over the goal's window. */
export interface ChannelResponse {
  curve: ResponseCurve;
  /** Its input in the window. */
  amount: number;
  /** The response to another input, spread over the window as this one is, or else evenly. */
  responseTo: (amount: number) => number;
}

/** A channel's response is Σ over the window of demand × max_effect × stock^s / (stock^s + K^s). */
export function channelResponses({ filter, product }: Goal, figures: Figures[]): ChannelResponse[] {
  const window = periodsIn(filter, figures.length);
  return Array.from(inputsOf(product, figures), ([curve, bought]) => {
    const amount = window.reduce((sum, period) => sum + bought[period], 0);
    const responseTo = (other: number): number => {
      const inputs = other === amount ? bought : bought.slice();
      for (const period of other === amount ? [] : window) {
        inputs[period] = other * (amount > 0 ? bought[period] / amount : 1 / window.length);
      }
      let total = 0;
      for (const period of window) {
        const saturation = 1 / (1 + (curve.halfSaturation / stockIn(period, inputs, curve)) ** curve.slope);
        total += figures[period].period.response!.demand[product] * curve.maxEffect * saturation;
      }
      return total;
    };
    return { curve, amount, responseTo };
  });
}

export function responseOf(goal: Goal, figures: Figures[]): number {
  return channelResponses(goal, figures).reduce((sum, { amount, responseTo }) => sum + responseTo(amount), 0);
}
