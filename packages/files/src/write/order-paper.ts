// Every word and figure that a vendor reads on an order. The dashboard's page and the workbook only lay them out.
import { ORDER_CHANGE_KINDS, type OrderChangeSummary, type OrderDocument, type OrderHead } from './order-document.js';
import { changesTable, commonDiscount, commonTo, linesTable, type PaperTable, summaryTable } from './order-tables.js';

export type { OrderChange, OrderDocument } from './order-document.js';
export { changesTable, type PaperColumn, type PaperField, type PaperTable, type PaperValue } from './order-tables.js';

export interface OrderPaper {
  title: string;
  /** For the foot of every page. */
  reference: string;
  parties: { role: string; name: string; address: string[] }[];
  facts: { label: string; kind: 'text' | 'date'; value: string }[];
  /** The last is what is to be paid. A discount is negative. */
  totals: { label: string; amount: number }[];
  /** What this revision does to the one before, if there is anything to say. */
  changes: { sentences: string[]; table: PaperTable } | null;
  summary: PaperTable | null;
  lines: PaperTable;
  conditions: { title: string; paragraphs: string[] }[];
}

/** Such as "PO-0003 rev 2 Aurora". */
export function orderName({ number, revision, vendor }: Pick<OrderHead, 'number' | 'revision' | 'vendor'>): string {
  return `${number} rev ${revision} ${vendor}`.trim();
}

/** The same wherever the order is read. */
export function issueDay({ issuedAt }: Pick<OrderHead, 'issuedAt'>): string {
  return issuedAt.slice(0, 10);
}

/** Such as "3 lines added, 1 changed and 2 cancelled". It is blank if there are none. */
export function countChanges(changed: OrderChangeSummary, locale: string): string {
  const parts = ORDER_CHANGE_KINDS.filter((kind) => changed[kind] > 0).map((kind, at) => {
    const lines = changed[kind] === 1 ? ' line' : ' lines';
    return `${changed[kind].toLocaleString(locale)}${at === 0 ? lines : ''} ${kind}`;
  });
  return new Intl.ListFormat('en-GB').format(parts);
}

/** Writes an amount in the order's currency, to its minor unit. */
export function moneyWriter(
  { currency, decimals }: Pick<OrderHead, 'currency' | 'decimals'>,
  locale: string,
): (amount: number) => string {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  const format = new Intl.NumberFormat(locale, { style: 'currency', currency, signDisplay: 'negative', ...digits });
  return (amount) => format.format(amount);
}

const percent = (fraction: number, locale: string): string =>
  fraction.toLocaleString(locale, { style: 'percent', maximumFractionDigits: 4 });

const paragraphsOf = (text: string): string[] =>
  text
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter(Boolean);

function totalsOf({ totals, taxRate, lines }: OrderDocument, locale: string): OrderPaper['totals'] {
  const at = (label: string, rate?: number): string => (rate ? `${label} at ${percent(rate, locale)}` : label);
  const fees = [
    { label: 'Cancellation fees', amount: totals.fees },
    { label: 'Before tax', amount: totals.beforeTax },
  ];
  return [
    { label: 'Gross', amount: totals.gross },
    { label: at('Discount', commonDiscount(lines)), amount: 0 - totals.discount },
    { label: 'Net', amount: totals.net },
    ...(totals.fees === 0 ? [] : fees),
    { label: at('Tax', taxRate), amount: totals.tax },
    { label: 'Total', amount: totals.total },
  ];
}

function changeSentences(order: OrderDocument, locale: string): string[] {
  const { revision, changed, totals } = order;
  const money = moneyWriter(order, locale);
  const counts = countChanges(changed, locale);
  const movement = `${changed.net > 0 ? 'rises' : 'falls'} by ${money(Math.abs(changed.net))} to`;
  return [
    revision > 1 && `This revision replaces revision ${revision - 1}.`,
    counts && `${counts}.`,
    revision > 1 && `The net total ${changed.net === 0 ? 'stays at' : movement} ${money(totals.net)}.`,
    changed.fees !== 0 && `Fees for these cancellations are ${money(changed.fees)}.`,
    changed.fees === 0 && changed.changed + changed.cancelled > 0 && 'These changes carry no fee.',
    changed.confirmed > 0 && 'A confirmed line was booked before, and is not to be booked again.',
  ].filter((sentence): sentence is string => !!sentence);
}

function cancellationTerms({ lines }: OrderDocument, locale: string): string[] {
  const running = lines.filter(({ insertions }) => insertions > 0);
  if (running.length === 0) return ['Every line of this order has been cancelled.'];
  const cancellable = running.filter(({ cancelFee }) => cancelFee !== null);
  if (cancellable.length === 0) return ['The lines of this order cannot be cancelled.'];
  const fee = commonTo(running.map(({ cancelFee }) => cancelFee));
  const share = fee == null ? 'its "Fee to cancel", as a share' : `a fee of ${percent(fee, locale)}`;
  const cost = fee === 0 ? 'without a fee' : `for ${share} of the net price of what is cancelled`;
  const dated = cancellable.filter(({ cancelUntil }) => cancelUntil !== null).length;
  const until = `up to and including its "Cancel until" date${dated < cancellable.length ? ' if it has one' : ''}, `;
  return [
    `A line can be cancelled in whole or in part, ${dated > 0 ? until : ''}${cost}.`,
    ...(cancellable.length < running.length ? ['A line with no "Fee to cancel" cannot be cancelled.'] : []),
  ];
}

/** `locale` is how the numbers inside sentences are written. */
export function orderPaper(order: OrderDocument, locale = 'en'): OrderPaper {
  const changes = changesTable(order);
  const facts = [
    ['Purchase order', 'text', order.number],
    ['Revision', 'text', String(order.revision)],
    ['Date', 'date', issueDay(order)],
    ['Issued by', 'text', order.issuedBy],
    ['Runs from', 'date', order.start],
    ['Runs to', 'date', order.end],
    ['Currency', 'text', order.currency],
  ] as const;
  return {
    title: `Purchase order ${order.number}${order.revision > 1 ? `, revision ${order.revision}` : ''}`,
    reference: `${order.number}, revision ${order.revision} · ${order.firm}`,
    parties: [
      { role: 'Buyer', name: order.firm, address: [] },
      { role: 'Vendor', name: order.vendor, address: paragraphsOf(order.address) },
    ],
    facts: facts.flatMap(([label, kind, value]) => (value ? [{ label, kind, value }] : [])),
    totals: totalsOf(order, locale),
    changes: changes && { sentences: changeSentences(order, locale), table: changes },
    summary: summaryTable(order),
    lines: linesTable(order),
    conditions: [
      { title: 'Cancellation', paragraphs: cancellationTerms(order, locale) },
      { title: 'Terms', paragraphs: paragraphsOf(order.terms) },
    ].filter(({ paragraphs }) => paragraphs.length > 0),
  };
}
