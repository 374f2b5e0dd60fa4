import { describe, expect, test } from 'vitest';
import { evaluate, solve } from '../src/index.js';
import { scenarioAroundAPlan } from './support/known-plan.js';
import { bought, expectNear, input, messages, plan, sum, tablesOf } from './support/scenarios.js';

/** For a longer search, such as SEEDS=1000-5000. */
const [FIRST, LAST] = (process.env.SEEDS ?? '0-60').split('-').map(Number);
const GAP = 1e-4;

describe.each(['auto', 'highs'])('solver=%s', (solver) => {
  const solved = (folder, settings) => solve(input(folder), { settings: { solver, ...settings } });

  test('a banner at 0.002 beside a budget of 123 billion has a plan', async () => {
    const { status, lines, totalReach } = await solved('false-infeasible');
    expect(status).toBe('optimal');
    const television = sum(lines, ({ medium, spend }) => (medium === 'TV' ? spend : 0));
    expect(television).toBeGreaterThanOrEqual(18_522_180_000);
    expectNear(totalReach, (123_456_789_000 - 18_522_180_000) / 0.002, GAP);
  });

  test('a line that nobody can afford does not hide a very cheap one', async () => {
    const result = await solved('false-optimal');
    expect(result.status).toBe('optimal');
    expect(bought(result, 'product')).toEqual({ A: 170_000_000, B: 115_714_285 });
  });

  test('a very cheap line with almost no audience takes what the rules leave', async () => {
    const result = await solved('solve-overflows-stack');
    expect(result.status).toBe('optimal');
    expect(bought(result)).toMatchObject({ Daily: 8_501_145, FM: 206_414 });
  });

  test('a rule whose minimum is its maximum is met to the unit', async () => {
    const { status, totalReach, totalSpend } = await solved('time-limit-ignored/highs');
    expect([status, totalReach]).toEqual(['optimal', 1_045_527_404_350]);
    expectNear(totalSpend, 4_046_500_235, GAP);
  });

  test('where no verdict can be confirmed, none is given, and the line out of scale is named', async () => {
    // Audiences of 0.7 and 1.4 can never add up to this, which only counting every insertion would prove.
    const tables = tablesOf({
      budgets: 'period,budget|T1,50000000000',
      rates: 'vehicle,audience,unit_rate|Banner,0.7,0.002|Video,1.4,0.005',
      rules: 'name,measure,min,max|Exactly,impressions,7000000000.35,7000000000.35',
    });
    const { status, problems } = await solve(tables, { settings: { solver, time_limit: 1 } });
    expect(['invalid', 'timeout']).toContain(status);
    expect(problems[1]).toMatchObject({ table: 'rates', row: 2, column: 'unit_rate' });
    expect(problems[1].message).toMatch(
      /out of scale is T1, Banner: at 0.002 each, up to 25,000,000,000,000 insertions/,
    );
  });
});

const seeds = [...Array.from({ length: LAST - FIRST }, (_, index) => FIRST + index), 130, 269, 370, 581, 901];

test.each(seeds)('seed %i, built around a plan at prices from 0.001 to a trillion, has one as good', async (seed) => {
  const { tables, settings, known } = scenarioAroundAPlan(seed);
  const score = ({ periods }) => sum(periods, ({ objective }) => objective) / periods.length;
  const results = [];
  for (const solver of ['auto', 'highs']) {
    const typed = known.filter(({ insertions }) => insertions <= 1e15);
    results.push(await evaluate(tablesOf(tables), typed, { settings: { ...settings, solver } }));
    const { status, problems, warnings } = results.at(-1).optimum;
    expect(status, `${solver}: ${messages([...problems, ...warnings])}`).toBe('optimal');
  }
  // A joint plan's first priority is that of all its periods, which their own scores do not show.
  if (settings.objective === 'priority' && settings.planning === 'joint') return;
  const [ours, theirs] = results.map(({ optimum }) => score(optimum));
  const allowance = 3 * GAP * (['max_reach', 'min_cost'].includes(settings.objective) ? Math.abs(ours) : 1);
  expect(Math.abs(ours - theirs)).toBeLessThanOrEqual(allowance);
  if (results[0].broken.length === 0) expect(ours).toBeLessThanOrEqual(score(results[0].typed) + allowance);
});

test('a curve whose figures round badly forces no insertion', async () => {
  const tables = {
    budgets: 'period,budget|T1,50',
    rates: 'audience,unit_rate|396,23.67',
    bounds: 'max|2',
    goals: 'target|0',
    populations: 'population|1900',
    reach_curves: 'grps,reach,ceiling|50,0.31358574038189424,0.584',
  };
  const { lines } = await plan(tables, { objective: 'min_cost', reach_measure: 'net', solver: 'highs' });
  expect(lines).toEqual([]);
});
