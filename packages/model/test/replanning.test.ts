import { describe, expect, test } from 'vitest';
import { evaluate } from '../src/index.js';
import { bought, expectTotalsAgree, messages, plan, refusal, tablesOf } from './support/scenarios.js';

const YEAR = {
  periods: 'period,closed|T1,yes|T2,no|T3,no',
  budgets: 'budget|100',
  products: 'product|P',
  rates: 'vehicle,audience,unit_rate|A,100,10|B,50,10',
  bounds: 'max|8',
  actuals: 'period,vehicle,insertions,spend|T1,A,9,70',
};

const line = (period, vehicle, insertions) => ({
  period,
  segment: '',
  medium: '',
  vehicle,
  slot: '',
  product: 'P',
  insertions,
});

describe('a closed period', () => {
  test('is its actuals whatever the bounds say, and rolls what it left forward', async () => {
    const { periods, lines } = await plan(YEAR, { roll_unspent: true });
    expect(lines[0]).toMatchObject({ insertions: 9, spend: 70, position: 'actual' });
    expect(periods[0].products[0].goal).toBe(900);
    expect(periods.map(({ budget, rolledIn }) => [budget, rolledIn])).toEqual([
      [100, 0],
      [130, 30],
      [100, 0],
    ]);
  });

  test('that overspent by more than the next budget leaves a debt that runs on', async () => {
    const { periods } = await plan({ ...YEAR, actuals: 'period,vehicle,insertions|T1,A,23' }, { roll_unspent: true });
    expect(periods.map(({ spend }) => spend)).toEqual([230, 0, 70]);
  });

  test('counts towards a yearly commitment', async () => {
    const tables = {
      ...YEAR,
      actuals: 'vehicle,insertions|B,4',
      rules: 'name,vehicle,measure,min,per|Deal,B,spend,150,none',
    };
    const { lines } = await plan(tables, { planning: 'joint' });
    expect(lines.filter(({ vehicle }) => vehicle === 'B').reduce((spend, one) => spend + one.spend, 0)).toBe(150);
  });

  test('keeps every figure through later edits once frozen, and still feeds carry-over', async () => {
    const then = {
      ...YEAR,
      products: 'product|P|Gone',
      cross_effects: 'effect|0.1',
      actuals: 'period,vehicle,product,insertions|T1,A,P,9|T1,B,Gone,1',
    };
    const now = {
      ...then,
      budgets: 'budget|55',
      products: 'product|New|P',
      rates: 'vehicle,audience,unit_rate|A,700,11|C,1,1',
      cross_effects: 'effect|0.5',
      goals: 'product,weight|P,5',
      retention: 'retention|0.5',
      settings: 'key,value|objective,max_reach|retention_mode,carry_over',
    };
    const before = await plan(then);
    const after = await plan(
      now,
      {},
      {
        frozen: { T1: tablesOf({ ...then, settings: 'key,value|gap,0', terms: 'period,vehicle,discount|T3,Draft,1' }) },
      },
    );
    const inT1 = ({ lines }) => lines.filter(({ period }) => period === 'T1');
    expect(after.periods[0]).toEqual(before.periods[0]);
    expect(inT1(after)).toEqual(inT1(before));
    expect(after.periods[1].products.map(({ product, retainedReach }) => [product, retainedReach])).toEqual([
      ['New', 0],
      ['P', 450],
    ]);
    expectTotalsAgree(after);
  });
});

test("lagged retention looks back at a frozen period's own audience", async () => {
  const then = { ...YEAR, retention: 'retention|0.5', settings: 'key,value|retention_mode,lagged' };
  const { lines } = await plan(
    { ...then, rates: 'vehicle,audience,unit_rate|A,700,10' },
    {},
    { frozen: { T1: tablesOf(then) } },
  );
  expect(lines.map(({ reach, insertions }) => reach / insertions)).toEqual([100, 750, 1050]);
});

describe('joint planning', () => {
  const tables = { budgets: 'period,budget|T1,100|T2,100', rates: 'period,audience,unit_rate|T1,100,10|T2,300,10' };
  const spends = async (more) =>
    (await plan({ ...tables, ...more }, { planning: 'joint', objective: 'max_reach' })).periods.map(
      ({ spend }) => spend,
    );

  test("moves money to where it buys the most, within each period's range", async () => {
    expect(await spends({})).toEqual([0, 200]);
    expect(await spends({ budgets: 'period,budget,min_budget,max_budget|T1,100,,|T2,100,,160' })).toEqual([40, 160]);
    expect(await spends({ budgets: 'period,budget,min_budget|T1,100,70|T2,100,' })).toEqual([70, 130]);
  });

  test('takes the goal at the most spend for a period whose minimums pass its budget', async () => {
    const dear = { ...tables, budgets: 'period,budget,max_budget|T1,100,150|T2,100,', bounds: 'period,min|T1,12' };
    const { periods } = await plan(dear, { planning: 'joint' });
    expect(periods.map(({ products }) => products[0].goal)).toEqual([1500, 3000]);
  });
});

describe('pins', () => {
  test('replace the bounds of their lines, and leave the goals alone', async () => {
    const free = await plan(YEAR);
    const pinned = await plan(YEAR, {}, { pins: [line('T2', 'B', 9), line('T3', 'A', 0)] });
    expect(bought(pinned, 'period', 'vehicle')).toEqual({ 'T1 A': 9, 'T2 A': 1, 'T2 B': 9, 'T3 B': 8 });
    expect(pinned.periods.map(({ products }) => products[0].goal)).toEqual(
      free.periods.map(({ products }) => products[0].goal),
    );
  });

  test.each([
    [line('T2', 'A', 11), /pins in T2 cost 110, which is 10 over/],
    [line('T1', 'A', 1), /T1 is closed/],
    [line('T2', 'AA', 1), /Did you mean "A"/],
    [line('T2', 'A', 1.5), /whole number/],
  ])('that cannot hold say why: %j', async (pin, message) => {
    expect((await refusal(YEAR, {}, { pins: [pin] })).text).toMatch(message);
  });
});

describe('a typed plan', () => {
  test('is measured, with each limit that it breaks and by how much', async () => {
    const tables = tablesOf({
      ...YEAR,
      bounds: 'vehicle,min,max|A,,8|B,1,',
      rules: 'name,measure,max|Clutter,insertions,9',
    });
    const { typed, broken } = await evaluate(tables, [line('T2', 'A', 11), line('T3', 'B', 1)]);
    expect(typed.periods.map(({ spend }) => spend)).toEqual([70, 110, 10]);
    expect(broken.map(({ table, column }) => `${table} ${column}`)).toEqual([
      'budgets budget',
      'rules max',
      'bounds max',
      'bounds min',
    ]);
    expect(messages(broken)).toMatch(
      /10 over its budget[^]*2 insertions over[^]*3 over its maximum[^]*1 under its minimum/,
    );
  });

  test('with a line listed twice is refused', async () => {
    const { typed, problems } = await evaluate(tablesOf(YEAR), [line('T2', 'A', 1), line('t2', 'a', 2)]);
    expect(typed).toBeNull();
    expect(problems).toMatchObject([{ row: 2 }]);
  });
});
