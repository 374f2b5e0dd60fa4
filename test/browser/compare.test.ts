import { beforeAll, expect, it } from 'vitest';
import {
  apiAs,
  describeInBrowser,
  expectAccessible,
  expectText,
  figure,
  loaded,
  open,
  PHONE,
  stat,
  tableRows,
} from './support';
import {
  chartData,
  copyScenario,
  expectNothingCutOff,
  newLargeFirm,
  readDemo,
  resultsOf,
  solveScenario,
  total,
} from './support/planning';

async function expectDifferencesToAddUp(page, first, other, letter) {
  const moved = await chartData(page, 'Lines that moved most');
  for (const [measure, key] of [
    ['Spend', 'totalSpend'],
    ['Reach', 'totalReach'],
  ]) {
    const difference = other[key] - first[key];
    expect(total(moved, `${letter} − A, ${measure.toLowerCase()}`)).toBeCloseTo(difference);
    for (const dimension of ['product', 'medium', 'period']) {
      if (dimension !== 'product') await page.getByRole('button', { name: `By ${dimension}`, exact: true }).click();
      expect(total(await chartData(page, `${measure} by ${dimension}`), `${letter} − A`)).toBeCloseTo(difference);
    }
  }
}

describeInBrowser('comparing plans', () => {
  let api, demo;
  beforeAll(async () => {
    api = await apiAs('admin');
    demo = await readDemo(api);
  });

  it("shows the API's differences, which add up, and the inputs behind them", async () => {
    const [first, second, third] = [demo.caseStudy.plan, demo.largerBudget.plan, demo.brandPush.plan];
    const page = await open('approver', '/scenarios');
    await page.getByLabel(`Compare ${demo.caseStudy.name} · `).check();
    await page.getByLabel(`Compare ${demo.largerBudget.name} · `).check();
    await page.getByRole('link', { name: 'Compare 2 plans' }).click();

    const [, spend] = await tableRows(page, 'Headline differences');
    expect(figure(spend[1])).toBe(Math.round(first.totalSpend));
    expect(figure(spend[3].split('(')[0])).toBe(Math.round(second.totalSpend - first.totalSpend));
    await expectText(page.getByRole('region', { name: 'Headline differences' })).toContain(
      'B spends 10.0% more than A',
    );
    await expectText(page.getByRole('region', { name: 'Inputs that differ, from A to B' })).toContain('220,000,000');
    await expectAccessible(page);

    await page.getByRole('button', { name: 'Add a plan' }).click();
    await page.getByRole('menuitem', { name: demo.brandPush.name }).click();
    await page.waitForURL(`/compare?plans=${first.id},${second.id},${third.id}`);
    await expectText(page.getByRole('region', { name: 'Inputs that differ, from A to C' })).toContain('Television cap');
    const [p1] = await chartData(page, 'Reach by product');
    expect(p1.C).toBeCloseTo(total(resultsOf(third, 'product', 'P1'), 'reach'));
    await expectDifferencesToAddUp(page, first, third, 'C');
  });

  it('fits four plans on a phone', async () => {
    const ids = Object.values(demo).map(({ plan }) => plan.id);
    const page = await open('viewer', `/compare?plans=${ids}`, PHONE);
    await expectAccessible(page);
    await expectNothingCutOff(page);
    await page.getByRole('button', { name: 'Measure from D' }).click();
    await page.waitForURL(`/compare?plans=${[ids[3], ...ids.slice(0, 3)]}`);
  });

  it('works in another firm, with 50 products and with different products and periods', async () => {
    const scenarioId = await newLargeFirm(api);
    const other = await copyScenario(api, scenarioId, [
      { table: 'PRODUCTS', key: { product: '__proto__' }, remove: true },
      { table: 'PERIODS', key: { period: 'Q1' }, newKey: { period: 'Q3' } },
    ]);
    const [first, second] = [await solveScenario(api, scenarioId), await solveScenario(api, other.id)];

    const page = await open('admin', `/compare?plans=${first.id},${second.id}`);
    const products = await chartData(page, 'Spend by product');
    expect(products).toHaveLength(50);
    expect(products.map(({ Product }) => Product)).toContain("'=SUM(A1)");
    const dropped = products.find(({ Product }) => Product === '__proto__');
    expect(dropped).toMatchObject({ B: null, 'B − A': -total(resultsOf(first, 'product', '__proto__'), 'spend') });
    await expectDifferencesToAddUp(page, first, second, 'B');
    expect((await tableRows(page, 'Spend by period')).map(([period]) => period)).toEqual(['Q1', 'Q2', 'Q3']);

    await page.setViewportSize(PHONE.viewport);
    await page.goto(`/plan?id=${first.id}`);
    await loaded(page);
    await expectText(stat(page, 'Spend')).toMatch(/^€/);
    await page.getByRole('button', { name: 'Show all 50' }).click();
    expect(await page.getByRole('region', { name: 'Reach against goal' }).getByRole('link').count()).toBe(50);
    await expectAccessible(page);
  });
});
