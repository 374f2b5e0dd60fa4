import { describePeriods } from '../../horizon/naming.js';
import type { Period } from '../../horizon/period.js';
import type { Reading } from '../../horizon/reading.js';
import { nameKey } from '../../tables/index.js';
import type { Sheet } from '../../tables/sheet.js';
import { plural } from '../../words.js';

const DAY = 86_400_000;

/** Each vendor's row, by its `nameKey`. */
function rowsByVendor(sheet: Sheet): Map<string, number> {
  const rows = new Map<string, number>();
  for (const row of sheet.rows()) {
    const name = sheet.text(row, 'vendor');
    const twin = rows.get(nameKey(name));
    if (twin === undefined) rows.set(nameKey(name), row);
    else {
      const both = `Rows ${sheet.rowNumber(twin)} and ${sheet.rowNumber(row)} of vendors`;
      sheet.problem(row, 'vendor', `${both} are both for ${name}. Make them one row.`);
    }
  }
  return rows;
}

/** Holds a line to what is booked where its period starts too soon for its vendor to take more. */
export function readLeadTimes({ source }: Reading, open: Period[]): void {
  const sheet = source.sheets.vendors;
  const rows = rowsByVendor(sheet);
  const leads = sheet.numbers('lead_days');
  const today = source.settings.as_of;
  if (!today) return;
  for (const period of open) {
    const { start, placements, productCount, bookings, bounds } = period;
    const daysLeft = start ? (Date.parse(start) - Date.parse(today)) / DAY : Infinity;
    if (!leads.some((days) => daysLeft < days)) continue;
    placements.forEach(({ vendor }, placement) => {
      const row = rows.get(nameKey(vendor));
      if (row === undefined || !(daysLeft < leads[row])) return;
      const where = sheet.where(row, 'lead_days');
      const cause = `${vendor} needs ${plural(leads[row], 'day')} of notice, and ${describePeriods([period])} ${daysLeft < 0 ? 'started' : 'starts'} on ${start}`;
      for (let line = placement * productCount; line < (placement + 1) * productCount; line++) {
        bounds.holds.max.set(line, { insertions: bookings.get(line)?.insertions ?? 0, where, cause });
      }
    });
  }
}
