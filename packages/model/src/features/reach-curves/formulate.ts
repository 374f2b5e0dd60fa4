import type { Formulation, GoalModel } from '../../formulation/formulation.js';
import { Sum } from '../../formulation/sum.js';
import type { Goal } from '../../horizon/slice.js';
import { populationsOf } from './audience.js';
import { linearReach, marketsOf, windowOf, type Market } from './markets.js';
import { addReachedOften } from './often.js';
import { addReachedOnce, reachedAt } from './once.js';

/** A goal whose value is the people in these markets' shares, divided by `everyone`. */
export function goalOfMarkets(markets: Market[], shareOf: (market: Market) => Sum, everyone: number): GoalModel {
  const value = markets.reduce((sum, market) => sum.addSum(shareOf(market), market.population / everyone), new Sum());
  const parts = markets.map((market): GoalModel['parts'][number] => {
    const sum = linearReach(market);
    return [{ sum, toValue: sum === market.exponent ? reachedAt : Number }, market.population / everyone];
  });
  return { value: [[value, 1]], ceiling: parts.map(([{ sum }, scale]) => [sum, scale]), parts };
}

export function formulateReach(model: Formulation, goals: Goal[]): GoalModel[] {
  return goals.map((goal) => {
    const { frequency = 1 } = goal;
    const populations = populationsOf(goal, windowOf(model, goal));
    return goalOfMarkets(
      marketsOf(model, goal).filter(({ segment }) => populations.has(segment)),
      (market) => (frequency > 1 ? addReachedOften(model, market, frequency) : addReachedOnce(model, market)),
      [...populations.values()].reduce((sum, population) => sum + population, 0),
    );
  });
}
