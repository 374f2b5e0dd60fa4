import { describe, expect, it } from 'vitest';
import { validate } from '../src/index.js';
import { bought, expectNear, messages, plan, sum, tablesOf } from './support/scenarios.js';

/** The plan is fixed: 2 insertions in W1, none in W2 and 1 in W3. */
const SALES = {
  products: 'product|Tea',
  periods: 'period|W1|W2|W3',
  budgets: 'budget|1000',
  rates: 'medium,audience,unit_rate,impact|TV,400,100,0.5',
  profiles: 'share|0.25',
  populations: 'population|2000',
  bounds: 'period,min,max|W1,2,2|W2,0,0|W3,1,1',
  campaigns: 'campaign,product,measure|Sales,Tea,response',
};

const curves = (cells) => [{ medium: 'TV', input: 'spend', max_effect: 1000, half_saturation: 250, ...cells }];
const effect = (stock, slope = 1) => (1000 * stock ** slope) / (stock ** slope + 250 ** slope);
const valueWith = async (cells, changes = {}) =>
  (await plan({ ...SALES, response_curves: curves(cells), ...changes })).campaigns[0].value;
const findings = (cells, changes = {}) => validate(tablesOf({ ...SALES, response_curves: curves(cells), ...changes }));

describe('a response curve', () => {
  it.each([0.5, 1])('of slope %d has no effect left once its opening stock has expired', async (slope) => {
    const response_curves = curves({ slope, decay: 0.5, max_lag: 1, opening_stock: 80 });
    const bounds = 'period,max|W1,0|W2,0|W3,1';
    const { campaigns } = await plan({ ...SALES, response_curves, bounds });
    expectNear(campaigns[0].value, effect(40, slope) + effect(100, slope));
  });

  it.each([
    [{}, [200, 0, 100]],
    [{ input: 'impressions' }, [400, 0, 200]],
    [{ input: 'grps' }, [10, 0, 5]],
    [{ decay: 0.5 }, [200, 100, 150]],
    [{ decay: 1 }, [200, 200, 300]],
    [{ decay: 0.5, max_lag: 1 }, [200, 100, 100]],
    [{ decay: 0.5, normalise: 'yes' }, [100, 50, 75]],
    [{ decay: 0.5, max_lag: 1, normalise: 'yes' }, [200 / 1.5, 100 / 1.5, 100 / 1.5]],
    [{ decay: 0.5, normalise: 'yes', opening_stock: 80 }, [140, 70, 85]],
    [{ decay: 0.5, max_lag: 2, opening_stock: 80 }, [240, 120, 150]],
  ])('with %o has the stocks %o', async (cells, stocks) => {
    for (const slope of [0.5, 1, 3]) {
      expectNear(
        await valueWith({ ...cells, slope }),
        sum(stocks, (stock) => effect(stock, slope)),
      );
    }
  });

  it('builds stock from the start, counts only the window, and follows demand', async () => {
    const value = await valueWith(
      { decay: 0.5 },
      { campaigns: 'campaign,product,measure,first_period|Sales,Tea,response,W2', demand: 'period,index|W1,9|W3,2' },
    );
    expectNear(value, effect(100) + 2 * effect(150));
  });

  it('builds on what a closed period really paid', async () => {
    const closed = {
      periods: 'period,closed|W1,yes|W2,no|W3,no',
      actuals: 'period,medium,insertions,spend|W1,TV,2,160',
    };
    expectNear(await valueWith({ decay: 0.5 }, closed), effect(160) + effect(80) + effect(140));
  });

  it('pools the lines of one row, and buys ahead of a window', async () => {
    const result = await plan({
      ...SALES,
      rates: 'medium,vehicle,audience,unit_rate|TV,One,400,100|TV,Two,400,100|Radio,FM,400,100',
      bounds: 'period,max|W1,0|W2,1|W3,1',
      campaigns: 'campaign,product,measure,first_period|Sales,Tea,response,W3',
      response_curves: curves({ decay: 0.5 }),
    });
    expect(bought(result, 'period', 'vehicle')).toEqual({ 'W2 One': 1, 'W2 Two': 1, 'W3 One': 1, 'W3 Two': 1 });
    expectNear(result.campaigns[0].value, effect(300));
  });

  it('loses no plan to rounding in the rows of a stock', async () => {
    const weeks = [1.08, 1.01, 0.92, 0.9, 0.91, 1.06].map((price_index, week) => ({ period: `W${week}`, price_index }));
    const tables = {
      products: 'product|Tea',
      periods: weeks.map(({ period }) => ({ period })),
      seasonality: weeks,
      groups: weeks.map(({ period }) => ({ dimension: 'period', group: 'Year', member: period })),
      budgets: 'period,budget|Year,6847',
      rates: 'medium,rating,unit_rate|Radio,25.42,3101|TV,37.67,3692',
      bounds: 'max|2',
      populations: 'population|1000000',
      campaigns: 'campaign,product,measure|Launch,Tea,grps|Sales,Tea,response',
      response_curves: 'medium,input,max_effect,half_saturation,decay,max_lag|Radio,spend,745,3668,0.7,2',
    };
    expectNear((await plan(tables)).campaigns[0].goal, 2 * 37.67);
  });

  it.each([
    [{ input: '' }, 'input'],
    [{ max_effect: '' }, 'max_effect'],
    [{ half_saturation: '' }, 'half_saturation'],
    [{ half_saturation: 0 }, 'half_saturation'],
    [{ slope: 0 }, 'slope'],
    [{ decay: 1.2 }, 'decay'],
    [{ decay: 1, normalise: 'yes' }, 'decay'],
  ])('refuses %o', (cells, column) => {
    expect(findings(cells).problems).toMatchObject([{ table: 'response_curves', row: 2, column }]);
  });

  it('needs a population for GRPs, and a campaign needs a curve', () => {
    expect(findings({ input: 'grps' }, { populations: [] }).problems).toMatchObject([
      { table: 'response_curves', column: 'input' },
    ]);
    expect(findings({}, { response_curves: [] }).problems).toMatchObject([
      { table: 'campaigns', row: 2, column: 'measure' },
    ]);
  });

  it('refuses a free line that only the curve counts', () => {
    const free = { rates: 'medium,audience,unit_rate|TV,400,0', profiles: 'share|0', bounds: [] };
    expect(messages(findings({ input: 'impressions', half_saturation: 900 }, free).problems)).toContain('is free');
  });

  it('warns of a parameter that looks unscaled, and of tables that no campaign uses', () => {
    expect(findings({}).warnings).toEqual([]);
    expect(messages(findings({ half_saturation: 1.3 }).warnings)).toContain(
      'is 1.3, but one insertion alone is 100 in spend',
    );
    const unused = findings({}, { campaigns: 'campaign,product|Sales,Tea', demand: 'index|2' });
    expect(unused.warnings.map(({ table }) => table)).toEqual(['response_curves', 'demand']);
  });
});
