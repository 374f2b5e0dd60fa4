import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { evaluate, solve } from '../src/index.js';
import { compareScores } from './support/enumeration.js';
import { seeded } from './support/random-scenario.js';
import { bought, expectTotalsAgree, messages, plan, refusal, rowsOf, tablesOf } from './support/scenarios.js';

/* The kinds of fault that users of other budget optimisers have reported. */

const WAYS = [
  ...['goals', 'balanced', 'priority', 'max_reach', 'min_cost'].flatMap((objective) => [
    { objective },
    { objective, planning: 'joint', solver: 'highs' },
  ]),
  { objective: 'goals', budget_mode: 'goal' },
];

describe.each(WAYS.map((way) => [Object.values(way).join(', '), way]))('%s', (_, settings) => {
  const needsTargets = settings.objective === 'min_cost';
  const single = (budget, rates, bounds) => ({
    budgets: [{ period: 'T1', budget }],
    rates: `vehicle,audience,unit_rate|${rates}`,
    bounds: `vehicle,min,max|${bounds}`,
    goals: needsTargets ? [{ target: 100 }] : [],
  });
  const mixed = ({ scale = 1, names = ['A', 'B', 'C', 'P', 'Q'] } = {}) => {
    const [a, b, c, p, q] = names;
    return {
      periods: rowsOf('period|T1|T2'),
      budgets: rowsOf('period,budget|T1,1000|T2,700'),
      products: [{ product: p }, { product: q }],
      rates: [
        { segment: 'North', medium: 'TV', vehicle: a, audience: 913 * scale, unit_rate: 131 },
        { segment: 'South', medium: 'TV', vehicle: b, audience: 587 * scale, unit_rate: 79 },
        { segment: 'South', medium: 'Radio', vehicle: c, audience: 241 * scale, unit_rate: 37 },
      ],
      profiles: [
        { vehicle: a, product: p, share: 0.61 },
        { vehicle: b, product: q, share: 0.47 },
        { vehicle: c, product: p, share: 0.83 },
      ],
      bounds: [{ max: 3 }, { vehicle: c, min: 1 }],
      goals: [
        { product: p, weight: 3, priority: 2, target: needsTargets ? 1500 * scale : null },
        { product: q, weight: 2, priority: 1, target: 1800 * scale },
      ],
      cross_effects: [
        { product: p, from_product: q, effect: 0.11 },
        { product: q, from_product: p, effect: -0.07 },
      ],
      retention: [{ retention: 0.23 }],
      fixed_costs: [
        { name: 'Agency', amount: 20 },
        { product: p, name: 'Film', amount: 15 },
      ],
      competitors: [{ product: q, competitor: 'Rival', exposures: 500 * scale, effect: -0.1 }],
      settings: rowsOf('key,value|retention_mode,carry_over'),
    };
  };
  const linesOf = (result) => bought(result, 'period', 'vehicle', 'product');

  test('minimums that pass the budget leave no plan, and the message says by how much', async () => {
    const { status, problems } = await refusal(single(1000, 'A,100,400', 'A,3,'), settings);
    expect(status).toBe('infeasible');
    expect(problems[0].message).toContain('Minimums in T1 cost 1,200, which is 200 over its budget');
    expect(problems[1]).toMatchObject({ table: 'bounds', row: 2, column: 'min' });
  });

  test('money that limits leave unspent is explained', async () => {
    const { totalSpend, warnings } = await plan(single(1000, 'A,50,100', 'A,,2'), settings);
    expect(totalSpend).toBe(200);
    expect(messages(warnings)).toMatch(needsTargets ? /800 .* cheapest plan/ : /800 .* at its maximum/);
  });

  test.each([400, 1000, 1e9])('locked and barred lines stay put with a budget of %i', async (budget) => {
    const result = await plan(
      single(budget, 'Locked,50,100|Best,9000,10|Other,60,100', 'Locked,4,4|Best,,0|Other,,5'),
      settings,
    );
    expect(bought(result).Locked).toBe(4);
    expect(bought(result).Best).toBeUndefined();
  });

  test('a committed line with no audience is bought, and no more than it must be', async () => {
    expect(bought(await plan(single(1000, 'Dead,0,10|Live,100,300', 'Dead,2,'), settings)).Dead).toBe(2);
  });

  test('the order of rows does not change the plan, even where plans tie', async () => {
    const tables = { ...mixed(), profiles: [] };
    const expected = linesOf(await plan(tables, settings));
    const { shuffle } = seeded(1);
    for (let round = 0; round < 3; round++) {
      const shuffled = Object.entries(tables).map(([name, rows]) => [name, name === 'periods' ? rows : shuffle(rows)]);
      expect(linesOf(await plan(Object.fromEntries(shuffled), settings))).toEqual(expected);
    }
  });

  test.each([1e6, 1e-6])('audiences times %d give the same plan', async (scale) => {
    expect(linesOf(await plan(mixed({ scale }), settings))).toEqual(linesOf(await plan(mixed(), settings)));
  });

  test('every breakdown adds up to its headline', async () => {
    const result = await plan(mixed(), settings);
    expect(new Set(result.adjustments.map(({ kind }) => kind))).toEqual(
      new Set(['fixed_cost', 'carry_over', 'competitor']),
    );
    expectTotalsAgree(result);
  });

  test('no allowed plan that a person types in beats the optimum', async () => {
    const tables = { ...mixed(), periods: rowsOf('period|T1'), budgets: rowsOf('period,budget|T1,1000') };
    const { whole } = seeded(2);
    let allowed = 0;
    for (let round = 0; round < 12; round++) {
      const buys = tables.rates.flatMap(({ segment, medium, vehicle }) =>
        ['P', 'Q'].map((product) => ({
          period: 'T1',
          segment,
          medium,
          vehicle,
          slot: '',
          product,
          insertions: whole(1, 2),
        })),
      );
      const { typed, broken, optimum } = await evaluate(tablesOf(tables), buys, { settings: { ...settings, gap: 0 } });
      if (broken.length > 0) continue;
      allowed++;
      expect(compareScores(optimum.periods[0].stages, typed.periods[0].stages)).toBeLessThanOrEqual(0);
    }
    expect(allowed).toBeGreaterThan(1);
  });

  test('awkward names have no effect on the plan', async () => {
    const names = ['El País', 'infomercial', '3 + x <= end', '__proto__', 'constructor'];
    const plain = await plan(mixed(), settings);
    const awkward = await plan(mixed({ names }), settings);
    const renamed = (name) => names['ABCPQ'.indexOf(name)];
    const lines = plain.lines.map((line) => ({
      ...line,
      vehicle: renamed(line.vehicle),
      product: renamed(line.product),
    }));
    expect(linesOf(awkward)).toEqual(linesOf({ lines }));
  });
});

test('a thousand solves, some of them failing, leave memory flat and the next solve working', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const solveMany = async (count) => {
    for (let round = 0; round < count; round++) {
      const tables = tablesOf({
        budgets: [{ period: 'T1', budget: [1000, 100, -1][round % 3] }],
        rates: 'vehicle,audience,unit_rate|A,100,70|B,130,90',
        bounds: 'min|1',
      });
      const { status } = await solve(tables, {
        settings: { ...WAYS[round % WAYS.length], solver: round % 10 ? 'auto' : 'highs' },
      });
      expect(status).toBe(['optimal', 'infeasible', 'invalid'][round % 3]);
    }
    collect();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const before = await solveMany(100);
  expect((await solveMany(1000)) - before).toBeLessThan(8e6);
});
