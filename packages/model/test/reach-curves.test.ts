import { describe, expect, it } from 'vitest';
import {
  channelExposer,
  FrequencyCurve,
  insertionExposer,
  poolTerms,
} from '../src/features/reach-curves/frequency-curve.js';
import { fitCurve, fittedReach } from '../src/features/reach-curves/fit.js';
import { evaluate, exportModel, validate } from '../src/index.js';
import { bought, expectNear, expectTotalsAgree, messages, plan, refusal, tablesOf } from './support/scenarios.js';

/** One insertion of TV is 10 GRPs. */
const LAUNCH = {
  products: 'product|Tea',
  budgets: 'budget|1000',
  rates: 'medium,audience,unit_rate|TV,100,100',
  populations: 'population|1000',
  campaigns: 'campaign,product,measure|Launch,Tea,reach',
  reach_curves: 'medium,grps,reach,ceiling|TV,100,0.48,0.9',
};
const TWO_MEDIA = {
  ...LAUNCH,
  rates: 'medium,audience,unit_rate|TV,100,100|Radio,100,60',
  reach_curves: 'medium,grps,reach,ceiling|TV,100,0.48,0.8|Radio,100,0.27,0.5',
};

const findings = (changes) => validate(tablesOf({ ...LAUNCH, ...changes }));
const curve = (rows) => findings({ reach_curves: `medium,grps,reach,ceiling|${rows}` });

describe('fitting a reach curve', () => {
  it('passes through one point, and reports GRPs and frequencies', async () => {
    const { campaigns, warnings } = await plan(LAUNCH);
    const [{ value, grps, averageFrequency, reachByFrequency }] = campaigns;
    expect(warnings).toEqual([]);
    expectNear(value, 0.48);
    expectNear(grps, 100);
    expectNear(averageFrequency, 1 / 0.48);
    expect(reachByFrequency).toHaveLength(10);
    expectNear(reachByFrequency?.[0], 0.48);
  });

  it('gives the geometric distribution where the shape is 1', async () => {
    const { campaigns } = await plan({ ...LAUNCH, reach_curves: 'medium,grps,reach,ceiling|TV,80,0.4,0.8' });
    const mean = 1 / 0.8;
    campaigns[0].reachByFrequency?.forEach((share, n) => expectNear(share, 0.8 * (mean / (1 + mean)) ** (n + 1)));
  });

  it.each([
    [0.85, 0.7],
    [0.4, 3],
    [1, 0.2],
  ])('finds a ceiling of %s and a shape of %s from several points', (ceiling, shape) => {
    const points = [0.5, 1, 2, 6].map((weight) => ({ weight, reach: fittedReach({ ceiling, shape }, weight) }));
    for (const fit of [fitCurve(points, undefined), fitCurve(points, ceiling)]) {
      expectNear(fit.ceiling, ceiling, 1e-4);
      expectNear(fit.shape, shape, 1e-4);
    }
  });

  it('gives a point above the Poisson limit that curve, and says so', async () => {
    const { campaigns, warnings } = await plan({ ...LAUNCH, reach_curves: 'medium,grps,reach|TV,100,0.7' });
    expectNear(campaigns[0].value, 1 - Math.exp(-1));
    expect(warnings).toMatchObject([{ table: 'reach_curves', row: 2, column: 'reach' }]);
    expect(messages(warnings)).toContain('at random reach only 63.21%');
  });

  it.each([
    ['TV,20,0.3,', 'they reach 20% even if nobody is exposed twice'],
    ['TV,300,0.6,0.6', 'must be below the ceiling of 60%'],
    ['TV,300,1,', 'must be below the ceiling of 100%'],
    ['TV,100,0,', 'Reach must be above 0'],
    ['TV,0,0,', 'needs a point above 0 GRPs'],
    ['TV,100,,', 'Reach is missing'],
    ['TV,,0.4,', 'GRPs'],
    ['TV,100,0.4,0.9|TV,200,0.5,0.8', 'Rows 2 and 3 of reach_curves are points of one curve'],
    ['TV,100,0.4,|TV,100,0.5,', 'Rows 2 and 3'],
  ])('refuses %s', (rows, words) => {
    const { problems } = curve(rows);
    expect(problems).toMatchObject([{ table: 'reach_curves' }]);
    expect(messages(problems)).toContain(words);
  });

  it('warns of a fit that misses by over 2 points, and of no other', () => {
    expect(messages(curve('TV,50,0.1,|TV,100,0.5,|TV,200,0.52,').warnings)).toContain('best fits all its points');
    expect(curve('TV,0,0,|TV,50,0.31,|TV,100,0.46,|TV,200,0.62,').warnings).toEqual([]);
  });
});

