// What scenarios make of a change to the firm's products, segments, periods and media.
import { expect, test } from 'vitest';
import { budget, edit, newMember, newPlanningFirm, rowsOf, solve } from './support/firm.js';

async function withFirm() {
  const firm = await newPlanningFirm();
  const mutate = async (call, by = firm.planner) => (await by.call(`mutation { ${call} { id } }`)).id;
  return {
    ...firm,
    mutate,
    add: (kind, name) => mutate(`create${kind}(firmId: "${firm.firmId}", name: "${name}")`),
    copy: (name, of = firm.scenarioId, shared = false) =>
      mutate(`copyScenario(scenarioId: "${of}", name: "${name}", shared: ${shared})`),
    listed: async (id, field) =>
      (await firm.planner.call(`{ scenario(id: "${id}") { ${field} { name reason } } }`))[field].map(
        ({ name, reason }) => `${name} ${reason}`,
      ),
  };
}

const product = (name, remove = false) => ({ table: 'PRODUCTS', key: { product: name }, remove });

test('a refused deletion lists every use but those of archived drafts', async () => {
  const { firmId, cycleId, planner, scenarioId, ids, mutate, copy } = await withFirm();
  await newMember(firmId, 'PLANNER', { items: ['Motor'] });
  for (const name of ['A', 'B', 'C']) await copy(name);
  await mutate(`archiveScenario(scenarioId: "${await copy('Old draft')}")`);
  await mutate(`archiveScenario(scenarioId: "${await copy('Old shared', scenarioId, true)}")`);
  await edit(planner, scenarioId, { table: 'BOUNDS', key: { product: 'Motor' }, values: { max: 2 } });
  const refusal = async (call) => (await planner.send(`mutation { ${call} { id } }`)).errors[0];

  const { message, extensions } = await refusal(`deleteProduct(id: ${ids.Motor})`);
  expect(message).toContain('the scenarios "Base", "A", "B", "C", "Old shared" and the team');
  expect(extensions.uses).toMatchObject([
    { kind: 'scenario', id: scenarioId, owner: null, tables: ['products', 'bounds'] },
    ...['A', 'B', 'C'].map((name) => ({ name, owner: 'Test planner', archived: false, tables: ['products'] })),
    { name: 'Old shared', archived: true },
    { kind: 'team' },
  ]);
  expect((await refusal(`updateCycle(id: "${cycleId}", periodIds: [${ids.Q1}])`)).extensions.uses).toHaveLength(5);
  expect((await refusal(`deleteCycle(id: "${cycleId}")`)).extensions.uses).toHaveLength(6);
});

test('a draft that comes back after its names were deleted opens whole, says so, and can be mended', async () => {
  const { cycleId, planner, scenarioId, ids, mutate, add, copy, listed } = await withFirm();
  const draft = await copy('Draft');
  const { plan } = await solve(planner, draft);
  await mutate(`archiveScenario(scenarioId: "${draft}")`);
  await edit(
    planner,
    scenarioId,
    product('Home', true),
    { table: 'RATES', key: { segment: 'North', medium: 'Press', vehicle: 'The Post' }, remove: true },
    ...['BUDGETS', 'PERIODS'].map((table) => ({ table, key: { period: 'Q2' }, remove: true })),
  );
  await mutate(`deleteProduct(id: ${ids.Home})`);
  await mutate(`deleteMedium(id: ${ids.Press})`);
  await mutate(`updateCycle(id: "${cycleId}", periodIds: [${ids.Q1}])`);

  await mutate(`unarchiveScenario(scenarioId: "${draft}")`);
  expect(await rowsOf(planner, draft, 'PRODUCTS')).toEqual([{ product: 'Motor' }, { product: 'Home' }]);
  expect(await listed(draft, 'retiredNames')).toEqual(['Home DELETED', 'Q2 NOT_IN_CYCLE', 'Press DELETED']);
  expect((await planner.request(`/files/plans/${plan.id}/plan.xlsx`)).status).toBe(200);
  await expect(mutate(`submitPlan(planId: "${plan.id}")`)).rejects.toThrow('still names "Home", "Q2", "Press"');

  await add('Medium', 'Press');
  await mutate(`removeRetiredNames(scenarioId: "${draft}")`);
  expect(await listed(draft, 'retiredNames')).toEqual([]);
  expect(await rowsOf(planner, draft, 'PRODUCTS')).toEqual([{ product: 'Motor' }]);
  expect(await rowsOf(planner, draft, 'RATES')).toHaveLength(3);
  expect((await solve(planner, draft)).plan.totalSpend).toBeLessThanOrEqual(1000);
});

test('a scenario tells of a product or period that it lacks, until someone adds it or leaves it out', async () => {
  const { firmId, cycleId, planner, scenarioId, ids, mutate, add, copy, listed } = await withFirm();
  await edit(planner, scenarioId, product('Home', true));
  const draft = await copy('Draft');
  expect(await listed(draft, 'missingNames')).toEqual([]);

  const [pet, q3, q4] = [await add('Product', 'Pet'), await add('Period', 'Q3'), await add('Period', 'Q4')];
  await mutate(`createCycle(firmId: "${firmId}", name: "FY28", periodIds: [${q4}])`);
  expect(await listed(scenarioId, 'missingNames')).toEqual(['Pet NOT_LISTED', 'Q3 NOT_IN_CYCLE']);
  await mutate(`updateCycle(id: "${cycleId}", periodIds: [${ids.Q1}, ${ids.Q2}, ${q3}])`);
  await edit(planner, scenarioId, product('Pet'), budget('Q1', 900));
  expect(await listed(scenarioId, 'missingNames')).toEqual(['Q3 NOT_LISTED']);
  expect(await listed(draft, 'missingNames')).toEqual(['Pet NOT_LISTED', 'Q3 NOT_LISTED']);

  await mutate(`leaveOutNames(scenarioId: "${draft}", itemIds: [${pet}])`);
  expect(await listed(await copy('Copy of the draft', draft), 'missingNames')).toEqual(['Q3 NOT_LISTED']);
  await expect(mutate(`leaveOutNames(scenarioId: "${draft}", itemIds: ["none"])`)).rejects.toThrow('not found');
});

test('a scenario with no Products or Periods table keeps those that it had when it gains one', async () => {
  const { cycleId, planner, scenarioId, ids, mutate, add, listed } = await withFirm();
  await edit(
    planner,
    scenarioId,
    ...['Motor', 'Home'].map((name) => product(name, true)),
    ...['Q1', 'Q2'].map((period) => ({ table: 'PERIODS', key: { period }, remove: true })),
    { table: 'BOUNDS', key: { product: 'Motor' }, values: { max: 2 } },
  );
  const added = [await add('Product', 'Pet'), await add('Period', 'Q3')];
  await mutate(`updateCycle(id: "${cycleId}", periodIds: [${ids.Q1}, ${ids.Q2}, ${added[1]}])`);
  expect(await listed(scenarioId, 'missingNames')).toEqual(['Pet NOT_LISTED', 'Q3 NOT_LISTED']);
  await mutate(`addMissingNames(scenarioId: "${scenarioId}", itemIds: [${added}])`);
  expect(await rowsOf(planner, scenarioId, 'PRODUCTS')).toEqual([{ product: 'Motor' }, { product: 'Pet' }]);
  expect(await rowsOf(planner, scenarioId, 'PERIODS')).toEqual(['Q1', 'Q2', 'Q3'].map((period) => ({ period })));
});
