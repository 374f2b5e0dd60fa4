import { nameKey } from '@reachplan/model/tables';
import { mergeEntries } from '../../mapping/answers.js';
import type { Mapping, SheetMapping } from '../../mapping/types.js';
import { readMonth } from '../../values/dates.js';
import { headerKey } from '../../values/text.js';
import { columnNamed, tableNamed, withoutExtension } from '../headers.js';
import type { Sheet } from '../sheet.js';
import { countIn, HEADER_SEARCH_ROWS } from './header-row.js';

export function namesSheet({ sheet }: SheetMapping, name: string): boolean {
  return sheet !== undefined && nameKey(withoutExtension(sheet)) === nameKey(withoutExtension(name));
}

/** Next year's rate card has another name and perhaps other months, but most of the same headers. */
function fits(entry: SheetMapping, sheet: Sheet, sheets: Sheet[]): boolean {
  if (entry.sheet === undefined && sheets.length === 1) return true;
  if (![undefined, entry.table].includes(tableNamed(sheet.name))) return false;
  const keys = new Set(entry.columns?.filter(({ period }) => !period).map(({ header }) => headerKey(header)));
  const top = sheet.rows.slice(0, HEADER_SEARCH_ROWS);
  const { table } = entry;
  if (entry.sheet === undefined && table && keys.size === 0) {
    return top.some((row) => countIn(row, (text) => columnNamed(table, text) !== undefined) > 1);
  }
  if (sheets.some((other) => other !== sheet && namesSheet(entry, other.name))) return false;
  return top.some((row) => countIn(row, (text) => keys.has(headerKey(text))) > keys.size / 2);
}

/** An entry made for the sheet "Jan" gave it that period. On the sheet "Apr", it must not. */
function forAnotherSheet(entry: SheetMapping, sheet: Sheet): SheetMapping {
  const { period, ...fixed } = entry.fixed ?? {};
  const [before, now] = [entry.sheet ?? '', sheet.name].map((name) => readMonth(withoutExtension(name)));
  return period && before && now ? { ...entry, fixed, sheetNameAs: 'period' } : entry;
}

/** The entries that name a sheet. Unless they give its table, they are laid over one that fits its headers. */
export function entryFor(sheet: Sheet, sheets: Sheet[], mapping: Mapping): SheetMapping {
  const { decimal, dateOrder, mergedAmounts, hidden, exchangeRates, sheets: entries = [] } = mapping;
  const named = entries.filter((entry) => namesSheet(entry, sheet.name));
  const fitting = named.some(({ table }) => table !== undefined)
    ? undefined
    : entries.find((entry) => !named.includes(entry) && fits(entry, sheet, sheets));
  const common = { decimal, dateOrder, mergedAmounts, hidden, exchangeRates };
  return [common, forAnotherSheet(fitting ?? {}, sheet), ...named.toReversed()].reduce(mergeEntries, {});
}
