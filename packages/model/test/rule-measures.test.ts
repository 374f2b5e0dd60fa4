import { describe, expect, test } from 'vitest';
import { evaluate, validate } from '../src/index.js';
import { bought, messages, plan, refusal, tablesOf } from './support/scenarios.js';

const MOST = { objective: 'max_reach' };
const BASE = {
  rates: `medium,vehicle,slot,vendor,audience,unit_rate
    TV,One,Prime,Sales House,1000,20
    TV,Two,Day,sales house,900,10
    Radio,Hits,Day,,300,5`,
  budgets: 'budget|100',
};
const buy = (vehicle, insertions) => {
  const [medium, slot] = { One: ['TV', 'Prime'], Two: ['TV', 'Day'], Hits: ['Radio', 'Day'] }[vehicle];
  return { medium, vehicle, slot, insertions };
};
const brokenBy = async (tables, buys) => messages((await evaluate(tablesOf(tables), buys)).broken);
const found = (tables, kind) => messages(validate(tablesOf({ ...BASE, ...tables }))[kind]);

describe('a vendor', () => {
  test('filters a rule, however it is spelt', async () => {
    const rules = 'name,vendor,measure,max|Cap,SALES HOUSE,spend,60';
    expect(bought(await plan({ ...BASE, rules }, MOST))).toEqual({ Two: 6, Hits: 8 });
  });

  test('splits a rule, and a vehicle with none is its own', async () => {
    const tables = { ...BASE, rules: 'name,per,measure,max|Cap,vendor,spend,30' };
    expect(bought(await plan(tables, MOST))).toEqual({ Two: 3, Hits: 6 });
    expect(await brokenBy(tables, [buy('One', 1), buy('Two', 2), buy('Hits', 7)])).toBe(
      'The rule "Cap" (Hits) comes to 35, which is 5 over its maximum of 30.\n' +
        'The rule "Cap" (Sales House) comes to 40, which is 10 over its maximum of 30.',
    );
  });

  test('may be the whole of a share', async () => {
    const rules = 'name,vendor,slot,measure,min,share_of|Prime,Sales House,Prime,spend,0.4,vendor';
    expect(bought(await plan({ ...BASE, rules }, MOST))).toEqual({ One: 2, Two: 6 });
  });

  test('filters and splits flighting', async () => {
    const each = await plan({ ...BASE, flighting: 'name,per,max_on|Cap,vendor,30' }, MOST);
    expect(bought(each)).toEqual({ Two: 3, Hits: 6 });
    const one = await plan({ ...BASE, flighting: 'name,vendor,min_on,max_gap|On,Hits,20,0' }, MOST);
    expect(bought(one)).toEqual({ Two: 8, Hits: 4 });
  });

  test('that the rates lack is an error', () => {
    expect(found({ rules: 'name,vendor,measure,max|Cap,Sales Hose,spend,1' }, 'problems')).toBe(
      'The rates have no vendor "Sales Hose". Did you mean "Sales House"?',
    );
  });

  test('has the spend of a period that was closed before it was typed in', async () => {
    const before = { ...BASE, periods: 'period|W1|W2', rates: BASE.rates.replace(/sales house/gi, '') };
    const tables = {
      ...BASE,
      periods: 'period,closed|W1,yes|W2,no',
      actuals: 'period,vehicle,insertions|W1,Two,5',
      rules: 'name,vendor,measure,max,per|Year,Sales House,spend,70,none',
    };
    const result = await plan(tables, { ...MOST, planning: 'joint' }, { frozen: { W1: tablesOf(before) } });
    expect(bought(result, 'period', 'vehicle')['W2 Two']).toBe(2);
  });

  test('keeps the reach that carries over from a placement that is no longer sold', async () => {
    const tables = {
      periods: 'period|W1|W2',
      rates: 'period,vehicle,vendor,audience,unit_rate|W1,Old,House,100,10|W2,New,House,100,10',
      budgets: 'budget|100',
      retention: 'retention|0.5',
      rules: 'name,period,vendor,measure,max|Cap,W2,House,reach,700',
    };
    expect(bought(await plan(tables, { ...MOST, retention_mode: 'carry_over' }))).toEqual({ Old: 10, New: 2 });
  });
});

describe('a rule on GRPs', () => {
  const rules = 'name,medium,measure,max|Weight,TV,grps,45';

  test('counts the audience for each hundred people', async () => {
    const tables = { ...BASE, rules, populations: 'population|10000' };
    expect(bought(await plan(tables, MOST))).toEqual({ Two: 5, Hits: 10 });
    expect(await brokenBy(tables, [buy('One', 5)])).toBe(
      'The rule "Weight" comes to 50 GRPs, which is 5 GRPs over its maximum of 45 GRPs.',
    );
  });

  test('warns if there is no population', () => {
    expect(found({ rules }, 'warnings')).toContain('GRPs need the populations table');
  });
});

