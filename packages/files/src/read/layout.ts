import {
  type ColumnDefinition,
  columnsOf,
  didYouMean,
  nameKey,
  TABLE_NAMES,
  type TableName,
  TABLES,
} from '@reachplan/model/tables';
import type { Conventions, Mapping, SheetMapping } from '../mapping.js';
import { headerKey, quote } from '../values/text.js';
import {
  columnNamed,
  isAnyHeader,
  isPercentHeader,
  tableNamed,
  tableWithHeaders,
  withoutExtension,
} from './headers.js';
import { columnLetters, distinctTexts, type RawRow, type Sheet, textOf } from './sheet.js';
import { suggestColumn } from './suggestions.js';
import type { ColumnReport, Findings, SheetReport } from './types.js';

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

/** The sheets of help that exported workbooks carry. */
export const GUIDE_SHEETS = { help: 'Read me', names: 'Names' };
const HEADER_SEARCH_ROWS = 100;
const PREVIEW = { rows: 30, columns: 30, characters: 60 };

const mappedKeys = (entry?: SheetMapping): Set<string> =>
  new Set(entry?.columns?.map(({ header }) => headerKey(header)));
const countIn = (row: RawRow, test: (text: string) => boolean): number => [...distinctTexts(row)].filter(test).length;

/** Next year's rate card has another name and perhaps other months, but most of the same headers. */
function entryFor(sheet: Sheet, { mapping, sheets }: LayoutContext): SheetMapping | undefined {
  const names = (entry: SheetMapping, { name }: Sheet): boolean =>
    entry.sheet !== undefined && nameKey(withoutExtension(entry.sheet)) === nameKey(withoutExtension(name));
  const entries = mapping.sheets ?? [];
  const named = entries.find((entry) => names(entry, sheet));
  if (named) return named;
  return entries.find((entry) => {
    if (entry.sheet === undefined && sheets.length === 1) return true;
    if (sheets.some((other) => names(entry, other))) return false;
    if (![undefined, entry.table].includes(tableNamed(sheet.name))) return false;
    const keys = mappedKeys({ columns: entry.columns?.filter(({ period }) => !period) });
    const top = sheet.rows.slice(0, HEADER_SEARCH_ROWS);
    return top.some((row) => countIn(row, (text) => keys.has(headerKey(text))) > keys.size / 2);
  });
}

/** The position of the row with the most known headers, or else of the first row that is about as wide as any. */
function findHeader({ rows }: Sheet, table: TableName | undefined, entry?: SheetMapping): number {
  const keys = mappedKeys(entry);
  const isKnown = (text: string): boolean =>
    keys.has(headerKey(text)) || (table ? columnNamed(table, text) !== undefined : isAnyHeader(text));
  const top = rows.slice(0, HEADER_SEARCH_ROWS);
  const known = top.map((row) => countIn(row, isKnown));
  const most = Math.max(...known);
  // A saved row number gives way if the vendor has since moved the headers that were mapped.
  const stated = rows.findIndex(({ number }) => number === entry?.headerRow);
  if (stated >= 0 && (keys.size === 0 || countIn(rows[stated], isKnown) * 2 >= most)) return stated;

  const widths = top.map((row) => distinctTexts(row).size);
  const widest = Math.max(...widths);
  const best = known.indexOf(most);
  if (most > 1 || (most === 1 && widths[best] * 2 >= widest)) return best;
  return widths.findIndex((width) => width >= 0.75 * widest);
}

/** Every column that has a header or holds anything, under a name that no other has. */
function headersOf({ rows }: Sheet, position: number): Map<number, string> {
  const used = new Set<number>();
  for (let at = position; at < rows.length; at++) {
    const { cells } = rows[at];
    for (let index = 0; index < cells.length; index++) if (cells[index] !== undefined) used.add(index);
  }
  const texts = Array.from(rows[position].cells, (cell) => textOf(cell).slice(0, 200));
  const keys = texts.map(headerKey);
  const upper = position > 0 && distinctTexts(rows[position - 1]).size > 1 ? rows[position - 1].cells : [];
  const headers = new Map<number, string>();
  const seen = new Set<string>();
  for (const index of [...used].sort((a, b) => a - b)) {
    let header = texts[index] || `Column ${columnLetters(index)}`;
    if (texts[index] && keys.indexOf(keys[index]) !== keys.lastIndexOf(keys[index])) {
      // "Rate" under each month's name.
      const above = upper.slice(0, index + 1).findLast((cell) => cell !== undefined);
      if (above !== undefined) header = `${textOf(above).slice(0, 200)} / ${header}`;
    }
    if (seen.has(headerKey(header))) header = `${header} (column ${columnLetters(index)})`;
    seen.add(headerKey(header));
    headers.set(index, header);
  }
  return headers;
}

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

