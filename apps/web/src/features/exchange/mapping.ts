import type { Mapping, SheetMapping } from '@reachplan/files';
import { nameKey } from '@reachplan/model/tables';
import type { Sheet } from './preview';

/** The entry that would make a sheet read as it has just been read. */
function entryOf({ name, table, headerRow, columns, fixed, decimal, dateOrder }: Sheet): SheetMapping {
  return {
    sheet: name,
    table: (table ?? undefined) as SheetMapping['table'],
    headerRow: headerRow ?? undefined,
    fixed: fixed as Record<string, string>,
    decimal: (decimal ?? undefined) as SheetMapping['decimal'],
    dateOrder: (dateOrder ?? undefined) as SheetMapping['dateOrder'],
    columns: columns
      .filter(({ unknown }) => !unknown)
      .map(({ header, column, period, scale }) => ({
        header,
        column,
        period: period ?? undefined,
        scale: scale ?? undefined,
      })),
  };
}

/** The mapping with one sheet's entry changed. */
export function withSheet(mapping: Mapping, sheet: Sheet, change: SheetMapping): Mapping {
  const others = mapping.sheets?.filter((entry) => entry.sheet !== sheet.name) ?? [];
  return { ...mapping, sheets: [{ ...entryOf(sheet), ...change }, ...others] };
}

/** Whether some sheet has a row with all the headers that a saved mapping names, months apart. */
export function fits({ sheets: entries = [] }: Mapping, sheets: Sheet[]): boolean {
  const rows = sheets.flatMap(({ preview }) => preview).map((row) => new Set(row.map(nameKey)));
  return entries.some(({ columns = [] }) => {
    const headers = columns.filter(({ column, period }) => column && !period).map(({ header }) => nameKey(header));
    return headers.length > 0 && rows.some((row) => headers.every((header) => row.has(header)));
  });
}
