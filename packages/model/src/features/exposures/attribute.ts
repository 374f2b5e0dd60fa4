import { carriedOver, effective } from '../../check/figures.js';
import type { Figures } from '../../horizon/horizon.js';
import type { Attribution } from '../kinds.js';
import { reachFromOutside } from './check.js';

/** Credits each line with its own reach and the cross effects that it causes. */
export function attributeExposures(figures: Figures[], index: number): Attribution {
  const { period, insertions, ownExposures } = figures[index];
  const { productCount, effects, reach, steps, outsideReach } = period;
  const { firstDelivery, retained, carryOver } = period.audiences;
  // The total reach that one unit of each product's own reach causes.
  const influence = effects.map((_, from) => effects.reduce((sum, received) => sum + received[from], 0));
  const carried = new Float64Array(productCount);
  for (let contact = 0; contact < (carryOver?.length ?? 0); contact++) {
    carried[contact % productCount] += carriedOver(period, figures[index - 1], contact);
  }
  return {
    ofLine(line) {
      const product = line % productCount;
      const placement = (line - product) / productCount;
      const worth = effective(insertions[line], steps[line]);
      const credit = { reach: 0, retained: 0 };
      for (let delivery = firstDelivery[placement]; delivery < firstDelivery[placement + 1]; delivery++) {
        credit.reach += reach[delivery * productCount + product] * worth * influence[product];
        credit.retained += retained[delivery * productCount + product] * worth;
      }
      return credit;
    },
    ofProduct: (product) => ({
      own: ownExposures[product],
      carried: carried[product],
      cross: effects[product].reduce(
        (sum, effect, from) => (from === product ? sum : sum + effect * ownExposures[from]),
        0,
      ),
      outside: reachFromOutside(period, product),
    }),
    adjustments: outsideReach.flatMap((rivals, product): Attribution['adjustments'] => [
      ...(carried[product] > 0
        ? [{ product, kind: 'carry_over' as const, name: '', reach: carried[product] * influence[product] }]
        : []),
      ...rivals.map((rival) => ({ product, kind: 'competitor' as const, ...rival })),
    ]),
  };
}
