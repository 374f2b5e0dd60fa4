// Files that came from the product, and what can happen after an import.
import { readOrigin, readScenario, scenarioWorkbook, scenarioZip, zipFiles } from '@reachplan/files';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { APPLY, download, PREVIEW, upload } from './support/files.js';
import { budget, db, edit, newMember, newPlanningFirm, rowsOf } from './support/firm.js';

const RESOLVE = `mutation ($input: ImportInput!, $baseRevision: Int, $resolutions: [ResolutionInput!]) {
  applyImport(input: $input, baseRevision: $baseRevision, resolutions: $resolutions) { revision } }`;
const rate = (vehicle, values) => ({ table: 'RATES', key: { segment: 'North', medium: 'Radio', vehicle }, values });

async function newImporter() {
  const firm = await newPlanningFirm();
  const { admin, planner, firmId, scenarioId } = firm;
  return {
    ...firm,
    rows: (table) => rowsOf(admin, scenarioId, table),
    budgets: async () => (await rowsOf(admin, scenarioId, 'BUDGETS')).map((row) => row.budget),
    /** Downloads a file, and gives a function that edits its tables as a user would. */
    async take(path) {
      const name = path.split('/').at(-1).split('?')[0];
      const bytes = await download(planner, path);
      const [{ tables }, origin] = [await readScenario({ name, bytes }, { partial: true }), await readOrigin(bytes)];
      return async (change) => {
        change(tables);
        return { [name]: await (name.endsWith('zip') ? scenarioZip : scenarioWorkbook)(tables, { title: '', origin }) };
      };
    },
    async send(files, options = {}, client = planner) {
      const input = { uploadId: await upload(client, firmId, files), scenarioId, ...options };
      return {
        input,
        preview: (more = {}) => client.call(PREVIEW, { input: { ...input, ...more } }),
        apply: (more = {}) => client.call(APPLY, { input: { ...input, ...more } }),
      };
    },
  };
}

