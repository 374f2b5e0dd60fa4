import type { Source } from './source.js';
import { nameKey } from '../tables/index.js';

export interface Dates {
  start: string | null;
  end: string | null;
  closed: boolean;
}

/** Each period's dates and whether it is closed, in the order of the periods. */
export function readCalendar({ sheets, defined }: Source): Dates[] {
  const sheet = sheets.periods;
  const calendar = defined.period.names.map((): Dates => ({ start: null, end: null, closed: false }));
  const rows = new Map<string, number>();
  for (const row of sheet.rows()) {
    const name = sheet.text(row, 'period');
    const twin = rows.get(nameKey(name)) ?? row;
    rows.set(nameKey(name), twin);
    const column = ['start', 'end', 'closed'].find((column) => sheet.cell(twin, column) !== sheet.cell(row, column));
    if (column) {
      const both = `Rows ${sheet.rowNumber(twin)} and ${sheet.rowNumber(row)}`;
      sheet.problem(row, column, `${both} of periods both define ${name}, and disagree about ${column}. Remove one.`);
    }
    const [start, end] = [sheet.text(row, 'start') || null, sheet.text(row, 'end') || null];
    if (start && end && end < start) sheet.problem(row, 'end', `${name} ends on ${end}, before it starts on ${start}.`);
    calendar[defined.period.idOf(name)!] = { start, end, closed: sheet.cell(row, 'closed') === true };
  }
  return calendar;
}
