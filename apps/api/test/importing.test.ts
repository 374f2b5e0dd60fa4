import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readScenario } from '@reachplan/files';
import { solve as solveTables } from '@reachplan/model';
import { expect, test } from 'vitest';
import { APPLY, PREVIEW, upload } from './support/files.js';
import { budget, db, edit, newFirm, newMember, newPlanningFirm, rowsOf, solve } from './support/firm.js';

const RATES = 'segment,medium,vehicle,audience,unit_rate\n';

async function importing(files, options = {}, as = 'planner') {
  const firm = await newPlanningFirm();
  const client = typeof as === 'string' ? firm[as] : await newMember(firm.firmId, 'PLANNER', as);
  const input = { uploadId: await upload(client, firm.firmId, files), scenarioId: firm.scenarioId, ...options };
  return {
    ...firm,
    client,
    input,
    preview: (more = {}) => client.call(PREVIEW, { input: { ...input, ...more } }),
    apply: (more = {}, baseRevision?) => client.call(APPLY, { input: { ...input, ...more }, baseRevision }),
    rows: (table) => rowsOf(firm.admin, firm.scenarioId, table),
  };
}

test("an empty firm gets its names, cycle and scenario from the case study's files, and the same plan", async () => {
  const { firmId, planner } = await newFirm();
  const folder = fileURLToPath(new URL('../../../examples/case-study/scenario/', import.meta.url));
  const files = Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(folder + name)]));
  const input = {
    uploadId: await upload(planner, firmId, files),
    newScenario: { name: 'Base', cycleName: 'FY27' },
    addNames: true,
  };

  const preview = await planner.call(PREVIEW, { input });
  expect(preview).toMatchObject({ problems: [], warnings: [], openProblems: [] });
  expect(preview.newNames).toHaveLength(5 + 4 + 3 + 3);
  expect(await db.catalogueItem.count({ where: { firmId } })).toBe(0);

  const scenario = await planner.call(APPLY, { input });
  expect(scenario).toMatchObject({ revision: 1, rowCount: preview.counts.reduce((sum, { added }) => sum + added, 0) });
  const [firm] = await planner.call('{ firms { cycles { name periods { name } } } }');
  expect(firm.cycles).toEqual([{ name: 'FY27', periods: ['T1', 'T2', 'T3'].map((name) => ({ name })) }]);
  const { totalReach } = await solveTables((await readScenario(folder)).tables);
  expect((await solve(planner, scenario.id)).plan.totalReach).toBeCloseTo(totalReach, 0);
  expect(await planner.refused(APPLY, { input })).toMatchObject({ code: 'NOT_FOUND' });
});

test('the preview shows what is added, changed and removed, and one undo takes it all back', async () => {
  const { preview, apply, rows, planner, scenarioId } = await importing(
    { 'Prix été.csv': `${RATES}north,RADIO,drive fm,900,55\nSouth,Radio,Coast FM,700,40\nSouth,Press,Herald,5,5` },
    { mode: 'REPLACE' },
  );
  const before = await rows('RATES');
  expect(await preview()).toMatchObject({
    counts: [{ table: 'RATES', added: 1, changed: 1, removed: 1 }],
    changes: [
      { row: 2, before: { unit_rate: 50 }, after: { vehicle: 'Drive FM', unit_rate: 55 } },
      { row: 4, before: null },
      { row: null, before: { vehicle: 'The Post' }, after: null },
    ],
    unchangedCount: 1,
  });
  expect(await preview({ mode: 'MERGE' })).toMatchObject({ counts: [{ removed: 0 }], absentCount: 1 });
  expect(await rows('RATES')).toEqual(before);

  expect(await apply()).toMatchObject({ revision: 3 });
  expect((await rows('RATES')).map(({ vehicle }) => vehicle)).toEqual(['Drive FM', 'Coast FM', 'Herald']);
  expect(await db.revision.findFirst({ where: { scenarioId, number: 3 } })).toMatchObject({
    kind: 'IMPORT',
    summary: 'Imported Prix été.csv',
  });
  await planner.call(`mutation { undoRevision(scenarioId: "${scenarioId}", revision: 3) { revision } }`);
  expect(await rows('RATES')).toEqual(before);
});

test('merging leaves alone the columns that the file lacks', async () => {
  const { apply, rows } = await importing({ 'rates.csv': 'segment,medium,vehicle,unit_rate\nNorth,Radio,Drive FM,60' });
  await apply();
  expect((await rows('RATES'))[0]).toMatchObject({ audience: 900, unit_rate: 60 });
});

