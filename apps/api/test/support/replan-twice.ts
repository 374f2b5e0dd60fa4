// It uses nothing but GraphQL, so that the browser tests can share it.
import { expect, vi } from 'vitest';

const row = (table, key, values) => ({ table, key, values });
const rate = (segment, medium, vehicle, audience, unit_rate) =>
  row('RATES', { segment, medium, vehicle }, { audience, unit_rate });
const CATALOGUE = {
  Product: ['Motor', 'Home'],
  Segment: ['North', 'South'],
  Period: ['Q1', 'Q2', 'Q3'],
  Medium: ['Radio', 'Press'],
};

export const PIN = {
  period: 'Q3',
  segment: 'North',
  medium: 'Press',
  vehicle: 'The Post',
  product: 'Home',
  insertions: 3,
};

/**
 * Fills an empty firm with three periods that have fixed costs, a competitor, cross effects, carry-over and money that
 * rolls forward. The plan `first` was approved, and then `second`, its re-plan after Q1. Both hold `PIN`. The re-plan
 * after Q2, `third`, does not, and is under review. Both periods underspent, and were closed with budgets that a later
 * edit of the every-period budget must not reach. `admin` and `approver` give the first field of an operation's answer.
 */
export async function replanTwice(firmId, admin, approver) {
  const ids = {};
  for (const [kind, names] of Object.entries(CATALOGUE)) {
    for (const name of names)
      ids[name] = (await admin(`mutation { create${kind}(firmId: "${firmId}", name: "${name}") { id } }`)).id;
  }
  const { id: cycleId } = await admin(
    `mutation { createCycle(firmId: "${firmId}", name: "FY27", periodIds: [${ids.Q1}, ${ids.Q2}, ${ids.Q3}]) { id } }`,
  );
  const { id: scenarioId } = await admin(`mutation { createScenario(cycleId: "${cycleId}", name: "Base") { id } }`);
  const scenario = (fields) => admin(`{ scenario(id: "${scenarioId}") { ${fields} } }`);

  async function edit(...edits) {
    const { revision } = await scenario('revision');
    await admin(
      `mutation ($edits: [EditInput!]!) { editScenario(scenarioId: "${scenarioId}", baseRevision: ${revision}, edits: $edits) { id } }`,
      { edits },
    );
  }

  async function solveAndSubmit(pins) {
    await admin(`mutation ($pins: [BuyInput!]) { solveScenario(scenarioId: "${scenarioId}", pins: $pins) { id } }`, {
      pins,
    });
    const job = async () =>
      (await scenario('latestJob { state problems { message } plan { id totalBudget totalSpend totalReach } }'))
        .latestJob;
    await vi.waitUntil(async () => !/QUEUED|RUNNING/.test((await job()).state), { timeout: 90_000 });
    const { plan, problems } = await job();
    expect(problems).toEqual([]);
    await admin(`mutation { submitPlan(planId: "${plan.id}") { id } }`);
    return plan;
  }

  async function approveAndClose(plan, period, laterBudget) {
    await approver(`mutation { approvePlan(planId: "${plan.id}") { id } }`);
    const where = `scenarioId: "${scenarioId}", period: "${period}"`;
    await admin(`mutation { closePeriod(${where}) { id } copyPlanToActuals(planId: "${plan.id}", ${where}) { id } }`);
    const { rows } = (await scenario('rows(table: ACTUALS) { rows }')).rows;
    const { insertions, ...key } = rows.find((ran) => ran.period === period && ran.insertions > 1);
    await edit(row('ACTUALS', key, { insertions: insertions - 2 }), row('BUDGETS', {}, { budget: laterBudget }));
  }

  await edit(
    rate('North', 'Radio', 'Drive FM', 900, 50),
    rate('South', 'Radio', 'Coast FM', 700, 40),
    rate('North', 'Press', 'The Post', 2000, 150),
    row('BOUNDS', {}, { max: 6 }),
    row('BUDGETS', {}, { budget: 1400 }),
    row('GOALS', { product: 'Motor' }, { weight: 3 }),
    row('FIXED_COSTS', { name: 'Studio' }, { amount: 33 }),
    row('FIXED_COSTS', { period: 'Q2', product: 'Motor', name: 'Film' }, { amount: 100 }),
    row('COMPETITORS', { product: 'Home', competitor: 'Rival' }, { exposures: 10_000, effect: -0.02 }),
    row('CROSS_EFFECTS', { from_product: 'Motor', product: 'Home' }, { effect: 0.1 }),
    row('RETENTION', {}, { retention: 0.2 }),
    row('SETTINGS', { key: 'retention_mode' }, { value: 'carry_over' }),
    row('SETTINGS', { key: 'roll_unspent' }, { value: true }),
  );
  const first = await solveAndSubmit([PIN]);
  await approveAndClose(first, 'Q1', 1200);
  const second = await solveAndSubmit([PIN]);
  await approveAndClose(second, 'Q2', 1000);
  return { ids, cycleId, scenarioId, first, second, third: await solveAndSubmit([]) };
}
