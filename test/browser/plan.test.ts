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
import { chartData, readDemo, resultsOf, total } from './support/planning';

/** Worked out apart from the dashboard's own code. */
function attainment(plan, goalsFrom) {
  const periods = goalsFrom.periods.map(({ products }, period) =>
    products.reduce(
      (sum, { weight, goal }, index) => sum + weight * Math.min(1, plan.periods[period].products[index].reach / goal),
      0,
    ),
  );
  return `${((100 * periods.reduce((sum, share) => sum + share)) / periods.length).toFixed(1)}%`;
}

describeInBrowser('a plan', () => {
  let api, demo;
  beforeAll(async () => {
    api = await apiAs('viewer');
    demo = await readDemo(api);
  });

  const readLines = async (id, filter) => {
    const query = `query ($id: ID!, $filter: LineFilter) { plan(id: $id) {
      lines(filter: $filter, orderBy: SPEND, descending: true, first: 1000) { sum { spend } items { insertions spend } } } }`;
    return (await api(query, { id, filter })).plan.lines;
  };

  it("shows the API's reach against goal, part by part", async () => {
    const { plan } = demo.caseStudy;
    const page = await open('viewer', `/plan?id=${plan.id}`);
    await expectText(stat(page, 'Attainment of approved goals')).toBe(attainment(plan, plan));
    await expectText(page.getByRole('region', { name: 'What shapes this plan' })).toMatch(
      /Another ₹1m would add about/i,
    );
    await expectAccessible(page);

    await page.getByLabel('Period', { exact: true }).selectOption('T2');
    await page.getByText('In T2.').waitFor();
    await page.reload();
    await page.getByRole('button', { name: 'Show as a table: Reach against goal' }).click();
    const rows = await tableRows(page, 'Reach against goal');
    expect(rows.map(([name, ...figures]) => [name, ...figures.slice(0, 5).map(figure)])).toEqual(
      plan.periods[1].products.map(({ product, ownReach, retainedReach, crossReach, reach, goal }) => [
        product,
        ...[ownReach - retainedReach, retainedReach, crossReach, reach, goal].map(Math.round),
      ]),
    );
  });

  it('holds a cut plan to the approved goals', async () => {
    const { plan } = demo.replan;
    const page = await open('approver', `/plan?id=${plan.id}`, PHONE);
    await expectText(stat(page, 'Attainment of approved goals')).toBe(attainment(plan, demo.caseStudy.plan));
    const goalOfP1 = async () => (await chartData(page, 'Reach against goal'))[0].Goal;
    expect(await goalOfP1()).toBeCloseTo(total(resultsOf(demo.caseStudy.plan, 'product', 'P1'), 'goal'));
    await expectAccessible(page);

    await page.getByLabel('Goals', { exact: true }).selectOption('own');
    await page.getByText('Unless a target is set').waitFor();
    expect(await goalOfP1()).toBeCloseTo(total(resultsOf(plan, 'product', 'P1'), 'goal'));
  });

  it('shows net reach where populations are known', async () => {
    const { plan } = demo.brandPush;
    const page = await open('viewer', `/plan?id=${plan.id}&period=T3`);
    const rows = await tableRows(page, 'Net reach and frequency');
    expect(rows.map((row) => [figure(row[3]), figure(row[5])])).toEqual(
      plan.periods[2].products.map(({ netReach, frequency }) => [Math.round(netReach), Number(frequency.toFixed(1))]),
    );
  });

  it('breaks the totals down, fixed costs included, and drills down to the lines', async () => {
    const { plan } = demo.brandPush;
    const page = await open('viewer', `/plan?id=${plan.id}&view=breakdowns`);
    for (const dimension of ['medium', 'segment', 'period', 'product']) {
      const rows = await chartData(page, `Spend and reach by ${dimension}`);
      expect(total(rows, 'Spend')).toBeCloseTo(plan.totalSpend);
      expect(total(rows, dimension === 'product' ? 'Reach earned' : 'Reach')).toBeCloseTo(plan.totalReach);
    }
    const radio = resultsOf(plan, 'medium', 'Radio');
    const shown = page.getByRole('row', { name: 'Radio' });
    await expectText(shown.getByRole('cell').last()).toContain(
      ((1000 * total(radio, 'spend')) / total(radio, 'reach')).toFixed(2),
    );
    await expectAccessible(page);

    await shown.getByRole('link', { name: 'Radio', exact: true }).click();
    await page.getByRole('table', { name: 'Spend and reach by vehicle' }).getByRole('row').nth(1).waitFor();
    await page.getByRole('link', { name: 'Lines of S2' }).click();
    await page.getByRole('button', { name: 'Spend', exact: true }).click();
    const { items, sum } = await readLines(plan.id, { medium: 'Radio', segment: 'S2' });
    const onPage = async () => (await tableRows(page, 'Lines')).map((row) => [figure(row[5]), figure(row[6])]);
    const expected = items.map(({ insertions, spend }) => [insertions, Math.round(spend)]);
    await expect.poll(onPage, { timeout: 30_000 }).toEqual(expected.slice(0, 50));
    expect(figure(await page.locator('tfoot td').nth(6).innerText())).toBe(Math.round(sum.spend));
    await page.getByRole('button', { name: 'Next page' }).click();
    await expect.poll(onPage, { timeout: 30_000 }).toEqual(expected.slice(50, 100));
    await expectAccessible(page);

    await page.getByLabel('Search lines').fill('no such vehicle');
    await page.getByText('No lines').waitFor();
  });

  it('draws the flowchart, whose cells lead to their lines', async () => {
    const { plan } = demo.caseStudy;
    const page = await open('viewer', `/plan?id=${plan.id}&view=flowchart`);
    const totals = page.getByRole('treegrid').getByRole('row').last().getByRole('gridcell');
    const spends = [...plan.periods.map(({ spend }) => spend), plan.totalSpend];
    expect((await totals.allInnerTexts()).map(figure)).toEqual(spends.map(Math.round));
    await expectAccessible(page);

    const cell = page.locator('[role=row]:has(> [title="P1 · Television"]) [aria-colindex="2"]');
    const { sum } = await readLines(plan.id, { period: 'T1', product: 'P1', medium: 'Television' });
    expect(figure(await cell.innerText())).toBe(Math.round(sum.spend));
    await cell.click();
    await page.getByRole('link', { name: 'Saved lines' }).click();
    expect(figure(await page.getByRole('table', { name: 'Lines' }).locator('tfoot td').nth(6).innerText())).toBe(
      Math.round(sum.spend),
    );
  });

  it("writes figures as the user's locale does", async () => {
    const { plan } = demo.caseStudy;
    const page = await open('viewer', `/plan?id=${plan.id}`, { locale: 'en-IN' });
    expect(await stat(page, 'Spend').getAttribute('title')).toMatch(/^₹5\d,\d\d,\d\d,\d{3}$/);
    await expectText(stat(page, 'Spend')).toMatch(/^₹56\s?Cr$/);
  });

  it('prints its tabs without the controls', async () => {
    const page = await open('approver', `/plan?id=${demo.caseStudy.plan.id}&view=solver`);
    await page.emulateMedia({ media: 'print' });
    await expectText(page.getByRole('region', { name: 'The solve' })).toContain('Optimal');
    expect(await page.locator('nav:visible, select:visible, button:not(th *):visible').count()).toBe(0);
    await expectText(page.locator('main')).toContain('reconstruction');
  });
});
