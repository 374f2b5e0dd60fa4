import { columnsOf, nameKey, nearestName, type TableName, TABLES } from '@reachplan/model/tables';
import type { ColumnMapping } from '../../mapping/types.js';
import { headerKey, quote } from '../../values/text.js';
import { columnNamed } from '../headers.js';
import { shownText, textOf } from '../sheet.js';
import type { ColumnReport } from '../types.js';
import type { SheetColumn } from './header-row.js';
import { namesPeriod, periodFor, settleYear, splitHeader } from './months.js';
import { suggestColumn } from './suggestions.js';
import { recogniseTerms, takeBasis } from './trade-terms.js';
import type { Layout, LayoutContext } from './types.js';

/** What the mapping says of each column: by its header, or else by another way of naming it. */
function mappingsOf(columns: SheetColumn[], listed: ColumnMapping[]): (ColumnMapping | undefined)[] {
  const byKey = new Map(listed.toReversed().map((mapped) => [headerKey(mapped.header), mapped]));
  const exact = columns.map(({ header }) => byKey.get(headerKey(header)));
  return columns.map(
    ({ aliases }, at) =>
      exact[at] ??
      aliases.map((alias) => byKey.get(headerKey(alias))).find((mapped) => mapped && !exact.includes(mapped)),
  );
}

/** A new month's column means what the layout's other months mean, in the same units. */
function likeOtherMonths(header: string, listed: ColumnMapping[], periods: string[]): ColumnMapping | undefined {
  const [month, rest] = splitHeader(header);
  const period = periodFor(month, periods);
  const alike = listed.filter((other) => {
    const [otherMonth, otherRest] = splitHeader(other.header);
    return headerKey(otherRest) === headerKey(rest) && (other.period || (rest && periodFor(otherMonth, periods)));
  });
  if (!period || new Set(alike.map(({ column, scale = 1 }) => `${column} ${scale}`)).size !== 1) return undefined;
  const [{ column, scale }] = alike;
  return column ? { header, column, period, scale } : { header, column };
}

function describeColumns(
  { table, body, entry }: Layout,
  columns: SheetColumn[],
  mapped: (ColumnMapping | undefined)[],
  { mapping, knownNames }: LayoutContext,
): ColumnReport[] {
  const periods = knownNames?.period ?? [];
  // On a command line, a header's line break may be typed as \n.
  const ignored = new Set(
    mapping.ignoreColumns?.flatMap((name) => [name, name.replace(/\\[rn]/g, ' ')].map(headerKey)),
  );
  // Months that the mapping lists and the sheet lacks show that this is a later card, and not a choice of some months.
  const isLaterCard = entry.columns?.some((column) => column.period && !mapped.includes(column));
  return columns.map(({ index, header, unit }, at) => {
    const shown = body.slice(0, 50).map((row) => shownText(row, index).slice(0, 60));
    const report = { index, header, unit, unknown: false, examples: [...new Set(shown.filter(Boolean))].slice(0, 3) };
    if (mapped[at]) return { ...mapped[at], ...report };
    const column = columnNamed(table, header)?.name ?? null;
    if (column || ignored.has(headerKey(header))) return { ...report, column };
    const inherited = likeOtherMonths(header, entry.columns ?? [], periods);
    if (inherited && isLaterCard && namesPeriod(header, periods)) return { ...inherited, ...report };
    const suggestion = inherited?.column
      ? { column: inherited.column, period: inherited.period, scale: inherited.scale }
      : undefined;
    return { ...report, column, unknown: true, suggestion };
  });
}

