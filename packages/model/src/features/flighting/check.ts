import { DECIMAL_ERROR } from '../../check/figures.js';
import { addUp, hasInsertions } from '../../check/totals.js';
import type { Figures, Horizon } from '../../horizon/horizon.js';
import { describePeriods, formatQuantity } from '../../horizon/naming.js';
import type { TotalPart } from '../../horizon/slice.js';
import { TICKS } from '../../money.js';
import { formatNumber, plural, sentence } from '../../words.js';
import type { Breach, Measured, Usage } from '../kinds.js';
import { describeFlight, flightsIn, type Flight } from './read.js';
import { describeLength, LENGTHS, type LengthColumn } from './wording.js';

/** The share by which an audience may miss its limit. It leaves room for the tolerance of a row with a switch. */
const AUDIENCE_ERROR = 1e-9;

/** Periods in a row that are all on or all off, by their positions in the flight. */
interface Stretch {
  on: boolean;
  first: number;
  last: number;
}

function stretchesOf(states: boolean[]): Stretch[] {
  const stretches: Stretch[] = [];
  states.forEach((on, at) => {
    if (stretches.at(-1)?.on === on) stretches.at(-1)!.last = at;
    else stretches.push({ on, first: at, last: at });
  });
  return stretches;
}

function unitOf({ from }: Flight): number {
  return from.measure === 'spend' ? TICKS : 1;
}

function measureIn({ from }: Flight, part: TotalPart, figures: Figures[]): number {
  return addUp({ quantity: from.measure, parts: [part] }, figures);
}

function checkAmount(flight: Flight, part: TotalPart, figures: Figures[]): Breach[] {
  const { measure, minOn, maxOn, where } = flight.from;
  const [least, most] = [minOn * unitOf(flight), maxOn * unitOf(flight)];
  const error = measure === 'spend' || measure === 'insertions' ? DECIMAL_ERROR : AUDIENCE_ERROR;
  const total = measureIn(flight, part, figures);
  if (total >= least * (1 - error) && total <= most * (1 + error)) return [];
  const [column, limit, side] =
    total < least ? ['min_on', least, 'under its least'] : ['max_on', most, 'over its most'];
  const [has, off, asked] = [total, Math.abs(total - limit), limit].map((amount) => formatQuantity(measure, amount));
  const when = describePeriods([figures[part.period].period]);
  const message = `${describeFlight(flight)} has ${has} in ${when}, which is ${off} ${side} of ${asked} when on`;
  return [{ ...where(column), message: sentence(message), concerns: { quantity: measure, parts: [part] } }];
}

/** The limit that a stretch breaks, unless the closed periods alone are to blame. `closed` counts them. */
function brokenBy({ from, parts }: Flight, { on, first, last }: Stretch, closed: number): LengthColumn | null {
  const length = last - first + 1;
  if (length > (on ? from.maxRun : from.maxGap)) return last < closed ? null : on ? 'max_run' : 'max_gap';
  // A stretch that ends with the last closed period is ended by the plan.
  if (last < closed - 1) return null;
  const atEnd = last === parts.length - 1;
  if (on) return length < from.minRun && !(atEnd && first < closed) ? 'min_run' : null;
  return length < from.minGap && first > 0 && !atEnd ? 'min_gap' : null;
}

function checkFlight(flight: Flight, figures: Figures[], firstOpen: number): Breach[] {
  const { from, parts } = flight;
  const closed = Math.max(0, firstOpen - parts[0].period);
  const states = parts.map((part) => hasInsertions(from.measure, part, figures));
  const found = parts.flatMap((part, at) => (at >= closed && states[at] ? checkAmount(flight, part, figures) : []));
  for (const stretch of stretchesOf(states)) {
    const column = brokenBy(flight, stretch, closed);
    if (!column) continue;
    const concerns = { quantity: from.measure, parts: parts.slice(stretch.first, stretch.last + 1) };
    const periods = concerns.parts.map(({ period }) => figures[period].period);
    const off = periods.length - from[LENGTHS[column]];
    const lasts = `is ${stretch.on ? 'on' : 'off'} for ${plural(periods.length, 'period')} (${describePeriods(periods)})`;
    const fault = `${formatNumber(Math.abs(off))} ${off > 0 ? 'over' : 'under'} its ${describeLength(from, column)}`;
    found.push({
      ...from.where(column),
      message: sentence(`${describeFlight(flight)} ${lasts}, which is ${fault}`),
      concerns,
    });
  }
  return found;
}

export function checkFlighting(horizon: Horizon, { figures }: Measured, flights: Flight[]): Breach[] {
  return flightsIn(horizon, flights).flatMap((flight) => checkFlight(flight, figures, horizon.past.length));
}

/** How near each flight comes to its most when on. One with a longest burst holds money back whenever it reaches it. */
export function flightingUsage(horizon: Horizon, figures: Figures[], flights: Flight[]): Usage[] {
  return flightsIn(horizon, flights).flatMap((flight) => {
    const { from } = flight;
    const open = flight.parts.filter(({ period }) => period >= horizon.past.length);
    const bursts = stretchesOf(flight.parts.map((part) => hasInsertions(from.measure, part, figures)));
    const longest = Math.max(0, ...bursts.map(({ on, first, last }) => (on ? last - first + 1 : 0)));
    const heaviest = Math.max(...open.map((part) => measureIn(flight, part, figures)));
    const [total, most] = longest >= from.maxRun ? [from.maxRun, from.maxRun] : [heaviest, from.maxOn * unitOf(flight)];
    return { name: describeFlight(flight), total, most, parts: open };
  });
}
