import { readFile } from 'node:fs/promises';
import Papa from 'papaparse';
import { beforeAll, expect, it } from 'vitest';
import { PIN, replanTwice } from '../../apps/api/test/support/replan-twice';
import { apiAs, describeInBrowser, expectText, figure, loaded, open, stat } from './support';
import { newMember } from './support/editing';
import { chartData, total } from './support/planning';

const REACH = 'Reach (weighted exposures)';
const firstField = (api) => async (query, variables?) => Object.values(await api(query, variables))[0];
const rounded = ({ totalSpend, totalReach }) => [totalSpend, totalReach].map(Math.round);
const exact = (page, ...labels) =>
  Promise.all(labels.map(async (label) => figure(await stat(page, label).getAttribute('title'))));

/** The figures of a table's total, by column. */
async function footer(page, name, ...headers) {
  const table = page.getByRole('table', { name, exact: true });
  await table.waitFor();
  const [names, cells] = [await table.locator('thead th').allTextContents(), table.locator('tfoot tr:last-child > *')];
  return Promise.all(
    headers.map(async (header) => {
      const cell = cells.nth(names.indexOf(header));
      const full = await cell.evaluate((own) => own.title || own.querySelector('[title]')?.title);
      return figure(full ?? (await cell.innerText()).split('\n').at(-1));
    }),
  );
}