test('every problem comes at once, and nothing is applied, not even a new name', async () => {
  const { preview, client, input, rows, firmId } = await importing(
    {
      'rates.csv': `${RATES}East,Radio,New FM,1,1\nNorth,Radio,Drive FM,lots,1`,
      'bounds.csv': 'medium,vehicle,max\nRadoi,,1\n,Nowhere,1',
      'budgets.csv': 'period;budget\nQ1;1,250\nQ2;5\nq2;6',
    },
    { addNames: true },
  );
  const { problems, openProblems } = await preview();
  const places = problems.map(({ sheet, row, column }) => `${sheet} ${row} ${column}`).sort();
  expect(places).toEqual([
    'bounds.csv 2 medium',
    'budgets.csv 2 budget',
    'budgets.csv 4 budget',
    'rates.csv 3 audience',
  ]);
  expect(openProblems).toMatchObject([{ sheet: 'bounds.csv', row: 3, column: 'vehicle' }]);

  const refusal = await client.refused(APPLY, { input });
  expect([refusal.code, refusal.problems.length]).toEqual(['BAD_USER_INPUT', 4]);
  expect(await rows('RATES')).toHaveLength(3);
  expect(await db.catalogueItem.count({ where: { firmId, name: 'East' } })).toBe(0);
});

test('new names are added only on purpose, and a new period joins the cycle', async () => {
  const { preview, apply, planner } = await importing({
    'rates.csv': `period,${RATES}Q3,Nroth,Radio,A,1,1\nQ3,Nroth,Radio,B,1,1`,
  });
  const { newNames, problems } = await preview();
  expect(newNames).toEqual([
    { kind: 'segment', name: 'Nroth', similarTo: 'North' },
    { kind: 'period', name: 'Q3', similarTo: null },
  ]);
  expect(problems).toHaveLength(4);
  await expect(apply()).rejects.toMatchObject({ code: 'BAD_USER_INPUT' });
  expect((await preview({ addNames: true })).problems).toEqual([]);
  await apply({ addNames: true });
  expect((await planner.call('{ firms { cycles { periods { name } } } }'))[0].cycles[0].periods).toHaveLength(3);
});

test('a misspelling is reported in every cell, and one correction puts them all right', async () => {
  const { preview, apply, rows } = await importing({
    'rates.csv': `${RATES}North,Radoi,A,1,1\nNorth,Radio,B,1,1\nNorth,radoi,C,1,1`,
    'bounds.csv': 'segment,medium,max\nSuoth,,1\n,Radoi,2',
  });
  const { problems, unknownNames } = await preview();
  const places = problems.map(({ sheet, row }) => `${sheet} ${row}`);
  expect(places.sort()).toEqual(['bounds.csv 2', 'bounds.csv 3', 'rates.csv 2', 'rates.csv 4']);
  expect(unknownNames).toMatchObject([
    { name: 'Radoi', similarTo: 'Radio', canBeAdded: true, cellCount: 3 },
    { name: 'Suoth', similarTo: 'South', canBeAdded: false, cells: [{ sheet: 'bounds.csv', row: 2 }] },
  ]);
  const corrections = [
    { dimension: 'medium', from: 'Radoi', to: 'Radio' },
    { dimension: 'segment', from: 'Suoth', to: 'South' },
  ];
  await apply({ mapping: { corrections } });
  expect((await rows('RATES')).slice(3).map(({ medium }) => medium)).toEqual(['Radio', 'Radio', 'Radio']);
});

test('a new month, or a name that merely sounds alike, is not taken for a misspelling', async () => {
  const { preview, admin, firmId } = await importing({
    'rates.csv': `period,${RATES}May 2027,Mouth,Radio Online,A,1,1\nWeek of 3 Jun,North,Radio,A,1,1`,
  });
  for (const name of ['Mar 2027', 'Week of 4 Jan'])
    await admin.call(`mutation { createPeriod(firmId: "${firmId}", name: "${name}") { id } }`);
  expect((await preview()).newNames.map(({ similarTo }) => similarTo)).toEqual([null, null, null, null]);
});

test('several sheets feed one table, each with its own columns and its own subject', async () => {
  const sheets = ['Press.csv', 'Radio.csv'].map((sheet) => ({ sheet, table: 'rates', sheetNameAs: 'medium' }));
  const { preview } = await importing(
    {
      'Press.csv': 'segment,vehicle,audience,unit_rate\nNorth,The Post,,160',
      'Radio.csv': 'segment,vehicle,unit_rate\nSouth,Coast FM,40\nNorth,Drive FM,60',
    },
    { mapping: { sheets } },
  );
  const { changes, tables, absentCount } = await preview();
  expect(changes.map(({ sheet, row, after }) => [sheet, row, after.audience, after.unit_rate])).toEqual([
    ['Press.csv', 2, undefined, 160],
    ['Radio.csv', 3, 900, 60],
  ]);
  expect([tables, absentCount]).toEqual([[{ table: 'RATES', blanked: 1, overwritten: 2 }], 0]);
  expect(await preview({ mapping: { sheets: [{ sheet: 'Press.csv', table: null }, sheets[1]] } })).toMatchObject({
    absentCount: 0,
  });
});

test("amounts in another currency than the firm's wait for a rate", async () => {
  const { preview, apply, rows } = await importing({ 'rates.csv': `${RATES}North,Radio,Drive FM,900,$60` });
  expect((await preview()).problems).toMatchObject([{ row: 2, question: { kind: 'CURRENCY' } }]);
  await apply({ mapping: { exchangeRates: { $: 0.9 } } });
  expect((await rows('RATES'))[0].unit_rate).toBe(54);
});

