import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { orderName, orderWorkbook } from '../src/index.js';
import { LIMITS, Meter } from '../src/limits.js';
import { textOf } from '../src/read/sheet.js';
import { readSheets } from '../src/read/sources/sources.js';
import { orderPaper } from '../src/write/order-paper.js';
import { file } from './support.js';

const week = { period: 'W1', start: '2027-01-04', end: '2027-01-10', segment: '', slot: '', product: 'Tea' };
const tv = { ...week, medium: 'TV', vehicle: '=One', unit: 'points' };
const video = { ...week, medium: 'Video', vehicle: 'Catch-up', unit: 'impressions' };
const terms = { discountRate: 0.1, fees: 0, cancelFee: 0.25, cancelUntil: '2026-12-21', replaces: null };

// Revision 1 had 10 points at 500. Four are cancelled, for a quarter of their net 1,800, and video is added.
const LINES = [
  {
    ...tv,
    ...terms,
    insertions: 6,
    quantity: 6,
    rate: 500,
    ratePer: 1,
    gross: 3000,
    discount: 300,
    net: 2700,
    fees: 450,
  },
  {
    ...video,
    ...terms,
    insertions: 8,
    quantity: 8000,
    rate: 12.125,
    ratePer: 1000,
    gross: 97,
    discount: 9.7,
    net: 87.3,
  },
];
const ORDER = {
  number: 'PO-0003',
  revision: 2,
  issuedAt: '2026-12-01T23:30:00.000Z',
  issuedBy: 'Planner',
  firm: 'Tea & Co',
  cycle: '2027',
  vendor: 'Aurora',
  address: '1 Mast Road\nLeeds',
  terms: '30 days',
  currency: 'GBP',
  decimals: 2,
  taxRate: 0.2,
  firstPeriod: 'W1',
  lastPeriod: 'W1',
  start: week.start,
  end: week.end,
  lineCount: 2,
  totals: { gross: 3097, discount: 309.7, net: 2787.3, fees: 450, beforeTax: 3237.3, tax: 647.46, total: 3884.76 },
  changed: { added: 1, changed: 1, cancelled: 0, confirmed: 0, net: -1712.7, fees: 450 },
  lines: LINES,
  changes: [
    { ...tv, kind: 'changed', fromQuantity: 10, toQuantity: 6, fromNet: 4500, toNet: 2700, fee: 450 },
    { ...video, kind: 'added', fromQuantity: 0, toQuantity: 8000, fromNet: 0, toNet: 87.3, fee: 0 },
  ],
};

async function sheetsOf(order) {
  const context = { problems: [], warnings: [], meter: new Meter(LIMITS) };
  const sheets = await readSheets(file('order.xlsx', await orderWorkbook(order, 'en-GB')), context, () => {});
  // A merged cell is read once for each of its columns.
  const cellsOf = ({ cells }) => {
    const texts = cells.map(textOf).filter(Boolean);
    return new Set(texts).size === 1 ? texts[0] : texts.join('|');
  };
  return Object.fromEntries(sheets.map(({ name, rows }) => [name, rows.map(cellsOf).filter(Boolean)]));
}

it("leads a revision with its changes, and lists the whole order in the vendor's units", async () => {
  const { Order, Changes, Lines } = await sheetsOf(ORDER);
  expect(orderName(ORDER)).toBe('PO-0003 rev 2 Aurora');
  expect(Order[2]).toBe(
    'This revision replaces revision 1. 1 line added and 1 changed. The net total falls by £1,712.70 to £2,787.30. Fees for these cancellations are £450.00.',
  );
  expect(Order).toEqual(
    expect.arrayContaining([
      'Leeds',
      'Date|2026-12-01',
      'Discount at 10%|-309.7',
      'Cancellation fees|450',
      'Tax at 20%|647.46',
      'Total|3884.76',
      '30 days',
    ]),
  );
  expect(Changes.slice(3)).toEqual([
    'Added|W1|2027-01-04|2027-01-10|Video|Catch-up|Tea|0|8000|impressions|87.3',
    'Changed|W1|2027-01-04|2027-01-10|TV|=One|Tea|10|6|points|-1800|450',
    'Total|-1712.7|450',
  ]);
  expect(Lines.slice(2)).toEqual([
    'Period|From|To|Medium|Vehicle|Product|Quantity|Unit|Rate|Per|Gross|Discount|Net|Fees|Cancel until',
    'W1|2027-01-04|2027-01-10|TV|=One|Tea|6|points|500|3000|300|2700|450|2026-12-21',
    'W1|2027-01-04|2027-01-10|Video|Catch-up|Tea|8000|impressions|12.125|1000|97|9.7|87.3|2026-12-21',
    'Total|3097|309.7|2787.3|450',
  ]);
});

it('has real dates, shows a rate in full, and names the order on every printed page', async () => {
  const parts = unzipSync(await orderWorkbook(ORDER));
  const lines = strFromU8(parts['xl/worksheets/sheet3.xml']);
  expect(lines).toMatch(/<c r="B4" s="\d+"><v>46391<\/v>/);
  expect(lines).toContain('&amp;LPO-0003, revision 2 · Tea &amp;&amp; Co&amp;RPage');
  expect(strFromU8(parts['xl/styles.xml'])).toContain('#,##0.000"');
});

it('gives a first revision no sheet of changes', async () => {
  expect(Object.keys(await sheetsOf({ ...ORDER, revision: 1, changes: ORDER.changes.slice(1) }))).toEqual([
    'Order',
    'Lines',
  ]);
});

it('sums up a long order by vehicle', () => {
  const { summary } = orderPaper({ ...ORDER, lines: Array(7).fill(LINES).flat() });
  expect(Object.fromEntries(summary.columns.map(({ header, fields }) => [header, fields[0].values]))).toMatchObject({
    Vehicle: ['=One', 'Catch-up'],
    Quantity: [42, 56_000],
    Net: [18_900, 611.1],
  });
});

it.each([
  [{}, {}, /^A line can be cancelled .* "Cancel until" date, for a fee of 25% of the net price/],
  [{ cancelFee: 0, cancelUntil: null }, { cancelFee: 0, cancelUntil: null }, /in part, without a fee\.$/],
  [{ cancelFee: null }, { cancelFee: null }, /^The lines of this order cannot be cancelled\.$/],
  [{ cancelFee: null }, {}, /for its "Fee to cancel".* A line with no "Fee to cancel" cannot be cancelled\.$/],
  [{ insertions: 0 }, { insertions: 0 }, /^Every line of this order has been cancelled\.$/],
])('words the cancellation terms of lines with %o and %o', (first, second, sentence) => {
  const paper = orderPaper({
    ...ORDER,
    lines: [
      { ...LINES[0], ...first },
      { ...LINES[1], ...second },
    ],
  });
  const said = paper.conditions[0].paragraphs.join(' ');
  expect(said).toMatch(sentence);
  for (const column of ['Fee to cancel', 'Cancel until'])
    expect(paper.lines.columns.some(({ header }) => header === column)).toBe(said.includes(column));
});

it('gives each line its own rate of discount where they differ', () => {
  const { totals, lines } = orderPaper({ ...ORDER, lines: [LINES[0], { ...LINES[1], discountRate: 0.125 }] });
  expect(totals[1].label).toBe('Discount');
  expect(lines.columns.find(({ header }) => header === 'Discount rate').fields).toMatchObject([
    { values: [0.1, 0.125], decimals: 1 },
  ]);
});
