import { expect, inject, it } from 'vitest';
import { importScenario, signIn } from '../../bench/lib/server.js';
import { apiAs, describeInBrowser, expectAccessible, expectText, figure, open, PHONE, stat } from './support';
import { newMember } from './support/editing';
import { copyScenario, inRupees, readDemo, solveScenario } from './support/planning';

const BUY = 'period segment medium vehicle slot product insertions';
const WEEKS = Array.from({ length: 20 }, (_, at) => `W${at + 1}`);
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May'];

// A point of TV costs 500, and half of that from W5 to W7, where the launch buys all of its 30. A point of video costs 400.
const TABLES = {
  products: [{ product: 'Tea' }],
  periods: WEEKS.map((period) => ({ period, closed: period === 'W1' })),
  groups: WEEKS.flatMap((member, at) =>
    ['Year', MONTHS[Math.floor(at / 4)]].map((group) => ({ dimension: 'period', group, member })),
  ),
  budgets: [{ period: 'Year', budget: 20_000 }],
  populations: [{ population: 1_000_000 }],
  rates: [
    { medium: 'TV', vehicle: 'One', basis: 'cpp', unit_rate: 500 },
    { medium: 'Video', vehicle: 'Clips', basis: 'cpm', unit_rate: 40 },
  ],
  seasonality: ['W5', 'W6', 'W7'].map((period) => ({ period, medium: 'TV', price_index: 0.5 })),
  bounds: [{ medium: 'TV', max: 10 }],
  fixed_costs: [{ period: 'W2', name: 'Film', amount: 300 }],
  actuals: [{ period: 'W1', medium: 'TV', vehicle: 'One', product: 'Tea', insertions: 2 }],
  campaigns: [
    { campaign: 'Launch', product: 'Tea', first_period: 'W2', last_period: 'W7', measure: 'grps', target: 30 },
  ],
  settings: [{ key: 'gap', value: 0 }],
};

const gridOf = (page) => page.getByRole('treegrid', { name: 'Media flowchart' });
const rowOf = (page, name) => gridOf(page).locator(`[role=row]:has(> [title="${name}"])`);
const cellOf = (page, name, column) => rowOf(page, name).locator(`[aria-colindex="${column + 1}"]`);
const totalOf = (page) => gridOf(page).getByRole('row').last().getByRole('gridcell').last();
const said = (page) => expectText(page.getByRole('status', { name: 'Last action' }));

