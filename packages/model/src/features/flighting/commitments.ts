import { leastCostOf, type Costs, type Term } from '../../formulation/least-cost.js';
import type { Horizon } from '../../horizon/horizon.js';
import { fewestAllowed, mostAllowed } from '../../horizon/period.js';
import type { Runs } from '../../milp/structure.js';
import type { Commitment } from '../kinds.js';
import type { FlightingRow } from './read-rows.js';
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

/**
 * What the cheapest bursts cost, given what being on costs in each period and which periods must be on. `on[at]` and
 * `off[at]` are the least for the periods before `at`, where a burst or a gap ends just before it.
 */
function cheapestBursts(from: FlightingRow, before: Runs['before'], costs: number[], forced: boolean[]): number {
  const count = costs.length;
  const [on, off] = [0, 0].map(() => new Array<number>(count + 1).fill(Infinity));
  const burstFrom = (start: number, soFar: number, length: number) => {
    for (let end = start; end <= count && length <= from.maxRun; soFar += costs[end++], length++) {
      if (length >= Math.max(1, from.minRun)) on[end] = Math.min(on[end], soFar);
    }
  };
  const gapFrom = (start: number, soFar: number, length: number, shortest: number) => {
    for (let end = start; end <= count && length <= from.maxGap; end++, length++) {
      if (length >= shortest || end === count) off[end] = Math.min(off[end], soFar);
      if (forced[end]) return;
    }
  };
  if (before.on) burstFrom(0, 0, before.length);
  else gapFrom(0, 0, before.length, before.followsRun ? from.minGap : 0);
  for (let start = 0; start < count; start++) {
    if (off[start] < Infinity) burstFrom(start, off[start], 0);
    if (on[start] < Infinity) gapFrom(start, on[start], 0, Math.max(1, from.minGap));
  }
  return Math.min(on[count], off[count]);
}

/** The flights that cannot stay off: by their longest gap, a burst in progress, or the minimums of their lines. */
export function flightingCommitments(horizon: Horizon, flights: Flight[]): Commitment[] {
  const { past, periods } = horizon;
  const hasMinimums = periods.some(({ bounds }) => bounds.min.some((least) => least > 0));
  return flightsIn(horizon, flights).flatMap((flight) => {
    const { from } = flight;
    const open = flight.parts.filter(({ period }) => period >= past.length);
    const before = stretchBefore(past, flight, open.length);
    const mustRun = from.maxGap < Infinity || (before.on && before.length < from.minRun);
    if (!mustRun && !hasMinimums) return [];
    const steps = open.map((part) => {
      const period = periods[part.period - past.length];
      return Array.from(linesIn(period, from, part), ([line, each]): Term => ({ period, line, each }));
    });
    const forced = steps.map((terms) => terms.some(isForced));
    if (!mustRun && !forced.includes(true)) return [];
    const [least] = rangeWhenOn(from);
    return {
      name: `the flighting "${from.name}"`,
      where: from.where(least > 0 ? 'min_on' : from.maxGap < Infinity ? 'max_gap' : 'min_run'),
      terms: steps.flat(),
      leastCost(costs) {
        const each = steps.map((terms, at) => (costs[open[at].period] ? costOfBeingOn(terms, least, costs) : 0));
        return each.some((cost) => cost > 0) ? cheapestBursts(from, before, each, forced) : 0;
      },
    };
  });
}
