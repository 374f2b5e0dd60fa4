import { afterEach, describe, expect, test, vi } from 'vitest';
import { frontier, solve } from '../src/index.js';
import {
  bought,
  example,
  expectNear,
  expectTotalsAgree,
  messages,
  plan,
  refusal,
  tablesOf,
} from './support/scenarios.js';

const budget = (amount) => [{ period: 'T1', budget: amount }];

describe('blank keys and names', () => {
  test('the row with the most keys wins, column by column, and limits all apply', async () => {
    const { lines } = await plan({
      budgets: 'period,budget|T1,10000|T2,10000',
      rates: 'period,vehicle,audience,unit_rate|,A,100,10|T2,A,,20',
      terms: 'period,vehicle,discount,commission|,,0.5,0.1|T2,A,0.25,',
      bounds: 'period,vehicle,max|,,3|T2,A,9',
    });
    expect(lines.map(({ insertions, spend, reach }) => [insertions, spend, reach])).toEqual([
      [3, 16.5, 300],
      [3, 49.5, 300],
    ]);
  });

  test('names match in any case, spacing or Unicode form, and keep the spelling that defined them', async () => {
    const result = await plan({
      budgets: budget(100),
      rates: [{ vehicle: 'El País', audience: 1, unit_rate: 1 }],
      bounds: [{ period: 't1', vehicle: ' EL PAI\u0301S ', max: 2 }],
    });
    expect(bought(result)).toEqual({ 'El País': 2 });
  });

  test('products are shown in the order of their table, or else of their names', async () => {
    const tables = { budgets: budget(1), rates: 'audience,unit_rate|1,1', goals: 'product,weight|P10,1|P2,1' };
    const order = async (more) =>
      (await plan({ ...tables, ...more })).periods[0].products.map(({ product }) => product);
    expect(await order({})).toEqual(['P2', 'P10']);
    expect(await order({ products: 'product|P10|P2' })).toEqual(['P10', 'P2']);
  });

  test("without weights, a product's own criteria count equally", async () => {
    const { periods } = await plan({
      budgets: budget(2),
      rates: 'audience,unit_rate|100,1',
      bounds: 'min|1',
      profiles: 'product,criterion,share|P,Age,0.2|P,Income,0.4|Q,Owners,0.5',
    });
    expectNear(periods[0].products[0].reach, 30);
    expectNear(periods[0].products[1].reach, 50);
  });

  test('a blank competitor fills in for the named ones', async () => {
    const { adjustments } = await plan({
      budgets: budget(1),
      rates: 'audience,unit_rate|1000,1',
      competitors: 'competitor,exposures,effect|,,-0.5|X,100,|Y,100,-0.25',
    });
    expect(adjustments.map(({ name, reach }) => [name, reach])).toEqual([
      ['X', -50],
      ['Y', -25],
    ]);
  });
});

