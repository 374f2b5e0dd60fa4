import type { FlowchartMeasure } from '@reachplan/model/flowchart';
import { groupBy, monthsOf, NamedGroups, type Span } from '@reachplan/model/tables';
import { columnLetters } from '../columns.js';
import { type OutlineRow, outlineOf, totalOf } from './flowchart-outline.js';
import { fitWidth, FORMATS, STYLES } from './look.js';
import { formatsOf, type PlanDocument } from './plan-document.js';
import { ADJUSTMENT_LABELS, addUp, isTraded, ratio } from './plan-totals.js';
import { capitalised } from './planner-terms.js';
import type { Style } from './xlsx/styles.js';
import type { OutputCell, OutputSheet, StyledCell } from './xlsx/worksheet.js';

const SHADES = ['EAF1FB', 'D0E0F6', 'AAC7EE', '7FA9E2', '2F66B8'].map((fill, step): Style => ({
  fill,
  colour: step === 4 ? 'FFFFFF' : undefined,
  rule: { side: 'bottom', colour: 'FFFFFF' },
}));
const BAND: Style = { fill: 'F3D9A4', rule: { side: 'bottom', colour: 'FFFFFF' } };
const GROUPS: Style[] = [STYLES.total, { ...STYLES.body, bold: true }];
const CLOSED: Style = { ...STYLES.header, fill: STYLES.remark.colour };
/** A quarter of weeks, in a year of 53. */
const PERIODS_ON_A_PAGE = 14;

const MEASURES: Record<FlowchartMeasure, { label: string; says: string }> = {
  spend: { label: 'Spend', says: 'Spend in each period.' },
  grps: { label: 'GRPs', says: "GRPs in each period, among all of a product's potential customers." },
  impressions: { label: 'Impressions', says: 'Impressions in each period.' },
  insertions: { label: 'In all', says: 'What is bought in each period. Different units get no total.' },
};

/** What the sheet's parts share. */
interface Layout {
  document: PlanDocument;
  measure: FlowchartMeasure;
  /** The headers of the columns before the periods: the names, perhaps the unit, the total, and perhaps the spend. */
  leading: string[];
  hasUnits: boolean;
  money: string;
  format: string;
}

/** Adding in binary leaves digits that Excel would not. */
const tidy = (value: number): number => Number(value.toPrecision(15));

function headerRows({ document: { plan }, leading }: Layout, months: Span[] | undefined): OutputCell[][] {
  const blanks = leading.map((): StyledCell => ({ value: null, style: STYLES.header }));
  const over = (closed: boolean): Style => ({ ...(closed ? CLOSED : STYLES.header), align: 'right' });
  // The totals are repeated on each printed page, where they could pass for that page's.
  const whole = { value: 'Whole plan', style: over(false) };
  const monthCells = months?.flatMap(({ name, periods }): OutputCell[] => [
    { value: name, span: periods.length, style: { ...STYLES.header, align: 'center' } },
    ...periods.slice(1).map(() => null),
  ]);
  const names = [
    ...leading.map((value, at): StyledCell => ({ value, style: at === 0 ? STYLES.header : over(false) })),
    ...plan.periods.map(({ period, closed }) => ({ value: period, style: over(closed) })),
  ];
  const dates = plan.periods.map(({ start, closed }) => ({
    value: start ? new Date(start) : null,
    style: { ...over(closed), bold: false, format: 'd mmm' },
  }));
  return [
    ...(monthCells ? [[...blanks.slice(1), whole, ...monthCells]] : []),
    names,
    ...(dates.some(({ value }) => value) ? [[...blanks, ...dates]] : []),
  ];
}

function campaignRows({ document: { plan }, leading }: Layout): OutputCell[][] {
  const positionOf = (name: string): number => plan.periods.findIndex(({ period }) => period === name);
  return plan.campaigns
    .filter(({ implicit }) => !implicit)
    .map(({ campaign, firstPeriod, lastPeriod }) => {
      const [first, last] = [positionOf(firstPeriod), positionOf(lastPeriod)];
      const band = plan.periods.map((_, at) => (at < first || at > last ? null : { value: null, style: BAND }));
      return [...leading.map((_, at) => (at === 0 ? campaign : null)), ...band];
    });
}

/** Gives each row's cells. `number` is its row in the sheet, and `firstPart` that of its first part. */
function rowWriter({ measure, leading, hasUnits, money, format, document }: Layout, all: OutlineRow[]) {
  const heaviest = all.reduce((most, { parts, spends }) => (parts > 0 ? most : Math.max(most, ...spends)), 0);
  const figure = (look: Style, digits = `${format};-${format};`): Style => ({
    ...look,
    format: digits,
    align: 'right',
  });
  const shades = SHADES.map((shade) => figure(shade, format));
  // The root keeps one large buy from washing out all the rest.
  const shadeOf = (spend: number): Style =>
    shades[Math.min(shades.length - 1, Math.floor(Math.sqrt(ratio(spend, heaviest) ?? 0) * shades.length))];
  const [from, to] = [leading.length, leading.length + document.plan.periods.length - 1].map(columnLetters);

  return (row: OutlineRow, look: Style, number: number, firstPart = number + 1): OutputCell[] => {
    const { label, depth, parts, unit, amounts, spends } = row;
    const adds = measure !== 'insertions' || unit !== null;
    // With 9, and not 109, a group keeps its figure when it is folded.
    const down = (column: number): string | undefined =>
      parts > 0
        ? `SUBTOTAL(9,${columnLetters(column)}${firstPart}:${columnLetters(column)}${firstPart + parts - 1})`
        : undefined;
    const [plain, strong] = [figure(look), { ...look, bold: true }];
    const across = { value: tidy(totalOf(amounts)), formula: `SUM(${from}${number}:${to}${number})` };
    const spend = { value: tidy(totalOf(spends)), formula: down(leading.length - 1), style: figure(strong, money) };
    return [
      { value: label, style: { ...look, format: FORMATS.text, align: 'left', indent: depth } },
      ...(hasUnits ? [{ value: unit && capitalised(unit), style: figure(look, FORMATS.text) }] : []),
      { ...(adds ? across : { value: null }), style: figure(strong, measure === 'spend' ? money : format) },
      ...(measure === 'spend' ? [] : [spend]),
      ...amounts.map((amount, at): StyledCell => {
        if (parts > 0 && adds) return { value: tidy(amount), formula: down(leading.length + at), style: plain };
        const isBought = parts === 0 && (amount > 0 || spends[at] > 0);
        return isBought ? { value: tidy(amount), style: shadeOf(spends[at]) } : { value: null, style: plain };
      }),
    ];
  };
}

