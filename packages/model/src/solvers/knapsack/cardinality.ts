import { fillGreedily, greedyTotal, type Items } from './items.js';

const one = (): number => 1;

/** How many items a greedy fill takes, counting the break item's fraction. */
const taken = (items: Items): number => greedyTotal(items, fillGreedily(items), one);

/**
 * A bound on the profit of any solution that beats `best`, from the number of items that it can or must hold (Martello
 * and Toth). Where profit is weight plus a constant, the plain bound is off by a fraction of an item, and this is tight.
 */
export function cardinalityBound(items: Items, best: number): number {
  const { weight, profit, count } = items;
  const most = Math.floor(taken({ ...items, profit: weight.map(one) }) + 1e-9);
  const fewest = Math.ceil(taken({ weight: profit, profit: profit.map((p) => p * p), count, capacity: best }) - 1e-9);
  const relaxed = taken(items);
  if (relaxed <= most && relaxed >= fewest) return Infinity;

  // Charge each item a price for its place. Every price gives a bound, and bisection finds the lowest.
  const [places, sign] = relaxed > most ? [most, 1] : [fewest, -1];
  let [low, high, bound] = [0, Infinity, Infinity];
  for (let step = 0; step < 50; step++) {
    const price = high === Infinity ? Math.max(1, 2 * low) : (low + high) / 2;
    const charged = { ...items, profit: profit.map((p) => p - sign * price) };
    const greedy = fillGreedily(charged);
    bound = Math.min(bound, sign * price * places + greedyTotal(charged, greedy, (i) => charged.profit[i]));
    if (bound <= best) break;
    if (sign * (greedyTotal(charged, greedy, one) - places) > 0) low = price;
    else high = price;
  }
  return bound;
}
