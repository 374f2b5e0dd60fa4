import { commonDivisor, largestSize } from '../../milp/arrays.js';
import type { Milp } from '../../milp/milp.js';
import { ROW_TOLERANCE } from '../feasibility.js';
import { Ranking } from '../ranking.js';

/** One side of one row, written as `sign * row <= sign * limit`. */
export interface Side {
  row: number;
  sign: 1 | -1;
}

/** A bounded knapsack with positive weights and profits. */
export interface Items {
  weight: Float64Array;
  /** In units of `profitUnit`. */
  profit: Float64Array;
  count: Float64Array;
  capacity: number;
}

export interface Knapsack extends Items {
  column: Int32Array;
  /** 1 where taking an item raises its column, and -1 where it lowers it. */
  direction: Int8Array;
  /** The columns' values when no item is taken. */
  empty: Float64Array;
  profitUnit: number;
}

/** Keeps 40 bits, so that equally good items stay tied whatever unit the objective is measured in. */
function coarse(value: number): number {
  const split = value * 8193;
  return split - (split - value);
}

/** Each column's coefficient on this side. Without a side, they are all 0. */
export function weightsOn({ columns, rows }: Milp, side: Side | null): Float64Array {
  const weights = new Float64Array(columns.cost.length);
  if (!side) return weights;
  for (let k = rows.start[side.row], end = rows.start[side.row + 1]; k < end; k++) {
    weights[rows.column[k]] = side.sign * rows.value[k];
  }
  return weights;
}

const limitOn = ({ rows }: Milp, { row, sign }: Side): number => (sign > 0 ? rows.upper[row] : -rows.lower[row]);

/**
 * The model with every row but this side left out, or null if that is no bounded knapsack. A negative capacity means
 * that nothing satisfies the side. With `whole` false, items may be split.
 */
export function knapsackOn(milp: Milp, side: Side | null, whole: boolean): Knapsack | null {
  const { cost, lower, upper, integer } = milp.columns;
  const weights = weightsOn(milp, side);
  const limit = side ? limitOn(milp, side) : 0;
  const empty = new Float64Array(cost.length);
  const column = new Int32Array(cost.length);
  let size = 0;
  let load = 0;
  let positiveRange = 0;
  for (let c = 0; c < cost.length; c++) {
    const low = whole && integer[c] ? Math.ceil(lower[c]) : lower[c];
    const high = whole && integer[c] ? Math.floor(upper[c]) : upper[c];
    const weight = weights[c];
    if (low === -Infinity || (whole && !integer[c] && weight !== 0 && low < high)) return null;
    empty[c] = cost[c] < 0 && weight <= 0 ? high : low;
    if (empty[c] === Infinity) return null;
    load += weight * empty[c];
    if (low < high && (cost[c] < 0 ? weight > 0 : weight < 0)) {
      column[size++] = c;
      if (weight > 0) positiveRange += weight * (high - low);
    }
  }

  // A column that makes room at a cost starts as high as it could ever need to be, and each item gives one back.
  const mostRoomNeeded = Math.max(0, load + positiveRange - limit);
  const weight = new Float64Array(size);
  const profit = new Float64Array(size);
  const count = new Float64Array(size);
  const direction = new Int8Array(size);
  for (let i = 0; i < size; i++) {
    const c = column[i];
    weight[i] = Math.abs(weights[c]);
    profit[i] = Math.abs(cost[c]);
    count[i] = (whole ? Math.floor(upper[c]) : upper[c]) - empty[c];
    direction[i] = weights[c] > 0 ? 1 : -1;
    if (weights[c] > 0) continue;
    count[i] = Math.min(count[i], Math.floor(mostRoomNeeded / weight[i]) + 1);
    if (count[i] === Infinity) return null;
    empty[c] += count[i];
    load -= weight[i] * count[i];
  }

  let capacity = limit - load;
  if (side && !milp.rows.exact[side.row]) {
    capacity += (whole ? 0.1 : 0.001) * ROW_TOLERANCE * Math.abs(limit);
  } else if (whole) {
    if (Math.max(Math.abs(limit), Math.abs(load), capacity) > Number.MAX_SAFE_INTEGER) return null;
    // Prices in round figures cannot spend the odd remainder of a budget, and the bound should know it.
    if (capacity > 0 && size > 0) capacity -= capacity % commonDivisor(weight);
  }
  const profitUnit = largestSize(profit) || 1;
  for (let i = 0; i < size; i++) {
    profit[i] = coarse(profit[i] / profitUnit);
    count[i] = Math.min(count[i], Math.floor(capacity / weight[i]) + (whole ? 0 : 2));
  }
  return { weight, profit, count, capacity, column, direction, empty, profitUnit };
}

/** The relaxation's optimum: the most profitable items by weight, up to the break item, which does not wholly fit. */
export interface Greedy {
  ranking: Ranking;
  /** `ranking.count` if everything fits. */
  breakAt: number;
  /** What the items before the break leave. */
  room: number;
}

export function fillGreedily({ weight, profit, count, capacity }: Items): Greedy {
  const ranking = new Ranking(weight.length);
  const size = new Float64Array(weight.length);
  for (let i = 0; i < weight.length; i++) {
    size[i] = weight[i] * count[i];
    if (count[i] > 0 && profit[i] >= 0) ranking.add(i, -profit[i] / weight[i]);
  }
  const breakAt = ranking.fill(size, capacity);
  return { ranking, breakAt, room: capacity - ranking.filled };
}

/** The sum of `perItem` over the relaxation's optimum. */
export function greedyTotal({ weight, count }: Items, greedy: Greedy, perItem: (item: number) => number): number {
  const { ranking, breakAt, room } = greedy;
  let total = 0;
  for (let p = 0; p < breakAt; p++) total += perItem(ranking.items[p]) * count[ranking.items[p]];
  if (breakAt === ranking.count) return total;
  return total + (perItem(ranking.items[breakAt]) * room) / weight[ranking.items[breakAt]];
}
