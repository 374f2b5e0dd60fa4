// It uses nothing but GraphQL, so that the browser tests can share it.
import { expect, vi } from 'vitest';

export const row = (table, key, values) => ({ table, key, values });
export const RADIO = { medium: 'Radio', vehicle: 'Drive FM', product: 'Motor' };
export const VIDEO = { medium: 'Video', vehicle: 'Clips', product: 'Motor' };
const WEEKS = { W1: ['2097-01-21', '2097-01-27'], W2: ['2097-01-28', '2097-02-03'], W3: ['2097-02-04', '2097-02-10'] };

/**
 * Fills an empty firm with three weeks, and approves a plan. Each week's 1,000 buys the most that it may of the better
 * medium, six radio spots at 100, and 40,000 impressions of video at 10 a thousand. `admin` and `approver` give the
 * first field of an operation's answer.
 */
export async function approvedWeeks(firmId, admin, approver) {
  const ids = {};
  for (const [kind, names] of Object.entries({
    Product: ['Motor'],
    Period: Object.keys(WEEKS),
    Medium: ['Radio', 'Video'],
  })) {
    for (const name of names)
      ids[name] = (await admin(`mutation { create${kind}(firmId: "${firmId}", name: "${name}") { id } }`)).id;
  }
  const { id: cycleId } = await admin(
    `mutation { createCycle(firmId: "${firmId}", name: "FY97", periodIds: [${ids.W1}, ${ids.W2}, ${ids.W3}]) { id } }`,
  );
  const { id: scenarioId } = await admin(`mutation { createScenario(cycleId: "${cycleId}", name: "Base") { id } }`);
  const scenario = (fields, id = scenarioId) => admin(`{ scenario(id: "${id}") { ${fields} } }`);

  async function edit(...edits) {
    const { revision } = await scenario('revision');
    await admin(
      `mutation ($edits: [EditInput!]!) { editScenario(scenarioId: "${scenarioId}", baseRevision: ${revision}, edits: $edits) { id } }`,
      { edits },
    );
  }

  /** Waits for a job, and gives its plan's id. */
  async function planOf({ id }) {
    const job = () => admin(`{ job(id: "${id}") { state problems { message } plan { id } } }`);
    await vi.waitUntil(async () => !/QUEUED|RUNNING/.test((await job()).state), { timeout: 90_000 });
    const { plan, problems } = await job();
    expect(problems).toEqual([]);
    return plan.id;
  }

  async function approve(planId) {
    await admin(`mutation { submitPlan(planId: "${planId}") { id } }`);
    await approver(`mutation { approvePlan(planId: "${planId}") { id } }`);
  }

  await edit(
    ...Object.entries(WEEKS).map(([period, [start, end]]) => row('PERIODS', { period }, { start, end })),
    row('RATES', { medium: 'Radio', vehicle: 'Drive FM' }, { audience: 20_000, unit_rate: 100, vendor: 'Airtime' }),
    row('RATES', { medium: 'Video', vehicle: 'Clips' }, { basis: 'cpm', unit_rate: 10 }),
    row('BOUNDS', { medium: 'Radio' }, { max: 6 }),
    row('BUDGETS', {}, { budget: 1000 }),
    row('SETTINGS', { key: 'objective' }, { value: 'max_reach' }),
  );
  const recordId = await planOf(await admin(`mutation { solveScenario(scenarioId: "${scenarioId}") { id } }`));
  await approve(recordId);
  return { ids, cycleId, scenarioId, recordId, scenario, edit, planOf, approve };
}

/**
 * W1 is cut by 100. W2's radio becomes a shade worse than video, which only a free re-plan chases. W3 is cut to 640
 * with all of it booked and only radio cancellable, at a fee of 10%: that leaves two spots, and a fee of 40.
 */
export const NEWS = [
  row(
    'RATES',
    { period: 'W2', medium: 'Radio', vehicle: 'Drive FM' },
    { audience: 9950, unit_rate: 100, vendor: 'Airtime' },
  ),
  row('BOOKINGS', { period: 'W3', ...RADIO }, { insertions: 6, price: 100, cancel_fee: 0.1 }),
  row('BOOKINGS', { period: 'W3', ...VIDEO }, { insertions: 40, price: 10 }),
  row('BUDGETS', { period: 'W3' }, { budget: 640 }),
  row('BUDGETS', { period: 'W1' }, { budget: 900 }),
];
