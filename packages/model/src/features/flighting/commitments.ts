import { leastCostOf, termOf, type Costs, type Term } from '../../formulation/least-cost.js';
import type { Horizon } from '../../horizon/horizon.js';
import { fewestAllowed, mostAllowed } from '../../horizon/period.js';
import type { Commitment } from '../kinds.js';
import { cheapestSequence, type Pattern } from './patterns.js';
import { flightsIn, type Flight } from './read.js';
import { linesIn, rangeWhenOn, stretchBefore } from './runs.js';

function isForced({ period, line }: Term): boolean {
  return fewestAllowed(period.bounds, line) > 0;
}

/** A period that is on has its least weight, and at least one buy. */
function costOfBeingOn(terms: Term[], least: number, costs: Costs): number {
  let cheapestBuy = terms.some(isForced) ? 0 : Infinity;
  for (const { period, line } of terms) {
    const cost = (costs[period.index]?.[line] ?? 0) * Math.max(1, period.bounds.minIfBought[line]);
    if (mostAllowed(period.bounds, line) > 0) cheapestBuy = Math.min(cheapestBuy, cost);
  }
  return Math.max(cheapestBuy, leastCostOf(terms, least, costs));
}

/** The flights that cannot stay off: by their longest gap, a burst in progress, or the minimums of their lines. */
export function flightingCommitments(horizon: Horizon, flights: Flight[]): Commitment[] {
  const { past, periods } = horizon;
  const hasMinimums = periods.some(({ bounds }) => bounds.min.some((least) => least > 0));
  return flightsIn(horizon, flights).flatMap((flight) => {
    const { from } = flight;
    const open = flight.parts.filter(({ period }) => period >= past.length);
    const before = stretchBefore(past, flight);
    const mustRun = from.maxGap < Infinity || (before.on && before.length < from.minRun);
    if (!mustRun && !hasMinimums) return [];
    const steps = open.map((part) => {
      const period = periods[part.period - past.length];
      return Array.from(linesIn(period, from, part), ([line, each]) => termOf(period, from.measure, line, each));
    });
    const forced = steps.map((terms) => terms.some(isForced));
    if (!mustRun && !forced.includes(true)) return [];
    const [least] = rangeWhenOn(from);
    const pattern: Pattern = { ...from, first: 0, before, fixed: forced.map((on) => on || null), mustRun: false };
    return {
      name: `the flighting "${from.name}"`,
      where: from.where(least > 0 ? 'min_on' : from.maxGap < Infinity ? 'max_gap' : 'min_run'),
      terms: steps.flat(),
      leastCost(costs) {
        const each = steps.map((terms, at) => (costs[open[at].period] ? costOfBeingOn(terms, least, costs) : 0));
        return each.some((cost) => cost > 0) ? (cheapestSequence(pattern, each) ?? Infinity) : 0;
      },
    };
  });
}
