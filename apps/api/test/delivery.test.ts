import { describe, expect, test } from 'vitest';
import { edit, newFirm, newMember, newPlanningFirm, rowsOf, solve } from './support/firm.js';
import { replanTwice } from './support/replan-twice.js';

const DRIVE = { segment: 'North', medium: 'Radio', vehicle: 'Drive FM' };
const booking = (period, product, insertions) => ({
  table: 'BOOKINGS',
  key: { period, ...DRIVE, product },
  values: { insertions, price: 45 },
});

/** Each period's plan is one spot of every line, at 50, 40 and 150 for each product. Drive FM is booked at 45. */
async function bookedFirm() {
  const firm = await newPlanningFirm();
  const { planner, approver, scenarioId } = firm;
  await edit(planner, scenarioId, { table: 'BOUNDS', key: {}, values: { min: 1, max: 1 } });
  const { plan } = await solve(planner, scenarioId);
  await planner.call(`mutation { submitPlan(planId: "${plan.id}") { id } }`);
  await approver.call(`mutation { approvePlan(planId: "${plan.id}") { id } }`);
  const revision = await edit(
    planner,
    scenarioId,
    booking('Q1', 'Motor', 2),
    booking('Q1', 'Home', 1),
    booking('Q2', 'Home', 1),
  );
  const where = `scenarioId: "${scenarioId}"`;
  return {
    ...firm,
    where,
    revision,
    close: (more = 'asPlanned: []', period = 'q2', client = planner) =>
      client.call(`mutation { closeThrough(${where}, period: "${period}", ${more}) { revision } }`),
    closed: async () =>
      (await planner.call(`{ scenario(id: "${scenarioId}") { periods { closed } } }`)).periods.map(
        ({ closed }) => closed,
      ),
    actuals: async () =>
      (await rowsOf(planner, scenarioId, 'ACTUALS')).map((row) =>
        ['period', 'vehicle', 'product', 'insertions', 'spend', 'delivered']
          .flatMap((name) => row[name] ?? [])
          .join(' '),
      ),
  };
}

const figuresOf = async (client, scenarioId, fields) =>
  (await client.call(`{ delivery(scenarioId: "${scenarioId}") { figures { ${fields} } } }`)).figures;

describe('closing through a period', () => {
  test('is one revision, which keeps what was entered, and can be undone and reopened', async () => {
    const { planner, scenarioId, where, close, closed, actuals } = await bookedFirm();
    const entered = { table: 'ACTUALS', key: { period: 'Q1', ...DRIVE, product: 'Home' }, values: { insertions: 0 } };
    const revision = await edit(planner, scenarioId, entered);
    const preview = await planner.call(
      `{ closingPreview(${where}, period: "Q2") { periods approved vendors { vendor planned booked fromBookings unbooked } } }`,
    );
    expect(preview).toEqual({
      periods: ['Q1', 'Q2'],
      approved: true,
      vendors: [
        { vendor: 'The Post', planned: 600, booked: 0, fromBookings: 0, unbooked: 600 },
        { vendor: 'Drive FM', planned: 200, booked: 180, fromBookings: 135, unbooked: null },
        { vendor: 'Coast FM', planned: 160, booked: 0, fromBookings: 0, unbooked: 160 },
      ],
    });
    await expect(close('')).rejects.toThrow(/planned but not booked with "The Post", "Coast FM"/);
    await expect(close('asPlanned: ["Cost FM"]')).rejects.toThrow(/vendor called "Cost FM"/);

    const twice = await Promise.all([close(), close()]);
    expect(twice).toEqual([{ revision: revision + 1 }, { revision: revision + 1 }]);
    expect(await closed()).toEqual([true, true]);
    expect(await actuals()).toEqual(['Q1 Drive FM Home 0', 'Q1 Drive FM Motor 2', 'Q2 Drive FM Home 1']);
    expect((await solve(planner, scenarioId)).plan.totalSpend).toBe(135);

    await planner.call(`mutation { undoRevision(${where}, revision: ${revision + 1}) { id } }`);
    expect([await closed(), await actuals()]).toEqual([[false, false], ['Q1 Drive FM Home 0']]);

    await close('asPlanned: ["Coast FM"]');
    const coast = { segment: 'South', medium: 'Radio', vehicle: 'Coast FM' };
    await edit(planner, scenarioId, { table: 'RATES', key: coast, values: { unit_rate: 99 } });
    expect((await solve(planner, scenarioId)).plan.totalSpend).toBe(135 + 160);
    await planner.call(`mutation { reopenFrom(${where}, period: "Q2") { id } }`);
    expect(await closed()).toEqual([true, false]);
    expect(await actuals()).toHaveLength(7);
  });

  test("does nothing unless the planner's teams cover it all and the scenario has no problems", async () => {
    const { firmId, planner, scenarioId, close, closed } = await bookedFirm();
    const closeAs = async (team) => close('asPlanned: []', 'Q1', await newMember(firmId, 'PLANNER', team));
    await expect(closeAs({ items: ['Home'] })).rejects.toThrow(/None of your teams may close/);
    await expect(closeAs({ tables: ['periods'] })).rejects.toThrow(/none of your teams covers 2 of them/);
    await edit(planner, scenarioId, { table: 'RATES', key: DRIVE, values: { unit_rate: null } });
    await expect(close()).rejects.toThrow(/problems right before closing.*Unit rate is missing/);
    expect(await closed()).toEqual([false, false]);
  });
});

