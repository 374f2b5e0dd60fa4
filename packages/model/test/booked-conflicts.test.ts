import { expect, it } from 'vitest';
import { bought, messages, plan, refusal } from './support/scenarios.js';
import { placed, threeWeeks } from './support/three-weeks.js';

const BOOKINGS = `period,vehicle,insertions,price,cancel_fee,fees_paid
  W1,One,4,90,, | W2,One,2,90,, | W3,Star,5,100,0.2,30`;
const withPot = (budget, tables) => threeWeeks({ budgets: `period,budget | Year,${budget}`, ...tables });
const LATE = { vendors: 'vendor,lead_days | Boreal,10', settings: 'key,value | as_of,2027-03-07' };

it('says what a pot owes each vendor, and plans as soon as it can pay', async () => {
  const { status, problems } = await refusal(withPot(669, { bookings: BOOKINGS }));
  expect(status).toBe('infeasible');
  expect(placed(problems)).toEqual([
    'budgets 2 budget: Year needs 670 for the 540 of bookings that cannot be cancelled, the 100 of fees for cancelling bookings and the 30 of fees already paid, which is 1 over its budget of 669.',
    'bookings 2 cancel_fee: Part of the conflict: 2 bookings with Aurora that cost 540 and cannot be cancelled, such as that of 4 insertions for Tea in W1, One.',
    'bookings 4 cancel_fee: Part of the conflict: the booking for Tea in W3, Star, whose fee is 100 if cancelled.',
  ]);
  expect((await plan(withPot(670, { bookings: BOOKINGS }))).totalSpend).toBe(670);
});

it('names the booking that a period cannot pay for in rolling planning', async () => {
  const { problems } = await refusal(threeWeeks({ bookings: BOOKINGS, budgets: 'budget | 300' }));
  expect(placed(problems)).toEqual([
    'budgets 2 budget: Bookings that cannot be cancelled in W1 cost 360, which is 60 over its budget of 300.',
    'bookings 2 cancel_fee: Part of the conflict: the booking of 4 insertions for Tea in W1, One, which costs 360 and cannot be cancelled.',
  ]);
});

it.each([
  ['a tier that the bookings reach', 'A,Aurora,500,0.1 | A,Aurora,5000,0.5', 616],
  ['a tier that takes one more spot', 'A,Aurora,640,0.25', 610],
  ['a tier that keeping a booking reaches', 'A,Boreal,100,0.9', 620],
])('allows for %s', async (_, tiers, least) => {
  const tables = { bookings: BOOKINGS, deals: `deal,vendor,from_spend,discount | ${tiers}` };
  expect((await plan(withPot(least, tables))).totalSpend).toBe(least);
  const { text } = await refusal(withPot(least - 1, tables));
  expect(text).toMatch(new RegExp(`^Year needs at least ${least} for .* even if deals pay back \\d+, which is 1 over`));
});

it.each([
  ['flighting', { flighting: 'name,vehicle,measure,min_on,max_gap | Always,One,insertions,2,0' }, 300],
  ['a rule', { rules: 'name,vehicle,measure,min,per | Weight,One,insertions,6,none' }, 300],
  ['flighting on spend', { flighting: 'name,vehicle,min_on,max_on,max_gap | Always,One,100,100,0' }, 300],
])('lets booked prices pay for %s', async (_, tables, budget) => {
  const bookings = 'period,vehicle,insertions,price,cancel_fee | W1,One,2,50,0.1 | W2,One,2,50,0.1 | W3,One,2,50,0.1';
  const rates = 'vehicle,vendor,audience,unit_rate | One,Aurora,1000,130';
  expect((await plan(withPot(budget, { ...tables, bookings, rates }))).totalSpend).toBe(budget);
  expect((await refusal(withPot(budget - 1, { ...tables, bookings, rates }))).text).toContain('which is 1 over');
});

