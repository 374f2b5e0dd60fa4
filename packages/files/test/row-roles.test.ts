import { describe, expect, test } from 'vitest';
import { readScenario, withAnswer } from '../src/index.js';
import { answered, cellsOf, file, input, readClean, suggested, workbook } from './support.js';

const rolesOf = ({ sheets }) => sheets[0].rows.map(({ role }) => role).join(' ');
const MONTHS = [
  ['period', 'budget'],
  ['Jan', 10],
  ['Feb', 20],
];

describe('totals', () => {
  test.each([
    ['quarter', 'budgets', 'period', ['Jan', 'Feb', 'Mar'], 'row 5 ("Q1")'],
    ['stations', 'rates', 'vehicle', ['Harbour FM', 'Valley Post'], 'row 4 ("All titles")'],
  ])('a SUM row is left out of %s, whatever its label', async (name, table, column, kept, row) => {
    const reading = await readScenario(input(name), { knownNames: { period: ['Q1'] } });
    expect(cellsOf(reading, table, column)).toEqual(kept);
    expect(reading.warnings).toMatchObject([{ message: `Left out as a total: ${row}.` }]);
  });

  test.each([
    ['B2+B3', false],
    ['SUBTOTAL(109,$B$2:$B$3)', false],
    ['SUM(B2,B3)', false],
    ['ROUND(SUM(B2:B3),0)', false],
    ['SUM(Months[budget])', false],
    ['SUM(C4:D4)', true],
    ['SUM(Detail!B2:B3)', true],
    ['60-SUM(B2:B3)', true],
    ['SUM(B2:B3)*SUM(B2:B3)', true],
    ['AVERAGE(B2:B3)', true],
    ['B3', true],
  ])('a row of =%s is data: %s', async (formula, isData) => {
    const { budgets } = await readClean(workbook({ budgets: [...MONTHS, ['Spring', { formula, value: 30 }]] }));
    expect(budgets).toHaveLength(isData ? 3 : 2);
  });

  test('a total may stand above its rows, with its formula copied across', async () => {
    const sums = ['<f t="shared" si="0" ref="B2:C2">SUM(B3:B4)</f><v>3</v>', '<f t="shared" si="0"/><v>7</v>'];
    const rates = [
      ['vehicle', 'audience', 'unit_rate'],
      ['Radio', ...sums.map((xml) => ({ xml }))],
      ['A', 1, 3],
      ['B', 2, 4],
    ];
    expect(rolesOf(await readScenario(workbook({ rates })))).toBe('header total data data');
  });

  test("a package with its parts' audience and a price of its own is kept, with a warning", async () => {
    const rates = [
      ['vehicle', 'audience', 'unit_rate'],
      ['A', 1, 3],
      ['B', 2, 4],
      ['Combo', { formula: 'B2+B3', value: 3 }, 6],
    ];
    const reading = await readScenario(workbook({ rates }));
    expect(rolesOf(reading)).toBe('header data data data');
    expect(
      (await readClean(workbook({ rates }), { mapping: answered(reading, 'rowRole', 'total') })).rates,
    ).toHaveLength(2);
  });

  test.each([
    ['Jan,1\nFeb,2\nQ1,3\nApr,4\nMay,5\nQ2,9\nH1,12', ['Jan', 'Feb', 'Apr', 'May'], 1],
    ['Q1,1\nQ2,1\nQ3,2', ['Q1', 'Q2', 'Q3'], 0],
    ['Jan,1\nFeb,1\nMar,2', ['Jan', 'Feb', 'Mar'], 0],
    ['Jan,1\nFeb,2\nMar,4\nSpring,7', ['Jan', 'Feb', 'Mar', 'Spring'], 1],
  ])('without formulas, the label and the figures decide: %j', async (rows, periods, warnings) => {
    const reading = await readScenario(file('budgets.csv', `period,budget\n${rows}`));
    expect(cellsOf(reading, 'budgets', 'period')).toEqual(periods);
    expect(reading.warnings).toHaveLength(warnings);
  });
});

describe('headings and notes', () => {
  test.each([
    ['notes', 'header data data note note note'],
    ['headings', 'header heading data heading data note'],
  ])('%s are left out', async (name, roles) => {
    const reading = await readScenario(input(name));
    expect(reading.problems).toEqual([]);
    expect(rolesOf(reading)).toBe(roles);
    expect(cellsOf(reading, 'rates', 'vehicle')).toEqual(['Harbour FM', 'Valley Post']);
  });

  test('headings can give a column', async () => {
    const mapping = answered(await readScenario(input('headings')), 'rowRole', 'medium');
    expect(cellsOf(await readScenario(input('headings'), { mapping }), 'rates', 'medium')).toEqual(['RADIO', 'PRESS']);
  });

  test('a placement that has lost its figures is not taken for a heading', async () => {
    const reading = await readScenario(file('rates.csv', 'vehicle,audience,unit_rate\nA,1,2\nB,,\nC,3,4\nD,,'));
    expect(cellsOf(reading, 'rates', 'vehicle')).toEqual(['A', 'B', 'C', 'D']);
    const draft = file('rates.csv', 'vehicle,audience,unit_rate\nB,,\nC,3,4');
    expect((await readClean(draft, { knownNames: { vehicle: ['B'] } })).rates).toHaveLength(2);
  });
});

