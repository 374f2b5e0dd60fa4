import { readDate, readMonth } from '../../values/dates.js';
import type { Layout } from '../layout/layout.js';

function firstDayOf(name: string): string | undefined {
  const month = readMonth(name);
  if (month) return month.year ? `${month.year}-${String(month.month).padStart(2, '0')}-01` : undefined;
  const date = readDate(name);
  return date?.dmy === date?.mdy ? date?.dmy : undefined;
}

/**
 * Excel turns a period typed as "2027-01" or "Jan 2027" into a date, in some sheets and not in others. This gives such
 * a cell the name that the same month or day has elsewhere.
 */
export function periodNamer(layouts: Layout[], known: string[]): (date: string, shown: string) => string {
  let byDate: Map<string | undefined, string> | undefined;
  return (date, shown) => {
    if (!byDate) {
      const names = new Set(known);
      for (const { fields, body } of layouts) {
        for (const { index } of fields.filter(({ column }) => column.dimension === 'period')) {
          for (const { cells } of body) if (typeof cells[index] === 'string') names.add(cells[index]);
        }
      }
      byDate = new Map([...names].reverse().map((name) => [firstDayOf(name), name]));
    }
    if (!byDate.has(date)) byDate.set(date, shown);
    return byDate.get(date) ?? shown;
  };
}
