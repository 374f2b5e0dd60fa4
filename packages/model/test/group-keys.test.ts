import { describe, expect, test } from 'vitest';
import { validate } from '../src/index.js';
import { readScenario } from '../src/scenario/read-scenario.js';
import { seeded } from './support/random-scenario.js';
import { bought, expectTotalsAgree, inputWarnings, messages, plan, rowsOf, tablesOf } from './support/scenarios.js';

const CALENDAR =
  'period,Jan,W1|period,Jan,W2|period,Feb,W3|period,Feb,W4|period,Q1,W4|period,Q1,W3|period,Q1,W2|period,Q1,W1';
const groups = (more = '') => `dimension,group,member|${CALENDAR}${more}`;
/** One insertion of every line is bought, so a period's spend is its prices. */
const BASE = {
  periods: 'period|W1|W2|W3|W4',
  groups: groups(),
  budgets: 'budget|100000',
  rates: 'medium,audience,unit_rate|TV,1000,100',
  bounds: 'min,max|1,1',
};
const CLOSED = { periods: 'period,closed|W1,yes|W2,|W3,|W4,', actuals: 'period,insertions|W1,1' };
const each = ({ periods }, figure = 'spend') => periods.map((period) => period[figure]);
const check = (tables, options = {}) => validate(tablesOf({ ...BASE, ...tables }), options);