test("a team changes only its own rows, and its file removes nobody else's", async () => {
  const files = { 'rates.csv': `${RATES}North,Radio,Drive FM,900,1\nSouth,Radio,Coast FM,700,2` };
  const { preview, apply, rows } = await importing(files, { mode: 'REPLACE' }, { items: ['North', 'Radio'] });
  expect(await preview()).toMatchObject({ outOfScopeCount: 1, problems: [{ sheet: 'rates.csv', row: 3 }] });
  await expect(apply()).rejects.toMatchObject({ code: 'FORBIDDEN' });
  await apply({ skipOutOfScope: true });
  expect((await rows('RATES')).map(({ unit_rate }) => unit_rate)).toEqual([1, 40, 150]);
});

test("a team cannot add to the firm's names", async () => {
  const { apply } = await importing(
    { 'rates.csv': `${RATES}East,Radio,A,1,1` },
    { addNames: true },
    { items: ['Radio'] },
  );
  await expect(apply()).rejects.toThrow(/ask an admin/);
});

test('only an edit to one of its own rows overtakes a preview', async () => {
  const { apply, admin, scenarioId, rows } = await importing({ 'budgets.csv': 'period,budget\nQ1,1500' });
  const seen = await edit(admin, scenarioId, budget('Q1', 1100));
  await edit(admin, scenarioId, budget('Q2', 2200));
  await expect(apply({}, seen - 1)).rejects.toMatchObject({ code: 'CONFLICT' });
  await apply({}, seen);
  expect((await rows('BUDGETS')).map((row) => row.budget)).toEqual([1500, 2200]);
});

test('limits with the same keys are stored as the tightest', async () => {
  const { apply, rows } = await importing(
    { 'bounds.csv': 'medium,min,max\nRadio,1,5\nradio,2,9' },
    { mode: 'REPLACE' },
  );
  await apply();
  expect(await rows('BOUNDS')).toEqual([{ medium: 'Radio', min: 2, max: 5 }]);
});

test("a vendor's mapping is saved for the firm, and reads the next card", async () => {
  const { planner, admin, firmId, preview, apply, rows } = await importing({
    'Preise.csv': 'Liste\n\nSender;Hörer;1. Quartal\nWelle;12.500;99,50',
  });
  expect((await preview()).problems).toMatchObject([{ question: { kind: 'TABLE' } }]);
  const columns = [
    { header: 'Sender', column: 'vehicle' },
    { header: 'Hörer', column: 'audience' },
    { header: '1. Quartal', column: 'unit_rate', period: 'Q1' },
  ];
  const save =
    'mutation ($firmId: ID!, $mapping: Mapping!) { saveImportMapping(firmId: $firmId, name: "Welle", mapping: $mapping) { id } }';
  expect(await planner.refused(save, { firmId, mapping: { sheets: 1 } })).toMatchObject({ code: 'BAD_USER_INPUT' });
  const { id } = await planner.call(save, {
    firmId,
    mapping: { sheets: [{ sheet: 'Last year.csv', table: 'rates', columns, fixed: { medium: 'Radio' } }] },
  });

  const [{ importMappings }] = await admin.call('{ firms { importMappings { mapping } } }');
  await apply({ ...importMappings[0], mode: 'REPLACE' });
  expect((await rows('RATES')).map(({ vehicle }) => vehicle)).toEqual(['The Post', 'Welle']);
  expect((await rows('RATES')).at(-1)).toEqual({
    period: 'Q1',
    medium: 'Radio',
    vehicle: 'Welle',
    audience: 12500,
    unit_rate: 99.5,
  });
  await planner.call(`mutation { deleteImportMapping(id: "${id}") { id } }`);
  expect(await db.importMapping.count({ where: { firmId } })).toBe(0);
});

test('an import reports its progress', async () => {
  const { apply, client, input } = await importing({ 'bounds.csv': 'max\n3' });
  const events = client.subscribe(
    `subscription { importProgress(uploadId: "${input.uploadId}") { fraction message } }`,
  );
  expect((await events.next()).value.data.importProgress).toBeNull();
  await apply();
  expect((await events.next()).value.data.importProgress.fraction).toBeGreaterThan(0);
});

test("an upload is its uploader's alone, and goes only to its own firm", async () => {
  const { admin, client, input } = await importing({ 'bounds.csv': 'max\n3' });
  expect(await admin.refused(PREVIEW, { input })).toMatchObject({ code: 'NOT_FOUND' });
  const { scenarioId } = await newPlanningFirm();
  expect(await client.refused(APPLY, { input: { ...input, scenarioId } })).toMatchObject({ code: 'NOT_FOUND' });
});

test('a file past a limit, or a request without a file, is refused', async () => {
  const { preview, client, firmId } = await importing({ 'bounds.csv': '\n'.repeat(3_000_001) });
  await expect(preview()).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('3,000,000 rows'),
  });
  const response = await client.request(`/files/firms/${firmId}/uploads`, { method: 'POST', body: 'max\n3' });
  expect([response.status, (await response.json()).errors[0].message]).toEqual([
    400,
    expect.stringContaining('multipart'),
  ]);
});
