import { describe, expect, test } from 'vitest';
import { evaluate, validate } from '../src/index.js';
import { readScenario } from '../src/scenario/read-scenario.js';
import { bought, expectTotalsAgree, inputWarnings, messages, plan, refusal, tablesOf } from './support/scenarios.js';

const figures = ({ lines }, ...fields) => lines.map((line) => fields.map((field) => line[field]));
const placeOf = ({ table, row, column }) => `${table} ${row} ${column}`;

describe('points and thousands', () => {
  const BASE = {
    budgets: 'period,budget|W1,100000',
    populations: 'universe,population|2000000,500000',
    bounds: 'min,max|3,3',
  };
  const check = (tables) => validate(tablesOf({ ...BASE, ...tables }));

  test("are shown in the planner's unit, and narrowed by the profile", async () => {
    const result = await plan({
      ...BASE,
      rates: 'vehicle,basis,audience,rating,unit_rate|A,,700,,10|B,insertion,,3.2%,20|C,CPM,,,8|D,cpp,,,500',
      profiles: 'share|0.25',
    });
    expect(figures(result, 'unit', 'units', 'spend', 'impressions', 'reach')).toEqual([
      ['', 3, 30, 2100, 525],
      ['', 3, 60, 192_000, 48_000],
      ['impressions', 3000, 24, 3000, 750],
      ['points', 3, 1500, 60_000, 15_000],
    ]);
    expect(inputWarnings(result)).toEqual([]);
  });

  test('cost more for a longer spot and less after a discount, and stay as many points', async () => {
    const result = await plan({
      ...BASE,
      rates: 'basis,unit_rate|cpp,100',
      media: 'unit,units_per_insertion|10 seconds,3',
      terms: 'discount|0.1',
    });
    expect(figures(result, 'unit', 'units', 'spend', 'impressions')).toEqual([['points', 3, 810, 60_000]]);
  });

  test("follow each product's own universe, which is its population if blank", async () => {
    const tables = {
      ...BASE,
      rates: 'basis,unit_rate|cpp,1',
      populations: 'product,universe,population|Coffee,,1000|Tea,8000,2000',
      bounds: [],
      rules: 'name,measure,max,per|Cap,impressions,400,product',
    };
    expect(figures(await plan(tables), 'product', 'insertions', 'impressions')).toEqual([
      ['Coffee', 40, 400],
      ['Tea', 5, 400],
    ]);
  });

  test('take the universe from one row and the population from another', async () => {
    const populations = 'product,universe,population|,10000,|Tea,,4000';
    const result = await plan({ ...BASE, rates: 'basis,unit_rate|cpp,1', populations });
    expect(figures(result, 'impressions')).toEqual([[300]]);
    expect(result.periods[0].products[0].audiences[0].population).toBe(4000);
  });

  test('may change from one period to the next', async () => {
    const result = await plan({
      ...BASE,
      budgets: 'period,budget|W1,999|W2,999|W3,999|W4,999',
      rates: 'period,basis,audience,rating,unit_rate|,,700,,10|W2,,,1,|W3,cpm,,,4|W4,,,,20',
    });
    expect(figures(result, 'spend', 'impressions')).toEqual([
      [30, 2100],
      [30, 60_000],
      [12, 3000],
      [60, 2100],
    ]);
  });

  test('impact weighs exposures, spilt and retained ones too, but not impressions or people', async () => {
    const tables = (impact) => ({
      ...BASE,
      budgets: 'period,budget|W1,999|W2,999',
      rates: `segment,audience,unit_rate,impact|North,1000,10,${impact}`,
      spill: 'to_segment,audience|South,200',
      retention: 'retention|0.5',
    });
    const [short, full] = [await plan(tables(0.5)), await plan(tables(''))];
    expect(figures(short, 'impressions', 'reach')).toEqual([
      [3600, 1800],
      [3600, 2700],
    ]);
    expect(short.periods[0].products[0].audiences).toEqual(full.periods[0].products[0].audiences);
    const { warnings } = validate(tablesOf(tables(0.5)), { settings: { reach_measure: 'net' } });
    expect(warnings.map(placeOf)).toContain('rates 2 impact');
  });

  test('a vendor has one spelling, and is the vehicle if blank', () => {
    const rates = 'vehicle,vendor,audience,unit_rate|A,Aurora,1,1|aurora,,1,1|B,AURORA,1,1|C,,1,1';
    const { scenario } = readScenario(tablesOf({ ...BASE, rates }), {});
    expect(scenario.periods[0].placements.map(({ vendor }) => vendor)).toEqual(['Aurora', 'Aurora', 'Aurora', 'C']);
  });

  test.each([
    [{ rates: 'unit_rate|1' }, 'rates 2 audience', /Audience is missing/],
    [{ rates: 'audience,rating,unit_rate|1,1,1' }, 'rates 2 rating', /not both/],
    [{ rates: 'audience,rating,unit_rate|1,,1|,1,1' }, 'rates 3 rating', /not both\. Row 2 gives/],
    [{ rates: 'basis,audience,unit_rate|cpm,1000,1' }, 'rates 2 audience', /buys 1,000 impressions/],
    [{ rates: 'period,basis,rating,unit_rate|,cpp,,1|W1,,2,1' }, 'rates 3 rating', /cpp \(from row 2\)/],
    [{ rates: 'period,basis,audience,unit_rate|,,5,1|W1,cpm,,' }, 'rates 3 unit_rate', /price from row 2/],
    [{ rates: 'rating,unit_rate|120,1' }, 'rates 2 rating', /from 0 to 100/],
    [{ rates: 'basis,unit_rate|cpp,1', populations: [] }, 'rates 2 basis', /populations gives none/],
    [
      { rates: 'segment,rating,unit_rate|N,1,1|S,1,1', populations: 'segment,product,population|N,Tea,9' },
      'rates 3 rating',
      /gives none for Tea in S/,
    ],
    [{ rates: 'audience,unit_rate|1,1', populations: 'period,population|W1,' }, 'populations 2 population', /missing/],
  ])('refuses %j', (tables, place, message) => {
    const { problems } = check(tables);
    expect(problems.map(placeOf)).toEqual([place]);
    expect(problems[0].message).toMatch(message);
  });

  test('warns where points are narrowed twice, and only there', () => {
    const tables = { rates: 'basis,unit_rate|cpp,1', populations: 'population|1000', profiles: 'share|0.5' };
    expect(check(tables).warnings.map(placeOf)).toEqual(['populations 2 universe']);
    for (const change of [
      { profiles: 'share|1' },
      { rates: 'basis,unit_rate|cpm,1' },
      { populations: BASE.populations },
    ]) {
      expect(check({ ...tables, ...change }).warnings).toEqual([]);
    }
  });
});

