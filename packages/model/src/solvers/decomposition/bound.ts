import type { Prices } from './prices.js';

const HELPER_ROUNDS = 500;
/** A helper column with no limit may have this much reduced cost from rounding, as a share of its terms' sizes. */
const ROUNDING = 1e-9;

/** The least that a helper column can add at these prices. */
function leastOfHelper(prices: Prices, column: number): number {
  const { start, row, value, cost, lower, upper } = prices.problem;
  const reduced = prices.reducedCost(column);
  const limit = reduced > 0 ? lower[column] : upper[column];
  if (Number.isFinite(limit)) return reduced * limit;
  let size = Math.abs(cost[column]);
  for (let entry = start[column]; entry < start[column + 1]; entry++) {
    size += Math.abs(prices.price[row[entry]] * value[entry]);
  }
  return Math.abs(reduced) <= ROUNDING * size ? -Math.abs(reduced * prices.values[column]) : -Infinity;
}

/**
 * Lagrange's bound, but for the blocks: add each block's least priced cost, and no solution's objective is below the
 * sum. Each pool is replaced by its tangent, so there is no bound if one that has a price is not concave.
 */
export function boundWithoutBlocks(prices: Prices): number {
  const { offset, helpers, pools, constants, rowLower, rowUpper } = prices.problem;
  const { price, activity, values } = prices;
  for (let round = 0; round < HELPER_ROUNDS && prices.settleHelpers(); round++);
  let bound = offset;
  for (let row = 0; row < prices.ranged; row++) {
    if (price[row] !== 0) bound -= price[row] * (price[row] > 0 ? rowUpper : rowLower)[row];
  }
  for (const column of helpers) bound += leastOfHelper(prices, column);
  pools.forEach(({ curve, row }, pool) => {
    prices.pricePool(pool);
    const worth = prices.worthOf(curve.column);
    bound -= worth > 0 && !curve.concave ? Infinity : worth * values[curve.column];
    for (let total = row; total < row + curve.totals.length; total++) {
      bound -= price[total] * (activity[total] - constants[total]);
    }
  });
  return bound;
}
