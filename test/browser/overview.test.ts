import { expect, it } from 'vitest';
import { apiAs, describeInBrowser, expectAccessible, expectText, figure, open, PHONE, stat } from './support';
import { chartData, readDemo, resultsOf, total } from './support/planning';

describeInBrowser('the overview', () => {
  it('sets budget against planned and actual spend, and lists what waits', async () => {
    const { caseStudy, replan } = await readDemo(await apiAs('approver'));
    const record = caseStudy.plan;
    const page = await open('approver', '/');
    const exact = async (label) => figure(await stat(page, label).getAttribute('title'));

    expect(await exact('Budget')).toBe(record.totalBudget);
    expect(await exact('Planned spend')).toBe(Math.round(record.totalSpend));
    expect(await exact('Actual spend')).toBe(Math.round(replan.plan.periods[0].spend));
    expect(await chartData(page, 'Budget, planned and actual spend')).toEqual(
      record.periods.map(({ period, budget, spend }, index) => ({
        Period: period,
        Budget: budget,
        Planned: spend,
        Actual: index === 0 ? replan.plan.periods[0].spend : null,
      })),
    );
    const p4 = resultsOf(record, 'product', 'P4');
    await expectText(page.getByRole('region', { name: 'Reach against goal' }).getByRole('listitem').nth(3)).toContain(
      `${((100 * total(p4, 'reach')) / total(p4, 'goal')).toFixed(1)}%`,
    );
    await expectAccessible(page);

    const waiting = page.getByRole('region', { name: 'Waiting for review' }).getByRole('listitem');
    await waiting.filter({ hasText: replan.name }).getByRole('link', { name: 'Compare' }).click();
    await page.waitForURL(`/compare?plans=${record.id},${replan.plan.id}`);
  });

  it('can be read and left on a phone', async () => {
    const page = await open('approver', '/', PHONE);
    await expectText(page.locator('main section').first()).toMatch(
      /^Waiting for review\s+\d+ plans? waits? for your decision/,
    );
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Open the menu' }).click();
    await page.getByRole('dialog').getByRole('link', { name: 'Scenarios' }).click();
    await expectText(page.getByRole('heading', { level: 1 })).toBe('Scenarios');
    expect(await page.getByRole('dialog').count()).toBe(0);
    await expectAccessible(page);
  });
});
