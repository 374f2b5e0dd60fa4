import { describe, expect, it } from 'vitest';
import { budgetWithinPots, solve } from '../src/index.js';
import { fourWeeks, spendByWeek } from './support/four-weeks.js';
import { messages, plan, refusal, tablesOf } from './support/scenarios.js';

const tea = (tables, closed = 0) => fourWeeks({ products: 'product | Tea', ...tables }, closed);
const placesOf = ({ problems }) => problems.map(({ table, row, column }) => `${table} ${row} ${column}`);

describe('pots', () => {
  it('cap just the periods that they cover, and a blank period caps each', async () => {
    const result = await plan(tea({ budgets: 'period,budget,min_budget | Year,100 | H2,60 | ,40 | W1,,10' }));
    expect(spendByWeek(result)).toEqual([10, 30, 20, 40]);
    expect(result.periods.map(({ budget }) => budget)).toEqual([40, 40, 40, 40]);
    expect(result).toMatchObject({ totalBudget: 100, settings: { planning: 'joint' } });
    expect(result.pots).toEqual([
      { pot: 'Year', periods: ['W1', 'W2', 'W3', 'W4'], budget: 100, minBudget: 0, spend: 100, outermost: true },
      { pot: 'H2', periods: ['W3', 'W4'], budget: 60, minBudget: 0, spend: 60, outermost: false },
    ]);
    const within = (from, to) => budgetWithinPots(result, result.periods.slice(from, to));
    expect([within(0, 2), within(2, 4), within(1, 4)]).toEqual([80, 60, 100]);
  });

  it.each([
    ['H1', 60],
    ['W2', 80],
  ])('leave what is theirs after a closed deal over %s, whose credit counts only within them', async (period, left) => {
    const tables = {
      groups: 'dimension,group,member | period,H1,W1 | period,H1,W2 | period,Rest,W2 | period,Rest,W3 | period,Rest,W4',
      budgets: 'period,budget | W1,50 | Rest,100',
      deals: [{ deal: 'Half back', vendor: 'Aurora', from_spend: 0, discount: 0.5, period }],
      rates: 'medium,vendor,audience,unit_rate | TV,Aurora,100,10',
      actuals: 'period,medium,product,insertions | W1,TV,Tea,2 | W2,TV,Tea,4',
    };
    const result = await plan(tea(tables, 2));
    const open = result.periods.slice(2);
    expect([open[0].spend + open[1].spend, budgetWithinPots(result, open)]).toEqual([left, left]);
  });

  it('are listed from the outside in, and then in the order of time', async () => {
    const { pots } = await plan(tea({ budgets: 'period,budget | H2,10 | Sale,20 | Year,100 | H1,50' }));
    expect(pots.map(({ pot }) => pot)).toEqual(['Year', 'H1', 'Sale', 'H2']);
  });

  it('have a total that is what all the rows allow', async () => {
    const result = await plan(tea({ budgets: 'period,budget | Year,100 | H1,30 | H2,50' }));
    expect([result.totalBudget, result.totalSpend]).toEqual([80, 80]);
  });

  it("count closed periods' actuals", async () => {
    const actuals = 'period,medium,product,insertions,spend | W1,TV,Tea,3,45';
    const result = await plan(tea({ actuals }, 1));
    expect(spendByWeek(result)).toEqual([45, 0, 0, 50]);
    expect(result.periods.map(({ budget }) => budget)).toEqual([100, 55, 55, 55]);
    expect(result.campaigns).toMatchObject([{ value: 2300, goal: 2300, spend: 95 }]);
  });

  it('are what a spend share is of', async () => {
    const rules = 'name,period,measure,max,per | Late,H2,spend_share,0.5,none';
    expect(spendByWeek(await plan(tea({ rules })))).toEqual([0, 50, 0, 50]);
    const budgets = 'period,budget | Year,100 | H2,60';
    expect(spendByWeek(await plan(tea({ rules, budgets })))).toEqual([0, 70, 0, 30]);
  });

  it.each([
    [{ budgets: 'period,budget,max_budget | Year,100,50' }, {}, 'max_budget does not go with pots'],
    [{ budgets: 'period,budget | H1,100 | W3,10' }, {}, 'There is no budget for W4.'],
    [{ budgets: 'period,budget,min_budget | Year,100,101' }, {}, 'least spend of Year is above its budget'],
    [{ periods: [], budgets: 'period,budget | Year,100 | W1,5 | W2,5 | W3,5 | W4,5' }, {}, 'needs the periods table'],
    [{}, { planning: 'rolling' }, 'With a pot, all periods are planned together'],
    [{}, { budget_mode: 'goal' }, 'budget_mode cannot be goal'],
  ])('refuse %j with %j', async (tables, settings, text) => {
    expect(await refusal(tea(tables), settings)).toMatchObject({
      status: 'invalid',
      text: expect.stringContaining(text),
    });
  });
});

