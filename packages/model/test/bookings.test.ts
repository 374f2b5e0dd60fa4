import { describe, expect, it } from 'vitest';
import { evaluate } from '../src/index.js';
import { bought, expectTotalsAgree, plan, refusal, tablesOf } from './support/scenarios.js';
import { findingsOf, placed, threeWeeks } from './support/three-weeks.js';

const HEAD = 'period,vehicle,insertions,price,cancel_fee,cancel_until,fees_paid';
const booked = (rows, tables = {}, closed = 0) => threeWeeks({ bookings: `${HEAD} | ${rows}`, ...tables }, closed);
const buy = (period, vehicle, insertions) => ({ period, vehicle, product: 'Tea', insertions });
const LATE = { vendors: 'vendor,lead_days | aurora,10', settings: 'key,value | as_of,2027-03-07' };

describe('a row of bookings is one line', () => {
  const rates =
    'vehicle,slot,audience,unit_rate | One,,1000,100 | One,Prime,900,100 | Star,Day,10,100 | Star,Prime,20,100';

  it('takes a blank key as the unnamed member, or as the only one that fits', async () => {
    const result = await plan(booked('W1,One,10', { rates }));
    expect(result.lines).toMatchObject([{ period: 'W1', vehicle: 'One', slot: '', product: 'Tea', insertions: 10 }]);
  });

  it.each([
    ['W1,Star,1', 'bookings 2 slot: Each row of bookings is one line, but this one matches 2 lines. Fill in its slot.'],
    [
      ',Star,1',
      'bookings 2 period: Each row of bookings is one line, but this one matches 6 lines. Fill in its period and slot.',
    ],
    [
      'H1,One,1',
      'bookings 2 period: "H1" is a group, but each row of bookings is one line. Give a row to each period.',
    ],
    [
      'W1,One,1 | w1,ONE,2',
      'bookings 3 insertions: Rows 2 and 3 of bookings are both for Tea in W1, One. Make them one row.',
    ],
    ['W1,Stra,1', 'bookings 2 vehicle: There is no vehicle "Stra" in rates. Did you mean "Star"?'],
    ['W1,Stra,0,,,,50', 'bookings 2 vehicle: There is no vehicle "Stra" in rates. Did you mean "Star"?'],
    ['W1,One,', 'bookings 2 insertions: Insertions is missing.'],
  ])('refuses %s', (rows, problem) => {
    expect(findingsOf(booked(rows, { rates })).problems).toEqual([problem]);
  });

  it('refuses a booking that has left the rate card, unless nothing is owed on it', () => {
    const rates = 'period,vehicle,audience,unit_rate | ,One,1000,100 | W1,Star,2000,100';
    expect(findingsOf(booked('W2,Star,1 | W3,Star,0', { rates })).problems).toEqual([
      "bookings 2 insertions: This booking is for W2, Star, which is not on that period's rate card. Correct the row, or add the placement to rates.",
    ]);
  });
});

describe('what vendors will not change', () => {
  it.each([
    ['2027-03-01', undefined],
    ['2027-03-02', 3],
  ])('a booking can be cancelled up to its last day: as of %s', async (as_of, kept) => {
    const result = await plan(booked('W1,One,3,100,0,2027-03-01'), { as_of });
    expect(bought(result).One).toBe(kept);
  });

  it('holds a line within its lead time to what is booked, and frees it on the day', async () => {
    const rates = 'vehicle,vendor,audience,unit_rate | One,Aurora,1000,100';
    const result = await plan(booked('W1,One,2,100,0', { ...LATE, rates, bounds: 'max | 4' }));
    expect(bought(result, 'period')).toEqual({ W1: 2, W2: 4, W3: 4 });
  });

  it('names the row that a typed plan breaks', async () => {
    const tables = tablesOf(booked('W2,One,3,100,0.1,2027-03-01 | W3,Star,1', LATE));
    const { broken } = await evaluate(tables, [buy('W1', 'One', 1), buy('W2', 'One', 2)]);
    expect(placed(broken)).toEqual([
      'vendors 2 lead_days: Tea in W1, One has 1 insertion, but it is too late to book it (Aurora needs 10 days of notice, and W1 starts on 2027-03-10).',
      'bookings 2 cancel_until: Tea in W2, One has 2 insertions, but its booking of 3 insertions could only be cancelled until 2027-03-01.',
      'bookings 3 cancel_fee: Tea in W3, Star has 0 insertions, but its booking of 1 insertion cannot be cancelled.',
    ]);
  });

  it('lets no pin lift them, though a pin may lift a tighter bound', async () => {
    const tables = booked('W1,One,2 | W2,One,2', { ...LATE, bounds: 'period,vehicle,min | W2,One,5' });
    const { status, problems } = await refusal(tables, {}, { pins: [buy('W1', 'One', 3), buy('W2', 'One', 1)] });
    expect(status).toBe('invalid');
    expect(placed(problems)).toEqual([
      'vendors 2 lead_days: Tea in W1, One is pinned at 3, but it is too late to add to the 2 booked (Aurora needs 10 days of notice, and W1 starts on 2027-03-10).',
      'bookings 3 cancel_fee: Tea in W2, One is pinned at 1, but its booking of 2 insertions cannot be cancelled.',
    ]);
    const pinned = await plan(tables, {}, { pins: [buy('W2', 'One', 2)] });
    expect(bought(pinned, 'period', 'vehicle')['W2 One']).toBe(2);
  });

  const firm = 'bookings 2 cancel_fee: The booking of 3 insertions for Tea in W1, One cannot be cancelled';
  it.each([
    [{ bounds: 'max | 2' }, `${firm}, but its maximum is 2 in row 2 of bounds.`],
    [{ products: 'product,first_period | Tea,W2' }, `${firm}, but the product is not on sale then.`],
    [
      { bounds: 'min_if_bought,max | 5,4' },
      `${firm}, but its minimum if bought, in row 2 of bounds, takes 5 insertions, and its maximum is 4.`,
    ],
    [
      { ...LATE, bounds: 'min_spend_if_bought | 400' },
      `${firm}, but its minimum spend if bought, in row 2 of bounds, takes 4 insertions, and it is too late to add to the 3 booked (Aurora`,
    ],
    [
      { ...LATE, bounds: 'period,min | W1,4' },
      'vendors 2 lead_days: Tea in W1, One has a minimum of 4 in row 2 of bounds, but it is too late to add to the 3 booked',
    ],
  ])('reports a clash with %j', (tables, problem) => {
    expect(findingsOf(booked('W1,One,3', tables)).problems).toEqual([expect.stringContaining(problem)]);
  });

  it('warns where a limit makes every plan add to a booking, or cancel some of it', () => {
    expect(findingsOf(booked('W1,One,3 | W2,One,9,,0.5', { bounds: 'min_if_bought,max | 4,6' })).warnings).toEqual([
      `${firm}, and its minimum if bought, in row 2 of bounds, takes 4 insertions, so every plan buys more than is booked.`,
      'bookings 3 insertions: Tea in W2, One has 9 insertions booked, but its bounds allow only 6, so every plan cancels 3.',
    ]);
  });

  it.each([
    [150, 2],
    [50, 4],
    [0, 2],
  ])('takes a minimum spend of 300 by the real cost of two booked at %d', async (price, insertions) => {
    const result = await plan(booked(`W1,One,2,${price}`, { bounds: 'vehicle,min_spend_if_bought | One,300' }));
    expect(bought(result).One).toBe(insertions);
  });
});

