import { beforeAll, expect, it } from 'vitest';
import { apiAs, describeInBrowser, expectAccessible, expectText, figure, open, PHONE } from './support';
import { copyScenario, inRupees, editScenario, readDemo, solveScenario } from './support/planning';

const BUY = 'period segment medium vehicle slot product insertions';
const TOTALS = 'totalSpend totalReach';

async function expectVersion(page, name, { totalSpend, totalReach }) {
  const version = page.getByRole('region', { name, exact: true });
  const read = async (label) => figure(await version.locator(`[data-stat=${label}] dd`).first().getAttribute('title'));
  await expect
    .poll(async () => [await read('Spend'), await read('Reach')], { timeout: 30_000 })
    .toEqual([Math.round(totalSpend), Math.round(totalReach)]);
}

async function keep(page, api) {
  await page.getByRole('button', { name: 'Keep as a plan' }).click();
  await page.getByRole('button', { name: 'Save and solve' }).click();
  await page.waitForURL(/\/plan\?id=/);
  const id = new URL(page.url()).searchParams.get('id');
  return (await api(`{ plan(id: "${id}") { id ${TOTALS} pins { ${BUY} } scenario { id } } }`)).plan;
}

describeInBrowser('adjusting a plan', () => {
  let api, demo;
  beforeAll(async () => {
    api = await apiAs('planner');
    demo = await readDemo(api);
  });

  async function ownPlan(edits = []) {
    const scenario = await copyScenario(api, demo.caseStudy.id, edits);
    return { scenario, plan: await solveScenario(api, scenario.id) };
  }
  const appraise = (planId, pins) =>
    api(
      `query ($planId: ID!, $pins: [BuyInput!]!) {
        evaluatePlan(planId: $planId, overrides: $pins) { typed { ${TOTALS} } broken { parts } }
        whatIf(planId: $planId, pins: $pins) { ${TOTALS} problems { parts } } }`,
      { planId, pins },
    );
  const largestLine = async ({ id }) =>
    (await api(`{ plan(id: "${id}") { lines(orderBy: SPEND, descending: true, first: 1) { items { ${BUY} } } } }`)).plan
      .lines.items[0];

  async function overwriteFirst(page, insertions) {
    const field = page.getByRole('table', { name: 'Lines', exact: true }).getByRole('textbox').first();
    await field.fill(String(insertions));
    await field.press('Enter');
  }

  it('prices an overwritten line, names what it breaks, re-optimises the rest and keeps that', async () => {
    const { scenario, plan } = await ownPlan();
    const line = await largestLine(plan);
    const pins = [{ ...line, insertions: line.insertions + 30 }];
    const { evaluatePlan, whatIf } = await appraise(plan.id, pins);
    expect(evaluatePlan.broken.length).toBeGreaterThan(0);

    const page = await open('planner', `/plan/adjust?id=${plan.id}`);
    await overwriteFirst(page, pins[0].insertions);
    await expectVersion(page, 'As typed', evaluatePlan.typed);
    for (const limit of evaluatePlan.broken) await page.getByText(inRupees(limit)).waitFor();
    await page.reload();
    await page.getByRole('button', { name: 'Re-optimise the rest' }).click();
    await expectVersion(page, 'Re-optimised', whatIf);
    await expectVersion(page, 'Optimum', plan);
    await expectAccessible(page);

    const kept = await keep(page, api);
    expect(kept).toMatchObject({ totalSpend: whatIf.totalSpend, pins, scenario: { id: scenario.id } });
    await page.getByRole('link', { name: 'Adjust' }).click();
    await expectVersion(page, 'As typed', whatIf);
    await expectVersion(page, 'Optimum', plan);
  });

  it('adds a line that was not bought, and keeps the old inputs if the scenario has moved on', async () => {
    const placement = { segment: 'S1', medium: 'Radio', vehicle: 'Night owl' };
    const { scenario, plan } = await ownPlan([
      { table: 'RATES', key: placement, values: { audience: 10, unit_rate: 90_000 } },
    ]);
    await editScenario(api, scenario.id, [{ table: 'BUDGETS', key: { period: 'T1' }, values: { budget: 150e6 } }]);
    const pins = [{ ...placement, period: 'T2', slot: '', product: 'P3', insertions: 4 }];
    const { evaluatePlan, whatIf } = await appraise(plan.id, pins);
    expect(evaluatePlan.typed.totalSpend).toBeGreaterThan(plan.totalSpend);

    const page = await open('planner', `/plan/adjust?id=${plan.id}`);
    await page.getByRole('button', { name: 'Add a line' }).click();
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Period').selectOption('T2');
    await dialog.getByLabel('Product').selectOption('P3');
    await dialog.getByLabel('Insertions').fill('4');
    await dialog.getByLabel('Search the rate card').fill('owl');
    await dialog.getByText('1 placement', { exact: true }).waitFor();
    await dialog.getByLabel('Placement').selectOption({ index: 0 });
    await expectAccessible(page);
    await dialog.getByRole('button', { name: 'Add the line' }).click();
    await expectVersion(page, 'As typed', evaluatePlan.typed);

    await page.getByRole('button', { name: 'Re-optimise the rest' }).click();
    const kept = await keep(page, api);
    expect(kept).toMatchObject({ totalSpend: whatIf.totalSpend, pins });
    expect(kept.scenario.id).not.toBe(scenario.id);
  });

  it('tells an approver why pins leave no plan, on a phone', async () => {
    const { plan } = demo.caseStudy;
    const { whatIf } = await appraise(plan.id, [{ ...(await largestLine(plan)), insertions: 100_000 }]);
    const page = await open('approver', `/plan/adjust?id=${plan.id}`, PHONE);
    await overwriteFirst(page, 1.5);
    await expectText(page.getByRole('table', { name: 'Lines' }).getByRole('alert')).toContain('whole number');
    await overwriteFirst(page, 100_000);
    await page.getByRole('button', { name: 'Re-optimise the rest' }).click();
    await expectText(page.getByRole('region', { name: 'Re-optimised' })).toContain(inRupees(whatIf.problems[0]));
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Unpin all' }).click();
    await page.getByText('Change or pin a line to see what it costs.').waitFor();
  });
});
