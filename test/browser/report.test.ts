import { startingCurve } from '@reachplan/model/tables';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import {
  allowErrors,
  apiAs,
  describeInBrowser,
  expectAccessible,
  expectText,
  figure,
  loaded,
  NEW_USER,
  open,
  PHONE,
  stat,
  tableRows,
} from './support';
import { chartData, copyScenario, expectNothingCutOff, readDemo, solveScenario, total } from './support/planning';
import { importYear } from './support/year-of-orders';

const OTHER_BUDGETS = 'What 10% more or less would buy';
const CHANGED = 'What changed since the last approval';
const part = (page: Page, name: string) => page.getByRole('region', { name, exact: true });
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
const isOtherBudget = (route) => route.request().postDataJSON().operationName === 'OtherBudget';

async function expectOneUprightSheet(page: Page) {
  const pdf = (await page.pdf({ preferCSSPageSize: true })).toString('latin1');
  const sheets = [...pdf.matchAll(/\/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]/g)];
  // A4 is 595 by 842 points.
  expect(sheets.map(([, ...size]) => size.map((points) => Math.round(Number(points) / 10)))).toEqual([
    [expect.toBeOneOf([59, 60]), 84],
  ]);
}

async function expectToFitAPhone(page: Page) {
  await page.setViewportSize(PHONE.viewport);
  await expectAccessible(page);
  await expectNothingCutOff(page);
}

/** A point costs 500, so the pot buys 40 of the 50 that Launch wants. */
const weeks = ['W1', 'W2', 'W3', 'W4'];
const LAUNCH = {
  products: { rows: [{ product: 'Tea' }] },
  periods: { rows: weeks.map((period) => ({ period })) },
  groups: { rows: weeks.map((member) => ({ dimension: 'period', group: 'Year', member })) },
  budgets: { rows: [{ period: 'Year', budget: 20_000 }] },
  populations: { rows: [{ population: 1_000_000 }] },
  rates: { rows: [{ medium: 'TV', vendor: 'Aurora', basis: 'cpp', unit_rate: 500 }] },
  reach_curves: { rows: [{ medium: 'TV', ...startingCurve('Television') }] },
  campaigns: { rows: [{ campaign: 'Launch', product: 'Tea', measure: 'grps', target: 50 }] },
  settings: { rows: [{ key: 'gap', value: 0 }] },
};

