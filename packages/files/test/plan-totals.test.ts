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

describe('with campaigns', () => {
  const campaign = (campaign, value, goal, cells = {}) => ({
    campaign,
    measure: 'grps',
    value,
    goal,
    weight: 0.5,
    ...cells,
  });
  const planWith = (...campaigns) => ({ periods: [], campaigns });
  const approved = planWith(campaign('Launch', 300, 100), campaign('Sales', 50, 100));

  it('attainment is theirs, and one does not make up for another', () => {
    expect(totalsOf.attainment(approved)).toBe(0.75);
  });

  it('a campaign that was dropped is lost, and one that counts something else is left out', () => {
    const launch = campaign('launch', 80, 80);
    expect(totalsOf.attainment(planWith(launch), approved)).toBe(0.4);
    expect(totalsOf.attainment(planWith(launch, campaign('Sales', 0.1, 1, { measure: 'reach' })), approved)).toBe(0.8);
    expect(totalsOf.attainment(planWith(), approved)).toBeNull();
  });
});

it('gives some periods the most that their pots let them spend together', () => {
  const weeks = ['W1', 'W2', 'W3'];
  const periods = weeks.map((name, index) => ({
    ...period(name),
    closed: index === 0,
    budget: index ? 60 : 100,
    spend: 40,
  }));
  const plan = { periods, campaigns: [], pots: [{ periods: weeks, budget: 100 }], totalBudget: 100 };
  const budgetOf = (names) => totalsOf.planTotals(plan, plan, names).budget;
  expect([undefined, ['W2', 'W3'], ['W3'], []].map(budgetOf)).toEqual([100, 60, 60, 0]);
});
