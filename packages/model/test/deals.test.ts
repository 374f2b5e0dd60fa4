import { expect, it } from 'vitest';
import { evaluate } from '../src/index.js';
import { expectTotalsAgree, plan, tablesOf } from './support/scenarios.js';
import { findingsOf, threeWeeks } from './support/three-weeks.js';

const HEAD = 'deal,vendor,from_spend,discount,period,applies';
const dealing = (rows, tables = {}, closed = 0) => threeWeeks({ deals: `${HEAD} | ${rows}`, ...tables }, closed);

it.each([
  ['A,Aurroa,0,0.1', 'deals 2 vendor: The rates have no vendor "Aurroa". Did you mean "Aurora"?'],
  ['A,One,0,0.1', 'deals 2 vendor: The rates have no vendor "One".'],
  ['A,Aurora,0,0.1,H3', 'deals 2 period: There is no period "H3" in periods.'],
  ['A,Aurora,0,', 'deals 2 discount: Discount is missing.'],
  [
    'A,Aurora,0,0.1 | a,Boreal,9,0.2',
    'deals 3 vendor: Rows 2 and 3 are tiers of the deal "A", but disagree about vendor.',
  ],
  [
    'A,Aurora,0,0.1,H1 | A,Aurora,9,0.2',
    'deals 3 period: Rows 2 and 3 are tiers of the deal "A", but disagree about period.',
  ],
  ['A,Aurora,0,0.1,,above | A,Aurora,9,0.2', 'disagree about applies.'],
  [
    'A,Aurora,500,0.05 | A,Aurora,100,0.1',
    'deals 2 discount: The deal "A" gives 5% from 500, but 10% from 100. A higher tier cannot give less.',
  ],
  ['A,Aurora,100,0.1 | A,Aurora,100,0.2', 'deals 3 discount: The deal "A" gives 20% from 100, and also 10%.'],
  ['A,Aurora,0,1', 'deals 2 discount: The deal "A" gives back up to 100% of what is spent with Aurora in W1.'],
  [
    'A,Aurora,0,0.7 | B,Aurora,0,0.2,W2 | C,Aurora,0,0.1,H1',
    'together give back up to 100% of what is spent with Aurora in W2.',
  ],
])('refuses the deals %s', (rows, problem) => {
  expect(findingsOf(dealing(rows)).problems).toEqual([expect.stringContaining(problem)]);
});

it('accepts large discounts that never run together, and tiers that agree in other words', () => {
  const rows = 'A,Aurora,0,0.6,H1 | B,Aurora,0,0.6,W3 | C,Boreal,0,0.5,Year,all | C,boreal,9,0.6';
  expect(findingsOf(dealing(rows))).toEqual({ problems: [], warnings: [] });
});

it('makes one horizon', async () => {
  const tables = dealing('A,Boreal,0,0.1', { budgets: 'budget | 300' });
  expect((await plan(tables)).settings.planning).toBe('joint');
  expect(findingsOf(tables, { planning: 'rolling' }).problems).toEqual([expect.stringContaining('With deals, all')]);
});

it('warns of a credit that no budget can spend, and of a vendor with nothing to sell', () => {
  const warned = (tables, settings = {}, closed = 0) =>
    findingsOf(dealing('A,Boreal,0,0.1', tables, closed), settings).warnings;
  expect(warned({ budgets: 'period,budget | H1,500 | W3,500' })).toEqual([
    'deals 2 period: The credit of the deal "A" counts towards no budget, because no pot covers all of its periods. It lowers the total spend, but leaves no more to spend.',
  ]);
  const begun = { budgets: 'budget | 300', actuals: 'period,vehicle,insertions | W1,Star,1' };
  expect(warned(begun, {}, 1)).toEqual([expect.stringContaining('some of its periods are closed')]);
  expect(warned(begun, { roll_unspent: true }, 1)).toEqual([]);
  const rates = 'period,vehicle,audience,unit_rate | ,One,1000,100 | W3,Star,2000,100';
  expect(findingsOf(dealing('A,Star,0,0.1,H1', { rates })).warnings).toEqual([
    'deals 2 vendor: Star sells nothing in the periods of the deal "A", so it earns nothing.',
  ]);
});

it('reports each deal against its tiers, with booked and actual spend, and pays it in its last period', async () => {
  const rows = `Year,Aurora,300,0.1,,above | Year,Aurora,1000,0.2,,above | Early,Aurora,200,0.05,W1 | Far,Boreal,900,0.1,H1`;
  const tables = dealing(
    rows,
    {
      actuals: 'period,vehicle,insertions,spend | W1,One,3,250',
      bookings: 'period,vehicle,insertions,price | W2,One,2,80',
    },
    1,
  );
  const { typed } = await evaluate(tablesOf(tables), [{ period: 'W2', vehicle: 'One', product: 'Tea', insertions: 3 }]);
  expect(typed?.deals).toMatchObject([
    { deal: 'Year', lastPeriod: 'W3', spend: 510, discount: 0.1, credit: 21, toNextTier: 490, creditAtNextTier: 70 },
    { deal: 'Early', vendor: 'Aurora', spend: 250, credit: 12.5, toNextTier: null, creditAtNextTier: null },
    { deal: 'Far', firstPeriod: 'W1', lastPeriod: 'W2', spend: 0, discount: 0, credit: 0, creditAtNextTier: 90 },
  ]);
  expect(typed?.adjustments).toEqual([
    { period: 'W1', product: '', kind: 'deal_credit', name: 'Early', spend: -12.5, reach: 0 },
    { period: 'W3', product: '', kind: 'deal_credit', name: 'Year', spend: -21, reach: 0 },
  ]);
  expect(typed?.totalSpend).toBe(476.5);
  expectTotalsAgree(typed);
});