it('warns of dates and vendors that have no effect', () => {
  const vendors = 'vendor,lead_days | Aurora,10 | Borael,';
  const idle = 'vendors 3 vendor: "Borael" sells nothing in rates, so this row has no effect. Did you mean "Boreal"?';
  expect(findingsOf(booked('W1,One,3,,0.1,2027-03-01', { vendors })).warnings).toEqual([
    'bookings 2 cancel_until: The planning date (the setting as_of) is blank, so no deadline for cancelling counts as having passed.',
    'vendors 2 lead_days: The planning date (the setting as_of) is blank, so lead times have no effect.',
    idle,
  ]);
  const undated = threeWeeks({ vendors, periods: 'period | W1 | W2 | W3' });
  expect(findingsOf(undated, { as_of: '2027-03-01' }).warnings).toEqual([
    expect.stringContaining('they have no effect in W1, W2 and W3. Give the start dates in periods.'),
    idle,
  ]);
});

it('charges one fee for each period, product and vendor, as a part of the product’s spend', async () => {
  const tables = threeWeeks({
    products: 'product | Tea | Jam',
    rates: 'vehicle,vendor,audience,unit_rate | One,Aurora,1000,100 | Two,Aurora,1000,100 | Star,Boreal,2000,100',
    bookings: `period,vehicle,product,insertions,price,cancel_fee,fees_paid
      W1,One,Tea,3,90,0.1,5 | W1,Two,Tea,1,33.3333,0.5, | W1,Star,Tea,0,,,7 | W1,One,Jam,1,80,0.25, | W2,One,Tea,2,90,0.1,`,
  });
  const { typed } = await evaluate(tablesOf(tables), [buy('W1', 'One', 1), buy('W2', 'One', 3)]);
  expect(typed?.lines.map(({ spend }) => spend)).toEqual([90, 280]);
  expect(
    typed?.adjustments.map(({ period, product, kind, name, spend }) => [period, product, kind, name, spend]),
  ).toEqual([
    ['W1', 'Jam', 'cancel_fee', 'Aurora', 20],
    ['W1', 'Tea', 'cancel_fee', 'Aurora', 39.6667],
    ['W1', 'Tea', 'cancel_fee', 'Boreal', 7],
  ]);
  expect(typed?.periods[0].products.map(({ spend }) => spend)).toEqual([136.6667, 20]);
  expectTotalsAgree(typed);
});

describe('in a closed period', () => {
  it('prices actuals as booked, charges nothing for a shortfall, and keeps the fees paid', async () => {
    const actuals = 'period,vehicle,insertions,spend | W1,One,3, | W1,Star,1, | W2,One,2,111';
    const result = await plan(booked('W1,One,2,60 | W1,Star,4,70,0.5,,9 | W2,One,2,60 | W2,Star,2', { actuals }, 2));
    expect(result.lines.slice(0, 3).map(({ spend }) => spend)).toEqual([220, 70, 111]);
    expect(result.adjustments).toMatchObject([{ period: 'W1', kind: 'cancel_fee', name: 'Boreal', spend: 9 }]);
    expect(placed(result.warnings)[0]).toBe(
      'bookings 5 insertions: Tea in W2, Star was booked and its period is closed, but it has no row in actuals, so it counts as not having run and costs nothing.',
    );
    expectTotalsAgree(result);
  });

  it('reads today’s bookings, and takes a blank price from the frozen rate card', async () => {
    const then = booked('W1,One,9,1 | W1,Gone,1', { rates: 'vehicle,audience,unit_rate | One,1000,40 | Star,1,40' });
    const now = booked('W1,One,2,60 | W1,Star,1', { actuals: 'period,vehicle,insertions | W1,One,3 | W1,Star,1' }, 1);
    const result = await plan(now, {}, { frozen: { W1: tablesOf(then) } });
    expect(result.lines.slice(0, 2).map(({ spend }) => spend)).toEqual([160, 40]);
  });
});
