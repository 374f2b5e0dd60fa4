import type { Formulation } from '../../formulation/formulation.js';
import { Sum } from '../../formulation/sum.js';
import { sumOf } from '../../formulation/totals.js';
import { formatQuantity } from '../../horizon/naming.js';
import { countsContacts, type SliceTotal } from '../../horizon/slice.js';
import type { LimitOrigin } from '../../milp/origin.js';
import { roundDown, roundUp } from '../../money.js';
import type { Rule } from './read.js';

const LARGEST_DENOMINATOR = 10_000;

/** The least whole number that makes a share whole, such as 5 for 40%. */
function denominatorOf(share: number): number | null {
  for (let times = 1; times <= LARGEST_DENOMINATOR; times++) {
    if (roundDown(share * times) === roundUp(share * times)) return times;
  }
  return null;
}

/** a × part − b × whole, with each column once. */
function difference(part: Sum, a: number, whole: Sum, b: number): Sum {
  const merged = new Map<number, number>();
  const add = ({ columns, values }: Sum, scale: number) =>
    columns.forEach((column, term) => merged.set(column, (merged.get(column) ?? 0) + scale * values[term]));
  add(whole, -b);
  add(part, a);
  const sum = new Sum(a * part.constant - b * whole.constant);
  for (const [column, value] of merged) sum.add(column, value);
  return sum;
}

/** part − min × whole ≥ 0 and part − max × whole ≤ 0. Money and counts are scaled to whole numbers, to hold exactly. */
export function limitShare(model: Formulation, rule: Rule, total: SliceTotal, origin: LimitOrigin): void {
  if (rule.min === 0 && rule.max >= 1) return;
  const { quantity } = rule;
  const [part, whole] = [sumOf(model, rule), sumOf(model, total)];
  const counted =
    !countsContacts(quantity) && [whole.constant, part.constant].concat(whole.values).every(Number.isInteger);
  const sides = [
    ...(rule.min > 0 ? [{ share: rule.min, range: { lower: 0 } }] : []),
    ...(rule.max < 1 ? [{ share: rule.max, range: { upper: 0 } }] : []),
  ];
  for (const { share, range } of sides) {
    const denominator = counted ? denominatorOf(share) : null;
    const scale = denominator ?? 1;
    model.addLimit({
      origin: { ...origin, format: (amount) => formatQuantity(quantity, amount / scale) },
      sum: difference(part, scale, whole, denominator ? Math.round(share * scale) : share),
      ...range,
      exact: denominator !== null,
      diminishes: quantity === 'reach',
      share: { value: share, wholeAt: (point) => scale * whole.at(point) },
    });
  }
}
