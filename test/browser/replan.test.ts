import { beforeAll, expect, it } from 'vitest';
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
import { cell } from './support/editing';
import { chartData, copyScenario, editScenario, readDemo, readPlan, resultsOf, total } from './support/planning';

const INSERTIONS = 5;

describeInBrowser('re-planning', () => {
  let api, demo, record;
  beforeAll(async () => {
    api = await apiAs('planner');
    demo = await readDemo(api);
    record = demo.caseStudy.plan;
  });

  async function expectOutcome(page, plan) {
    const rows = await tableRows(page, 'Plan against actual');
    expect(rows.map(([, state]) => state)).toEqual(['Actual', 'Re-planned', 'Re-planned']);
    expect(rows.map((cells) => [2, 3, 5, 6].map((column) => figure(cells[column])))).toEqual(
      plan.periods.map(({ spend, reach }, index) =>
        [record.periods[index].spend, spend, record.periods[index].reach, reach].map(Math.round),
      ),
    );
    expect(figure(await stat(page, 'Actual spend so far').getAttribute('title'))).toBe(
      Math.round(plan.periods[0].spend),
    );

    const shares = record.periods.map(({ products }, index) =>
      products.map(({ goal, weight }, product) => ({
        share: (weight * plan.periods[index].products[product].reach) / goal,
      })),
    );
    const attained = (100 * total(shares.flat(), 'share')) / shares.length;
    expect(await stat(page, 'Attainment of approved goals').innerText()).toBe(`${attained.toFixed(1)}%`);

    const goals = await chartData(page, 'Reach against goal');
    expect(goals).toHaveLength(5);
    for (const { Product, Goal, Attainment } of goals) {
      const [approved, own] = [record, plan].map((side) => resultsOf(side, 'product', Product));
      expect(Goal).toBeCloseTo(total(approved, 'goal'));
      expect(Attainment).toBeCloseTo(total(own, 'reach') / total(approved, 'goal'), 6);
    }
    expect(total(await chartData(page, 'Reach by product'), 'Change')).toBeCloseTo(plan.totalReach - record.totalReach);
  }

  it('closes a period, takes its actuals and a cut, solves the rest and holds it to the approved goals', async () => {
    const { id } = await copyScenario(api, demo.caseStudy.id);
    const page = await open('planner', `/scenario/replan?id=${id}`);
    await page.getByRole('button', { name: 'Close T1' }).click();
    await page.getByRole('button', { name: 'Close the period' }).click();
    await page.getByText(/There are no actuals for T1/).waitFor();
    await page.getByRole('button', { name: 'Start from the plan of record' }).click();
    await page.getByText(/There are no actuals for T1/).waitFor({ state: 'detached' });

    const actuals = async () =>
      (await api(`{ scenario(id: "${id}") { rows(table: ACTUALS) { rows } } }`)).scenario.rows.rows;
    await expectText(cell(page, 0, INSERTIONS)).toBe(String((await actuals())[0].insertions));
    await cell(page, 0, INSERTIONS).click();
    await page.keyboard.type('0');
    await page.keyboard.press('Enter');
    await expect.poll(async () => (await actuals())[0].insertions, { timeout: 30_000 }).toBe(0);
    await editScenario(api, id, [{ table: 'BUDGETS', key: { period: 'T3' }, values: { budget: 150e6 } }]);
    await expectText(page.getByRole('table', { name: 'Periods' })).toContain('₹150,000,000');
    await expectAccessible(page);

    await page.getByRole('button', { name: 'Solve the remaining periods' }).click();
    await page.waitForURL(/view=outcome/);
    const plan = await readPlan(
      api,
      (await api(`{ scenario(id: "${id}") { latestPlan { id } } }`)).scenario.latestPlan.id,
    );
    expect(plan.periods[0].spend).toBeLessThan(record.periods[0].spend);
    expect(total(plan.periods[2].products, 'goal')).toBeLessThan(total(record.periods[2].products, 'goal'));
    await expectOutcome(page, plan);
    await expectAccessible(page);

    await page.getByRole('button', { name: 'Close and re-plan' }).click();
    await page.getByRole('button', { name: 'Reopen T1' }).click();
    await page.getByRole('button', { name: 'Reopen the period' }).click();
    await page.getByText('No period is closed yet').waitFor();
  });

  it('shows a viewer the outcome on a phone, with nothing to edit', async () => {
    const { id, plan } = demo.replan;
    const page = await open('viewer', `/scenario/replan?id=${id}`, PHONE);
    await expectOutcome(page, plan);
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Closed periods' }).click();
    await page.getByRole('list', { name: 'Legend' }).getByText('Actual').first().waitFor();
    expect(total(await chartData(page, 'Spend by medium'), 'Actual')).toBeCloseTo(plan.periods[0].spend);

    await page.getByRole('button', { name: 'Close and re-plan' }).click();
    await page.getByRole('grid').waitFor();
    expect(await page.getByRole('button', { name: /^(Close T|Reopen T|Start from|Solve the)/ }).count()).toBe(0);
    await expectAccessible(page);
  });
});
