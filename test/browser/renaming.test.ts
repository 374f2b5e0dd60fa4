import { beforeAll, beforeEach, expect, it } from 'vitest';
import { describeInBrowser, expectText, open, tableRows } from './support';
import {
  cell,
  click,
  edit,
  expectColumn,
  newPlanningFirm,
  newScenario,
  openTable,
  rate,
  RATES,
  type,
  type PlanningFirm,
} from './support/editing';

const [VEHICLE, UNIT_RATE] = [3, 6];

describeInBrowser('a row through its history', () => {
  let firm: PlanningFirm;
  let id: string;
  beforeAll(async () => void (firm = await newPlanningFirm()));
  beforeEach(async () => void (id = await newScenario(firm)));
  const expectRates = (column: string) => expectColumn(firm.admin, id, 'RATES', column);

  it('stays one row while two people rename and reprice it, and undo says when it has nothing to do', async () => {
    const [one, other] = [await openTable(firm.planner, id, 'rates'), await openTable(firm.planner, id, 'rates')];
    await cell(one, 2, UNIT_RATE).click();
    await type(one, '44');
    await cell(other, 2, VEHICLE).click();
    await type(other, 'Coast Radio\n');
    await expectText(cell(one, 2, VEHICLE)).toBe('Coast Radio');
    await type(one, '\n');
    await expectRates('unit_rate').toEqual([50, 55, 44, 150]);

    await cell(one, 3, VEHICLE).click();
    await type(one, 'Evening Post');
    await type(other, 'Daily Post\n');
    await expectRates('vehicle').toContain('Daily Post');
    await type(one, '\n');
    const conflict = one.getByRole('dialog', { name: 'Someone else changed this too' });
    await expectText(conflict).toMatch(/was The Post\s+Theirs\s+Daily Post\s+Yours\s+Evening Post/);
    await conflict.getByLabel('Yours').check();
    await click(one, 'Keep the chosen values');
    await expectRates('vehicle').toEqual(['Drive FM', 'Drive FM', 'Coast Radio', 'Evening Post']);

    await one.goto(`/scenario/history?id=${id}&revision=3`);
    expect((await tableRows(one, 'Changes to Rate card')).flat()).toContain('Coast FM → Coast Radio');
    for (const said of ['Undid revision 3', 'Nothing was changed']) {
      await click(one, 'Actions for revision 3');
      await one.getByRole('menuitem', { name: 'Undo this change' }).click();
      await click(one, 'Undo');
      await one.getByText(said).first().waitFor();
    }
    await expectText(cell(other, 2, VEHICLE)).toBe('Coast FM');
    await expectText(cell(other, 2, UNIT_RATE)).toBe('44');
  });

  it('asks again when the name chosen in a merge belongs to another row', async () => {
    const { audience, unit_rate, ...key } = RATES[2];
    const renaming = (vehicle: string) => ({ table: 'RATES', key, newKey: { ...key, vehicle } });
    const { draft } = await firm.admin(`mutation { draft: copyScenario(scenarioId: "${id}", name: "Draft") { id } }`);
    await edit(firm.admin, draft.id, [renaming('Bay FM')]);
    await edit(firm.admin, id, [
      renaming('Sea FM'),
      rate({ ...key, vehicle: 'Bay FM', audience, unit_rate: unit_rate + 1 }),
    ]);
    const page = await open(firm.planner, `/scenario/merge?id=${draft.id}`);
    await page.getByRole('radio', { name: 'In this copy Bay FM' }).check();
    await click(page, 'Merge');
    await page.getByRole('radio', { name: /In this copy.*Unit rate 40/ }).check();
    await click(page, 'Merge');
    await expectRates('vehicle').toEqual(['Drive FM', 'Drive FM', 'Bay FM', 'The Post']);
  });

  it('says that a period is closed, and takes an unplanned buy in it', async () => {
    await firm.admin(`mutation { closePeriod(scenarioId: "${id}", period: "T1") { id } }`);
    const page = await openTable(firm.planner, id, 'rates');
    await cell(page, 4, 0).click();
    await type(page, 'T1\tSouth\tPress\tThe Echo\t\t400\t70\n');
    await expectRates('vehicle').toContain('The Echo');
    await cell(page, 0, UNIT_RATE).click();
    await page.getByText('Locked: T1 is closed.').waitFor();

    await page.goto(`/scenario/tables?id=${id}&table=actuals`);
    await cell(page, 0, 0).click();
    await type(page, 'T1\tSouth\tPress\tThe Echo\t\tMotor\t2\t130\n');
    await expectColumn(firm.admin, id, 'ACTUALS', 'spend').toEqual([130]);
    const { check } = (await firm.admin(`{ scenario(id: "${id}") { check { problems { message } } } }`)).scenario;
    expect(check.problems).toEqual([]);
  });
});
