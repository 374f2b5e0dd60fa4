import { expect, it } from 'vitest';
import { approvedWeeks, NEWS, row } from '../../apps/api/test/support/least-change';
import {
  apiAs,
  describeInBrowser,
  expectAccessible,
  expectText,
  figure,
  open,
  PHONE,
  stat,
  tableRows,
} from './support';
import { newMember } from './support/editing';
import { chartData, confirmReplan, total } from './support/planning';

const firstField = (api) => async (query, variables?) => Object.values(await api(query, variables))[0];

async function arrange() {
  const api = await apiAs('admin');
  const admin = firstField(api);
  const { id } = await admin('mutation { createFirm(name: "Least change", currency: "EUR") { id } }');
  const approver = await newMember(api, id, 'Approver');
  return { admin, approver, ...(await approvedWeeks(id, admin, firstField(await apiAs(approver)))) };
}

describeInBrowser('once a plan is approved', () => {
  it('Solve re-plans with least change, and the planner and the approver see the same changes', async () => {
    const { admin, approver, scenarioId, edit, scenario } = await arrange();
    await edit(...NEWS);
    const page = await open('admin', `/scenario?id=${scenarioId}`);
    await page.getByRole('button', { name: 'Solve', exact: true }).click();
    expect(await page.getByRole('radio', { name: 'Least change' }).isChecked()).toBe(true);
    expect(await page.getByLabel('Planning date').inputValue()).toBe('2097-01-21');
    await page.getByLabel('Planning date').fill('2097-01-07');
    await expectAccessible(page);
    await confirmReplan(page);
    await page.getByRole('link', { name: 'Changes', exact: true }).click();

    await expectText(page.locator('main')).toContain('Against the plan of record, Base · Plan 1');
    expect((await chartData(page, 'Beside a free re-plan')).slice(0, 3).map(Object.values)).toEqual([
      ['Money moved', 500, 1700, 1200],
      ['Lines changed', 2, 4, 2],
      ['Cancellation fees', 40, 40, 0],
    ]);
    await expectText(page.getByRole('region', { name: 'From the approved spend' })).toMatch(
      /€3,000\s+Net change in the lines\s+−€500\s+Cancellation fees\s+\+€40\s+This plan's spend\s+€2,540/,
    );
    const byVendor = await tableRows(page, 'Changes by vendor');
    expect(byVendor).toEqual([
      ['Airtime', '1', '−4 spots', '€0', '€400', '−€400', '€40'],
      ['Clips', '1', '−10,000 impressions', '€0', '€100', '−€100', '€0'],
    ]);
    await page.getByRole('button', { name: 'By month' }).click();
    await page.getByRole('button', { name: 'Jan 2097' }).click();
    expect(await tableRows(page, 'Changed lines: Jan 2097')).toEqual([
      ['W1', 'Motor', 'Video · Clips', '40,000', '30,000', 'impressions', '−€100'],
    ]);
    expect(total(await chartData(page, 'Changes'), 'Change')).toBe(-500);
    await expectAccessible(page);

    const { latestPlan } = await scenario('latestPlan { id settings }');
    expect(latestPlan.settings.as_of).toBe('2097-01-07');
    await admin(`mutation { submitPlan(planId: "${latestPlan.id}") { id } }`);
    const review = await open(approver, '/inbox', PHONE);
    await expectText(review.locator('main')).toContain('It moves €500 in 2 lines, with €40 of cancellation fees');
    await review.goto(`/plan?id=${latestPlan.id}&view=review`);
    expect(await tableRows(review, 'Changes by vendor')).toEqual(byVendor);
    await expectAccessible(review);
  });

  it("a deal shows its next tier, and its credit is in every total but a pot's that does not cover it", async () => {
    const { scenarioId, edit } = await arrange();
    await edit(
      ...['W2', 'W3'].map((member) => row('GROUPS', { dimension: 'period', group: 'Late', member })),
      row('BUDGETS', { period: 'Late' }, { budget: 2000 }),
      row('DEALS', { deal: 'Volume', from_spend: 1000 }, { vendor: 'Airtime', discount: 0.05 }),
      row('DEALS', { deal: 'Volume', from_spend: 2000 }, { vendor: 'Airtime', discount: 0.1 }),
    );
    const page = await open('admin', `/scenario?id=${scenarioId}`);
    await page.getByRole('button', { name: 'Solve', exact: true }).click();
    await confirmReplan(page, 'Plan freely');
    expect((await tableRows(page, 'Pots'))[0][2]).toBe('€2,000before €90 of credits');
    expect(figure(await stat(page, 'Spend').getAttribute('title'))).toBe(2910);
    expect(await page.getByRole('link', { name: 'Changes', exact: true }).count()).toBe(0);

    await page.getByRole('link', { name: 'Deals', exact: true }).click();
    await expectText(page.getByRole('region', { name: 'Volume' })).toMatch(
      /€1,800\s+Credit, paid in W3\s+€90\s+To reach the next tier, 10%\s+More spend\s+€200\s+More credit\s+€110\s+Net cost\s+€90/,
    );
    await expectAccessible(page);

    await page.getByRole('link', { name: 'Flowchart' }).click();
    const rows = page.getByRole('treegrid', { name: 'Media flowchart' }).getByRole('row');
    const totalOf = async (row) => figure(await row.getByRole('gridcell').last().innerText());
    expect(await totalOf(rows.filter({ hasText: 'Deal credits' }))).toBe(-90);
    expect(await totalOf(rows.last())).toBe(2910);
  });
});