describe('an export', () => {
  test.each(['xlsx', 'zip'])("in %s brings in the user's changes, and keeps a colleague's", async (format) => {
    const { take, send, admin, scenarioId, budgets, rows } = await newImporter();
    const edited = await take(`/scenarios/${scenarioId}/scenario.${format}`);
    const coast = { table: 'RATES', key: { segment: 'South', medium: 'Radio', vehicle: 'Coast FM' }, remove: true };
    await edit(admin, scenarioId, budget('Q1', 1111), rate('Drive FM', { audience: 950 }), coast);
    await edit(admin, scenarioId, rate('New FM', { audience: 1, unit_rate: 1 }));
    const files = await edited((tables) => {
      tables.budgets.rows[1].budget = 2222;
      tables.rates.rows[0].unit_rate = 55;
      tables.rates.rows.pop();
    });
    const { preview, apply } = await send(files, { mode: 'REPLACE' });
    expect(await preview()).toMatchObject({ exportedRevision: 2, conflicts: [], keptChangeCount: 4, absentCount: 1 });
    await apply();
    expect(await budgets()).toEqual([1111, 2222]);
    expect(await rows('RATES')).toMatchObject([
      { vehicle: 'Drive FM', audience: 950, unit_rate: 55 },
      { vehicle: 'New FM' },
    ]);
  });

  test('does not go in until each conflict is settled, on the value that was shown', async () => {
    const { take, send, admin, planner, scenarioId, budgets } = await newImporter();
    const edited = await take(`/scenarios/${scenarioId}/scenario.xlsx`);
    await edit(admin, scenarioId, budget('Q1', 1111), budget('Q2', 2111));
    const { input, preview, apply } = await send(
      await edited(({ budgets }) => budgets.rows.forEach((row) => (row.budget += 500))),
    );
    const { conflicts, baseRevision, changes } = await preview();
    expect(changes).toEqual([]);
    expect(conflicts).toMatchObject([
      { column: 'budget', base: 1000, theirs: 1111, yours: 1500 },
      { column: 'budget', base: 2000, theirs: 2111, yours: 2500 },
    ]);
    await expect(apply()).rejects.toMatchObject({ code: 'CONFLICT' });

    const resolutions = conflicts.map(({ rowId, column }, at) => ({ rowId, column, keep: at ? 'THEIRS' : 'YOURS' }));
    const later = await edit(admin, scenarioId, budget('Q1', 1112));
    expect(await planner.refused(RESOLVE, { input, baseRevision, resolutions })).toMatchObject({ code: 'CONFLICT' });
    await planner.call(RESOLVE, { input, baseRevision: later, resolutions });
    expect(await budgets()).toEqual([1500, 2111]);
  });

  test('undoes later changes only on request, and is an ordinary file to another scenario', async () => {
    const { take, send, admin, scenarioId, budgets } = await newImporter();
    const edited = await take(`/scenarios/${scenarioId}/scenario.zip`);
    await edit(admin, scenarioId, budget('Q1', 1111));
    const copy = await admin.call(
      `mutation { copyScenario(scenarioId: "${scenarioId}", name: "B", shared: true) { id } }`,
    );
    const { preview, apply } = await send(await edited(() => {}));
    expect(await preview()).toMatchObject({ changes: [], keptChanges: [{ after: { budget: 1111 } }] });
    expect(await preview({ scenarioId: copy.id })).toMatchObject({
      exportedRevision: null,
      tables: [{ table: 'BUDGETS', overwritten: 1, blanked: 0 }],
    });
    await apply({ overwriteLaterChanges: true });
    expect(await budgets()).toEqual([1000, 2000]);
  });

  test('is not stopped by what others changed outside the team, or by a period closed since', async () => {
    const { take, send, admin, firmId, scenarioId, rows } = await newImporter();
    const edited = await take(`/scenarios/${scenarioId}/scenario.xlsx`);
    await edit(admin, scenarioId, budget('Q1', 1111));
    await admin.call(`mutation { closePeriod(scenarioId: "${scenarioId}", period: "Q1") { id } }`);
    const files = await edited(({ rates }) => (rates.rows[0].unit_rate = 55));
    await (await send(files, {}, await newMember(firmId, 'PLANNER', { items: ['Radio'] }))).apply();
    expect((await rows('RATES'))[0].unit_rate).toBe(55);
    expect((await rows('PERIODS'))[0].closed).toBe(true);
  });

  test('is known without its properties, without its sheet of help, unzipped, and zipped again', async () => {
    const { planner, scenarioId, send } = await newImporter();
    const get = (format) => download(planner, `/scenarios/${scenarioId}/scenario.${format}`);
    const workbook = await get('xlsx');
    const { 'docProps/core.xml': properties, ...rest } = unzipSync(workbook);
    const texts = strFromU8(rest['xl/sharedStrings.xml']).replace('Exported by', '');
    for (const files of [
      { 'a.xlsx': await zipFiles(rest) },
      { 'a.xlsx': await zipFiles({ ...rest, 'docProps/core.xml': properties, 'xl/sharedStrings.xml': texts }) },
      { 'a.zip': await zipFiles({ 'a.xlsx': workbook }) },
      unzipSync(await get('zip')),
    ]) {
      expect(await (await send(files)).preview()).toMatchObject({ exportedRevision: 2, problems: [], warnings: [] });
    }
  });

  test('is known when a program has saved its texts in the sheet itself', async () => {
    const stamp = 'Exported by Reachplan from scenario abc at revision 7.';
    const bytes = await zipFiles({ 'xl/worksheets/sheet1.xml': `<c t="inlineStr"><is><t>${stamp}</t></is></c>` });
    expect(await readOrigin(bytes)).toEqual({ kind: 'export', scenarioId: 'abc', revision: 7 });
  });

  test('does not take another kind of line break for a change', async () => {
    const { send, admin, planner, scenarioId } = await newImporter();
    await edit(admin, scenarioId, rate('Drive FM', { note: 'one\r\ntwo\nthree' }));
    const zip = await download(planner, `/scenarios/${scenarioId}/scenario.zip`);
    const saved = strFromU8(unzipSync(zip)['rates.csv']).replace(/\r?\n/g, '\r\n');
    for (const files of [{ 'Base.zip': zip }, { 'Base - rates.csv': saved }])
      expect(await (await send(files)).preview()).toMatchObject({ changes: [], problems: [], warnings: [] });
  });
});

