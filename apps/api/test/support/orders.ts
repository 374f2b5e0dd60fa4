import { expect } from 'vitest';
import { APPLY, upload } from './files.js';
import { edit, newFirm, rowsOf, solve } from './firm.js';

/** Far enough ahead that the clock passes no deadline. Every line is held by its bounds, so plans are known. */
const FILES = {
  'periods.csv': 'period,start,end\nP1,2090-01-02,2090-01-29\nP2,2090-01-30,2090-02-26\nP3,2090-02-27,2090-03-26\n',
  'groups.csv':
    'dimension,group,member\nperiod,Start,P1\nperiod,Start,P2\nsegment,National,North\nsegment,National,South\n',
  'products.csv': 'product\nTea\n',
  'populations.csv': 'segment,population\nNorth,1000000\nSouth,500000\n',
  'budgets.csv': 'budget\n100000\n',
  'rates.csv': `segment,medium,vehicle,vendor,basis,unit_rate,audience
National,TV,One,Beam,cpp,333.33,
North,Video,Clips,Stream,cpm,7.777,
North,Radio,Drive,Airwaves,insertion,41.99,900
`,
  'terms.csv': 'medium,discount,commission\nTV,0.125,0.035\nVideo,0.07,0.1\n',
  'bounds.csv': `period,medium,min,max\n${['P1', 'P2', 'P3'].map((p) => `${p},TV,30,30\n${p},Video,1001,1001\n${p},Radio,7,7\n`).join('')}`,
  'deals.csv': 'deal,from_spend,vendor,discount\nBeam year,10000,Beam,0.033\n',
  'vendors.csv':
    'vendor,cancel_fee,cancel_days,tax,address,terms\nBeam,0.25,14,0.19,1 Mast Road,30 days net\nStream,0,,0.2,,\n',
};

export const TV = { segment: 'National', medium: 'TV', vehicle: 'One', product: 'Tea' };
export const RADIO = { segment: 'North', medium: 'Radio', vehicle: 'Drive', product: 'Tea' };

export const hold = (medium, period, insertions) => ({
  table: 'BOUNDS',
  key: { medium, period },
  values: { min: insertions, max: insertions },
});
export const booking = (key, values) => ({ table: 'BOOKINGS', key, values });
export const asOf = (value) => ({ table: 'SETTINGS', key: { key: 'as_of' }, values: { value } });

const SUMMARY = 'added changed cancelled confirmed net fees';
const REVISION = `number revision vendor firm cycle issuedBy address terms currency decimals taxRate start end lineCount
  totals { gross discount net fees beforeTax tax total } changed { ${SUMMARY} }
  lines(first: 100) { period segment vehicle product start end unit insertions quantity rate ratePer gross discountRate discount net fees
    cancelFee cancelUntil replaces }
  changes(first: 100) { kind period fromQuantity toQuantity fromNet toNet fee }`;
const CHOICE = '$planId: ID!, $vendors: [String!], $periods: [String!]';

export const BOOK = `mutation (${CHOICE}, $acceptLate: Boolean) {
  bookPlan(planId: $planId, vendors: $vendors, periods: $periods, acceptLate: $acceptLate) {
    issued { ${REVISION} } orders { id number } scenario { revision } } }`;

export const PREVIEW_BOOKING = `query (${CHOICE}) { bookingPreview(planId: $planId, vendors: $vendors, periods: $periods) {
  vendors { vendor chosen revision net mayBook changed { ${SUMMARY} } } periodGroups { name periods }
  periods { period closed orderedLines unbookedLines } changed { ${SUMMARY} } unbooked { ${SUMMARY} }
  refusals late warnings } }`;

export async function newBuyingFirm(files = {}) {
  const firm = await newFirm();
  const { firmId, planner, approver } = firm;
  const uploadId = await upload(planner, firmId, { ...FILES, ...files });
  const input = { uploadId, newScenario: { name: 'Base', cycleName: 'FY90' }, addNames: true };
  const { id } = await planner.call(APPLY, { input });
  const scenario = (fields, scenarioId = id) => planner.call(`{ scenario(id: "${scenarioId}") { ${fields} } }`);

  const plan = async (scenarioId = id) => {
    const job = await solve(planner, scenarioId);
    expect(job.problems).toEqual([]);
    return job.plan.id;
  };
  const approve = async (planId) => {
    await planner.call(`mutation { submitPlan(planId: "${planId}") { id } }`);
    await approver.call(`mutation { approvePlan(planId: "${planId}") { id } }`);
    return planId;
  };
  return {
    ...firm,
    id,
    scenario,
    plan,
    approve,
    planAndApprove: async (scenarioId = id) => approve(await plan(scenarioId)),
    save: (...edits) => edit(planner, id, ...edits),
    bookings: (scenarioId = id) => rowsOf(planner, scenarioId, 'BOOKINGS'),
    book: (planId, choice = {}) => planner.call(BOOK, { planId, ...choice }),
    preview: (planId, choice = {}) => planner.call(PREVIEW_BOOKING, { planId, ...choice }),
    mutate: (operation, args = '', scenarioId = id) =>
      planner.call(`mutation { ${operation}(scenarioId: "${scenarioId}" ${args}) { id revision notice } }`),
    revisionOf: async (orderId, number) =>
      (await planner.call(`{ order(id: "${orderId}") { revision(number: ${number}) { ${REVISION} } } }`)).revision,

    /** Its parts by kind, and `difference`, once they are seen to add up to the plan's own total. */
    async reconcile() {
      const fields = 'parts { kind amount } total planTotal difference plan { totalSpend }';
      const { parts, total, planTotal, difference, plan } = (await scenario(`cycle { reconciliation { ${fields} } }`))
        .cycle.reconciliation;
      const cents = (amount) => Math.round(amount * 100);
      expect(parts.reduce((sum, { amount }) => sum + cents(amount), 0)).toBe(cents(total));
      expect([cents(total) + cents(difference), cents(planTotal)]).toEqual([cents(planTotal), cents(plan.totalSpend)]);
      return { ...Object.fromEntries(parts.map(({ kind, amount }) => [kind, amount])), difference };
    },
  };
}
