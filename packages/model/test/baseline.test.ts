import { expect, it } from 'vitest';
import { evaluate } from '../src/index.js';
import { plan, tablesOf } from './support/scenarios.js';
import { findingsOf, threeWeeks } from './support/three-weeks.js';

const near = (rows, tables = {}, closed = 0) =>
  threeWeeks({ baseline: `period,vehicle,insertions | ${rows}`, ...tables }, closed);

it('lists the open lines that differ, with their money and fees, and those that have left the rate card', async () => {
  const tables = near(
    'W1,One,9 | W1,Gone,9 | W2,One,3 | W2,Star,1 | W2,Gone,2 | W3,Gone,0',
    {
      actuals: 'period,vehicle,insertions | W1,One,1',
      bookings: 'period,vehicle,insertions,price,cancel_fee | W2,One,3,80,0.25',
    },
    1,
  );
  const buys = [
    ['W2', 'One'],
    ['W2', 'Star'],
    ['W3', 'Star'],
  ].map(([period, vehicle]) => ({ period, vehicle, product: 'Tea', insertions: 1 }));
  const { typed } = await evaluate(tablesOf(tables), buys);
  expect(typed?.changes).toMatchObject([
    { period: 'W2', vehicle: 'One', product: 'Tea', vendor: 'Aurora', from: 3, to: 1, spend: -200, fee: 40 },
    { period: 'W2', vehicle: 'Gone', from: 2, to: 0, spend: 0, fee: 0 },
    { period: 'W3', vehicle: 'Star', vendor: 'Boreal', from: 0, to: 1, spend: 100, fee: 0 },
  ]);
  expect(typed?.moneyMoved).toBe(300);
  expect(findingsOf(tables).warnings).toEqual([
    expect.stringMatching(
      /^baseline 6 vehicle: The baseline has W2, Gone, which is not on the rate card, so it goes to 0\./,
    ),
  ]);
});

it('has no changes without a baseline, and says that stay_within then does nothing', async () => {
  const result = await plan(threeWeeks(), { stay_within: 0.05 });
  expect(result).toMatchObject({ changes: [], moneyMoved: null });
  expect(result.warnings).toEqual([{ table: 'settings', message: 'stay_within has no effect without a baseline.' }]);
});

it('counts every open line as new if the baseline has only closed ones', async () => {
  const result = await plan(near('W1,One,2', { actuals: 'period,vehicle,insertions | W1,One,2' }, 1));
  expect(result).toMatchObject({ moneyMoved: 800, warnings: [] });
});

it('refuses a line that is listed twice, and warns of a period that the plan lacks', () => {
  expect(findingsOf(near('W1,One,1 | W1,one,2 | W9,One,1'))).toEqual({
    problems: ['baseline 3 insertions: Rows 2 and 3 of baseline are both for Tea in W1, One. Make them one row.'],
    warnings: [expect.stringContaining('W9, One, which is in no period of this plan, so it is left out.')],
  });
});

it('does not bring back a product that no other table names', async () => {
  const result = await plan({
    rates: 'vehicle,audience,unit_rate | One,1000,100',
    budgets: 'budget | 200',
    goals: 'product,weight | Tea,1',
    baseline: 'product,insertions | Tea,1 | Jam,1',
  });
  expect(result.changes).toMatchObject([
    { product: 'Tea', from: 1, to: 2 },
    { product: 'Jam', from: 1, to: 0 },
  ]);
});
