import { describe, expect, it } from 'vitest';
import { evaluate, exportModel, frontier } from '../src/index.js';
import { fourWeeks, spendByWeek } from './support/four-weeks.js';
import { expectTotalsAgree, messages, plan, refusal, tablesOf } from './support/scenarios.js';

const valuesOf = ({ campaigns }) => campaigns.map(({ value }) => value);
/** With the whole pot, Early could have 2,000 and Late 4,000. */
const two = (early = {}, late = {}) =>
  fourWeeks({
    campaigns: [
      { campaign: 'Early', product: 'Tea', last_period: 'H1', weight: 3, ...early },
      { campaign: 'Late', product: 'Jam', first_period: 'H2', weight: 2, ...late },
    ],
  });

describe('campaigns', () => {
  it('are weighed against what each could get alone, and every period repeats the outcome', async () => {
    const result = await plan(two());
    expect(result.campaigns).toMatchObject([
      { campaign: 'Early', firstPeriod: 'W1', lastPeriod: 'W2', weight: 0.6, goal: 2000, attainment: 1, spend: 100 },
      { campaign: 'Late', firstPeriod: 'W3', lastPeriod: 'W4', weight: 0.4, goal: 4000, attainment: 0, spend: 0 },
    ]);
    expect(result.objective).toBe(0.4);
    for (const period of result.periods) {
      expect(period).toMatchObject({ objective: 0.4, stages: [0.4], products: [{ goal: null }, { goal: null }] });
    }
    expectTotalsAgree(result);
  });

  it.each([
    ['balanced', {}, {}, [1200, 1600]],
    ['priority', { priority: 2 }, { priority: 1, target: 1200 }, [1400, 1200]],
    ['max_reach', {}, {}, [0, 4000]],
    ['min_cost', { target: 550, weight: 1 }, { target: 750, weight: 1 }, [600, 800]],
  ])('take the place of products with objective=%s', async (objective, early, late, values) => {
    const result = await plan(two(early, late), { objective });
    expect(result.totalSpend).toBe(objective === 'min_cost' ? 50 : 100);
    expect(valuesOf(result)).toEqual(values);
  });

  it('keep to their own budgets, which also limit their goals', async () => {
    const result = await plan(two({ budget: 30 }));
    expect(result.campaigns).toMatchObject([
      { goal: 600, spend: 30, budget: 30 },
      { goal: 4000, spend: 70, budget: null },
    ]);
  });

  it('give each open period its least share', async () => {
    const campaigns = 'campaign,product,first_period,min_period_share | Late,Tea,H2,0.4';
    expect(spendByWeek(await plan(fourWeeks({ campaigns })))).toEqual([0, 0, 50, 50]);
  });

  it('say by how much a least share cannot be met', async () => {
    const campaigns = 'campaign,product,first_period,min_period_share | Late,Tea,H2,0.4';
    const { text } = await refusal(fourWeeks({ campaigns, bounds: 'period,product,min,max | W3,Tea,,0 | W4,Tea,1,' }));
    expect(text).toMatch(/^The share of the campaign "Late" in W3 needs at least 40%, but .* at least 160 .* short\./);
  });

  it('each count a line that they share', async () => {
    const campaigns = 'campaign,product,first_period,last_period | All,Tea,, | Last,Tea,W4,W4 | First,Jam,W1,W1';
    const { campaigns: results, totalSpend } = await plan(fourWeeks({ campaigns }));
    expect(totalSpend).toBe(100);
    expect(results.map(({ spend, overlaps }) => [spend, overlaps])).toEqual([
      [100, true],
      [100, true],
      [0, false],
    ]);
  });

  it('that are over keep what they got', async () => {
    const actuals = 'period,medium,product,insertions | W2,TV,Tea,4';
    const { campaigns } = two({ budget: 10, min_period_share: 0.5, target: 1000 });
    const result = await plan(fourWeeks({ campaigns, actuals }, 2));
    expect(result.campaigns).toMatchObject([
      { value: 800, goal: 1000, spend: 40 },
      { value: 2400, goal: 2400 },
    ]);
    expect(valuesOf(await plan(fourWeeks({ campaigns, actuals }, 4)))).toEqual([800, 0]);
  });

  it("are made for products that have none, over each one's life", async () => {
    const products = 'product,first_period,last_period | Tea,,W2 | Jam,,';
    const result = await plan(fourWeeks({ products, goals: 'period,product,weight | ,Tea,3 | W4,Jam,9' }));
    expect(result.campaigns).toMatchObject([
      { campaign: 'Tea', implicit: true, measure: 'exposures', lastPeriod: 'W2', weight: 0.75, value: 2000 },
      { campaign: 'Jam', implicit: true, lastPeriod: 'W4', weight: 0.25, goal: 4000 },
    ]);
    expect(messages(result.warnings)).toContain('rows of goals that name a period have no effect');
  });

  it('leave the goals table without effect', async () => {
    const result = await plan({ ...two(), goals: 'product,weight | Jam,100' });
    expect(valuesOf(result)).toEqual([2000, 0]);
    expect(messages(result.warnings)).toContain('The goals table has no effect');
  });

  it.each([
    [{ measure: 'reach', target: 65 }, {}, 'For 65%, write 65% or 0.65.'],
    [{ measure: 'response', medium: 'TV' }, {}, 'Leave medium blank.'],
    [{ first_period: 'W3' }, {}, 'The last period, W2, comes before the first, W3.'],
    [{ min_period_share: 0.6 }, {}, 'The share can be 50% at most.'],
    [{ campaign: 'late' }, {}, 'both called'],
    [{ product: 'Tee' }, {}, 'Tea'],
    [{ measure: 'grps' }, { objective: 'max_reach' }, 'they need one measure'],
  ])('refuse %j with %j', async (early, settings, text) => {
    expect((await refusal(two(early), settings)).text).toContain(text);
  });

  it('say why money is left', async () => {
    const warningsOf = async (early, late) => (await plan(two(early, late))).warnings;
    expect(await warningsOf({ target: 200 }, { target: 400 })).toEqual([
      {
        ...{ table: 'budgets', row: 2, column: 'budget' },
        message: expect.stringMatching(/^80 of the budget of 100 .* because every goal is met/),
      },
    ]);
    expect(messages(await warningsOf({ budget: 20 }, { budget: 20 }))).toContain(
      'held back by the budget of the campaign "Early" and the budget of the campaign "Late"',
    );
    // Late fills its budget, but wants no more.
    expect(messages(await warningsOf({ budget: 20, target: 900 }, { budget: 20, target: 800 }))).toContain(
      'held back by the budget of the campaign "Early".',
    );
  });
});

