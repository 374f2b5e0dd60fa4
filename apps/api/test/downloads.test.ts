import { readScenario } from '@reachplan/files';
import { strFromU8, unzipSync } from 'fflate';
import { beforeAll, expect, test } from 'vitest';
import { APPLY, download, PREVIEW, upload } from './support/files.js';
import { edit, newPlanningFirm, solve } from './support/firm.js';

let firm;
let solved;
const solvedPlan = async () => (await (solved ??= solve(firm.admin, firm.scenarioId))).plan;

beforeAll(async () => {
  firm = await newPlanningFirm();
  const { admin, scenarioId, ids } = firm;
  await admin.call(`mutation { renameProduct(id: "${ids.Motor}", name: "=SUM(A1)") { id } }`);
  await admin.call(
    `mutation { renameMedium(id: "${ids.Press}", name: "Press/print: 'the [best]' of every kind") { id } }`,
  );
  const rate = (vehicle, values) => ({ table: 'RATES', key: { segment: 'North', medium: 'Radio', vehicle }, values });
  await edit(
    admin,
    scenarioId,
    rate('@home', { audience: 5000, unit_rate: 1.125, note: 'two\nlines' }),
    rate('Total', { audience: 1 / 3, unit_rate: 1250 }),
    { table: 'BOUNDS', key: { vehicle: 'Total' }, values: { max: 6 } },
    { table: 'PERIODS', key: { period: 'Q1' }, values: { start: '2027-04-03', closed: false } },
    { table: 'SETTINGS', key: { key: 'gap' }, values: { value: 0.001 } },
    { table: 'SETTINGS', key: { key: 'roll_unspent' }, values: { value: true } },
  );
});

test.each(['scenario.xlsx', 'scenario.zip', 'tables/rates.csv', 'tables/bounds.csv'])(
  'exporting %s and importing it changes nothing',
  async (path) => {
    const { planner, viewer, firmId, scenarioId } = firm;
    const files = { [path.replace('tables/', '')]: await download(viewer, `/scenarios/${scenarioId}/${path}`) };
    const input = { uploadId: await upload(planner, firmId, files), scenarioId, mode: 'REPLACE' };
    const preview = await planner.call(PREVIEW, { input });
    expect(preview).toMatchObject({ counts: [], problems: [], warnings: [], openProblems: [], newNames: [] });
    expect(preview.unchangedCount).toBeGreaterThan(1);
    expect((await planner.call(APPLY, { input })).revision).toBe(preview.baseRevision);
  },
);

test('an earlier revision can be downloaded', async () => {
  const path = `/scenarios/${firm.scenarioId}/tables/rates.csv`;
  expect(String(await download(firm.viewer, path))).toContain("'@home");
  expect(String(await download(firm.viewer, `${path}?revision=2`))).not.toContain('@home');
  expect((await firm.viewer.request(`/files${path}?revision=x`)).status).toBe(400);
});

test("the template has the firm's names", async () => {
  const bytes = await download(firm.viewer, `/firms/${firm.firmId}/template.xlsx?cycleId=${firm.cycleId}`);
  const { tables } = await readScenario({ name: 'template.xlsx', bytes });
  expect(tables.products.rows).toEqual([{ product: '=SUM(A1)' }, { product: 'Home' }]);
  expect(tables.budgets.rows).toEqual([{ period: 'Q1' }, { period: 'Q2' }]);
});

test('a plan is the same as JSON, as CSV and as a workbook', async () => {
  const plan = await solvedPlan();
  const get = (format) => download(firm.viewer, `/plans/${plan.id}/plan.${format}`);
  const { totalSpend, lines } = JSON.parse(String(await get('json')));
  expect(totalSpend).toBe(plan.totalSpend);
  const csv = String(await get('csv'));
  expect(csv.trim().split('\r\n')).toHaveLength(lines.length + 1);
  expect(csv).toContain("'@home,,'=SUM(A1),");

  const { sheets } = await readScenario({ name: 'plan.xlsx', bytes: await get('xlsx') });
  expect(sheets[0].preview).toContainEqual(['Spend', String(totalSpend)]);
  expect(sheets[0].preview[1][0]).toMatch(/^Test firm · FY27 · .* · Not approv/);
  expect(sheets.map(({ name }) => name)).toContain('Buy Press print the best of eve');
  expect(sheets.find(({ name }) => name === 'Buy Radio').preview.flat()).toEqual(
    expect.arrayContaining(['@home', '=SUM(A1)']),
  );
});

test('downloads are named and titled for their scenario', async () => {
  const [plan, scenario] = [`/plans/${(await solvedPlan()).id}`, `/scenarios/${firm.scenarioId}`];
  const names = [];
  for (const path of [
    `${plan}/plan.xlsx`,
    `${plan}/plan.csv`,
    `${plan}/model.lp.zip`,
    `${scenario}/tables/rates.csv`,
  ]) {
    const { headers } = await firm.viewer.request(`/files${path}`);
    names.push(headers.get('content-disposition').split('"')[1]);
  }
  expect(names).toEqual(['Base - Plan 1.xlsx', 'Base - Plan 1.csv', 'Base - Plan 1 model.zip', 'Base - rates.csv']);
  const { sheets } = await readScenario({ name: 'a.xlsx', bytes: await download(firm.viewer, `${plan}/plan.xlsx`) });
  expect(sheets[0].preview[0][0]).toContain('Base - Plan 1');
});

test("a plan's model comes with its key", async () => {
  const plan = await solvedPlan();
  const files = unzipSync(await download(firm.viewer, `/plans/${plan.id}/model.lp.zip?period=Q2`));
  expect(strFromU8(files['model.lp'])).toMatch(/Minimize/i);
  expect(strFromU8(files['model.key.csv'])).toMatch(/Q2.*Drive FM/);
  expect((await firm.viewer.request(`/files/plans/${plan.id}/model.mps.zip?period=Q9`)).status).toBe(400);
});

test("a scenario's name cannot break out of the header that carries it", async () => {
  const { id } = await firm.admin.call(
    'mutation ($id: ID!, $name: String!) { copyScenario(scenarioId: $id, name: $name) { id } }',
    {
      id: firm.scenarioId,
      name: '../"Été"\r\nX-Other: 水',
    },
  );
  const { headers } = await firm.admin.request(`/files/scenarios/${id}/scenario.zip`);
  expect(headers.get('x-other')).toBeNull();
  expect(decodeURIComponent(headers.get('content-disposition').split("''")[1])).toBe('.. Été X-Other 水.zip');
});