/** Whatever keeps the fields from making whole rows of the table. */
function layoutFaults(
  { table, fields, fixed, entry }: Layout,
  expected: Set<string | null | undefined>,
): [string, string][] {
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
  if (entry.headingsAs) {
    const name = entry.headingsAs;
    if (given.has(name)) faults.push([name, `The headings cannot give ${name}, since the sheet has it already.`]);
    given.add(name);
  }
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

function unknownHeader(table: TableName, { header, suggestion }: ColumnReport): string {
  const period = suggestion?.period ? ` for the period ${quote(suggestion.period)}` : '';
  return `${quote(header)} is not a column of ${table}.${suggestion ? ` Did you mean "${suggestion.column}"${period}?` : ''}`;
}

function strayCell({ sheet, body }: Layout, index: number): { row?: number; message: string } {
  const row = body.find(({ cells }) => cells[index] !== undefined);
  const hint = sheet.delimiter === ',' ? ' A name or number with a comma in it needs quotes around it.' : '';
  return { row: row?.number, message: `${quote(textOf(row?.cells[index]))} is in a column that has no header.${hint}` };
}

/** Says which mapped headers the sheet lacks. Where it has one much like it, that is suggested in its place. */
function reportAbsent(layout: Layout, absent: ColumnMapping[], columns: ColumnReport[], context: LayoutContext): void {
  const { sheet, table, headerRow } = layout;
  const hasMonths = columns.some(({ period, suggestion }) => period ?? suggestion?.period);
  for (const { header, column, period, scale } of absent) {
    if (!column || (period ? hasMonths : columns.some((other) => other.column === column))) continue;
    const free = columns.filter((other) => other.column === null);
    const nearest = nearestName(
      header,
      free.map((other) => other.header),
    );
    const meant = free.find((other) => other.header === nearest);
    if (meant?.unknown) meant.suggestion = { column, period, scale };
    const hint = meant ? ` Did you mean ${quote(meant.header)}?` : '';
    const message = `There is no header ${quote(header)}, which is mapped to ${column}.${hint}`;
    (meant?.unknown ? context.problems : context.warnings).push({ sheet: sheet.name, table, row: headerRow, message });
  }
}

/** Fills in the layout's fields, and asks about each column that is unknown. */
export function readFields(layout: Layout, found: SheetColumn[], context: LayoutContext): ColumnReport[] {
  const { sheet, table, fixed, entry } = layout;
  const place = { sheet: sheet.name, table, row: layout.headerRow };
  const mapped = mappingsOf(found, entry.columns ?? []);
  const columns = describeColumns(layout, found, mapped, context);
  recogniseTerms(layout, columns);
  settleYear(layout, columns, context);
  reportAbsent(layout, entry.columns?.filter((column) => !mapped.includes(column)) ?? [], columns, context);
  const taken = new Set([
    ...columns
      .map((each) => each.suggestion ?? each)
      .filter(({ period }) => !period)
      .map(({ column }) => column),
    ...Object.keys(fixed),
  ]);

  columns.forEach((described, at) => {
    const { index, header, period, scale = 1, unit = '' } = described;
    const column = columnsOf(table).find(({ name }) => name === described.column);
    const question = { kind: 'column', header } as const;
    if (column) {
      layout.fields.push({ index, header, column, period: period?.trim() || undefined, scale, percent: false });
    } else if (described.column !== null) {
      const message = `The ${table} table has no column ${described.column}.`;
      context.problems.push({ ...place, column: header, message });
    } else if (described.unknown && found[at].nameless) {
      context.problems.push({ ...place, column: header, ...strayCell(layout, index), question });
    } else if (described.unknown) {
      described.suggestion ??= suggestColumn(
        table,
        found[at].month ?? header,
        taken,
        context.knownNames?.period ?? [],
        unit,
      );
      if (described.suggestion && !described.suggestion.period) taken.add(described.suggestion.column);
      context.problems.push({ ...place, column: header, message: unknownHeader(table, described), question });
    }
  });

  takeBasis(layout, columns, context);
  const expected = new Set([...columns.map(({ suggestion }) => suggestion?.column), entry.headingsAs]);
  if (context.partial) for (const { name } of TABLES[table].values) expected.add(name);
  for (const [column, message] of layoutFaults(layout, expected)) context.problems.push({ ...place, column, message });
  return columns;
}
