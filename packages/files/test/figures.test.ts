import { describe, expect, test } from 'vitest';
import { readScenario } from '../src/index.js';
import { marksCurrency, unitOf } from '../src/values/index.js';
import { answered, cellsOf, file, input, readClean, suggested, workbook, zip } from './support.js';

describe('a merged amount', () => {
  test.each([
    ['each', 3000],
    ['together', 1000],
  ])('is asked about, and may be for %s', async (answer, budget) => {
    const source = input('merged-budget');
    const reading = await readScenario(source);
    expect(reading.problems).toMatchObject([{ row: 2, message: expect.stringContaining('3000 is merged over B2:B4') }]);
    const { budgets } = await readClean(source, { mapping: answered(reading, 'mergedAmounts', answer) });
    expect(budgets).toEqual(['Jan', 'Feb', 'Mar'].map((period) => ({ period, budget })));
  });

  test('across months is shared to the cent', async () => {
    const source = workbook({ budgets: { rows: [['A', 'B', 'C'], [1000]], merged: ['A2:C2'] } });
    const columns = ['A', 'B', 'C'].map((period) => ({ header: period, column: 'budget', period }));
    const reading = await readScenario(source, { mapping: { mergedAmounts: 'together', sheets: [{ columns }] } });
    expect(cellsOf(reading, 'budgets', 'budget')).toEqual([333.33, 333.34, 333.33]);
  });
});

describe('a percentage', () => {
  test.each([
    [file('rules.csv', 'name,max,measure\nCap,40%,spend'), /use the measure spend_share/],
    [file('rates.csv', 'vehicle,Audience (%),unit_rate\nA,2.5,200'), /Audience is a number of people/],
    [file('rates.csv', 'vehicle,audience,unit_rate\n,%,EUR\nA,2.5,200'), /Audience is a number of people/],
    [workbook({ budgets: [['budget'], [{ value: 0.25, format: 'percent' }]] }), /Budget is an amount of money/],
  ])('is not taken as an amount: %#', async (source, message) => {
    expect((await readScenario(source)).problems).toMatchObject([{ message: expect.stringMatching(message) }]);
  });

  test('is a share or a weight', async () => {
    const tables = await readClean(
      zip({ 'rules.csv': 'name,measure,max\nCap,spend_share,40%', 'goals.csv': 'weight\n60%' }),
    );
    expect([tables.rules[0].max, tables.goals[0].weight]).toEqual([0.4, 0.6]);
  });
});

describe('currencies', () => {
  test.each([
    [input('currencies-mixed-by-format'), 'both € and £'],
    [zip({ 'budgets.csv': 'Budget (EUR)\n5', 'rates.csv': 'audience,unit_rate\n1,€2\n3,$4' }), 'both EUR and $'],
  ])('are warned of when they are mixed: %#', async (source, marks) => {
    expect((await readScenario(source)).warnings).toMatchObject([{ message: expect.stringContaining(marks) }]);
  });

  test('dollars wait for a rate before they go into a rupee firm', async () => {
    const source = input('usd');
    const mapping = await suggested(source);
    const { problems } = await readScenario(source, { mapping, currency: 'INR' });
    expect(problems).toMatchObject([{ row: 6, question: { kind: 'currency', currency: '$' } }]);
    const rateWith = async (options) => (await readClean(source, { mapping, ...options })).rates[0].unit_rate;
    expect(await rateWith({ currency: 'CAD' })).toBe(12);
    expect(await rateWith({ currency: 'INR', mapping: { ...mapping, exchangeRates: { $: 83 } } })).toBe(996);
  });

  test('a title may give the currency', async () => {
    const { problems } = await readScenario(file('budgets.csv', 'All amounts in USD\nperiod,budget\nT1,5'), {
      currency: 'EUR',
    });
    expect(problems).toMatchObject([{ question: { currency: 'USD' } }]);
  });

  test.each([
    ['USD', ['$', 'US$', 'usd']],
    ['CAD', ['$', 'C$']],
    ['BRL', ['R$']],
    ['SEK', ['kr']],
    ['INR', ['Rs.', '₹']],
  ])('the marks of %s', (code, own) => {
    const marks = ['$', 'US$', 'usd', 'C$', 'HK$', 'R$', 'kr', 'Rs.', '₹'];
    expect(marks.filter((mark) => marksCurrency(mark, code))).toEqual(own);
  });
});

describe('thousands', () => {
  test.each([
    ["Listeners ('000)", 1000],
    ['Hörer in Tsd.', 1000],
    ['Reichweite in 1.000', 1000],
    ['Budget (€k)', 1000],
    ['Budget (Rs lakh)', 100_000],
    ['Cost per 000', undefined],
    ['Rate (1,000 copies)', undefined],
    ['Radio K', undefined],
  ])('%s', (header, scale) => {
    expect(unitOf(header).scale).toBe(scale);
  });

  test('a row of units scales its column, and says so', async () => {
    const source = file('rates.csv', 'vehicle,audience,unit_rate\n-,000s,EUR per spot\nA,1.5,200');
    const reading = await readScenario(source);
    expect(reading.tables.rates.rows).toEqual([{ vehicle: 'A', audience: 1500, unit_rate: 200 }]);
    const { rates } = await readClean(source, { mapping: answered(reading, 'scale', 'audience 1') });
    expect(rates[0].audience).toBe(1.5);
  });

  test('a title that says so is offered for each column', async () => {
    const source = file('budgets.csv', 'Figures in thousands\nperiod,budget\nT1,5');
    const mapping = answered(await readScenario(source), 'scale', 'budget 1000');
    expect((await readClean(source, { mapping })).budgets[0].budget).toBe(5000);
  });

  test('a figure that is only shown in thousands is not multiplied', async () => {
    const source = workbook({
      rates: [
        ['vehicle', 'Listeners (000)', 'unit_rate'],
        ['A', { value: 120_000, format: 'thousands' }, 5],
      ],
    });
    expect((await readClean(source, { mapping: await suggested(source) })).rates[0].audience).toBe(120_000);
  });
});

test("an accounting dash in a month's column is not a free placement, and nor is a price on request", async () => {
  const source = workbook({
    Card: [
      ['vehicle', 'audience', 'Jan 2027', 'Feb 2027', 'Mar 2027', 'Apr 2027'],
      ['A', 1, { value: 0, format: 'accounting' }, '$ -', 5, 'POA'],
    ],
  });
  expect((await readClean(source, { mapping: await suggested(source) })).rates).toMatchObject([{ period: 'Mar 2027' }]);
});
