import { describeLine, describePeriods } from '../../horizon/naming.js';
import { mostAllowed, type Period } from '../../horizon/period.js';
import type { Reading } from '../../horizon/reading.js';
import { vendorsOf } from '../../horizon/vendors.js';
import { didYouMean } from '../../tables/index.js';
import { formatNumber, listOf, plural } from '../../words.js';

function warnOfMissingDates({ source, findings }: Reading, open: Period[]): void {
  const { bookings, vendors } = source.sheets;
  const lead = vendors.rows().find((row) => vendors.numbers('lead_days')[row] > 0);
  if (source.settings.as_of) {
    const undated = open.filter(({ start }) => !start).map((period) => describePeriods([period]));
    if (lead === undefined || undated.length === 0) return;
    const message = `Lead times count back from a period's start, so they have no effect in ${listOf(undated)}. Give the start dates in periods.`;
    return findings.warn({ ...vendors.where(lead, 'lead_days'), message });
  }
  const unset = 'The planning date (the setting as_of) is blank';
  const deadline = open
    .flatMap((period) => [...period.bookings.values()])
    .find(({ row, insertions }) => insertions > 0 && bookings.text(row, 'cancel_until'));
  if (deadline) {
    const message = `${unset}, so no deadline for cancelling counts as having passed.`;
    findings.warn({ ...bookings.where(deadline.row, 'cancel_until'), message });
  }
  if (lead === undefined) return;
  findings.warn({ ...vendors.where(lead, 'lead_days'), message: `${unset}, so lead times have no effect.` });
}

function warnOfIdleVendors({ source, findings }: Reading, periods: Period[]): void {
  const sheet = source.sheets.vendors;
  if (sheet.size === 0) return;
  const selling = vendorsOf(periods);
  for (const row of sheet.rows()) {
    const name = sheet.text(row, 'vendor');
    if (selling.idOf(name) !== undefined) continue;
    const message = `"${name}" sells nothing in rates, so this row has no effect.${didYouMean(name, selling.names)}`;
    findings.warn({ ...sheet.where(row, 'vendor'), message });
  }
}

/** A booking that can be cancelled gives way to the line's limits, which may cost a fee that nobody expected. */
function warnOfForcedCancellations({ source, findings }: Reading, open: Period[]): void {
  const forced = open.flatMap((period) =>
    [...period.bookings]
      .filter(([line, { insertions }]) => mostAllowed(period.bounds, line) < insertions)
      .map(([line, booking]) => ({ period, line, booking })),
  );
  if (forced.length === 0) return;
  const [{ period, line, booking }] = forced;
  const most = mostAllowed(period.bounds, line);
  const why = period.onSale[line % period.productCount]
    ? `its bounds allow ${most > 0 ? `only ${formatNumber(most)}` : 'none'}`
    : 'the product is not on sale then';
  const others = forced.length > 1 ? ` The same goes for ${plural(forced.length - 1, 'other booking')}.` : '';
  const message = `${describeLine(period, line)} has ${plural(booking.insertions, 'insertion')} booked, but ${why}, so every plan cancels ${formatNumber(booking.insertions - most)}.${others}`;
  findings.warn({ ...source.sheets.bookings.where(booking.row, 'insertions'), message });
}

/** Warns of bookings and vendors' terms that may not do what was meant. */
export function reviewBookings(today: Reading, periods: Period[]): void {
  const open = periods.filter(({ actuals }) => !actuals);
  warnOfMissingDates(today, open);
  warnOfIdleVendors(today, periods);
  warnOfForcedCancellations(today, open);
}
