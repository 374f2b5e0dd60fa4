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
import {
  chartData,
  copyScenario,
  expectNothingCutOff,
  inRupees,
  readDemo,
  resultsOf,
  solveScenario,
  total,
} from './support/planning';

const POINT = `percentage status totalBudget totalSpend totalReach problems { parts }
  periods { period products { product goal reach spend } media { medium reach spend } }`;

const whyNoPlan = ({ problems }) => inRupees(problems[0]);

describeInBrowser('the budget page', () => {
  let api, caseStudy, plan;
  beforeAll(async () => {
    api = await apiAs('viewer');
    ({ caseStudy } = await readDemo(api));
    plan = caseStudy.plan;
  });
  const sensitivity = async (changes) =>
    (await api(`{ budgetSensitivity(planId: "${plan.id}", ${changes}) { ${POINT} } }`)).budgetSensitivity;

  it("draws the API's frontier through the plan, and says why small budgets have none", async () => {
    const { budgetFrontier: points } = await api(
      `{ budgetFrontier(planId: "${plan.id}", from: -100, to: 100, points: 21) { ${POINT} } }`,
    );
    const page = await open('viewer', `/plan/budget?id=${plan.id}&range=100`);
    const drawn = await chartData(page, 'Reach against spend');
    expect(drawn.map((row) => [row.Budget, row.Spend, row.Reach])).toEqual(
      points.map((point) => [point.totalBudget, point.totalSpend, point.totalReach]),
    );
    expect(drawn.find((row) => row['Change in budget'] === 0).Spend).toBe(plan.totalSpend);

    const card = page.getByRole('region', { name: 'Reach against spend' });
    await card.locator('svg').getByText('This plan').waitFor();
    await expectText(card).toContain(whyNoPlan(points.findLast(({ status }) => status === 'INFEASIBLE')));
    const [less, more] = await sensitivity('percentages: [-10, 10]');
    expect(figure(await stat(page, 'Reach at −10% budget').getAttribute('title'))).toBe(Math.round(less.totalReach));
    expect(figure(await stat(page, 'Reach at +10% budget').getAttribute('title'))).toBe(Math.round(more.totalReach));
    await expectAccessible(page);
  });

  it("gives the paper's Tables 2 and 3: a period at 20 million less and more", async () => {
    const page = await open('approver', `/plan/budget?id=${plan.id}`);
    await page.getByLabel('Change in budget').selectOption({ label: '± an amount a period' });
    await page.getByLabel('Period', { exact: true }).selectOption('T1');
    const card = page.getByRole('region', { name: 'Sensitivity by product' });
    await expectText(card).toContain('T1, at budgets of ₹180m, ₹200m and ₹220m');
    await page.reload();

    const [less, more] = await sensitivity('amounts: [-20000000, 20000000]');
    const sides = [less, plan, more].map(({ periods }) => ({ periods: periods.slice(0, 1) }));
    for (const dimension of ['product', 'medium']) {
      const rows = await chartData(page, `Sensitivity by ${dimension}`);
      expect(rows).toHaveLength(dimension === 'product' ? 5 : 3);
      for (const [name, ...cells] of rows.map((row) => Object.values(row))) {
        const across = (measure) => sides.map((side) => total(resultsOf(side, dimension, name), measure));
        const goal = dimension === 'product' ? [across('goal')[1]] : [];
        expect(cells).toEqual([...goal, ...across('reach'), ...across('spend')]);
      }
    }
    const [[name, goal, , reach]] = await tableRows(page, 'Sensitivity by product');
    const [first] = resultsOf(plan, 'product', name);
    expect([figure(goal), figure(reach)]).toEqual([Math.round(first.goal), Math.round(first.reach)]);
  });

  it('says why the curve is flat where the goals are already met', async () => {
    const planner = await apiAs('planner');
    const copy = await copyScenario(planner, caseStudy.id, [{ table: 'GOALS', key: {}, values: { target: 1000 } }]);
    const page = await open('planner', `/plan/budget?id=${(await solveScenario(planner, copy.id)).id}`);
    await expectText(page.locator('main')).toContain('More money would go unspent here, because the goals are met');
    await expectText(page.getByRole('region', { name: 'Reach against spend' })).toContain('(+60%) spends only');
    await expectAccessible(page);
  });

  it('explains a cut that leaves no plan, on a phone', async () => {
    const [less] = await sensitivity('amounts: [-150000000]');
    const page = await open('viewer', `/plan/budget?id=${plan.id}&amount=150000000`, PHONE);
    await expectText(page.locator('main')).toContain(`There is no plan at −₹150m`);
    await expectText(page.locator('main')).toContain(whyNoPlan(less));
    expect(whyNoPlan(less)).toContain('₹30,000,000');
    await expectNothingCutOff(page);
    await expectAccessible(page);
  });
});
