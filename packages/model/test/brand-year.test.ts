import { beforeAll, describe, expect, test } from 'vitest';
import { solve, WhatIf } from '../src/index.js';
import { example, expectTotalsAgree, messages, sum } from './support/scenarios.js';
import { baselineOf } from './support/year.js';

const tables = example('brand-year');
const week = (period) => Number(period.slice(1));
const spendOf = (lines) => sum(lines, ({ spend }) => spend);

describe("the brand's year", () => {
  let plan;
  const linesOf = (wanted) =>
    plan.lines.filter((line) => Object.entries(wanted).every(([key, name]) => line[key] === name));
  beforeAll(async () => {
    plan = await solve(tables);
  });

  test('uses its pot, earns its rebates, and meets most of its targets', () => {
    expect(plan).toMatchObject({ status: 'optimal', warnings: [] });
    expect(plan.totalSpend).toBeLessThanOrEqual(7e6);
    expect(plan.deals.map(({ credit }) => credit > 0)).toEqual([true, true]);
    const missed = plan.campaigns.filter(({ value, goal }) => value < goal - 1e-6);
    expect(missed.length).toBeGreaterThan(0);
    expect(missed.length).toBeLessThan(3);
    expectTotalsAgree(plan);
  });

  test('has a burst of TV in each campaign and none outside, shared between the broadcasters', () => {
    const inCampaigns = tables.campaigns.rows.flatMap(({ product, first_period: first, last_period: last }) => {
      const lines = linesOf({ product, medium: 'TV' }).filter(({ period }) => period >= first && period <= last);
      const weeks = [...new Set(lines.map(({ period }) => week(period)))];
      expect(weeks.length).toBeGreaterThanOrEqual(3);
      expect(Math.max(...weeks) - Math.min(...weeks) + 1).toBe(weeks.length);
      return lines;
    });
    const television = linesOf({ medium: 'TV' });
    expect(inCampaigns).toHaveLength(television.length);
    expect(Math.min(...television.map(({ spend }) => spend))).toBeGreaterThanOrEqual(40_000);
    expect(spendOf(linesOf({ vehicle: 'Aldermoor One' })) / spendOf(television)).toBeGreaterThanOrEqual(0.5);
    expect(spendOf(linesOf({ vehicle: 'Quillon TV' })) / spendOf(television)).toBeGreaterThanOrEqual(0.25);
  });

  test('has video and social on in every week of sale, and no tiny line', () => {
    for (const medium of ['Online video', 'Social']) {
      const weeks = tables.products.rows.map(({ product }) => linesOf({ product, medium }).length);
      expect(weeks).toEqual([52, 22, 52]);
    }
    expect(Math.min(...plan.lines.map(({ spend }) => spend))).toBeGreaterThanOrEqual(2500);
  });

  test('puts more money to use, though the saved plan is within the gap at any larger budget', async () => {
    const whatIf = new WhatIf(tables, plan);
    const [little, plenty] = [await whatIf.atBudget('1%'), await whatIf.atBudget('10%')];
    expect(little.totalSpend).toBeGreaterThan(7e6);
    expect(little.objective).toBeLessThan(0.8 * plan.objective);
    expect(plenty).toMatchObject({ status: 'optimal', objective: 0, gap: 0 });
    expect(plenty.totalSpend).toBeLessThan(7.4e6);
  });

  test('leaves money only once every target is met, and says so in whole pounds', async () => {
    const result = await solve({ ...tables, budgets: { rows: [{ period: 'Year', budget: 7.7e6 }] } });
    expect(result).toMatchObject({ status: 'optimal', objective: 0 });
    expect(messages(result.warnings)).toMatch(/^\d{3},\d{3} of the budget .* because every goal is met/);
  });

  test('does not go on to the full MILP once decomposition has proven the least change', async () => {
    const budgets = { rows: [{ period: 'Year', budget: 6.3e6 }] };
    const result = await solve(
      { ...tables, budgets, baseline: baselineOf(plan) },
      { settings: { gap: 0.01, stay_within: 0.003 } },
    );
    expect(result.status).toBe('optimal');
    expect(result.solver.methods).not.toContain('presolve');
  });
});
