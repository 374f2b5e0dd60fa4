import type { Settings } from '../tables/index.js';
import { PRODUCT, pointIn } from '../tables/lookup.js';
import { describePeriods, describeProduct } from './naming.js';
import { causeOfOneHorizon } from './one-horizon.js';
import { warnIfFilled, type PeriodReading, type Reading } from './reading.js';
import type { Goal } from './slice.js';

/** Whether the objective measures plans against goals, so that a goal with no target has to be worked out. */
export function setsGoals({ objective }: Settings): boolean {
  return objective !== 'max_reach' && objective !== 'min_cost';
}

/** Each product's goal in one period. */
export function readGoals(reading: PeriodReading, onSale: boolean[]): Goal[] {
  const { source, dimensions, period } = reading;
  const [weights, priorities, targets] = ['weight', 'priority', 'target'].map((name) => source.lookup('goals', name));
  const point = pointIn(period);
  const periods = new Set([period]);
  const goals = onSale.map((active, product): Goal => {
    point[PRODUCT] = product;
    const weight = weights.valueAt(point, 1);
    const targetRow = active ? targets.rowAt(point) : -1;
    return {
      filter: [periods, null, null, null, null, new Set([product])],
      per: [],
      measure: source.settings.reach_measure,
      product,
      name: describeProduct(dimensions, period, product),
      active,
      weight: active ? weight : 0,
      priority: priorities.valueAt(point, 1),
      target: targetRow < 0 ? null : targets.values[targetRow],
      targetAt: targets.sheet.where(targetRow, 'target'),
    };
  });
  const total = goals.reduce((sum, { weight }) => sum + weight, 0);
  point[PRODUCT] = onSale.indexOf(true);
  if (total === 0 && point[PRODUCT] >= 0 && source.settings.objective !== 'min_cost' && !causeOfOneHorizon(reading)) {
    const name = describePeriods([{ name: dimensions.period.names[period] }]);
    weights.sheet.problem(weights.rowAt(point), 'weight', `Every product's weight in ${name} is 0. Raise one.`);
  }
  for (const goal of goals) goal.weight /= total || 1;
  return goals;
}

/** Warns of the columns of a table of goals that the objective leaves without effect. */
export function reviewGoals(reading: Reading, table: 'goals' | 'campaigns'): void {
  const { objective } = reading.source.settings;
  if (objective !== 'priority') {
    warnIfFilled(reading, [table, 'priority'], 1, 'Priorities are not used, because they need objective=priority.');
  }
  if (objective === 'max_reach') {
    warnIfFilled(reading, [table, 'target'], NaN, 'Targets are shown, but objective=max_reach does not aim for them.');
  }
  if (objective === 'min_cost') {
    warnIfFilled(reading, [table, 'weight'], 1, 'Weights are not used, because objective=min_cost meets every target.');
  }
}
