import { it } from 'vitest';
import { apiAs, describeInBrowser, expectAccessible, expectText, loaded, NEW_USER, open } from './support';

describeInBrowser('the demo year', () => {
  it('is where a new user lands, until they choose another firm', async () => {
    const page = await open('viewer', '/', NEW_USER);
    await expectText(page.getByRole('heading', { level: 1 })).toBe('Overview');
    await expectText(page.locator('main')).toMatch(/Fernhollow Drinks.*invented.*Iced Tea launch/s);
    await expectAccessible(page);

    await page.getByRole('combobox', { name: 'Firm' }).selectOption({ label: 'Demo Insurance' });
    await expectText(page.locator('main')).toContain('Insurance case study');
    await page.reload();
    await loaded(page);
    await expectText(page.locator('main')).toContain('Insurance case study');
  });

  it('shows what a cut costs in fees, now that the approved plan is booked', async () => {
    const { firms } = await (await apiAs('planner'))('{ firms { name scenarios { latestPlan { id reviewState } } } }');
    const { scenarios } = firms.find(({ name }) => name === 'Fernhollow Drinks');
    const { latestPlan } = scenarios.find(({ latestPlan }) => latestPlan.reviewState === 'APPROVED');
    const page = await open('planner', `/plan/what-if?id=${latestPlan.id}`);
    for (let press = 0; press < 2; press++) await page.getByRole('slider').first().press('PageDown');
    await page
      .getByText(/includes £[\d,]+ of fees for cancelling .* less in deal credits/)
      .waitFor({ timeout: 90_000 });
  });

  it('has accessible pages', async () => {
    const { firms } = await (await apiAs('planner'))('{ firms { name scenarios { latestPlan { id } } } }');
    const { scenarios } = firms.find(({ name }) => name === 'Fernhollow Drinks');
    const [plan, replan] = scenarios.map(({ latestPlan }) => `/plan?id=${latestPlan.id}`);
    const page = await open('planner', plan, { viewport: { width: 1280, height: 900 } });
    for (const [path, text] of [
      [plan, 'Autumn mornings'],
      [`${plan}&view=breakdowns`, 'Fixed costs £300'],
      [`${plan}&view=flowchart`, 'Breakfast Tea'],
      [`${plan}&view=campaigns`, 'How often people see it'],
      [`${plan}&view=deals`, 'Booked £'],
      [`${replan}&view=review`, 'Will the broadcasters make that good?'],
      ['/orders', 'This is exactly what the plan of record spends'],
      ['/delivery', 'delivered 94.0% of its audience'],
    ]) {
      await page.goto(path);
      await expectText(page.locator('main')).toContain(text);
      await expectAccessible(page);
    }
  });
});
