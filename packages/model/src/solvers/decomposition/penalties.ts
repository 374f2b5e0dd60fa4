import type { Prices } from './prices.js';

/** A guess at how the objective grows with the supply, in percent for each percent. */
export const ELASTICITY = 0.3;
/** A row that is passed by its own size costs its natural price again, or this many times that if it is soft. */
const SOFT_STIFFNESS = 4;
/** Columns that are at 0 count as if this share of the supply were spread over all. */
const SPREAD = 0.05;
/** A row that stays broken by this share of its size for this many sweeps gets stiffer, up to this many times. */
const [STUBBORN, STUBBORN_FOR, STIFFEST] = [3e-4, 6, 1e5];

/** How much of the objective a solution attains, which is the scale of everything else. */
export function attainedBy(prices: Prices): number {
  const { origin, worst } = prices.problem;
  return Math.max(Math.abs(prices.objective() - origin), 1e-3 * Math.abs(origin)) || Math.abs(worst) || 1;
}

/** How fast each row's price follows what the row is passed by. Too slow and it never settles; too fast and nothing can move. */
export class Penalties {
  /** By row: its limit, or the sum of its terms' sizes if that is more. */
  readonly sizes: Float64Array;
  /** By row: how much of the supply its decisions use. */
  readonly uses: Float64Array;
  private readonly stiffness: Float64Array;
  private readonly softest: Float64Array;
  /** By row: how far it was broken when it last stopped mending, and for how many sweeps since. */
  private readonly brokenBy: Float64Array;
  private readonly brokenFor: Uint8Array;

  constructor(private readonly prices: Prices) {
    this.sizes = new Float64Array(prices.ranged);
    this.uses = new Float64Array(prices.ranged);
    this.stiffness = new Float64Array(prices.ranged).fill(1);
    this.softest = this.stiffness.slice();
    this.brokenBy = new Float64Array(prices.ranged);
    this.brokenFor = new Uint8Array(prices.ranged);
  }

  /** Until a soft row has its price, its helper columns are short of their true values, and so is the objective. */
  start(): void {
    const { prices } = this;
    for (let round = 0; round < 3; round++) {
      this.reset();
      prices.problem.soft.forEach((soft, row) => (prices.centre[row] = soft * prices.price[row]));
      prices.reprice();
    }
  }

  /** After each sweep: stiffens the rows that stay broken by about as much, and eases those that hold. */
  watch(): void {
    const { prices, sizes, stiffness, softest, brokenBy, brokenFor } = this;
    const { activity, lower, upper } = prices;
    for (let row = 0; row < sizes.length; row++) {
      const by = Math.max(activity[row] - upper[row], lower[row] - activity[row]) / sizes[row];
      if (by <= STUBBORN) stiffness[row] = Math.max(softest[row], stiffness[row] / 1.3);
      if (by <= STUBBORN || by < brokenBy[row] / 2) brokenFor[row] = 0;
      if (brokenFor[row] === 0) brokenBy[row] = by;
      if (by <= STUBBORN || ++brokenFor[row] < STUBBORN_FOR) continue;
      stiffness[row] = Math.min(STIFFEST, 4 * stiffness[row]);
      // Or a run that the row needs would be dropped again as soon as the row had eased.
      softest[row] = Math.min(stiffness[row], 2 * softest[row]);
      brokenFor[row] = 0;
    }
  }

  /** Sets each row's penalty from the size of its terms and what they are worth. */
  reset(): void {
    const { prices, sizes, stiffness } = this;
    const { uses, cost, decisions, rows, rowLower, rowUpper, soft } = prices.problem;
    const { amounts, used } = this.typicalAmounts();
    const attained = attainedBy(prices);
    for (let row = 0; row < rows.length; row++) {
      const { columns, values } = rows[row];
      let size = 0;
      let share = 0;
      let ownPrice = 0;
      for (let term = 0; term < columns.length; term++) {
        const column = columns[term];
        size += Math.abs(values[term]) * amounts[column];
        if (column < decisions) share += uses[column] * amounts[column];
        else if (values[term] !== 0) ownPrice = Math.max(ownPrice, Math.abs(cost[column] / values[term]));
      }
      const limit = rowLower[row] > -Infinity ? rowLower[row] : rowUpper[row] < Infinity ? rowUpper[row] : 0;
      sizes[row] = Math.max(size, Math.abs(limit)) || 1;
      this.uses[row] = share;
      const natural = ownPrice || (ELASTICITY * attained * (share / used || 1)) / (size || sizes[row]);
      const price = Math.max(natural, Math.min(Math.abs(prices.centre[row]), STIFFEST * natural));
      prices.penalty[row] = ((soft[row] ? SOFT_STIFFNESS : 1) * stiffness[row] * price) / sizes[row];
    }
    prices.reprice();
  }

  private typicalAmounts(): { amounts: Float64Array; used: number } {
    const { values, problem } = this.prices;
    const { uses, upper, decisions, supply } = problem;
    let used = 0;
    for (let column = 0; column < decisions; column++) used += uses[column] * values[column];
    used ||= supply < Infinity ? supply || 1 : 1;
    const amounts = values.slice();
    for (let column = 0; column < decisions; column++) {
      amounts[column] += Math.min(upper[column], uses[column] > 0 ? (SPREAD * used) / decisions / uses[column] : 1);
    }
    for (let column = decisions; column < amounts.length; column++) amounts[column] = Math.abs(amounts[column]);
    return { amounts, used };
  }
}
