import { deliveryOf } from '@reachplan/model';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { deliveryWorkbook, readScenario } from '../src/index.js';
import { LIMITS, Meter } from '../src/limits.js';
import { textOf } from '../src/read/sheet.js';
import { readSheets } from '../src/read/sources/sources.js';
import { file, zip } from './support.js';

const YEAR = {
  'periods.csv': 'period,start,end,closed\nW1,2027-01-04,2027-01-10,yes\nW2,2027-01-11,2027-01-17,no',
  'budgets.csv': 'budget\n1000',
  'products.csv': 'product\nTea',
  'rates.csv': 'medium,vendor,basis,unit_rate\nVideo,=1+1,cpm,10',
  'fixed_costs.csv': 'period,name,amount\nW1,Studio,5',
  'bookings.csv': 'period,medium,product,insertions,price,order\nW1,Video,Tea,20,9.5,007\nW2,Video,Tea,4,9.5,007',
  'actuals.csv': 'period,medium,product,insertions,delivered\nW1,Video,Tea,20,18000',
};

it('gives finance three summaries and the lines, with figures as numbers and names as text', async () => {
  const { tables } = await readScenario(zip(YEAR));
  const key = { segment: '', medium: 'Video', vehicle: '', slot: '', product: 'Tea', unit: 'impressions' };
  const lines = ['W1', 'W2'].map((period) => ({
    ...key,
    period,
    insertions: 21,
    spend: 210,
    impressions: 21_000,
    units: 21_000,
  }));
  const { result: delivery } = deliveryOf(tables, { periods: ['W1', 'W2'], lines, adjustments: [] });
  const bytes = await deliveryWorkbook({ delivery, title: '2027', subtitle: 'Base' });
  const sheets = await readSheets(
    file('a.xlsx', bytes),
    { problems: [], warnings: [], meter: new Meter(LIMITS) },
    () => {},
  );
  const rows = Object.fromEntries(
    sheets.map(({ name, rows }) => [name, rows.map(({ cells }) => cells.map(textOf).filter(Boolean).join('|'))]),
  );

  expect(Object.keys(rows)).toEqual(['By month', 'By vendor', 'By product', 'Lines']);
  expect(rows['By month']).toEqual(
    expect.arrayContaining([
      'Jan 2027|210|190|190|19|420|228|400',
      'Fixed costs|0|0|5|0|0|0|5',
      'Total|210|190|195|19|420|228|405',
      'Jan 2027|21000|20000|18000|20000|42000|24000|39000',
    ]),
  );
  expect(rows.Lines.slice(1)).toEqual([
    'W1|2027-01-04|2027-01-10|Jan 2027|Closed|Media|=1+1|007|Video|Tea|impressions|21000|20000|20000|210|190|190|21000|20000|18000|0|0|0|19',
    'W1|2027-01-04|2027-01-10|Jan 2027|Closed|Fixed costs|Studio|0|0|5|0',
    'W2|2027-01-11|2027-01-17|Jan 2027|Open|Media|=1+1|007|Video|Tea|impressions|21000|4000|210|38|21000|4000|0|0',
  ]);
  const parts = unzipSync(bytes);
  expect(strFromU8(parts['xl/worksheets/sheet4.xml'])).not.toContain('<f>');
  expect(strFromU8(parts['xl/sharedStrings.xml'])).not.toContain('18000');
});
