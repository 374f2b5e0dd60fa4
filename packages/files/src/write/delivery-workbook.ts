import type { Adjustment, Amount, Delivery, DeliveryLine, DeliveryTotal } from '@reachplan/model';
import { FORMATS, moneyFormat, STYLES } from './look.js';
import { titledSheet } from './plan-document.js';
import { ADJUSTMENT_LABELS } from './plan-totals.js';
import { buyingUnit, OVERLAP_NOTE, quantityOf } from './planner-terms.js';
import { type ReportColumn, ReportSheet } from './report-sheet.js';
import { dateValue } from './table-cells.js';
import { packWorkbook } from './xlsx/package.js';
import type { OutputSheet } from './xlsx/worksheet.js';

export interface DeliveryDocument {
  delivery: Delivery;
  title: string;
  /** Such as the firm, and whose actuals these are. */
  subtitle: string;
  /** An ISO 4217 code. */
  currency?: string;
}

type Measure = keyof Amount;
type Summary = { heading: string; rows: DeliveryTotal[]; unnamed: string; remark?: string };

const MEASURES = { spend: 'Spend', impressions: 'Impressions', points: 'Points' };
const POINTS_NOTE = 'Points are added as they were bought, whatever the size of their segments.';

function formatOf(measure: Measure, { currency }: DeliveryDocument): string {
  return { spend: moneyFormat(currency, FORMATS.decimal), impressions: FORMATS.whole, points: FORMATS.decimal }[
    measure
  ];
}

function summaryTable(sheet: ReportSheet, summary: Summary, measure: Measure, document: DeliveryDocument): void {
  const { total, adjustments } = document.delivery;
  const rows = summary.rows.map((row) => ({ ...row, name: row.name || summary.unnamed }));
  const labelled = adjustments.map((row) => ({ ...row, name: ADJUSTMENT_LABELS[row.name as Adjustment['kind']] }));
  const column = (
    header: string,
    value: (row: DeliveryTotal) => number | null | undefined,
    format = formatOf(measure, document),
  ): ReportColumn<DeliveryTotal> => ({ header, value, format, total: value(total) ?? null, always: true });
  sheet.heading(MEASURES[measure]);
  if (measure === 'points') sheet.line(POINTS_NOTE, STYLES.remark);
  sheet.table(
    [
      { header: summary.heading, value: ({ name }) => name, always: true },
      column('Planned to date', ({ toDate }) => toDate?.planned[measure]),
      column('Booked to date', ({ toDate }) => toDate?.booked[measure]),
      column('Actual to date', ({ toDate }) => toDate?.actual[measure]),
      measure === 'spend'
        ? column('Undelivered', ({ toDate }) => toDate?.undelivered)
        : column('Paid for', ({ toDate }) => toDate?.paidFor[measure]),
      column('Planned in all', ({ planned }) => planned[measure]),
      column('Booked in all', ({ booked }) => booked[measure]),
      column('Expected in all', ({ expected }) => expected[measure]),
    ],
    measure === 'spend' ? [...rows, ...labelled] : rows,
  );
}

function describeClosed({ periods }: Delivery): string {
  const closed = periods.filter((period) => period.closed);
  if (closed.length === 0) return 'No period is closed yet, so there are no figures to date.';
  const unplanned = closed.filter(({ planned }) => !planned).length;
  const lacking = unplanned > 0 ? ` No approved plan had ${unplanned} of them open, so nothing is planned there.` : '';
  return `To date means the closed periods: ${closed.length} of ${periods.length}, up to ${closed.at(-1)!.period}.${lacking}`;
}

function summarySheet(summary: Summary, document: DeliveryDocument): OutputSheet {
  const { delivery } = document;
  const { planned, booked, expected } = delivery.total;
  const by = `by ${summary.heading.toLowerCase()}`;
  const sheet = titledSheet(`B${by.slice(1)}`, `Delivery ${by}`, document)
    .line(describeClosed(delivery), STYLES.remark)
    .line(
      'Spend includes discount and commission, and no tax. Undelivered is the spend on audience that did not come, less the worth of any extra. Expected is the actuals, and the plan for the open periods.',
      STYLES.remark,
    );
  if (summary.remark) sheet.line(summary.remark, STYLES.remark);
  summaryTable(sheet, summary, 'spend', document);
  summaryTable(sheet, summary, 'impressions', document);
  if (planned.points + booked.points + expected.points > 0) summaryTable(sheet, summary, 'points', document);
  return sheet.finish();
}

