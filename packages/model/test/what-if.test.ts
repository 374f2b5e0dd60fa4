import { describe, expect, test } from 'vitest';
import { evaluate, solve, WhatIf } from '../src/index.js';
import { example, messages, tablesOf } from './support/scenarios.js';

const annual = (name) => example(name, new URL('annual/', import.meta.url));

function edited(tables, edits) {
  const result = structuredClone(tables);
  for (const { table, key, values } of edits) {
    const { rows } = (result[table] ??= { rows: [] });
    const matches = (row) => ['period', 'product', 'campaign'].every((name) => (row[name] || '') === (key[name] ?? ''));
    const row = rows.find(table === 'campaigns' ? ({ campaign }) => campaign === key.campaign : matches);
    if (row) Object.assign(row, values);
    else rows.push({ ...key, ...values });
  }
  return result;
}

async function opened(tables) {
  const saved = await solve(tables);
  expect(saved.problems).toEqual([]);
  return { saved, whatIf: new WhatIf(tables, saved) };
}

const pot = (period, budget) => ({ budgets: [{ period, budget }] });
const halves = (budgets) => ({ ...annual('pots-and-seasons'), ...tablesOf({ budgets }) });
const withoutCampaigns = () => ({ ...annual('two-campaigns'), campaigns: undefined });

describe('a what-if gives the plan of the tables with its edits', () => {
  test.each([
    ['a larger pot, with a cap inside it', () => annual('pots-and-seasons'), pot('Year', 13_500)],
    ['a smaller pot', () => annual('two-campaigns'), pot('year', 19_000)],
    ['one of two pots, over a cap on each week', () => halves('period,budget|H1,4000|H2,4000|,2500'), pot('H2', 8000)],
    ['a pot inside another', () => halves('period,budget|Year,9000|H1,2000|,2500'), pot('H1', 4000)],
    ['a week that no pot covers', () => halves('period,budget|H1,4000|,2500'), pot('W4', 5000)],
    ['a period, with no pots', () => halves('period,budget|,2500'), pot('W2', 4100)],
    ['a weight', () => annual('two-campaigns'), { weights: [{ campaign: 'Coffee winter', weight: 9 }] }],
    ["a product's own campaign", withoutCampaigns, { weights: [{ campaign: 'Tea', weight: 3 }], ...pot('Year', 4e4) }],
    ['bursts', () => annual('bursts'), null],
  ])('%s', async (_, read, variation) => {
    const { saved, whatIf } = await opened(read());
    variation ??= pot(saved.pots[0].pot, saved.pots[0].budget * 0.7);
    const plans = [];
    const result = await whatIf.solve(variation, { onPlan: (soFar) => plans.push(soFar()) });
    const tables = edited(read(), whatIf.edits(variation).edits);
    const afresh = await solve(tables);

    expect(result).toMatchObject({ status: 'optimal', totalBudget: afresh.totalBudget, totalSpend: afresh.totalSpend });
    expect(result.periods.map(({ budget }) => budget)).toEqual(afresh.periods.map(({ budget }) => budget));
    expect(result.campaigns).toEqual(
      afresh.campaigns.map((campaign, at) => {
        const { goal } = saved.campaigns[at];
        return {
          ...campaign,
          value: expect.closeTo(campaign.value, 6),
          goal,
          attainment: expect.closeTo(campaign.value / goal, 6),
        };
      }),
    );
    expect(result.campaigns).not.toEqual(saved.campaigns);
    expect(plans.length).toBeGreaterThan(0);
    for (const { lines } of plans) expect((await evaluate(tables, lines)).broken).toEqual([]);
  });
});

test('more money buys more before any goal is computed, and stopping then keeps that plan', async () => {
  const { saved, whatIf } = await opened(annual('pots-and-seasons'));
  expect(saved.campaigns[0].attainment).toBe(1);
  const controller = new AbortController();
  let first;
  const result = await whatIf.solve(pot('Year', 13_500), {
    signal: controller.signal,
    onPlan: (soFar) => (first = soFar()),
    onProgress: ({ message }) => message.startsWith('Setting the goal') && controller.abort(),
  });
  expect(first.campaigns[0].attainment).toBeGreaterThan(1.3);
  expect(result).toMatchObject({ status: 'feasible', stopped: true, campaigns: first.campaigns });
});

test('pins hold, and closed periods stay as they were bought', async () => {
  const past = tablesOf({ periods: 'period,closed|W1,yes|W2,no|W3,no|W4,no', actuals: 'period,insertions|W1,1' });
  const { whatIf } = await opened({ ...annual('pots-and-seasons'), ...past });
  const pin = { period: 'W4', segment: '', medium: 'TV', vehicle: '', slot: '', product: 'Tea', insertions: 1 };
  const plans = [];
  plans.push(await whatIf.solve(pot('Year', 20_000), { pins: [pin], onPlan: (soFar) => plans.push(soFar()) }));
  for (const { lines } of plans) expect([lines[0], lines.at(-1)]).toMatchObject([{ period: 'W1', insertions: 1 }, pin]);
  expect(plans.at(-1).lines.map(({ insertions }) => insertions)).toEqual([1, 4, 4, 1]);

  const tooLittle = await whatIf.solve(pot('Year', 1500), { pins: [pin] });
  expect(tooLittle.status).toBe('infeasible');
  expect(messages(tooLittle.problems)).toContain('1,500');
});

test('the caps inside a pot follow what its closed periods have left, unless they are set too', async () => {
  const past = tablesOf({ periods: 'period,closed|W1,yes|W2,no|W3,no|W4,no', actuals: 'period,insertions|W1,3' });
  const { saved, whatIf } = await opened({ ...halves('period,budget|Year,8400|H1,4400|H2,4000'), ...past });
  expect(saved.periods[0].spend).toBe(2400);
  const budgetsOf = ({ pots }) => pots.map(({ budget }) => budget);
  expect(budgetsOf(await whatIf.solve(pot('Year', 11_400)))).toEqual([11_400, 5400, 6000]);
  expect(budgetsOf(await whatIf.atBudget('-50%'))).toEqual([4200, 3000, 1200]);
  const both = { budgets: [...pot('Year', 11_400).budgets, ...pot('H1', 4400).budgets] };
  expect(budgetsOf(await whatIf.solve(both))).toEqual([11_400, 4400, 6000]);
});

test.each([
  [pot('W1', 1), '"W1" is not one of the pots that a what-if can change: Year and H1.'],
  [pot('Year', -1), /^For "Year": Budget /],
  [pot('Year', NaN), /^For "Year": Budget /],
  [pot('Year', 4500), 'This takes the budget of H1 to 2,500, which is 500 below its least spend.'],
  [{ weights: [{ campaign: 'All yaer', weight: 1 }] }, /no campaign called "All yaer".*"All year"/],
  [{ weights: [{ campaign: 'All year', weight: 0 }] }, "Every campaign's weight is 0. Raise one."],
])('%j is refused', async (variation, message) => {
  const { whatIf } = await opened(halves('period,budget,min_budget|Year,9000|H1,5000,3000'));
  const { status, problems } = await whatIf.solve(variation);
  expect(status).toBe('invalid');
  expect(messages(problems)).toMatch(message);
  expect(whatIf.edits(variation)).toEqual({ edits: [], problems });
});

test('a plan of other tables is refused', async () => {
  const { saved } = await opened(annual('two-campaigns'));
  const { problems } = await new WhatIf(annual('pots-and-seasons'), saved).solve({});
  expect(messages(problems)).toContain('The saved plan has no result for the campaign "All year".');
});