describeInBrowser('the flowchart', () => {
  it('moves a burst, takes typing and a paste, prints every week and keeps the plan as typed', async () => {
    const admin = await apiAs('admin');
    const firmId = (await admin('mutation { createFirm(name: "Bursts", currency: "GBP") { id } }')).createFirm.id;
    const { url, password } = inject('site');
    const tables = Object.fromEntries(Object.entries(TABLES).map(([name, rows]) => [name, { rows }]));
    const plan = await solveScenario(
      admin,
      await importScenario(await signIn(url, 'admin', password), firmId, '2027', tables),
    );
    const planner = await newMember(admin, firmId, 'Planner', {});
    const page = await open(planner, `/plan/adjust?id=${plan.id}`, {
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    const { keyboard } = page;
    const [TV, VIDEO] = ['Tea · TV · One', 'Tea · Video · Clips'];
    await expectText(totalOf(page)).toBe('£8,800');

    await cellOf(page, TV, 1).click();
    await keyboard.press('5');
    await said(page).toContain('W1 is closed');

    // The burst's last week leaves the campaign, and costs twice as much.
    await cellOf(page, 'Tea', 6).click();
    await keyboard.press('Alt+ArrowRight');
    await expectText(totalOf(page)).toBe('£11,300');
    await expectText(stat(page, 'Launch')).toMatch(/^20\s+−10$/);
    await keyboard.press('Control+z');
    await expectText(totalOf(page)).toBe('£8,800');
    await cellOf(page, TV, 5).click();
    await cellOf(page, TV, 5).dragTo(cellOf(page, TV, 3));
    await said(page).toContain('Moved to W3 to W5');

    await cellOf(page, TV, 9).click();
    await keyboard.type('5.4k\n');
    await said(page).toContain('5.4k became £5,500');
    await expectText(page.locator('main')).toContain('1 over its maximum of 10');
    await expect.poll(() => cellOf(page, TV, 9).getAttribute('title')).toBe('£5,500, pinned, edited, breaks a limit');
    expect(await page.getByRole('button', { name: 'Keep as typed' }).isDisabled()).toBe(true);
    await expectAccessible(page);
    await page.setViewportSize({ width: 1280, height: 720 });
    await page.evaluate(() => scrollTo(0, 0));
    const isOnTop = (cell) => {
      const { x, y, width, height } = cell.getBoundingClientRect();
      return document.elementFromPoint(x + width / 2, y + height / 2) === cell;
    };
    await expect.poll(() => totalOf(page).evaluate(isOnTop)).toBe(true);
    await page.setViewportSize({ width: 1440, height: 900 });
    await cellOf(page, TV, 9).click();
    await keyboard.press('Delete');

    await page.getByLabel('Unbought placements').click();
    await page.getByRole('button', { name: 'GRPs' }).click();
    await expectText(totalOf(page)).toBe('32');
    await cellOf(page, VIDEO, 2).click();
    await page.evaluate(() => navigator.clipboard.writeText('1\t\t2.5\r\n'));
    await keyboard.press('Control+v');
    await expectText(totalOf(page)).toBe('35.5');
    await keyboard.press('Shift+ArrowUp');
    await keyboard.press('Control+c');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/^1\t\t2.5\r?\n1\t\t2.5\r?\n$/);
    await page.reload();
    await expectText(stat(page, 'Launch')).toMatch(/^33.5\s/);

    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    const printed = await page.locator('table th[scope=col]').allTextContents();
    expect(printed.filter((name) => WEEKS.includes(name))).toEqual(WEEKS);

    await page.getByRole('button', { name: 'Keep as typed' }).click();
    await page.getByRole('button', { name: 'Keep the plan' }).click();
    await page.waitForURL((address) => address.searchParams.get('id') !== plan.id);
    await expectText(totalOf(page)).toBe('£15,200');
    const id = new URL(page.url()).searchParams.get('id');
    expect((await admin(`{ plan(id: "${id}") { totalSpend } }`)).plan.totalSpend).toBe(15_200);
  });

  it('pins an edit of the case study and optimises the rest, and shows a viewer the pin', async () => {
    const api = await apiAs('planner');
    const scenario = await copyScenario(api, (await readDemo(api)).caseStudy.id);
    const plan = await solveScenario(api, scenario.id);
    const [line] = (
      await api(`{ plan(id: "${plan.id}") { lines(orderBy: SPEND, descending: true, first: 1) { items { ${BUY} } } } }`)
    ).plan.lines.items;
    const pins = [{ ...line, insertions: line.insertions + 30 }];
    const { evaluatePlan, whatIf } = await api(
      `query ($planId: ID!, $pins: [BuyInput!]!) {
        evaluatePlan(planId: $planId, overrides: $pins) { typed { totalSpend } broken { parts } }
        whatIf(planId: $planId, pins: $pins) { totalSpend } }`,
      { planId: plan.id, pins },
    );
    expect(evaluatePlan.broken.length).toBeGreaterThan(0);
    const name = [line.product, line.medium, line.vehicle, line.slot, line.segment].filter(Boolean).join(' · ');
    const column = plan.periods.findIndex(({ period }) => period === line.period) + 1;
    const spend = async (within) => figure((await stat(within, 'Spend').getAttribute('title')) ?? '');

    const page = await open('planner', `/plan?id=${plan.id}&view=flowchart&measure=insertions&depth=3`);
    await page.getByLabel('Find a placement').fill(name.replaceAll(' · ', ' '));
    await cellOf(page, name, column).click();
    await page.keyboard.type(`${pins[0].insertions}\n`);
    await expect.poll(() => spend(page)).toBe(Math.round(evaluatePlan.typed.totalSpend));
    for (const limit of evaluatePlan.broken)
      await page.getByRole('region', { name: 'Broken limits' }).getByText(inRupees(limit)).waitFor();
    await page.getByRole('button', { name: 'Pin and optimise the rest' }).click();
    await page.getByRole('button', { name: 'Try it without saving' }).click();
    await expect.poll(() => spend(page.getByRole('dialog'))).toBe(Math.round(whatIf.totalSpend));
    await page.getByRole('button', { name: 'Save and solve' }).click();
    await page.waitForURL((address) => address.pathname === '/plan' && address.searchParams.get('id') !== plan.id);
    const id = new URL(page.url()).searchParams.get('id');
    const { plan: kept } = await api(`{ plan(id: "${id}") { totalSpend pins { ${BUY} } } }`);
    expect(kept).toEqual({ totalSpend: whatIf.totalSpend, pins });

    const viewer = await open('viewer', `/plan?id=${id}&view=flowchart`, PHONE);
    await expectText(viewer.getByRole('region', { name: 'Pinned cells' })).toContain(name);
    expect(figure(await totalOf(viewer).innerText())).toBe(Math.round(kept.totalSpend));
    await gridOf(viewer).press('7');
    await said(viewer).toContain('Your role cannot change a plan');
    await expectAccessible(viewer);
  });
});
