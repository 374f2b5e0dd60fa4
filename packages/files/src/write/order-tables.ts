// The tables of an order, as both its page and its workbook show them.
import type { LineKey } from '@reachplan/model';
import { groupBy } from '@reachplan/model/tables';
import type { OrderChange, OrderDocument, OrderLine } from './order-document.js';

/** A date is "YYYY-MM-DD". */
export type PaperValue = string | number | null;

export interface PaperField {
  header: string;
  kind: 'text' | 'date' | 'number' | 'percent' | 'money';
  /** How many it shows. */
  decimals: number;
  /** One for each row. */
  values: PaperValue[];
  total?: number;
}

/** A sheet gives each field a column. A page has less room, and shows them in one cell with `between` between them. */
export interface PaperColumn {
  header: string;
  fields: PaperField[];
  between?: string;
  /** A page may say it once for each period, if the period's rows agree. */
  byPeriod?: boolean;
}

export interface PaperTable {
  title: string;
  rowCount: number;
  columns: PaperColumn[];
}

const MOST_DECIMALS = 4;
/** A shorter order is its own summary. */
const SUMMARISED_FROM = 13;

const BY_PERIOD = ['Dates', 'Product', 'Cancel until'];

const CHANGE_LABELS: Record<OrderChange['kind'], string> = {
  added: 'Added',
  changed: 'Changed',
  cancelled: 'Cancelled',
  confirmed: 'Confirmed',
};

const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals));
const added = (values: PaperValue[], decimals: number): number =>
  rounded(
    values.reduce((sum: number, value) => sum + Number(value), 0),
    decimals,
  );

/** The fewest decimals that show every value in full. */
function decimalsOf(values: PaperValue[], least = 0, scale = 1): number {
  const figures = [...new Set(values)].map((value) => rounded(Number(value) * scale, MOST_DECIMALS));
  let decimals = least;
  while (figures.some((figure) => rounded(figure, decimals) !== figure)) decimals++;
  return decimals;
}

/** The value that they all have, if there is one. */
export function commonTo<Value>(values: Value[]): Value | undefined {
  return values.every((value) => value === values[0]) ? values[0] : undefined;
}

/** The rate of discount, if it is the same on every line that runs. */
export function commonDiscount(lines: OrderLine[]): number | undefined {
  return commonTo(
    lines.flatMap(({ insertions, discountRate }) => (insertions > 0 ? rounded(discountRate, MOST_DECIMALS) : [])),
  );
}

function fieldsOf<Row>(rows: Row[], moneyDecimals: number) {
  type Read = (row: Row) => PaperValue;
  const of =
    (kind: PaperField['kind'], decimals: (values: PaperValue[]) => number = () => 0) =>
    (header: string, read: Read): PaperField => {
      const values = rows.map(read);
      return { header, kind, values, decimals: decimals(values) };
    };
  return {
    text: of('text'),
    date: of('date'),
    number: of('number', decimalsOf),
    percent: of('percent', (values) => Math.min(2, decimalsOf(values, 0, 100))),
    rate: of('money', (values) => decimalsOf(values, moneyDecimals)),
    amount(header: string, read: Read): PaperField {
      const field = of('money', () => moneyDecimals)(header, read);
      return { ...field, total: added(field.values, moneyDecimals) };
    },
  };
}

/** What is blank in every row is left out. */
function table(title: string, rows: unknown[], columns: (PaperField | PaperColumn | false)[]): PaperTable {
  const filled = ({ values }: PaperField): boolean => values.some((value) => (value ?? '') !== '');
  return {
    title,
    rowCount: rows.length,
    columns: columns
      .filter((column) => !!column)
      .map((column): PaperColumn => ('fields' in column ? column : { header: column.header, fields: [column] }))
      .map((column) => ({ ...column, fields: column.fields.filter(filled) }))
      .filter(({ fields }) => fields.length > 0),
  };
}

function whatAndWhen(rows: (LineKey & Pick<OrderLine, 'start' | 'end'>)[]): (PaperField | PaperColumn)[] {
  const { text, date } = fieldsOf(rows, 0);
  return [
    text('Period', ({ period }) => period),
    { header: 'Dates', fields: [date('From', ({ start }) => start), date('To', ({ end }) => end)] },
    {
      header: 'Placement',
      between: ' · ',
      fields: [
        text('Medium', ({ medium }) => medium),
        text('Vehicle', ({ vehicle }) => vehicle),
        text('Slot', ({ slot }) => slot),
        text('Segment', ({ segment }) => segment),
      ],
    },
    text('Product', ({ product }) => product),
  ];
}

