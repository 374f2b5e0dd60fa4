import { readFileSync } from 'node:fs';
import { readOrigin, readScenario, scenarioWorkbook } from '@reachplan/files';
import { expect, test } from 'vitest';
import { workbook } from '../../packages/files/test/support';
import { allowErrors, describeInBrowser, expectAccessible, expectText, loaded, open, tableRows } from './support';
import { budget, click, edit, newPlanningFirm, newScenario, revisionOf, rowsOf } from './support/editing';

const card = (name) => ({
  name: `${name}.xlsx`,
  bytes: readFileSync(new URL(`../../packages/files/test/inputs/${name}.xlsx`, import.meta.url)),
});

async function importer() {
  const firm = await newPlanningFirm();
  const id = await newScenario(firm);
  const page = await open(firm.planner, `/scenario/import?id=${id}`);
  const choose = ({ name, bytes }) =>
    page
      .getByLabel('Files', { exact: true })
      .setInputFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(bytes) });
  return {
    ...firm,
    id,
    page,
    choose,
    /** The rates that imports have added. */
    added: async () => (await rowsOf(firm.admin, id, 'RATES')).slice(4),
    async mapAsRates(file, sheet, medium = 'Radio') {
      await choose(file);
      await page.getByLabel(`Table in ${sheet}`).selectOption('rates');
      await page.getByLabel('Medium', { exact: true }).fill(medium);
      await click(page, 'Use these columns');
      await page.getByRole('region', { name: 'What would change' }).waitFor();
    },
    async importWithNames() {
      await page.getByLabel('Add the new names').check();
      await click(page, 'Import');
      await page.getByText(/^Imported .* as revision/).waitFor();
    },
    async saveLayout() {
      await click(page, 'Save this layout');
      await click(page, 'Save');
      await page.getByText('The layout is saved').waitFor();
    },
  };
}

