import { readFile } from 'node:fs/promises';
import { expect, it } from 'vitest';
import { apiAs, describeInBrowser, expectAccessible, expectText, open, PHONE, stat, tableRows } from './support';
import { newMember } from './support/editing';
import { chartData, copyScenario, editScenario, expectNothingCutOff, solveScenario } from './support/planning';

const row = (table, key, values = {}) => ({ table, key, values });

// A point of TV is 10,000 people for 500, and video is cheaper, at 400 for as many. Each week has at most 10 points of
// video, so Launch takes 40 in its four weeks for 16,000, and the last 4,000 of Q1 buy 8 points of TV.
const YEAR = [
  row('BUDGETS', { period: 'Year' }, { budget: 30_000 }),
  row('BUDGETS', { period: 'Q1' }, { budget: 20_000 }),
  row('POPULATIONS', {}, { population: 1_000_000 }),
  row('RATES', { medium: 'TV' }, { basis: 'cpp', unit_rate: 500 }),
  row('RATES', { medium: 'Video' }, { basis: 'cpm', unit_rate: 40 }),
  row('BOUNDS', { medium: 'Video' }, { max: 100 }),
  row(
    'CAMPAIGNS',
    { campaign: 'Launch' },
    { product: 'Tea', last_period: 'Jan', measure: 'grps', target: 60, weight: 9 },
  ),
  row('CAMPAIGNS', { campaign: 'All year' }, { product: 'Tea', target: 1_000_000 }),
  row('SETTINGS', { key: 'gap' }, { value: 0 }),
];

describeInBrowser('a year of weeks', () => {
  it('starts from the template, and shows campaigns, pots and units on every page', async () => {
    const admin = await apiAs('admin');
    const firmId = (await admin('mutation { createFirm(name: "Tea", currency: "GBP") { id } }')).createFirm.id;
    for (const [kind, name] of [
      ['Product', 'Tea'],
      ['Medium', 'TV'],
      ['Medium', 'Video'],
    ])
      await admin(`mutation { create${kind}(firmId: "${firmId}", name: "${name}") { id } }`);
    const planner = await newMember(admin, firmId, 'Planner', {});
    const api = await apiAs(planner);

    const page = await open(planner, '/import');
    await page.getByRole('button', { name: 'Start a year of weeks' }).click();
    await page.getByLabel('First day of the first week').fill('2027-01-04');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('dialog').getByRole('button', { name: 'Download' }).click(),
    ]);
    const file = { name: download.suggestedFilename(), mimeType: '', buffer: await readFile(await download.path()) };
    const [uploaded] = await Promise.all([
      page.waitForResponse(/uploads$/),
      page.getByLabel('Files', { exact: true }).setInputFiles(file),
    ]);
    const { applyImport: scenario } = await api(
      'mutation ($input: ImportInput!) { applyImport(input: $input) { id } }',
      {
        input: {
          uploadId: (await uploaded.json()).id,
          newScenario: { name: 'Base', cycleName: '2027' },
          addNames: true,
        },
      },
    );
    await editScenario(api, scenario.id, YEAR);
    const plan = await solveScenario(api, scenario.id);

    await page.goto(`/plan?id=${plan.id}`);
    expect(await chartData(page, 'Campaigns')).toMatchObject([
      { Campaign: 'Launch', Measure: 'GRPs', Result: expect.closeTo(48), Goal: 60, Spend: 20_000 },
      { Campaign: 'All year', Measure: 'Exposures', Result: expect.closeTo(730_000), Spend: 30_000 },
    ]);
    await page.getByText('Their spends do not add up').waitFor();
    expect((await tableRows(page, 'Pots')).map((cells) => cells.slice(1))).toEqual([
      ['£30,000', '£30,000', '100.0%'],
      ['£20,000', '£20,000', '100.0%'],
    ]);
    await expectAccessible(page);

    await page.getByRole('link', { name: 'Campaigns' }).click();
    await expectText(stat(page, 'Target')).toBe('60');
    expect((await chartData(page, 'GRPs as it builds')).at(-1)['GRPs so far']).toBeCloseTo(48);
    expect(await chartData(page, 'What each medium adds to reach 1+')).toMatchObject([
      { Medium: 'Video', Spend: 16_000, GRPs: expect.closeTo(40) },
      { Medium: 'TV', Spend: 4000, GRPs: expect.closeTo(8) },
    ]);
    await expectAccessible(page);

    await page.goto(`/plan?id=${plan.id}&view=lines&medium=TV`);
    await expectText(page.locator('tfoot')).toContain('8 points');
    await page.goto(`/plan?id=${plan.id}&view=flowchart&measure=insertions`);
    await expectText(page.getByRole('row', { name: /^Video/ }).first()).toMatch(/impressions[^]*650,000$/i);
    await expectText(page.getByRole('treegrid').getByRole('row').last()).toMatch(/^Total[\s–]+$/);

    await page.goto(`/plan/budget?id=${plan.id}&campaign=Launch`);
    await expectText(stat(page, 'Result at +10% budget')).toBe('52');
    await expectAccessible(page);

    const cut = await copyScenario(api, scenario.id, [row('BUDGETS', { period: 'Q1' }, { budget: 16_000 })]);
    await page.goto(`/compare?plans=${plan.id},${(await solveScenario(api, cut.id)).id}`);
    expect((await tableRows(page, 'Results by campaign'))[0]).toEqual(['Launch', 'GRPs', '60', '48', '40−8']);

    await api(`mutation { submitPlan(planId: "${plan.id}") { id } }`);
    await admin(`mutation { approvePlan(planId: "${plan.id}") { id } }`);
    const overview = await open(planner, '/', PHONE);
    expect(await stat(overview, 'Budget').getAttribute('title')).toBe('£30,000');
    expect(Object.keys((await chartData(overview, 'Planned and actual spend'))[0])).not.toContain('Budget');
    await expectAccessible(overview);
    await expectNothingCutOff(overview);
  }, 300_000);
});
