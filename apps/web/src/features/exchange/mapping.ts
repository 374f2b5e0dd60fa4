import type { Mapping, SheetMapping } from '@reachplan/files/mapping';
import { readMonth } from '@reachplan/files/values';
import { nameKey } from '@reachplan/model/tables';
import type { PreviewedSheet } from './preview';

/** The entry that reads a sheet as it has just been read. */
export const entryOf = (sheet: PreviewedSheet): SheetMapping => sheet.mapping as SheetMapping;

/** The mapping with these entries in place of any that it has for their sheets. */
export function withEntries(mapping: Mapping, entries: SheetMapping[]): Mapping {
  const others = mapping.sheets?.filter((old) => !entries.some(({ sheet }) => sheet === old.sheet)) ?? [];
  return { ...mapping, sheets: [...entries, ...others] };
}

/** What to save for next time: every answer, and each sheet as it was read. */
export function layoutOf(mapping: Mapping, sheets: PreviewedSheet[]): Mapping {
  const entries = sheets.filter((sheet) => entryOf(sheet).table === null || (sheet.table && sheet.rowCounts.data > 0));
  return { ...mapping, sheets: entries.map(entryOf) };
}

function hasHeadersOf({ columns = [] }: SheetMapping, { rows }: PreviewedSheet): boolean {
  const headers = columns.filter(({ column, period }) => column && !period).map(({ header }) => nameKey(header));
  const texts = new Set(rows.flatMap(({ cells }) => cells.map(nameKey)));
  return headers.length > 0 && headers.every((header) => texts.has(header));
}

/** Whether some sheet has all the headers that a saved mapping names, months apart. */
export function fits({ sheets: entries = [] }: Mapping, sheets: PreviewedSheet[]): boolean {
  return entries.some((entry) => sheets.some((sheet) => hasHeadersOf(entry, sheet)));
}

/** The sheets that are not read, although they have the headers of one that is. */
export function sheetsLike(model: PreviewedSheet, sheets: PreviewedSheet[]): PreviewedSheet[] {
  if (!model.table || model.columns.some(({ unknown }) => unknown)) return [];
  const isOpen = (sheet: PreviewedSheet): boolean => !sheet.table && !sheet.hidden && entryOf(sheet).table !== null;
  return sheets.filter((sheet) => isOpen(sheet) && hasHeadersOf(entryOf(model), sheet));
}

/** The entry that reads a sheet as `model` is read. What the model's name stands for comes from the sheet's own name. */
export function entryLike(model: PreviewedSheet, { name }: PreviewedSheet): SheetMapping {
  const { fixed = {}, rows, headerRow, ...entry } = entryOf(model);
  const sheetNameAs =
    entry.sheetNameAs ??
    Object.keys(fixed).find(
      (column) => nameKey(fixed[column]) === nameKey(model.name) || (column === 'period' && readMonth(model.name)),
    );
  const shared = Object.entries(fixed).filter(([column]) => column !== sheetNameAs);
  return { ...entry, sheet: name, sheetNameAs, fixed: Object.fromEntries(shared) };
}