export function linesTable({ lines, decimals, revision }: OrderDocument): PaperTable {
  const { text, date, number, percent, rate, amount } = fieldsOf(lines, decimals);
  const running = lines.filter(({ insertions }) => insertions > 0);
  const ifRunning = (read: (line: OrderLine) => PaperValue) => (line: OrderLine) =>
    line.insertions > 0 ? read(line) : null;
  const cancellable = running.filter(({ cancelFee }) => cancelFee !== null);
  const listed = table(revision > 1 ? 'The whole order as it now stands' : 'Lines', lines, [
    ...whatAndWhen(lines),
    number('Quantity', ({ quantity }) => quantity),
    text('Unit', ({ unit }) => unit),
    {
      header: 'Rate',
      between: ' / ',
      fields: [
        rate(
          'Rate',
          ifRunning((line) => line.rate),
        ),
        number(
          'Per',
          ifRunning(({ ratePer }) => (ratePer === 1 ? null : ratePer)),
        ),
      ],
    },
    amount('Gross', ({ gross }) => gross),
    commonDiscount(lines) === undefined && percent('Discount rate', ({ discountRate }) => discountRate || null),
    amount('Discount', ({ discount }) => discount),
    amount('Net', ({ net }) => net),
    amount('Fees', ({ fees }) => fees || null),
    cancellable.length > 0 &&
      commonTo(running.map(({ cancelFee }) => cancelFee)) === undefined &&
      percent(
        'Fee to cancel',
        ifRunning(({ cancelFee }) => cancelFee),
      ),
    cancellable.some(({ cancelUntil }) => cancelUntil) &&
      date('Cancel until', ({ cancelFee, cancelUntil }) => (cancelFee === null ? null : cancelUntil)),
    text('Replaces booking', ({ replaces }) => (replaces === '' ? 'Yes' : replaces)),
  ]);
  return {
    ...listed,
    columns: listed.columns.map((column) => ({ ...column, byPeriod: BY_PERIOD.includes(column.header) })),
  };
}

/** Null for a first revision that only adds, since its lines say the same. */
export function changesTable({
  changes,
  decimals,
  revision,
}: Pick<OrderDocument, 'changes' | 'decimals' | 'revision'>): PaperTable | null {
  if (revision === 1 && changes.every(({ kind }) => kind === 'added')) return null;
  const rows = Object.keys(CHANGE_LABELS).flatMap((kind) => changes.filter((change) => change.kind === kind));
  const { text, number, amount } = fieldsOf(rows, decimals);
  return table(revision > 1 ? `Changes since revision ${revision - 1}` : 'Changes to earlier bookings', rows, [
    text('Change', ({ kind }) => CHANGE_LABELS[kind]),
    ...whatAndWhen(rows),
    number('Was', ({ fromQuantity }) => fromQuantity),
    number('Now', ({ toQuantity }) => toQuantity),
    text('Unit', ({ unit }) => unit),
    amount('Change in net', ({ fromNet, toNet }) => rounded(toNet - fromNet, decimals)),
    amount('Fee', ({ fee }) => fee || null),
  ]);
}

export function summaryTable({ lines, decimals }: OrderDocument): PaperTable | null {
  const running = lines.filter(({ insertions }) => insertions > 0);
  if (running.length < SUMMARISED_FROM) return null;
  const collator = new Intl.Collator('en', { numeric: true });
  const rows = [...groupBy(running, ({ medium, vehicle, unit }) => [medium, vehicle, unit].join('\n'))]
    .sort(([a], [b]) => collator.compare(a, b))
    .map(([, own]) => own);
  const { text, number, amount } = fieldsOf(rows, decimals);
  const sumOf = (figure: 'quantity' | 'gross' | 'discount' | 'net') => (own: OrderLine[]) =>
    added(
      own.map((line) => line[figure]),
      MOST_DECIMALS,
    );
  return table('Summary', rows, [
    text('Medium', ([{ medium }]) => medium),
    text('Vehicle', ([{ vehicle }]) => vehicle),
    number('Quantity', sumOf('quantity')),
    text('Unit', ([{ unit }]) => unit),
    amount('Gross', sumOf('gross')),
    amount('Discount', sumOf('discount')),
    amount('Net', sumOf('net')),
  ]);
}