/** What is spent on no line, and then the plan's whole spend. They go by period where the periods show spend. */
function adjustmentRows({ document: { plan }, measure, leading, money, format }: Layout): OutputCell[][] {
  const charged = plan.adjustments.filter(({ spend }) => spend !== 0);
  if (charged.length === 0) return [];
  const rowOf = (label: string, items: { period: string; spend: number; reach: number }[], look: Style) => {
    const byPeriod = groupBy(items, ({ period }) => period);
    const spends = plan.periods.map(({ period }) => addUp(byPeriod.get(period) ?? []).spend || null);
    return [
      ...leading.slice(0, -1).map((_, at) => ({ value: at === 0 ? label : null, style: look })),
      { value: addUp(items).spend, style: { ...look, bold: true, format: money } },
      ...(measure === 'spend' ? spends.map((value) => ({ value, style: { ...look, format } })) : []),
    ];
  };
  return [
    ...[...groupBy(charged, ({ kind }) => kind)].map(([kind, all]) => rowOf(ADJUSTMENT_LABELS[kind], all, STYLES.body)),
    rowOf(charged.some(isTraded) ? 'Spend in all' : 'Spend with fixed costs', plan.periods, STYLES.total),
  ];
}

/** The periods that start a printed page, which holds whole months. */
function pageStarts(lengths: number[]): number[] {
  const starts: number[] = [];
  let [position, held] = [0, 0];
  for (const length of lengths) {
    if (held > 0 && held + length > PERIODS_ON_A_PAGE) {
      starts.push(position);
      held = 0;
    }
    position += length;
    held += length;
  }
  return starts;
}

export function flowchartSheet(document: PlanDocument): OutputSheet {
  const { plan, tables, title, subtitle, measure = 'insertions' } = document;
  const { rows: outline, total } = outlineOf(document, measure);
  const hasUnits = measure === 'insertions' && total.unit !== 'spots';
  const { label, says } = MEASURES[measure];
  const leading = [
    'Product, medium and vendor',
    ...(hasUnits ? ['Unit'] : []),
    measure === 'insertions' && !hasUnits ? 'Insertions' : label,
    ...(measure === 'spend' ? [] : ['Spend']),
  ];
  const format = measure === 'grps' ? '#,##0.0' : FORMATS.whole;
  const layout = { document, measure, leading, hasUnits, format, money: formatsOf(document).money };
  const months = monthsOf(plan.periods, new NamedGroups(tables.groups?.rows));
  const closed = plan.periods.some((period) => period.closed) ? ' Closed periods have grey headings.' : '';

  const remark = { colour: STYLES.remark.colour };
  const titles: OutputCell[][] = [
    [{ value: `Flowchart: ${title}`, style: STYLES.title }],
    [{ value: subtitle, style: remark }],
    [{ value: `${says} The darker the cell, the more is spent.${closed}`, style: remark }],
  ];
  const headers = headerRows(layout, months);
  const rows = [...titles, ...headers, ...campaignRows(layout)];
  const firstRow = rows.length + 1;
  const cellsOf = rowWriter(layout, outline);
  const levels: Record<number, number> = {};
  for (const row of outline) {
    const look = (row.parts > 0 || row.depth === 0 ? GROUPS[row.depth] : undefined) ?? STYLES.body;
    levels[rows.length + 1] = row.depth;
    rows.push(cellsOf(row, look, rows.length + 1));
  }
  rows.push(cellsOf(total, STYLES.total, rows.length + 1, firstRow), ...adjustmentRows(layout));

  const body = rows.slice(titles.length);
  const periodWidth = Math.max(...plan.periods.map((_, at) => fitWidth(body, leading.length + at, format)));
  const starts = pageStarts(months?.map(({ periods }) => periods.length) ?? plan.periods.map(() => 1));
  return {
    name: 'Flowchart',
    columns: [
      ...leading.map((_, at) => ({ width: fitWidth(body, at) })),
      ...plan.periods.map(() => ({ width: periodWidth })),
    ],
    rows,
    heights: { 1: 26 },
    levels,
    firstHeaderRow: titles.length + 1,
    headerRow: titles.length + headers.length,
    frozenColumns: leading.length,
    pageStarts: starts.map((period) => leading.length + period),
    footer: title,
  };
}
