import { describe, expect, test } from 'vitest';
import { APPLY, download, upload } from './support/files.js';
import { edit, EDIT, newPlanningFirm, rowsOf } from './support/firm.js';
import { readScenario, scenarioZip } from '@reachplan/files';

const key = (slot, vehicle = 'TV1') => ({ vehicle, slot });
const set = (slot, values) => ({ table: 'RATES', key: key(slot), values });
const rename = (from, to, vehicle?) => ({ table: 'RATES', key: key(from), newKey: key(to, vehicle) });
const remove = (slot) => ({ table: 'RATES', key: key(slot), remove: true });

/** TV1 has the slots Day at 10 and Peak at 20, at revision 3. */
async function firmWithSlots() {
  const firm = await newPlanningFirm();
  const { planner, scenarioId } = firm;
  await edit(planner, scenarioId, set('Day', { unit_rate: 10 }), set('Peak', { unit_rate: 20 }));
  const mutate = (name, id, args = '') =>
    planner.call(`mutation { ${name}(scenarioId: "${id}" ${args}) { id revision notice } }`);
  return {
    ...firm,
    mutate,
    save: (...edits) => edit(planner, scenarioId, ...edits),
    stale: (...edits) => planner.call(EDIT, { scenarioId, baseRevision: 3, edits }),
    undo: (revision, args = '') => mutate('undoRevision', scenarioId, `revision: ${revision} ${args}`),
    copy: async () => (await mutate('copyScenario', scenarioId, 'name: "Draft"')).id,
    slots: async () =>
      (await rowsOf(planner, scenarioId, 'RATES')).slice(3).map((row) => `${row.vehicle} ${row.slot} ${row.unit_rate}`),
  };
}

describe.each(['a stale edit', 'a merge'])('%s', (how) => {
  async function meet(theirs, yours) {
    const firm = await firmWithSlots();
    const draft = await firm.copy();
    await edit(firm.planner, draft, ...yours);
    await firm.save(...theirs);
    const send = () => (how === 'a merge' ? firm.mutate('mergeScenario', draft) : firm.stale(...yours));
    return { ...firm, send };
  }
  const reprice = set('Day', { unit_rate: 11 });

  test.each([
    ['follows their renaming', [rename('Day', 'Daytime')], [reprice], ['TV1 Daytime 11', 'TV1 Peak 20']],
    ['renames their changed row', [reprice], [rename('Day', 'Daytime')], ['TV1 Daytime 11', 'TV1 Peak 20']],
    [
      'joins renamings of two cells',
      [rename('Day', 'Am')],
      [rename('Day', 'Day', 'TV2')],
      ['TV2 Am 10', 'TV1 Peak 20'],
    ],
    ['agrees with the same renaming', [rename('Day', 'Am')], [rename('Day', 'AM')], ['TV1 Am 10', 'TV1 Peak 20']],
    [
      'does not take a new row for the old one',
      [rename('Day', 'Am'), set('Day', { unit_rate: 5 })],
      [reprice],
      ['TV1 Am 11', 'TV1 Peak 20', 'TV1 Day 5'],
    ],
    [
      'follows rows that trade names',
      [rename('Day', 'x'), rename('Peak', 'Day'), rename('x', 'Peak')],
      [reprice],
      ['TV1 Peak 11', 'TV1 Day 20'],
    ],
  ])('%s', async (_, theirs, yours, expected) => {
    const { send, slots } = await meet(theirs, yours);
    await send();
    await send();
    expect(await slots()).toEqual(expected);
  });

  test.each([
    ['two renamings of one cell', rename('Day', 'Am'), { column: 'slot', base: 'Day', theirs: 'Am', yours: 'Daytime' }],
    ['a removal', remove('Day'), { column: null, theirRow: null }],
    [
      'a name that is taken',
      rename('Peak', 'Daytime'),
      { column: null, theirRow: { unit_rate: 20 }, yourRow: { unit_rate: 10 } },
    ],
  ])('that renames conflicts with %s', async (_, theirs, conflict) => {
    const { send } = await meet([theirs], [rename('Day', 'Daytime')]);
    await expect(send()).rejects.toMatchObject({ code: 'CONFLICT', conflicts: [conflict] });
  });
});

