import { beforeAll, expect, it } from 'vitest';
import {
  allowErrors,
  apiAs,
  credentials,
  describeInBrowser,
  expectAccessible,
  expectText,
  figure,
  open,
  PHONE,
  stat,
  tableRows,
} from './support';
import { confirmReplan, copyScenario, editScenario, readDemo, readPlan, solveScenario } from './support/planning';

const setting = (key, value) => ({ table: 'SETTINGS', key: { key }, values: { value } });

describeInBrowser('scenarios', () => {
  let api, caseStudy;
  beforeAll(async () => {
    api = await apiAs('planner');
    ({ caseStudy } = await readDemo(api));
  });

  it('signs in, solves the case study and shows the plan', async () => {
    const { id, name } = await copyScenario(api, caseStudy.id);
    const page = await open(null, '/scenarios');
    await page.getByLabel('Email').fill('planner@example.com');
    await expectAccessible(page);
    await page.getByLabel('Password').fill('not the password');
    await page.keyboard.press('Enter');
    await expectText(page.locator('form').getByRole('alert')).toMatch(/password/i);
    await page.getByLabel('Password').fill(credentials('planner').password);
    await page.keyboard.press('Enter');

    await page.waitForURL('/scenarios');
    await page.getByRole('row', { name }).getByRole('button', { name: 'Solve' }).click();
    await confirmReplan(page);
    await page.waitForURL(/\/plan\?id=/);

    const { latestPlan } = (await api('query ($id: ID!) { scenario(id: $id) { latestPlan { id } } }', { id })).scenario;
    const plan = await readPlan(api, latestPlan.id);
    await expectText(page.getByRole('heading', { level: 1 })).toBe(`${name} · Plan 1`);
    expect(await stat(page, 'Spend').getAttribute('title')).toBe(
      `₹${Math.round(plan.totalSpend).toLocaleString('en-GB')}`,
    );
    expect(figure(await stat(page, 'Reach (weighted exposures)').getAttribute('title'))).toBe(
      Math.round(plan.totalReach),
    );
    expect(await tableRows(page, 'Largest lines')).toHaveLength(10);
    await expectText(page.locator('main')).toContain('reconstruction');
  });

  it('signs out, and then asks to sign in again', async () => {
    const page = await open('viewer', `/scenario?id=${caseStudy.id}`);
    expect(await page.getByRole('button', { name: 'Solve' }).count()).toBe(0);
    await page.getByRole('button', { name: 'Sign out' }).click();
    await page.waitForURL(/\/sign-in/);
    await page.goto('/compare?plans=a,b');
    await page.waitForURL(/\/sign-in/);
    expect(new URL(page.url()).searchParams.get('next')).toBe('/compare?plans=a,b');
  });

  it('says why no plan exists, and links a problem to its cell', async () => {
    const { id } = await copyScenario(api, caseStudy.id, [
      { table: 'BUDGETS', key: { period: 'T1' }, values: { budget: 1000 } },
    ]);
    const page = await open('planner', `/scenario?id=${id}`);
    await page.getByRole('button', { name: 'Solve' }).click();
    await confirmReplan(page);
    await expectText(page.getByRole('alert').filter({ hasText: 'The solve gave no plan' })).toMatch(/minimums in T1/i);
    await expectAccessible(page);

    await editScenario(api, id, [{ table: 'BUDGETS', key: { period: 'T2' }, values: { budget: null } }]);
    const link = page.getByRole('region', { name: '1 open problem' }).getByRole('link');
    expect(await link.getAttribute('href')).toMatch(/^\/scenario\/tables\?id=.+&table=budgets&row=.+&column=budget$/);
  });

  it('shows a solve under way, and cancels it', async () => {
    const population = { table: 'POPULATIONS', key: {}, values: { population: 9e6 } };
    const slow = [setting('solver', 'highs'), setting('gap', 0), setting('reach_measure', 'net'), population];
    const { id } = await copyScenario(api, caseStudy.id, slow);
    const page = await open('planner', `/scenario?id=${id}`);
    await page.getByRole('button', { name: 'Solve' }).click();
    await confirmReplan(page, 'Plan freely');
    await page.locator('[role=progressbar][aria-valuenow]').waitFor();
    await page.getByRole('button', { name: 'Cancel solve' }).click();
    await page.getByText('The solve was cancelled').waitFor();
    await page.getByText('No plan yet').waitFor();
  });

  it("shows someone else's plan as it arrives, and marks it once it is stale", async () => {
    const { id } = await copyScenario(api, caseStudy.id);
    const page = await open('approver', `/scenario?id=${id}`, PHONE);
    await page.getByText('No plan yet').waitFor();
    await solveScenario(api, id);
    await expectText(page.getByRole('table', { name: 'Plans' })).toContain('Plan 1');
    await editScenario(api, id, [setting('time_limit', 30)]);
    await expectText(page.getByRole('table', { name: 'Plans' })).toContain('Stale');
    await expectAccessible(page);
  });

  it("gives the focus back to a menu's button after the menu, or a dialog that it opened", async () => {
    const page = await open('planner', '/scenarios');
    const button = page.getByRole('button', { name: `Actions for ${caseStudy.name}`, exact: true });
    const focused = button.and(page.locator(':focus'));

    await button.press('Enter');
    await page.locator('[role=menuitem]:focus').waitFor();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await focused.waitFor();
    await expect.poll(() => page.getByRole('menu').count()).toBe(0);

    await button.click();
    await page.getByRole('menuitem', { name: 'Copy' }).click();
    await page.getByRole('dialog').getByLabel('Name').and(page.locator(':focus')).waitFor();
    await page.keyboard.press('Escape');
    await focused.waitFor();
  });

  it('copies, archives and restores a scenario by keyboard', async () => {
    const name = '<b>=Spring</b> trial';
    const page = await open('planner', '/scenarios');
    await expectAccessible(page);
    async function choose(scenario, ...keys) {
      await page.getByRole('button', { name: `Actions for ${scenario}`, exact: true }).press('Enter');
      await page.locator('[role=menuitem]:focus').waitFor();
      for (const key of [...keys, 'Enter']) await page.keyboard.press(key);
    }

    await choose(caseStudy.name);
    await page.getByRole('dialog').getByLabel('Name').fill(name);
    await expectAccessible(page);
    await page.keyboard.press('Enter');
    await expectText(page.getByRole('heading', { level: 1 })).toBe(name);

    await choose(name, 'End');
    await page.getByText('Archived', { exact: true }).waitFor();
    await page.goto('/scenarios?show=archived');
    await choose(name, 'ArrowUp');
    await page.getByRole('link', { name }).waitFor({ state: 'detached' });
    await page.getByRole('button', { name: 'Current' }).click();
    await page.getByRole('link', { name }).waitFor();
  });

  it('keeps the page and what is typed while the server is out of reach, and then catches up', async () => {
    const { id } = await copyScenario(api, caseStudy.id);
    const page = await open('planner', `/scenario?id=${id}`);
    allowErrors(page, /ERR_FAILED/);
    await page.getByPlaceholder('Write a comment').fill('Half a thought');
    await page.route('/graphql', (route) => route.abort());
    const failed = page.waitForEvent('requestfailed', (request) => !!request.postData()?.includes('ScenarioHeader'));
    await editScenario(api, id, [setting('time_limit', 30)]);
    await failed;
    await page.unroute('/graphql');
    await page.getByText('Revision 2').waitFor();
    expect(await page.getByPlaceholder('Write a comment').inputValue()).toBe('Half a thought');
  });

  it('says so when a link leads nowhere', async () => {
    const page = await open('viewer', '/plan');
    for (const path of ['/plan?id=nothing', '/scenario?id=nothing', '/compare?plans=a,b']) {
      await page.goto(path);
      await page.getByText('There is nothing here').waitFor();
    }
  });
});
