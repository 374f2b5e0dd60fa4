import {
  type ColumnDefinition,
  columnsOf,
  didYouMean,
  nameKey,
  TABLE_NAMES,
  type TableName,
  TABLES,
} from '@reachplan/model/tables';
import { GUIDE_SHEETS } from '../../guide-sheets.js';
import type { Conventions, Mapping, SheetMapping } from '../../mapping.js';
import { headerKey, quote } from '../../values/text.js';
import { entryFor, findHeader, headersOf } from './header-row.js';
import { columnNamed, isPercentHeader, tableNamed, tableWithHeaders, withoutExtension } from '../headers.js';
import { distinctTexts, type RawCell, type RawRow, type Sheet, textOf } from '../sheet.js';
import { suggestColumn } from './suggestions.js';
import type { ColumnReport, Findings, SheetReport } from '../types.js';

/** A column of a sheet that feeds a column of a table. */
export interface Field {
  index: number;
  header: string;
  column: ColumnDefinition;
  period?: string;
  scale: number;
  /** The header says that bare figures are percentages. */
  percent: boolean;
}

export interface Layout extends Conventions {
  sheet: Sheet;
  table: TableName;
  fields: Field[];
  fixed: Record<string, string>;
  /** The rows below the header. */
  body: RawRow[];
}

export interface LayoutContext extends Findings {
  mapping: Mapping;
  sheets: Sheet[];
  periods: string[];
  partial?: boolean;
}

const PREVIEW = { rows: 30, columns: 30, characters: 60 };

const shortText = (cell: RawCell): string => textOf(cell).slice(0, PREVIEW.characters);

function chooseTable(sheet: Sheet, entry: SheetMapping | undefined, context: LayoutContext): TableName | undefined {
  if (entry?.table === null) return undefined;
  const named = entry?.table ?? tableNamed(sheet.name);
  if (named) return named;
  const place = { sheet: sheet.name };
  const alone = context.sheets.every((other) => other === sheet || other.rows.length === 0);
  if (sheet.rows.length === 0 || (!alone && Object.values(GUIDE_SHEETS).includes(sheet.name))) return undefined;
  if (!alone) {
    const hint = didYouMean(withoutExtension(sheet.name), TABLE_NAMES);
    context.warnings.push({
      ...place,
      message: `${quote(sheet.name)} is not the name of a table, so it was not read.${hint}`,
    });
    return undefined;
  }
  const table = tableWithHeaders([...distinctTexts(sheet.rows[findHeader(sheet, undefined, entry)])]);
  if (table)
    context.warnings.push({ ...place, table, message: `Read as the ${table} table, since it has its columns.` });
  else
    context.problems.push({ ...place, message: `Which table is ${quote(sheet.name)}?`, question: { kind: 'table' } });
  return table;
}

function describeColumn(
  table: TableName,
  header: string,
  entry: SheetMapping | undefined,
  mapping: Mapping,
): ColumnReport {
  const key = headerKey(header);
  const mapped = entry?.columns?.find((column) => headerKey(column.header) === key);
  if (mapped) return { ...mapped, header, unknown: false, examples: [] };
  const column = columnNamed(table, header)?.name ?? null;
  const ignored = mapping.ignoreColumns?.some((name) => headerKey(name) === key);
  return { header, column, unknown: !column && !ignored, examples: [] };
}

/** Whatever keeps the fields from making whole rows of the table. */
function layoutFaults({ table, fields, fixed }: Layout, expected: Set<string | null | undefined>): [string, string][] {
  const faults: [string, string][] = [];
  const columns = columnsOf(table);
  for (const field of fields) {
    const { name } = field.column;
    const twin = fields.find(
      (other) =>
        other.column === field.column &&
        (!other.period || !field.period || nameKey(other.period) === nameKey(field.period)),
    );
    if (twin && twin !== field)
      faults.push([name, `${quote(twin.header)} and ${quote(field.header)} both give ${name}. Ignore one of them.`]);
    if (Object.hasOwn(fixed, name))
      faults.push([name, `${quote(field.header)} gives ${name}, which also has one value for every row.`]);
  }
  const given = new Set([...fields.map(({ column }) => column.name), ...Object.keys(fixed)]);
  if (fields.some(({ period }) => period)) {
    if (given.has('period'))
      faults.push(['period', 'The sheet has both a period column and a column for each period.']);
    given.add('period');
  }
  for (const name of given) {
    if (!columns.some((column) => column.name === name))
      faults.push([name, `The ${table} table has no column ${name}.`]);
  }
  for (const { name, required } of columns) {
    if (required && !given.has(name) && !expected.has(name)) faults.push([name, `The column ${name} is missing.`]);
  }
  return faults;
}

