import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { readScenario, scenarioWorkbook, scenarioZip, yearTables, yearWorkbook } from '../src/index.js';
import { cellsOf, file, readClean, workbook, zip } from './support.js';

const YEARS = fileURLToPath(new URL('../../model/test/annual/', import.meta.url));
const percent = (value) => ({ value, format: 'percent' });
const rowsIn = async (table, text) => (await readClean(file(`${table}.csv`, text)))[table];
const messages = (found) => found.map(({ message }) => message).join('\n');

test.each(readdirSync(YEARS).filter((name) => !name.includes('.')))(
  '%s survives a workbook and a zip',
  async (name) => {
    const { tables, warnings } = await readScenario(YEARS + name);
    expect(warnings).toEqual([]);
    const rows = await readClean(YEARS + name);
    expect(await readClean(file('a.xlsx', await scenarioWorkbook(tables, { title: 'Year' })))).toEqual(rows);
    expect(await readClean(file('a.zip', await scenarioZip(tables)))).toEqual(rows);
  },
);

describe('percentages', () => {
  test('a rating is in points, however it is written', async () => {
    const rates = [3.2, '3.2', '3.2%', percent(0.032)].map((rating, at) => [`V${at}`, rating, 100]);
    const reading = await readScenario(workbook({ rates: [['vehicle', 'rating', 'unit_rate'], ...rates] }));
    expect(cellsOf(reading, 'rates', 'rating')).toEqual([3.2, 3.2, 3.2, 3.2]);
    expect(await rowsIn('rates', 'vehicle,Rating (%),unit_rate\nOne,3.2,100')).toMatchObject([{ rating: 3.2 }]);
  });

  test('reach is a share, however it is written', async () => {
    const points = [0.48, '48%', percent(0.48)].map((reach, at) => [`M${at}`, 100, reach]);
    const reading = await readScenario(workbook({ 'Reach curves': [['medium', 'GRP', 'Cover'], ...points] }));
    expect(cellsOf(reading, 'reach_curves', 'reach')).toEqual([0.48, 0.48, 0.48]);
    expect(await rowsIn('reach_curves', 'grps,Reach %\n100,48')).toEqual([{ grps: 100, reach: 0.48 }]);
  });

  test("a campaign's target may be one only for reach", async () => {
    const header = 'campaign,product,target,KPI,Freq\n';
    expect(await rowsIn('campaigns', `${header}Launch,Tea,65%,Reach,3+`)).toMatchObject([
      { target: 0.65, measure: 'reach', frequency: 3 },
    ]);
    const { problems } = await readScenario(file('campaigns.csv', `${header}A,Tea,65%,reach,\nB,Tea,65%,GRP,`));
    expect(problems).toMatchObject([{ row: 3, column: 'target', message: expect.stringContaining('only where') }]);
  });
});

describe("a vendor's words", () => {
  test.each([
    ['CPM', 'cpm'],
    ['CPT (€)', 'cpm'],
    ['CPP', 'cpp'],
    ['Cost per GRP', 'cpp'],
  ])('prices under %s have the basis %s', async (header, basis) => {
    const reading = await readScenario(file('rates.csv', `vehicle,${header},Sales house\nOne,12,Aurora`));
    expect(reading.tables.rates.rows).toEqual([{ vehicle: 'One', unit_rate: 12, basis, vendor: 'Aurora' }]);
    expect(messages(reading.warnings)).toContain(`the basis ${basis}`);
  });

  test('a CPP beside the price of a spot is not its price', async () => {
    const reading = await readScenario(file('rates.csv', 'vehicle,TVR,unit_rate,CPP\nOne,2.5,1000,400'));
    expect(reading.tables.rates.rows).toEqual([{ vehicle: 'One', rating: 2.5, unit_rate: 1000 }]);
  });

  test('a basis may be in them', async () => {
    const rows = await rowsIn('rates', 'vehicle,Buying unit,TVR,unit_rate\nA,CPT,,9\nB,Spot,2,9\nC,Cost per point,,9');
    expect(rows.map(({ basis }) => basis)).toEqual(['cpm', 'insertion', 'cpp']);
  });
});

test('a pot that adds up the rows above it is a pot, and a totals row is still left out', async () => {
  const groups = 'dimension,group,member\nperiod,H1,W1\nperiod,H2,W2\nperiod,Year,W1\nperiod,Year,W2';
  const periodsOf = async (last) => {
    const budgets = `period,budget\nH1,100\nH2,200\n${last},300`;
    return cellsOf(await readScenario(zip({ 'groups.csv': groups, 'budgets.csv': budgets })), 'budgets', 'period');
  };
  expect(await periodsOf('Year')).toEqual(['H1', 'H2', 'Year']);
  expect(await periodsOf('Total')).toEqual(['H1', 'H2']);
});

describe("a year's template", () => {
  const weeksOf = ({ groups }, name) => groups.rows.filter(({ group }) => group === name).map(({ member }) => member);

  test('gives a week to the month that holds most of its days, and makes quarters of whole months', () => {
    const year = yearTables({ start: '2027-01-04' });
    expect(year.periods.rows.at(-1)).toEqual({ period: 'W52', start: '2027-12-27', end: '2028-01-02' });
    // W13 has three days of March, and W22 has one of May.
    expect(weeksOf(year, 'Apr')).toEqual(['W13', 'W14', 'W15', 'W16', 'W17']);
    expect(weeksOf(year, 'Jun')[0]).toBe('W22');
    expect(weeksOf(year, 'Q2')).toEqual(['Apr', 'May', 'Jun'].flatMap((month) => weeksOf(year, month)));
    expect(weeksOf(year, 'Year')).toHaveLength(52);
  });

  test('says which year a month is in, where there are two', () => {
    const year = yearTables({ start: '2027-06-28', weeks: 53 });
    expect(weeksOf(year, 'Jul 2027')[0]).toBe('W01');
    expect(weeksOf(year, 'Q2 2028').at(-1)).toBe('W53');
  });

  test.each(['2027-01-04', '2027-06-28'])('from %s reads back as it was made', async (start) => {
    const { periods, groups } = yearTables({ start });
    const { tables } = await readScenario(file('year.xlsx', await yearWorkbook({ start }, { title: 'Year' })));
    expect([tables.periods.rows, tables.groups.rows]).toEqual([periods.rows, groups.rows]);
  });
});
