import { describe, expect, test } from 'vitest';
import { solve, TABLE_NAMES, columnsOf, validate } from '../src/index.js';
import { randomScenario, seeded } from './support/random-scenario.js';
import { messages, plan, tablesOf } from './support/scenarios.js';

const BASE = {
  budgets: 'period,budget|T1,1000|T2,1000',
  rates: 'segment,medium,vehicle,audience,unit_rate|North,Radio,Wave,100,10|South,Television,One,500,100',
};

const check = (tables, options = {}) => validate(tablesOf({ ...BASE, ...tables }), options);
const placesOf = (findings) => findings.map(({ table, row, column }) => `${table} ${row} ${column}`);

describe('problems', () => {
  test('come all at once, each with its table, row and column', () => {
    const { problems } = check({
      rates: 'medium,vehicle,audience,unit_rate|Radio,Wave,-1,10|Radio,Free,10,0|Radio,Blank,10,',
      budgets: 'period,budget|T1,lots',
      profiles: 'medium,share|Radio,1.2',
      bounds: 'medium,vehicle,min,max|Raido,,1,|,Wave,5,2',
      terms: 'medum,discount|Radio,0.1',
    });
    expect(placesOf(problems)).toEqual([
      'rates 2 audience',
      'rates 3 unit_rate',
      'rates 4 unit_rate',
      'budgets 2 budget',
      'terms 1 medum',
      'profiles 2 share',
      'bounds 2 medium',
      'bounds 3 min',
    ]);
    expect(messages(problems)).toMatch(/free, adds reach[^]*Did you mean "medium"[^]*Did you mean "Radio"/);
  });

  test("use the rows' numbers in the user's editor", () => {
    const tables = { ...tablesOf(BASE), bounds: { rows: [{ min: -1 }], rowNumbers: [13] } };
    expect(placesOf(validate(tables).problems)).toEqual(['bounds 13 min']);
  });

  test('do not repeat a misspelt header for every row', () => {
    expect(placesOf(check({ rates: 'vehicle,audience,unitrate|A,1,1|B,1,1' }).problems)).toEqual(['rates 1 unitrate']);
  });

  test.each([
    ['an unknown table', { bound: 'max|1' }, /no table "bound". Did you mean "bounds"/],
    ['no rates', { rates: [] }, /rates table is missing/],
    ['a period with no budget', { periods: 'period|T1|T2|T3' }, /no budget for T3/],
    ['equally specific rows', { terms: 'medium,segment,discount|Radio,,0.1|,North,0.2' }, /Rows 2 and 3 of terms/],
    ['twin rows', { budgets: 'period,budget|T1,1|t1,2' }, /Rows 2 and 3 of budgets/],
    ['twin settings', { settings: 'key,value|gap,0|gap,0.1' }, /Rows 2 and 3 of settings/],
    ['bounds that clash across rows', { bounds: 'medium,min,max|Radio,5,|,,2' }, /5, is above the maximum, 2 in row 3/],
    ['rising response', { response: 'from_insertion,factor|2,0.5|4,0.6' }, /never rise/],
    ['a rule with no limit', { rules: 'name,measure|R,spend' }, /needs a minimum or a maximum/],
    ['a misspelt per', { rules: 'name,measure,max,per|R,spend,1,period vehical' }, /Did you mean "vehicle"/],
    [
      'a misspelt group',
      { groups: 'dimension,group,member|vehicle,Network,One', rules: 'name,measure,max,vehicle|R,spend,1,Netwrk' },
      /Did you mean "Network"/,
    ],
    [
      'a group named like a member',
      { groups: 'dimension,group,member|vehicle,One,Wave' },
      /already the name of a vehicle/,
    ],
    [
      'a product that is not listed',
      { products: 'product|Motor', goals: 'product,weight|Moter,2' },
      /Did you mean "Motor"/,
    ],
    [
      'a product that ends before it starts',
      { products: 'product,first_period,last_period|P,T2,T1' },
      /before the first/,
    ],
    ['weights that are all 0', { goals: 'weight|0' }, /weight in T1 is 0/],
    ['a yearly rule in rolling planning', { rules: 'name,measure,max,per|R,spend,1,none' }, /needs planning=joint/],
    [
      'a soft budget with another objective',
      { settings: 'key,value|budget_mode,goal|objective,balanced' },
      /only with objective=goals/,
    ],
    [
      'net reach with no population',
      { settings: 'key,value|reach_measure,net', populations: 'segment,population|North,9' },
      /South has none/,
    ],
    [
      'a closed period after an open one, jointly',
      { periods: 'period,closed|T1,no|T2,yes', settings: 'key,value|planning,joint' },
      /come first/,
    ],
    [
      'actuals for no placement',
      { periods: 'period,closed|T1,yes|T2,no', actuals: 'segment,vehicle,insertions|North,One,1' },
      /matches no placement/,
    ],
  ])('include %s', (_, tables, message) => {
    expect(messages(check(tables).problems)).toMatch(message);
  });

  test('include bad overrides and budget changes', async () => {
    const { status, problems } = await solve(tablesOf(BASE), {
      settings: { objectiv: 'goals', gap: 'x' },
      budgetChanges: ['ten'],
    });
    expect(status).toBe('invalid');
    expect(problems).toHaveLength(3);
  });

  test.each([
    ['a maximum', { bounds: 'max|3' }],
    ['a rule', { rules: 'name,measure,max|R,insertions,3' }],
    ['a response that ends', { response: 'from_insertion,factor|4,0' }],
  ])('leave out a free placement that has %s', async (_, limit) => {
    const { totalReach } = await plan({ budgets: 'period,budget|T1,0', rates: 'audience,unit_rate|10,0', ...limit });
    expect(totalReach).toBe(30);
  });
});

