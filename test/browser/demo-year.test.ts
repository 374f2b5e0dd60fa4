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

  it('has accessible pages', async () => {
    const { firms } = await (await apiAs('planner'))('{ firms { name scenarios { latestPlan { id } } } }');
    const { scenarios } = firms.find(({ name }) => name === 'Fernhollow Drinks');
    const [plan, replan] = scenarios.map(({ latestPlan }) => `/plan?id=${latestPlan.id}`);
    const page = await open('planner', plan, { viewport: { width: 1280, height: 900 } });
    for (const [path, text] of [
      [plan, 'Autumn mornings'],
      [`${plan}&view=flowchart`, 'Breakfast Tea'],
      [`${plan}&view=campaigns`, 'How often people see it'],
      [`${plan}&view=deals`, 'Aldermoor annual deal'],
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
