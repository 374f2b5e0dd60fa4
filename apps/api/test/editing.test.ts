import { describe, expect, test } from 'vitest';
import { budget, edit, EDIT, newMember, newPlanningFirm, rowsOf } from './support/firm.js';

const drive = { segment: 'North', medium: 'Radio', vehicle: 'Drive FM' };
const onDrive = (values) => ({ table: 'RATES', key: drive, values });

test('an edit works as the documentation writes it', async () => {
  const { planner, scenarioId } = await newPlanningFirm();
  const result = await planner.call(`mutation { editScenario(scenarioId: "${scenarioId}", baseRevision: 2,
    edits: [{ table: BUDGETS, key: { period: " q1" }, values: { budget: 21000000000.05 } }]) { revision } }`);
  expect(result.revision).toBe(3);
  expect(await rowsOf(planner, scenarioId, 'BUDGETS')).toEqual([
    { period: 'Q1', budget: 21000000000.05 },
    { period: 'Q2', budget: 2000 },
  ]);
});

test('bad edits are all reported, and none of the batch lands', async () => {
  const { planner, scenarioId } = await newPlanningFirm();
  const edits = [
    budget('Q1', 5),
    budget('Q2', -1),
    budget('Q7', 1),
    onDrive({ unit_rat: 3 }),
    onDrive({ vehicle: 'x' }),
  ];
  const error = await planner.refused(EDIT, { scenarioId, baseRevision: 2, edits });
  expect(error.code).toBe('BAD_USER_INPUT');
  expect(error.problems.map(({ row, column }) => [row, column])).toEqual([
    [2, 'budget'],
    [3, 'period'],
    [4, 'unit_rat'],
    [5, 'vehicle'],
  ]);
  expect(error.problems[2].message).toContain('Did you mean "unit_rate"');
  expect((await rowsOf(planner, scenarioId, 'BUDGETS'))[0].budget).toBe(1000);
});

test('a row keeps its values and its place when its key changes', async () => {
  const { planner, scenarioId } = await newPlanningFirm();
  await edit(planner, scenarioId, {
    table: 'RATES',
    key: drive,
    newKey: { ...drive, vehicle: "'); DROP TABLE plans; --" },
  });
  expect((await rowsOf(planner, scenarioId, 'RATES'))[0]).toEqual({
    ...drive,
    vehicle: "'); DROP TABLE plans; --",
    audience: 900,
    unit_rate: 50,
  });
  const onto = { table: 'BUDGETS', key: { period: 'Q1' }, newKey: { period: 'Q2' } };
  await expect(edit(planner, scenarioId, onto)).rejects.toThrow('already a row');
});

test('rows come in pages, at a fixed revision', async () => {
  const { planner, scenarioId } = await newPlanningFirm();
  const bounds = Array.from({ length: 700 }, (_, i) => ({
    table: 'BOUNDS',
    key: { slot: `S${i}` },
    values: { max: i },
  }));
  const revision = await edit(planner, scenarioId, ...bounds);
  const page = async (args) =>
    (await planner.call(`{ scenario(id: "${scenarioId}") { rows(table: BOUNDS, ${args}) { rows next } } }`)).rows;
  const first = await page('first: 400');
  await edit(planner, scenarioId, { table: 'BOUNDS', key: { slot: 'S699' }, remove: true });
  const second = await page(`first: 400, revision: ${revision}, after: "${first.next}"`);
  expect([...first.rows, ...second.rows].map(({ max }) => max)).toEqual([6, ...bounds.keys()]);
  expect(second.next).toBeNull();
  await expect(page('first: 10001')).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
});

describe('stale edits', () => {
  test('land if they touch other cells, even of the same row', async () => {
    const { admin, planner, scenarioId } = await newPlanningFirm();
    await edit(admin, scenarioId, onDrive({ audience: 1 }));
    await planner.call(EDIT, { scenarioId, baseRevision: 2, edits: [onDrive({ unit_rate: 2 })] });
    expect((await rowsOf(planner, scenarioId, 'RATES'))[0]).toMatchObject({ audience: 1, unit_rate: 2 });
  });

  test.each([
    [
      'a changed cell',
      onDrive({ audience: 1 }),
      onDrive({ audience: 2 }),
      { column: 'audience', base: 900, theirs: 1, yours: 2 },
    ],
    [
      'a changed cell set to what it was',
      onDrive({ audience: 1 }),
      onDrive({ audience: 900 }),
      { theirs: 1, yours: 900 },
    ],
    [
      'a removed row',
      { table: 'RATES', key: drive, remove: true },
      onDrive({ audience: 2 }),
      { column: null, theirRow: null },
    ],
    [
      'removing a changed row',
      onDrive({ audience: 1 }),
      { table: 'RATES', key: drive, remove: true },
      { column: null, yourRow: null },
    ],
  ])('conflict on %s', async (_, first, second, conflict) => {
    const { admin, planner, scenarioId } = await newPlanningFirm();
    await edit(admin, scenarioId, first);
    const error = await planner.refused(EDIT, { scenarioId, baseRevision: 2, edits: [budget('Q1', 7), second] });
    expect(error).toMatchObject({ code: 'CONFLICT', revision: 3, conflicts: [{ key: drive, ...conflict }] });
    expect((await rowsOf(planner, scenarioId, 'BUDGETS'))[0].budget).toBe(1000);
  });

  test('can be sent twice, as after a dropped connection', async () => {
    const { planner, scenarioId } = await newPlanningFirm();
    const edits = [
      budget('Q1', 7),
      { table: 'RATES', key: drive, newKey: { ...drive, slot: 'Peak' } },
      { table: 'BOUNDS', key: {}, remove: true },
    ];
    for (let time = 0; time < 2; time++)
      expect(await planner.call(EDIT, { scenarioId, baseRevision: 2, edits })).toEqual({ revision: 3 });
  });
});

