import { beforeAll, beforeEach, expect, it } from 'vitest';
import { describeInBrowser, expectAccessible, expectText, open, PHONE, tableRows } from './support';
import {
  cell,
  click,
  edit,
  expectColumn,
  expectStatus,
  newMember,
  newPlanningFirm,
  newScenario,
  openTable,
  paste,
  rate,
  RATES,
  revisionOf,
  rowsOf,
  type,
  type PlanningFirm,
} from './support/editing';

const [SEGMENT, VEHICLE, AUDIENCE, UNIT_RATE] = [1, 3, 5, 6];

describeInBrowser('the grid', () => {
  let firm: PlanningFirm;
  let id: string;
  beforeAll(async () => void (firm = await newPlanningFirm()));
  beforeEach(async () => void (id = await newScenario(firm)));
  const expectRates = (column = 'unit_rate') => expectColumn(firm.admin, id, 'RATES', column);

  it('takes typing, moves, fills down, deletes and undoes by keyboard', async () => {
    const page = await openTable(firm.planner, id, 'rates');
    expect(await cell(page, 2, 0).innerText()).toBe('every');
    await cell(page, 0, UNIT_RATE).click();
    await type(page, '1,250.5\n60\n99');
    await page.keyboard.press('Escape');
    await expectRates().toEqual([1250.5, 60, 40, 150]);

    for (const key of ['ArrowUp', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Control+d']) await page.keyboard.press(key);
    await expectRates().toEqual([1250.5, 60, 60, 60]);
    await expectText(page.locator('[data-tally]')).toContain('Sum 180');
    await page.keyboard.press('Delete');
    await expectRates().toEqual([1250.5, undefined, undefined, undefined]);
    await page.keyboard.press('Control+z');
    await page.keyboard.press('Control+z');
    await expectRates().toEqual([1250.5, 60, 40, 150]);

    await cell(page, 0, VEHICLE).click();
    await page.keyboard.press('F2');
    await type(page, ' 2\n');
    await expectRates('vehicle').toEqual(['Drive FM 2', 'Drive FM', 'Coast FM', 'The Post']);
    await page.keyboard.press('Control+-');
    await expectRates('vehicle').toEqual(['Drive FM 2', 'Coast FM', 'The Post']);

    await expectStatus(page);
    const revision = await revisionOf(firm.admin, id);
    await click(page, 'Add row');
    await type(page, '\tso\tpr\tThe Echo\t\t500\t30\n\tn');
    await expectText(page.getByRole('option', { selected: true }).last()).toBe('North');
    await expectAccessible(page);
    await expectRates().toEqual([1250.5, 40, 150, 30]);
    expect((await rowsOf(firm.admin, id, 'RATES'))[3]).toMatchObject({ segment: 'South', medium: 'Press' });
    expect(await revisionOf(firm.admin, id)).toBe(revision + 1);
  });

  it("copies and pastes ranges in the user's locale, and asks where it cannot tell", async () => {
    const page = await openTable(firm.planner, id, 'rates', { locale: 'de-DE' });
    await cell(page, 3, SEGMENT).click();
    await paste(page, 'north\tPress\tThe Post\t\t2.500\t1.234,5\r\nSouth\tPress\t=SUM(A1)\t\t300\t12,25 £\r\n');
    await expectRates().toEqual([50, 55, 40, 1234.5, 12.25]);
    await expectRates('audience').toEqual([900, 950, 700, 2500, 300]);

    await cell(page, 3, VEHICLE).hover();
    await page.mouse.down();
    await cell(page, 4, UNIT_RATE).hover();
    await page.mouse.up();
    await page.keyboard.press('Control+c');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
      /^The Post\t\t2500\t1234,5\r?\n'=SUM\(A1\)\t\t300\t12,25\r?\n$/,
    );

    await cell(page, 0, UNIT_RATE).click();
    await paste(page, '1.250\n7.5');
    await page.getByLabel('A point').check();
    await click(page, 'Paste');
    await expectRates().toEqual([1.25, 7.5, 40, 1234.5, 12.25]);

    await page.getByRole('link', { name: 'Discounts and commission' }).click();
    await page.getByRole('grid', { name: 'Discounts and commission' }).waitFor();
    await cell(page, 0, 0).click();
    await paste(page, 'Medium\tDiscount\nRadio\t0,15\nPress\t7,5%');
    await page.getByLabel('Fractions').check();
    await click(page, 'Paste');
    await expectColumn(firm.admin, id, 'TERMS', 'discount').toEqual([0.15, 0.075]);
  });

  it('spreads rows that are pasted into an open cell, and reads a header with a unit', async () => {
    const page = await openTable(firm.planner, id, 'rates');
    await cell(page, 0, UNIT_RATE).dblclick();
    await page.getByRole('textbox', { name: 'Unit rate' }).waitFor();
    await paste(page, '100\r\n200\r\n300\r\n');
    await expectRates().toEqual([100, 200, 300, 150]);
    await paste(page, 'Unit rate (£)\r\n £ -   \r\n');
    await expectRates().toEqual([0, 200, 300, 150]);
  });

  it('holds a paste with bad cells until they are mended', async () => {
    const page = await openTable(firm.planner, id, 'rates');
    await cell(page, 4, SEGMENT).click();
    await paste(page, 'East\tRadio\tDawn FM\t\t100\t5\nSouth\tRadio\tSea FM\t\tlots\t6\nSouth\tRadio\tBay FM\t\t80\t7');
    await expectText(page.getByRole('alert').first()).toContain('3 rows are not saved');
    expect(await cell(page, 5, AUDIENCE).getAttribute('title')).toBe('Audience must be a number, not "lots".');
    await expectAccessible(page);
    await click(page, 'Add "East" to the firm');
    await expectText(page.getByRole('alert').first()).toContain('must be a number');
    expect(await rowsOf(firm.admin, id, 'RATES')).toHaveLength(4);
    await click(page, 'Go to the cell');
    await type(page, '90\n');
    await expectRates('audience').toEqual([900, 950, 700, 2000, 100, 90, 80]);
    expect(await revisionOf(firm.admin, id)).toBe(3);
  });

  it('filters, sorts, and raises radio rates in T2, to the penny', async () => {
    const page = await openTable(firm.planner, id, 'rates');
    await page.getByRole('columnheader', { name: 'Unit rate' }).click();
    await expectText(cell(page, 0, -1)).toBe('3');
    await click(page, 'Filter by segment');
    await page.getByRole('checkbox', { name: 'North' }).check();
    await page.keyboard.press('Escape');
    await page.getByLabel('Search the table').fill('post');
    await expectText(page.locator('[data-tally]')).toBe('1 of 4 rows');
    await click(page, 'Show all');

    await click(page, 'Bulk change');
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Period').selectOption('T2');
    await dialog.getByLabel('Medium').selectOption('Radio');
    await dialog.getByLabel('Amount (%)').fill('+8.004');
    expect(await tableRows(page, 'Preview')).toEqual([
      ['T2 · South · Radio · Coast FM', '40', '43.20'],
      ['T2 · North · Radio · Drive FM', '55', '59.40'],
    ]);
    await expectAccessible(page);
    await click(page, 'Apply');
    await expectRates().toEqual([50, 59.4, 40, 150, 43.2]);
  });

  it('links a problem to its cell', async () => {
    await edit(firm.admin, id, [rate({ ...RATES[2], audience: null })]);
    const page = await openTable(firm.planner, id, 'budgets');
    await click(page, /^1 problem/);
    await page.getByRole('link', { name: 'Rate card, row 3, Audience' }).click();
    await page.locator(`[data-row="2"][data-column="${AUDIENCE}"][aria-invalid]:focus`).waitFor();
    await type(page, '710\n');
    await expectRates('audience').toEqual([900, 950, 710, 2000]);
    await page.getByRole('link', { name: 'Has problems' }).waitFor({ state: 'detached' });
  });

  it("locks what is outside the user's scope, and keeps a refused row", async () => {
    const buyer = await newMember(firm.admin, firm.firmId, 'Radio buyer', { mediumIds: [firm.ids.Radio] });
    const page = await openTable(buyer, id, 'rates');
    expect(await page.getByRole('grid').getByRole('img', { name: 'Locked' }).count()).toBe(1);
    await cell(page, 2, UNIT_RATE).click();
    await paste(page, '41\n151');
    await page.getByText('A locked row was left as it is.').waitFor();
    await expectRates().toEqual([50, 55, 41, 150]);

    await cell(page, 4, SEGMENT).click();
    await type(page, 'South\tPress\tThe Echo\t\t500\t30\n');
    await expectText(page.locator('main').getByRole('alert')).toContain('none of your teams covers this row');
    await cell(page, 4, 2).click();
    await type(page, 'Radio\n');
    await expectRates().toEqual([50, 55, 41, 150, 30]);

    await page.setViewportSize(PHONE.viewport);
    await expectAccessible(page);
  });

  it('shows the settings as a form', async () => {
    const page = await open(firm.planner, `/scenario/tables?id=${id}&table=settings`);
    await page.getByLabel('Objective').selectOption('Get the most reach');
    await page.getByLabel('Precision').fill('0.5');
    await page.keyboard.press('Enter');
    await expectColumn(firm.admin, id, 'SETTINGS', 'value').toEqual(['max_reach', 0.005]);
    await expectAccessible(page);
  });
});
