import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { download } from './support/files.js';
import { newFirm } from './support/firm.js';
import { approvedWeeks, RADIO, row, VIDEO } from './support/least-change.js';

const MEASURE = `query ($planId: ID!, $edits: [BuyInput!]!) { measurePlan(planId: $planId, edits: $edits) {
  totals { spend left } fees brokenCount broken { table rowId rows periods } } }`;
const KEEP = `mutation ($planId: ID!, $edits: [BuyInput!]!) { keepTypedPlan(planId: $planId, name: "Typed", edits: $edits) {
  id name typed status stale totalSpend createdBy { id } scenario { id owner { id } } lines { items { period medium insertions } } } }`;
const OPTIMISE = `mutation ($planId: ID!, $pins: [BuyInput!]!) {
  optimiseAroundPins(planId: $planId, name: "Pinned", pins: $pins) { id } }`;

const radio = (period, insertions) => ({ period, ...RADIO, insertions });

/** Three weeks, each of six radio spots at 100 and 40,000 impressions of video at 10 a thousand. */
async function newWeeks() {
  const firm = await newFirm();
  const weeks = await approvedWeeks(firm.firmId, firm.admin.call, firm.approver.call);
  const read = (fields, id = weeks.recordId) => firm.viewer.call(`{ plan(id: "${id}") { ${fields} } }`);
  return { ...firm, ...weeks, planId: weeks.recordId, read };
}

test('a plan is laid out and measured under the names of today', async () => {
  const { admin, approver, viewer, ids, planId, read } = await newWeeks();
  const fields = 'flowchart { months { name periods } rows { medium vendor unit insertions costEach } }';
  expect((await read(fields)).flowchart).toEqual({
    months: [
      { name: 'Jan 2097', periods: ['W1', 'W2'] },
      { name: 'Feb 2097', periods: ['W3'] },
    ],
    rows: [
      { medium: 'Radio', vendor: 'Airtime', unit: 'SPOTS', insertions: 6, costEach: 100 },
      { medium: 'Video', vendor: 'Clips', unit: 'IMPRESSIONS', insertions: 40, costEach: 10 },
    ],
  });
  expect(await approver.call(MEASURE, { planId, edits: [radio('W3', 7)] })).toEqual({
    totals: { spend: 3100, left: -100 },
    fees: 0,
    brokenCount: 2,
    broken: [
      { table: 'budgets', rowId: expect.any(String), rows: [], periods: [2] },
      { table: 'bounds', rowId: expect.any(String), rows: [0], periods: [2] },
    ],
  });

  await admin.call(`mutation { renameMedium(id: ${ids.Radio}, name: "Wireless") { id } }`);
  expect((await read(fields)).flowchart.rows.map(({ medium }) => medium)).toEqual(['Video', 'Wireless']);
  const renamed = await approver.call(MEASURE, { planId, edits: [{ ...radio('W3', 5), medium: 'Wireless' }] });
  expect(renamed.totals.spend).toBe(2900);
  expect(await approver.refused(MEASURE, { planId, edits: [radio('W3', 5)] })).toMatchObject({
    code: 'BAD_USER_INPUT',
    message: expect.stringContaining('There is no medium "Radio"'),
  });

  const workbook = (measure) => viewer.request(`/files/plans/${planId}/plan.xlsx?measure=${measure}`);
  const parts = unzipSync(await download(viewer, `/plans/${planId}/plan.xlsx?measure=spend`));
  expect(strFromU8(parts['xl/sharedStrings.xml'])).toContain('Wireless, Airtime, Drive FM');
  expect([(await workbook('grps')).status, (await workbook('joy')).status]).toEqual([400, 400]);
});

test('a typed plan is kept exactly, says that it was typed, and goes in a draft once the scenario has moved on', async () => {
  const { planner, scenarioId, planId, edit, read, approve } = await newWeeks();
  expect(await planner.refused(KEEP, { planId, edits: [radio('W1', 7)] })).toMatchObject({ code: 'BAD_USER_INPUT' });

  const edits = [radio('W1', 0), radio('W2', 2)];
  const kept = await planner.call(KEEP, { planId, edits });
  const typed = { name: 'Typed', typed: true, status: 'FEASIBLE', stale: false, totalSpend: 2000 };
  expect(kept).toMatchObject({ ...typed, createdBy: { id: planner.id }, scenario: { id: scenarioId } });
  expect(kept.lines.items.map((line) => Object.values(line).join(' '))).toEqual([
    'W1 Video 40',
    'W2 Radio 2',
    'W2 Video 40',
    'W3 Radio 6',
    'W3 Video 40',
  ]);
  expect(await read('typed')).toEqual({ typed: false });
  await approve(kept.id);

  await edit(row('RATES', { medium: 'Radio', vehicle: 'Drive FM' }, { unit_rate: 1 }));
  const inDraft = await planner.call(KEEP, { planId, edits });
  expect(inDraft).toMatchObject({ ...typed, scenario: { owner: { id: planner.id } } });
});