describe('a least share of each period', () => {
  const steady = (tables) =>
    fourWeeks({
      products: 'product | Tea',
      rates: 'medium,audience,unit_rate | TV,100,10',
      budgets: 'period,budget | Year,400',
      campaigns: 'campaign,product,min_period_share | Steady,Tea,0.05',
      ...tables,
    });

  it('spreads the rest evenly where the periods are alike', async () => {
    expect(spendByWeek(await plan(steady()))).toEqual([100, 100, 100, 100]);
  });

  it('still follows prices', async () => {
    const rates = 'period,medium,audience,unit_rate | H1,TV,100,10 | H2,TV,100,20';
    expect(spendByWeek(await plan(steady({ rates })))).toEqual([160, 160, 40, 40]);
  });

  it('gives way to limits', async () => {
    const bounds = 'period,min,max | W1,20, | W2,,3';
    const spend = spendByWeek(await plan(steady({ bounds })));
    expect(spend[0]).toBe(200);
    expect(spend[1]).toBeLessThanOrEqual(30);
    expect(spend.reduce((a, b) => a + b)).toBe(400);
  });
});

describe('more money for campaigns', () => {
  it('buys more where the plan already meets its computed goal, and is measured against that goal', async () => {
    const campaigns = 'campaign,product,target | Open,Tea, | Set,Jam,800';
    const result = await plan(
      fourWeeks({ campaigns, budgets: 'period,budget | Year,100' }),
      {},
      { budgetChanges: ['100%'] },
    );
    expect(result.sensitivity).toMatchObject([
      {
        totalBudget: 200,
        totalSpend: 200,
        objective: 0,
        campaigns: [
          { value: 7200, goal: 4000, attainment: 1.8 },
          { value: 800, goal: 800, attainment: 1 },
        ],
      },
    ]);
  });

  it('rises along the frontier', async () => {
    const tables = tablesOf(fourWeeks({ products: 'product | Tea' }));
    const { sensitivity } = await frontier(tables, { points: 3, from: -50, to: 50 });
    expect(sensitivity.map(({ campaigns }) => campaigns[0].attainment)).toEqual([0.5, 1, 1.5]);
  });
});

it("measures a typed plan against the best plan's goals, and says what it breaks", async () => {
  const buy = (period, product, insertions) => ({ period, medium: 'TV', product, insertions });
  const tables = tablesOf(two({ budget: 50 }, { min_period_share: 0.25 }));
  const { typed, broken, optimum } = await evaluate(tables, [buy('W1', 'Tea', 6), buy('W4', 'Jam', 5)]);
  expect(typed).toMatchObject({ totalBudget: 100, totalSpend: 110, pots: [{ pot: 'Year', spend: 110 }] });
  expect(typed.campaigns).toMatchObject([
    { value: 600, goal: 1000 },
    { value: 2000, goal: optimum.campaigns[1].goal },
  ]);
  expect(typed.objective).toBeCloseTo(0.6 * 0.4 + 0.4 * (1 - 2000 / 3600));
  expect(broken.map(({ message }) => message)).toEqual([
    'Spend in Year is 110, which is 10 over its budget of 100.',
    'The campaign "Early" spends 60, which is 10 over its budget of 50.',
    'The campaign "Late" has 0% of its impressions in W3, which is under its least share of 25%.',
  ]);
});

describe("a horizon's model", () => {
  const exported = (tables, options) => exportModel(tablesOf(tables), { format: 'lp', ...options });

  it('is the same with computed goals as with those goals given', async () => {
    const computed = await exported(two());
    expect(computed.key.map(({ meaning }) => meaning).join()).toContain('the budget of Year');
    expect(await exported(two(), { goals: (await plan(two())).campaigns })).toEqual(computed);
    expect(await exported(two({ target: 2000 }, { target: 4000 }))).toEqual(computed);
    const other = await exported(two(), { goals: [{ campaign: 'late', goal: 1000 }] });
    expect(other).toEqual(await exported(two({}, { target: 1000 })));
    expect(other.text).not.toBe(computed.text);
  });

  it("may be that of one campaign's goal", async () => {
    expect(await exported(two(), { goalOf: 'Late' })).toEqual(await exported(two(), { goalOf: 'Jam' }));
    expect(messages((await exported(two(), { goalOf: 'Lat' })).problems)).toContain('There is no campaign "Lat"');
  });

  it('refuses goals that are not of its campaigns', async () => {
    const { problems } = await exported(two(), {
      goals: [
        { campaign: 'Erly', goal: 5 },
        { campaign: 'Late', goal: NaN },
      ],
    });
    expect(messages(problems)).toMatch(/no campaign "Erly".*Early.*\n.*"Late"/);
  });
});
