import { describe, expect, test } from 'vitest';
import { edit, newMember, newPlanningFirm, rowsOf, solve } from './support/firm.js';

async function solvedFirm(...edits) {
  const firm = await newPlanningFirm();
  if (edits.length > 0) await edit(firm.planner, firm.scenarioId, ...edits);
  return { ...firm, planId: (await solve(firm.planner, firm.scenarioId)).plan.id };
}

describe('starting actuals from a plan', () => {
  const copy = (client, { planId, scenarioId }, period = 'q1') =>
    client.call(
      `mutation { copyPlanToActuals(planId: "${planId}", scenarioId: "${scenarioId}", period: "${period}") { revision } }`,
    );

  test('gives a closed period the figures that were planned, and keeps what was entered', async () => {
    const firm = await solvedFirm();
    const { planner, scenarioId, planId } = firm;
    const periodsOf = async (id) =>
      (await planner.call(`{ plan(id: "${id}") { periods { closed spend reach } } }`)).periods;
    await planner.call(`mutation { closePeriod(scenarioId: "${scenarioId}", period: "Q1") { id } }`);
    await copy(planner, firm);
    const [planned] = await periodsOf(planId);
    expect((await periodsOf((await solve(planner, scenarioId)).plan.id))[0]).toEqual({ ...planned, closed: true });

    const [{ insertions, ...key }] = await rowsOf(planner, scenarioId, 'ACTUALS');
    const revision = await edit(planner, scenarioId, { table: 'ACTUALS', key, values: { insertions: insertions + 1 } });
    expect(await copy(planner, firm)).toEqual({ revision });
    expect((await rowsOf(planner, scenarioId, 'ACTUALS'))[0].insertions).toBe(insertions + 1);
  });

  test('does not let a line with no slot stand for the slots that were not bought', async () => {
    const key = { segment: 'North', medium: 'Radio', vehicle: 'Drive FM', slot: 'Night' };
    const firm = await solvedFirm({ table: 'RATES', key, values: { audience: 0, unit_rate: 500 } });
    const { planner, scenarioId, planId } = firm;
    await planner.call(`mutation { closePeriod(scenarioId: "${scenarioId}", period: "Q1") { id } }`);
    await copy(planner, firm);
    const spendOf = async (id) => (await planner.call(`{ plan(id: "${id}") { periods { spend } } }`)).periods[0].spend;
    expect(await spendOf((await solve(planner, scenarioId)).plan.id)).toBe(await spendOf(planId));
    expect(await rowsOf(planner, scenarioId, 'ACTUALS')).toContainEqual(
      expect.objectContaining({ ...key, insertions: 0 }),
    );
  });

  test("copies only what the planner's teams cover", async () => {
    const firm = await solvedFirm({ table: 'BOUNDS', key: { medium: 'Radio' }, values: { min: 1 } });
    await copy(await newMember(firm.firmId, 'PLANNER', { items: ['Home'] }), firm);
    const rows = await rowsOf(firm.planner, firm.scenarioId, 'ACTUALS');
    expect([...new Set(rows.map(({ product }) => product))]).toEqual(['Home']);
    const buyer = await newMember(firm.firmId, 'PLANNER', { tables: ['rates'] });
    await expect(copy(buyer, firm, 'Q2')).rejects.toThrow(/none of your teams/);
    await expect(copy(firm.planner, firm, 'Q9')).rejects.toThrow(/no period called "Q9"/);
  });
});

test("a plan's placements can be searched, at the period's own rates", async () => {
  const key = { period: 'Q2', segment: 'North', medium: 'Radio', vehicle: 'Drive FM' };
  const { viewer, planId } = await solvedFirm({ table: 'RATES', key, values: { audience: 950, unit_rate: 55 } });
  const find = (args) =>
    viewer.call(`{ placements(planId: "${planId}", ${args}) { totalCount items { vehicle slot unitRate } } }`);
  const drive = (unitRate) => [{ vehicle: 'Drive FM', slot: '', unitRate }];
  expect(await find('period: "Q1", search: "north fm"')).toEqual({ totalCount: 1, items: drive(50) });
  expect(await find('period: "Q2", first: 1')).toEqual({ totalCount: 3, items: drive(55) });
});
