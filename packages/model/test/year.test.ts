import { describe, expect, it } from 'vitest';
import { solve } from '../src/index.js';
import { messages } from './support/scenarios.js';
import { planOf, smallYear } from './support/small-year.js';

function keepOnly(measure) {
  return ({ campaigns }, tables) => {
    tables.campaigns.rows = campaigns.filter((campaign) => campaign.measure === measure);
  };
}

const reachOf = ({ campaigns }) => campaigns.filter(({ measure }) => measure === 'reach');

describe('a year of weeks', () => {
  it('is proven to within 1%, and the same on every run', async () => {
    const result = await planOf(smallYear());
    expect(result.status).toBe('optimal');
    expect(result.gap).toBeLessThanOrEqual(0.01);
    expect(result.totalSpend).toBeGreaterThan(0.995 * 4e6);
    expect(new Set(result.lines.map(({ period }) => period)).size).toBe(52);
    expect((await solve(smallYear(), { settings: { time_limit: 600 } })).lines).toEqual(result.lines);
  });

  it('keeps the bound of a short search when a longer one finds a better plan', async () => {
    const withTargets = smallYear(({ campaigns }) => campaigns.forEach((campaign) => (campaign.target ??= 2e7)));
    const short = await planOf(withTargets, { settings: { gap: 0.05 } });
    const long = await planOf(withTargets, { settings: { gap: 0 } });
    expect(long.objective).toBeLessThanOrEqual(short.objective);
    expect(long.objective).toBeGreaterThanOrEqual(short.objective - short.gap * (1 - short.objective));
    expect(long).toMatchObject({ status: 'feasible', bestFound: true, cutShort: false });
    expect(long.gap).toBeLessThan(0.01);
    expect(messages(long.warnings)).toMatch(/stopped improving\. No plan can be more than 0\.\d+% better/);
  });

  it('plans the rest of a year whose first quarter is closed', async () => {
    expect((await planOf(smallYear(undefined, { replan: true }))).status).toBe('optimal');
  });

  it('spends no more than its targets need', async () => {
    const met = await planOf(smallYear(keepOnly('reach')));
    for (const { attainment } of met.campaigns) expect(attainment).toBeGreaterThanOrEqual(1);
    for (const { attainment } of met.campaigns) expect(attainment).toBeLessThan(1.01);
    const cheapest = await planOf(smallYear(keepOnly('reach')), { settings: { objective: 'min_cost' } });
    expect(met.totalSpend / cheapest.totalSpend).toBeCloseTo(1, 1);
    expect(met.totalSpend).toBeLessThan(2e6);
  });

  it('serves a later priority with what an earlier one may not spend', async () => {
    const tables = smallYear(({ campaigns }) => {
      for (const campaign of campaigns) {
        Object.assign(campaign, campaign.measure === 'reach' ? { priority: 1, budget: 150_000 } : { priority: 2 });
      }
    });
    const result = await planOf(tables, { settings: { objective: 'priority', gap: 0.1 } });
    for (const { spend } of reachOf(result)) expect(spend).toBeGreaterThan(140_000);
    expect(result.totalSpend).toBeGreaterThan(0.99 * 4e6);
  });

  it('says that a plan for 3+ reach is the best found, and no more', async () => {
    const result = await planOf(smallYear(undefined, { frequency: true }));
    expect(result).toMatchObject({ status: 'feasible', bestFound: true });
    for (const { attainment } of reachOf(result)) expect(attainment).toBeGreaterThan(0.98);
  });

  it('keeps its first plan when it is stopped, and says that the goals are not set', async () => {
    const stop = new AbortController();
    const result = await planOf(smallYear(), { signal: stop.signal, onPlan: () => stop.abort() });
    expect(result).toMatchObject({ status: 'feasible', cutShort: true, bestFound: false });
    for (const { attainment } of reachOf(result)) expect(attainment).toBeGreaterThan(0.95);
    expect(messages(result.warnings)).toContain('ended before the goals that have no target were worked out');
  });
});

describe('limits that no one channel can keep alone', () => {
  const CHANGES = {
    'bursts in all regions at once': ({ flighting }) => (flighting[0].per = 'product'),
    'one curve over regions with bursts of their own': ({ response_curves }, tables) => {
      const national = response_curves.filter(({ segment }) => segment === 'Region 1');
      tables.response_curves.rows = national.map((curve) => ({ ...curve, segment: undefined }));
    },
    'a least spend on every line': ({ bounds }) => bounds.push({ min_spend_if_bought: 2500 }),
    'a cap on each week and a floor on each quarter': ({ budgets }) => {
      for (const quarter of budgets.slice(1)) quarter.min_budget = 900_000;
      budgets.push({ budget: 95_000 });
    },
    'television in a set week, and a share for the press': ({ rules }) =>
      rules.push(
        { name: 'July', medium: 'TV', period: 'W29', measure: 'grps', min: 100, per: 'product segment' },
        { name: 'Press', medium: 'Press', measure: 'spend', min: 0.2, share_of: 'plan', per: 'product' },
      ),
    'a share of the year in every week': ({ campaigns }) => (campaigns[2].min_period_share = 0.01),
  };

  it.each(Object.entries(CHANGES))('%s', async (_, change) => {
    const result = await planOf(smallYear(change), { settings: { gap: 0.04 } });
    expect(result.status).toBe('optimal');
  });

  it('says which target the pot cannot reach, and by how much', async () => {
    const tables = smallYear((rows, all) => {
      keepOnly('response')(rows, all);
      all.campaigns.rows[0].target = 1e6;
      all.campaigns.rows[1].target = 5e7;
    });
    const result = await solve(tables, { settings: { objective: 'min_cost', time_limit: 600 } });
    expect(result.status).toBe('infeasible');
    expect(messages(result.problems)).toMatch(/"Brand 2 sales" has a target of 50,000,000.* short/);
  });
});
