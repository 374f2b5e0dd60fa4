import { expect, test } from 'vitest';
import { apiAs, describeInBrowser, expectAccessible, expectText, open, PHONE } from './support';
import { budget, edit, newMember, newPlanningFirm, newScenario, rowsOf } from './support/editing';
import { solveScenario } from './support/planning';

const button = (within, name) => within.getByRole('button', { name, exact: true });
const link = (within, name) => within.getByRole('link', { name, exact: true });
const dialog = (page) => page.getByRole('dialog');
const main = (page) => page.getByRole('main');
const mutate = async (api, call) => (await api(`mutation { made: ${call} { id } }`)).made.id;

/** The demo's admin, in the firm that the test made. */
async function openAsAdmin({ firmId }, path) {
  const page = await open('admin', '/account');
  await page.evaluate((id) => localStorage.setItem('reachplan.firm', id), firmId);
  await page.goto(path);
  return page;
}

describeInBrowser('reviews', () => {
  test("a warning reaches the approver, and what they type outlives tabs and a colleague's decision", async () => {
    const firm = await newPlanningFirm();
    const scenarioId = await newScenario(firm);
    const planner = await apiAs(firm.planner);
    const [older, { id }] = [await solveScenario(planner, scenarioId), await solveScenario(planner, scenarioId)];
    for (const planId of [older.id, id]) await mutate(planner, `submitPlan(planId: "${planId}")`);
    const thread = await mutate(planner, `commentOnPlan(planId: "${id}", body: "Do not approve yet")`);

    const director = await newMember(firm.admin, firm.firmId, 'Marketing director');
    const page = await open(director, `/plan?id=${id}&view=review`, PHONE);
    await page.getByLabel('Write a comment').fill('Half a thought');
    await button(page, 'Reply').click();
    await page.getByLabel('Write a reply').fill('Why not?');
    await link(page, 'Lines').click();
    await link(page, 'Review').click();
    expect(await page.getByLabel('Write a comment').inputValue()).toBe('Half a thought');
    await page.reload();
    await button(page, 'Send reply').click();
    await expectText(page.getByRole('article')).toContain('Marketing director');

    await page.getByRole('link', { name: 'Inbox 2 waiting' }).click();
    const card = page.getByRole('region', { name: /Plan 2/ });
    await expectText(card).toMatch(/1 open thread[^]*Do not approve yet[^]*Why not\?/);
    await button(card, 'Approve').click();
    await expectText(dialog(page)).toMatch(/ends the review of Plan 1[^]*Do not approve yet/);
    await dialog(page).getByRole('textbox').fill('Keep an eye on radio.');
    await expectAccessible(page);

    await mutate(firm.admin, `approvePlan(planId: "${id}")`);
    await expectText(dialog(page)).toContain('approved it in the meantime');
    await expectText(main(page)).toContain('Nothing waits for you');
    await button(page, 'Post as a comment').click();
    await expect
      .poll(async () => JSON.stringify(await planner(`{ plan(id: "${id}") { threads { comments { body } } } }`)))
      .toContain('Keep an eye on radio.');

    await mutate(planner, `replyToThread(threadId: "${thread}", body: "The rates were late.")`);
    await mutate(planner, `resolveThread(threadId: "${thread}")`);
    await expectText(main(page)).toMatch(/The rates were late[^]*has been resolved/);
    await button(page, 'Mark as read').click();
    await expectText(main(page)).toContain('Nothing waits for you');
  });

  test('Submit and Approve both say that time ran out', async () => {
    const firm = await newPlanningFirm();
    const { id } = await solveScenario(firm.admin, await newScenario(firm));
    const path = `/plan?id=${id}&view=review`;
    const steps = [
      [await open(firm.planner, path), 'Submit for approval', 'Submit'],
      [await openAsAdmin(firm, path), 'Approve', 'Approve'],
    ];
    for (const [page, opener, action] of steps) {
      // A real time-out would depend on the machine's speed.
      await page.route('/graphql', async (route) => {
        if (route.request().postDataJSON().operationName !== 'PlanCautions') return route.continue();
        const json = await (await route.fetch()).json();
        Object.assign(json.data.plan, { status: 'FEASIBLE', cutShort: true, gap: 0.04 });
        await route.fulfill({ json });
      });
      await button(page, opener).click();
      await expectText(dialog(page)).toMatch(/Time ran out[^]*up to 4(\.00)?% better/);
      await page.unrouteAll({ behavior: 'wait' });
      await button(dialog(page), action).click();
      await dialog(page).waitFor({ state: 'detached' });
    }
  });

  test('a team dialog that was left open gives back nothing that was taken away', async () => {
    const firm = await newPlanningFirm();
    const { admin, firmId, ids } = firm;
    const readTeam = async () =>
      (await admin(`{ firm(id: "${firmId}") { teams { id scope members { id } } } }`)).firm.teams[0];
    const page = await openAsAdmin(firm, '/people');
    await page.getByRole('table', { name: 'Teams' }).getByRole('button').click();
    await page.getByRole('menuitem', { name: 'Edit' }).click();
    await dialog(page).getByLabel('Radio').check();
    await mutate(admin, `updateTeam(teamId: "${(await readTeam()).id}", memberIds: [], productIds: [${ids.Motor}])`);
    await expectText(page.getByRole('table', { name: 'Teams' })).toContain('No planners yet');
    await button(page, 'Save').click();
    await page.getByText('Team saved.').waitFor();
    expect(await readTeam()).toMatchObject({ scope: 'rows for Motor, on Radio', members: [] });
  });

  test("a scenario's summary tells of new and deleted names, and is not ready after a failed solve", async () => {
    const firm = await newPlanningFirm();
    const { admin, firmId, ids } = firm;
    const scenarioId = await newScenario(firm);
    const draft = await mutate(await apiAs(firm.planner), `copyScenario(scenarioId: "${scenarioId}", name: "Old")`);
    await mutate(admin, `archiveScenario(scenarioId: "${draft}")`);
    await edit(admin, scenarioId, [budget('T1', 10), { table: 'BOUNDS', key: {}, values: { min: 1 } }]);

    const page = await open(firm.planner, `/scenario?id=${scenarioId}`);
    await expectText(main(page)).toContain('Ready to solve');
    await button(page, 'Solve').click();
    await expectText(main(page)).toContain('The solve gave no plan');
    expect(await main(page).innerText()).not.toContain('Ready to solve');

    await mutate(admin, `createProduct(firmId: "${firmId}", name: "Pet")`);
    await expectText(main(page)).toContain('This scenario leaves out the product Pet');
    await expectAccessible(page);
    await button(page, 'Add it').click();
    await expect.poll(() => rowsOf(admin, scenarioId, 'PRODUCTS')).toContainEqual({ product: 'Pet' });

    await link(page, 'Set-up').click();
    await button(page, 'Delete Home').click();
    await button(page, 'Delete').click();
    await expectText(page.getByRole('list', { name: 'Uses' })).toMatch(/^Base scenario\s+Products$/);
    await link(dialog(page), 'Products').click();
    await page.getByRole('grid', { name: 'Products' }).waitFor();
    await edit(admin, scenarioId, [{ table: 'PRODUCTS', key: { product: 'Home' }, remove: true }]);
    await mutate(admin, `deleteProduct(id: ${ids.Home})`);

    await mutate(admin, `unarchiveScenario(scenarioId: "${draft}")`);
    await page.goto(`/scenario?id=${draft}`);
    await expectText(main(page)).toContain('The firm has deleted the product Home.');
    await button(page, 'Remove their rows').click();
    await button(page, 'Leave it out').click();
    await expectText(main(page)).not.toMatch(/has deleted|leaves out/);
    expect(await rowsOf(admin, draft, 'PRODUCTS')).toEqual([{ product: 'Motor' }]);
  });
});
