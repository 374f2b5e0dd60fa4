import { describe, expect, test } from 'vitest';
import { readBuys, readScenario, scenarioWorkbook, scenarioZip } from '../src/index.js';
import { answered, cellsOf, file, readClean, workbook, zip } from './support.js';

const percent = (value) => ({ value, format: 'percent' });
const messages = (found) => found.map(({ message }) => message).join('\n');

/** The rows of a file that is read with nothing to say. */
async function rowsIn(table, text) {
  const { tables, problems, warnings } = await readScenario(file(`${table}.csv`, text));
  expect([...problems, ...warnings]).toEqual([]);
  return tables[table].rows;
}

test('deals, vendors, bookings, a baseline and deliveries survive a workbook and a zip', async () => {
  const line = { period: 'W1', vehicle: 'One', product: 'Tea', insertions: 3 };
  const rows = {
    deals: [{ deal: 'Year', from_spend: 1250.5, vendor: 'Aurora', period: 'Year', discount: 0.0375, applies: 'above' }],
    vendors: [
      {
        vendor: 'Aurora',
        lead_days: 14,
        tax: 0.2,
        address: 'Aurora House\n1 Quay; Leeds, "LS1"',
        terms: '-2% 10 days',
      },
      { vendor: 'Total', terms: 'Net' },
    ],
    actuals: [{ ...line, delivered: 7.125 }],
    bookings: [{ ...line, price: 900.1234, cancel_fee: 0, cancel_until: '2027-02-01', order: '007', fees_paid: 1.25 }],
    baseline: [line],
    settings: [{ key: 'as_of', value: '2027-02-01' }],
  };
  const tables = Object.fromEntries(Object.entries(rows).map(([name, rows]) => [name, { rows }]));
  expect(await readClean(file('a.xlsx', await scenarioWorkbook(tables, { title: 'Year' })))).toEqual(rows);
  expect(await readClean(file('a.zip', await scenarioZip(tables)))).toEqual(rows);
});

describe("a vendor's deals", () => {
  test('may be in its own words', async () => {
    const text = 'Agreement;Sales house;Threshold (€);Rebate %;Applies to\nYear;Aurora;1.000.000;2,5;Incremental';
    expect(await rowsIn('deals', text)).toEqual([
      { deal: 'Year', vendor: 'Aurora', from_spend: 1e6, discount: 0.025, applies: 'above' },
    ]);
  });

  test('keep a tier that is the sum of those before, lose a total, and may name themselves once', async () => {
    const deals = [
      ['Deal', 'Vendor', 'Period', 'Spend from', 'Rebate'],
      ['Aurora H1', 'Aurora', 'H1', 100, percent(0.02)],
      [null, null, null, 200, percent(0.03)],
      [null, null, null, 300, percent(0.05)],
      ['Total', null, null, 600, percent(0.1)],
    ];
    const source = workbook({ 'Volume deals': deals });
    const first = await readScenario(source);
    expect(cellsOf(first, 'deals', 'discount')).toEqual([0.02, 0.03, 0.05]);
    expect(first.warnings.flatMap(({ column }) => column ?? [])).toEqual(['deal', 'vendor', 'period']);
    const filled = await readScenario(source, { mapping: answered(first, 'fillDown', 'fill') });
    expect(cellsOf(filled, 'deals', 'deal')).toEqual(['Aurora H1', 'Aurora H1', 'Aurora H1']);
  });
});

test("vendors' terms may be in their own words, with an address of several lines", async () => {
  const text = [
    'Supplier;Lead time;Cancellation charge;VAT;Postal address;Payment terms',
    'Aurora;7 days;10%;5%;"Aurora House, Floor 2\r\n1 Quay, Leeds";Net 30',
    'Boreal;14;15%;15%;;',
    'All 4;21;25%;20%;;',
  ].join('\r\n');
  const rows = await rowsIn('vendors', text);
  expect(rows.map(({ lead_days, tax }) => [lead_days, tax])).toEqual([
    [7, 0.05],
    [14, 0.15],
    [21, 0.2],
  ]);
  expect(rows[0]).toMatchObject({
    address: 'Aurora House, Floor 2\r\n1 Quay, Leeds',
    terms: 'Net 30',
    cancel_fee: 0.1,
  });
});

describe('bookings', () => {
  test('keep an order that is named for a quarter, and lose their total', async () => {
    const text = [
      'PO number,Period,Vehicle,Spots,Unit price,Cancel by',
      '0042,W1,One,1,"£1,900.50",28/01/2027',
      '0042,W2,One,2,"£1,900.50",04/02/2027',
      'Boreal Q2,W3,One,3,"£1,900.50",',
      'Total,,,6,,',
    ].join('\n');
    const reading = await readScenario(file('bookings.csv', text));
    expect(reading.problems).toEqual([]);
    expect(cellsOf(reading, 'bookings', 'order')).toEqual(['0042', '0042', 'Boreal Q2']);
    expect(reading.tables.bookings.rows[1]).toMatchObject({ insertions: 2, price: 1900.5, cancel_until: '2027-02-04' });
  });

  test('do not take a total cost for a price, or a dash for a free cancellation', async () => {
    const { problems } = await readScenario(file('bookings.csv', 'vehicle,insertions,Cost,cancel_fee\nOne,2,1800,-'));
    expect(problems.map(({ column }) => column)).toEqual(['Cost', 'cancel_fee']);
    expect(messages(problems)).not.toContain('price');
  });

  test('have their insertions under each month', async () => {
    const { sheets } = await readScenario(file('bookings.csv', 'vehicle,Jan 2027\nOne,2'));
    expect(sheets[0].columns[1].suggestion).toEqual({ column: 'insertions', period: 'Jan 2027' });
  });

  test('are known by a column of their own, and are otherwise taken for actuals', async () => {
    const tablesIn = async (text) => Object.keys((await readScenario(file('march.csv', text))).tables);
    expect(await tablesIn('vehicle,insertions,price\nOne,2,900')).toEqual(['bookings']);
    expect(await tablesIn('vehicle,insertions\nOne,2')).toEqual(['actuals']);
  });
});

test('what was delivered is an amount, and never a share', async () => {
  expect(await rowsIn('actuals', 'vehicle,Spots,Delivered GRPs\nOne,2,7.5')).toMatchObject([{ delivered: 7.5 }]);
  const { problems } = await readScenario(zip({ 'actuals.csv': 'vehicle,insertions,delivered\nOne,2,90%' }));
  expect(messages(problems)).toContain('not a share of what was booked');
});

test("a plan's CSV may end with a credit", async () => {
  const csv = 'period,vehicle,insertions,spend,adjustment\nW1,One,2,800,\nW1,,,-80,Deal credits: Year';
  expect(await readBuys(file('plan.csv', csv))).toMatchObject({
    buys: [{ insertions: 2 }],
    problems: [],
    warnings: [],
  });
});
