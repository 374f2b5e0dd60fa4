import { lineSpend } from '../check/figures.js';
import { groupBy } from '../group-by.js';
import { lineKey } from '../horizon/naming.js';
import { vendorOf, type Period } from '../horizon/period.js';
import { toMoney } from '../money.js';
import type { Buy, InputOptions } from '../options.js';
import { nameKey, type Tables } from '../tables/index.js';
import { lineFinder, withLinesReached } from './period-lines.js';
import { type Answer, fromScenario } from './read.js';
import { sumMoney } from './totals.js';
import type { Intended } from './types.js';

export interface ClosingRequest {
  /** Those that are being closed. The tables have them closed already. */
  periods: string[];
  planned: Intended['lines'];
  /** The vendors whose planned lines ran in the periods in which nothing is booked with them. */
  asPlanned: string[];
}

/** What one vendor's lines cost in the periods that are being closed. */
export interface VendorClosing {
  vendor: string;
  planned: number;
  booked: number;
  /** The actuals that are entered already. */
  entered: number;
  /** The booked lines that have no actuals yet. */
  fromBookings: number;
  /** The planned lines that have none, at the rate, in periods in which nothing is booked with it. Null for no lines. */
  unbooked: number | null;
}

export interface Closing {
  /** The largest first. */
  vendors: VendorClosing[];
  /** What is planned on lines that the rate card no longer has, which cannot be started. */
  offRateCard: number;
  /** The rows to put in `actuals`. They have no spend, so that the booked price applies. */
  actuals: Buy[];
}

type Figure = Exclude<keyof VendorClosing, 'vendor'>;
type Entry = { vendor: string; figure: Figure; spend: number };

function startPeriod(period: Period, lines: Intended['lines'], asPlanned: Set<string>) {
  const entered = period.actuals!;
  const entries: Entry[] = [];
  const note = (figure: Figure, line: number, spend: number) =>
    entries.push({ vendor: vendorOf(period, line), figure, spend });
  const insertions = new Float64Array(period.cost.length);
  const costOf = (line: number) => toMoney(lineSpend({ period, insertions }, line));
  const started = new Set<number>();

  entered.spend.forEach((spend, line) => spend > 0 && note('entered', line, toMoney(spend)));
  const bookedWith = new Set<string>();
  for (const [line, booking] of period.bookings) {
    if (booking.insertions === 0) continue;
    bookedWith.add(nameKey(vendorOf(period, line)));
    insertions[line] = booking.insertions;
    note('booked', line, costOf(line));
    if (entered.rows[line] >= 0) continue;
    note('fromBookings', line, costOf(line));
    started.add(line);
  }

  const find = lineFinder(period);
  const offRateCard = lines.filter((planned) => find(planned) === undefined);
  for (const planned of lines) {
    const line = find(planned);
    if (line === undefined) continue;
    note('planned', line, planned.spend);
    const vendor = nameKey(vendorOf(period, line));
    if (bookedWith.has(vendor) || entered.rows[line] >= 0) continue;
    insertions[line] = planned.insertions;
    note('unbooked', line, costOf(line));
    if (asPlanned.has(vendor)) started.add(line);
  }

  const actuals = [...withLinesReached(period, started)]
    .sort((a, b) => a - b)
    .map((line): Buy => ({
      ...lineKey(period, line),
      insertions: (started.has(line) ? insertions : entered.insertions)[line],
    }));
  return { entries, offRateCard, actuals };
}

function vendorClosing(entries: Entry[]): VendorClosing {
  const sumOf = (wanted: Figure) => sumMoney(entries, ({ figure, spend }) => (figure === wanted ? spend : 0));
  return {
    vendor: entries[0].vendor,
    planned: sumOf('planned'),
    booked: sumOf('booked'),
    entered: sumOf('entered'),
    fromBookings: sumOf('fromBookings'),
    unbooked: entries.some(({ figure }) => figure === 'unbooked') ? sumOf('unbooked') : null,
  };
}

/** How the actuals of some periods start: from what is booked, and without touching those that are entered. */
export function closingOf(tables: Tables, request: ClosingRequest, options: InputOptions = {}): Answer<Closing> {
  return fromScenario(tables, options, ({ periods }) => {
    const closing = new Set(request.periods.map(nameKey));
    const asPlanned = new Set(request.asPlanned.map(nameKey));
    const planned = groupBy(request.planned, ({ period }) => nameKey(period));
    const parts = periods
      .filter(({ name, actuals }) => actuals && closing.has(nameKey(name)))
      .map((period) => startPeriod(period, planned.get(nameKey(period.name)) ?? [], asPlanned));
    const byVendor = groupBy(
      parts.flatMap(({ entries }) => entries),
      ({ vendor }) => nameKey(vendor),
    );
    const size = ({ planned, booked, entered }: VendorClosing) => Math.max(planned, booked, entered);
    return {
      vendors: [...byVendor.values()].map(vendorClosing).sort((a, b) => size(b) - size(a)),
      offRateCard: sumMoney(
        parts.flatMap(({ offRateCard }) => offRateCard),
        ({ spend }) => spend,
      ),
      actuals: parts.flatMap(({ actuals }) => actuals),
    };
  });
}