describe.each(['auto', 'highs'])('money, with solver=%s', (solver) => {
  test.each([
    [0.3, 0.1, 3],
    [0.2999, 0.1, 2],
    [0, 0.1, 0],
    [299_999_999_999.99, 1e11, 2],
    [3e13, 1e13, 3],
  ])('a budget of %d at %d each buys %i', async (amount, unit_rate, insertions) => {
    const { totalReach } = await plan({ budgets: budget(amount), rates: [{ audience: 1, unit_rate }] }, { solver });
    expect(totalReach).toBe(insertions);
  });

  test.each(['goals', 'balanced', 'priority', 'min_cost'])(
    '%s meets targets as cheaply as it can',
    async (objective) => {
      const result = await plan(
        {
          budgets: budget(1000),
          rates: 'vehicle,audience,unit_rate|Big,1000,100|Small,300,40',
          goals: 'product,target|P,1200|Q,600',
        },
        { objective, solver },
      );
      expect(bought(result, 'product', 'vehicle')).toEqual({ 'P Big': 1, 'P Small': 1, 'Q Small': 2 });
    },
  );

  test('a target that can be met is met, though the gap would excuse a near miss', async () => {
    const { totalReach, totalSpend } = await plan(
      { budgets: budget(1e6), rates: 'audience,unit_rate|1000,10', goals: 'target|1000001' },
      { solver, gap: 0.01 },
    );
    expect(totalReach).toBeGreaterThanOrEqual(1_000_001);
    expect(totalSpend).toBeLessThan(10_010 * 1.011);
  });

  test('money that one product does not need goes to another', async () => {
    const result = await plan(
      { budgets: budget(100), rates: 'audience,unit_rate|10,10', goals: 'product,target,weight|P,30,9|Q,,1' },
      { solver },
    );
    expect(bought(result, 'product')).toEqual({ P: 3, Q: 7 });
  });

  test('a reach weight of 0 keeps to the budget, and still plans', async () => {
    const tables = {
      budgets: 'period,budget,reach_weight|T1,100,0',
      rates: 'audience,unit_rate|10,10',
      goals: 'target|500',
    };
    expect((await plan(tables, { solver, budget_mode: 'goal' })).totalSpend).toBe(100);
  });

  test('a minimum if bought holds where nothing limits the line from above', async () => {
    const tables = {
      budgets: 'period,budget,reach_weight|T1,20,1',
      rates: 'audience,unit_rate|10,10',
      bounds: 'min_if_bought|5',
      goals: 'target|30',
    };
    expect((await plan(tables, { solver, budget_mode: 'goal' })).totalSpend).toBe(50);
  });

  test('response steps fill in order under a ceiling on reach', async () => {
    const tables = {
      budgets: budget(100),
      rates: 'audience,unit_rate|100,1',
      response: 'from_insertion,factor|3,0.1',
      rules: 'name,measure,max|Ceiling,reach,150',
    };
    expect((await plan(tables, { solver })).totalReach).toBe(100);
  });
});

describe('net reach', () => {
  const tables = { budgets: budget(1000), rates: 'audience,unit_rate|500,10', populations: 'population|1000' };

  test('is reported with frequency beside exposures', async () => {
    const [product] = (await plan({ ...tables, bounds: 'max|2' })).periods[0].products;
    expect(product).toMatchObject({ reach: 1000, netReach: 750, frequency: 1000 / 750 });
  });

  test('meets a target under the true formula', async () => {
    const spendFor = async (target) =>
      (await plan({ ...tables, goals: [{ target }] }, { reach_measure: 'net', objective: 'min_cost', gap: 1e-4 }))
        .totalSpend;
    expect(await spendFor(875)).toBe(30);
    expect(await spendFor(875.001)).toBe(40);
  });

  test('buys once a placement that reaches everyone', async () => {
    const result = await plan({ ...tables, rates: 'audience,unit_rate|2000,10' }, { reach_measure: 'net' });
    expect(result).toMatchObject({ totalSpend: 10, totalReach: 1000 });
  });

  test('names a target above the population', async () => {
    const { text } = await refusal(
      { ...tables, goals: 'target|1200' },
      { reach_measure: 'net', objective: 'min_cost' },
    );
    expect(text).toMatch(/target .* at most 1,000 reach is possible, which is 200 reach short/);
  });
});

describe('other budgets', () => {
  const tables = { budgets: 'period,budget|T1,100|T2,200', rates: 'audience,unit_rate|10,10', bounds: 'min|6' };

  test('each has its own status, and holds the goals', async () => {
    const { sensitivity } = await plan(tables, {}, { budgetChanges: [-150, '-50%', '-20%', 50] });
    expect(sensitivity.map(({ status, totalSpend }) => [status, totalSpend])).toEqual([
      ['infeasible', null],
      ['infeasible', null],
      ['optimal', 240],
      ['optimal', 300],
    ]);
    expect(sensitivity[1].problems[0].message).toContain('10 over');
    expect(sensitivity[2].periods.map(({ products }) => products[0].goal)).toEqual([100, 200]);
  });

  test('a frontier spaces them evenly, and refuses a range that makes no sense', async () => {
    const { sensitivity } = await frontier(tablesOf(tables), { points: 3, from: -10, to: 20 });
    expect(sensitivity.map(({ change }) => change)).toEqual(['-10%', '5%', '20%']);
    expect((await frontier(tablesOf(tables), { from: 10, to: 0 })).status).toBe('invalid');
    expect((await frontier(tablesOf(tables), { points: 1e9 })).problems).toMatchObject([{ limitExceeded: true }]);
  });
});

