// An order's tables as a page shows them, which has less room than a sheet.
import type { PaperColumn, PaperField, PaperTable, PaperValue } from '@reachplan/files/order';
import { dayRangeWriter } from './day-range';

export interface PageColumn {
  header: string;
  kind: PaperField['kind'];
  cells: string[];
  total: string;
}

/** A run of rows, under a heading that says what they share. */
export interface Band {
  heading: string | null;
  rows: number[];
}

/** Amounts have no currency sign here. The order's head names the currency. */
function valueWriter({ kind, decimals }: PaperField, locale: string): (value: PaperValue | undefined) => string {
  const days = dayRangeWriter(locale);
  const numbers = new Intl.NumberFormat(locale, {
    style: kind === 'percent' ? 'percent' : 'decimal',
    signDisplay: 'negative',
    minimumFractionDigits: kind === 'number' ? 0 : decimals,
    maximumFractionDigits: decimals,
  });
  return (value) => {
    if (typeof value === 'number') return numbers.format(value);
    return kind === 'date' && value ? days(value, value) : (value ?? '');
  };
}

function writeColumn({ header, fields, between }: PaperColumn, locale: string): PageColumn {
  const [first, second] = fields;
  const writers = fields.map((field) => valueWriter(field, locale));
  const days = dayRangeWriter(locale);
  const dayOf = ({ values }: PaperField, row: number): string | null => values[row]?.toString() ?? null;
  const cells = first.values.map((_, row) =>
    first.kind === 'date' && fields.length === 2
      ? days(dayOf(first, row), dayOf(second, row))
      : fields
          .map(({ values }, at) => writers[at](values[row]))
          .filter(Boolean)
          .join(between),
  );
  const named = fields.length === 1 && first.kind === 'date' ? first.header : header;
  return { header: named, kind: first.kind, cells, total: writers[0](first.total) };
}

function runsOf(cells: string[]): number[][] {
  const runs: number[][] = [];
  cells.forEach((cell, row) => (cell === cells[row - 1] ? runs[runs.length - 1].push(row) : runs.push([row])));
  return runs;
}

/** Where periods have several lines each, what they all share is said once, above them. */
export function layOut(table: PaperTable, locale: string): { columns: PageColumn[]; bands: Band[] } {
  const columns = table.columns.map((column) => writeColumn(column, locale));
  const periods = columns.at(0)?.cells ?? [];
  const runs = runsOf(periods);
  const shared = columns.filter(
    ({ cells }, at) =>
      table.columns[at].byPeriod && runs.every((rows) => rows.every((row) => cells[row] === cells[rows[0]])),
  );
  if (shared.length === 0 || 2 * runs.length > table.rowCount)
    return { columns, bands: [{ heading: null, rows: periods.map((_, row) => row) }] };
  const headingOf = (row: number): string =>
    [periods[row], ...shared.flatMap(({ header, cells }) => (cells[row] ? `${header}: ${cells[row]}` : []))].join(
      ' · ',
    );
  return {
    columns: columns.filter((column) => !shared.includes(column)),
    bands: runs.map((rows) => ({ heading: headingOf(rows[0]), rows })),
  };
}