function cornerOf({ rows }: Sheet): string[][] {
  const corner = Array.from({ length: Math.min(PREVIEW.rows, rows.at(-1)?.number ?? 0) }, (): string[] => []);
  for (const { number, cells } of rows.slice(0, PREVIEW.rows)) {
    corner[number - 1]?.push(...Array.from(cells.slice(0, PREVIEW.columns), shortText));
  }
  return corner;
}

/** The rows below the header, without the copies of it that a printed report has on each page. */
function bodyOf({ rows }: Sheet, position: number): RawRow[] {
  const titles = rows[position].cells;
  const repeats = ({ cells }: RawRow): boolean =>
    cells.length > 1 && cells.at(-1) === titles.at(-1) && JSON.stringify(cells) === JSON.stringify(titles);
  return rows.slice(position + 1).filter((row) => !repeats(row));
}

function unknownHeader(table: TableName, { header, suggestion }: ColumnReport): string {
  const period = suggestion?.period ? ` for the period ${quote(suggestion.period)}` : '';
  return `${quote(header)} is not a column of ${table}.${suggestion ? ` Did you mean "${suggestion.column}"${period}?` : ''}`;
}

function strayCell({ sheet, body }: Layout, index: number): { row?: number; message: string } {
  const row = body.find(({ cells }) => cells[index] !== undefined);
  const hint = sheet.delimiter === ',' ? ' A name or number with a comma in it needs quotes around it.' : '';
  return { row: row?.number, message: `${quote(textOf(row?.cells[index]))} is in a column that has no header.${hint}` };
}

/** Fills in the layout's fields, and asks about each column that is unknown. */
function readColumns(
  layout: Layout,
  position: number,
  entry: SheetMapping | undefined,
  context: LayoutContext,
): ColumnReport[] {
  const { sheet, table, body, fixed } = layout;
  const headerRow = sheet.rows[position];
  const place = { sheet: sheet.name, table, row: headerRow.number };
  const headers = [...headersOf(sheet, position)];
  const columns = headers.map(([, header]) => describeColumn(table, header, entry, context.mapping));
  const taken = new Set([
    ...columns.filter(({ period }) => !period).map(({ column }) => column),
    ...Object.keys(fixed),
  ]);

  headers.forEach(([index, header], at) => {
    const described = columns[at];
    const examples = body.slice(0, 50).map(({ cells }) => shortText(cells[index]));
    described.examples = [...new Set(examples.filter(Boolean))].slice(0, 3);
    const column = columnsOf(table).find(({ name }) => name === described.column);
    const question = { kind: 'column', header } as const;
    if (column) {
      const { period, scale } = described;
      const percent = scale === undefined && isPercentHeader(header);
      layout.fields.push({ index, header, column, period: period?.trim() || undefined, scale: scale ?? 1, percent });
    } else if (described.column !== null) {
      const message = `The ${table} table has no column ${described.column}.`;
      context.problems.push({ ...place, column: header, message });
    } else if (described.unknown && headerRow.cells[index] === undefined) {
      context.problems.push({ ...place, column: header, ...strayCell(layout, index), question });
    } else if (described.unknown) {
      described.suggestion = suggestColumn(table, header, taken, context.periods);
      if (described.suggestion && !described.suggestion.period) taken.add(described.suggestion.column);
      context.problems.push({ ...place, column: header, message: unknownHeader(table, described), question });
    }
  });

  const expected = new Set(columns.map(({ suggestion }) => suggestion?.column));
  if (context.partial) for (const { name } of TABLES[table].values) expected.add(name);
  for (const [column, message] of layoutFaults(layout, expected)) context.problems.push({ ...place, column, message });
  return columns;
}

/** Works out which table a sheet holds, where its header is and what each column means. */
export function layOut(sheet: Sheet, context: LayoutContext): { report: SheetReport; layout?: Layout } {
  const entry = entryFor(sheet, context.sheets, context.mapping);
  const table = chooseTable(sheet, entry, context);
  const fixed = Object.fromEntries(Object.entries(entry?.fixed ?? {}).filter(([, value]) => value?.trim()));
  const unread = { name: sheet.name, table: null, headerRow: null, columns: [], fixed, preview: cornerOf(sheet) };
  if (!table) return { report: unread };
  if (sheet.rows.length === 0) {
    context.warnings.push({ sheet: sheet.name, table, message: 'It is empty, so it was not read.' });
    return { report: unread };
  }

  const position = findHeader(sheet, table, entry);
  const { decimal = context.mapping.decimal, dateOrder = context.mapping.dateOrder } = entry ?? {};
  const layout: Layout = { sheet, table, fields: [], fixed, body: bodyOf(sheet, position), decimal, dateOrder };
  const columns = readColumns(layout, position, entry, context);
  return { report: { ...unread, table, headerRow: sheet.rows[position].number, columns, decimal, dateOrder }, layout };
}
