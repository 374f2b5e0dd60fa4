import type { Warning } from '../tables/index.js';
import { Members } from '../tables/members.js';
import type { Sheet } from '../tables/sheet.js';

/** Names that sort as their dates do, provided that they all have the same form. */
const DATED_NAMES = [/^\d{4}-(0[1-9]|1[0-2])$/, /^\d{4}-\d\d-\d\d$/, /^\d{4}[- ]?W\d\d$/i, /^\d{4}[- ]?[QH]\d$/i];

/** For each period, text that sorts as its date does, or "" where it has none. */
function datesOf(sheet: Sheet, listed: Members): string[] {
  for (const column of ['start', 'end']) {
    const dates = listed.names.map(() => '');
    for (const row of sheet.rows()) {
      const period = listed.idOf(sheet.text(row, 'period'));
      if (period !== undefined) dates[period] ||= sheet.text(row, column);
    }
    if (dates.some(Boolean)) return dates;
  }
  const dated = DATED_NAMES.some((form) => listed.names.every((name) => form.test(name)));
  return listed.names.map((name) => (dated ? name.replace(/[- ]/g, '').toUpperCase() : ''));
}

/**
 * The periods that a table lists, in the order of its rows unless their dates say otherwise. Launches, carry-over and
 * rolled money all follow this order.
 */
export function orderPeriods(sheet: Sheet, names: string[]): { periods: Members; warning?: Warning } {
  const listed = new Members(names, true);
  const dates = datesOf(sheet, listed);
  const dated = [...dates.keys()].filter((period) => dates[period]);
  const position = dated.findIndex((period, at) => at > 0 && dates[period] < dates[dated[at - 1]]);
  if (position < 0) return { periods: listed };
  const [above, below] = [listed.names[dated[position - 1]], listed.names[dated[position]]];
  const row = sheet.rows().find((row) => sheet.text(row, 'period') === below) ?? -1;
  const clash = `${below} is listed after ${above}, but comes before it.`;
  if (dated.length < dates.length) {
    const message = `${clash} Some periods have no dates, so all are planned in the order of their rows. Reorder the rows, or date every period.`;
    return { periods: listed, warning: { ...sheet.where(row, 'period'), message } };
  }
  const inOrder = dated.sort((a, b) => Number(dates[a] > dates[b]) - Number(dates[a] < dates[b]));
  return {
    periods: new Members(
      inOrder.map((period) => listed.names[period]),
      true,
    ),
    warning: {
      ...sheet.where(row, 'period'),
      message: `${clash} The periods are planned in the order of their dates.`,
    },
  };
}