test.each([
  [{ budgets: 'period,budget,max_budget|T1,1000,50' }, /max_budget is not used/],
  [{ goals: 'priority|2' }, /Priorities are not used/],
  [{ goals: 'target|2', settings: 'key,value|objective,max_reach' }, /does not aim for them/],
  [{ settings: 'key,value|objective,min_cost' }, /no target or rule to meet/],
  [{ actuals: 'insertions|2' }, /only once their period is closed/],
  [{ periods: 'period,closed|T1,yes|T2,no' }, /no actuals for T1/],
  [{ bounds: 'segment,vehicle,min|North,One,1' }, /Row 2 of bounds matches no placement/],
  [{ bounds: 'max,min_if_bought|2,3' }, /cannot be bought/],
  [{ competitors: 'exposures|100' }, /No row gives the effect/],
  [{ profiles: 'criterion,share|Income,0.5', criteria_weights: 'criterion,weight|Incme,1' }, /Did you mean "Income"/],
  [
    { settings: 'key,value|reach_measure,net', populations: 'population|900', retention: 'retention|0.1' },
    /do not enter reach: retention/,
  ],
])('an input that has no effect gets a warning: %j', (tables, message) => {
  const { problems, warnings } = check(tables);
  expect(problems).toEqual([]);
  expect(messages(warnings)).toMatch(message);
});

describe('size', () => {
  const many = (count, row) => Array.from({ length: count }, (_, index) => row(index));
  const wide = {
    rates: many(200, (index) => ({ vehicle: `V${index}`, audience: 1, unit_rate: 1 })),
    products: many(5, (index) => ({ product: `P${index}` })),
  };

  test('a billion decisions from a few thousand rows are refused, unexpanded', () => {
    const { problems, decisions } = check({
      rates: many(2000, (index) => ({ vehicle: `V${index}`, audience: 1, unit_rate: 1 })),
      budgets: many(500, (index) => ({ period: `T${index}`, budget: 1 })),
      products: many(1000, (index) => ({ product: `P${index}` })),
    });
    expect(decisions).toBe(1e9);
    expect(problems).toMatchObject([{ limitExceeded: true }]);
  });

  test('the limit itself is allowed', () => {
    expect(check(wide, { maxDecisions: 2000 })).toMatchObject({ problems: [], decisions: 2000 });
    expect(check(wide, { maxDecisions: 1999 }).problems).toMatchObject([{ limitExceeded: true }]);
  });

  test.each([
    ['rules', many(3, (index) => ({ name: `R${index}`, measure: 'spend', max: 1, per: 'period vehicle product' }))],
    ['rules', many(30, (index) => ({ name: `R${index}`, measure: 'spend', max: 1 }))],
    ['profiles', many(50, (index) => ({ criterion: `C${index}`, share: 0.5 }))],
    ['spill', many(50, (index) => ({ to_segment: `S${index}`, audience: 1 }))],
    ['response', many(50, (index) => ({ from_insertion: index + 2, factor: 1 / (index + 2) }))],
    ['competitors', many(200, (index) => ({ competitor: `C${index}`, exposures: 1, effect: -1 }))],
  ])('what %s multiply is counted too', (table, rows) => {
    expect(check({ ...wide, [table]: rows }, { maxDecisions: 2000 }).problems).toMatchObject([
      { table, limitExceeded: true },
    ]);
  });
});

test('damaged tables give a status and finite figures, never an exception', async () => {
  const JUNK = [null, '', ' ', 'x', 'T1', 'P', '__proto__', -1, 0, 1, 0.5, 1e-12, 1e9, 1e15, Infinity, true, {}, []];
  const [first, last] = (process.env.SEEDS ?? '0-250').split('-').map(Number);
  for (let seed = first; seed < last; seed++) {
    const { tables, settings } = randomScenario(seed);
    const { pick, whole } = seeded(seed + 1);
    for (let damage = whole(1, 2); damage > 0; damage--) {
      const table = pick(TABLE_NAMES.filter((name) => tables[name]?.length > 0));
      pick(tables[table])[pick(columnsOf(table)).name] = pick(JUNK);
    }
    const result = await solve(tablesOf(tables), { settings }).catch((error) => ({ status: error.stack }));
    expect(['optimal', 'infeasible', 'invalid'], `seed ${seed}`).toContain(result.status);
    const text = JSON.stringify(result, (_, value) =>
      typeof value === 'number' && !Number.isFinite(value) ? 'NaN' : value,
    );
    expect(text, `seed ${seed}`).not.toMatch(/undefined|NaN/);
  }
});
