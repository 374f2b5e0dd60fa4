import { beforeAll, expect, it } from 'vitest';
import {
  allowErrors,
  apiAs,
  describeInBrowser,
  expectAccessible,
  expectText,
  figure,
  open,
  PHONE,
  stat,
} from './support';
import { chartData, newLargeFirm, readDemo, readPlan, resultsOf, solveScenario, total } from './support/planning';

async function expectFigures(page, { totalSpend, totalReach }) {
  const read = async (label) => figure(await stat(page, label).getAttribute('title'));
  await expect
    .poll(async () => [await read('Spend'), await read('Reach (weighted exposures)')], { timeout: 30_000 })
    .toEqual([Math.round(totalSpend), Math.round(totalReach)]);
}

async function type(page, label, text) {
  const field = page.getByLabel(`${label}, typed`);
  await field.fill(text);
  await field.press('Enter');
}

/** Holds back the work that React does in the background, as a busy machine would. It takes each step on a message. */
function holdDrawing(page) {
  return page.evaluateHandle(() => {
    const { postMessage } = MessagePort.prototype;
    const waiting = [];
    MessagePort.prototype.postMessage = function (message) {
      waiting.push(() => postMessage.call(this, message));
    };
    return {
      async step(steps) {
        for (; steps > 0; steps--) {
          waiting.shift()?.();
          await new Promise(requestAnimationFrame);
        }
      },
      resume() {
        MessagePort.prototype.postMessage = postMessage;
        for (const send of waiting) send();
      },
    };
  });
}