describeInBrowser('importing untidy files', () => {
  test('totals, headings, blank names and dollars are each shown and settled without leaving the page', async () => {
    const { page, mapAsRates, importWithNames, added } = await importer();
    const addedCount = () => expect.poll(async () => (await tableRows(page, 'Changes to each table'))[0].at(-1));

    await mapAsRates(card('q3tot'), 'Q3 2027');
    const total = page.getByLabel('Row 11 of Q3 2027 is');
    expect(await total.inputValue()).toBe('total');
    await addedCount().toBe('13');
    await expectAccessible(page);
    await total.selectOption('data');
    await addedCount().toBe('16');
    await click(page, 'Take back my last answer');
    await addedCount().toBe('13');
    await click(page, 'Choose another file');

    await mapAsRates(card('bands'), 'Card');
    expect(await page.getByLabel('Row 4 of Card is').inputValue()).toBe('heading');
    await addedCount().toBe('6');
    await click(page, 'Choose another file');

    await mapAsRates(card('blankdown'), 'Card');
    await click(page, 'Fill each blank with the name above');
    await importWithNames();
    expect([...new Set((await added()).map(({ vehicle }) => vehicle))]).toEqual(['A FM', 'C AM']);

    await mapAsRates(card('usd'), 'Q1 2027');
    await page.getByLabel('GBP for one $').fill('0.75');
    await click(page, 'Convert');
    await importWithNames();
    expect((await added())[8]).toMatchObject({ vehicle: 'Sun FM', audience: 120_500, unit_rate: 9 });
  });

  test('a saved layout keeps its thousands for new months, and asks which year a bare month is', async () => {
    const { page, choose, mapAsRates, saveLayout, importWithNames, added } = await importer();
    await mapAsRates(card('metro-q1'), 'Rates Q1');
    await saveLayout();
    await importWithNames();
    await choose(card('metro-q2'));
    await click(page, 'Use this layout');
    await importWithNames();
    const prime = (await added()).filter(({ vehicle }) => vehicle === 'Metro 1');
    expect(prime.map(({ audience }) => audience / 1000)).toEqual([500, 510, 520, 500, 510, 520]);

    const yearly = (name, price) => ({ name, bytes: `Title,Readers,Jan\nHerald,70,${price}` });
    await mapAsRates(yearly('this.csv', 5), 'this.csv', 'Press');
    await saveLayout();
    await click(page, 'Import');
    await choose(yearly('next.csv', 6));
    await click(page, 'Use this layout');
    await page.getByRole('region', { name: 'Which do you mean?' }).waitFor();
    await loaded(page);
    expect(await page.getByRole('button', { name: 'Import', exact: true }).isDisabled()).toBe(true);
    await click(page, 'It is Jan 2028');
    await importWithNames();
    expect((await added()).slice(12)).toMatchObject([
      { period: 'Jan 2027', unit_rate: 5 },
      { period: 'Jan 2028', unit_rate: 6 },
    ]);
  });

  test('a row far down a long sheet can be shown and marked', async () => {
    const { page, choose } = await importer();
    const rows = Array.from({ length: 300 }, (_, at) => (at === 200 ? 'Bundle,ask us,5' : `Station ${at},10,5`));
    await choose({ name: 'rates.csv', bytes: ['vehicle,audience,unit_rate', ...rows].join('\n') });
    await click(page, 'Show');
    await page.getByLabel('Row 202 of rates.csv is').selectOption('note');
    await page.getByText('It goes in whole').waitFor();
    expect((await tableRows(page, 'Changes to each table'))[0].at(-1)).toBe('299');
  });

  test('a sheet for each medium is mapped once', async () => {
    const { page, mapAsRates, importWithNames, added } = await importer();
    const sheet = (name) => [
      ['Station', 'Listeners', 'Rate'],
      [null, "'000", 'GBP'],
      [name, 12, 30],
    ];
    await mapAsRates(workbook({ Radio: sheet('Wave'), Cinema: sheet('Odeon') }, { name: 'card.xlsx' }), 'Radio');
    await click(page, 'Read it the same way');
    await importWithNames();
    expect(await added()).toEqual([
      { medium: 'Radio', vehicle: 'Wave', audience: 12_000, unit_rate: 30 },
      { medium: 'Cinema', vehicle: 'Odeon', audience: 12_000, unit_rate: 30 },
    ]);
  });

  test("an edited export opens on what it overwrites, keeps a colleague's change, and survives a lost reply", async () => {
    const { page, choose, admin, id } = await importer();
    const bytes = await (await page.request.get(`/files/scenarios/${id}/scenario.xlsx`)).body();
    const { tables } = await readScenario({ name: 'Base.xlsx', bytes });
    await edit(admin, id, [budget('T1', 1111), budget('T2', 2111)]);
    tables.budgets.rows[1].budget = 2500;
    tables.bounds.rows[0] = { min: 1 };
    tables.rates.rows[0].unit_rate = 60;
    for (const row of tables.rates.rows.slice(0, 3)) row.medium = 'Radoi';
    await choose({
      name: 'Base.xlsx',
      bytes: await scenarioWorkbook(tables, { title: '', origin: await readOrigin(bytes) }),
    });

    await expectText(page.getByRole('table', { name: 'Names that the firm does not have' })).toContain('rows 2, 3, 4');
    await click(page, 'Correct 3 cells as suggested');
    await expect
      .poll(async () => (await tableRows(page, 'Blanked and overwritten values')).map((row) => row.slice(3)))
      .toEqual([
        ['6', 'Blank'],
        ['50', '60'],
      ]);
    await expectText(page.getByRole('region', { name: '1 change since the export will stay' })).toContain('1,111');
    await page.getByText('Choose a value for each conflict first.').waitFor();
    await page.getByLabel('In the file').check();
    await expectAccessible(page);

    allowErrors(page, /ERR_FAILED/);
    await page.route('/graphql', async (route) => {
      if (!route.request().postData().includes('mutation ApplyImport')) return route.fallback();
      await route.fetch();
      await route.abort();
    });
    await click(page, 'Import');
    await page.getByText('Imported Base.xlsx as revision 4').waitFor();
    expect((await rowsOf(admin, id, 'BUDGETS')).map((row) => row.budget)).toEqual([1111, 2500]);
    expect(await revisionOf(admin, id)).toBe(4);
  });
});
