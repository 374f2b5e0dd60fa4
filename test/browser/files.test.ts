import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readScenario, scenarioWorkbook } from '@reachplan/files';
import { expect, test } from 'vitest';
import { apiAs, describeInBrowser, expectAccessible, expectText, open, PHONE, tableRows } from './support';

const vendorCard = (price) =>
  `Hörfunk Nord\n${'\n'.repeat(10)}Sender;Hörer (Tsd.);T1;T2;Code\nWelle 1;120;1.250;${price};a\nWelle 2;80;-;700;b\n`;

const choose = (page, name, content) =>
  page
    .getByLabel('Files', { exact: true })
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });

async function downloaded(page, item) {
  await page.getByRole('button', { name: 'Download', exact: true }).click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: item }).click(),
  ]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

async function copyOfCaseStudy() {
  const api = await apiAs('planner');
  const [{ id }] = (await api('{ firms { scenarios { id } } }')).firms[0].scenarios;
  const { copyScenario } = await api(
    `mutation { copyScenario(scenarioId: "${id}", name: "Imports ${randomUUID().slice(0, 8)}") { id } }`,
  );
  const rates = async () =>
    (await api(`{ scenario(id: "${copyScenario.id}") { rows(table: RATES) { rows } } }`)).scenario.rows.rows;
  return { id: copyScenario.id, rates };
}

describeInBrowser('spreadsheets in and out', () => {
  test("a vendor's card is mapped once, asked about, imported, undone, and recognised next time", async () => {
    const { id, rates } = await copyOfCaseStudy();
    const before = await rates();
    const page = await open('planner', `/scenario/import?id=${id}`);
    await expectAccessible(page);
    await choose(page, 'Preise.csv', vendorCard(1300));
    await page.getByLabel('Table in Preise.csv').selectOption('rates');
    await page.getByLabel('Scale of Hörer (Tsd.)').selectOption('In thousands');
    expect(await page.getByLabel('Row 12 of Preise.csv is').inputValue()).toBe('header');
    await page.getByLabel('Code means').selectOption('Ignore this column');
    await page.getByLabel('Medium', { exact: true }).fill('Radio');
    await page.getByLabel('Segment', { exact: true }).fill('S1');
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Use these columns' }).click();
    await page.getByRole('button', { name: '1250 (decimal comma)' }).click();

    await page.getByText('as one revision that you can undo').waitFor();
    expect(await tableRows(page, 'Changes to each table')).toEqual([['Rate card', '0', '0', '0', '0', '3']]);
    expect((await tableRows(page, 'Changes to Rate card'))[0].join(' ')).toMatch(/T1 S1 Radio Welle 1 120,000 .?1,250/);
    await page.getByRole('button', { name: 'Save this layout' }).click();
    await page.getByRole('button', { name: 'Save', exact: true }).click();
    await page.getByText('The layout is saved').waitFor();
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Import', exact: true }).click();
    await page.getByText('Imported Preise.csv as revision 2').waitFor();
    expect(
      (await rates()).slice(before.length).map(({ period, audience, unit_rate }) => [period, audience, unit_rate]),
    ).toEqual([
      ['T1', 120000, 1250],
      ['T2', 120000, 1300],
      ['T2', 80000, 700],
    ]);
    await page.getByRole('button', { name: 'Undo' }).click();
    await page.getByText('The import is undone').waitFor();
    expect(await rates()).toEqual(before);

    await page.setViewportSize(PHONE.viewport);
    await choose(page, 'Preise neu.csv', vendorCard('viel'));
    await page.getByRole('button', { name: 'Use this layout' }).click();
    await expectText(page.getByRole('region', { name: '1 problem to put right first' })).toMatch(/"viel"[^]*row 13/);
    expect(await page.getByRole('button', { name: 'Import', exact: true }).isDisabled()).toBe(true);
    await expectAccessible(page);
  });

  test('a downloaded workbook imports as no change', async () => {
    const page = await open('planner', `/scenario/import?id=${(await copyOfCaseStudy()).id}`);
    const { name, bytes } = await downloaded(page, 'Excel workbook');
    await choose(page, name, bytes);
    await page.getByText('The file changes nothing.').waitFor();
    await expectText(page.getByRole('region', { name: 'What would change' })).toMatch(
      /3,\d{3} rows are already the same/,
    );
  });

  test('a workbook sets up an empty firm, whose plan then downloads as buy sheets', async () => {
    const api = await apiAs('admin');
    const { createFirm } = await api('mutation { createFirm(name: "Lakeside Lots", currency: "USD") { id } }');
    const page = await open('admin', '/import');
    await page.getByRole('combobox', { name: 'Firm' }).selectOption(createFirm.id);
    await page.goto('/import');

    const { tables } = await readScenario(fileURLToPath(new URL('../../examples/relax-and-enjoy', import.meta.url)));
    await choose(page, 'Launch.xlsx', await scenarioWorkbook(tables, { title: 'Launch' }));
    await expectText(page.getByRole('region', { name: 'Names that the firm does not have' })).toMatch(
      /Television[^]*Newspaper[^]*Radio/,
    );
    await page.getByLabel('Name of the new planning cycle').fill('Spring');
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Create the scenario' }).click();
    await page.getByRole('heading', { name: 'Launch', level: 1 }).waitFor();

    const scenarioId = new URL(page.url()).searchParams.get('id');
    const { solveScenario } = await api(`mutation { solveScenario(scenarioId: "${scenarioId}") { id } }`);
    const planOf = async () => (await api(`{ job(id: "${solveScenario.id}") { plan { id totalReach } } }`)).job.plan;
    await expect.poll(planOf, { timeout: 60_000 }).not.toBeNull();
    expect((await planOf()).totalReach).toBeCloseTo(2370);
    await page.goto(`/plan?id=${(await planOf()).id}`);
    const { sheets } = await readScenario(await downloaded(page, 'Excel workbook with buy sheets'));
    expect(sheets.map((sheet) => sheet.name)).toContain('Buy Television');

    await page.getByRole('button', { name: 'Download', exact: true }).click();
    await page.getByRole('menuitem', { name: 'Model for another solver' }).click();
    const [model] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('dialog').getByRole('button', { name: 'Download', exact: true }).click(),
    ]);
    expect(model.suggestedFilename()).toBe('Launch - Plan 1 model.zip');
    expect(readFileSync(await model.path()).includes('model.key.csv')).toBe(true);
  });
});
