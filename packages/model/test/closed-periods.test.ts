import { describe, expect, test } from 'vitest';
import { bought, expectTotalsAgree, messages, plan, refusal, tablesOf } from './support/scenarios.js';

const BASE = {
  periods: 'period,closed|T1,yes|T2,',
  budgets: 'budget|2000000',
  rates: 'vehicle,slot,audience,unit_rate|TV,Day,1000,100|TV,Prime,3000,200',
  bounds: 'max|5',
};
const spendsIn = ({ lines }, period) => lines.filter((line) => line.period === period).map(({ spend }) => spend);

describe('an actual with blank keys', () => {
  test('shares its spend by cost, to the last tick, and says so', async () => {
    const result = await plan({ ...BASE, actuals: 'period,vehicle,insertions,spend|T1,TV,2,1000000' });
    expect(spendsIn(result, 'T1')).toEqual([333_333.3333, 666_666.6667]);
    expect(result.periods[0].spend).toBe(1_000_000);
    expect(result.warnings[0]).toMatchObject({ table: 'actuals', row: 2, column: 'spend' });
    expect(result.warnings[0].message).toMatch(/each of 2 lines .* share its spend of 1,000,000/);
  });

  test('is not multiplied by products or by closed periods either', async () => {
    const { periods } = await plan({
      ...BASE,
      periods: 'period,closed|T1,yes|T2,yes',
      products: 'product|A|B',
      actuals: 'vehicle,slot,insertions,spend|TV,Day,1,1000',
    });
    expect(periods.map(({ spend }) => spend)).toEqual([500, 500]);
  });

  test('gives nothing to a line that another row says did not run', async () => {
    const result = await plan({ ...BASE, actuals: 'period,slot,insertions,spend|T1,,2,700|T1,Prime,0,' });
    expect(spendsIn(result, 'T1')).toEqual([700]);
    expect(messages(result.warnings)).not.toMatch(/share/);
  });
});

describe('an unplanned buy', () => {
  const rules = 'name,measure,min,per|Each,insertions,1,period vehicle';
  const frozen = { T1: tablesOf({ ...BASE, products: 'product|A|B', rules }) };
  const today = (actuals, period = '') => ({
    ...BASE,
    products: 'product|A|B',
    rules,
    rates: `period,vehicle,slot,audience,unit_rate|,TV,Day,9999,999|,TV,Prime,3000,200|${period},Radio,Day,400,10`,
    actuals: `period,vehicle,slot,product,insertions,spend|T1,,,B,1,${actuals}`,
  });

  test.each(['', 'T2'])('counts, from the rates of period "%s", and moves nothing else', async (period) => {
    const before = await plan(today('', period), {}, { frozen });
    const after = await plan(today('|T1,Radio,Day,A,3,45', period), {}, { frozen });
    expect(bought(after, 'period', 'vehicle', 'slot', 'product')).toEqual({
      ...bought(before, 'period', 'vehicle', 'slot', 'product'),
      'T1 Radio Day A': 3,
    });
    expect(after.periods[0].spend).toBe(300 + 45);
    expect(after.periods[0].reach).toBe(4000 + 1200);
    expect(after.periods[0].products.map(({ goal }) => goal)).toEqual([20_000, 20_000]);
    expect(messages(after.warnings)).toMatch(/A in T1, Radio, Day was not on that period's rate card/);
    expectTotalsAgree(after);
  });

  test('needs its spend, so that a later rate cannot change what it cost', async () => {
    const { problems } = await refusal(today('|T1,Radio,Day,A,3,'), {}, { frozen });
    expect(problems).toMatchObject([{ table: 'actuals', row: 3, column: 'spend' }]);
  });

  test('needs a placement in rates', async () => {
    const { text } = await refusal(today('|T1,Radio,Prime,A,3,45'), {}, { frozen });
    expect(text).toMatch(/first add its placement to rates/);
  });
});