test('undo follows a row, and takes back a renaming without the later changes', async () => {
  const { save, undo, slots } = await firmWithSlots();
  const repriced = await save(set('Day', { unit_rate: 11 }));
  const renamed = await save(rename('Day', 'Daytime'));
  const { revision } = await undo(repriced);
  expect(await slots()).toEqual(['TV1 Daytime 10', 'TV1 Peak 20']);
  await undo(revision);
  await undo(renamed);
  expect(await slots()).toEqual(['TV1 Day 11', 'TV1 Peak 20']);
});

test('a draft still finds a row whose name it lost a conflict about', async () => {
  const { planner, save, copy, mutate, slots } = await firmWithSlots();
  const draft = await copy();
  await edit(planner, draft, rename('Day', 'Daytime'));
  await save(rename('Day', 'Am'));
  await mutate('mergeScenario', draft, 'prefer: THEIRS');
  await edit(planner, draft, set('Daytime', { unit_rate: 11 }));
  await mutate('mergeScenario', draft);
  expect(await slots()).toEqual(['TV1 Am 11', 'TV1 Peak 20']);
});

test('an edited export follows a row that was renamed meanwhile', async () => {
  const { firmId, planner, scenarioId, save, slots } = await firmWithSlots();
  const revision = await save(rename('Day', 'Am'));
  const { tables } = await readScenario(
    { name: 'a.zip', bytes: await download(planner, `/scenarios/${scenarioId}/scenario.zip`) },
    { partial: true },
  );
  tables.rates.rows[3].unit_rate = 11;
  await save(rename('Am', 'Daytime'));
  const file = await scenarioZip(tables, { title: '', origin: { kind: 'export', scenarioId, revision } });
  await planner.call(APPLY, { input: { scenarioId, uploadId: await upload(planner, firmId, { 'a.zip': file }) } });
  expect(await slots()).toEqual(['TV1 Daytime 11', 'TV1 Peak 20']);
});

test('a diff shows a renaming as one change if asked to, and row ids still follow from keys', async () => {
  const { planner, scenarioId, save } = await firmWithSlots();
  await save(rename('Day', 'Daytime'));
  const diff = (args) =>
    planner.call(`{ diff(from: { scenarioId: "${scenarioId}", revision: 3 }, to: { scenarioId: "${scenarioId}" } ${args}) {
      tables { added changed removed } changes { rowId renamedFrom columns after } } }`);
  const byId = await diff('');
  expect(byId.tables).toEqual([{ added: 1, changed: 0, removed: 1 }]);
  const [removed, added] = byId.changes.toSorted((a, b) => Number(!!a.after) - Number(!!b.after));
  expect(await diff('followRenames: true')).toMatchObject({
    tables: [{ added: 0, changed: 1, removed: 0 }],
    changes: [{ rowId: added.rowId, renamedFrom: removed.rowId, columns: ['slot'] }],
  });
});

test('an undone merge can be made again, as can one that a restore took back', async () => {
  const { planner, scenarioId, save, copy, mutate, undo, slots } = await firmWithSlots();
  const draft = await copy();
  const pending = async () =>
    (await planner.call(`{ mergePreview(scenarioId: "${draft}") { changeCount } }`)).changeCount;
  await edit(planner, draft, set('Day', { unit_rate: 11 }));
  const first = await mutate('mergeScenario', draft);
  await edit(planner, draft, set('Peak', { unit_rate: 21 }));
  await mutate('mergeScenario', draft);
  await undo(first.revision);
  expect(await pending()).toBe(1);
  await mutate('mergeScenario', draft);
  expect(await slots()).toEqual(['TV1 Day 11', 'TV1 Peak 21']);

  const restored = await mutate('restoreRevision', scenarioId, 'revision: 3');
  expect(await pending()).toBe(2);
  await undo(restored.revision);
  await save(set('Day', { unit_rate: 10 }));
  expect(await pending()).toBe(0);
});

test('an undo or a restore that changes nothing says so', async () => {
  const { scenarioId, save, undo, mutate } = await firmWithSlots();
  const repriced = await save(set('Day', { unit_rate: 11 }));
  const { revision, notice } = await undo(repriced);
  expect(notice).toBeNull();
  expect(await undo(repriced)).toMatchObject({ revision, notice: expect.stringContaining('taken back already') });
  expect((await mutate('restoreRevision', scenarioId, 'revision: 3')).notice).toContain('Nothing was changed');
  await save(set('Day', { unit_rate: 12 }));
  expect((await undo(repriced, 'prefer: THEIRS')).notice).toContain('you kept every value');
});
