import { yearTables } from '@reachplan/files';
import { expect, it } from 'vitest';
import { describeInBrowser, expectAccessible, expectText, open, tableRows } from './support';
import { chartData, solveScenario, total } from './support/planning';
import { importYear } from './support/year-of-orders';

// Each of 53 weeks buys ten spots with its 1,000, but W02, which pays 200 for a studio.
const TABLES = {
  ...yearTables({ start: '2099-01-01', weeks: 53 }),
  products: { rows: [{ product: 'Tea' }] },
  budgets: { rows: [{ budget: 1000 }] },
  populations: { rows: [{ population: 100_000 }] },
  rates: { rows: [{ medium: 'Radio', vehicle: 'Drive FM', audience: 20_000, unit_rate: 100 }] },
  fixed_costs: { rows: ['W02', 'W53'].map((period) => ({ period, name: 'Studio', amount: 200 })) },
  settings: { rows: [{ key: 'objective', value: 'max_reach' }] },
};

describeInBrowser('week, month or quarter', () => {
  it('is one choice, which drills down, follows the user and is shared by a link', async () => {
    const { api, page, approver, scenarioId } = await importYear(TABLES);
    const plan = await solveScenario(api, scenarioId);
    const tab = (name) => page.getByRole('navigation', { name: 'Plan' }).getByRole('link', { name }).click();
    const showBy = (on = page) => on.getByRole('group', { name: 'Show by' });
    const choose = (name) => showBy().getByRole('button', { name }).click();
    const expectGrain = (name, on = page) => expectText(showBy(on).getByRole('button', { pressed: true })).toBe(name);
    const expectRows = (table, names) =>
      expect.poll(async () => (await tableRows(page, table)).map(([name]) => name), { timeout: 30_000 }).toEqual(names);

    await page.goto(`/plan?id=${plan.id}`);
    await expectGrain('Month');
    await expectText(page.getByRole('region', { name: 'Net reach and frequency' })).toContain('cannot be added up');
    expect(await tableRows(page, 'Net reach and frequency')).toHaveLength(1);
    const goals = page.getByRole('region', { name: 'Reach against goal' });
    await expectText(goals.getByLabel('Period')).not.toContain('W30');
    await goals.getByLabel('Period').selectOption('Feb 2099');
    await expectText(goals).toMatch(/In Feb 2099\..*800k/is);
    await goals.getByLabel('Period').selectOption('All periods');
    await expectAccessible(page);
    await tab('Flowchart');
    await expectGrain('Week');

    await choose('Quarter');
    await tab('Breakdowns');
    await expectRows('Spend and reach by quarter', ['Q1 2099', 'Q2 2099', 'Q3 2099', 'Q4 2099', 'Q1 2100']);
    expect(total(await chartData(page, 'Spend and reach by quarter'), 'Spend')).toBe(53_000);
    await expectGrain('Quarter', await open(approver, page.url()));

    await page.getByRole('link', { name: 'Q1 2099', exact: true }).click();
    await expectRows('Spend and reach by month', ['Jan 2099', 'Feb 2099', 'Mar 2099']);
    await page.getByRole('link', { name: 'Jan 2099', exact: true }).click();
    await expectRows('Spend and reach by week', ['W01', 'W02', 'W03', 'W04']);
    await expectAccessible(page);
    await choose('Month');
    await page.getByRole('link', { name: 'Lines of Jan 2099' }).click();
    await expectRows('Lines', [expect.stringMatching(/^Jan 2099/)]);
    await expectText(page.locator('tfoot')).toMatch(/€3,800\s+€200\s+€4,000/);
    await page.getByRole('link', { name: '4 weeks' }).click();
    await expectRows(
      'Lines',
      ['W01', 'W02', 'W03', 'W04'].map((week) => expect.stringContaining(week)),
    );

    await page.goto(`/plan/budget?id=${plan.id}&by=month`);
    await page.getByLabel('Period', { exact: true }).selectOption('Feb 2099');
    await page.getByText('Feb 2099, at budgets of €3.6k, €4k and €4.4k', { exact: false }).first().waitFor();

    await page.goto(`/scenario/tables?id=${scenarioId}&table=fixed_costs`);
    await page.getByRole('button', { name: 'Filter by period' }).click();
    await page.getByRole('checkbox', { name: 'Jan 2099' }).check();
    await expectText(page.getByRole('grid')).not.toContain('W53');
    await expectText(page.getByRole('grid')).toContain('W02');

    await page.goto(`/scenario/replan?id=${scenarioId}`);
    await page.getByLabel('Last period to close').selectOption('Feb 2099');
    await page.getByRole('button', { name: 'Close through W08' }).waitFor();
  }, 300_000);
});
