import type { Cell, Row, Tables } from '@reachplan/model';
import { addDays } from '../../features/orders/steps.js';

const WEEK_MS = 7 * 86_400_000;

/** Moves a scenario's weeks and planning date by whole weeks, so that the first week holds 4 January, as an ISO year's does. */
export function moveToYear(tables: Tables, year: number): Tables {
  const [periods, settings] = [tables.periods?.rows ?? [], tables.settings?.rows ?? []];
  const weeks = Math.floor((Date.UTC(year, 0, 4) - Date.parse(String(periods[0].start))) / WEEK_MS);
  const moved = (date: Cell | undefined): string => addDays(String(date), 7 * weeks);
  return {
    ...tables,
    periods: { rows: periods.map((row): Row => ({ ...row, start: moved(row.start), end: moved(row.end) })) },
    settings: { rows: settings.map((row) => (row.key === 'as_of' ? { ...row, value: moved(row.value) } : row)) },
  };
}