describe('channels', () => {
  const STATIONS = {
    ...LAUNCH,
    rates: 'medium,vehicle,audience,unit_rate|TV,One,100,100|TV,Two,100,100',
    bounds: 'max|5',
  };

  it('pools the lines of one curve, and warns where a medium has several', async () => {
    expectNear((await plan(STATIONS)).campaigns[0].value, 0.48);
    const apart = await plan({ ...STATIONS, reach_curves: 'vehicle,grps,reach,ceiling|One,50,0.3,0.9|Two,50,0.3,0.9' });
    expectNear(apart.campaigns[0].value, 1 - 0.7 * 0.7);
    expect(messages(apart.warnings)).toContain('TV has several reach curves, in rows 2 and 3');
  });

  it('pools the media of a group, and keeps each segment apart', async () => {
    const { campaigns } = await plan({
      ...LAUNCH,
      rates: 'segment,medium,audience,unit_rate|North,TV,100,100|North,Video,100,100|South,TV,100,5000',
      groups: 'dimension,group,member|medium,Screens,TV|medium,Screens,Video',
      populations: 'segment,population|North,1000|South,3000',
      reach_curves: 'medium,grps,reach,ceiling|Screens,100,0.48,0.9',
      bounds: 'max|5',
    });
    expectNear(campaigns[0].value, 0.48 / 4);
  });

  it('counts a line with no curve as a binomial', async () => {
    const { campaigns } = await plan({
      ...LAUNCH,
      rates: 'medium,audience,unit_rate|TV,100,5000|Press,500,300',
      campaigns: 'campaign,product,measure,frequency|Launch,Tea,reach,2',
    });
    expect(campaigns[0].reachByFrequency?.slice(0, 4)).toEqual(
      [7 / 8, 4 / 8, 1 / 8, 0].map((share) => expect.closeTo(share, 12)),
    );
    expectNear(campaigns[0].value, 0.5);
  });

  it('pools a window with its closed periods, while each period reports its own net reach', async () => {
    const result = await plan({
      ...LAUNCH,
      periods: 'period,closed|W1,yes|W2,no',
      budgets: 'period,budget|W1,1000|W2,1000',
      actuals: 'period,medium,insertions|W1,TV,10',
      reach_curves: 'medium,grps,reach,ceiling|TV,80,0.4,0.8',
    });
    const reachAt = (weight) => (0.8 * weight) / (0.8 + weight);
    expectNear(result.campaigns[0].value, reachAt(2));
    for (const { products } of result.periods) expectNear(products[0].netReach, 1000 * reachAt(1));
  });

  it("leaves a closed period the curve that it closed with, while an open window follows today's", async () => {
    const then = { ...LAUNCH, periods: 'period|W1|W2', budgets: 'period,budget|W1,1000|W2,1000' };
    const today = {
      ...then,
      periods: 'period,closed|W1,yes|W2,no',
      actuals: 'period,medium,insertions|W1,TV,10',
      campaigns: 'campaign,product,measure,last_period|Over,Tea,reach,W1|Running,Tea,reach,W2',
      reach_curves: 'medium,grps,reach,ceiling|TV,200,0.5,0.9',
    };
    const { campaigns, periods } = await plan(today, {}, { frozen: { W1: tablesOf(then) } });
    expectNear(periods[0].products[0].netReach, 480);
    expectNear(campaigns[0].value, 0.48);
    expectNear(campaigns[1].value, 0.5);
  });

  it('optimises the net reach of a period along the curves', async () => {
    const { campaigns: _, ...tables } = {
      ...TWO_MEDIA,
      reach_curves: 'medium,grps,reach,ceiling|TV,80,0.4,0.8|Radio,30,0.15,0.3',
    };
    const result = await plan(tables, { reach_measure: 'net' });
    const missed = (ceiling, count) => 1 - (ceiling * count) / (10 * ceiling + count);
    const best = Math.max(
      ...Array.from({ length: 11 }, (_, tv) => 1 - missed(0.8, tv) * missed(0.3, Math.floor((1000 - 100 * tv) / 60))),
    );
    expectNear(result.totalReach, 1000 * best);
    expectTotalsAgree(result);
  });

  it('warns where a lone point with no ceiling is used past three times its GRPs', async () => {
    const warned = async (row) =>
      messages((await plan({ ...LAUNCH, reach_curves: `medium,grps,reach,ceiling|${row}` })).warnings);
    expect(await warned('TV,30,0.2,')).toContain('"Launch" has 100 GRPs on the curve in row 2 of reach_curves');
    expect(await warned('TV,40,0.2,')).toBe('');
    expect(await warned('TV,30,0.2,0.9')).toBe('');
  });

  it('measures a typed plan along the curves', async () => {
    const { typed } = await evaluate(tablesOf(TWO_MEDIA), [{ medium: 'Radio', product: 'Tea', insertions: 10 }]);
    expectNear(typed?.campaigns[0].value, 0.27);
  });
});

