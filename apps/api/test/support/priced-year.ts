import { expect } from 'vitest';
import { BOOK, newBuyingFirm } from './orders.js';
import { edit, solve } from './firm.js';

/** Each has digits that nothing else in the firm has. */
export const PLANTED = {
  rate: 731.93,
  laterRate: 764.27,
  otherRate: 418.61,
  radioRate: 59.347,
  otherRadioRate: 86.713,
  priceIndex: 1.1873,
  discount: 0.1379,
  commission: 0.0417,
  tierStart: 24683,
  rebate: 0.0619,
  cancelFee: 0.2937,
  commitment: 11827,
  leastLine: 193.37,
  leastWeek: 1493.7,
  actualSpend: 9182.73,
  deal: 'Zephyr bargain',
  terms: 'Quokka days net',
  note: 'Haggled down',
};

const PERIODS = ['P1', 'P2', 'P3'];
const BOUGHT = { One: 13, Two: 17, Drive: 29, Coast: 31 };

/** Each medium has two vehicles in two segments, so that no total by medium is one line's. */
const FILES = {
  'rates.csv': `segment,medium,vehicle,slot,vendor,unit_rate,audience,note
North,TV,One,Peak,Beam,${PLANTED.rate},90000,${PLANTED.note}
South,TV,Two,Day,Stream,${PLANTED.otherRate},40000,
North,Radio,Drive,Morning,Airwaves,${PLANTED.radioRate},9000,
South,Radio,Coast,Evening,Beam,${PLANTED.otherRadioRate},8000,
`,
  'terms.csv': `vehicle,discount,commission\nOne,${PLANTED.discount},${PLANTED.commission}\n`,
  'seasonality.csv': `period,vehicle,price_index,audience_index\nP2,Two,${PLANTED.priceIndex},1.1\n`,
  'bounds.csv': `period,vehicle,max,min_spend_if_bought\n${PERIODS.flatMap((period) =>
    Object.entries(BOUGHT).map(([vehicle, most]) => `${period},${vehicle},${most},${PLANTED.leastLine}\n`),
  ).join('')}`,
  'deals.csv': `deal,from_spend,vendor,discount\n${PLANTED.deal},${PLANTED.tierStart},Beam,${PLANTED.rebate}\n`,
  'vendors.csv': `vendor,cancel_fee,cancel_days,terms\n${['Beam', 'Stream', 'Airwaves']
    .map((vendor) => `${vendor},${PLANTED.cancelFee},0,${PLANTED.terms}\n`)
    .join('')}`,
  'rules.csv': `name,vendor,measure,min,per\nCommitment,Beam,spend,${PLANTED.commitment},none\n`,
  'flighting.csv': `name,vehicle,min_on\nSteady,One,${PLANTED.leastWeek}\n`,
  'campaigns.csv': 'campaign,product\nAll year,Tea\n',
  'settings.csv': 'key,value\nplanning,joint\n',
};

const rateOfOne = (unit_rate) => ({
  table: 'RATES',
  key: { segment: 'North', medium: 'TV', vehicle: 'One', slot: 'Peak' },
  values: { unit_rate },
});
const mostIn = (period, vehicle, max) => ({ table: 'BOUNDS', key: { period, vehicle }, values: { max } });

/** A firm with orders, a closed period, a re-plan that cancels some, a copy in conflict and a solve with no plan. */
export async function newPricedYear() {
  const firm = await newBuyingFirm(FILES);
  const { planner, id: scenarioId } = firm;
  const mutate = (operation) => planner.call(`mutation { ${operation} { id } }`);
  const copy = async (name) =>
    (await mutate(`copyScenario(scenarioId: "${scenarioId}", name: "${name}", shared: true)`)).id;

  const approvedId = await firm.planAndApprove();
  const { orders } = await planner.call(BOOK, { planId: approvedId });
  await firm.mutate('closeThrough', 'period: "P1", asPlanned: []');
  const line = { period: 'P1', segment: 'North', medium: 'TV', vehicle: 'One', slot: 'Peak', product: 'Tea' };
  await firm.save({ table: 'ACTUALS', key: line, values: { spend: PLANTED.actualSpend, delivered: 1_000_000 } });

  const copyId = await copy('Copy');
  await edit(planner, copyId, rateOfOne(1), {
    table: 'DEALS',
    key: { deal: PLANTED.deal, from_spend: PLANTED.tierStart },
    remove: true,
  });
  const { revision } = await firm.scenario('revision');
  await planner.call(
    `mutation ($edits: [EditInput!]!) { editScenario(scenarioId: "${scenarioId}", baseRevision: ${revision}, edits: $edits, summary: "Set the rate to ${PLANTED.laterRate}") { id } }`,
    { edits: [rateOfOne(PLANTED.laterRate), mostIn('P3', 'One', 10), mostIn('P3', 'Two', 12)] },
  );
  const job = await mutate(`replanScenario(scenarioId: "${scenarioId}", asOf: "2090-01-30")`);
  const planOf = async () => (await planner.call(`{ job(id: "${job.id}") { plan { id } } }`)).plan;
  await expect.poll(planOf, { timeout: 90_000 }).not.toBeNull();
  const { id: replanId } = await planOf();
  await mutate(`submitPlan(planId: "${replanId}")`);

  const hopelessId = await copy('Hopeless');
  await edit(planner, hopelessId, {
    table: 'RULES',
    key: { name: 'Commitment' },
    values: { min: null, max: PLANTED.commitment },
  });
  const failed = await solve(planner, hopelessId);
  expect(failed.state).toBe('FAILED');

  const { cycle } = await firm.scenario('cycle { id }');
  return {
    ...firm,
    scenarioId,
    cycleId: cycle.id,
    approvedId,
    replanId,
    copyId,
    hopelessId,
    failedJobId: failed.id,
    orderIds: orders.map(({ id }) => id),
    priceRevision: revision + 1,
  };
}

/** What a member without the right must never be sent: what was planted, and the money that follows from it. */
export async function markersOf({ admin, approvedId, replanId, cycleId }) {
  const amounts = [];
  for (const id of [approvedId, replanId]) {
    const { lines, changes, vehicles, segments, flowchart, deals } = await admin.call(`{ plan(id: "${id}") {
      lines { items { spend costPerThousand } }
      changes { spend fee }
      vehicles: breakdown(by: [VEHICLE]) { spend }
      segments: breakdown(by: [SEGMENT]) { spend }
      flowchart { rows { costEach bookedPrice } }
      deals { spend }
    } }`);
    amounts.push(
      ...[lines.items, changes, vehicles, segments, flowchart.rows, deals].flat().flatMap(Object.values).flat(),
    );
  }
  const { orders } = await admin.call(`{ cycle(id: "${cycleId}") { orders { latest { totals { net gross } } } } }`);
  amounts.push(...orders.flatMap(({ latest }) => Object.values(latest.totals)));
  return [...new Set([...Object.values(PLANTED), ...amounts.filter(Boolean).map(Math.abs)])];
}
