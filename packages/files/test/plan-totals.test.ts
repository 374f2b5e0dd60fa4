import { describe, expect, it } from 'vitest';
import { planCsv, readBuys } from '../src/index.js';
import * as totalsOf from '../src/write/plan-totals.js';

const product = (product, reach, goal, weight = 0.5) => ({
  product,
  reach,
  goal,
  weight,
  ownReach: reach,
  retainedReach: 0,
  crossReach: 0,
  competitorReach: 0,
  spend: 0,
});
const period = (period, ...products) => ({
  period,
  products,
  media: [],
  segments: [],
  budget: 0,
  rolledIn: 0,
  spend: 0,
  reach: 0,
});
const planOf = (periods) => ({ periods, campaigns: [], pots: [], totalBudget: 0 });
const attainment = (...plans) => totalsOf.attainment(...plans.map(planOf));
const planTotals = (...plans) => totalsOf.planTotals(...plans.map(planOf));
const productTotals = (...plans) => planTotals(...plans).products;

describe('attainment', () => {
  it('does not let one product make up for another', () => {
    expect(attainment([period('Q1', product('Motor', 300, 100, 0.25), product('Home', 50, 100, 0.75))])).toBe(0.625);
  });

  it('leaves out products and periods with no goal', () => {
    const periods = [
      period('Q1', product('Motor', 70, null)),
      period('Q2', product('Motor', 80, 100), product('Home', 5, 0)),
    ];
    expect(attainment(periods)).toBe(0.8);
    expect(productTotals(periods)[0]).toMatchObject({ reach: 150, goal: 100, attainment: 0.8 });
    expect(attainment(periods.slice(0, 1))).toBeNull();
  });

  it('counts a product that a cut dropped as lost', () => {
    const approved = [period('Q1', product('Motor', 90, 100), product('Home', 90, 100))];
    const cut = [period('Q1', product('motor', 60, 60, 1))];
    expect(attainment(cut)).toBe(1);
    expect(attainment(cut, approved)).toBe(0.3);
    expect(productTotals(cut, approved)[1]).toMatchObject({ product: 'Home', goal: 100, attainment: 0 });
  });
});

it('counts money that rolls forward once, and gives what no member has a part of its own', () => {
  const radio = (spend) => [{ medium: 'Radio', spend, reach: 10 }];
  const totals = planTotals([
    { ...period('Q1'), budget: 0.3, spend: 0.1, reach: 10, media: radio(0.1) },
    { ...period('Q2'), budget: 1.2, rolledIn: 0.2, spend: 1.1, reach: 7, media: radio(0.2) },
  ]);
  expect(totals).toMatchObject({ budget: 1.3, spend: 1.2, left: 0.1, reach: 17 });
  expect(totals.byMedium).toEqual([
    { name: 'Radio', spend: 0.3, reach: 20 },
    { name: null, spend: 0.9, reach: -3 },
  ]);
});

it("reads a plan's lines back from a CSV that ends with its adjustments", async () => {
  const buy = {
    period: 'Q1',
    segment: '',
    medium: 'Radio',
    vehicle: 'Drive FM',
    slot: '',
    product: 'Motor',
    insertions: 3,
  };
  const cost = { period: 'Q1', product: 'Motor', kind: 'fixed_cost', name: 'Film', spend: 150, reach: 0 };
  const csv = planCsv([{ ...buy, spend: 150, reach: 9 }], [cost, { ...cost, name: 'Studio' }]);
  expect(await readBuys({ name: 'plan.csv', bytes: Buffer.from(csv) })).toMatchObject({
    buys: [buy],
    rowNumbers: [2],
    problems: [],
    warnings: [],
  });
});
