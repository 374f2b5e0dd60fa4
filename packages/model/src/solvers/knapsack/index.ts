import { activitiesAt, objectiveAt } from '../../milp/matrix.js';
import type { Milp, Relaxation } from '../../milp/milp.js';
import type { Search } from '../search.js';
import { expandCore } from './expand.js';
import { fillGreedily, knapsackOn, weightsOn, type Greedy, type Knapsack, type Side } from './items.js';

/** In states visited, of which a second sees about 50 million. */
const MOST_WORK = 150_000_000;
const WORK_ON_THE_OFF_CHANCE = 50_000;

/** The longest side that the objective pushes against: the budget when buying reach, or a target when saving money. */
function mainSide({ columns: { cost, lower, upper }, rows }: Milp): Side | null {
  if (rows.lower.length === 1 && rows.lower[0] === -Infinity && rows.upper[0] < Infinity) return { row: 0, sign: 1 };
  let main: Side | null = null;
  let longest = -1;
  for (let row = 0; row < rows.lower.length; row++) {
    const length = rows.start[row + 1] - rows.start[row];
    if (length <= longest) continue;
    let activity = 0;
    for (let k = rows.start[row]; k < rows.start[row + 1]; k++) {
      const c = rows.column[k];
      if (rows.value[k] !== 0) activity += rows.value[k] * (cost[c] < 0 ? upper[c] : lower[c]);
    }
    if (activity > rows.upper[row]) main = { row, sign: 1 };
    else if (activity < rows.lower[row]) main = { row, sign: -1 };
    else continue;
    longest = length;
  }
  return main;
}

function greedyPoint(
  { empty, column, direction, count }: Knapsack,
  { ranking, breakAt }: Greedy,
  breakCopies: number,
): Float64Array {
  const point = empty.slice();
  for (let position = 0; position <= breakAt && position < ranking.count; position++) {
    const item = ranking.items[position];
    point[column[item]] += direction[item] * (position < breakAt ? count[item] : breakCopies);
  }
  return point;
}

/** With fractions allowed. Undefined if the model is not a knapsack, and null if it is infeasible. */
export function relaxKnapsack(milp: Milp): Relaxation | null | undefined {
  const side = mainSide(milp);
  const knapsack = knapsackOn(milp, side, false);
  if (!knapsack) return undefined;
  if (knapsack.capacity < 0) return null;
  const greedy = fillGreedily(knapsack);
  const { cost } = milp.columns;
  const item = greedy.breakAt < greedy.ranking.count ? greedy.ranking.items[greedy.breakAt] : -1;
  const values = greedyPoint(knapsack, greedy, item < 0 ? 0 : greedy.room / knapsack.weight[item]);
  const rate = item < 0 ? 0 : Math.abs(cost[knapsack.column[item]]) / knapsack.weight[item];
  const breaksOtherSide = (activity: number, row: number): boolean =>
    (activity > milp.rows.upper[row] && !(row === side?.row && side.sign > 0)) ||
    (activity < milp.rows.lower[row] && !(row === side?.row && side.sign < 0));
  if (activitiesAt(milp, values).some(breaksOtherSide)) return undefined;
  const rowDuals = new Float64Array(milp.rows.lower.length);
  if (side && rate > 0) rowDuals[side.row] = -side.sign * rate;
  const reducedCosts = weightsOn(milp, side).map((weight, c) => cost[c] + rate * weight);
  if (item >= 0) reducedCosts[knapsack.column[item]] = 0;
  return { objective: objectiveAt(milp, values), values, rowDuals, reducedCosts };
}

/**
 * Solves the model on its main side alone. That always gives a bound, and settles the search if the other rows happen
 * to hold.
 */
export function searchKnapsack(search: Search): void {
  const { milp, options } = search;
  const side = mainSide(milp);
  const knapsack = knapsackOn(milp, side, true);
  if (!knapsack) return;
  search.method = 'knapsack';
  if (knapsack.capacity < 0) return search.raise(Infinity);

  const { column, direction, weight, profitUnit } = knapsack;
  const greedy = fillGreedily(knapsack);
  const allFit = greedy.breakAt === greedy.ranking.count;
  const breakCopies = allFit ? 0 : Math.floor(greedy.room / weight[greedy.ranking.items[greedy.breakAt]]);
  const point = greedyPoint(knapsack, greedy, breakCopies);
  const base = objectiveAt(milp, point);
  if (allFit) {
    search.offer(point);
    return search.raise(base);
  }

  // Where other rows are likely to spoil the answer, it is not worth much work.
  const promising = milp.rows.lower.length === 1 || base >= search.objective || search.offer(point);
  const known = search.objective;
  const { changes, unproven } = expandCore(knapsack, greedy, breakCopies, {
    threshold(profit, finest) {
      const best = Math.max(profit * profitUnit, base - known);
      // The margin keeps the rounding of profits from reopening a closed gap.
      return (best + 0.9 * search.allowance(base - best, finest ? 0 : options.gap)) / profitUnit;
    },
    mostWork: promising ? MOST_WORK : WORK_ON_THE_OFF_CHANCE,
    deadline: options.deadline,
  });
  for (const { item, copies } of changes) point[column[item]] += direction[item] * copies;
  search.offer(point);
  search.raise(objectiveAt(milp, point) - unproven * profitUnit);
}
