import type { Formulation, GoalModel } from '../../formulation/formulation.js';
import type { Goal } from '../../horizon/slice.js';
import { goalOfMarkets } from '../reach-curves/formulate.js';
import { marketsOf } from '../reach-curves/markets.js';
import { addReachedOnce } from '../reach-curves/once.js';

/** Σ over segments of population × the share reached at least once. */
export function formulateNetReach(model: Formulation, goals: Goal[]): GoalModel[] {
  const markets = goals.map((goal) => marketsOf(model, goal));
  // Columns follow the order of the lines, as those of the insertions do.
  const inOrder = markets.flat().sort((a, b) => a.first[0] - b.first[0] || a.first[1] - b.first[1]);
  const shares = new Map(inOrder.map((market) => [market, addReachedOnce(model, market)]));
  return markets.map((own) => goalOfMarkets(own, (market) => shares.get(market)!, 1));
}
