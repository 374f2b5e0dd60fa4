import { readFile } from 'node:fs/promises';
import { strFromU8, unzipSync } from 'fflate';
import type { Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { describeInBrowser, expectAccessible, expectText, figure, loaded, open, PHONE, tableRows } from './support';
import { click } from './support/editing';
import { copyScenario, editScenario, expectNothingCutOff, readPlan, solveScenario, total } from './support/planning';
import { COMMISSION, DISCOUNT, importYear, TAX, yearOfOrders } from './support/year-of-orders';

const SOLVING = { timeout: 300_000 };

const confirm = (page: Page, name: string | RegExp) =>
  page.getByRole('dialog').getByRole('button', { name, exact: true }).click();

async function confirmAndClose(page: Page, name: string | RegExp) {
  await confirm(page, name);
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

/** The planner has the plan open. */
async function approve(planner: Page, approver: Page) {
  await click(planner, 'Submit for approval');
  await confirmAndClose(planner, 'Submit');
  await approver.goto(planner.url());
  await click(approver, 'Approve');
  await expectAccessible(approver);
  await confirmAndClose(approver, 'Approve');
}

/** Waits until the dialog shows what its choices would issue. */
async function previewed(page: Page, periods: RegExp) {
  await expectText(page.getByRole('dialog')).toMatch(periods);
  await page.locator('dialog [aria-busy="false"]').waitFor();
  await expectAccessible(page);
}

async function expectStates(page: Page, states: string[]) {
  const shown = async () => (await tableRows(page, 'Orders')).map((cells) => cells[5].replace(/Needs.*/, ''));
  await expect.poll(async () => [...new Set(await shown())].sort()).toEqual(expect.arrayContaining(states));
}

/** Opens each order in the list, and gives the figures at its head as its vendor reads them. */
async function readOrders(page: Page) {
  const orders = [];
  for (const [number, vendor] of await tableRows(page, 'Orders')) {
    await page.getByRole('link', { name: number }).click();
    const paper = page.getByRole('article');
    await paper.waitFor();
    const pairs = await paper
      .locator('dt')
      .evaluateAll((terms) => terms.map((term) => [term.textContent, term.nextElementSibling!.textContent]));
    const { Net, Gross, Total, 'Cancellation fees': fees = '0' } = Object.fromEntries(pairs);
    const [net, gross, toPay] = [Net, Gross, Total].map(figure);
    orders.push({ url: page.url(), number, vendor, net, gross, toPay, fees: figure(fees) });
    await page.goBack();
  }
  return orders;
}

/** What a deal's tiers give back on a spend. */
function creditOn(spend: number, tiers) {
  const reached = tiers.filter(({ from_spend }) => from_spend <= spend);
  if (tiers[0]?.applies !== 'above') return spend * (reached.at(-1)?.discount ?? 0);
  return reached.reduce(
    (sum, tier, at) => sum + ((reached[at + 1]?.from_spend ?? spend) - tier.from_spend) * tier.discount,
    0,
  );
}

describeInBrowser('from plan to orders', () => {
  it('books a year, closes a quarter, re-plans after a cut, and issues revisions that match the plan', async () => {
    const tables = yearOfOrders();
    const { api, page, approver: account, scenarioId } = await importYear(tables);
    const first = await solveScenario(api, scenarioId);
    const copy = await copyScenario(api, scenarioId);

    // Approve.
    const approver = await open(account, '/');
    await page.goto(`/plan?id=${first.id}`);
    await loaded(page);
    const toOrders = page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name: 'Orders' });
    expect(await toOrders.count()).toBe(0);
    await approve(page, approver);
    await toOrders.waitFor();
    await approver.goto('/orders');
    await approver.getByText('Nothing has been booked yet').waitFor();
    expect(await approver.getByRole('button', { name: 'Book' }).count()).toBe(0);
    await expectAccessible(approver);

    // Book the first half.
    await click(page, 'Book');
    await confirm(page, 'H1');
    await previewed(page, /26 periods · W01 to W26/);
    await expectText(page.getByRole('dialog')).toMatch(/no cancellation fee for Folio[^]*Open the Vendors table/);
    await page.getByRole('button', { name: /^Issue \d orders$/ }).dblclick();
    await expectStates(page, ['Up to date']);
    const issued = await tableRows(page, 'Orders');
    expect(issued.map(([number, , revision]) => [number, revision])).toEqual(
      issued.map((_, at) => [`PO-000${at + 1}`, '1']),
    );
    await page.getByText('more to book or revise in W27 to W52').waitFor();
    await expectAccessible(page);

    // The booking cannot be undone.
    await page.goto(`/scenario/history?id=${scenarioId}`);
    await click(page, 'Actions for revision 2');
    await page.getByRole('menuitem', { name: 'Undo this change' }).click();
    await confirm(page, 'Undo');
    await expectText(page.getByRole('dialog').getByRole('alert')).toMatch(/^Nothing was undone[^]*order/);

    // A copy from before the booking says that it does not know of it.
    await page.goto(`/scenario?id=${copy.id}`);
    await page.getByText(/^Show the/).click();
    await expectAccessible(page);
    await click(page, 'Bring them into line');
    await page.getByText('disagree with the issued orders').waitFor({ state: 'detached' });

    // Close the first quarter, in which TV delivered 10% too little.
    await page.goto(`/scenario/replan?id=${scenarioId}`);
    await page.getByLabel('Last period to close').selectOption('W13');
    await click(page, 'Close through W13');
    await tableRows(page, 'Vendors');
    await expectAccessible(page);
    await confirmAndClose(page, /^Close ./);
    await page.goto('/delivery');
    await click(page, 'Record delivery');
    await page.getByRole('dialog').getByLabel('Medium').selectOption({ label: 'TV' });
    await page.getByRole('dialog').getByLabel('From').selectOption('W01');
    await page.getByLabel('Delivered (%)').fill('90');
    await confirmAndClose(page, 'Record');
    await expectText(page.getByRole('region', { name: 'Under-delivery' })).toContain('Aurora, TV delivered 90.0%');
    await expectAccessible(page);

    // Cut the pot by 15%, and the quarters that are left with it. Re-plan, and approve.
    const cuts = tables.budgets.rows
      .filter(({ period }) => period !== 'Q1')
      .map(({ period, budget }) => ({
        table: 'BUDGETS',
        key: { period },
        values: { budget: Math.round(0.85 * budget) },
      }));
    await editScenario(api, scenarioId, cuts);
    await page.goto(`/scenario?id=${scenarioId}`);
    await page
      .locator('main header')
      .getByRole('button', { name: /^(Solve|Re-plan)$/ })
      .click();
    await confirm(page, 'Re-plan');
    await page.waitForURL(/\/plan\?/, SOLVING);
    const plan = await readPlan(api, new URL(page.url()).searchParams.get('id'));
    expect(plan.totalSpend).toBeLessThanOrEqual(cuts[0].values.budget);
    await page.getByRole('link', { name: 'Changes', exact: true }).click();
    await page.locator('[data-stat="Money moved"]').waitFor();
    await expectAccessible(page);
    await approve(page, approver);

    // Revise what is booked, and then book the rest. Each is what the dialog offers first.
    await toOrders.click();
    await expectStates(page, ['Behind the plan']);
    await expectAccessible(page);
    await click(page, 'Revise orders');
    await page
      .getByRole('dialog')
      .getByRole('button', { name: /cancelled/ })
      .first()
      .click();
    await previewed(page, /13 periods · W14 to W26/);
    await confirmAndClose(page, /^Issue/);
    await page.getByText('behind the plan of record').waitFor({ state: 'detached' });
    await click(page, 'Book');
    await previewed(page, /26 periods · W27 to W52/);
    await confirmAndClose(page, /^Issue/);
    await page.getByText('Every open period of the plan is booked').waitFor();

    // Only the orders' printed figures and the scenario's terms go into this sum.
    const orders = await readOrders(page);
    const [net, fees] = [total(orders, 'net'), total(orders, 'fees')];
    const commission = COMMISSION * (net + fees);
    const credits = orders.reduce((sum, order) => {
      const tiers = tables.deals.rows.filter(({ vendor }) => vendor === order.vendor);
      return sum + creditOn(order.net * (1 + COMMISSION), tiers);
    }, 0);
    expect(Math.min(fees, credits)).toBeGreaterThan(0);
    expect(net + commission + fees - credits).toBeCloseTo(plan.totalSpend, 2);
    for (const order of orders) {
      expect(order.net).toBeCloseTo(order.gross * (1 - DISCOUNT), 2);
      const tax = order.vendor === 'Folio' ? 0 : TAX;
      expect(Math.abs(order.toPay - (order.net + order.fees) * (1 + tax))).toBeLessThan(0.0051);
    }
    await loaded(page);
    const parts = (await tableRows(page, 'Orders against the plan')).map((cells) => figure(cells[2]));
    // The page's commission takes the cent that rounding each part may leave.
    expect(parts).toEqual(
      [net, commission, fees, -credits].map((amount, at) => expect.closeTo(amount, at === 1 ? 1.5 : 2)),
    );
    const spend = plan.totalSpend.toLocaleString('en-GB', { style: 'currency', currency: 'EUR' });
    await page.getByText(`This is exactly what the plan of record spends: ${spend}.`).waitFor();
    await expectAccessible(page);

    // Revision 2 prints as the vendor may see it, and its workbook says the same.
    const revised = orders.find((order) => order.fees > 0);
    await page.goto(`${revised.url}&revision=2`);
    await page.getByText('This revision has been replaced').waitFor();
    await expectAccessible(page);
    await expectNothingCutOff(page);
    const [download] = await Promise.all([page.waitForEvent('download'), click(page, 'Excel workbook')]);
    expect(download.suggestedFilename()).toBe(`${revised.number} rev 2 ${revised.vendor}.xlsx`);
    const workbook = strFromU8(unzipSync(await readFile(await download.path()))['xl/sharedStrings.xml']);
    await page.emulateMedia({ media: 'print' });
    const printed = await page.locator('body').innerText();
    expect(printed).toMatch(/^Purchase order[^]*1 Mast Road[^]*Changes since revision 1[^]*The whole order[^]*30 days/);
    const others = orders.filter((order) => order !== revised).map(({ vendor }) => vendor);
    for (const text of [printed, workbook]) {
      expect(text).toContain('Fees for these cancellations are €');
      expect(text).not.toMatch(new RegExp(['commission', 'Reachplan', 'has been replaced', ...others].join('|'), 'i'));
    }

    const phone = await open(account, '/orders', PHONE);
    await expectStates(phone, ['Up to date']);
    await expectAccessible(phone);
    await expectNothingCutOff(phone);
  }, 900_000);
});
