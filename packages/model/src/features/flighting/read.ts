import type { Horizon } from '../../horizon/horizon.js';
import { describePeriods } from '../../horizon/naming.js';
import type { Period } from '../../horizon/period.js';
import type { Reading } from '../../horizon/reading.js';
import { periodsIn } from '../../horizon/sites.js';
import type { Allowance } from '../../horizon/size-limits.js';
import type { SliceTotal, TotalPart } from '../../horizon/slice.js';
import { splitSlice } from '../../horizon/split-slice.js';
import { warnOfUncountedGrps } from '../../horizon/uncounted.js';
import { PRODUCT } from '../../tables/lookup.js';
import { plural } from '../../words.js';
import type { Readings } from '../kinds.js';
import { needsSchedule, readRows, type FlightingRow } from './read-rows.js';

const TERMS: Allowance = {
  times: 10,
  table: 'flighting',
  what: 'lines counted by flighting (rows × the lines that each covers)',
};
const STEPS: Allowance = {
  times: 1,
  table: 'flighting',
  what: 'periods of flighting (rows × the values of their "per" × periods)',
};

/** One value of a row's `per`, over periods that follow one another. At least one of them is open. */
export interface Flight {
  from: FlightingRow;
  /** The values of the `per`, such as "Motor, North". */
  scope: string;
  /** One for each period, closed ones included. It has no items where nothing is on offer. */
  parts: TotalPart[];
  /** Whether its products' sale dates leave out some of the row's periods. */
  shortened: boolean;
}

/** The stretches of these periods in which some product of the total is on sale. */
function stretchesOnSale({ filter, per }: FlightingRow, { ids }: SliceTotal, covered: Period[]): Period[][] {
  const own = per.includes(PRODUCT) ? new Set([Number(ids[per.indexOf(PRODUCT)])]) : filter[PRODUCT];
  const stretches: Period[][] = [];
  for (const period of covered) {
    if (!(own ? [...own].some((product) => period.onSale[product]) : period.onSale.includes(true))) continue;
    if (stretches.at(-1)?.at(-1)?.index !== period.index - 1) stretches.push([]);
    stretches.at(-1)!.push(period);
  }
  return stretches;
}

function expand({ source, sizes }: Reading, from: FlightingRow, periods: Period[]): Flight[] {
  const covered = periodsIn(from.filter, periods.length).map((index) => periods[index]);
  const totals = splitSlice(from, covered, {
    total: () => sizes.count(STEPS, covered.length),
    terms(sites, products) {
      sizes.count(TERMS, Math.max(1, sites) * products);
      if (sites > 0) source.sheets.flighting.used[from.row] = 1;
    },
  });
  return totals.flatMap((total) => {
    const byPeriod = new Map(total.parts.map((part) => [part.period, part]));
    return (total.onSale ? stretchesOnSale(from, total, covered) : [])
      .filter((stretch) => stretch.some(({ actuals }) => !actuals))
      .map((stretch) => ({
        from,
        scope: total.scope,
        parts: stretch.map(({ index }) => byPeriod.get(index) ?? { period: index, items: [] }),
        shortened: stretch.length < covered.length,
      }));
  });
}

function review(reading: Reading, from: FlightingRow, flights: Flight[], periods: Period[]): void {
  const warn = (column: string | undefined, message: string) =>
    reading.findings.warn({ ...from.where(column), message });
  if (!needsSchedule(from) && from.maxOn === Infinity) {
    return warn(undefined, `The flighting "${from.name}" sets no limit, so it has no effect.`);
  }
  if (flights.length === 0 && reading.source.sheets.flighting.used[from.row]) {
    warn(undefined, `The flighting "${from.name}" has no product on sale in an open period, so it has no effect.`);
  }
  if (from.measure === 'grps' && (from.minOn > 0 || from.maxOn < Infinity)) {
    const parts = flights.flatMap(({ parts }) => parts);
    warnOfUncountedGrps(reading, periods, parts, from.where('measure'));
  }
  const short = flights.find(({ parts }) => parts.length < from.minRun);
  if (!short) return;
  const when = describePeriods(short.parts.map(({ period }) => periods[period]));
  warn(
    'min_run',
    `A burst of ${plural(from.minRun, 'period')} does not fit in ${when}, so ${describeFlight(short)} can start none.`,
  );
}

export function readFlighting({ today }: Readings, periods: Period[]): Flight[] {
  return readRows(today).flatMap((from) => {
    const flights = expand(today, from, periods);
    review(today, from, flights, periods);
    return flights;
  });
}

/** Flighting joins periods, so it holds only where they are planned together. */
export function flightsIn({ joint }: Horizon, flights: Flight[]): Flight[] {
  return joint ? flights : [];
}

export function describeFlight({ from, scope }: Flight): string {
  return `the flighting "${from.name}"${scope && ` (${scope})`}`;
}