test('once a plan is booked, an edit meets its bookings', async () => {
  const { planner, scenarioId, edit, planOf, approve, read } = await newWeeks();
  await edit(row('VENDORS', { vendor: 'Airtime' }, { cancel_fee: 0.1 }));
  const planId = await planOf(await planner.call(`mutation { solveScenario(scenarioId: "${scenarioId}") { id } }`));
  await approve(planId);
  await planner.call(`mutation { bookPlan(planId: "${planId}", vendors: ["Airtime"]) { scenario { id } } }`);
  expect((await read('flowchart { rows { booked } }', planId)).flowchart.rows).toEqual([{ booked: 6 }, { booked: 0 }]);
  const edits = [radio('W3', 2)];
  expect(await planner.call(MEASURE, { planId, edits })).toMatchObject({ totals: { spend: 2640 }, fees: 40 });
  const kept = await planner.call(KEEP, { planId, edits });
  expect(kept).toMatchObject({ totalSpend: 2640, stale: false, scenario: { id: scenarioId } });
});

test('once a plan is booked, so do its deals, its other budgets and its what-ifs', async () => {
  const { admin, planner, ids, scenarioId, edit, planOf, approve, read } = await newWeeks();
  await edit(
    row('VENDORS', { vendor: 'Airtime' }, { cancel_fee: 0.1 }),
    row('DEALS', { deal: 'Volume', from_spend: 5000 }, { vendor: 'Airtime', discount: 0.05 }),
  );
  const planId = await planOf(await planner.call(`mutation { solveScenario(scenarioId: "${scenarioId}") { id } }`));
  await approve(planId);
  const cut = (budget) =>
    `planId: "${planId}", budgets: [${['W1', 'W2', 'W3'].map((week) => `{ period: "${week}", budget: ${budget} }`).join()}]`;
  const whatIf = (budget) => planner.call(`{ whatIf(${cut(budget)}) { status adjustments { kind spend } } }`);
  const lastWeek = async () => {
    const points = `{ budgetSensitivity(planId: "${planId}", percentages: [-76]) { periods { period } totalReach } }`;
    const [{ periods, totalReach }] = await planner.call(points);
    return [periods.at(-1).period, totalReach];
  };
  expect(await whatIf(50)).toEqual({ status: 'OPTIMAL', adjustments: [] });
  expect(await lastWeek()).toEqual(['W3', 142_000]);

  await planner.call(`mutation { bookPlan(planId: "${planId}", vendors: ["Airtime"]) { scenario { id } } }`);
  expect((await read('dealsAsBooked { spend bookedSpend }', planId)).dealsAsBooked).toEqual([
    { spend: 1800, bookedSpend: 1800 },
  ]);
  // The weeks share their money. Cancelling all 18 spots would cost 180, and 720 pays for six and the fees on 12.
  expect((await whatIf(50)).status).toBe('INFEASIBLE');
  const feesOf = ({ adjustments }) => adjustments.reduce((sum, { spend }) => sum + spend, 0);
  expect(feesOf(await whatIf(240))).toBe(120);
  const kept = await planOf(await planner.call(`mutation { saveWhatIf(${cut(240)}, name: "Cut") { id } }`));
  expect(feesOf(await read('adjustments { spend }', kept))).toBe(120);
  expect(await lastWeek()).toEqual(['W3', 120_000]);
  await admin.call(`mutation { renamePeriod(id: ${ids.W3}, name: "Third") { id } }`);
  expect(await lastWeek()).toEqual(['Third', 120_000]);
});

test('the rest is optimised around the pins, under a baseline too', async () => {
  const { planner, scenarioId, planId, edit, planOf, read } = await newWeeks();
  const around = async (id) => {
    const solved = await planOf(await planner.call(OPTIMISE, { planId: id, pins: [radio('W1', 2)] }));
    return read('moneyMoved scenario { id } flowchart { rows { insertions pinned } }', solved);
  };
  const rows = [
    { insertions: [2, 6, 6], pinned: [2, -1, -1] },
    { insertions: [80, 40, 40], pinned: -1 },
  ];
  await edit(
    ...['W1', 'W2', 'W3'].flatMap((period) => [
      row('BASELINE', { period, ...RADIO }, { insertions: 6 }),
      row('BASELINE', { period, ...VIDEO }, { insertions: 40 }),
    ]),
    row('SETTINGS', { key: 'stay_within' }, { value: 0 }),
  );
  const ofStale = await around(planId);
  expect(ofStale).toMatchObject({ moneyMoved: null, flowchart: { rows } });
  expect(ofStale.scenario.id).not.toBe(scenarioId);

  const fresh = await planOf(await planner.call(`mutation { solveScenario(scenarioId: "${scenarioId}") { id } }`));
  expect(await around(fresh)).toEqual({ moneyMoved: 800, scenario: { id: scenarioId }, flowchart: { rows } });
});
