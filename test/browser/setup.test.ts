import { expect, it } from 'vitest';
import { apiAs, describeInBrowser, expectAccessible, expectText, figure, open, PHONE, stat } from './support';
import { cell, click, expectStatus, newPlanningFirm, paste, type } from './support/editing';

describeInBrowser('set-up', () => {
  it('leads from an empty firm to a solved plan', async () => {
    const { planner } = await newPlanningFirm();
    const page = await open(planner, '/setup', { permissions: ['clipboard-read', 'clipboard-write'] });
    const list = (name: string) => page.getByRole('list', { name, exact: true });
    await click(page, 'New firm');
    await page.getByRole('dialog').getByLabel('Name').fill('Harbour Mutual');
    await page.getByLabel('Currency', { exact: true }).selectOption('EUR');
    await click(page, 'Create');
    await expectText(page.getByRole('region', { name: 'Firm' })).toContain('Harbour Mutual');
    await expectAccessible(page);

    const names = { products: 'Motor\nHome\nmotor', segments: 'North', periods: 'Q2\tQ1', media: 'Radoi\nPress' };
    for (const [kind, text] of Object.entries(names)) {
      await page.getByLabel(`New ${kind}`).focus();
      await paste(page, text);
      await page.keyboard.press('Enter');
    }
    await expectText(list('Products')).toMatch(/^Motor\s+Home$/);
    await click(page, 'Move Q1 up');
    await click(page, 'Rename Radoi');
    await page.getByRole('dialog').getByLabel('Name').fill('Radio');
    await click(page, 'Rename');
    await click(page, 'Delete Press');
    await click(page, 'Delete');
    await expectText(list('Media')).toBe('Radio');

    await click(page, 'New planning cycle');
    await type(page, 'FY27\n');
    await expectText(list('Planning cycles')).toContain('Q1, Q2');
    await click(page, 'Delete Q1');
    await click(page, 'Delete');
    await expectText(page.getByRole('dialog')).toMatch(/is used by:\s+FY27 planning cycle/);
    await click(page, 'Cancel');
    await page.setViewportSize(PHONE.viewport);
    await expectAccessible(page);
    await page.setViewportSize({ width: 1440, height: 900 });

    await page.getByRole('link', { name: 'Scenarios', exact: true }).click();
    await click(page, 'New scenario');
    await type(page, 'First try\n');
    await page.getByRole('link', { name: 'Tables', exact: true }).click();
    await cell(page, 0, 1).click();
    await type(page, 'North\tRadio\tDrive FM\t\t900\t50\n');
    await expectStatus(page);
    await page
      .getByRole('navigation', { name: 'Tables' })
      .getByRole('link', { name: /^Budgets/ })
      .click();
    await page.getByRole('grid', { name: 'Budgets' }).waitFor();
    await cell(page, 0, 0).click();
    await type(page, 'Q1\t1000\nQ2\t520');
    await click(page, 'Solve');

    await page.waitForURL(/\/plan\?/);
    const api = await apiAs(planner);
    const { plan } = await api(`{ plan(id: "${new URL(page.url()).searchParams.get('id')}") { totalSpend } }`);
    expect(plan.totalSpend).toBe(1500);
    expect(figure(await stat(page, 'Spend').getAttribute('title'))).toBe(1500);
  });
});
