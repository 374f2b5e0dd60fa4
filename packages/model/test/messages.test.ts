import { expect, test } from 'vitest';
import { evaluate, exportModel, frontier, gapOfPlan, renderMessage, solve, validate } from '../src/index.js';
import { randomScenario } from './support/random-scenario.js';
import { tablesOf } from './support/scenarios.js';

test('a sentence can be written again in another currency, number format and names', async () => {
  const tables = tablesOf({
    budgets: 'period,budget|Spring,1000.5',
    rates: 'medium,vehicle,audience,unit_rate|Radio,Coast FM,100,2',
    products: 'product|Tea',
    bounds: 'min|1200',
  });
  const { problems } = await solve(tables, { messageParts: true });
  const german = {
    money: (amount) => `${amount.toLocaleString('de', { minimumFractionDigits: 2 })} €`,
    number: (value) => value.toLocaleString('de'),
    name: (dimension, name) => ({ 'period Spring': 'Q2', 'product Tea': 'Chai' })[`${dimension} ${name}`] ?? name,
  };
  expect(problems.map(({ parts }) => renderMessage(parts, german))).toEqual([
    'Minimums in Q2 cost 2.400,00 €, which is 1.399,50 € over its budget of 1.000,50 €.',
    'Part of the conflict: the minimum of 1.200 insertions for Chai in Q2, Radio, Coast FM.',
  ]);
  expect(problems[0].message).toBe('Minimums in Spring cost 2,400, which is 1,399.50 over its budget of 1,000.50.');
  expect((await solve(tables)).problems[0]).not.toHaveProperty('parts');
});

test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])('no mark leaves the package, in seed %i', async (seed) => {
  const scenario = randomScenario(seed);
  const tables = tablesOf(scenario.tables);
  const progress = [];
  const options = { settings: scenario.settings, messageParts: true, onProgress: (step) => progress.push(step) };
  const tooMany = [{ period: 'T1', segment: 'North', medium: 'TV', vehicle: 'A', product: 'P', insertions: 5000 }];
  const outputs = [
    validate(tables, { ...options, maxDecisions: seed % 2 ? 1 : 1000 }),
    await frontier(tables, { ...options, points: 2, from: -100 }),
    await evaluate(tables, tooMany, options),
    await exportModel(tables, { ...options, format: 'lp' }),
    progress,
  ];
  expect(JSON.stringify(outputs)).not.toMatch(/\\u000[12]/);
});

test("one unfinished week does not speak for the plan's gap", () => {
  const week = (gap, reach) => ({ closed: false, gap, spend: 100, products: [{ weight: 1, goal: 1000, reach }] });
  const year = (last) => [...Array.from({ length: 51 }, () => week(0, 1000)), last];
  const gapOf = (objective, periods) => gapOfPlan({ settings: { objective }, periods });
  // The week attains 0.09 where 0.09 × 10.38 may be possible.
  expect(gapOf('goals', year(week(9.38, 90)))).toBeCloseTo((0.09 * 9.38) / 51.09, 12);
  // The week meets a goal that may be 10.38 times too low.
  expect(gapOf('goals', year(week(9.38, 1000)))).toBeCloseTo((1 - 1 / 10.38) / (51 + 1 / 10.38), 12);
  expect(gapOf('goals', year(week(1e6, 0)))).toBeCloseTo(1 / 51, 12);
  expect(gapOf('max_reach', year(week(9.38, 90)))).toBeCloseTo((90 * 9.38) / 51_090, 12);
  expect(gapOf('min_cost', year(week(0.5, 1000)))).toBeCloseTo(50 / 5200, 12);
  expect(gapOf('goals', [week(0.02, 900), week(0.02, 500)])).toBe(0.02);
});
