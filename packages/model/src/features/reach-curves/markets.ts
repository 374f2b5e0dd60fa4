import type { Formulation } from '../../formulation/formulation.js';
import { LineTotal } from '../../formulation/line-total.js';
import { Sum } from '../../formulation/sum.js';
import { affordable } from '../../formulation/totals.js';
import type { ReachCurve } from '../../horizon/curves.js';
import { mostAllowed, type Period } from '../../horizon/period.js';
import { periodsIn, sitesSeen } from '../../horizon/sites.js';
import type { Goal } from '../../horizon/slice.js';
import { formatName } from '../../words.js';
import { curvesOf } from './audience.js';

/** At this exponent, everyone has been reached as far as the arithmetic can tell. */
const SATURATED = 36;

/** One goal in one segment. */
export interface Market {
  name: () => string;
  segment: number;
  population: number;
  /** Each channel's exposures for each person. */
  channels: Map<ReachCurve, LineTotal>;
  /** For 1+: minus the log of the share that the lines with no curve never reach, which is linear. */
  exponent: Sum;
  /** For 2+ and above: the insertions of the lines with no curve, by the chance that one reaches a person. */
  counts: Map<number, LineTotal>;
  /** The exponent and the channels together cannot pass this. */
  most: number;
  /** The period and contact at which it first has an audience. */
  first: [number, number];
}

export function windowOf(model: Formulation, { filter }: Goal): Period[] {
  const { past, periods } = model.horizon;
  return periodsIn(filter, past.length + periods.length).map(
    (index) => model.columnsIn(index)?.period ?? past[index].period,
  );
}

export function marketsOf(model: Formulation, goal: Goal): Market[] {
  const { name, filter, product, frequency = 1 } = goal;
  const { past } = model.horizon;
  const window = windowOf(model, goal);
  const curves = curvesOf(window);
  const markets = new Map<number, Market>();
  const totalOf = <Key>(totals: Map<Key, LineTotal>, key: Key) =>
    totals.get(key) ?? totals.set(key, new LineTotal(model)).get(key)!;
  for (const period of window) {
    const { index, audiences, bounds, productCount, dimensions } = period;
    const columns = model.columnsIn(index);
    for (const site of sitesSeen(period).matching(filter)) {
      const delivery = audiences.deliveries[site];
      const { placement, segment } = delivery;
      const [contact, line] = [site * productCount + product, placement * productCount + product];
      const population = window[0].populations?.[segment * productCount + product];
      if (placement < 0 || !population || audiences.customers[contact] === 0) continue;
      if (!markets.has(segment)) {
        markets.set(segment, {
          name: () => [name, formatName('segment', dimensions.segment.names[segment])].filter(Boolean).join(', '),
          segment,
          population,
          channels: new Map(),
          exponent: new Sum(),
          counts: new Map(),
          most: 0,
          first: [index, contact],
        });
      }
      const market = markets.get(segment)!;
      const curve = curves?.whereSeen(delivery, product);
      const share = audiences.customers[contact] / population;
      const each = curve ? share : Math.min(SATURATED, -Math.log1p(-Math.min(1, share)));
      if (curve) totalOf(market.channels, curve).add(period, line, each);
      else if (frequency > 1) totalOf(market.counts, Math.min(1, share)).add(period, line, 1);
      else if (columns) columns.addEach(market.exponent, line, each);
      else market.exponent.constant += each * past[index].insertions[line];
      const most = Math.min(mostAllowed(bounds, line), affordable(model.horizon, period, line) + 1);
      market.most += each * (columns ? most : past[index].insertions[line]);
    }
  }
  return [...markets.values()];
}

/** A linear measure that is never below a market's share reached, and that never rises more slowly. */
export function linearReach({ exponent, channels, counts }: Market): Sum {
  if (channels.size === 0 && counts.size === 0) return exponent;
  const sum = new Sum().addSum(exponent);
  for (const total of channels.values()) sum.addSum(total.sum);
  for (const [chance, total] of counts) sum.addSum(total.sum, chance);
  return sum;
}
