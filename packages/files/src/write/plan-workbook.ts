import type { Line } from '@reachplan/model';
import { columnsOf, groupBy, type Row, SETTINGS, TABLES } from '@reachplan/model/tables';
import { buySheetHeading, QUANTITY_HEADERS } from '../buy-sheets.js';
import { FORMATS, STYLES } from './look.js';
import { campaignsSheet } from './plan-campaigns.js';
import { changesSheet } from './plan-changes.js';
import { dealsSheet } from './plan-deals.js';
import { formatsOf, type PlanDocument, titledSheet } from './plan-document.js';
import { flowchartSheet } from './plan-flowchart.js';
import { summarySheet } from './plan-summary.js';
import { ratio } from './plan-totals.js';
import { type BuyingUnit, buyingUnit, capitalised, quantityOf } from './planner-terms.js';
import type { Fact, ReportColumn } from './report-sheet.js';
import { columnFormat, spreadsheetValue } from './table-cells.js';
import { packWorkbook } from './xlsx/package.js';
import type { OutputSheet } from './xlsx/worksheet.js';

/** A longer table is an input for the scenario's workbook, not an assumption for a reader to check. */
const MAX_ASSUMPTION_ROWS = 60;

const named = (key: keyof Line & string): ReportColumn<Line> => ({
  header: capitalised(key),
  value: (line) => line[key],
});

/** One medium's order, with nothing on it that is only the advertiser's business, such as goals. */
function buySheet(
  medium: string,
  lines: Line[],
  document: PlanDocument,
  { money, price }: ReturnType<typeof formatsOf>,
): OutputSheet {
  const periods = new Map(document.plan.periods.map((period) => [period.period, period]));
  const dated = (header: string, edge: 'start' | 'end'): ReportColumn<Line> => ({
    header,
    format: FORMATS.date,
    value: ({ period }) => {
      const date = periods.get(period)?.[edge];
      return date ? new Date(date) : null;
    },
  });
  const units = lines.every((line) => Number.isInteger(line.units)) ? FORMATS.whole : FORMATS.decimal;
  const isSized = (line: Line): boolean =>
    buyingUnit(line) === 'spots' && (line.unit !== '' || line.units !== line.insertions);
  // A price is for one insertion, which is a spot, a point or 1,000 impressions.
  const boughtIn = (unit: BuyingUnit, each: string): ReportColumn<Line>[] => [
    { header: QUANTITY_HEADERS[unit], value: (line) => quantityOf(line, unit), format: FORMATS.whole, total: 'sum' },
    {
      header: each,
      value: (line) => (buyingUnit(line) === unit ? ratio(line.spend, line.insertions) : null),
      format: price,
    },
  ];
  const columns: ReportColumn<Line>[] = [
    named('period'),
    { header: 'Status', value: ({ position }) => (position === 'actual' ? 'Already run' : '') },
    ...(['segment', 'vehicle', 'slot', 'product'] as const).map(named),
    dated('From', 'start'),
    dated('To', 'end'),
    { header: 'Unit', value: (line) => (isSized(line) ? line.unit : '') },
    {
      header: 'Units each',
      value: (line) => (isSized(line) ? ratio(line.units, line.insertions) : null),
      format: units,
    },
    ...boughtIn('spots', 'Cost each'),
    ...boughtIn('points', 'Cost per point'),
    ...boughtIn('impressions', 'Cost per thousand'),
    { ...named('spend'), format: money, total: 'sum' },
    { ...named('impressions'), format: FORMATS.whole, total: 'sum' },
  ];
  return titledSheet(medium ? `Buy ${medium}` : 'Buy sheet', buySheetHeading(medium), document)
    .line('Costs are after discount and include commission.', STYLES.remark)
    .table(columns, lines)
    .finish('list');
}

function assumptionsSheet(document: PlanDocument): OutputSheet {
  const { settings, moneyMoved } = document.plan;
  const unused = ['format_version', 'solver', ...(moneyMoved === null ? ['stay_within'] : [])];
  const sheet = titledSheet('Assumptions', 'Assumptions', document).heading('Settings');
  sheet.facts(
    SETTINGS.flatMap(({ name, label, type }): Fact[] => {
      const value = settings[name];
      if (value == null || unused.includes(name)) return [];
      if (typeof value === 'number') return [[label, value, type === 'fraction' ? '0.00##%' : 'General" s"']];
      if (typeof value === 'boolean') return [[label, value ? 'Yes' : 'No']];
      return [type === 'date' ? [label, new Date(value), FORMATS.date] : [label, capitalised(value.replace('_', ' '))]];
    }),
  );
  const tables = Object.values(TABLES)
    .map((table) => ({ ...table, rows: document.tables[table.name]?.rows ?? [] }))
    .filter(({ name, rows }) => name !== 'settings' && rows.length > 0);
  for (const { name, label, help, rows } of tables.filter(({ rows }) => rows.length <= MAX_ASSUMPTION_ROWS)) {
    const columns = columnsOf(name).map((column): ReportColumn<Row> => {
      const format = columnFormat(column, rows);
      return {
        header: column.label,
        value: (row) => spreadsheetValue(name, column, row),
        format: format === FORMATS.text ? undefined : format,
      };
    });
    sheet.heading(label).line(help, STYLES.remark).table(columns, rows);
  }
  const long = tables.filter(({ rows }) => rows.length > MAX_ASSUMPTION_ROWS);
  if (long.length > 0) {
    sheet.heading('Longer tables').line("These are in the scenario's own workbook.", STYLES.remark);
    sheet.facts(long.map(({ label, rows }) => [label, rows.length, '#,##0" rows"']));
  }
  return sheet.finish();
}

/** A plan that is ready to send: summary, campaigns, changes, deals, flowchart, a buy sheet for each medium, and assumptions. */
export function planWorkbook(document: PlanDocument): Promise<Uint8Array> {
  const media = [...groupBy(document.plan.lines, ({ medium }) => medium)];
  const formats = formatsOf(document);
  return packWorkbook(
    [
      summarySheet(document),
      ...(document.plan.campaigns.length > 0 ? [campaignsSheet(document)] : []),
      ...(document.plan.changes.length > 0 ? [changesSheet(document)] : []),
      ...(document.plan.deals.length > 0 ? [dealsSheet(document)] : []),
      flowchartSheet(document),
      ...media.map(([medium, lines]) => buySheet(medium, lines, document, formats)),
      assumptionsSheet(document),
    ],
    { title: document.title },
  );
}
