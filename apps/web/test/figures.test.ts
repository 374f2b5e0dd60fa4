import { describe, expect, it } from 'vitest';
import { planWithMostActuals, spendToDate } from '../src/features/overview/spend-to-date';
import { withAdjustments } from '../src/features/plan/breakdown';
import { attainment, productTotals } from '../src/features/plan/figures';
import { approvedBaseline } from '../src/features/plan/approved-baseline';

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
const period = (period, ...products) => ({ period, products });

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

describe('the approved goals', () => {
  const plan = (id, goal, reach_measure = 'exposures') => ({
    id,
    settings: { reach_measure },
    periods: [period('Q1', product('Motor', 1, goal))],
  });
  const [original, cut] = [plan('original', 100), plan('cut', 80)];
  const cycle = (...plans) => ({ approvals: plans.map((plan) => ({ plan })) });

  it("are the plan of record's, and stay on view once the cut is approved", () => {
    expect(approvedBaseline(cut, cycle(original))).toBe(original);
    expect(approvedBaseline(cut, cycle(cut, original))).toBe(original);
    expect(approvedBaseline(plan('next', 70), cycle(cut, original))).toBe(cut);
  });

  it('are not used where they say nothing new, or count something else', () => {
    expect(approvedBaseline(cut, cycle())).toBeUndefined();
    expect(approvedBaseline(plan('again', 100), cycle(original))).toBeUndefined();
    expect(approvedBaseline(plan('people', 5, 'net'), cycle(original))).toBeUndefined();
    expect(approvedBaseline(cut, cycle(plan('no goals', null)))).toBeUndefined();
  });
});

it('keeps what was planned for a period after its re-plan is approved', () => {
  const spent = (period, spend, closed, rolledIn = 0) => ({ period, spend, closed, rolledIn, budget: 100 + rolledIn });
  const original = { periods: [spent('Q1', 99, false), spent('Q2', 98, false)] };
  const replan = { periods: [spent('Q1', 90, true), spent('Q2', 110, false, 10)] };
  expect(planWithMostActuals([original])).toBeUndefined();
  expect(spendToDate([replan, original], planWithMostActuals([original, replan]).periods)).toEqual([
    { period: 'Q1', budget: 100, planned: 99, actual: 90 },
    { period: 'Q2', budget: 100, planned: 110, actual: null },
  ]);
});

it('gives a fixed cost to its product and period, but to no medium', () => {
  const costs = [
    { period: 'Q1', product: 'Motor', spend: 5, reach: 0 },
    { period: 'Q2', product: '', spend: 2, reach: 0 },
  ];
  const spends = (name, dimension, filter) =>
    withAdjustments([{ name, spend: 100, reach: 1 }], costs, dimension, filter).map((slice) => [
      slice.name,
      slice.spend,
    ]);
  expect(spends('Motor', 'product', {})).toEqual([
    ['Motor', 105],
    [null, 2],
  ]);
  expect(spends('Radio', 'medium', { period: 'Q1' })).toEqual([
    ['Radio', 100],
    [null, 5],
  ]);
  expect(spends('Q1', 'period', { medium: 'Radio' })).toEqual([['Q1', 100]]);
});
