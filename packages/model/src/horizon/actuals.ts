import { groupBy } from '../group-by.js';
import { toTicks } from '../money.js';
import { PRODUCT } from '../tables/lookup.js';
import { formatMoney, plural } from '../words.js';
import { applyDelivered } from './delivered.js';
import type { NamedLine } from './named-lines.js';
import { describeLine, describePeriods } from './naming.js';
import type { Period } from './period.js';
import { forEachLine, type Reading } from './reading.js';

/** The closed lines for which a row of `actuals` gives the spend or the audience, and the booked ones that have no row. */
type Noted = Record<'paid' | 'delivered' | 'unrecorded', NamedLine[]>;

/** Gives a period its insertions, and what they cost as booked or at the rate. */
function readInsertions(today: Reading, period: Period, noted: Noted): void {
  const { source, findings } = today;
  const counts = source.lookup('actuals', 'insertions');
  const amounts = source.lookup('actuals', 'spend');
  const audiences = source.lookup('actuals', 'delivered');
  const { cost, placements, productCount, bookings } = period;
  const insertions = new Float64Array(cost.length);
  const spend = new Float64Array(cost.length);
  const countedBy = new Int32Array(cost.length).fill(-1);
  const shown = new Set(period.shownProducts);
  let recorded = false;
  forEachLine({ ...today, period: period.index }, placements, (point, line) => {
    if (!shown.has(point[PRODUCT])) return;
    let rows = [counts.rowAt(point), amounts.rowAt(point), audiences.rowAt(point)];
    const { unplannedBy } = placements[Math.floor(line / productCount)];
    // A row with blank keys means every placement that the period offered, and none that was added afterwards.
    if (unplannedBy) rows = rows.map((row) => (unplannedBy.has(row) ? row : -1));
    const [counted, paid, seen] = rows;
    const booking = bookings.get(line);
    if (counted < 0) {
      for (const row of rows) if (row >= 0) counts.sheet.problem(row, 'insertions', 'Insertions is missing.');
      if (booking?.insertions) noted.unrecorded.push({ period, line, row: booking.row });
      return;
    }
    recorded = true;
    countedBy[line] = counted;
    insertions[line] = counts.values[counted];
    const booked = Math.min(insertions[line], booking?.insertions ?? 0);
    spend[line] = (booking?.price ?? 0) * booked + cost[line] * (insertions[line] - booked);
    if (paid >= 0) noted.paid.push({ period, line, row: paid });
    if (seen >= 0) noted.delivered.push({ period, line, row: seen });
    if (!unplannedBy || insertions[line] === 0) return;
    const unplanned = `${describeLine(period, line)} was not on that period's rate card`;
    const priced = booked === insertions[line] && source.sheets.bookings.numbers('price')[booking!.row] >= 0;
    if (paid < 0 && !priced)
      counts.sheet.problem(counted, 'spend', `${unplanned}, so it has no price there. Give its spend.`);
    else
      findings.warn({
        ...counts.sheet.where(counted),
        message: `${unplanned}, so its audience comes from today's rates.`,
      });
  });
  if (!recorded) {
    const message = `There are no actuals for ${describePeriods([period])}, which is closed, so it counts as having bought nothing.`;
    findings.warn({ table: 'actuals', message });
  }
  period.actuals = { insertions, spend, rows: countedBy, delivered: new Map() };
}

/** Shares an amount among lines by their cost at the rate, or failing that by their insertions, or else equally. */
function shareOut(amount: number, lines: NamedLine[]): number {
  const bases = [
    lines.map(({ period, line }) => period.actuals!.spend[line]),
    lines.map(({ period, line }) => period.actuals!.insertions[line]),
  ];
  const weights = bases.find((basis) => basis.some(Boolean)) ?? lines.map(() => 1);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  let [weighed, given] = [0, 0];
  lines.forEach(({ period, line }, index) => {
    // Rounding the running total, and not each share, makes the shares add up exactly.
    weighed += weights[index];
    const due = Math.round(amount * (weighed / total));
    period.actuals!.spend[line] = due - given;
    given = due;
  });
  return weights.filter(Boolean).length;
}

/** Money that was really spent must not vanish from a closed period because its row matches no placement. */
function reportUnusedRows({ source, findings }: Reading, closedPeriods: Period[]): void {
  const sheet = source.sheets.actuals;
  const ids = sheet.ids('period');
  const indices = new Set(closedPeriods.map(({ index }) => index));
  const [early, lost] = [[] as number[], [] as number[]];
  for (const row of sheet.rows()) {
    const closed = ids[row] < 0 ? indices.size > 0 : indices.has(ids[row]);
    if (!closed) early.push(row);
    else if (!sheet.used[row]) lost.push(row);
  }
  for (const row of lost) {
    const blank = Number.isNaN(sheet.numbers('insertions')[row]);
    const message =
      'This row matches no placement in rates, or names a product that the closed period did not have. For an unplanned buy, first add its placement to rates.';
    sheet.problem(row, 'insertions', blank ? 'Insertions is missing.' : message);
  }
  if (early.length === 0) return;
  const message = 'Actuals count only once their period is closed, so those of open periods are not used.';
  findings.warn({ ...sheet.where(early[0], 'period'), message });
}

function warnOfUnrecorded({ source, findings }: Reading, lines: NamedLine[]): void {
  if (lines.length === 0) return;
  const [{ period, line, row }] = lines;
  const others = lines.length > 1 ? ` The same goes for ${plural(lines.length - 1, 'other booking')}.` : '';
  const message = `${describeLine(period, line)} was booked and its period is closed, but it has no row in actuals, so it counts as not having run and costs nothing.${others}`;
  findings.warn({ ...source.sheets.bookings.where(row, 'insertions'), message });
}

/** Gives each closed period what it bought. Actuals come from today's tables, even where the rest of it is frozen. */
export function readActuals(today: Reading, closed: Period[]): void {
  const sheet = today.source.sheets.actuals;
  const noted: Noted = { paid: [], delivered: [], unrecorded: [] };
  for (const period of closed) readInsertions(today, period, noted);
  for (const [row, lines] of groupBy(noted.paid, ({ row }) => row)) {
    const amount = toTicks(sheet.numbers('spend')[row]);
    const sharing = shareOut(amount, lines);
    if (sharing < 2 || amount === 0) continue;
    const message = `This row has blank keys, so each of ${plural(sharing, 'line')} counts its insertions, and they share its spend of ${formatMoney(amount)}. Fill in the keys if it is for one line.`;
    today.findings.warn({ ...sheet.where(row, 'spend'), message });
  }
  applyDelivered(today, noted.delivered);
  warnOfUnrecorded(today, noted.unrecorded);
  reportUnusedRows(today, closed);
}