describe('a key that names a group', () => {
  test('gives way from quarter to month to week, and beats a blank', async () => {
    const result = await plan({ ...BASE, terms: 'period,discount|W2,0.3|Q1,0.1|jan,0.2|,0.9' });
    expect(each(result)).toEqual([80, 70, 90, 90]);
    expect(inputWarnings(result)).toEqual([]);
  });

  test('counts as a filled key', async () => {
    const terms = 'period,medium,discount|Q1,TV,0.1|W1,,0.5';
    expect(each(await plan({ ...BASE, terms }))).toEqual([90, 90, 90, 90]);
  });

  test('leaves every limit in force', async () => {
    const result = await plan({ ...BASE, bounds: 'period,max|Q1,3|Jan,5|W4,2' });
    expect(bought(result, 'period')).toEqual({ W1: 3, W2: 3, W3: 3, W4: 2 });
  });

  test('offers and prices a placement in rates, and defines no period', async () => {
    const rates = 'period,medium,audience,unit_rate|Q1,TV,1000,100|Feb,TV,,150|W4,TV,,170|Jan,Radio,10,7';
    const result = await plan({ ...BASE, periods: [], budgets: 'period,budget|W1,999|W2,999|W3,999|W4,999', rates });
    expect(each(result)).toEqual([107, 107, 150, 170]);
    expect(each(result, 'reach')).toEqual([1010, 1010, 1000, 1000]);
  });

  test("sets a product's life from the first period of one group to the last of another", async () => {
    const products = 'product,first_period,last_period|Early,,Jan|Late,Feb,Q1';
    const result = await plan({ ...BASE, products });
    expect(Object.keys(bought(result, 'period', 'product'))).toEqual(['W1 Early', 'W2 Early', 'W3 Late', 'W4 Late']);
  });

  test('stands for its products in profiles, cross effects and goals, and defines none', async () => {
    const { periods } = await plan({
      ...BASE,
      groups: groups('|product,Drinks,Tea|product,Drinks,Coffee'),
      profiles: 'product,criterion,share|Drinks,Thirst,0.5|Tea,Age,0.1|Cake,Hunger,0.2',
      cross_effects: 'product,from_product,effect|Cake,Drinks,0.1',
      goals: 'product,weight|Drinks,2',
    });
    expect(periods[0].products.map(({ product, reach, weight }) => [product, Math.round(reach), weight])).toEqual([
      ['Cake', 280, 0.2],
      ['Coffee', 500, 0.4],
      ['Tea', 300, 0.4],
    ]);
  });

  test('chooses a schedule of diminishing returns', async () => {
    const response = 'period,from_insertion,factor|Q1,2,0.5|Feb,2,0.75|Feb,3,0.125';
    expect(each(await plan({ ...BASE, bounds: 'min,max|3,3', response }), 'reach')).toEqual([2000, 2000, 1875, 1875]);
  });

  test('finds the row that comparing every pair of rows finds, or the same tie', () => {
    const sets = {
      period: { Jan: ['W1', 'W2'], Feb: ['W3', 'W4'], Q1: ['W1', 'W2', 'W3', 'W4'], Easter: ['W2', 'W3'], W1: ['W1'] },
      medium: { Air: ['Radio', 'TV'], Screen: ['TV', 'Video'], All: ['Radio', 'TV', 'Video'], TV: ['TV'] },
    };
    const axes = Object.keys(sets);
    const listed = axes.flatMap((dimension) =>
      Object.entries(sets[dimension]).flatMap(([group, members]) =>
        members.length > 1 ? members.map((member) => ({ dimension, group, member })) : [],
      ),
    );
    const filled = (row) => axes.filter((axis) => row[axis]).length;
    const within = (a, b) =>
      axes.every((axis) => !b[axis] || sets[axis][a[axis]]?.every((member) => sets[axis][b[axis]].includes(member)));
    const outcomes = new Set();
    for (let seed = 1; seed <= 150; seed++) {
      const random = seeded(seed);
      const pick = (axis) => random.pick(['', ...Object.keys(sets[axis])]);
      const terms = [1, 2, 3, 4].map((step) => ({
        period: pick('period'),
        medium: pick('medium'),
        discount: step / 10,
      }));
      const winners = sets.period.Q1.flatMap((period) =>
        sets.medium.All.map((medium) => {
          const at = { period, medium };
          const matches = terms.filter((row) =>
            axes.every((axis) => !row[axis] || sets[axis][row[axis]].includes(at[axis])),
          );
          const rivals = matches.filter((row) => matches.every((other) => filled(other) <= filled(row)));
          return rivals.filter((row) => !rivals.some((other) => within(other, row) && !within(row, other)));
        }),
      );
      const twins = new Set(terms.map(({ period, medium }) => `${period} ${medium}`)).size < terms.length;
      const tied = twins || winners.some((rows) => rows.length > 1);
      const rates = 'medium,audience,unit_rate|Radio,1,1|TV,1,1|Video,1,1';
      const { scenario } = readScenario(tablesOf({ ...BASE, rates, groups: listed, terms }), {});
      expect(
        scenario?.periods.flatMap(({ cost }) => [...cost]),
        `seed ${seed}`,
      ).toEqual(tied ? undefined : winners.map(([row]) => Math.round(10_000 * (1 - (row?.discount ?? 0)))));
      outcomes.add(tied);
    }
    expect(outcomes.size).toBe(2);
  });

  test('may overlap another where they agree, or where a narrower row decides', () => {
    const more = groups('|period,Easter,W2|period,Easter,W3');
    expect(check({ groups: more, terms: 'period,discount|Jan,0.1|Easter,0.1' }).problems).toEqual([]);
    expect(check({ groups: more, terms: 'period,discount|Jan,0.1|Easter,0.2|W2,0.3' }).problems).toEqual([]);
  });

  test.each([
    [
      { groups: groups('|period,Easter,W2|period,Easter,W3'), terms: 'period,discount|Jan,0.1|Easter,0.2' },
      'terms 3 discount',
      /Rows 2 and 3 .* disagree .* lies wholly within it/,
    ],
    [
      { groups: groups('|period,Sale,W1|period,Sale,W2'), terms: 'period,discount|Jan,0.1|Sale,0.2' },
      'terms 3 discount',
      /equally specific/,
    ],
    [{ terms: 'period,medium,discount|Jan,,0.1|,TV,0.2' }, 'terms 3 discount', /equally specific/],
    [{ terms: 'period,discount|Jann,0.1' }, 'terms 2 period', /no period "Jann".* Did you mean "Jan"/],
    [{ ...CLOSED, actuals: 'period,insertions|Jan,1' }, 'actuals 2 period', /is a group, but actuals name lines/],
    [
      { groups: groups('|medium,Air,TV'), rates: 'medium,audience,unit_rate|TV,1,1|Air,1,1' },
      'rates 3 medium',
      /only the period and the segment may name one/,
    ],
    [{ groups: groups('|period,Year,Q1') }, 'groups 10 member', /a group cannot hold a group/],
    [{ groups: groups('|period,W1,W2') }, 'groups 10 group', /already the name of a period/],
  ])('is refused in %j', (tables, place, message) => {
    const [problem] = check(tables).problems;
    expect(`${problem.table} ${problem.row} ${problem.column}`).toBe(place);
    expect(problem.message).toMatch(message);
  });

  test('gets a warning where it matches nothing', () => {
    const rates = 'period,medium,audience,unit_rate|,TV,1,1|Jan,Radio,1,1';
    const { warnings } = check({ rates, terms: 'period,medium,discount|Q1,Radio,0.1|Feb,Radio,0.2' });
    expect(warnings).toMatchObject([{ table: 'terms', row: 3, message: expect.stringMatching(/no effect/) }]);
  });

  test('means, in a closed period, what it meant when that was closed', async () => {
    const terms = 'period,discount|Sale,0.5';
    const frozen = { W1: tablesOf({ ...BASE, groups: groups('|period,Sale,W1'), terms }) };
    const result = await plan({ ...BASE, ...CLOSED, groups: groups('|period,Sale,W4'), terms }, {}, { frozen });
    expect(each(result)).toEqual([50, 100, 100, 50]);
  });

  test("for later periods does not spoil a closed period's tables, and one for a closed period is not called idle", () => {
    const frozen = { W1: tablesOf({ ...BASE, terms: 'period,discount|Feb,7' }) };
    const today = { ...CLOSED, groups: groups('|period,Sale,W1'), terms: 'period,discount|Sale,0.5' };
    expect(check(today, { frozen })).toMatchObject({ problems: [], warnings: [] });
  });
});