it('lets a credit pay for flighting, and for a floor within the pot', async () => {
  const deals = 'deal,vendor,from_spend,discount | A,Aurora,0,0.5';
  const flighting = 'name,vehicle,min_on,max_gap | Always,One,200,0';
  expect(bought(await plan(withPot(300, { deals, flighting })), 'period')).toEqual({ W1: 2, W2: 2, W3: 2 });
  const budgets = 'period,budget,min_budget | Year,300, | H1,,600';
  expect((await plan(threeWeeks({ deals, budgets }))).totalSpend).toBe(300);
});

it('names the lead time that keeps a flight off, and the booking that breaks a rule', async () => {
  const flighting = 'name,vehicle,max_gap | Always,Star,0';
  expect(placed((await refusal(threeWeeks({ ...LATE, flighting }))).problems)).toContain(
    'vendors 2 lead_days: Part of the conflict: it is too late to book more of Tea in W1, Star (Boreal needs 10 days of notice, and W1 starts on 2027-03-10).',
  );
  const rules = 'name,vendor,measure,max,per | Cap,Aurora,spend,500,none';
  const { text } = await refusal(threeWeeks({ bookings: BOOKINGS, rules }));
  expect(text).toContain('the least possible is 540, which is 40 over');
  expect(text).toContain('2 bookings with Aurora that cost 540');
});

it('quotes the budget as typed, and names the fees, where only a search shows the conflict', async () => {
  const tables = threeWeeks({
    bookings: 'period,vehicle,insertions,price,cancel_fee | W3,Star,3,33.3333,0.333',
    budgets: 'period,budget,min_budget | Year,320, | H1,,250',
  });
  expect(placed((await refusal(tables)).problems)).toEqual(
    expect.arrayContaining([
      expect.stringMatching(
        /^budgets 2 budget: The budget of Year allows at most 320, but .* 333\.30, which is 13\.30 over/,
      ),
      'bookings 2 cancel_fee: Part of the conflict: the booking for Tea in W3, Star, whose fee is 33.30 if cancelled.',
    ]),
  );
});

it('tells what a firm booking and a lead time cost', async () => {
  const tables = threeWeeks({
    ...LATE,
    bookings: 'period,vehicle,insertions | W2,One,2',
    bounds: 'vehicle,max | Star,2',
  });
  expect(placed((await plan(tables)).costlyLimits)).toEqual(
    expect.arrayContaining([
      'vendors 2 lead_days: Booking one more insertion of Tea in W1, Star at short notice (Boreal needs 10 days of notice, and W1 starts on 2027-03-10) would add about 1,000 reach.',
    ]),
  );
  expect(placed((await plan(threeWeeks({ bookings: tables.bookings }))).costlyLimits)).toEqual([
    'bookings 2 cancel_fee: Being let off one insertion of Tea in W2, One (firmly booked with Aurora) would add about 1,000 reach.',
  ]);
});

it('gives the true reason for money that is left', async () => {
  const why = async (tables, settings = {}) => messages((await plan(tables, settings)).warnings);
  const baseline = 'period,vehicle,insertions | W1,Star,8';
  expect(await why(threeWeeks({ baseline }), { stay_within: 0.25 })).toBe(
    '200 of the budget of 1,000 for W1 to W3 is left unspent, because the plan changes the baseline only as much as it must to be within 25% of the best. A plan with no regard to the baseline would spend 200 more.',
  );
  const bookings = 'period,vehicle,insertions,price,cancel_fee | W1,One,9,100,0.5';
  expect(await why(withPot(480, { bookings }))).toContain(
    '30 of the budget of 480 for W1 to W3 is left unspent, because the cheapest further buy that would add reach costs 50.',
  );
  const deals = 'deal,vendor,from_spend,discount | A,Boreal,0,0.2';
  expect(await why(threeWeeks({ deals, budgets: 'period,budget | H1,500 | W3,500' }))).not.toContain('unspent');
  const vendors = 'vendor,lead_days | Aurora,99 | Boreal,99';
  expect(await why(threeWeeks({ ...LATE, vendors }))).toContain("within its vendor's lead time");
});
