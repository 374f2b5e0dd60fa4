import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { apiAs, describeInBrowser, expectAccessible, expectText, loaded, open, PHONE, tableRows } from './support';
import { budget, edit, newMember, newPlanningFirm, newScenario } from './support/editing';
import { solveScenario } from './support/planning';

const pounds = (amount) => `£${amount.toLocaleString('en-GB')}`;
const button = (within, name) => within.getByRole('button', { name, exact: true });
const dialog = (page) => page.getByRole('dialog');
const main = (page) => page.getByRole('main');

async function newAdmin({ admin, firmId }) {
  const account = await newMember(admin, firmId, 'Firm admin');
  const { id } = (await admin(`{ firm(id: "${firmId}") { members { id } } }`)).firm.members.at(-1);
  await admin(`mutation { changeRole(memberId: "${id}", role: ADMIN) { id } }`);
  return account;
}

async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.getByRole('menuitem', { name: item }).click();
}

async function typeNewPassword(page, label, password) {
  await page.getByLabel(label, { exact: true }).fill(password);
  await page.getByLabel('Type it again').fill(password);
}

describeInBrowser('people', () => {
  test('an admin makes a team, invites a planner, changes their role and removes them', async () => {
    const admin = await open(await newAdmin(await newPlanningFirm()), '/people');
    await button(admin, 'New team').click();
    await dialog(admin).getByLabel('Name').fill('Motor brand');
    await dialog(admin).getByLabel('Motor').check();
    await expectAccessible(admin);
    await button(admin, 'Create team').click();
    await expectText(admin.getByRole('table', { name: 'Teams' })).toMatch(/rows for Motor/i);

    const email = `${randomUUID()}@example.com`;
    await button(admin, 'Invite').click();
    await dialog(admin).getByLabel('Email').fill(email);
    await dialog(admin).getByLabel('Motor brand').check();
    await expectAccessible(admin);
    await button(admin, 'Create link').click();
    const link = await dialog(admin).getByRole('textbox', { name: 'Link' }).inputValue();
    await button(admin, 'Done').click();
    expect((await tableRows(admin, 'Links not yet used'))[0].slice(0, 2)).toEqual([email, 'Join as planner']);

    const guest = await open(null, link, PHONE);
    await expectText(main(guest)).toMatch(/invited with the planner role[^]*Use the same password/);
    await expectAccessible(guest);
    await guest.getByLabel('Your name').fill('Brand <b>planner</b>');
    await typeNewPassword(guest, 'Password', 'a long enough password');
    await button(guest, 'Join').click();
    await guest.waitForURL('/');
    await guest.goto('/people');
    await expectAccessible(guest);
    expect(await button(guest, 'Invite').count()).toBe(0);
    await expectText(main(admin)).toContain('As part of Motor brand');
    await expectAccessible(admin);

    await choose(admin, 'Manage Brand <b>planner</b>', 'Change role');
    await dialog(admin)
      .getByRole('radio', { name: /^Admin/ })
      .check();
    await button(dialog(admin), 'Change role').click();
    await button(guest, 'Invite').waitFor();

    await choose(admin, 'Manage Brand <b>planner</b>', 'Remove');
    await button(dialog(admin), 'Remove').click();
    await guest.waitForURL(/\/sign-in/);
    await guest.goto(link);
    await expectText(main(guest)).toContain('This link has been used');

    await admin.goto('/audit');
    expect((await tableRows(admin, 'Audit log'))[0][2]).toContain(`Removed Brand <b>planner</b> (${email}).`);
    await expectAccessible(admin);
    await button(admin, 'Reviews').click();
    await expectText(main(admin)).toContain('Nothing has been logged here');
  });

  test('a user changes their name and password, and makes and revokes an API token', async () => {
    const { planner: account } = await newPlanningFirm();
    const page = await open(account, '/account');
    await button(page, 'Change name').click();
    await dialog(page).getByRole('textbox').fill('Senior planner');
    await button(page, 'Save').click();
    await expectText(main(page)).toContain('Senior planner');

    await button(page, 'Change password').click();
    await page.getByLabel('Current password').fill(account.password);
    await typeNewPassword(page, 'New password', 'another long password');
    await button(dialog(page), 'Change password').click();
    await page.getByText('Password changed.').waitFor();
    await apiAs({ ...account, password: 'another long password' });

    await button(page, 'New token').click();
    await page.getByLabel('What is it for?').fill('Reports');
    await button(page, 'Create token').click();
    const token = await page.getByRole('textbox', { name: 'Token' }).inputValue();
    await button(page, 'Done').click();
    const ask = async () =>
      (
        await page.request.post('/graphql', {
          data: { query: '{ me { email } }' },
          headers: { authorization: `Bearer ${token}` },
        })
      ).json();
    expect(await ask()).toEqual({ data: { me: { email: account.email } } });
    await expectAccessible(page);
    await button(page, 'Revoke Reports').click();
    await button(dialog(page), 'Revoke').click();
    await expectText(main(page)).toContain('You have none.');
    expect((await ask()).errors[0].extensions.code).toBe('UNAUTHENTICATED');
  });

  test('a plan is submitted, discussed and sent back, and a stale one is approved on a phone', async () => {
    const firm = await newPlanningFirm();
    const scenarioId = await newScenario(firm);
    const first = await solveScenario(firm.admin, scenarioId);
    const planner = await open(firm.planner, `/plan?id=${first.id}&view=review`);
    const approver = await open(await newMember(firm.admin, firm.firmId, 'Marketing director'), '/inbox', PHONE);
    await expectText(main(approver)).toContain('Nothing waits for you');

    await button(planner, 'Submit for approval').click();
    await planner.getByLabel('Note for the approver').fill('All on radio.');
    await planner.getByLabel('Lock the scenario').check();
    await button(planner, 'Submit').click();
    await expectText(main(approver)).toContain('All on radio.');
    await expectText(main(approver)).toContain(pounds(first.totalSpend));
    await expectAccessible(approver);

    await button(approver, 'Ask for changes').click();
    await approver.getByLabel('What should change?').fill('Spend less.');
    await button(approver, 'Send back').click();
    await expectText(planner.getByRole('list', { name: 'Review history' })).toContain('Spend less.');
    await expectText(planner.getByRole('link', { name: /^Inbox/ })).toContain('1');

    await approver.goto(`/plan?id=${first.id}&view=review`);
    await approver.getByLabel('Write a comment').fill('Is 1,500 enough?');
    await button(approver, 'Comment').click();
    await button(planner, 'Reply').click();
    await planner.getByLabel('Write a reply').fill('It is.');
    await button(planner, 'Send reply').click();
    await expectText(approver.getByRole('article')).toContain('It is.');
    await expectAccessible(planner);
    await approver.goto('/inbox');
    await button(approver, 'Resolve').click();
    await button(planner, 'Show 1 resolved thread').waitFor();

    await edit(firm.admin, scenarioId, [budget('T2', 500)]);
    const second = await solveScenario(firm.admin, scenarioId);
    await firm.admin(`mutation { submitPlan(planId: "${second.id}") { id } }`);
    await edit(firm.admin, scenarioId, [budget('T2', 400)]);
    await expectText(main(approver)).toContain('Base has changed since this plan was solved');
    await button(approver, 'Approve').click();
    await approver.getByLabel('Approve it as it stands').check();
    await expectAccessible(approver);
    await button(dialog(approver), 'Approve').click();
    await expectText(main(approver)).toContain('Nothing waits for you');

    await planner.goto('/approvals');
    const [[plan, by, , , spend]] = await tableRows(planner, 'Approvals for FY27');
    expect([plan, by, spend]).toEqual([
      expect.stringMatching(/Plan 2.*Plan of record/),
      expect.stringContaining('Marketing director'),
      pounds(second.totalSpend),
    ]);
    await expectAccessible(planner);

    await approver.goto(`/scenario?id=${scenarioId}`);
    await button(approver, 'Lock').click();
    await planner.goto(`/scenario?id=${scenarioId}`);
    await expectText(main(planner)).toContain('Locked by Marketing director');
    await loaded(planner);
    expect(await button(planner, 'Unlock').count()).toBe(0);
  });
});
