import { beforeAll, expect, it } from 'vitest';
import { apiAs, describeInBrowser, expectAccessible, expectText, figure, open, PHONE, stat } from './support';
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

  it('closes a period, takes its delivery and a cut, solves the rest and holds it to the approved goals', async () => {
    const { lines } = (
      await api(`{ plan(id: "${record.id}") { lines(filter: { period: "T1", medium: "Television" }, first: 1) {
        items { period segment medium vehicle slot product insertions } } } }`)
    ).plan;
    const [{ insertions, ...key }] = lines.items;
    const { id, name } = await copyScenario(api, demo.caseStudy.id, [
      { table: 'BOOKINGS', key, values: { insertions, price: 1000 } },
    ]);
    const actuals = async () =>
      (await api(`{ scenario(id: "${id}") { rows(table: ACTUALS) { rows } } }`)).scenario.rows.rows;
    const page = await open('planner', `/scenario/replan?id=${id}`);
    const press = (label) => page.getByRole('button', { name: label, exact: true }).click();
    await press('Close through T1');
    await press('None ran');
    await expectAccessible(page);
    await press('Close and start the actuals');
    await page.getByRole('grid').waitFor();
    expect(await actuals()).toMatchObject([{ vehicle: key.vehicle, insertions }]);
    await press('Undo closing');
    await page.getByText('No period is closed yet').waitFor();
    await press('Close through T1');
    await press('All ran as planned');
    await press('Close and start the actuals');

    await page.getByRole('grid').waitFor();
    await expectText(cell(page, 0, INSERTIONS)).toBe(String((await actuals())[0].insertions));
    await cell(page, 0, INSERTIONS).click();
    await page.keyboard.type('0');
    await page.keyboard.press('Enter');
    await press('Record delivery');
    await page.getByRole('dialog').getByLabel('Medium').selectOption('Television');
    await page.getByLabel('Delivered (%)').fill('90');
    await press('Record');
    await page.getByText(/Recorded the delivery of/).waitFor();
    expect((await actuals())[0].insertions).toBe(0);
    await expectAccessible(page);

    await page.getByRole('link', { name: 'Planned, booked and actual' }).click();
    await page.getByText(`The bookings and actuals are those of ${name}, which has closed T1`).waitFor();
    await page
      .getByText(/Television delivered 90\.0% of its audience/)
      .first()
      .waitFor();
    const [delivered] = await chartData(page, 'By period');
    expect(delivered).toMatchObject({
      'Planned to date': expect.closeTo(record.periods[0].spend),
      'Booked to date': 1000 * insertions,
    });
    expect(total(await chartData(page, 'By vendor'), 'Actual to date')).toBeCloseTo(delivered['Actual to date']);
    await expectAccessible(page);
    const [download] = await Promise.all([page.waitForEvent('download'), press('Download for finance')]);
    expect(download.suggestedFilename()).toMatch(/ delivery\.xlsx$/);

    await editScenario(api, id, [{ table: 'BUDGETS', key: { period: 'T3' }, values: { budget: 150e6 } }]);
    await page.getByRole('link', { name, exact: true }).click();
    await press('Solve the remaining periods');
    await page.getByRole('dialog').getByRole('button', { name: 'Re-plan', exact: true }).click();
    await page.waitForURL(/view=outcome/);
    const plan = await readPlan(
      api,
      (await api(`{ scenario(id: "${id}") { latestPlan { id } } }`)).scenario.latestPlan.id,
    );
    expect(plan.periods[0].spend).toBeCloseTo(delivered['Actual to date']);
    const television = plan.periods[0].media.find(({ medium }) => medium === 'Television');
    expect(delivered.Undelivered).toBeCloseTo(0.1 * television.spend, 1);
    expect(total(plan.periods[2].products, 'goal')).toBeLessThan(total(record.periods[2].products, 'goal'));
    await expectOutcome(page, plan);
    await expectAccessible(page);

    await page.getByRole('button', { name: 'Close and re-plan' }).click();
    await press('Reopen');
    await press('Reopen the periods');
    await page.getByText('No period is closed yet').waitFor();
  }, 300_000);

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
    expect(await page.getByRole('button', { name: /^(Close through|Reopen|Record|Solve the)/ }).count()).toBe(0);
    await expectAccessible(page);

    await page.getByRole('link', { name: 'Planned, booked and actual' }).click();
    expect(figure(await stat(page, 'Actual to date').getAttribute('title'))).toBe(Math.round(plan.periods[0].spend));
    await expectAccessible(page);
  });
});