describe('the template', () => {
  async function withClosedQuarter() {
    const importer = await newImporter();
    const { admin, scenarioId, firmId } = importer;
    await edit(
      admin,
      scenarioId,
      { table: 'PERIODS', key: { period: 'Q1' }, values: { start: '2027-01-01', closed: true } },
      { table: 'BUDGETS', key: { period: 'Q2' }, values: { min_budget: 5 } },
      { table: 'PRODUCTS', key: { product: 'Home' }, remove: true },
    );
    return { ...importer, edited: await importer.take(`/firms/${firmId}/template.xlsx`) };
  }

  test.each(['MERGE', 'REPLACE'])('changes only what was typed into it, in the mode %s', async (mode) => {
    const { edited, send } = await withClosedQuarter();
    const files = await edited(({ budgets, periods }) => {
      budgets.rows[1].budget = 2500;
      periods.rows[0].end = '2027-03-31';
    });
    const { changes, problems, keptBlankCount } = await (await send(files, { mode })).preview();
    expect([problems, keptBlankCount]).toEqual([[], 4]);
    expect(changes.map(({ after }) => after)).toEqual([
      { period: 'Q2', budget: 2500, min_budget: 5 },
      { period: 'Q1', start: '2027-01-01', end: '2027-03-31', closed: true },
    ]);
  });

  test('blanks nothing as CSV either, unless asked to, and then says that a period would reopen', async () => {
    const { send } = await withClosedQuarter();
    const { preview } = await send({ 'periods.csv': 'period,start,end,closed\nQ1,,,\nQ2,,,' });
    expect(await preview()).toMatchObject({ changes: [], keptBlankCount: 2 });
    expect(await preview({ clearBlanks: true })).toMatchObject({
      tables: [{ blanked: 2 }],
      warnings: [{ row: 2, message: 'Q1 is closed, and the file would reopen it.' }],
    });
  });
});

test('an import whose reply was lost can be asked after, by its uploader alone', async () => {
  const { send, planner, admin, scenarioId } = await newImporter();
  const outcome = (client, { input }) =>
    client.call(`{ appliedImport(uploadId: "${input.uploadId}") { scenarioId revision } }`);
  const [first, same] = [await send({ 'bounds.csv': 'max\n3' }), await send({ 'bounds.csv': 'max\n3' })];
  expect(await outcome(planner, first)).toBeNull();
  await first.apply();
  await same.apply();
  expect(await outcome(planner, first)).toEqual({ scenarioId, revision: 3 });
  expect(await outcome(planner, same)).toEqual({ scenarioId, revision: null });
  expect(await outcome(admin, first)).toBeNull();
  await expect(first.apply()).rejects.toThrow('That file has already been imported, as revision 3.');
});

test('undoing an import removes the names that nothing else uses, and undoing that brings them back', async () => {
  const { send, admin, planner, firmId, cycleId, scenarioId, rows } = await newImporter();
  const undo = (revision) =>
    planner.call(`mutation { undoRevision(scenarioId: "${scenarioId}", revision: ${revision}) { revision } }`);
  const names = async () =>
    (await db.catalogueItem.findMany({ where: { firmId, deletedAt: null }, orderBy: { id: 'asc' } }))
      .slice(8)
      .map(({ name }) => name);
  const card = 'period,segment,medium,vehicle,audience,unit_rate\nQ3,East,Cinema,A,1,1\nQ3,West,Radio,B,1,1';
  await (await send({ 'rates.csv': card }, { addNames: true })).apply();
  const other = await admin.call(`mutation { createScenario(cycleId: "${cycleId}", name: "Other") { id } }`);
  await edit(admin, other.id, { table: 'PERIODS', key: { period: 'Q3' }, remove: true });
  await edit(admin, other.id, { table: 'BOUNDS', key: { segment: 'East' }, values: { max: 1 } });
  await newMember(firmId, 'PLANNER', { items: ['Cinema'] });

  for (const revision of [3, 5]) {
    await undo(revision);
    expect(await names()).toEqual(['East', 'Cinema']);
    expect(await db.cyclePeriod.count({ where: { cycleId } })).toBe(2);
    await undo(revision + 1);
    expect(await names()).toEqual(['East', 'West', 'Q3', 'Cinema']);
    expect(await rows('RATES')).toHaveLength(5);
  }
});
