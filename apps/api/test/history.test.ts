import { describe, expect, test } from 'vitest';
import { budget, edit, newMember, newPlanningFirm, rowsOf } from './support/firm.js';

const budgets = async (client, id) => (await rowsOf(client, id, 'BUDGETS')).map((row) => row.budget);
const bound = (product, values) => ({ table: 'BOUNDS', key: { product }, values });

test('each change records who, when, the old value and the new', async () => {
  const { planner, viewer, scenarioId } = await newPlanningFirm();
  await edit(planner, scenarioId, budget('Q1', 1100), bound('Home', { min: 1 }));
  const { revisions } = await viewer.call(
    `{ scenario(id: "${scenarioId}") { revisions(first: 1) { number author { id } createdAt rowsAdded rowsChanged } } }`,
  );
  expect(revisions).toEqual([
    { number: 3, author: { id: planner.id }, createdAt: expect.stringMatching(/^20/), rowsAdded: 1, rowsChanged: 1 },
  ]);
  const diff =
    await viewer.call(`{ diff(from: { scenarioId: "${scenarioId}", revision: 2 }, to: { scenarioId: "${scenarioId}" }) {
    tables { table added changed } changes(table: BUDGETS) { key columns before after } } }`);
  expect(diff.tables).toEqual([
    { table: 'BOUNDS', added: 1, changed: 0 },
    { table: 'BUDGETS', added: 0, changed: 1 },
  ]);
  expect(diff.changes).toEqual([
    {
      key: { period: 'Q1' },
      columns: ['budget'],
      before: { period: 'Q1', budget: 1000 },
      after: { period: 'Q1', budget: 1100 },
    },
  ]);
});

test('undo keeps later changes, and restore brings everything back', async () => {
  const { planner, scenarioId } = await newPlanningFirm();
  const mutate = (name, args) =>
    planner.call(`mutation { ${name}(scenarioId: "${scenarioId}", ${args}) { revision } }`);
  for (const change of [budget('Q1', 1), budget('Q2', 2), budget('Q2', 3)]) await edit(planner, scenarioId, change);
  await mutate('undoRevision', 'revision: 3');
  expect(await budgets(planner, scenarioId)).toEqual([1000, 3]);
  await expect(mutate('undoRevision', 'revision: 4')).rejects.toMatchObject({
    code: 'CONFLICT',
    conflicts: [{ theirs: 3, yours: 2000 }],
  });
  await mutate('undoRevision', 'revision: 4, prefer: YOURS');
  expect(await budgets(planner, scenarioId)).toEqual([1000, 2000]);
  expect(await mutate('restoreRevision', 'revision: 4')).toEqual({ revision: 8 });
  expect(await budgets(planner, scenarioId)).toEqual([1, 2]);
  await expect(mutate('restoreRevision', 'revision: 9')).rejects.toMatchObject({ code: 'BAD_USER_INPUT' });
});

describe('drafts', () => {
  async function withDraft() {
    const firm = await newPlanningFirm();
    const brand = await newMember(firm.firmId, 'PLANNER', { items: ['Motor'] });
    const { id: draftId } = await brand.call(
      `mutation { copyScenario(scenarioId: "${firm.scenarioId}", name: "Mine") { id } }`,
    );
    const merge = (client, args = '') =>
      client.call(`mutation { mergeScenario(scenarioId: "${draftId}" ${args}) { revision } }`);
    const preview = (client) =>
      client.call(
        `{ mergePreview(scenarioId: "${draftId}") { baseRevision changeCount outOfScopeCount conflicts { rowId column base theirs yours } } }`,
      );
    return { ...firm, brand, draftId, merge, preview };
  }

  test("are wholly their owner's, but merge only within scope", async () => {
    const { planner, brand, scenarioId, draftId, merge, preview } = await withDraft();
    await edit(brand, draftId, budget('Q1', 5), bound('Motor', { min: 2 }));
    await expect(edit(planner, draftId, budget('Q1', 6))).rejects.toMatchObject({ code: 'FORBIDDEN' });
    expect(await preview(brand)).toMatchObject({ changeCount: 1, outOfScopeCount: 1 });
    await expect(merge(brand)).rejects.toMatchObject({ code: 'FORBIDDEN' });
    await merge(brand, 'skipOutOfScope: true');
    expect(await rowsOf(planner, scenarioId, 'BOUNDS')).toContainEqual({ product: 'Motor', min: 2 });
    expect(await budgets(planner, scenarioId)).toEqual([1000, 2000]);
    await merge(planner);
    expect(await budgets(planner, scenarioId)).toEqual([5, 2000]);
  });

  test('merge cell by cell, ask about conflicts, and do not ask twice', async () => {
    const { planner, brand, scenarioId, draftId, merge, preview } = await withDraft();
    await edit(brand, draftId, bound('Motor', { min: 2, max: 4 }));
    await edit(planner, scenarioId, bound('Motor', { max: 5, min_if_bought: 3 }), budget('Q2', 9));
    const { conflicts, baseRevision } = await preview(brand);
    expect(conflicts).toMatchObject([{ column: 'max', base: null, theirs: 5, yours: 4 }]);
    await expect(merge(brand)).rejects.toMatchObject({ code: 'CONFLICT' });

    const keep = (side, revision) =>
      `baseRevision: ${revision}, resolutions: [{ rowId: "${conflicts[0].rowId}", column: "max", keep: ${side} }]`;
    const later = await edit(planner, scenarioId, bound('Motor', { max: 6 }));
    await expect(merge(brand, keep('YOURS', baseRevision))).rejects.toMatchObject({
      code: 'CONFLICT',
      conflicts: [{ theirs: 6 }],
    });
    await merge(brand, keep('THEIRS', later));
    expect(await rowsOf(planner, scenarioId, 'BOUNDS')).toContainEqual({
      product: 'Motor',
      min: 2,
      max: 6,
      min_if_bought: 3,
    });
    expect(await budgets(planner, scenarioId)).toEqual([1000, 9]);
    expect(await preview(brand)).toMatchObject({ changeCount: 0, conflicts: [] });
  });
});

test('an archived scenario leaves the list and refuses edits until it is restored', async () => {
  const { firmId, planner, scenarioId } = await newPlanningFirm();
  await planner.call(`mutation { archiveScenario(scenarioId: "${scenarioId}") { id } }`);
  expect(
    await planner.call(`{ firm(id: "${firmId}") { scenarios { id } all: scenarios(includeArchived: true) { id } } }`),
  ).toEqual({ scenarios: [], all: [{ id: scenarioId }] });
  await expect(edit(planner, scenarioId, budget('Q1', 1))).rejects.toThrow('archived');
  await planner.call(`mutation { unarchiveScenario(scenarioId: "${scenarioId}") { id } }`);
  expect(await edit(planner, scenarioId, budget('Q1', 1))).toBe(3);
});
