import { headerKey } from '../values/text.js';
import type { Mapping, SheetMapping } from './types.js';

function listWith<Item>(older: Item[] = [], newer: Item[], keyOf: (item: Item) => string): Item[] {
  const replaced = new Set(newer.map(keyOf));
  return [...older.filter((item) => !replaced.has(keyOf(item))), ...newer];
}

/** An entry with an answer laid over it. Rows, columns and the like are replaced one by one. */
export function mergeEntries(entry: SheetMapping, answer: SheetMapping): SheetMapping {
  const { columns, rows, fixed, fillDown, exchangeRates } = answer;
  return {
    ...entry,
    ...Object.fromEntries(Object.entries(answer).filter(([, value]) => value !== undefined)),
    ...(columns && { columns: listWith(entry.columns, columns, ({ header }) => headerKey(header)) }),
    ...(rows && { rows: listWith(entry.rows, rows, ({ row, to = row }) => `${row}-${to}`) }),
    ...(fixed && { fixed: { ...entry.fixed, ...fixed } }),
    ...(fillDown && { fillDown: { ...entry.fillDown, ...fillDown } }),
    ...(exchangeRates && { exchangeRates: { ...entry.exchangeRates, ...exchangeRates } }),
  };
}

/** The mapping with an answer for one sheet. */
export function withAnswer(mapping: Mapping, sheet: string, answer: SheetMapping): Mapping {
  const entries = mapping.sheets ?? [];
  const own = entries.find((entry) => entry.sheet === sheet);
  return { ...mapping, sheets: [mergeEntries(own ?? { sheet }, answer), ...entries.filter((entry) => entry !== own)] };
}

/** A saved mapping, ready for another file: without the answers that held only for the file that it was made from. */
export function forReuse(saved: Mapping): Mapping {
  const forgotten = { exchangeRates: undefined, mergedAmounts: undefined };
  return { ...saved, ...forgotten, sheets: saved.sheets?.map((entry) => ({ ...entry, ...forgotten, year: 'ask' })) };
}
