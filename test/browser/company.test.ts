import type { Page } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { probePort } from '../../apps/api/dist/platform/port.js';
import { startProvider } from '../../apps/api/test/support/identity-provider';
import { startMailServer } from '../../apps/api/test/support/mail-server';
import { startDemo } from '../../bench/lib/demo-server.js';
import { signIn as signInToApi } from '../../bench/lib/server.js';
import { describeInBrowser, expectAccessible, expectText, open, PHONE } from './support';
import { click } from './support/editing';

const follow = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).first().click();
const linkIn = ({ text }) => /^http\S+/m.exec(text)![0];

async function confirm(page: Page, name: string) {
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

describeInBrowser('a company with single sign-on and email', () => {
  let site, provider, smtp;
  beforeAll(async () => {
    const PORT = await probePort('127.0.0.1', 0);
    const url = `http://127.0.0.1:${PORT}`;
    [provider, smtp] = [await startProvider('HEAD_OFFICE', url), await startMailServer()];
    site = await startDemo({ PORT, REACHPLAN_PUBLIC_URL: url, ...provider.settings, ...smtp.settings });
  });
  afterAll(() => Promise.all([site, provider, smtp].map((running) => running.stop())));

  async function signIn(account: string, path: string, password = site.password) {
    const page = await open(null, `/sign-in?next=${encodeURIComponent(path)}`, { baseURL: site.url });
    await page.getByLabel('Email').fill(`${account}@example.com`);
    await page.getByLabel('Password').fill(password);
    await click(page, 'Sign in');
    await page.getByRole('navigation', { name: 'Main' }).waitFor();
    return page;
  }

  it("invites a brand's owner, who joins through the provider and approves their part", async () => {
    const admin = await signIn('admin', '/people');
    await click(admin, 'Set up sign-on');
    await admin.getByLabel('Provider').selectOption('head_office');
    await click(admin, 'Add a group');
    await admin.getByLabel('Group 1', { exact: true }).fill('tea');
    await admin.getByLabel('What group 1 gives').selectOption({ label: 'the team Brand team' });
    await expectAccessible(admin);
    await confirm(admin, 'Save');
    await click(admin, 'Invite');
    await admin.getByLabel('Email').fill('owner@example.com');
    await admin.getByRole('radio', { name: /^Approver/ }).check();
    await click(admin, 'Send invitation');
    await click(admin, 'Done');

    const invitation = linkIn(await smtp.next('owner@example.com'));
    const stranger = await open(null, invitation);
    provider.account = { sub: '0', email: 'other@example.com', email_verified: true };
    await follow(stranger, 'Join with Head office');
    await stranger.getByText('No firm that uses Head office has this account').waitFor();
    await expectAccessible(stranger);
    const owner = await open(null, invitation, PHONE);
    provider.account = {
      sub: '1',
      email: 'owner@example.com',
      email_verified: true,
      name: 'Tea owner',
      groups: ['tea'],
    };
    await follow(owner, 'Join with Head office');
    await owner.waitForURL(`${site.url}/`);

    await admin.getByText('Demo brand planner, Tea owner').waitFor();
    await click(admin, 'Change approvers');
    await admin.getByLabel("Each product's owner").check();
    for (const product of ['Breakfast Tea', 'Iced Tea'])
      await admin.getByLabel(`Owner of ${product}`).selectOption({ label: 'Tea owner' });
    await admin.getByLabel('Owner of Hot Chocolate').selectOption({ label: 'Demo approver' });
    await admin.getByLabel('Final approver').selectOption({ label: 'Demo approver' });
    await admin.getByLabel('A further approval above').fill('5,000,000');
    await expectAccessible(admin);
    await confirm(admin, 'Save');
    await admin.getByText('Then, above £5,000,000').waitFor();

    const planner = await signIn('planner', '/');
    await follow(planner, 'Review');
    await click(planner, 'Withdraw');
    await confirm(planner, 'Withdraw');
    await click(planner, 'Submit for approval');
    await confirm(planner, 'Submit');
    await planner.getByText('Waiting for Tea owner and Demo approver.').waitFor();

    await expect
      .poll(() => smtp.to('owner@example.com').at(-1)?.text)
      .toContain('the part for Breakfast Tea and Iced Tea');
    await owner.goto(linkIn(smtp.to('owner@example.com').at(-1)));
    await click(owner, 'Approve');
    await expectText(owner.getByRole('dialog')).toMatch(
      /You approve the part for Breakfast Tea and Iced Tea[^]*Spend on Iced Tea\s+£/,
    );
    await expectAccessible(owner);
    await confirm(owner, 'Approve');
    await expectText(planner.getByRole('list', { name: 'Approvals needed' })).toMatch(
      /Iced Tea\s+Approved by Tea owner[^]*Hot Chocolate\s+Waiting for Demo approver[^]*Further approval\s+Then Demo admin or Tea owner/,
    );

    await planner.getByLabel('Write a comment').fill('Over to you, @demo app');
    await click(planner, '@Demo approver');
    await expectAccessible(planner);
    await click(planner, 'Comment');
    await expect.poll(() => smtp.to('approver@example.com').at(-1)?.subject).toMatch(/^Demo planner mentioned you/);
    await follow(planner, 'Report');
    await expectText(planner.getByRole('region', { name: 'Approval', exact: true })).toMatch(
      /Tea owner on .* \(Breakfast Tea and Iced Tea\). Waiting for Demo approver./,
    );
  }, 300_000);

  it('lets someone who forgot their password set a new one, and choose their emails', async () => {
    const page = await open(null, '/sign-in', { baseURL: site.url });
    await follow(page, 'Forgotten your password?');
    await page.getByRole('heading', { name: 'Forgotten your password?' }).waitFor();
    await page.getByLabel('Email').fill('viewer@example.com');
    await click(page, 'Email me a link');
    await page.getByText('a link is on its way').waitFor();
    await expectAccessible(page);
    await page.goto(linkIn(await smtp.next('viewer@example.com')));
    for (const label of ['Password', 'Type it again'])
      await page.getByLabel(label, { exact: true }).fill('a new long password');
    await click(page, 'Set password');
    await page.waitForURL(`${site.url}/`);

    const again = await signIn('viewer', '/account', 'a new long password');
    const mention = again.getByLabel('someone mentions me');
    await mention.click();
    await expect.poll(() => mention.isChecked()).toBe(false);
    await click(again, 'New token');
    await again.getByLabel('What is it for?').fill('Reports');
    await again.getByLabel('Expires').selectOption('30');
    await click(again, 'Create token');
    await click(again, 'Done');
    await expectText(again.getByRole('table', { name: 'API tokens' })).toMatch(/Reports[^]*Yours\s+\d+ \w+ \d{4}/);
    await expectAccessible(again);
  });

  it('asks someone with two firms which to open, and lets an admin who came that way refuse passwords', async () => {
    const { call } = await signInToApi(site.url, 'admin', site.password);
    for (const { id } of await call('{ firms { id } }'))
      await call(`mutation { setSignIn(firmId: "${id}", providerId: "head_office", required: false, groupRules: []) }`);
    provider.account = { sub: '2', email: 'admin@example.com', email_verified: true };
    const admin = await open(null, '/sign-in?next=/people', { baseURL: site.url });
    await follow(admin, 'Sign in with Head office');
    await admin.getByText('Which firm do you want to open?').waitFor();
    await expectAccessible(admin);
    await follow(admin, 'Fernhollow Drinks');
    await click(admin, 'Change sign-on');
    await admin.getByLabel('Require it, and refuse passwords').check();
    await confirm(admin, 'Save');
    await expectText(admin.locator('main')).toMatch(/Passwords\s+Refused/);

    const planner = await signIn('planner', '/');
    await expectText(planner.locator('body')).toMatch(/Demo Insurance[^]*Planned spend/);
    expect(await planner.locator('main').innerText()).not.toContain('Breakfast Tea');
    expect(await call('{ firms { name } }')).toEqual([{ name: 'Demo Insurance' }]);
  });
});
