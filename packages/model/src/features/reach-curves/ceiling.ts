import type { ReachCurve } from '../../horizon/curves.js';
import type { Campaign } from '../../horizon/horizon.js';
import { formatShare } from '../../horizon/naming.js';
import { mostAllowed, type Period } from '../../horizon/period.js';
import { coversPeriod, sitesSeen } from '../../horizon/sites.js';
import type { Goal } from '../../horizon/slice.js';
import type { Problem } from '../../tables/index.js';
import { formatNumber, listOf, sentence } from '../../words.js';
import { curvesOf, populationsOf } from './audience.js';

/** The share that a goal would near, at any frequency, with no end of money, and the curves that hold it there. */
function reachCeiling(goal: Goal, periods: Period[]): { share: number; curves: ReachCurve[] } {
  const { filter, product } = goal;
  const window = periods.filter((period) => coversPeriod(filter, period));
  const curves = curvesOf(window);
  const populations = populationsOf(goal, window);
  // A line with no curve can reach everyone, and stands here as `undefined`.
  const channels = new Map([...populations.keys()].map((segment) => [segment, new Set<ReachCurve | undefined>()]));
  for (const period of window) {
    const { audiences, productCount, bounds, actuals } = period;
    for (const index of sitesSeen(period).matching(filter)) {
      const delivery = audiences.deliveries[index];
      if (delivery.placement < 0 || audiences.customers[index * productCount + product] === 0) continue;
      const line = delivery.placement * productCount + product;
      if ((actuals ? actuals.insertions[line] : mostAllowed(bounds, line)) === 0) continue;
      channels.get(delivery.segment)?.add(curves?.whereSeen(delivery, product));
    }
  }
  let [people, everyone] = [0, 0];
  const holding = new Set<ReachCurve>();
  for (const [segment, population] of populations) {
    const own = [...channels.get(segment)!];
    const missed = own.reduce((share, curve) => share * (1 - (curve?.ceiling ?? 1)), 1);
    if (missed > 0) for (const curve of own) holding.add(curve!);
    people += population * (1 - missed);
    everyone += population;
  }
  return { share: people / everyone || 0, curves: [...holding] };
}

/** Says so if a campaign's target is more than its curves could ever reach. */
export function targetAboveCeiling(campaign: Campaign, periods: Period[]): Problem[] {
  const { name, measure, target, targetAt, window } = campaign;
  if (measure !== 'reach' || !target || periods[window.at(-1)!].actuals) return [];
  const { share, curves } = reachCeiling(campaign, periods);
  if (curves.length === 0 || target < share - 1e-12) return [];
  const rows = curves.map(({ ceilingRow }) => ceilingRow).sort((a, b) => a - b);
  const ceilings = rows.length > 1 ? 'ceilings in rows' : 'ceiling in row';
  const hold = `${ceilings} ${listOf(rows.map(String))} of reach_curves ${rows.length > 1 ? 'hold' : 'holds'}`;
  const short = target > share + 1e-12 ? `, which is ${formatNumber(100 * (target - share))} points short` : '';
  const message = `${name} has a target of ${formatShare(target)}, but whatever it spends, the ${hold} its reach under ${formatShare(share)}${short}. Lower the target, or add a medium`;
  return [{ ...targetAt, message: sentence(message) }];
}