describeInBrowser('the report for management', () => {
  it('follows a plan from draft to booked, and holds other budgets to the approved goals', async () => {
    const { api, page, approver, scenarioId } = await importYear(LAUNCH);
    const plan = await solveScenario(api, scenarioId);
    const row = async () => (await tableRows(page, 'What each campaign achieves'))[0].slice(2);
    await page.goto(`/plan/report?id=${plan.id}`);
    await loaded(page);
    await expectText(part(page, 'Approval')).toContain('A draft: not approved');
    expect(await row()).toEqual(['50', '40', '80.0%', '−4', '+4']);
    await expectText(part(page, OTHER_BUDGETS)).toMatch(/80\.0% to 72\.0%[^]*to 88\.0%[^]*Year \(€20,000\)/);
    await expectText(stat(page, 'Campaigns on target')).toBe('0 of 1');
    await expectText(page.getByRole('list', { name: 'Cautions' })).toMatch(/^Reach rests on assumed curves/);

    await api(`mutation { submitPlan(planId: "${plan.id}") { id } }`);
    await expectText(part(page, 'Approval')).toContain('In review: not approved yet');
    const decide = await apiAs(approver);
    const { decidedBy } = (await decide(`mutation { approvePlan(planId: "${plan.id}") { decidedBy { name } } }`))
      .approvePlan;
    await expectText(part(page, 'Approval')).toContain(`Approved by ${decidedBy.name} on`);

    // A lower target must not flatter a smaller plan.
    const cut = await copyScenario(api, scenarioId, [
      { table: 'BUDGETS', key: { period: 'Year' }, values: { budget: 15_000 } },
      { table: 'CAMPAIGNS', key: { campaign: 'Launch' }, values: { target: 40 } },
    ]);
    await page.goto(`/plan/report?id=${(await solveScenario(api, cut.id)).id}`);
    await loaded(page);
    expect(await row()).toEqual(['50', '30', '60.0%', '−10', '−3', '+3']);
    await expectText(part(page, CHANGED)).toMatch(/80\.0% to 60\.0%[^]*other targets[^]*Launch \(GRPs: 40\)/);
    await expectText(part(page, OTHER_BUDGETS)).toMatch(/60\.0% to 54\.0%[^]*to 66\.0%/);

    // Aurora has no cancellation terms, so its bookings are firm.
    await api(`mutation { bookPlan(planId: "${plan.id}") { __typename } }`);
    await page.goto(`/plan/report?id=${plan.id}`);
    await expectText(part(page, OTHER_BUDGETS)).toMatch(/10% less \(a budget of €18k\) is not possible/i);
    await loaded(page);
    expect(await row()).toEqual(['50', '40', '80.0%', '–', '+4']);
  });

  it("gives a viewer the API's figures for the case study, on one sheet", async () => {
    const api = await apiAs('viewer');
    const { caseStudy, replan } = await readDemo(api);
    const { plan, points } = await api(`{
      plan(id: "${replan.plan.id}") { totals(goalsOf: "${caseStudy.plan.id}") { attainment products { attainment } } }
      points: budgetSensitivity(planId: "${replan.plan.id}", percentages: [-10, 10]) { totalReach } }`);
    const page = await open('viewer', `/plan/report?id=${replan.plan.id}`);

    expect(await page.locator('[data-stat*="ttainment"] dd:first-of-type').allInnerTexts()).toEqual([
      percent(plan.totals.attainment),
    ]);
    expect((await tableRows(page, 'What each product achieves')).map((cells) => cells[4])).toEqual(
      plan.totals.products.map(({ attainment }) => percent(attainment)),
    );
    expect((await tableRows(page, 'Spend by period')).map((cells) => figure(cells[2]))).toEqual(
      replan.plan.periods.map(({ spend }) => Math.round(spend)),
    );
    const [less, more] = points.map(({ totalReach }) => percent(Math.abs(totalReach / replan.plan.totalReach - 1)));
    await expectText(part(page, OTHER_BUDGETS)).toMatch(
      new RegExp(`Reach is ${less} less[^]*Reach is ${more} more[^]*each open period`),
    );
    await expectAccessible(page);
    await expectOneUprightSheet(page);
    await expectToFitAPhone(page);
  });

  it('says, on paper too, when the other budgets are not in yet or have failed', async () => {
    const { caseStudy } = await readDemo(await apiAs('viewer'));
    const page = await open('viewer', '/inbox');
    allowErrors(page, /ERR_FAILED/);
    const held = [];
    await page.route('**/graphql', (route) => (isOtherBudget(route) ? held.push(route) : route.continue()));
    await page.goto(`/plan/report?id=${caseStudy.plan.id}`);
    await expect.poll(() => held.length, { timeout: 30_000 }).toBe(2);
    expect(await page.getByRole('button', { name: 'Print' }).isDisabled()).toBe(true);
    await page.emulateMedia({ media: 'print' });
    await expectText(part(page, OTHER_BUDGETS)).toContain('10% more is still being worked out');
    await Promise.all(held.map((route) => route.abort()));
    await expectText(part(page, OTHER_BUDGETS)).toContain('10% more could not be worked out');
    expect(await page.locator('nav:visible, button:visible').count()).toBe(0);
    await expectText(page.locator('main')).toContain('reconstruction');
  });

  it("shows the demo year's re-plan alike on the overview, in Compare and on one sheet", async () => {
    const api = await apiAs('approver');
    const { firms } = await api('{ firms { pendingSubmissions { plan { id } cycle { planOfRecord { id } } } } }');
    const [{ plan: replan, cycle }] = firms[1].pendingSubmissions;
    const [record, plan] = await Promise.all(
      [cycle.planOfRecord, replan].map(
        async ({ id }) =>
          (
            await api(`{ plan(id: "${id}") { totalSpend
              totals(goalsOf: "${cycle.planOfRecord.id}") { attainment campaigns { value } } } }`)
          ).plan,
      ),
    );
    const points = plan.totals.campaigns.map(({ value }, at) => {
      const change = 100 * (value - record.totals.campaigns[at].value);
      return Math.abs(change) < 0.05 ? 'no change' : `${change > 0 ? '+' : '−'}${Math.abs(change).toFixed(1)} pts`;
    });
    const results = plan.totals.campaigns.map(({ value }) => percent(value));
    const attainment = percent(plan.totals.attainment);

    const page = await open('approver', '/', NEW_USER);
    await expectText(part(page, 'Waiting for review')).toContain(attainment);
    const months = await chartData(page, 'Planned, booked and actual spend');
    expect(months).toHaveLength(12);
    expect(total(months, 'Planned')).toBeCloseTo(record.totalSpend);
    expect(Math.round(total(months, 'Booked'))).toBe(figure(await stat(page, 'Booked').getAttribute('title')));
    expect(months.filter(({ Actual }) => Actual !== null)).toHaveLength(3);
    await expectToFitAPhone(page);

    await page.goto(`/compare?plans=${cycle.planOfRecord.id},${replan.id}`);
    expect((await tableRows(page, 'Headline differences')).slice(2).map((cells) => cells[0])).toEqual([
      "Attainment of A's approved goals",
    ]);
    await expectText(part(page, 'Headline differences')).toContain(attainment);
    expect((await tableRows(page, 'Results by campaign')).map((cells) => cells[4])).toEqual(
      results.map((result, at) => result + points[at]),
    );
    const moved = await chartData(page, 'Spend by month');
    expect(moved).toHaveLength(12);
    expect(total(moved, 'B − A')).toBeCloseTo(plan.totalSpend - record.totalSpend);
    await expectToFitAPhone(page);

    await page.goto(`/plan/report?id=${replan.id}`);
    await page.getByRole('button', { name: 'Print', disabled: false }).waitFor({ timeout: 90_000 });
    await expectText(stat(page, 'Attainment of approved goals')).toBe(attainment);
    const rows = await tableRows(page, 'What each campaign achieves');
    expect(rows.map((cells) => [cells[3], cells[5]])).toEqual(results.map((result, at) => [result, points[at]]));
    await expectText(page.getByRole('list', { name: 'Cautions' })).toContain('delivered less than was booked');
    await expectToFitAPhone(page);
    await expectOneUprightSheet(page);
  }, 240_000);
});
