import { describe, expect, test } from 'vitest';
import { evaluate, frontier, solve } from '../src/index.js';
import { bought, example, exampleRows, expectNear, expectTotalsAgree, sum } from './support/scenarios.js';

const caseStudy = example('case-study/scenario');

describe('the case study', () => {
  test('matches the exact goals and objectives at nine budgets, by knapsack alone', async () => {
    const result = await solve(caseStudy, { settings: { gap: 0 }, budgetChanges: [-2e7, 0, 2e7] });
    expect(result.warnings).toEqual([]);
    expect(result.solver.methods).toEqual(['knapsack']);
    const periods = result.sensitivity.flatMap((point) => point.periods);
    const exact = exampleRows('case-study/exact.csv');
    expect(exact).toHaveLength(9);
    for (const row of exact) {
      const period = periods.find(({ period, budget }) => period === row.period && budget === Number(row.budget));
      expectNear(period.objective, Number(row.objective), 1e-9);
      for (const { product, goal } of period.products) expectNear(goal, Number(row[`goal_${product}`]), 1e-9);
      expect(period.spend).toBeLessThanOrEqual(period.budget);
    }
    expectTotalsAgree(result);
  });

  test('gives the published insertions their published spend and reach', async () => {
    const { typed, optimum } = await evaluate(caseStudy, exampleRows('case-study/published/insertions.csv'));
    const totals = exampleRows('case-study/published/table2.csv').filter(({ product }) => product === 'Total');
    typed.periods.forEach((period, index) => {
      const published = totals.find((row) => row.period === period.period && Number(row.budget) === period.budget);
      expectNear(period.spend, Number(published.spend), period.period === 'T1' ? 1e-4 : 0);
      expectNear(period.reach, Number(published.reach), 1e-3);
      expect(period.objective / optimum.periods[index].objective).toBeLessThan(1.01);
    });
    expectTotalsAgree(typed);
  });

  test('has a frontier that holds its goals, and gains from every rise in budget', async () => {
    const { periods, sensitivity } = await frontier(caseStudy);
    expect(sensitivity.map(({ status }) => status)).toEqual(Array(25).fill('optimal'));
    const goalsOf = (some) => some.flatMap(({ products }) => products.map(({ goal }) => goal));
    const objectives = sensitivity.map((point) => sum(point.periods, ({ objective }) => objective));
    for (const point of sensitivity) expect(goalsOf(point.periods)).toEqual(goalsOf(periods));
    expect(objectives).toEqual(objectives.toSorted((a, b) => b - a));
  });

  test('says what the next unit of money buys, as solving again with more shows', async () => {
    const { periods, sensitivity } = await solve(caseStudy, { budgetChanges: ['1%'] });
    periods.forEach(({ reach, budget, marginalReach }, index) => {
      expectNear((sensitivity[0].periods[index].reach - reach) / (budget / 100) / marginalReach, 1, 0.15);
    });
  });

  test.each(['uplift', 'carry_over'])('is never worse planned jointly, with %s', async (retention_mode) => {
    const objectiveOf = async (planning) =>
      sum((await solve(caseStudy, { settings: { planning, retention_mode } })).periods, ({ objective }) => objective);
    expect(await objectiveOf('joint')).toBeLessThan(await objectiveOf('rolling'));
  });

  test('overspends a soft budget only where reach weighs heavily', async () => {
    const overspend = async (reach_weight) => {
      const budgets = { rows: caseStudy.budgets.rows.map((row) => ({ ...row, reach_weight })) };
      const { periods } = await solve({ ...caseStudy, budgets }, { settings: { budget_mode: 'goal' } });
      return Math.max(...periods.map(({ spend, budget }) => spend / budget - 1));
    };
    expect(await overspend(0.5)).toBeLessThan(1e-3);
    expect(await overspend(0.8)).toBeGreaterThan(0.05);
  });

  test('reaches more people when net reach is what it optimises', async () => {
    const tables = { ...caseStudy, populations: { rows: [{ population: 2e7 }] } };
    const settings = { objective: 'max_reach' };
    const gross = await solve(tables, { settings });
    const net = await solve(tables, { settings: { ...settings, reach_measure: 'net' } });
    const people = ({ periods }) => sum(periods, ({ products }) => sum(products, ({ netReach }) => netReach));
    expect(net.status).toBe('optimal');
    expect(people(net)).toBeGreaterThan(people(gross));
    expectNear(net.totalReach, people(net));
  });
});

describe.each(['auto', 'highs'])('textbook cases, with solver=%s', (solver) => {
  const solved = (folder) => solve(example(folder), { settings: { solver } });

  test('Relax-and-Enjoy', async () => {
    const result = await solved('relax-and-enjoy');
    expectNear(result.totalReach, 2370);
    expect(bought(result)).toEqual({ Daytime: 10, Daily: 25, Sunday: 2, News: 30 });
  });

  test('Dorian in magazines', async () => {
    const result = await solved('dorian-magazines');
    expectNear(result.totalReach, 146_000);
    expect(bought(result)).toEqual({ 'Inside Jocks': 8, 'Family Square': 12 });
  });

  test('Dorian on television', async () => {
    expect((await solved('dorian-television')).totalSpend).toBe(400_000);
  });
});
