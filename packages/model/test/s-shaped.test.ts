import { describe, expect, it } from 'vitest';
import { isPlan, solve } from '../src/index.js';
import { Annealing } from '../src/planning/annealing.js';
import { checkedPlan } from '../src/planning/candidate.js';
import { formulate, outline } from '../src/planning/formulate.js';
import { splitAtToday } from '../src/planning/plan-campaigns.js';
import { totalValueStage } from '../src/planning/stages.js';
import { TrialPlan } from '../src/planning/trial-plan.js';
import { readScenario } from '../src/scenario/read-scenario.js';
import { expectNear, messages, plan, tablesOf } from './support/scenarios.js';

const WEEKS = ['W1', 'W2', 'W3', 'W4'];

/** Three open weeks of two media, after a closed one in which a burst began: 4,096 plans. */
function smallCase(campaign, slope) {
  return {
    products: 'product|Tea',
    periods: WEEKS.map((period) => ({ period, closed: period === 'W1' })),
    groups: WEEKS.map((member) => ({ dimension: 'period', group: 'Year', member })),
    budgets: 'period,budget|Year,900',
    rates: 'medium,audience,unit_rate|TV,300,110|Press,200,70',
    seasonality: 'period,price_index|W2,1.1|W4,0.9',
    actuals: 'period,medium,insertions|W1,TV,1',
    populations: 'population|1000',
    bounds: 'medium,max,min_if_bought|TV,3,|Press,3,2',
    flighting: 'name,medium,measure,min_run,max_run,min_gap|Bursts,TV,insertions,2,3,2',
    reach_curves: 'medium,grps,reach,ceiling|TV,100,0.48,0.9',
    response_curves: [
      { medium: 'TV', input: 'spend', max_effect: 900, half_saturation: 300, slope, decay: 0.5, opening_stock: 40 },
      { medium: 'Press', input: 'grps', max_effect: 700, half_saturation: 50, slope, decay: 0.3, max_lag: 1 },
    ],
    campaigns: [{ campaign: 'Launch', product: 'Tea', ...campaign }],
  };
}

function horizonOf(tables) {
  const { scenario, problems } = readScenario(tablesOf(tables), {});
  const horizon = scenario && splitAtToday(scenario, 0).horizon;
  if (!horizon) throw new Error(messages(problems));
  return horizon;
}

const EVERY_PLAN = Array.from({ length: 4 ** 6 }, (_, code) =>
  [0, 1, 2].map((week) => Float64Array.of((code >> (4 * week)) & 3, (code >> (4 * week + 2)) & 3)),
);

describe.each([
  ['1+ reach', { measure: 'reach' }, 1],
  ['3+ reach', { measure: 'reach', frequency: 3 }, 1],
  ['a slope of 0.5', { measure: 'response' }, 0.5],
  ['a slope of 3', { measure: 'response' }, 3],
])('with %s', (_, campaign, slope) => {
  const tables = smallCase(campaign, slope);
  const horizon = horizonOf(tables);
  const checked = EVERY_PLAN.map((insertions) => checkedPlan(horizon, insertions));
  const allowed = checked.filter((one) => one !== null);
  const best = Math.max(...allowed.map(({ values }) => values[0]));
  const trialPlan = () => new TrialPlan(outline(horizon), totalValueStage(horizon), []);

  it('a trial plan allows and values every plan as the checker does', () => {
    const trial = trialPlan();
    EVERY_PLAN.forEach((insertions, index) => {
      for (const free of trial.lines) trial.set(free, insertions[free.offset][free.line]);
      expect(trial.keepsRunsAndLots && trial.breach() === 0).toBe(checked[index] !== null);
      if (checked[index]) expectNear(trial.measure().values[0], checked[index].values[0]);
    });
  });

  it('the rows of the MILP rule out no plan, so its bound is true', () => {
    for (const model of [formulate(horizon, false), formulate(horizon, true)]) {
      const { start, column, value, lower, upper } = model.milp([]).rows;
      let worst = 0;
      for (const { figures } of allowed) {
        const point = model.pointOf(figures.map(({ insertions }) => insertions));
        lower.forEach((least, row) => {
          let total = 0;
          for (let entry = start[row]; entry < start[row + 1]; entry++) total += value[entry] * point[column[entry]];
          worst = Math.max(worst, least - total, total - upper[row]);
        });
      }
      expect(worst).toBeLessThan(1e-9);
    }
  });

  it('a solve proves the best plan, and the cheapest that meets a target', async () => {
    expectNear((await plan(tables)).campaigns[0].value, best);
    const target = 0.8 * best;
    const least = Math.min(...allowed.filter(({ values }) => values[0] >= target).map(({ spend }) => spend));
    const { totalSpend } = await plan(smallCase({ ...campaign, target }, slope), { objective: 'min_cost' });
    expectNear(totalSpend, 110 + least / 1e4);
  });

  it('annealing mends a start that breaks the flighting, and comes within 0.5%', () => {
    const annealing = new Annealing(trialPlan());
    const values = [0, 1].map(
      () => checkedPlan(horizon, annealing.walk(EVERY_PLAN[0], () => false) ?? [])?.values[0] ?? 0,
    );
    expect(Math.max(...values)).toBeGreaterThan(0.995 * best);
  });
});

describe('with too many plans to try', () => {
  /** With a shape of 1, n+ reach is ceiling × (g / (ceiling + g))^n, so money does most in just one of these regions. */
  const REGIONS = {
    products: 'product|Tea',
    budgets: 'budget|1200',
    rates: [10, 11, 12, 13, 14, 15].map((rate) => ({
      segment: `R${rate}`,
      medium: 'TV',
      audience: 10,
      unit_rate: rate,
    })),
    populations: 'population|1000',
    reach_curves: 'medium,grps,reach,ceiling|TV,80,0.4,0.8',
  };
  const campaigns = (target) => `campaign,product,measure,frequency,target|Launch,Tea,reach,3,${target}`;
  const best = (0.8 * (1.2 / 2) ** 3) / 6;

  it('the search ends early with the best found', async () => {
    const result = await solve(tablesOf({ ...REGIONS, campaigns: campaigns(0.5) }), { settings: { time_limit: 600 } });
    if (!isPlan(result)) throw new Error(result.status);
    expect(result).toMatchObject({ status: 'feasible', bestFound: true, cutShort: false });
    expectNear(result.campaigns[0].value, best);
    expect(result.gap).toBeGreaterThan(0);
  });

  it('a target that it cannot meet is not called impossible', async () => {
    const result = await solve(tablesOf({ ...REGIONS, campaigns: campaigns(0.04) }), {
      settings: { objective: 'min_cost' },
    });
    expect(result.status).not.toBe('infeasible');
    expect(messages(result.problems)).toContain(
      'the most that the search found is 2.88% reach, which is 1.12 points short.',
    );
  });
});
