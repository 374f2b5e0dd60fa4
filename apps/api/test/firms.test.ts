import { expect, test } from 'vitest';
import { budget, edit, newFirm, newMember, newPlanningFirm, rowsOf } from './support/firm.js';

test.each([
  ['Product', 'products'],
  ['Segment', 'segments'],
  ['Period', 'periods'],
  ['Medium', 'media'],
])('%s: create, rename, reorder and delete', async (kind, list) => {
  const { firmId, planner } = await newFirm();
  const mutate = (call) => planner.call(`mutation { ${call} { id } }`);
  const names = async () =>
    (await planner.call(`{ firm(id: "${firmId}") { ${list} { name } } }`))[list].map(({ name }) => name);
  const ids = [];
  for (const name of ['A', 'B', 'C'])
    ids.push((await mutate(`create${kind}(firmId: "${firmId}", name: "${name}")`)).id);
  await expect(mutate(`create${kind}(firmId: "${firmId}", name: " a ")`)).rejects.toMatchObject({ code: 'CONFLICT' });
  await expect(mutate(`rename${kind}(id: ${ids[0]}, name: "  ")`)).rejects.toMatchObject({ code: 'BAD_USER_INPUT' });
  await mutate(`delete${kind}(id: ${ids[1]})`);
  await mutate(`rename${kind}(id: ${ids[0]}, name: "B")`);
  const reorder = (order) =>
    mutate(`reorder${list[0].toUpperCase()}${list.slice(1)}(firmId: "${firmId}", ids: [${order}])`);
  await expect(reorder([ids[2], ids[2]])).rejects.toMatchObject({ code: 'BAD_USER_INPUT' });
  await reorder([ids[2], ids[0]]);
  expect(await names()).toEqual(['C', 'B']);
});

test('a rename reaches every cell that names the item, and makes no revision', async () => {
  const { planner, scenarioId, ids } = await newPlanningFirm();
  const revision = await edit(
    planner,
    scenarioId,
    { table: 'CROSS_EFFECTS', key: { product: 'Home', from_product: 'Motor' }, values: { effect: 0.1 } },
    { table: 'GROUPS', key: { dimension: 'product', group: 'Cars', member: 'motor' } },
    { table: 'RULES', key: { name: 'One' }, values: { product: 'Motor' } },
    { table: 'RULES', key: { name: 'Group' }, values: { product: 'Cars' } },
  );
  await planner.call(`mutation { renameProduct(id: ${ids.Motor}, name: "Auto") { id } }`);
  expect(await rowsOf(planner, scenarioId, 'CROSS_EFFECTS')).toEqual([
    { product: 'Home', from_product: 'Auto', effect: 0.1 },
  ]);
  expect(await rowsOf(planner, scenarioId, 'GROUPS')).toEqual([
    { dimension: 'product', group: 'Cars', member: 'Auto' },
  ]);
  expect((await rowsOf(planner, scenarioId, 'RULES')).map(({ product }) => product)).toEqual(['Auto', 'Cars']);
  expect(await edit(planner, scenarioId, { table: 'PRODUCTS', key: { product: 'Auto' } })).toBe(revision);
});

test('what is in use cannot be deleted, and history outlives what is', async () => {
  const { firmId, cycleId, planner, scenarioId, ids } = await newPlanningFirm();
  await newMember(firmId, 'PLANNER', { items: ['Motor'] });
  const mutate = (call) => planner.call(`mutation { ${call} { id } }`);
  await expect(mutate(`deleteProduct(id: ${ids.Motor})`)).rejects.toThrow(/the scenario "Base" and the team/);
  await expect(mutate(`deletePeriod(id: ${ids.Q1})`)).rejects.toThrow('the planning cycle "FY27"');
  await expect(mutate(`deleteCycle(id: "${cycleId}")`)).rejects.toThrow('"Base"');
  await expect(mutate(`updateCycle(id: "${cycleId}", periodIds: [${ids.Q1}])`)).rejects.toThrow('"Q2" must stay');

  await edit(planner, scenarioId, { table: 'PRODUCTS', key: { product: 'Home' }, remove: true });
  await mutate(`deleteProduct(id: ${ids.Home})`);
  const restore = () => mutate(`restoreRevision(scenarioId: "${scenarioId}", revision: 2)`);
  await expect(restore()).rejects.toThrow('"Home" has been deleted');
  await mutate(`createProduct(firmId: "${firmId}", name: "Home")`);
  await restore();
  expect(await rowsOf(planner, scenarioId, 'PRODUCTS')).toEqual([{ product: 'Motor' }, { product: 'Home' }]);
});

test("cycles can be renamed, reordered and deleted, and a scenario keeps to its cycle's periods", async () => {
  const { firmId, cycleId, planner, scenarioId } = await newPlanningFirm();
  const q3 = await planner.call(`mutation { createPeriod(firmId: "${firmId}", name: "Q3") { id } }`);
  await expect(edit(planner, scenarioId, budget('Q3', 1))).rejects.toThrow('not in this scenario');
  const { id } = await planner.call(
    `mutation { createCycle(firmId: "${firmId}", name: "Next", periodIds: [${q3.id}]) { id } }`,
  );
  await planner.call(`mutation { updateCycle(id: "${id}", name: "FY28") { id } }`);
  expect(
    await planner.call(`mutation { reorderCycles(firmId: "${firmId}", ids: ["${id}", "${cycleId}"]) { name } }`),
  ).toEqual([{ name: 'FY28' }, { name: 'FY27' }]);
  await planner.call(`mutation { deleteCycle(id: "${id}") { id } }`);
  expect((await planner.call(`{ firm(id: "${firmId}") { cycles { id } } }`)).cycles).toEqual([{ id: cycleId }]);
});

test('a user starts, renames, reorders and deletes firms', async () => {
  const { firmId, admin } = await newPlanningFirm();
  const names = async () => (await admin.call('{ firms { name } }')).map(({ name }) => name);
  await expect(admin.call('mutation { createFirm(name: "X", currency: "Euro") { id } }')).rejects.toThrow(
    'currency code',
  );
  const { id, membership } = await admin.call(
    'mutation { createFirm(name: "Second", currency: "gbp") { id membership { role } } }',
  );
  expect(membership.role).toBe('ADMIN');
  expect(await admin.call(`{ auditLog(firmId: "${id}") { kind } }`)).toEqual([{ kind: 'JOINED' }]);
  await admin.call(`mutation { updateFirm(firmId: "${id}", name: "Other") { id } }`);
  expect(await names()).toEqual(['Test firm', 'Other']);
  await admin.call(`mutation { reorderFirms(ids: ["${id}", "${firmId}"]) { id } }`);
  expect(await names()).toEqual(['Other', 'Test firm']);
  await expect(admin.call(`mutation { deleteFirm(firmId: "${firmId}") }`)).rejects.toThrow(
    'it holds the scenario "Base"',
  );
  await admin.call(`mutation { deleteFirm(firmId: "${id}") }`);
  expect(await names()).toEqual(['Test firm']);
});
