import { describe, expect, test } from 'vitest';
import { budget, edit, newMember, newPlanningFirm, rowsOf, solve } from './support/firm.js';

const rate = (medium, vehicle, audience, unit_rate) => ({
  table: 'RATES',
  key: { segment: 'North', medium, vehicle },
  values: { audience, unit_rate },
});
const setting = (key, value) => ({ table: 'SETTINGS', key: { key }, values: { value } });
const YEAR = ['Q1', 'Q2'].map((member) => ({ table: 'GROUPS', key: { dimension: 'period', group: 'Year', member } }));
const campaign = (name, product) => ({ table: 'CAMPAIGNS', key: { campaign: name }, values: { product, weight: 2 } });

/** A pot of 2,400 over caps of 1,000 and 2,000, shared by two campaigns. */
async function solvedYear(...edits) {
  const firm = await newPlanningFirm();
  const campaigns = [campaign('Cars', 'Motor'), campaign('Houses', 'Home')];
  await edit(firm.admin, firm.scenarioId, ...YEAR, budget('Year', 2400), ...campaigns, ...edits);
  return { ...firm, plan: (await solve(firm.planner, firm.scenarioId)).plan };
}

/** An exact rule on large audiences, which no search settles. */
const ENDLESS = [
  ...[
    ['North', 'Radio', 'Drive FM'],
    ['South', 'Radio', 'Coast FM'],
    ['North', 'Press', 'The Post'],
  ].map(([segment, medium, vehicle]) => ({ table: 'RATES', key: { segment, medium, vehicle }, remove: true })),
  rate('Radio', 'v0', 1977, 35_000),
  rate('Press', 'v1', 5_915_493, 126e6),
  rate('Radio', 'v2', 7_515_924, 118e6),
  rate('Radio', 'v4', 7_420_168, 88.3e6),
  { table: 'PERIODS', key: { period: 'Q2' }, remove: true },
  { table: 'BUDGETS', key: { period: 'Q2' }, remove: true },
  budget('Q1', 123_456_789_000),
  { table: 'BOUNDS', key: {}, remove: true },
  { table: 'BOUNDS', key: { vehicle: 'v2' }, values: { max: 93 } },
  { table: 'GOALS', key: { product: 'Motor' }, values: { weight: 3 } },
  {
    table: 'RULES',
    key: { name: 'Exact' },
    values: { medium: 'Radio', measure: 'impressions', min: 3_242_062_114, max: 3_242_062_114 },
  },
  setting('objective', 'max_reach'),
  setting('gap', 0),
  setting('time_limit', 3000),
];

async function stoppedSolve() {
  const firm = await newPlanningFirm();
  const { admin, planner, scenarioId } = firm;
  await edit(admin, scenarioId, ...ENDLESS);
  const { id } = await planner.call(`mutation { solveScenario(scenarioId: "${scenarioId}") { id } }`);
  const read = () => planner.call(`{ job(id: "${id}") { state message hasPlan gap plan { id status stopped gap } } }`);
  await expect
    .poll(read, { timeout: 90_000 })
    .toMatchObject({ state: 'RUNNING', hasPlan: true, gap: expect.any(Number) });
  const { gap } = await read();
  const stop = `mutation { stopJob(jobId: "${id}") { stopping } }`;
  expect(await (await newMember(firm.firmId, 'PLANNER', {})).refused(stop)).toMatchObject({ code: 'FORBIDDEN' });
  expect(await planner.call(stop)).toEqual({ stopping: true });
  await expect.poll(async () => (await read()).state).toBe('SUCCEEDED');
  return { ...firm, job: await read(), gap };
}

const FIGURES = 'status improving totalBudget totalSpend campaigns { campaign value goal } problems { message }';
const live = (client, planId, changes) =>
  client.subscribe(`subscription { liveWhatIf(planId: "${planId}" ${changes}) { ${FIGURES} } }`);

async function all(results) {
  const trials = [];
  for await (const { data, errors } of results) trials.push(errors ? errors[0] : data.liveWhatIf);
  return trials;
}

test('a running job shows its gap and can be stopped with its best plan, and a newer what-if stops an older', async () => {
  const { planner, job, gap } = await stoppedSolve();
  expect(job).toMatchObject({
    message: 'Stopped, and kept the best plan',
    plan: { status: 'FEASIBLE', stopped: true },
  });
  expect(job.plan.gap).toBeLessThanOrEqual(gap);

  const older = live(planner, job.plan.id, '');
  expect((await older.next()).value.data.liveWhatIf).toMatchObject({ status: 'FEASIBLE', improving: true });
  const newer = await all(live(planner, job.plan.id, 'budgets: [{ period: "Q1", budget: -1 }]'));
  expect(newer).toMatchObject([{ status: 'INVALID', improving: false }]);
  expect((await all(older)).at(-1)).toMatchObject({ status: 'FEASIBLE', improving: false });
});

describe('a what-if on a pot', () => {
  const changes = 'budgets: [{ period: "Year", budget: 3600 }], campaignWeights: [{ campaign: "Houses", weight: 5 }]';

  test('ends with the answer of the query, which is also the plan that saving it gives', async () => {
    const { planner, plan } = await solvedYear();
    const saved = await planner.call(`{ plan(id: "${plan.id}") { campaigns { goal typedWeight } } }`);
    expect(saved.campaigns.map(({ typedWeight }) => typedWeight)).toEqual([2, 2]);
    const trials = await all(live(planner, plan.id, changes));
    const last = trials.pop();
    expect(trials.every(({ improving, totalSpend }) => improving && totalSpend <= 3600)).toBe(true);
    expect(last).toMatchObject({ status: 'OPTIMAL', improving: false, totalBudget: 3600 });
    expect(last.totalSpend).toBeGreaterThan(3500);
    expect(last.campaigns.map(({ goal }) => goal)).toEqual(saved.campaigns.map(({ goal }) => goal));
    expect(await planner.call(`{ whatIf(planId: "${plan.id}", ${changes}) { ${FIGURES} } }`)).toEqual(last);

    const { scenario } = await planner.call(
      `mutation { saveWhatIf(planId: "${plan.id}", name: "More", ${changes}) { scenario { id } } }`,
    );
    expect((await rowsOf(planner, scenario.id, 'BUDGETS')).map((row) => row.budget)).toEqual([1500, 3000, 3600]);
    expect((await rowsOf(planner, scenario.id, 'CAMPAIGNS'))[1]).toEqual({
      campaign: 'Houses',
      product: 'Home',
      weight: 5,
    });
    expect((await solve(planner, scenario.id)).plan.totalSpend).toBe(last.totalSpend);
  });

  test('says what it cannot change', async () => {
    const { planner, plan } = await solvedYear();
    const inner = 'budgets: [{ period: "Q1", budget: 5 }]';
    const message = '"Q1" is not one of the pots that a what-if can change: Year.';
    expect(await all(live(planner, plan.id, inner))).toMatchObject([{ status: 'INVALID', problems: [{ message }] }]);
    const save = `mutation { saveWhatIf(planId: "${plan.id}", name: "More", ${inner}) { id } }`;
    expect(await planner.refused(save)).toMatchObject({ code: 'BAD_USER_INPUT', message });
    expect(await all(live(planner, plan.id, 'weights: [{ product: "Home", weight: 1 }]'))).toMatchObject([
      { message: expect.stringContaining('campaignWeights'), extensions: { code: 'BAD_USER_INPUT' } },
    ]);
  });
});