describe('a fixed cost for a group', () => {
  const costs = ({ adjustments }) =>
    adjustments.map(({ period, product, name, spend }) => [period, product, name, spend].join());

  test('of periods is charged once, in its first period', async () => {
    const result = await plan({
      ...BASE,
      products: 'product|Tea',
      fixed_costs: 'period,name,amount|Q1,Film,900|Feb,Film,50|,Fee,1|Feb,Fee,5',
    });
    expect(each(result)).toEqual([1001, 101, 155, 101]);
    expect(inputWarnings(result)).toEqual([]);
    expectTotalsAgree(result);
  });

  test('of products is charged to each, and not to the firm', async () => {
    const result = await plan({
      ...BASE,
      groups: groups('|product,Drinks,Tea|product,Drinks,Coffee'),
      fixed_costs: 'period,product,name,amount|Feb,Drinks,Film,30|Feb,Tea,Film,40|Feb,,Film,7',
    });
    expect(costs(result)).toEqual(['W3,,Film,7', 'W3,Coffee,Film,30', 'W3,Tea,Film,40']);
    expect(inputWarnings(result)).toEqual([]);
  });

  test('gets a warning if a narrower row takes its place', async () => {
    const result = await plan({ ...BASE, fixed_costs: 'period,amount|Q1,900|Jan,50' });
    expect(costs(result)).toEqual(['W1,,,50']);
    expect(inputWarnings(result)).toMatchObject([{ table: 'fixed_costs', row: 2 }]);
    expect(messages(inputWarnings(result))).toMatch(/"Q1" is charged in W1, where row 3 takes its place/);
  });

  test('gets a warning if its first period was closed without it', () => {
    const fixed_costs = 'period,name,amount|Q1,Film,900';
    const closedWith = (tables) => check({ ...CLOSED, fixed_costs }, { frozen: { W1: tablesOf(tables) } }).warnings;
    expect(messages(closedWith(BASE))).toMatch(/charged in W1, which was closed with 0 for it/);
    expect(closedWith({ ...BASE, fixed_costs })).toEqual([]);
  });
});

describe('seasonality', () => {
  test('takes each index from its own narrowest row', async () => {
    const result = await plan({ ...BASE, seasonality: 'period,price_index,audience_index|Q1,1.25,0.5|Jan,0.8,|W4,,2' });
    expect(each(result)).toEqual([80, 80, 125, 125]);
    expect(result.lines.map(({ impressions }) => impressions)).toEqual([500, 500, 500, 2000]);
    expect(each(result, 'reach')).toEqual([500, 500, 500, 2000]);
  });

  test('warns of an index that takes 100 for the norm', () => {
    const { warnings } = check({ ...BASE, seasonality: 'period,price_index|Jan,1.2|Feb,110' });
    expect(warnings).toMatchObject([{ row: 3, message: expect.stringContaining('write 110% or 1.1.') }]);
  });

  test('multiplies the rate before it is rounded', async () => {
    const rates = rowsOf('audience,unit_rate|1,0.0001');
    const result = await plan({ ...BASE, rates, seasonality: 'price_index|1.4', media: 'units_per_insertion|10' });
    expect(result.lines[0].spend).toBe(0.0014);
  });

  test('moves spilt audience by the index where it is seen, or else where it is bought', async () => {
    const { lines } = await plan({
      ...BASE,
      rates: 'segment,audience,unit_rate|North,1000,100',
      spill: 'to_segment,audience|South,100',
      seasonality: 'period,segment,audience_index|Jan,North,2|W2,South,3|W3,South,0',
    });
    expect(lines.map(({ impressions }) => impressions)).toEqual([2200, 2300, 1000, 1100]);
  });

  test('changes the price of thousands but not their audience, and says so', async () => {
    const tables = {
      ...BASE,
      rates: 'basis,unit_rate|cpm,10',
      seasonality: 'period,price_index,audience_index|Feb,2,3',
    };
    const result = await plan(tables);
    expect(each(result)).toEqual([10, 10, 20, 20]);
    expect(each(result, 'reach')).toEqual([1000, 1000, 1000, 1000]);
    expect(inputWarnings(result)).toMatchObject([{ table: 'seasonality', row: 2, column: 'audience_index' }]);
    expect(messages(check({ ...tables, seasonality: 'audience_index|3' }).warnings)).toMatch(/^Row 2 .* no effect\.$/);
  });
});