/** It has no title or total, so that it can feed a pivot table or a ledger as it is. */
function linesSheet(document: DeliveryDocument): OutputSheet {
  const { periods, lines, hasMonths } = document.delivery;
  const byName = new Map(periods.map((period) => [period.period, period]));
  const periodOf = ({ period }: DeliveryLine) => byName.get(period)!;
  const counted = ({ unit, unitsEach }: DeliveryLine, insertions: number) => ({
    unit,
    insertions,
    units: unitsEach * insertions,
  });
  const text = (header: string, value: (line: DeliveryLine) => string): ReportColumn<DeliveryLine> => ({
    header,
    value,
    always: true,
  });
  const sides = (
    what: string,
    format: string,
    value: (amount: DeliveryLine['planned'], line: DeliveryLine) => number | null,
  ): ReportColumn<DeliveryLine>[] =>
    (['Planned', 'Booked', 'Actual'] as const).map((side) => ({
      header: `${side} ${what}`,
      value: (line) => {
        const amount = { Planned: line.planned, Booked: line.booked, Actual: line.actual }[side];
        return amount && (line.kind === 'media' || what === 'spend' ? value(amount, line) : null);
      },
      format,
      always: true,
    }));
  const money = formatOf('spend', document);
  const columns: ReportColumn<DeliveryLine>[] = [
    text('Period', ({ period }) => period),
    { header: 'Start', value: (line) => dateValue(periodOf(line).start), format: FORMATS.date, always: true },
    { header: 'End', value: (line) => dateValue(periodOf(line).end), format: FORMATS.date, always: true },
    text('Month', (line) => (hasMonths ? periodOf(line).month : '')),
    text('State', ({ actual }) => (actual ? 'Closed' : 'Open')),
    text('Kind', ({ kind }) => (kind === 'media' ? 'Media' : ADJUSTMENT_LABELS[kind])),
    text('Name', ({ name }) => name),
    text('Vendor', ({ vendor }) => vendor),
    text('Order', ({ order }) => order),
    text('Segment', ({ segment }) => segment),
    text('Medium', ({ medium }) => medium),
    text('Vehicle', ({ vehicle }) => vehicle),
    text('Slot', ({ slot }) => slot),
    text('Product', ({ product }) => product),
    text('Unit', (line) => (line.kind === 'media' ? buyingUnit(counted(line, 1)) : '')),
    ...sides('quantity', FORMATS.whole, ({ insertions }, line) =>
      quantityOf(counted(line, insertions), buyingUnit(counted(line, 1))),
    ),
    ...sides('spend', money, ({ spend }) => spend),
    ...sides('impressions', FORMATS.whole, ({ impressions }) => impressions),
    ...sides('points', FORMATS.decimal, ({ points }) => points),
    { header: 'Undelivered', value: (line) => line.actual && line.undelivered, format: money, always: true },
  ];
  return new ReportSheet('Lines').table(columns, lines).finish('list');
}

/** Planned, booked and actual for finance: three summaries, and the lines behind them. */
export function deliveryWorkbook(document: DeliveryDocument): Promise<Uint8Array> {
  const { hasMonths, hasCampaigns, campaignsOverlap, byMonth, byVendor, byCampaign } = document.delivery;
  const summaries: Summary[] = [
    { heading: hasMonths ? 'Month' : 'Period', rows: byMonth, unnamed: 'Unnamed' },
    { heading: 'Vendor', rows: byVendor, unnamed: 'Unnamed' },
    {
      heading: hasCampaigns ? 'Campaign' : 'Product',
      rows: byCampaign,
      unnamed: hasCampaigns ? 'In no campaign' : 'Unnamed',
      remark: campaignsOverlap ? `${OVERLAP_NOTE} The total counts each line once.` : undefined,
    },
  ];
  return packWorkbook([...summaries.map((summary) => summarySheet(summary, document)), linesSheet(document)], {
    title: document.title,
  });
}