describeInBrowser('what if', () => {
  let api, plan;
  beforeAll(async () => {
    api = await apiAs('planner');
    plan = (await readDemo(api)).caseStudy.plan;
  });
  const ask = async (changes) =>
    (
      await api(`{ whatIf(planId: "${plan.id}", ${changes}) {
        totalSpend totalReach problems { message } periods { products { product reach } } } }`)
    ).whatIf;
  const T1 = (budget) => `budgets: [{ period: "T1", budget: ${budget} }]`;

  it("gives an approver the API's answer, at an address that can be sent on", async () => {
    const page = await open('approver', `/plan/what-if?id=${plan.id}`);
    await expectFigures(page, plan);
    await page.getByRole('slider', { name: 'Budget of T1' }).press('ArrowLeft');
    await expectFigures(page, await ask(T1(198e6)));
    await type(page, 'Weight of P5', '3');
    const changes = `${T1(198e6)}, weights: [{ product: "P5", weight: 0.6 }]`;
    const trial = await ask(changes);
    await expectFigures(page, trial);

    const reach = [plan, trial].map((side) => total(resultsOf(side, 'product', 'P5'), 'reach'));
    expect(reach[1]).toBeGreaterThan(reach[0]);
    expect((await chartData(page, 'Reach by product')).at(-1)).toMatchObject({
      'Saved plan': expect.closeTo(reach[0]),
      'What if': expect.closeTo(reach[1]),
    });
    expect(await page.getByRole('button', { name: 'Save as scenario' }).count()).toBe(0);
    await expectAccessible(page);

    const { movedLines } = (await api(`{ whatIf(planId: "${plan.id}", ${changes}) { movedLines { totalCount } } }`))
      .whatIf;
    expect(movedLines.totalCount).toBeGreaterThan(8);
    expect(await chartData(page, 'Lines that change')).toHaveLength(movedLines.totalCount);

    await page.waitForURL(/weight\.P5=3/);
    expect(await page.getByRole('link', { name: 'What if' }).getAttribute('href')).toContain('weight.P5=3');
    const phone = await open('planner', page.url(), PHONE);
    await expectFigures(phone, trial);
    await expectAccessible(phone);
    await phone.getByRole('button', { name: 'Reset' }).click();
    await expectFigures(phone, plan);
  });

  it('has one request in flight, and skips to the latest position', async () => {
    const page = await open('approver', `/plan/what-if?id=${plan.id}`);
    const moveUp = () => page.getByRole('slider', { name: 'Budget of T1' }).press('ArrowRight');
    // The page begins with a request of its own, which a move would wait for. Once a move is answered, none is in flight.
    await moveUp();
    await expectFigures(page, await ask(T1(202e6)));
    const asked = [];
    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route('**/graphql', async (route) => {
      const { operationName, variables } = route.request().postDataJSON();
      if (operationName === 'WhatIf' && variables.budgets && asked.push(variables.budgets[0].budget)) await held;
      await route.continue();
    });
    for (let move = 0; move < 5; move++) await moveUp();
    release();
    await expectFigures(page, await ask(T1(212e6)));
    expect(asked).toEqual([204e6, 212e6]);
  });

  it('asks once, wherever in the drawing of the page its answer comes', async () => {
    const page = await open('approver', `/plan/what-if?id=${plan.id}&budget.T1=202000000`);
    await expectFigures(page, await ask(T1(202e6)));
    const asked = [];
    let held;
    await page.route('**/graphql', async (route) => {
      const { operationName, variables } = route.request().postDataJSON();
      if (operationName === 'WhatIf' && asked.push(variables.budgets[0].budget)) await held;
      await route.continue();
    });
    const budgets = [204e6, 206e6, 208e6, 210e6];
    for (const [steps, budget] of budgets.entries()) {
      let release;
      held = new Promise((resolve) => (release = resolve));
      const drawing = await holdDrawing(page);
      await page.getByRole('slider', { name: 'Budget of T1' }).press('ArrowRight');
      // The address follows the slider, and has the page drawn again.
      await page.waitForURL((url) => url.searchParams.get('budget.T1') === String(budget));
      await drawing.evaluate(({ step }, steps) => step(steps), steps);
      const answered = page.waitForEvent('requestfinished');
      release();
      await answered;
      const trial = await ask(T1(budget));
      await drawing.evaluate(({ resume }) => resume());
      await expectFigures(page, trial);
    }
    expect(asked).toEqual(budgets);
  });

  it('says what is wrong with a figure, a budget or the connection, and recovers', async () => {
    const page = await open('approver', `/plan/what-if?id=${plan.id}`, { locale: 'de-DE' });
    const result = page.getByRole('region', { name: 'Result' });
    await type(page, 'Budget of T1', 'lots');
    await page.getByText('Budget must be a number, not "lots".').waitFor();
    await type(page, 'Budget of T1', '1.000,50');
    await expectText(result).toMatch(/budget of 1\.000,50\s₹/);

    allowErrors(page, /ERR_FAILED/);
    await page.route('**/graphql', (route) => route.abort());
    await type(page, 'Budget of T1', '190.000.000');
    await expectText(result).toContain('The server cannot be reached');
    await page.unroute('**/graphql');
    await result.getByRole('button', { name: 'Try again' }).click();
    await expectText(stat(page, 'Spend')).toMatch(/^550\sMio\.\s₹$/);
  });

  it('stores nothing until it is saved, and then the plan that was on show', async () => {
    const name = 'More for P5';
    const page = await open('planner', `/plan/what-if?id=${plan.id}&budget.T1=215000000&weight.P5=2`);
    const trial = await ask(`${T1(215e6)}, weights: [{ product: "P5", weight: 0.4 }]`);
    await expectFigures(page, trial);
    expect((await api(`{ plan(id: "${plan.id}") { stale } }`)).plan.stale).toBe(false);
    await page.getByRole('button', { name: 'Save as scenario' }).click();
    await page.getByLabel('Name of the scenario').fill(name);
    await page.getByRole('button', { name: 'Save and solve' }).click();
    await page.waitForURL(/\/plan\?id=/);
    await expectText(page.getByRole('heading', { level: 1 })).toContain(name);
    const kept = await readPlan(api, new URL(page.url()).searchParams.get('id'));
    expect([kept.totalSpend, kept.totalReach]).toEqual([trial.totalSpend, expect.closeTo(trial.totalReach)]);
    const { rows } = (await api(`{ plan(id: "${kept.id}") { scenario { rows(table: GOALS) { rows } } } }`)).plan
      .scenario.rows;
    expect(rows.filter(({ period, weight }) => period && weight)).toEqual(
      ['T1', 'T2', 'T3'].map((period) => ({ period, product: 'P5', weight: 2 })),
    );
  });

  it('is not offered to a viewer', async () => {
    const page = await open('viewer', `/plan/what-if?id=${plan.id}`);
    await page.getByText('Your role cannot try out changes').waitFor();
  });

  it('works with 50 products, as do Budget and the flowchart', async () => {
    const admin = await apiAs('admin');
    const large = await solveScenario(admin, await newLargeFirm(admin));
    const page = await open('admin', `/plan/what-if?id=${large.id}`, PHONE);
    await page.getByLabel('Find a product').fill('proto');
    await type(page, 'Weight of __proto__', '0');
    await page.locator('[aria-label=Result][aria-busy=false]').waitFor();
    const rows = await chartData(page, 'Reach by product');
    expect(rows).toHaveLength(50);
    expect(rows[1]).toMatchObject({ Product: '__proto__', 'What if': 0 });
    expect(rows[1].Change).toBeLessThan(0);
    await expectAccessible(page);

    await page.getByRole('link', { name: 'Budget' }).click();
    expect(await chartData(page, 'Sensitivity by product')).toHaveLength(50);
    await expectAccessible(page);
    await page.getByRole('link', { name: 'Flowchart' }).click();
    await page.getByRole('treegrid', { name: 'Media flowchart' }).waitFor();
    await expectAccessible(page);
  });
});