describe('a change to the budget', () => {
  const at = async (tables, ...budgetChanges) => (await plan(tables, {}, { budgetChanges })).sensitivity;
  const budgetsOf = ({ pots }) => Object.fromEntries(pots.map(({ pot, budget }) => [pot, budget]));

  it('is shared among the outermost pots, and scales the caps inside them', async () => {
    const points = await at(tea({ budgets: 'period,budget | H1,100 | H2,300 | W4,100' }), 200, '-50%');
    expect(points.map(budgetsOf)).toEqual([
      { H1: 150, H2: 450 },
      { H1: 50, H2: 150 },
    ]);
    expect(points.map(spendByWeek)).toEqual([
      [0, 150, 300, 150],
      [0, 50, 100, 50],
    ]);
  });

  it('leaves a pot that is over as it was', async () => {
    const [point] = await at(tea({ budgets: 'period,budget | H1,100 | H2,300' }, 2), 60);
    expect(budgetsOf(point)).toEqual({ H1: 100, H2: 360 });
  });

  it('says why a cut has no plan', async () => {
    const [floor, negative] = await at(tea({ budgets: 'period,budget,min_budget | Year,100,80' }), '-30%', -150);
    expect(messages(floor.problems)).toContain('Year needs 80 for the least spend of Year, which is 10 over');
    expect(messages(negative.problems)).toBe('This change takes the budget of Year to 50 below zero.');
  });
});

describe('a budget below its minimums', () => {
  const flighting = (cells) => [{ name: 'Always', medium: 'TV', ...cells }];

  it.each([
    [{ bounds: 'min | 2' }, 'Year needs 160 for minimums, which is 60 over its budget of 100.', ['bounds 2 min']],
    [
      { budgets: 'period,budget,min_budget | Year,100 | H1,,70 | H2,,50' },
      'Year needs 120 for the least spend of H1 and H2, which is 20 over its budget of 100.',
      ['budgets 3 min_budget', 'budgets 4 min_budget'],
    ],
    [
      { flighting: flighting({ max_gap: 0, min_on: 15 }) },
      'Year needs at least 160 for the flighting "Always", which is 60 over its budget of 100.',
      ['flighting 2 min_on'],
    ],
    [
      // 1,000 impressions take 5 spots in W2 and 3 in W4, and no other two weeks leave gaps of one week for less.
      { flighting: flighting({ max_gap: 1, measure: 'impressions', min_on: 1000 }) },
      'Year needs at least 160 for the flighting "Always", which is 60 over its budget of 100.',
      ['flighting 2 min_on'],
    ],
    [
      {
        rules: 'name,product,measure,min,per | Jam money,Jam,spend,90,none',
        flighting: flighting({ product: 'Tea', max_gap: 0 }),
      },
      'Year needs at least 130 for the rule "Jam money" and the flighting "Always", which is 30 over its budget of 100.',
      ['rules 2 min', 'flighting 2 max_gap'],
    ],
  ])('names the rows of %j', async (tables, headline, rows) => {
    const result = await refusal(fourWeeks(tables));
    expect([result.status, result.problems[0].message]).toEqual(['infeasible', headline]);
    expect(placesOf(result)).toEqual(['budgets 2 budget', ...rows]);
  });

  it('counts what was spent, and the burst that must be finished', async () => {
    const actuals = 'period,medium,product,insertions | W1,TV,Tea,5';
    expect((await refusal(tea({ actuals, flighting: flighting({ min_run: 3, min_on: 30 }) }, 1))).text).toContain(
      'Year needs at least 110 for the 50 that closed periods spent and the flighting "Always", which is 10 over',
    );
  });

  it('may be spent already', async () => {
    expect((await refusal(tea({ actuals: 'period,medium,product,insertions | W1,TV,Tea,12' }, 1))).text).toBe(
      'Year has already spent 120 in closed periods, which is 20 over its budget of 100.',
    );
  });

  it("may be a campaign's", async () => {
    const campaigns = 'campaign,product,first_period,budget | Launch,Tea,H2,15';
    const result = await refusal(tea({ campaigns, flighting: flighting({ max_gap: 0 }) }));
    expect(result.text).toContain(
      'The campaign "Launch" needs at least 20 for the flighting "Always", which is 5 over',
    );
    expect(placesOf(result)[0]).toBe('campaigns 2 budget');
  });

  it('may be that of periods with no pot', async () => {
    const tables = tea({ budgets: 'budget | 15', flighting: flighting({ max_gap: 0, min_on: 20 }) });
    expect((await refusal(tables)).text).toContain(
      'W1 to W4 needs at least 80 for the flighting "Always", which is 20',
    );
  });

  it('is told without a solver', async () => {
    const steps = [];
    await solve(tablesOf(fourWeeks({ flighting: flighting({ max_gap: 0, min_on: 15 }) })), {
      onProgress: (progress) => steps.push(progress),
    });
    expect(steps).toEqual([]);
  });

  it('does not count a buy twice when it meets two minimums', async () => {
    const rules = 'name,measure,min,per | Money,spend,100,none';
    expect((await plan(tea({ rules, flighting: flighting({ max_gap: 0, min_on: 20 }) }))).totalSpend).toBe(100);
  });

  it('has a counterpart in a floor that the caps put out of reach', async () => {
    expect((await refusal(tea({ budgets: 'period,budget,min_budget | Year,100,90 | ,20' }))).text).toBe(
      'Year must spend at least 90, but the budgets let it spend at most 80, which is 10 short.',
    );
  });
});