describe('a national buy', () => {
  const BASE = {
    budgets: 'period,budget|W1,1000',
    groups:
      'dimension,group,member|segment,Mainland,North|segment,Mainland,South|segment,All,North|segment,All,South|segment,All,Isle',
    populations: 'segment,universe,population|North,30000,9000|South,10000,5000|Isle,1000,1000',
    rates: 'segment,medium,rating,unit_rate|Mainland,TV,10,100|North,Radio,1,100|Isle,Radio,1,100',
  };
  const TV_ONCE = 'medium,min,max|TV,1,1|Radio,0,0';
  const tv = { period: 'W1', segment: 'Mainland', medium: 'TV', vehicle: '', slot: '', product: '' };
  const seenBy = ({ periods }) =>
    Object.fromEntries(
      periods[0].products[0].audiences.map(({ segment, netReach }) => [segment, Math.round(netReach)]),
    );
  const rates = (row) => `segment,medium,basis,audience,rating,unit_rate|${row}|Isle,Radio,,0,,100`;

  test.each([
    ['Mainland,TV,,,10,100', { North: 3000, South: 1000 }],
    ['Mainland,TV,cpp,,,100', { North: 300, South: 100 }],
    ['Mainland,TV,,2000,,100', { North: 1500, South: 500 }],
    ['Mainland,TV,cpm,,,100', { North: 750, South: 250 }],
  ])('of %s is one line, seen in every member', async (row, seen) => {
    const result = await plan({ ...BASE, rates: rates(row), bounds: TV_ONCE });
    expect(figures(result, 'segment', 'spend', 'impressions')).toEqual([['Mainland', 100, seen.North + seen.South]]);
    expect(seenBy(result)).toEqual(seen);
    expectTotalsAgree(result);
  });

  test('takes profiles, fit, retention and its audience index from where it is seen', async () => {
    const result = await plan({
      ...BASE,
      budgets: 'period,budget|W1,1000|W2,1000',
      bounds: TV_ONCE,
      profiles: 'segment,share|Mainland,0.5|North,0.2',
      appropriateness: 'segment,factor|South,0.5',
      seasonality: 'segment,audience_index|South,2',
      retention: 'segment,retention|North,0.5',
    });
    // North: 3,000 × 0.2, and half as much again in W2. South: 1,000 × 2 × 0.5 × 0.5.
    expect(figures(result, 'impressions', 'reach')).toEqual([
      [5000, 1100],
      [5000, 1400],
    ]);
  });

  test('carries its reach over in each member', async () => {
    const tables = {
      ...BASE,
      budgets: 'period,budget|W1,100|W2,0',
      retention: 'segment,retention|North,0.5|South,0.1',
    };
    const { periods } = await plan(tables, { retention_mode: 'carry_over' });
    expect(periods.map(({ reach }) => reach)).toEqual([4000, 1600]);
  });

  test('takes prices and bounds from its group or one that contains it, and not from a member', async () => {
    const result = await plan({
      ...BASE,
      bounds: 'segment,medium,max|All,TV,4|North,TV,1|,Radio,0',
      terms: 'segment,discount|All,0.1|Mainland,0.5|North,0.9',
      seasonality: 'segment,medium,price_index,audience_index|All,TV,2,|South,TV,7,1.5',
    });
    expect(figures(result, 'insertions', 'spend')).toEqual([[4, 400]]);
    expect(inputWarnings(result).map(placeOf)).toEqual(['bounds 3 undefined', 'seasonality 3 price_index']);
  });

  test.each([
    ['Mainland,spend,300', 3],
    ['All,insertions,2', 2],
    ['North,spend,300', 10],
    ['South,impressions,4000', 4],
    ['Mainland,impressions,20000', 5],
  ])('under the rule %s is bought %d times', async (rule, insertions) => {
    const result = await plan({ ...BASE, bounds: 'medium,max|Radio,0', rules: `name,segment,measure,max|Cap,${rule}` });
    expect(bought(result, 'medium')).toEqual({ TV: insertions });
  });

  test.each([
    // A spot is 4,000 exposures among the group's 14,000 people.
    [{}, 'Mainland', 400 / 14],
    // With one population for every segment, it is 200 exposures among 3,000 people.
    [{ populations: 'population|1000' }, '', 20 / 3],
  ])('has no people of its own among whom to count GRPs', async (tables, segment, grps) => {
    const campaigns = `campaign,product,segment,measure|Spring,Tea,${segment},grps`;
    expect((await plan({ ...BASE, ...tables, bounds: TV_ONCE, campaigns })).campaigns[0].value).toBeCloseTo(grps, 9);
  });

  test('meets a minimum in each member, and gets no total of its own', async () => {
    const result = await plan({ ...BASE, rules: 'name,measure,min,per|Everywhere,impressions,20,segment' });
    expect(bought(result, 'segment')).toEqual({ Isle: 2, Mainland: 8 });
  });

  test('spills outside its group, and not into it', async () => {
    const spill = 'medium,to_segment,audience|TV,Isle,50|TV,South,999';
    const result = await plan({ ...BASE, bounds: TV_ONCE, spill });
    expect(seenBy(result)).toEqual({ Isle: 50, North: 3000, South: 1000 });
    expect(inputWarnings(result).map(placeOf)).toEqual(['spill 3 undefined']);
  });

  test('is pinned and typed by the name of its group', async () => {
    expect(bought(await plan(BASE, {}, { pins: [{ ...tv, insertions: 2 }] }), 'segment').Mainland).toBe(2);
    const { typed } = await evaluate(tablesOf(BASE), [{ ...tv, insertions: 3 }]);
    expect([typed.totalSpend, typed.totalReach]).toEqual([300, 12_000]);
    const { text } = await refusal(BASE, {}, { pins: [{ ...tv, segment: 'South', insertions: 2 }] });
    expect(text).toMatch(/no placement for W1, South, TV/);
  });

  describe('in a closed period', () => {
    const closed = (segment) => ({
      ...BASE,
      periods: 'period,closed|W1,yes|W2,',
      budgets: 'budget|1000',
      actuals: `period,segment,medium,insertions,spend|W1,${segment},TV,2,150`,
    });

    test('is named by its own group alone', async () => {
      expect((await plan(closed('Mainland'))).periods[0]).toMatchObject({ spend: 150, reach: 8000 });
      expect((await refusal(closed('All'))).text).toMatch(/"All" is a group/);
      expect((await refusal(closed('South'))).text).toMatch(/matches no placement/);
    });

    test('keeps the members and universes that it was closed with', async () => {
      const groups = 'dimension,group,member|segment,Mainland,North|segment,Mainland,Isle';
      const frozen = { W1: tablesOf({ ...closed('Mainland'), groups, populations: 'population|500' }) };
      const result = await plan(closed('Mainland'), {}, { frozen });
      expect(result.periods.map(({ reach }) => reach)).toEqual([200, 40_000]);
    });

    test("takes today's universes if it was not planned", async () => {
      const then = { periods: 'period|W1', budgets: 'budget|1000', rates: 'segment,audience,unit_rate|North,1,1' };
      const result = await plan(closed('Mainland'), {}, { frozen: { W1: tablesOf(then) } });
      expect(result.periods[0]).toMatchObject({ spend: 150, reach: 8000 });
    });
  });

  test.each([
    ['segment,population|North,5', /split by universe or population, but populations gives none in South/],
    ['population|0', /none in any of its segments/],
  ])('cannot be split with the populations %s', async (populations, message) => {
    const { problems } = await refusal({ ...BASE, rates: rates('Mainland,TV,cpm,,,100'), populations });
    expect(problems.map(placeOf)).toEqual(['rates 2 segment']);
    expect(messages(problems)).toMatch(message);
  });

  test('warns that people given for a group are given to each member', async () => {
    const result = await plan({
      ...BASE,
      rates: 'segment,medium,audience,unit_rate|Isle,TV,10,100',
      bounds: 'max|1',
      populations: 'segment,population|All,1000',
      spill: 'to_segment,audience|Mainland,50',
    });
    expect(seenBy(result)).toEqual({ Isle: 10, North: 50, South: 50 });
    expect(inputWarnings(result).map(placeOf)).toEqual(['populations 2 segment', 'spill 2 to_segment']);
  });
});
