import { findNamedLines, type NamedLine, type StrayRow } from '../../horizon/named-lines.js';
import { describeKey } from '../../horizon/naming.js';
import type { Period } from '../../horizon/period.js';
import type { Reading } from '../../horizon/reading.js';
import { toTicks } from '../../money.js';
import { readLeadTimes } from './lead-times.js';

/** Why a booking cannot be cancelled, or null if it can. */
function whyFirm({ source }: Reading, row: number): { column: string; cause: string } | null {
  const sheet = source.sheets.bookings;
  if (Number.isNaN(sheet.numbers('cancel_fee')[row])) return { column: 'cancel_fee', cause: 'cannot be cancelled' };
  const [today, deadline] = [source.settings.as_of, sheet.text(row, 'cancel_until')];
  if (!today || !deadline || today <= deadline) return null;
  return { column: 'cancel_until', cause: `could only be cancelled until ${deadline}` };
}

function book(today: Reading, { period, line, row }: NamedLine): void {
  const sheet = today.source.sheets.bookings;
  const [insertions, price, fee, paid] = ['insertions', 'price', 'cancel_fee', 'fees_paid'].map(
    (column) => sheet.numbers(column)[row],
  );
  const firm = whyFirm(today, row);
  period.bookings.set(line, {
    insertions,
    price: Number.isNaN(price) ? period.cost[line] : toTicks(price),
    fee: firm ? 0 : fee,
    feesPaid: toTicks(paid || 0),
    row,
    where: (column) => sheet.where(row, column),
  });
  if (!firm || insertions === 0) return;
  period.bounds.holds.min.set(line, { insertions, where: sheet.where(row, firm.column), cause: firm.cause });
}

/** Money that is owed must not vanish from the plan because its row matches no line. */
function refuseStray({ source }: Reading, { row, key, unknown }: StrayRow): void {
  const sheet = source.sheets.bookings;
  if (sheet.numbers('insertions')[row] === 0 && !sheet.numbers('fees_paid')[row]) return;
  if (unknown) return sheet.problem(row, unknown, source.unknown(unknown, key[unknown]));
  const message = `This booking is for ${describeKey(key)}, which is not on that period's rate card. Correct the row, or add the placement to rates.`;
  sheet.problem(row, 'insertions', message);
}

/** Gives each period its bookings, and notes which lines they and vendors' lead times hold. Both come from today's tables. */
export function readBookings(today: Reading, periods: Period[], isClosed: (period: Period) => boolean): void {
  const sheet = today.source.sheets.bookings;
  sheet.require('insertions');
  const { named, strays } = findNamedLines(today, sheet, sheet.rows(), periods);
  for (const one of named) book(today, one);
  for (const stray of strays) refuseStray(today, stray);
  for (const { bounds, bookings } of periods.filter(isClosed)) {
    // What a closed period could have reached is its goal, and no booking held it back there.
    bounds.holds.min.clear();
    for (const booking of bookings.values()) booking.fee = 0;
  }
  readLeadTimes(
    today,
    periods.filter((period) => !isClosed(period)),
  );
}