describeInBrowser('a cycle that was re-planned twice', () => {
  let admin, approver, scenarioId, first, second, third;
  beforeAll(async () => {
    const api = await apiAs('admin');
    admin = firstField(api);
    const { id } = await admin('mutation { createFirm(name: "Re-planned twice", currency: "EUR") { id } }');
    approver = await newMember(api, id, 'Approver');
    ({ scenarioId, first, second, third } = await replanTwice(id, admin, firstField(await apiAs(approver))));
  });

  it("has the plan of record's totals on the overview", async () => {
    const page = await open(approver, '/');
    expect(await exact(page, 'Budget', 'Planned spend')).toEqual([second.totalBudget, second.totalSpend]);
    const rows = await chartData(page, 'Budget, planned and actual spend');
    expect([total(rows, 'Budget'), total(rows, 'Planned')]).toEqual([second.totalBudget, second.totalSpend]);
    const { totals } = await admin(`{ plan(id: "${second.id}") { totals(goalsOf: "${first.id}") { attainment } } }`);
    await expectText(stat(page, 'Attainment of first approved goals')).toBe(`${(100 * totals.attainment).toFixed(1)}%`);
  });

  it('has the same totals in every view of a plan, and in what each downloads', async () => {
    const page = await open(approver, `/plan?id=${third.id}`);
    const tab = async (name) => {
      await page.getByRole('navigation', { name: 'Plan' }).getByRole('link', { name }).click();
      await page.locator(`nav a[aria-current=page]:text-is("${name}")`).waitFor();
      await loaded(page);
    };
    expect(await exact(page, 'Spend', REACH)).toEqual(rounded(third));
    expect(total(await chartData(page, 'Reach against goal'), 'Reach')).toBeCloseTo(third.totalReach);
    await tab('Breakdowns');
    for (const by of ['medium', 'segment', 'period', 'product']) {
      const [name, reach] = [`Spend and reach by ${by}`, by === 'product' ? 'Reach earned' : 'Reach'];
      expect(await footer(page, name, 'Spend', reach)).toEqual(rounded(third));
      expect(total(await chartData(page, name), 'Spend')).toBe(third.totalSpend);
    }
    await tab('Flowchart');
    await page.getByRole('treegrid').waitFor();
    await page.emulateMedia({ media: 'print' });
    await page.evaluate(`dispatchEvent(new Event('beforeprint'))`);
    expect(await footer(page, 'Media flowchart', 'Total')).toEqual([third.totalSpend]);
    const [q1, q2, q3] = await footer(page, 'Media flowchart', 'Q1', 'Q2', 'Q3');
    expect(q1 + q2 + q3).toBe(third.totalSpend);
    await page.evaluate(`dispatchEvent(new Event('afterprint'))`);
    await page.emulateMedia({ media: null });
    await tab('Solver');
    expect(total(await chartData(page, 'Each period'), 'Budget')).toBe(third.totalBudget);

    await tab('Lines');
    expect(await footer(page, 'Lines', 'Spend', 'Reach earned')).toEqual(rounded(third));
    await expectText(page.locator('tfoot td').first()).toMatch(/All lines\s+Fixed costs/);
    await page.getByRole('button', { name: 'Download', exact: true }).click();
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('menuitem', { name: 'Lines as CSV' }).click(),
    ]);
    const { data } = Papa.parse(await readFile(await file.path(), 'utf8'), {
      header: true,
      dynamicTyping: true,
      skipEmptyLines: true,
    });
    expect(total(data, 'spend')).toBe(third.totalSpend);

    await tab('Budget');
    for (const by of ['product', 'medium']) {
      expect(await footer(page, `Sensitivity by ${by}`, 'Spend, this plan', 'Reach, this plan')).toEqual(
        rounded(third),
      );
    }
    await tab('What if');
    expect(await exact(page, 'Spend', REACH)).toEqual(rounded(third));
    expect(await page.getByLabel('Weight of Motor, typed').inputValue()).toBe('3');

    await page.goto(`/compare?plans=${second.id},${third.id}`);
    expect(await footer(page, 'Spend by product', 'A', 'B')).toEqual([second.totalSpend, third.totalSpend]);
    expect(total(await chartData(page, 'Lines that moved most'), 'B − A, spend')).toBe(
      third.totalSpend - second.totalSpend,
    );
  });

  it('tells the approver of the pin that was dropped', async () => {
    const page = await open(approver, `/plan?id=${third.id}&view=review`);
    await page.getByRole('button', { name: 'Approve', exact: true }).click();
    await expectText(page.getByRole('dialog')).toContain('This re-plan drops 1 pin of Base · Plan 2');
  });

  it("tells the approver that time ran out, with the whole plan's gap", async () => {
    const page = await open(approver, '/inbox');
    // A real time-out depends on the speed of the machine.
    await page.route('**/graphql', async (route) => {
      if (route.request().postDataJSON().operationName !== 'PlanCautions') return route.continue();
      const { data } = await (await route.fetch()).json();
      await route.fulfill({
        json: { data: { plan: { ...data.plan, status: 'FEASIBLE', cutShort: true, gap: 0.0123 } } },
      });
    });
    await page.goto(`/plan?id=${third.id}&view=review`);
    await page.getByRole('button', { name: 'Approve', exact: true }).click();
    await expectText(page.getByRole('dialog')).toMatch(/Time ran out .* up to 1\.23% better/);
  });

  it('keeps the pin in the next re-plan, and still opens the outcome of the one under review', async () => {
    const page = await open('admin', `/scenario/replan?id=${scenarioId}&view=steps`);
    await page.getByRole('button', { name: 'Solve the remaining periods' }).click();
    expect(await page.getByLabel('Keep the 1 pinned line of the plan of record').isChecked()).toBe(true);
    await page.getByRole('dialog').getByRole('button', { name: 'Re-plan', exact: true }).click();
    await page.waitForURL(/view=outcome/);
    const { latestPlan } = await admin(
      `{ scenario(id: "${scenarioId}") { latestPlan { totalSpend totalReach pins { ${Object.keys(PIN).join(' ')} } } } }`,
    );
    expect(latestPlan.pins).toEqual([PIN]);
    expect(rounded(latestPlan)).not.toEqual(rounded(third));
    expect(await exact(page, 'Spend, all periods', REACH)).toEqual(rounded(latestPlan));

    await page.goto(`/scenario/replan?id=${scenarioId}`);
    expect(await exact(page, 'Spend, all periods', REACH)).toEqual(rounded(third));
    const before = async (name) => [
      Math.round(total(await chartData(page, 'Spend by medium'), name)),
      Math.round(total(await chartData(page, 'Reach by product'), name)),
    ];
    expect(await before('Plan of record')).toEqual(rounded(second));
    await page.getByLabel('Set against').selectOption(first.id);
    await page.getByRole('heading', { name: 'What changed against the replaced plan' }).waitFor();
    expect(await before('Replaced plan')).toEqual(rounded(first));
  });
});
