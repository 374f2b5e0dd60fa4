import { expect, it } from 'vitest';
import { expectNear, expectTotalsAgree, plan, tablesOf } from './support/scenarios.js';
import { findingsOf, threeWeeks } from './support/three-weeks.js';

const RATES = `period,segment,vehicle,basis,audience,rating,unit_rate`;
const ratesAt = (share) => `${RATES}
  ,All,TV,,,2,100 | ,North,Radio,,500,,100 | ,South,Video,cpm,,,100 | ,All,Points,cpp,,,100
  W1,All,TV,,,${2 * share},100 | W1,North,Radio,,${500 * share},,100`;

/** W1 is closed, and nothing is left to spend. */
function afterOneWeek(actuals, tables = {}) {
  const base = threeWeeks({}, 1);
  return {
    ...base,
    groups: `${base.groups} | segment,All,North | segment,All,South`,
    populations: 'segment,population,universe | North,10000,20000 | South,30000,60000',
    rates: ratesAt(1),
    budgets: 'period,budget | Year,100000 | W2,0 | W3,0',
    actuals: `period,vehicle,insertions,delivered | ${actuals}`,
    ...tables,
  };
}

it.each(['uplift', 'carry_over'])(
  'gives every figure that a weaker rate card would, with %s',
  async (retention_mode) => {
    const rest = (share) => ({
      spill: `period,vehicle,to_segment,audience | W1,Radio,South,${100 * share}`,
      seasonality: 'segment,vehicle,audience_index | South,TV,1.5',
      profiles: 'criterion,share | Age,0.5',
      retention: 'retention | 0.3',
      reach_curves: 'vehicle,grps,reach | TV,100,0.45',
      response_curves:
        'vehicle,input,max_effect,half_saturation,decay | TV,grps,1000,20,0.5 | Radio,impressions,500,3000,0',
      campaigns: 'campaign,product,measure | A,Tea,exposures | B,Tea,grps | C,Tea,reach | D,Tea,response',
    });
    // The season makes a spot 2.75 points across the two regions, and radio reaches 600 with its spill.
    const ran = await plan(afterOneWeek('W1,TV,4,8.8 | W1,Radio,5,2400', rest(1)), { retention_mode });
    const weaker = await plan(afterOneWeek('W1,TV,4 | W1,Radio,5', { ...rest(0.8), rates: ratesAt(0.8) }), {
      retention_mode,
    });
    const figures = ({ campaigns, lines, periods }) => [
      ...campaigns.flatMap(({ value, grps, averageFrequency }) => [value, grps, averageFrequency]),
      ...lines.flatMap(({ impressions, reach, spend }) => [impressions, reach, spend]),
      ...periods.flatMap(({ reach, products }) => [reach, products[0].netReach]),
    ];
    const expected = figures(weaker);
    expect(ran.campaigns.every(({ value }) => value > 0)).toBe(true);
    figures(ran).forEach((figure, at) => expectNear(figure, expected[at]));
    expectTotalsAgree(ran);
  },
);

it('is in points for a line bought in points, in impressions for thousands, and may be nothing', async () => {
  const { lines } = await plan(afterOneWeek('W1,Points,10,9 | W1,Video,3,3300 | W1,Radio,2,0'));
  expect(lines.map(({ vehicle, impressions, spend }) => [vehicle, Math.round(impressions), spend])).toEqual([
    ['Points', 7200, 1000],
    ['Radio', 0, 200],
    ['Video', 3300, 300],
  ]);
});

it('leaves a rule to make up what was not delivered', async () => {
  const tables = afterOneWeek('W1,Radio,4,1000', {
    budgets: 'period,budget | Year,100000',
    rules: 'name,vehicle,measure,min,per | Radio,Radio,impressions,2000,none',
    campaigns: 'campaign,product,target | A,Tea,1',
  });
  expect((await plan(tables, { objective: 'min_cost' })).totalSpend).toBe(600);
});

it('counts points on the universe that the period was frozen with', async () => {
  const then = afterOneWeek('', { populations: 'segment,population | North,1000 | South,3000', actuals: [] });
  const { lines } = await plan(afterOneWeek('W1,Points,10,9'), {}, { frozen: { W1: tablesOf(then) } });
  expectNear(lines[0].impressions, 360);
});

it('shares the figure of a row with blank keys among its lines', async () => {
  const result = await plan(threeWeeks({ actuals: 'period,insertions,delivered | W1,2,4500' }, 1));
  expect(result.lines.slice(0, 2).map(({ impressions }) => impressions)).toEqual([1500, 3000]);
  expect(result.warnings[0].message).toContain('2 lines share its 4,500 impressions delivered');
});

it.each([
  [
    'W1,TV,4,6400',
    'warnings',
    'Delivered is 6,400, but the rate card gives 8 points for Tea in W1, All, TV. Check that it is in points',
  ],
  ['W1,Video,30,29', 'warnings', 'Delivered is 29, but the rate card gives 30,000 impressions'],
  ['W1,Video,0,500', 'warnings', 'No insertions ran, so what this row says was delivered is not counted.'],
  ['W1,,1,500', 'problems', 'This row covers lines in points and lines in impressions'],
])('questions the actuals %s', (actuals, kind, message) => {
  expect(findingsOf(afterOneWeek(actuals))[kind]).toEqual([expect.stringContaining(`actuals 2 delivered: ${message}`)]);
});
