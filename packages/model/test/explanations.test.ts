import { describe, expect, test } from 'vitest';
import { expectNear, messages, plan, refusal } from './support/scenarios.js';

const BASE = {
  budgets: 'period,budget|T1,1000',
  rates: 'medium,vehicle,audience,unit_rate|TV,A,1000,100|Radio,B,300,50|Press,C,100,50',
};

describe('no plan exists', () => {
  test.each([
    [
      'fixed costs',
      { fixed_costs: 'name,amount|Film,1250.5' },
      /^Fixed costs in T1 cost 1,250.50, which is 250.50 over/,
    ],
    [
      'a rule against the budget',
      { rules: 'name,medium,measure,min|Deal,TV,insertions,12' },
      /budget of T1 .* "Deal" .* 200 over/,
    ],
    [
      'a rule against maximums',
      { rules: 'name,medium,measure,min|Deal,TV,spend,500', bounds: 'vehicle,max|A,3' },
      /"Deal" .* 200 short.\n.*maximum of 3 insertions/,
    ],
    [
      'a rule against minimums',
      { rules: 'name,measure,max|Few,insertions,4', bounds: 'min|2' },
      /"Few" .* 2 insertions over.\n.*minimum of 2/,
    ],
    [
      'a lot that is too dear',
      { rules: 'name,medium,measure,min|Some,TV,insertions,1', bounds: 'min_if_bought|11' },
      /100 over[^]*minimum of 11 if bought/,
    ],
    [
      'a range with no whole number in it',
      { rules: 'name,medium,measure,min,max|Narrow,TV,spend,110,190' },
      /"Narrow" .* 10 over/,
    ],
    [
      'a target',
      { goals: 'target|12000', settings: 'key,value|objective,min_cost' },
      /budget of T1 .* target .* 200 over/,
    ],
    [
      'least spends',
      { budgets: 'period,budget,min_budget|T1,1000,1500|T2,1000,600', settings: 'key,value|planning,joint' },
      /100 over/,
    ],
  ])('because of %s', async (_, tables, message) => {
    const { status, text } = await refusal({ ...BASE, ...tables });
    expect(status).toBe('infeasible');
    expect(text).toMatch(message);
  });

  test('and only the rules that conflict are named', async () => {
    const rules = 'name,medium,measure,min,max|Enough,TV,insertions,4,|Idle,Radio,spend,,900|Cap,TV,spend_share,,0.3';
    const { problems, text } = await refusal({ ...BASE, rules });
    expect(new Set(problems.map(({ table, row }) => `${table} ${row}`))).toEqual(new Set(['rules 2', 'rules 4']));
    expect(text).toContain('100 over');
  });
});

test.each([
  [{ budgets: 'period,budget|T1,1040' }, /^40 .* costs 50/],
  [{ goals: 'target|2000' }, /^800 .* every goal is met/],
  [{ rules: 'name,measure,max|Few,insertions,3' }, /^700 .* the rule "Few"/],
  [{ response: 'from_insertion,factor|2,0' }, /^800 .* no further insertion would add reach/],
  [{ competitors: 'exposures,effect|20000,-1' }, /goal .* is -10,000, so it drops out/],
])('money left over is explained: %j', async (tables, message) => {
  expect(messages((await plan({ ...BASE, ...tables })).warnings)).toMatch(message);
});

describe('margins', () => {
  test('give the next reach for the money, the costliest limits, and where each line stands', async () => {
    const { periods, costlyLimits, lines } = await plan({ ...BASE, bounds: 'vehicle,min,max|A,,4|C,2,' });
    expectNear(periods[0].marginalReach, 6);
    expect(costlyLimits.map(({ row, column, reach }) => [row, column, Math.round(reach)])).toEqual([
      [2, 'max', 400],
      [3, 'min', 200],
    ]);
    expect(Object.fromEntries(lines.map(({ vehicle, position }) => [vehicle, position]))).toEqual({
      A: 'maximum',
      B: 'between',
      C: 'minimum',
    });
  });

  test('price a rule', async () => {
    const { costlyLimits } = await plan({ ...BASE, rules: 'name,medium,measure,max|Share,TV,spend_share,0.5' });
    expect(costlyLimits[0].message).toBe('Raising the maximum of the rule "Share" (T1) by 5 would add about 20 reach.');
  });

  test('are savings where cost is the objective', async () => {
    const tables = { ...BASE, goals: 'target|4100', bounds: 'vehicle,max|A,2' };
    const { costlyLimits } = await plan(tables, { objective: 'min_cost' });
    expect(costlyLimits[0].table).toBe('bounds');
    expectNear(costlyLimits[0].saving, 1000 / 6 - 100, 1e-6);
  });
});