/** Works out which table a sheet holds, where its header is and what each column means. */
export function layOut(sheet: Sheet, context: LayoutContext): { report: SheetReport; layout?: Layout } {
  const entry = entryFor(sheet, context);
  const table = chooseTable(sheet, entry, context);
  const preview = Array.from({ length: Math.min(PREVIEW.rows, sheet.rows.at(-1)?.number ?? 0) }, (): string[] => []);
  for (const { number, cells } of sheet.rows.slice(0, PREVIEW.rows)) {
    preview[number - 1]?.push(
      ...Array.from(cells.slice(0, PREVIEW.columns), (cell) => textOf(cell).slice(0, PREVIEW.characters)),
    );
  }
  const fixed = Object.fromEntries(Object.entries(entry?.fixed ?? {}).filter(([, value]) => value?.trim()));
  const report: SheetReport = { name: sheet.name, table: null, headerRow: null, columns: [], fixed, preview };
  if (!table) return { report };
  if (sheet.rows.length === 0) {
    context.warnings.push({ sheet: sheet.name, table, message: 'It is empty, so it was not read.' });
    return { report };
  }

  const position = findHeader(sheet, table, entry);
  const headerRow = sheet.rows[position];
  const place = { sheet: sheet.name, table, row: headerRow.number };
  const titles = JSON.stringify(headerRow.cells);
  // Printed reports repeat their header on each page.
  const body = sheet.rows
    .slice(position + 1)
    .filter(
      ({ cells }) => cells.length < 2 || cells.at(-1) !== headerRow.cells.at(-1) || JSON.stringify(cells) !== titles,
    );
  const { decimal = context.mapping.decimal, dateOrder = context.mapping.dateOrder } = entry ?? {};
  const layout: Layout = { sheet, table, fields: [], fixed, body, decimal, dateOrder };

  const headers = [...headersOf(sheet, position)];
  const columns = headers.map(([, header]) => describeColumn(table, header, entry, context.mapping));
  const taken = new Set([
    ...columns.filter(({ period }) => !period).map(({ column }) => column),
    ...Object.keys(fixed),
  ]);
  headers.forEach(([index, header], at) => {
    const described = columns[at];
    const examples = body.slice(0, 50).map(({ cells }) => textOf(cells[index]).slice(0, PREVIEW.characters));
    described.examples = [...new Set(examples.filter(Boolean))].slice(0, 3);
    const column = columnsOf(table).find(({ name }) => name === described.column);
    if (column) {
      const { period, scale } = described;
      const percent = scale === undefined && isPercentHeader(header);
      layout.fields.push({ index, header, column, period: period?.trim() || undefined, scale: scale ?? 1, percent });
    } else if (described.column !== null) {
      context.problems.push({
        ...place,
        column: header,
        message: `The ${table} table has no column ${described.column}.`,
      });
    } else if (described.unknown && headerRow.cells[index] === undefined) {
      const { number, cells } = body.find((row) => row.cells[index] !== undefined) ?? headerRow;
      const hint = sheet.delimiter === ',' ? ' A name or number with a comma in it needs quotes around it.' : '';
      const message = `${quote(textOf(cells[index]))} is in a column that has no header.${hint}`;
      context.problems.push({ ...place, row: number, column: header, message, question: { kind: 'column', header } });
    } else if (described.unknown) {
      const suggestion = (described.suggestion = suggestColumn(table, header, taken, context.periods));
      if (suggestion && !suggestion.period) taken.add(suggestion.column);
      const hint = suggestion
        ? ` Did you mean "${suggestion.column}"${suggestion.period ? ` for the period ${quote(suggestion.period)}` : ''}?`
        : '';
      const message = `${quote(header)} is not a column of ${table}.${hint}`;
      context.problems.push({ ...place, column: header, message, question: { kind: 'column', header } });
    }
  });
  const expected = new Set(columns.map(({ suggestion }) => suggestion?.column));
  if (context.partial) for (const { name } of TABLES[table].values) expected.add(name);
  for (const [column, message] of layoutFaults(layout, expected)) context.problems.push({ ...place, column, message });
  return { report: { ...report, table, headerRow: headerRow.number, columns, decimal, dateOrder }, layout };
}
