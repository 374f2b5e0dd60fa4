import { expect, test } from 'vitest';
import { budget, EDIT, edit, newMember, newPlanningFirm, rowsOf } from './support/firm.js';

test('a row keeps its position when its key changes, and its names can be listed', async () => {
  const { planner, scenarioId } = await newPlanningFirm();
  const read = (fields) => planner.call(`{ scenario(id: "${scenarioId}") { ${fields} } }`);
  const { rows } = await read('rows(table: RATES) { positions }');
  const key = { segment: 'North', medium: 'Radio', vehicle: 'Drive FM' };
  await edit(planner, scenarioId, { table: 'RATES', key, newKey: { ...key, vehicle: 'Coast FM' } });
  expect(await read('rows(table: RATES) { positions } names(table: RATES, column: "vehicle")')).toEqual({
    rows,
    names: ['Coast FM', 'The Post'],
  });
  await expect(read('names(table: RATES, column: "audience")')).rejects.toMatchObject({ code: 'BAD_USER_INPUT' });
});

test('a refusal numbers the edit that caused it', async () => {
  const { firmId, admin, scenarioId } = await newPlanningFirm();
  const brand = await newMember(firmId, 'PLANNER', { items: ['Home'] });
  const bound = (key) => ({ table: 'BOUNDS', key, values: { min: 1 } });
  const refusal = (baseRevision, key) =>
    brand.refused(EDIT, { scenarioId, baseRevision, edits: [bound({ product: 'Home' }), bound(key)] });
  expect(await refusal(2, { product: 'Motor' })).toMatchObject({ code: 'FORBIDDEN', problems: [{ row: 2 }] });
  await admin.call(`mutation { closePeriod(scenarioId: "${scenarioId}", period: "Q1") { id } }`);
  expect(await refusal(3, { product: 'Home', period: 'Q1' })).toMatchObject({
    problems: [{ row: 2, column: 'period' }],
  });
});

test('undo takes a choice for each conflict, but not for one that the user has not seen', async () => {
  const { planner, scenarioId } = await newPlanningFirm();
  const revision = await edit(planner, scenarioId, budget('Q1', 1), budget('Q2', 2));
  await edit(planner, scenarioId, budget('Q1', 10), budget('Q2', 20));
  const undo = `mutation ($resolutions: [ResolutionInput!], $base: Int) {
    undoRevision(scenarioId: "${scenarioId}", revision: ${revision}, resolutions: $resolutions, baseRevision: $base) { id } }`;
  const { conflicts, revision: base } = await planner.refused(undo);
  const resolutions = conflicts.map(({ rowId, column, key }) => ({
    rowId,
    column,
    keep: key.period === 'Q1' ? 'YOURS' : 'THEIRS',
  }));

  const latest = await edit(planner, scenarioId, budget('Q1', 11));
  expect((await planner.refused(undo, { resolutions, base })).conflicts).toMatchObject([{ theirs: 11 }]);
  await planner.call(undo, { resolutions, base: latest });
  expect((await rowsOf(planner, scenarioId, 'BUDGETS')).map((row) => row.budget)).toEqual([1000, 20]);
});
