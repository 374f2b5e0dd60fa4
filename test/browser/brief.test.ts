import { expect, it } from 'vitest';
import { apiAs, describeInBrowser, expectAccessible, expectText, figure, open, stat } from './support';
import { cell, click, expectColumn, expectStatus, newPlanningFirm, paste, rowsOf } from './support/editing';

describeInBrowser('starting from a brief', () => {
  it('leads from a pot to a solved year, and can be left on the way', async () => {
    const { planner } = await newPlanningFirm();
    const api = await apiAs(planner);
    const page = await open(planner, '/', {
      permissions: ['clipboard-read', 'clipboard-write'],
      viewport: { width: 1280, height: 900 },
    });
    const field = (label: string) => page.getByLabel(label, { exact: true }).and(page.locator('input, select'));
    const enter = async (label: string, text: string) => {
      await field(label).fill(text);
      await field(label).press('Enter');
    };
    const next = async (title: string) => {
      await expectAccessible(page);
      await click(page, 'Next');
      await page.getByRole('heading', { name: title }).waitFor();
    };

    await page.getByRole('link', { name: 'Start from a brief' }).click();
    await field('Name of the year').fill('FY28');
    await field('First day').fill('2028-01-03');
    await field('Pot (GBP)').fill('900,000');
    await next('Products and their people');
    const id = new URL(page.url()).searchParams.get('id')!;

    await enter('People in the market', '50,000,000');
    await enter('Product', 'Tea');
    await enter('People for Tea', '20,000,000');
    await next('What you can buy');

    await cell(page, 0, 0).click();
    await paste(
      page,
      'Medium\tVehicle\tBasis\tAudience\tUnit rate\nTV\tOne\tcpp\t\t4500\nRadio\tDrive\t\t400000\t1100\nFeeds\tPics\tcpm\t\t5',
    );
    await click(page, /^Add .* to the firm$/);
    await expectStatus(page);
    await page.goto('/');
    await page.getByRole('link', { name: 'Go on with the brief' }).click();

    await click(page, 'Add a campaign');
    await enter('Campaign', 'Spring');
    await field('First period').selectOption({ label: 'W14' });
    await field('Last period').selectOption({ label: 'W19' });
    await enter('Target', '165');
    await expectText(page.getByRole('group', { name: 'Spring' })).toContain('Target must be from 0% to 100%');
    expect(await field('Target').getAttribute('aria-invalid')).toBe('true');
    await enter('Target', '');
    await expectColumn(api, id, 'CAMPAIGNS', 'min_period_share').toEqual([0.1483]);
    await next('Bursts, if you want them');

    await click(page, 'Add bursts');
    await next('Check and solve');
    await field('Kind of Feeds').selectOption({ label: 'Social' });
    await enter('Reach of Radio', '30');
    await expectColumn(api, id, 'REACH_CURVES', 'reach').toEqual([0.48, 0.3, 0.34]);
    await expectAccessible(page);
    await click(page, 'Solve');

    await page.waitForURL(/\/plan\?/, { timeout: 90_000 });
    expect(figure(await stat(page, 'Spend').getAttribute('title'))).toBeGreaterThan(880_000);
    await page.getByText('Reach in TV and Feeds rests on starting assumptions').waitFor();

    await page.goto(`/scenario/tables?id=${id}&table=rules`);
    await click(page, 'Add a share');
    await field('Medium').selectOption({ label: 'TV' });
    await enter('Maximum', '40');
    await expectStatus(page);
    await expectAccessible(page);
    expect(await rowsOf(api, id, 'RULES')).toEqual([
      { name: 'Rule', medium: 'TV', measure: 'spend', per: 'none', share_of: 'plan', max: 0.4 },
    ]);
    await click(page, 'Grid');
    await expectText(cell(page, 0, 0)).toBe('Rule');
  });
});
