import { FORMATS, moneyFormat, STYLES } from './look.js';
import type { OrderDocument } from './order-document.js';
import { type OrderPaper, orderPaper, type PaperField, type PaperTable, type PaperValue } from './order-paper.js';
import { type ReportColumn, ReportSheet } from './report-sheet.js';
import { packWorkbook } from './xlsx/package.js';
import type { Style } from './xlsx/styles.js';
import type { OutputSheet, Value } from './xlsx/worksheet.js';

const PARAGRAPH: Style = { wrap: true };

function formatOf({ kind, decimals }: Pick<PaperField, 'kind' | 'decimals'>, currency: string): string | undefined {
  const fraction = decimals > 0 ? `.${'0'.repeat(decimals)}` : '';
  return {
    text: undefined,
    date: FORMATS.date,
    number: FORMATS.whole + fraction,
    percent: `0${fraction}%`,
    money: moneyFormat(currency, FORMATS.whole + fraction),
  }[kind];
}

const cellOf = (kind: PaperField['kind'], value: PaperValue): Value =>
  kind === 'date' && value ? new Date(value) : value;

function addTable(sheet: ReportSheet, { columns, rowCount }: PaperTable, currency: string): ReportSheet {
  const fields = columns.flatMap((column) => column.fields);
  if (fields.length === 0) return sheet;
  return sheet.table(
    fields.map((field): ReportColumn<number> => ({
      header: field.header,
      value: (row) => cellOf(field.kind, field.values[row]),
      format: formatOf(field, currency),
      total: field.total === undefined ? undefined : 'sum',
    })),
    Array.from({ length: rowCount }, (_, row) => row),
  );
}

function frontSheet(paper: OrderPaper, { currency, decimals }: OrderDocument): OutputSheet {
  const sheet = new ReportSheet('Order').line(paper.title, STYLES.title);
  const section = (title: string, paragraphs: string[]): void => {
    sheet.heading(title);
    for (const paragraph of paragraphs) sheet.line(paragraph, PARAGRAPH);
  };
  if (paper.changes) {
    section(paper.changes.table.title, [paper.changes.sentences.join(' '), 'The sheet "Changes" lists them.']);
  }
  for (const { role, name, address } of paper.parties) section(role, [name, ...address]);
  sheet
    .gap()
    .facts(
      paper.facts.map(({ label, kind, value }) => [
        label,
        cellOf(kind, value),
        formatOf({ kind, decimals }, currency) ?? FORMATS.text,
      ]),
    );
  const money = formatOf({ kind: 'money', decimals }, currency);
  sheet.heading('Totals').facts(paper.totals.map(({ label, amount }) => [label, amount, money]));
  if (paper.summary) addTable(sheet.heading(paper.summary.title), paper.summary, currency);
  for (const { title, paragraphs } of paper.conditions) section(title, paragraphs);
  return { ...sheet.finish(), upright: true };
}

/** One revision of an order, ready to send to its vendor. */
export function orderWorkbook(order: OrderDocument, locale?: string): Promise<Uint8Array> {
  const paper = orderPaper(order, locale);
  const listSheet = (name: string, table: PaperTable): OutputSheet =>
    addTable(
      new ReportSheet(name).line(paper.title, STYLES.title).line(`${order.vendor}: ${table.title}`, STYLES.remark),
      table,
      order.currency,
    ).finish('list');
  const sheets = [
    frontSheet(paper, order),
    ...(paper.changes ? [listSheet('Changes', paper.changes.table)] : []),
    listSheet('Lines', paper.lines),
  ];
  return packWorkbook(
    sheets.map((sheet) => ({ ...sheet, footer: paper.reference })),
    { title: paper.title },
  );
}