describe('what a campaign of reach needs', () => {
  it.each(['reach', 'grps'])('needs a population for %s, and says which segments lack one', (measure) => {
    const campaigns = `campaign,product,measure|Launch,Tea,${measure}`;
    expect(findings({ campaigns, populations: [] }).problems).toMatchObject([
      { table: 'campaigns', row: 2, column: 'measure' },
    ]);
    const { warnings } = findings({
      campaigns,
      rates: 'segment,medium,audience,unit_rate|North,TV,100,100|South,TV,100,100',
      populations: 'segment,population|North,1000',
    });
    expect(messages(warnings)).toContain('leaves out what is seen in South');
  });

  it.each([1, 3])('says by how much a target at %s+ is above the ceilings', async (frequency) => {
    const tables = {
      ...TWO_MEDIA,
      campaigns: `campaign,product,measure,frequency,target|Launch,Tea,reach,${frequency},0.95`,
    };
    const words =
      'The campaign "Launch" has a target of 95%, but whatever it spends, the ceilings in rows 2 and 3 of reach_curves hold its reach under 90%, which is 5 points short. Lower the target, or add a medium.';
    expect(messages((await plan(tables)).warnings)).toContain(words);
    const { status, problems } = await refusal(tables, { objective: 'min_cost' });
    expect(status).toBe('infeasible');
    expect(problems).toMatchObject([{ table: 'campaigns', row: 2, column: 'target', message: words }]);
  });

  it('says how near the budget gets to a target at 2+', async () => {
    const tables = {
      ...LAUNCH,
      reach_curves: 'medium,grps,reach,ceiling|TV,100,0.4,0.6666666666666666',
      campaigns: 'campaign,product,measure,frequency,target|Launch,Tea,reach,2,0.3',
    };
    const { status, text } = await refusal(tables, { objective: 'min_cost' });
    expect(status).toBe('infeasible');
    expect(text).toContain('the most that is possible is 24% reach, which is 6 points short.');
  });

  it('buys no more than a target needs', async () => {
    const result = await plan({
      ...LAUNCH,
      budgets: 'budget|5000',
      campaigns: 'campaign,product,measure,target|Launch,Tea,reach,0.479',
    });
    expect(bought(result, 'medium')).toEqual({ TV: 10 });
  });

  it.each([1, 3])('exports %s+ reach with fixed tangents', async (frequency) => {
    const campaigns = `campaign,product,measure,frequency,target|Launch,Tea,reach,${frequency},0.6`;
    const { key, problems } = await exportModel(tablesOf({ ...TWO_MEDIA, campaigns }), { format: 'lp' });
    expect(problems).toEqual([]);
    expect(key.filter(({ meaning }) => meaning.includes('tangent')).length).toBeGreaterThan(5);
  });
});

describe('the curve that solvers follow', () => {
  const channel = (ceiling, shape) =>
    channelExposer({ ceiling, shape, trustedUpTo: Infinity, ceilingRow: 2, where: {} });

  it.each([2, 3, 10])('has the gradient of its value at %s+', (frequency) => {
    const own = new FrequencyCurve([channel(0.9, 0.8), channel(0.5, Infinity), insertionExposer(0.3)], frequency, true);
    const totals = Float64Array.of(2.5, 1.2, 4.5, ...poolTerms(0.05, frequency).map((term) => 30 * term));
    const gradient = new Float64Array(totals.length);
    own.at(totals, gradient);
    gradient.forEach((slope, index) => {
      const [below, above] = [-1e-6, 1e-6].map((step) => own.at(totals.with(index, totals[index] + step)));
      expectNear(slope, (above - below) / 2e-6, 1e-7);
    });
  });

  it('loses nothing by pooling small chances', () => {
    const apart = new FrequencyCurve([insertionExposer(0.2), insertionExposer(0.01)], 6, false);
    const [first, second] = [poolTerms(0.2, 6), poolTerms(0.01, 6)];
    const pooled = Float64Array.from(first, (term, power) => 12 * term + 150 * second[power]);
    expectNear(new FrequencyCurve([], 6, true).at(pooled), apart.at(Float64Array.of(12, 150)));
  });
});
