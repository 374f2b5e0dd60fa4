import { expect, it } from 'vitest';
import { frontier, WhatIf } from '../src/index.js';
import { expectTotalsAgree, messages, plan, tablesOf } from './support/scenarios.js';
import { threeWeeks } from './support/three-weeks.js';

const settings = { gap: 0, stay_within: 0.2 };
const withPot = (budget) =>
  threeWeeks({
    budgets: `period,budget | Year,${budget}`,
    bounds: 'max | 5',
    seasonality: 'period,audience_index | W2,1.01 | W3,1.03',
    bookings: 'period,vehicle,insertions,price,cancel_fee | W1,One,3,90, | W2,One,3,95,0.3',
    deals: 'deal,vendor,from_spend,discount | Boreal,Boreal,500,0.1',
    baseline: 'period,vehicle,insertions | W1,One,3 | W2,One,3 | W1,Star,4',
  });
const CHANGES = [-300, 0, 400];

it('gives at each other budget the plan that solving with it would', async () => {
  const base = await plan(withPot(1000), settings, { budgetChanges: CHANGES });
  expect(base.freePlan?.totalReach).toBeGreaterThan(base.totalReach);
  const whatIf = new WhatIf(tablesOf(withPot(1000)), base, { settings });
  for (const [index, change] of CHANGES.entries()) {
    const { totalSpend, totalReach, lines, changes, moneyMoved, deals, adjustments } = await plan(
      withPot(1000 + change),
      settings,
    );
    expect(base.sensitivity?.[index]).toMatchObject({ status: 'optimal', totalSpend, totalReach });
    expect(await whatIf.atBudget(change)).toMatchObject({ status: 'optimal', totalSpend, totalReach });
    const varied = await whatIf.solve({ budgets: [{ period: 'Year', budget: 1000 + change }] });
    expect(varied).toMatchObject({ lines, changes, moneyMoved, deals, adjustments, freePlan: expect.anything() });
    expectTotalsAgree(varied);
  }
});

it('says why a budget is too small for what is booked, and lets no pin cancel it', async () => {
  const tables = tablesOf(withPot(1000));
  const base = await frontier(tables, { settings, points: 2, from: -70, to: 0 });
  const whatIf = new WhatIf(tables, base, { settings });
  for (const { status, problems } of [base.sensitivity?.[0] ?? base, await whatIf.atBudget('-70%')]) {
    expect(status).toBe('infeasible');
    expect(messages(problems)).toContain('for the 270 of bookings that cannot be cancelled and the 85.50 of fees');
  }
  const pinned = await whatIf.solve({}, { pins: [{ period: 'W1', vehicle: 'One', product: 'Tea', insertions: 0 }] });
  expect(pinned).toMatchObject({ status: 'invalid', problems: [{ table: 'bookings', row: 2 }] });
});

it('gives every plan so far its deals and changes', async () => {
  const seen = [];
  await plan(withPot(1000), settings, { onPlan: (soFar) => seen.push(soFar()) });
  expect(seen.length).toBeGreaterThan(0);
  for (const soFar of seen) {
    expect(soFar.deals).toHaveLength(1);
    expect(soFar.moneyMoved).toBe(soFar.changes.reduce((sum, { spend }) => sum + Math.abs(spend), 0));
    expectTotalsAgree(soFar);
  }
});

it('spends more money on a target that is missed by less than the gap', async () => {
  const tables = threeWeeks({
    budgets: 'period,budget | Year,9700',
    rates: 'medium,vehicle,audience,unit_rate | TV,One,1000,100',
    campaigns: 'campaign,product,measure,target | Launch,Tea,exposures,100000',
  });
  const input = { settings: { gap: 0.05 } };
  const saved = await plan(tables, input.settings);
  const whatIf = new WhatIf(tablesOf(tables), saved, input);
  expect(saved.totalSpend).toBe(9700);
  expect(await whatIf.atBudget(200)).toMatchObject({ status: 'optimal', totalSpend: 9900 });
  expect(await whatIf.atBudget(1000)).toMatchObject({ status: 'optimal', totalSpend: 10_000, objective: 0 });
});