describe('a share', () => {
  const rules = 'name,medium,slot,measure,min,share_of|Prime,TV,Prime,spend,0.4,medium';

  test('that a typed plan misses is given in percent and in money', async () => {
    expect(await brokenBy({ ...BASE, rules }, [buy('One', 1), buy('Two', 6), buy('Hits', 4)])).toBe(
      'The rule "Prime" comes to 25% (20 of 80), which is 12 under its minimum of 40%.',
    );
  });

  test('that cannot be met says by how much, and names the bounds', async () => {
    const { text } = await refusal({ ...BASE, rules, bounds: 'vehicle,min,max|One,,1|Two,6,' });
    expect(text).toMatch(/^The rule "Prime" needs at least 40%, but .* every plan is at least 12 short\./);
    expect(text).toMatch(/maximum of 1 insertion .*One.*\n.*minimum of 6 insertions .*Two/);
  });

  test('keeps the worthless insertions that it needs, and no others', async () => {
    const tables = {
      rates: 'vehicle,audience,unit_rate|Paid,100,10|Bonus,0,0|Spare,0,0',
      budgets: 'budget|30',
      bounds: 'max|9',
      rules: 'name,vehicle,measure,min,share_of|Bonus,Bonus,insertions,0.4,plan',
    };
    expect(bought(await plan(tables, MOST))).toEqual({ Paid: 3, Bonus: 2 });
  });

  test('is among the costly limits', async () => {
    const { costlyLimits } = await plan({ ...BASE, rules }, MOST);
    expect(messages(costlyLimits)).toBe(
      'Lowering the minimum of the rule "Prime" by one percentage point would add about 40 reach.',
    );
  });

  test.each([
    ['TV,spend,40,plan', 'problems', 'A share must be from 0 to 1 (0% to 100%), not 40.'],
    ['TV,spend,0.4,medum', 'problems', 'Did you mean "medium"?'],
    ['TV,spend_share,0.4,plan', 'problems', 'already a share of the budget'],
    ['TV,spend,0.4,medium', 'warnings', 'is a share of itself'],
    ['TV,spend,0.4,product', 'warnings', 'For a share of each, add product to its per.'],
  ])('%s is among the %s', (cells, kind, text) => {
    expect(found({ rules: `name,medium,measure,min,share_of|Mix,${cells}` }, kind)).toContain(text);
  });

  test('warns where its minimum has no lines to hold for', () => {
    const rules = 'name,medium,slot,measure,min,share_of,per|Prime,TV,Prime,spend,0.4,medium,vehicle';
    expect(found({ rules }, 'warnings')).toContain('has none of its own lines in Two');
  });
});

describe('a minimum spend if bought', () => {
  const tables = { ...BASE, budgets: 'budget|105', bounds: 'vehicle,min_spend_if_bought,max|,12,|Two,,10' };

  test('leaves no small line, and a typed one is reported', async () => {
    expect(bought(await plan({ ...tables, bounds: 'vehicle,max|Two,10' }, MOST))).toEqual({ Two: 10, Hits: 1 });
    expect(bought(await plan(tables, MOST))).toEqual({ Two: 10 });
    expect(await brokenBy(tables, [buy('Hits', 2)])).toBe(
      'Radio, Hits, Day has 2 insertions, and its spend of 10 is 2 under its minimum of 12 if bought.',
    );
  });

  test('gives way to a pin, and does not hold a free line', async () => {
    expect(bought(await plan(tables, MOST, { pins: [buy('Hits', 1)] }))).toEqual({ Two: 10, Hits: 1 });
    const free = { ...tables, rates: 'vehicle,audience,unit_rate|Two,10,0' };
    expect(bought(await plan(free, MOST))).toEqual({ Two: 10 });
  });

  test('that the maximum puts out of reach is a warning, or an error if the line must be bought', () => {
    const clash = 'The minimum spend if bought, 12, takes 3 insertions, which is above the maximum, 2,';
    expect(found({ bounds: 'vehicle,min_spend_if_bought,max|Hits,12,2' }, 'warnings')).toContain(clash);
    expect(found({ bounds: 'vehicle,min_spend_if_bought,max,min|Hits,12,2,1' }, 'problems')).toContain(clash);
  });

  test('is named where it leaves no plan', async () => {
    const { text } = await refusal({ ...BASE, bounds: 'vehicle,min,min_spend_if_bought|Hits,1,120' });
    expect(text).toContain('the minimum spend of 120 (24 insertions) if bought');
  });
});