describe('the time limit', () => {
  afterEach(() => vi.restoreAllMocks());

  test('that passes before any plan is a timeout', async () => {
    const { status, problems } = await solve(example('case-study/scenario'), { settings: { time_limit: 0 } });
    expect(status).toBe('timeout');
    expect(messages(problems)).toContain('time_limit');
  });

  test('that passes midway leaves a checked plan and a gap that is true', async () => {
    const rules = { rows: [{ name: 'TV', medium: 'Television', measure: 'spend_share', max: 0.5 }] };
    const tables = { ...example('case-study/scenario'), rules };
    const settings = { objective: 'max_reach', gap: 1e-6 };
    const best = await solve(tables, { settings });
    const onProgress = () => vi.spyOn(performance, 'now').mockReturnValue(1e12);
    const hurried = await solve(tables, { settings, onProgress });
    expect(hurried.status).toBe('feasible');
    expect(messages(hurried.warnings)).toContain('Time ran out');
    expectTotalsAgree(hurried);
    hurried.periods.forEach(({ objective, gap, media, budget }, index) => {
      expect(media.find(({ medium }) => medium === 'Television').spend).toBeLessThanOrEqual(budget / 2);
      expect(objective * (1 + gap)).toBeLessThanOrEqual(best.periods[index].objective);
      expect(gap).toBeLessThan(0.1);
    });
  });
});

test('progress rises to 1', async () => {
  const fractions = [];
  await solve(example('case-study/scenario'), {
    budgetChanges: ['5%'],
    onProgress: ({ fraction }) => fractions.push(fraction),
  });
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect([fractions[0], fractions.at(-1)]).toEqual([0, 1]);
});

describe('a rule on the audience of every region', () => {
  const national = (segment) => ({
    budgets: 'period,budget|W1,50000',
    rates: 'segment,vehicle,audience,unit_rate|National,One,0,10000|North,N,60000,1000|South,S,20000,1000',
    spill: 'vehicle,to_segment,audience|One,North,200000|One,South,300000',
    rules: `name,segment,measure,min,per|Every region,${segment},impressions,500000,period segment`,
  });

  test('passes over the segment where national buys are made', async () => {
    expect(bought(await plan(national('')))).toEqual({ One: 2, N: 30 });
  });

  test('holds there if it names that segment', async () => {
    expect((await refusal(national('National'))).status).toBe('infeasible');
  });
});

describe('periods that are listed against their dates', () => {
  const launch = (first) => ({ products: `product,first_period|Tea,${first}`, rates: 'audience,unit_rate|6000,200' });
  const newestFirst = 'period,start|June,2027-06-01|May,2027-05-01|April,2027-04-01';

  test.each([
    [{ ...launch('May'), budgets: 'budget|1000', periods: newestFirst }, ['May', 'June']],
    [{ ...launch('2027-05'), budgets: 'period,budget|2027-06,1000|2027-05,1000|2027-04,1000' }, ['2027-05', '2027-06']],
  ])('are planned in the order of their dates, with a warning', async (tables, bought) => {
    const { lines, warnings } = await plan(tables);
    expect(lines.map(({ period }) => period)).toEqual(bought);
    expect(warnings[0]).toMatchObject({ row: 3, message: expect.stringMatching(/in the order of their dates/) });
  });

  test('keep the order of their rows if some have no date, with a warning', async () => {
    const { periods, warnings } = await plan({
      ...launch(''),
      budgets: 'budget|1000',
      periods: `${newestFirst}|Later,`,
    });
    expect(periods.map(({ period }) => period)).toEqual(['June', 'May', 'April', 'Later']);
    expect(warnings[0].message).toMatch(/^May is listed after June, but comes before it. Some periods have no dates/);
  });
});