test('delivery is recorded in one step, for the lines that a team covers, and shows with no solve', async () => {
  const { firmId, planner, viewer, scenarioId, where, close, actuals } = await bookedFirm();
  const record = (client, more, lastPeriod = 'Q1') =>
    client.call(
      `mutation { recordDelivery(${where}, firstPeriod: "Q1", lastPeriod: "${lastPeriod}", ${more}) { lineCount outOfScopeCount } }`,
    );
  await close('asPlanned: ["The Post"]', 'Q1');
  await expect(record(planner, 'share: 90')).rejects.toThrow(/0.9 is 90%/);
  await expect(record(planner, 'share: 0.9', 'Q2')).rejects.toThrow(/Q2 is still open/);
  await expect(record(planner, 'vendor: "Coast FM", share: 0.9')).rejects.toThrow(/no lines of Coast FM/);
  const home = await newMember(firmId, 'PLANNER', { items: ['Home'] });
  expect(await record(home, 'medium: "radio", share: 0.5')).toEqual({ lineCount: 1, outOfScopeCount: 1 });
  expect(await actuals()).toEqual(expect.arrayContaining(['Q1 Drive FM Home 1 450', 'Q1 Drive FM Motor 2']));
  await record(planner, 'vendor: "Drive FM", share: 0.9');

  const { supplies, total } = await figuresOf(
    viewer,
    scenarioId,
    `supplies { vendor delivered undelivered actual { impressions } }
    total { toDate { planned { spend } booked { spend } actual { spend } } booked { spend } expected { spend } }`,
  );
  expect(supplies).toEqual([
    {
      vendor: 'Drive FM',
      delivered: expect.closeTo(0.9),
      undelivered: 13.5,
      actual: { impressions: expect.closeTo(2430) },
    },
    { vendor: 'The Post', delivered: 1, undelivered: 0, actual: { impressions: 4000 } },
  ]);
  expect(total).toEqual({
    toDate: { planned: { spend: 480 }, booked: { spend: 135 }, actual: { spend: 435 } },
    booked: { spend: 180 },
    expected: { spend: 435 + 480 },
  });
});

test('a closed period is held to the last approval that had it open, and the totals agree with the plans', async () => {
  const { firmId, admin, approver, planner } = await newFirm();
  const { cycleId, scenarioId, third } = await replanTwice(firmId, admin.call, approver.call);
  await approver.call(`mutation { approvePlan(planId: "${third.id}") { id } }`);
  const { id: draftId } = await planner.call(
    `mutation { copyScenario(scenarioId: "${scenarioId}", name: "Trial") { id } }`,
  );
  await planner.call(`mutation { closeThrough(scenarioId: "${draftId}", period: "Q3", asPlanned: []) { id } }`);

  const { spendToDate, trackedScenarios } = await admin.call(
    `{ cycle(id: "${cycleId}") { spendToDate { actual approvedBeforehand } trackedScenarios { id } } }`,
  );
  expect(trackedScenarios).toEqual([{ id: scenarioId }, { id: draftId }]);
  const { total } = await figuresOf(
    admin,
    scenarioId,
    'total { toDate { planned { spend } actual { spend } } expected { spend } }',
  );
  expect(spendToDate.actual).toBeLessThan(spendToDate.approvedBeforehand);
  expect(total).toEqual({
    toDate: { planned: { spend: spendToDate.approvedBeforehand }, actual: { spend: spendToDate.actual } },
    expected: { spend: third.totalSpend },
  });
});
