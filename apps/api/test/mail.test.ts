import { afterAll, beforeAll, expect, test } from 'vitest';
import { mailHandler } from '../dist/features/mail/mail-handler.js';
import { mentionedIn } from '../dist/features/reviews/mentions.js';
import { countUnsent } from '../dist/platform/queue/outbox.js';
import { runQueue } from '../dist/platform/queue/run-queue.js';
import { clientFor } from './support/client.js';
import { startCompanyServer } from './support/company-server.js';
import { anonymous, db, newFirm, newMember, newPlanningFirm, solve } from './support/firm.js';
import { startMailServer } from './support/mail-server.js';
import { firmsOf, invite, newEmail, outcomeOf, redeem, signIn } from './support/people.js';

const SITE = 'https://plans.example.com';

let smtp, site, worker;
beforeAll(async () => {
  smtp = await startMailServer();
  site = await startCompanyServer({ PORT: '0', REACHPLAN_PUBLIC_URL: SITE, ...smtp.settings });
  worker = await runQueue(site.services, [mailHandler(site.services, site.services.mail)], 1);
});
afterAll(async () => {
  await worker.stop();
  await Promise.all([site.stop(), smtp.stop()]);
});

/** The same member, on the server that sends mail. */
const as = ({ token }) => clientFor(site.url, token);
const allSent = () => expect.poll(() => countUnsent(db)).toBe(0);
const linksIn = ({ text }) =>
  [...text.matchAll(/^https:\/\/plans\.example\.com\/join#token=(\w+)$/gm)].map(([, token]) => ({ token }));
const forgot = (email, client = as({})) => client.call(`mutation { requestPasswordReset(email: "${email}") }`);

test('an invitation is emailed with a link to the public address, whatever host the request names', async () => {
  const { firmId, admin } = await newFirm();
  const email = newEmail();
  const response = await as(admin).request('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'x-forwarded-host': 'other.example' },
    body: JSON.stringify({
      query: `mutation { inviteMember(firmId: "${firmId}", email: "${email}", role: PLANNER) { token } }`,
    }),
  });
  const copied = (await response.json()).data.inviteMember;
  const mail = await smtp.next(email);
  expect(mail).toMatchObject({ subject: 'Join Test firm in Reachplan', from: { address: 'plans@example.com' } });
  expect(await firmsOf(await redeem(linksIn(mail)[0]))).toEqual([firmId]);
  expect(await outcomeOf(redeem(copied))).toBe('NOT_FOUND');
});

test('a forgotten password gets a link for each firm, and a stranger learns nothing and cancels nothing', async () => {
  const [email, stranger] = [newEmail(), newEmail()];
  const firms = [await newFirm(), await newFirm()];
  for (const { admin, firmId } of firms) await redeem(await invite(admin, firmId, email));
  expect([await forgot(stranger), await forgot(email.toUpperCase()), await forgot(email, anonymous)]).toEqual([
    true,
    true,
    false,
  ]);
  const links = linksIn(await smtp.next(email));
  await forgot(email);
  await allSent();
  expect(smtp.to(stranger)).toEqual([]);
  expect(await firmsOf(await redeem(links[1], 'quite another password'))).toEqual([firms[1].firmId]);
  expect(await firmsOf(await signIn(email))).toEqual([firms[0].firmId]);
  for (const address of [email, stranger, stranger]) await forgot(address);
  for (const address of [email, stranger]) expect(await outcomeOf(forgot(address))).toBe('LIMIT_EXCEEDED');
});

test('a review tells each person in turn, with no figure, unless they have turned that off', async () => {
  const { firmId, admin, planner, approver, viewer, scenarioId, ids } = await newPlanningFirm();
  const { plan } = await solve(planner, scenarioId);
  const step = async (member, name) => {
    await as(member).call(`mutation { ${name}(planId: "${plan.id}", note: "A note") { id } }`);
    await allSent();
  };
  const counts = () => [admin, planner, approver, viewer].map(({ email }) => smtp.to(email).length);
  const wanted = await as(admin).call(`mutation { setMailWanted(firmId: "${firmId}", kind: AWAITING, wanted: false) }`);
  expect(wanted).toEqual(['DECISION', 'MENTION']);

  await step(planner, 'submitPlan');
  expect(counts()).toEqual([0, 0, 1, 0]);
  const { text } = await smtp.next(approver.email);
  expect(text).toContain(`> A note\n\n${SITE}/plan?id=${plan.id}&view=review\n`);
  expect(text.replace(/https:\S+|FY27|Plan \d/g, '')).not.toMatch(/\d/);
  await step(approver, 'requestChanges');
  expect((await smtp.next(planner.email)).subject).toMatch(/^Test approver asked for changes to .* of "Base"$/);

  const owner = await newMember(firmId, 'APPROVER');
  const owners = [ids.Motor, ids.Home].map((id) => `{ productId: ${id}, memberId: "${owner.id}" }`);
  await as(admin).call(
    `mutation { setApprovalRules(firmId: "${firmId}", byProduct: true, owners: [${owners}], finalApproverId: "${approver.id}") }`,
  );
  await step(planner, 'submitPlan');
  expect((await smtp.next(owner.email)).text).toContain('You are asked to approve the part for Motor and Home.');
  expect(counts()).toEqual([0, 0, 0, 0]);
  await step(owner, 'approvePlan');
  expect(counts()).toEqual([0, 0, 1, 0]);
  await step(approver, 'approvePlan');
  expect(counts()).toEqual([0, 1, 1, 0]);
});

test('a mention reaches the inbox and the mailbox, and names and comments stay text', async () => {
  const { firmId, planner, approver, scenarioId } = await newPlanningFirm();
  const names = ['Eve\r\nBcc: spy@example.com', 'Zoë "Q" <spy@example.com>, =?utf-8?Q?x?='];
  for (const [at, { id }] of [planner, approver].entries())
    await db.member.update({ where: { id }, data: { name: names[at] } });
  const body = `@${names[1]} see <b>this</b>\r\n.\r\nRCPT TO:<spy@example.com>\u2028水`;
  await as(planner).call(
    `mutation ($body: String!) { commentOnScenario(scenarioId: "${scenarioId}", body: $body) { id } }`,
    { body },
  );
  const mail = await smtp.next(approver.email);
  expect(mail.recipients).toEqual([approver.email]);
  expect(mail.to.map(({ address }) => address)).toEqual([approver.email]);
  expect([mail.bcc, mail.html]).toEqual([undefined, undefined]);
  expect(mail.subject).toBe('Eve Bcc: spy@example.com mentioned you on "Base"');
  expect(mail.text).toContain(`> @${names[1]} see <b>this</b>\n> .\n> RCPT TO:<spy@example.com>\u2028> 水`);
  expect((await approver.call(`{ firm(id: "${firmId}") { inbox { kind } } }`)).inbox).toEqual([{ kind: 'COMMENT' }]);
});

test.for([
  ['@ann lee, and @Bo.', ['Ann Lee', 'Bo']],
  ['@Ann Leeds', ['Ann']],
  ['@Bob, ann@Bo.example and Ann', []],
])('"%s" mentions %j', ([body, expected]) => {
  expect(
    mentionedIn(
      body,
      ['Ann', 'Ann Lee', 'Bo'].map((name) => ({ id: name, name })),
    ),
  ).toEqual(expected);
});

test('while the mail server is down, work goes on and mail waits, and what is cancelled meanwhile is never sent', async () => {
  const { firmId, admin, viewer } = await newFirm();
  const [kept, cancelled] = [newEmail(), newEmail()];
  await allSent();
  await smtp.stop();
  const copied = await invite(as(admin), firmId, kept);
  const { link } = await invite(as(admin), firmId, cancelled);
  await forgot(viewer.email);
  await expect.poll(() => site.logged.filter(({ failures }) => failures === 2).length).toBe(3);
  await admin.call(`mutation { revokeAccessLink(linkId: "${link.id}") { id } }`);
  await smtp.start();
  await allSent();
  expect([kept, cancelled, viewer.email].map((email) => smtp.to(email).length)).toEqual([1, 0, 1]);
  expect(await db.accessLink.count({ where: { memberId: viewer.id } })).toBe(1);
  expect(await firmsOf(await redeem(copied))).toEqual([firmId]);
});

test('an address that cannot be reached is given up, and the log says so', async () => {
  const { firmId, admin } = await newFirm();
  for (const email of [`unknown-${newEmail()}`, 'one,<two>@example.com']) await invite(as(admin), firmId, email);
  await allSent();
  expect(site.logged.filter(({ msg }) => msg === 'An email was refused for good')).toHaveLength(2);
});
