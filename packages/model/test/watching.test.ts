import { expect, test } from 'vitest';
import { evaluate, solve, WhatIf } from '../src/index.js';
import { example, input, messages, tablesOf } from './support/scenarios.js';

const annual = (name) => example(name, new URL('annual/', import.meta.url));
/** Long enough that a test which waited for it would fail. */
const time_limit = 3000;

test.each(['auto', 'highs'])(
  'a search without end shows its plans with solver=%s, and stops on request',
  async (solver) => {
    const tables = { ...input('time-limit-ignored/exact-rule'), ...tablesOf({ budgets: 'budget|123456789000' }) };
    const controller = new AbortController();
    const [plans, progress] = [[], []];
    const result = await solve(tables, {
      settings: { solver, gap: 0, time_limit },
      signal: controller.signal,
      onProgress: (step) => progress.push(step),
      onPlan(soFar) {
        plans.push(soFar());
        if (plans.at(-1).gap < 1) controller.abort();
      },
    });
    expect(result).toMatchObject({ status: 'feasible', cutShort: true, stopped: true });
    expect(messages(result.warnings)).toMatch(/^The search was stopped early, so the best plan may be up to /m);
    expect(progress).toContainEqual(expect.objectContaining({ hasPlan: true, gap: expect.any(Number) }));
    const scores = [...plans, result].map(({ objective }) => objective);
    expect(scores).toEqual(scores.toSorted((a, b) => b - a));
  },
);

test.each([
  ['rolling', () => example('case-study/scenario'), { planning: 'rolling' }],
  ['joint', () => example('case-study/scenario'), { planning: 'joint' }],
  ['campaign', () => annual('two-campaigns'), {}],
])(
  '%s planning that is stopped at its first step still gives a plan that keeps every limit',
  async (_, read, settings) => {
    const controller = new AbortController();
    const options = { settings: { ...settings, gap: 0, time_limit }, signal: controller.signal };
    const result = await solve(read(), { ...options, onProgress: () => controller.abort() });
    expect(result).toMatchObject({ status: 'feasible', stopped: true });
    expect(result.totalSpend).toBeGreaterThan(0);
    const { typed, broken } = await evaluate(read(), result.lines, options);
    expect([broken, typed.totalSpend]).toEqual([[], result.totalSpend]);
  },
);

test('goals that a stop left unfinished are said to be, and a what-if works them out', async () => {
  const controller = new AbortController();
  const tables = annual('two-campaigns');
  const stopped = await solve(tables, { signal: controller.signal, onProgress: () => controller.abort() });
  expect(messages(stopped.warnings)).toContain('They may be much too low, and attainment much too high.');
  const valuesOf = ({ campaigns }) => campaigns.map(({ value }) => value);
  expect(valuesOf(await new WhatIf(tables, stopped).solve({}))).toEqual(valuesOf(await solve(tables)));
});

test('only plans for the budget and the pins that were asked for are shown, and watching changes nothing', async () => {
  const pin = { period: 'W4', segment: '', medium: 'TV', vehicle: '', slot: '', product: 'Tea', insertions: 1 };
  const options = { pins: [pin], budgetChanges: ['50%'] };
  const plans = [];
  const result = await solve(annual('pots-and-seasons'), { ...options, onPlan: (soFar) => plans.push(soFar()) });
  expect(plans.length).toBeGreaterThan(0);
  for (const plan of plans) {
    expect(plan).toMatchObject({ status: 'feasible', totalBudget: 9000 });
    expect(plan.lines).toContainEqual(expect.objectContaining(pin));
  }
  expect(plans.at(-1).campaigns[0].value).toBe(result.campaigns[0].value);
  expect(result).toEqual({ ...(await solve(annual('pots-and-seasons'), options)), solveMs: expect.any(Number) });
});

test("a joint plan that is shown has each period's goals", async () => {
  let last;
  const result = await solve(example('case-study/scenario'), {
    settings: { planning: 'joint' },
    onPlan: (soFar) => (last = soFar),
  });
  const goalsOf = ({ periods }) => periods.map(({ products }) => products.map(({ goal }) => goal));
  expect(goalsOf(last())).toEqual(goalsOf(result));
});