test.each([
  ['bands', 'note header heading data data heading data total note', 6],
  ['q3tot', 'note note note header data data data data data total note', 13],
  ['metro-q1', 'note header header data data total', 6],
])("the vendor's card %s comes in with the suggestions alone", async (name, roles, count) => {
  const reading = await readScenario(input(name), { mapping: await suggested(input(name)) });
  expect(reading.problems).toEqual([]);
  expect(rolesOf(reading)).toBe(roles);
  expect(reading.tables.rates.rows).toHaveLength(count);
});

test('a station written once is offered for filling down', async () => {
  const source = input('blankdown');
  const mapping = await suggested(source);
  const reading = await readScenario(source, { mapping });
  const filled = await readScenario(source, { mapping: answered(reading, 'fillDown', 'fill', mapping) });
  expect(cellsOf(filled, 'rates', 'vehicle')).toEqual([...Array(4).fill('A FM'), ...Array(4).fill('C AM')]);
  expect(filled.warnings).toEqual([]);
  expect(filled.sheets[0].rows[3].cells.slice(0, 2)).toEqual(['', 'Evening']);
});

test("the user's role follows its row, and falls on no other", async () => {
  const mapping = withAnswer({}, 'budgets', { rows: [{ row: 3, role: 'note', label: 'Reserve' }] });
  const periods = async (rows) =>
    cellsOf(await readScenario(file('budgets.csv', `period,budget\n${rows}`), { mapping }), 'budgets', 'period');
  expect(await periods('Jan,1\nReserve,5')).toEqual(['Jan']);
  expect(await periods('Jan,1\nFeb,2\nReserve,5')).toEqual(['Jan', 'Feb']);
  expect(await periods('Jan,1\nFeb,2')).toEqual(['Jan', 'Feb']);
});

test('the user can move the header', async () => {
  const card = file('rates.csv', 'From,To,Issued\nStation,Heard,Cost\nA,1,2');
  const { sheets } = await readScenario(card, { mapping: { sheets: [{ rows: [{ row: 2, role: 'header' }] }] } });
  expect(sheets[0].columns.map(({ header }) => header)).toEqual(['Station', 'Heard', 'Cost']);
});

test('a long sheet is reported by its ends and the rows that were left out, as they show', async () => {
  const rows = Array.from({ length: 500 }, (_, at) => [`P${at}`, { value: 1250, format: 'accounting' }]);
  rows[300][1] = { formula: 'SUM(B2:B301)', value: 375_000 };
  const [sheet] = (await readScenario(workbook({ budgets: [MONTHS[0], ...rows] }))).sheets;
  expect(sheet.rows.slice(99).map(({ number }) => number)).toEqual([100, 301, 302, 303, 497, 498, 499, 500, 501]);
  expect(sheet.rows[1].cells).toEqual(['P0', '$1,250']);
  expect(sheet).toMatchObject({ rowCounts: { header: 1, data: 499, total: 1 }, currencies: ['$'] });
});

test('a row of averages is a total', async () => {
  const means = ['B', 'C'].map((column) => ({ formula: `AVERAGE(${column}2:${column}3)`, value: 2 }));
  const rates = [
    ['vehicle', 'audience', 'unit_rate'],
    ['A', 1, 1],
    ['B', 3, 3],
    ['Network', ...means],
  ];
  expect(rolesOf(await readScenario(workbook({ rates })))).toBe('header data data total');
});

describe('a sheet with a header for each section', () => {
  const sections = (second) => file('rates.csv', `RADIO\nvehicle,audience,unit_rate\nA,1,2\n\nPRESS\n${second}\nB,3,4`);

  test('has its first heading above the first header', async () => {
    const mapping = { sheets: [{ headingsAs: 'medium' }] };
    const reading = await readScenario(sections('vehicle,audience,unit_rate'), { mapping });
    expect(cellsOf(reading, 'rates', 'medium')).toEqual(['RADIO', 'PRESS']);
  });

  test('is refused if the columns move, even once that header is left out', async () => {
    const source = sections('vehicle,unit_rate,audience');
    const reading = await readScenario(source, { mapping: { sheets: [{ rows: [{ row: 6, role: 'note' }] }] } });
    expect(reading.problems).toMatchObject([{ row: 6, message: expect.stringContaining('second header') }]);
    expect((await readClean(source, { mapping: answered(reading, 'rowRole', 'note') })).rates).toHaveLength(1);
  });
});