test('twenty concurrent editors lose no acknowledged edit', async () => {
  const { firmId, planner, scenarioId } = await newPlanningFirm();
  const editors = await Promise.all(Array.from({ length: 20 }, () => newMember(firmId, 'PLANNER', {})));
  let increments = 0;
  await Promise.all(
    editors.map(async (editor, number) => {
      for (let round = 0; round < 4; round++) {
        const own = { table: 'BOUNDS', key: { slot: `${number} ${round}` }, values: { max: round } };
        await editor.call(EDIT, { scenarioId, baseRevision: 2, edits: [own] });
        const { rows } = await editor.call(
          `{ scenario(id: "${scenarioId}") { rows(table: BUDGETS) { revision rows } } }`,
        );
        // The note makes each editor's increment differ from the others', so that only one of them can land.
        const increment = { ...budget('Q1'), values: { budget: rows.rows[0].budget + 1, note: own.key.slot } };
        const { errors } = await editor.send(EDIT, { scenarioId, baseRevision: rows.revision, edits: [increment] });
        if (errors) expect(errors[0].extensions.code).toBe('CONFLICT');
        else increments++;
      }
    }),
  );
  expect(await rowsOf(planner, scenarioId, 'BOUNDS')).toHaveLength(81);
  expect(increments).toBeGreaterThan(0);
  expect((await rowsOf(planner, scenarioId, 'BUDGETS'))[0].budget).toBe(1000 + increments);
});

describe('teams', () => {
  const bound = (key) => ({ table: 'BOUNDS', key, values: { min: 1 } });
  const rule = (values) => ({ table: 'RULES', key: { name: 'Cap' }, values });

  test('a planner edits only rows that one team covers whole', async () => {
    const { firmId, admin, scenarioId } = await newPlanningFirm();
    const brand = await newMember(firmId, 'PLANNER', { items: ['Motor'] });
    await edit(brand, scenarioId, bound({ product: 'Motor' }));
    await edit(admin, scenarioId, rule({ product: 'Home' }));
    const refused = [
      bound({ product: 'Home' }),
      bound({ medium: 'Radio' }),
      budget('Q1', 1),
      rule({ product: 'Motor' }),
      { table: 'BOUNDS', key: { product: 'Motor' }, newKey: { product: 'Home' } },
      { table: 'CROSS_EFFECTS', key: { product: 'Home', from_product: 'Motor' }, values: { effect: 0.1 } },
    ];
    for (const change of refused)
      await expect(edit(brand, scenarioId, change)).rejects.toMatchObject({ code: 'FORBIDDEN' });
    const { rows, tables } = await brand.call(
      `{ scenario(id: "${scenarioId}") { rows(table: BOUNDS) { editable } tables { table editable } } }`,
    );
    expect(rows.editable).toEqual([false, true]);
    expect(tables).toEqual(
      expect.arrayContaining([
        { table: 'BOUNDS', editable: true },
        { table: 'RATES', editable: false },
      ]),
    );
  });

  test('a team may be limited to tables, and a planner in no team edits nothing', async () => {
    const { firmId, scenarioId } = await newPlanningFirm();
    const buyer = await newMember(firmId, 'PLANNER', { tables: ['rates'], items: ['Radio'] });
    await edit(buyer, scenarioId, onDrive({ unit_rate: 1 }));
    await expect(edit(buyer, scenarioId, bound({ medium: 'Radio' }))).rejects.toMatchObject({ code: 'FORBIDDEN' });
    await expect(edit(await newMember(firmId, 'PLANNER'), scenarioId, onDrive({ unit_rate: 2 }))).rejects.toMatchObject(
      { code: 'FORBIDDEN' },
    );
  });
});

test("others' edits arrive by subscription", async () => {
  const { planner, viewer, scenarioId } = await newPlanningFirm();
  const updates = viewer.subscribe(`subscription { scenarioChanged(scenarioId: "${scenarioId}") { revision } }`);
  expect((await updates.next()).value.data.scenarioChanged.revision).toBe(2);
  await edit(planner, scenarioId, budget('Q1', 1));
  expect((await updates.next()).value.data.scenarioChanged.revision).toBe(3);
});
