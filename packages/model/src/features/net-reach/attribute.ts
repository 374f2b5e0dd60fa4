import type { Figures } from '../../horizon/horizon.js';
import type { Attribution } from '../kinds.js';
import { netReachOf, peopleReached } from './check.js';

/** Lines share the people reached in proportion to their exposures. */
export function attributeNetReach(figures: Figures[], index: number): Attribution {
  const { period, insertions } = figures[index];
  const { productCount, populations, goals, reachCurves } = period;
  const { deliveries, firstDelivery, customers } = period.audiences;
  const reached = goals.map((goal) => peopleReached(goal, figures));
  return {
    ofLine(line) {
      const product = line % productCount;
      const placement = (line - product) / productCount;
      let reach = 0;
      for (let delivery = firstDelivery[placement]; delivery < firstDelivery[placement + 1]; delivery++) {
        const { segment } = deliveries[delivery];
        const all = reached[product].get(segment);
        if (!all) continue;
        const most = reachCurves?.whereSeen(deliveries[delivery], product)
          ? Infinity
          : populations![segment * productCount + product];
        const each = Math.min(customers[delivery * productCount + product], most);
        reach += (all.people * (insertions[line] * each)) / all.exposures;
      }
      return { reach, retained: 0 };
    },
    ofProduct: (product) => ({ own: netReachOf(goals[product], figures), carried: 0, cross: 0, outside: 0 }),
    adjustments: [],
  };
}
