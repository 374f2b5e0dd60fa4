import { beforeAll, beforeEach, expect, it } from 'vitest';
import { allowErrors, describeInBrowser, expectAccessible, expectText, open } from './support';
import {
  budget,
  cell,
  click,
  edit,
  expectColumn,
  expectStatus,
  newMember,
  newPlanningFirm,
  newScenario,
  openTable,
  rate,
  RATES,
  revisionOf,
  type,
  type PlanningFirm,
} from './support/editing';

const [VEHICLE, AUDIENCE, UNIT_RATE] = [3, 5, 6];
const DROPPED = /ERR_INTERNET_DISCONNECTED|ERR_FAILED|WebSocket/;

describeInBrowser('editing together', () => {
  let firm: PlanningFirm;
  let id: string;
  beforeAll(async () => void (firm = await newPlanningFirm()));
  beforeEach(async () => void (id = await newScenario(firm)));
  const expectRates = (column = 'unit_rate') => expectColumn(firm.admin, id, 'RATES', column);

  it('takes two planners through a conflict to an approved plan', async () => {
    const buyerAccount = await newMember(firm.admin, firm.firmId, 'Radio buyer', { mediumIds: [firm.ids.Radio] });
    const approverAccount = await newMember(firm.admin, firm.firmId, 'Approver');
    const planner = await openTable(firm.planner, id, 'rates');
    const buyer = await openTable(buyerAccount, id, 'rates');

    await cell(planner, 0, AUDIENCE).click();
    await cell(buyer, 0, UNIT_RATE).click();
    await Promise.all([type(planner, '1000\n'), type(buyer, '52\n')]);
    await expectText(cell(planner, 0, UNIT_RATE)).toBe('52');
    await expectText(cell(buyer, 0, AUDIENCE)).toBe('1,000');

    await cell(planner, 1, UNIT_RATE).click();
    await type(planner, '5');
    await type(buyer, '61\n44\n');
    await expectText(cell(planner, 2, UNIT_RATE)).toBe('44');
    await type(planner, '8\n');
    const conflict = planner.getByRole('dialog', { name: 'Someone else changed this too' });
    await expectText(conflict).toMatch(/was 55\s+Theirs\s+61\s+Yours\s+58/);
    await expectAccessible(planner);
    await expectRates().toEqual([52, 61, 44, 150]);
    await conflict.getByLabel('Yours').check();
    await click(planner, 'Keep the chosen values');
    await expectText(cell(buyer, 1, UNIT_RATE)).toBe('58');

    await click(planner, 'Solve');
    await click(planner, 'Submit for approval');
    await click(planner, 'Submit');
    await planner.getByRole('button', { name: 'Withdraw' }).first().waitFor();
    const planId = new URL(planner.url()).searchParams.get('id');

    const approver = await open(approverAccount, '/inbox');
    await approver.locator(`main a[href*="${planId}"]`).first().click();
    await approver.waitForURL(/\/plan/);
    await approver.getByRole('button', { name: 'Approve', exact: true }).first().click();
    await approver.getByRole('dialog').getByRole('button', { name: 'Approve' }).click();
    await expectText(planner.locator('main header').first()).toContain('Plan of record');
    const { cycle } = await firm.admin(`{ cycle(id: "${firm.cycleId}") { planOfRecord { id revision } } }`);
    expect(cycle.planOfRecord).toEqual({ id: planId, revision: await revisionOf(firm.admin, id) });
  });

  it('keeps typing on its row when rows above it go, and when the row itself does', async () => {
    const page = await openTable(firm.planner, id, 'rates');
    const remove = (index: number) => edit(firm.admin, id, [{ ...rate(RATES[index]), values: null, remove: true }]);
    await cell(page, 2, UNIT_RATE).click();
    await type(page, '4');
    await remove(0);
    await expectText(page.locator('[data-tally]')).toBe('3 rows');
    await type(page, '7\n16');
    await expectRates().toEqual([55, 47, 150]);

    await remove(3);
    await expectText(page.getByRole('link', { name: /^Rate card/ })).toMatch(/2$/);
    await type(page, '0\n');
    await expectText(page.getByRole('dialog')).toMatch(/Theirs\s+Row deleted\s+Yours\s+Audience 2,000, Unit rate 160/);
    await page.getByLabel('Yours').check();
    await click(page, 'Keep the chosen values');
    await expectRates().toEqual([55, 47, 160]);
  });

  it('saves what was typed offline, and shows a conflict that arose meanwhile', async () => {
    const page = await openTable(firm.planner, id, 'budgets');
    allowErrors(page, DROPPED);
    await page.context().setOffline(true);
    await cell(page, 0, 1).click();
    await type(page, '1100\n2200\n');
    await expectStatus(page, 'Kept on this device');
    await edit(firm.admin, id, [budget('T1', 900)]);
    await page.context().setOffline(false);

    await expectText(page.getByRole('dialog')).toMatch(/Theirs\s+900\s+Yours\s+1,100/);
    await page.getByLabel('Theirs').check();
    await click(page, 'Keep the chosen values');
    await expectStatus(page);
    await expectColumn(firm.admin, id, 'BUDGETS', 'budget').toEqual([900, 2200]);
  });

  it('survives a lost answer and a reload, and applies each edit once', async () => {
    const page = await openTable(firm.planner, id, 'rates');
    allowErrors(page, DROPPED);
    await page.route('**/graphql', async (route) => {
      if (!route.request().postData()?.includes('editScenario')) return route.continue();
      await route.fetch();
      await route.abort();
    });
    await cell(page, 0, VEHICLE).click();
    await type(page, 'Drive One\n');
    await expectStatus(page, 'Kept on this device');
    await cell(page, 2, UNIT_RATE).click();
    await type(page, '45\n17');
    await page.unrouteAll({ behavior: 'wait' });
    await page.route('**/graphql', (route) =>
      route.request().postData()?.includes('editScenario') ? route.abort() : route.continue(),
    );

    await page.reload();
    await expectText(cell(page, 2, UNIT_RATE)).toBe('45');
    await page.unrouteAll();
    await expectRates().toEqual([50, 55, 45, 150]);
    await expectRates('vehicle').toEqual(['Drive One', 'Drive FM', 'Coast FM', 'The Post']);
    expect(await revisionOf(firm.admin, id)).toBe(4);

    await click(page, 'Go to the cell');
    await page.keyboard.press('F2');
    await type(page, '5\n');
    await expectRates().toEqual([50, 55, 45, 175]);
  });

  it('keeps an edit that a lock refuses', async () => {
    const page = await openTable(firm.planner, id, 'budgets');
    await cell(page, 0, 1).click();
    await type(page, '1500');
    await firm.admin(`mutation { lockScenario(scenarioId: "${id}") { id } }`);
    await page.getByText('This scenario is locked for review').waitFor();
    await type(page, '\n');
    await expectText(page.locator('main').getByRole('alert')).toContain('is locked for review');
    await firm.admin(`mutation { unlockScenario(scenarioId: "${id}") { id } }`);
    await click(page, 'Try again');
    await expectColumn(firm.admin, id, 'BUDGETS', 'budget').toEqual([1500, 2000]);
  });
});
