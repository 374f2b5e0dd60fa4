import { beforeAll, beforeEach, expect, it } from 'vitest';
import { apiAs, describeInBrowser, expectAccessible, expectText, open, PHONE, tableRows } from './support';
import {
  budget,
  click,
  edit,
  expectColumn,
  newMember,
  newPlanningFirm,
  newScenario,
  rate,
  RATES,
  type PlanningFirm,
} from './support/editing';

describeInBrowser('history and drafts', () => {
  let firm: PlanningFirm;
  let id: string;
  beforeAll(async () => void (firm = await newPlanningFirm()));
  beforeEach(async () => void (id = await newScenario(firm)));
  const expectBudgets = (of = id) => expectColumn(firm.admin, of, 'BUDGETS', 'budget');

  it('shows who changed what, and undoes, restores, compares and copies', async () => {
    await edit(await apiAs(firm.planner), id, [budget('T1', 1100), budget('T2', 2100)]);
    await edit(firm.admin, id, [budget('T2', 2500)]);
    const page = await open(firm.planner, `/scenario/history?id=${id}`);
    const act = async (revision: number, name: string) => {
      await click(page, `Actions for revision ${revision}`);
      await page.getByRole('menuitem', { name }).click();
    };

    const third = page.getByRole('listitem', { name: 'Revision 3' });
    await expectText(third).toMatch(/2 rows changed in Budgets\s+Central planner/);
    await third.getByRole('button').first().click();
    expect(await tableRows(page, 'Changes to Budgets')).toEqual([
      ['Changed', 'T1', '1,000 → 1,100'],
      ['Changed', 'T2', '2,000 → 2,100'],
    ]);
    await expectAccessible(page);

    await act(3, 'Undo this change');
    await click(page, 'Undo');
    await page.getByRole('radio', { name: 'As it is now 2,500' }).check();
    await click(page, 'Undo');
    await expectBudgets().toEqual([1000, 2500]);

    await act(3, 'Restore this revision');
    await click(page, 'Restore');
    await expectBudgets().toEqual([1100, 2100]);

    await act(4, 'Copy from this revision');
    await click(page, 'Copy');
    await page.waitForURL((url) => url.searchParams.get('id') !== id);
    const copy = new URL(page.url()).searchParams.get('id')!;
    await expectBudgets(copy).toEqual([1100, 2500]);

    await page.goto(`/scenario/diff?to=${copy}`);
    expect(await tableRows(page, 'Changes to Budgets')).toEqual([['Changed', 'T2', '2,100 → 2,500']]);
    await page.getByRole('group', { name: 'From' }).getByLabel('Revision').fill('4');
    await page.getByText('The tables are the same').waitFor();
    await page.setViewportSize(PHONE.viewport);
    await expectAccessible(page);
  });

  it("merges a draft cell by cell, within the merger's scope", async () => {
    const account = await newMember(firm.admin, firm.firmId, 'Radio buyer', { mediumIds: [firm.ids.Radio] });
    const buyer = await apiAs(account);
    const { draft } = await buyer(`mutation { draft: copyScenario(scenarioId: "${id}", name: "Draft") { id } }`);
    const priced = (index: number, unit_rate: number) => rate({ ...RATES[index], unit_rate });
    await edit(buyer, draft.id, [priced(0, 51), priced(1, 56), priced(2, 41), priced(3, 151)]);
    await edit(firm.admin, id, [priced(0, 48), priced(1, 53), rate({ ...RATES[2], audience: 777 })]);

    const page = await open(account, `/scenario/merge?id=${draft.id}`);
    await expectText(page.getByRole('region', { name: '1 change outside your scope' })).toContain('The Post');
    expect(await tableRows(page, 'Changes to Rate card')).toEqual([
      ['Changed', 'South', 'Radio', 'Coast FM', '777', '40 → 41'],
    ]);
    await page.getByRole('radio', { name: 'In this copy 51' }).check();
    await page.getByRole('radio', { name: 'In the original 53' }).check();
    expect(await page.getByRole('button', { name: 'Merge' }).isDisabled()).toBe(true);
    await page.getByLabel('Merge the rest without them').check();
    await expectAccessible(page);
    await page.setViewportSize(PHONE.viewport);
    await expectAccessible(page);
    await click(page, 'Merge');

    await page.waitForURL(/history/);
    await expectColumn(firm.admin, id, 'RATES', 'unit_rate').toEqual([51, 53, 41, 150]);
    await expectColumn(firm.admin, id, 'RATES', 'audience').toEqual([900, 950, 777, 2000]);
  });
});
