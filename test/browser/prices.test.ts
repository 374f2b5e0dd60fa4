import { expect, it } from 'vitest';
import { markersIn } from '../../apps/api/test/support/markers';
import { apiAs, describeInBrowser, expectAccessible, expectText, loaded, open } from './support';

const YEAR = `{ firms { id name scenarios { id revision latestPlan {
  id
  deals { deal spend }
  totals { byMedium { spend } }
  vehicles: breakdown(by: [VEHICLE], first: 100) { spend }
} } cycles { orders { id number latest { totals { net } } } } } }`;

describeInBrowser('confidential prices', () => {
  it('are withheld under People, and then reach no page, which all still work', { timeout: 300_000 }, async () => {
    const admin = await apiAs('admin');
    const firm = (await admin(YEAR)).firms.find(({ name }) => name === 'Fernhollow Drinks');
    const [{ id: scenarioId, revision, latestPlan: approved }, { id: draftId, latestPlan: replan }] = firm.scenarios;
    const orders = firm.cycles.flatMap((cycle) => cycle.orders);
    // A vehicle or a vendor may be the whole of its medium.
    const amounts = [...approved.vehicles, ...approved.deals]
      .map(({ spend }) => spend)
      .filter((amount) => approved.totals.byMedium.every(({ spend }) => spend !== amount));
    const markers = [
      // A round amount may be a budget's too.
      ...amounts.filter((amount) => amount % 10 !== 0),
      ...approved.deals.map(({ deal }) => deal),
      ...orders.map(({ number }) => number),
      '"unit_rate"',
    ];

    const account = { email: 'brand.manager@example.com', password: 'a long enough password' };
    const { inviteMember } = await admin(
      `mutation { inviteMember(firmId: "${firm.id}", email: "${account.email}", role: PLANNER) { token } }`,
    );
    await admin(
      `mutation { redeemAccessLink(token: "${inviteMember.token}", name: "Brand manager", password: "${account.password}") { token } }`,
    );
    const plan = `/plan?id=${approved.id}`;
    const page = await open(account, '/', { viewport: { width: 1280, height: 900 } });
    let answers: Promise<string>[] = [];
    page.on(
      'response',
      (response) => response.url().endsWith('/graphql') && answers.push(response.text().catch(() => '')),
    );
    page.on('websocket', (socket) =>
      socket.on('framereceived', ({ payload }) => answers.push(Promise.resolve(String(payload)))),
    );
    const main = page.locator('main');
    async function visit(path: string, text: string) {
      await page.goto(path);
      await expectText(main).toContain(text);
      await loaded(page);
    }

    await visit(`${plan}&view=deals`, approved.deals[0].deal);
    await visit(`/scenario/tables?id=${scenarioId}`, 'Unit rate');
    await visit(`${plan}&view=breakdowns&medium=TV`, 'Spend and reach by vehicle');
    await visit('/orders', orders[0].number);
    expect(markersIn((await Promise.all(answers)).join(), markers)).toEqual(
      expect.arrayContaining([expect.any(Number), approved.deals[0].deal, orders[0].number, '"unit_rate"']),
    );

    const people = await open('admin', '/people');
    await people.getByRole('combobox', { name: 'Firm' }).selectOption({ label: firm.name });
    await expectText(people.getByRole('heading', { level: 1 })).toBe('Overview');
    await people.goto('/people');
    await people.getByRole('button', { name: 'Manage Brand manager' }).click();
    await people.getByRole('menuitem', { name: 'Withhold prices' }).click();
    const reloaded = page.waitForEvent('load');
    await people.getByRole('button', { name: 'Withhold prices' }).click();
    await expectText(people.getByRole('row', { name: /Brand manager/ })).toContain('Withheld');
    await reloaded;
    await expectText(main).toContain('Prices are confidential');
    await expectText(page.getByRole('navigation', { name: 'Main' })).not.toMatch(/Orders|Delivery|Import/);

    answers = [];
    for (const [path, text] of [
      ['/', 'Planned spend'],
      [plan, 'Spend and reach by product'],
      [`${plan}&view=breakdowns&medium=TV&segment=North`, 'Spend and reach by medium'],
      [`${plan}&view=campaigns`, 'How often people see it'],
      [`${plan}&view=flowchart&measure=spend`, 'Breakfast Tea'],
      [`${plan}&view=lines&sort=SPEND`, 'Reach earned'],
      [`${plan}&view=lines&by=week&search=a`, 'Reach earned'],
      [`${plan}&view=solver`, 'The solve'],
      [`${plan}&view=deals`, 'Prices are confidential'],
      [`/plan?id=${replan.id}&view=review`, 'List of changes'],
      [`/plan/report?id=${replan.id}`, 'What it costs'],
      [`/plan/what-if?id=${replan.id}`, 'Move a slider'],
      [`/compare?plans=${approved.id},${replan.id}`, 'Inputs that differ'],
      ['/approvals', 'In review'],
      [`/scenario?id=${scenarioId}`, 'Rate card'],
      [`/scenario/tables?id=${scenarioId}`, 'Audience'],
      [`/scenario/tables?id=${scenarioId}&table=flighting`, 'some columns are left out'],
      [`/scenario/tables?id=${scenarioId}&table=deals`, 'Prices are confidential'],
      [`/scenario/history?id=${scenarioId}&revision=${revision}`, 'Current'],
      [`/scenario/diff?from=${scenarioId}&fromRevision=0&to=${scenarioId}`, 'It differs, and is confidential'],
      [`/scenario/replan?id=${draftId}`, 'What changed against'],
      ['/delivery', 'Prices are confidential'],
    ]) {
      await visit(path, text);
      await expectAccessible(page);
      const received = (await Promise.all(answers.splice(0))).join();
      expect(received, path).toContain('"data"');
      expect(received, path).not.toContain('"errors"');
      expect(markersIn(received, markers), path).toEqual([]);
    }
    await visit(`/order?id=${orders[0].id}`, 'Prices are confidential');
  });
});
