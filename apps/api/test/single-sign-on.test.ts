import { randomUUID } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { identityOf } from '../dist/features/sso/identity.js';
import { createResetLinks } from '../dist/operations/reset-password.js';
import { probePort } from '../dist/platform/port.js';
import { clientFor } from './support/client.js';
import { startCompanyServer } from './support/company-server.js';
import { db, newFirm } from './support/firm.js';
import { startProvider } from './support/identity-provider.js';
import {
  apiTokenOf,
  ended,
  firmsOf,
  invite,
  memberIn,
  newEmail,
  outcomeOf,
  redeem,
  resetLink,
  signIn,
  withPassword,
} from './support/people.js';

let site;
const providers = {};
beforeAll(async () => {
  const [PORT, closed] = [await probePort('127.0.0.1', 0), await probePort('127.0.0.1', 0)];
  const url = `http://127.0.0.1:${PORT}`;
  for (const id of ['ours', 'theirs']) providers[id] = await startProvider(id.toUpperCase(), url);
  site = await startCompanyServer({
    PORT: String(PORT),
    REACHPLAN_PUBLIC_URL: url,
    ...providers.ours.settings,
    ...providers.theirs.settings,
    REACHPLAN_OIDC_DOWN_ISSUER: `http://127.0.0.1:${closed}`,
    REACHPLAN_OIDC_DOWN_CLIENT_ID: 'reachplan',
    REACHPLAN_OIDC_DOWN_CLIENT_SECRET: 'secret',
  });
});
afterAll(() => Promise.all([site, ...Object.values(providers)].map((running) => running.stop())));

/** Follows redirects with cookies, as a browser does, up to a page of the dashboard or the path in `until`. */
async function visit(start, cookies = new Map(), until = '') {
  let url = new URL(start, site.url);
  do {
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
    const response = await fetch(url, { redirect: 'manual', headers: { cookie } });
    for (const set of response.headers.getSetCookie()) cookies.set(...set.match(/^([^=]+)=([^;]*)/).slice(1));
    url = new URL(response.headers.get('location'), url);
  } while (url.pathname !== until && /^\/(auth|interaction)/.test(url.pathname));
  const client = clientFor(site.url, cookies.get('reachplan_session'));
  return { ...client, url, cookies, outcome: url.searchParams.get('outcome') ?? 'in' };
}

const person = (email, more = {}) => ({
  sub: randomUUID(),
  email,
  email_verified: true,
  name: 'From provider',
  ...more,
});

function signOn(account, { provider = 'ours', until = '', ...more } = {}) {
  if (providers[provider]) providers[provider].account = account;
  return visit(`/auth/start?${new URLSearchParams({ provider, ...more })}`, new Map(), until);
}

const setSignIn = ({ token }, firmId, change) =>
  clientFor(site.url, token).call(
    `mutation ($providerId: ID, $required: Boolean! = false, $groupRules: [GroupRuleInput!]! = []) {
      setSignIn(firmId: "${firmId}", providerId: $providerId, required: $required, groupRules: $groupRules) }`,
    change,
  );

async function firmUsing(providerId) {
  const firm = await newFirm();
  await setSignIn(firm.admin, firm.firmId, { providerId });
  return firm;
}

describe('who gets in', () => {
  test('an invited address joins once, and is then known by its subject alone', async () => {
    const { firmId, admin } = await firmUsing('ours');
    const email = newEmail();
    const invitation = await invite(admin, firmId, email, 'APPROVER');
    const account = person(email.toUpperCase());
    const first = await signOn(account, { next: '/plan?id=1&view=review' });
    expect(first.url.href).toBe(`${site.url}/plan?id=1&view=review`);
    const member = await memberIn(first, firmId);
    expect(member).toMatchObject({ name: 'From provider', role: 'APPROVER' });
    expect(await outcomeOf(redeem(invitation))).toBe('NOT_FOUND');
    expect(await outcomeOf(signIn(email, ''))).toBe('UNAUTHENTICATED');

    const renamed = await signOn({ ...account, email: newEmail(), email_verified: false });
    expect((await memberIn(renamed, firmId)).id).toBe(member.id);
    // The address has gone to someone else.
    expect((await signOn(person(email))).outcome).toBe('not-invited');
  });

  test('an address must be verified and invited, and a removed member stays out', async () => {
    const { firmId, admin, viewer } = await firmUsing('ours');
    expect((await signOn(person(admin.email, { email_verified: false }))).outcome).toBe('unverified');
    expect((await signOn(person(newEmail()))).outcome).toBe('not-invited');
    const account = person(viewer.email);
    const session = await signOn(account);
    await admin.call(`mutation { removeMember(memberId: "${viewer.id}") { id } }`);
    expect((await signOn(account)).outcome).toBe('not-invited');
    await redeem(await invite(admin, firmId, viewer.email));
    expect(await firmsOf(session)).toEqual([]);
  });

  test('a sign-in opens one firm, and only one that chose the provider', async () => {
    const [one, two, other, plain] = [
      await firmUsing('ours'),
      await firmUsing('ours'),
      await firmUsing('theirs'),
      await newFirm(),
    ];
    const account = person(newEmail());
    for (const { admin, firmId } of [other, plain]) await redeem(await invite(admin, firmId, account.email, 'ADMIN'));
    for (const { firmId } of [other, plain])
      expect((await signOn(account, { firm: firmId })).outcome).toBe('not-invited');

    for (const { admin, firmId } of [one, two]) await invite(admin, firmId, account.email);
    const asked = await signOn(account);
    expect([asked.outcome, asked.token]).toEqual(['choose', undefined]);
    const offered = JSON.parse(decodeURIComponent(asked.cookies.get('reachplan_firms')));
    expect(offered.map(([id]) => id).sort()).toEqual([one.firmId, two.firmId].sort());
    const sessions = [await signOn(account, { firm: one.firmId }), await signOn(account, { firm: two.firmId })];
    expect(await Promise.all(sessions.map(firmsOf))).toEqual([[one.firmId], [two.firmId]]);
    expect(await firmsOf(await signIn(account.email))).toEqual([other.firmId, plain.firmId]);
    expect(await outcomeOf(sessions[0].call('mutation { createFirm(name: "Mine") { id } }'))).toBe('FORBIDDEN');

    // The same subject at another issuer is another person.
    expect((await signOn({ ...account, email: newEmail() }, { provider: 'theirs' })).outcome).toBe('not-invited');
    await setSignIn(one.admin, one.firmId, { providerId: 'theirs' });
    expect(await Promise.all(sessions.map(firmsOf))).toEqual([[], [two.firmId]]);
  });

  test.for([
    [{ email: 'A@example.com', xms_edov: true }, 'a@example.com'],
    [{ email: 'a@example.com', preferred_username: 'a@example.com' }, null],
    [{ email: 'a@example.com', email_verified: 'false' }, null],
    [{ email: '\u212Aim@example.com', email_verified: true }, '\u212Aim@example.com'],
    [{ iss: 'https://accounts.google.com', email: 'a@example.com', email_verified: true }, null],
    [
      { iss: 'https://accounts.google.com', email: 'a@example.com', email_verified: true, hd: 'example.com' },
      'a@example.com',
    ],
    [{ iss: 'https://accounts.google.com', email: 'a@gmail.com', email_verified: true }, 'a@gmail.com'],
  ])('the claims %j vouch for %s', ([claims, email]) => {
    expect(identityOf({ iss: 'https://id.example.com', sub: '1', ...claims }, 'groups').email).toBe(email);
  });
});

describe('the exchange', () => {
  test('a code works once, in the browser that asked for it, with its own state, nonce and verifier', async () => {
    const account = person((await firmUsing('ours')).viewer.email);
    const begin = () => signOn(account, { until: '/auth/callback' });
    const [mine, theirs] = [await begin(), await begin()];
    expect((await visit(mine.url)).outcome).toBe('expired');
    expect((await visit(mine.url, theirs.cookies)).outcome).toBe('expired');
    for (const check of ['nonce', 'verifier']) {
      const { url, cookies } = await begin();
      cookies.set('reachplan_sign_on', cookies.get('reachplan_sign_on').replace(`${check}%3D`, '$&x'));
      expect(await visit(url, cookies), check).toMatchObject({ outcome: 'failed', token: undefined });
    }
    expect((await visit(mine.url, new Map(mine.cookies))).outcome).toBe('in');
    expect(await visit(mine.url, mine.cookies)).toMatchObject({ outcome: 'failed', token: undefined });
  });

  test('it never ends on another site', async () => {
    const account = person((await firmUsing('ours')).viewer.email);
    for (const next of ['//example.com', '/\\example.com', 'https://example.com', '@example.com', '/\t/example.com'])
      expect((await signOn(account, { next })).url.href).toBe(`${site.url}/`);
  });

  test('a provider that is down or unknown fails alone, and the log says why', async () => {
    for (const provider of ['down', 'none']) expect((await signOn(null, { provider })).outcome).toBe('failed');
    expect(site.logged.find(({ provider }) => provider === 'down').reason).toContain('ECONNREFUSED');
  });
});

test('a firm that requires its provider takes no password, keeps its API tokens, and can be rescued', async () => {
  const { firmId, admin, planner } = await firmUsing('ours');
  const required = { providerId: 'ours', required: true };
  expect(await outcomeOf(setSignIn(admin, firmId, required))).toBe('CONFLICT');
  await withPassword(planner);
  const [token, reset, invitation] = [
    await apiTokenOf(planner, firmId),
    await resetLink(admin, planner.id),
    await invite(admin, firmId),
  ];
  const watching = planner.subscribe(`subscription { firmChanged(firmId: "${firmId}") { kind } }`);
  await watching.next();

  const signedOn = await signOn(person(admin.email));
  await setSignIn(signedOn, firmId, required);
  await ended(watching);
  expect(await Promise.all([admin, planner, token, signedOn].map(firmsOf))).toEqual([[], [], [firmId], [firmId]]);
  for (const attempt of [
    () => signIn(planner.email),
    () => redeem(reset),
    () => redeem(invitation),
    () => resetLink(signedOn, planner.id),
  ])
    await expect(attempt()).rejects.toThrow('Test firm requires single sign-on');

  expect(await createResetLinks(db, planner.email, true)).toMatchObject([{ path: null }]);
  expect(await createResetLinks(db, admin.email)).toMatchObject([{ path: null }]);
  const [{ path }] = await createResetLinks(db, admin.email, true);
  expect(await firmsOf(await redeem({ token: path.split('=')[1] }))).toEqual([firmId]);
  expect(await firmsOf(signedOn)).toEqual([]);
});

test('groups give and take roles and teams at each sign-in, but leave the last admin', async () => {
  const { firmId, admin, viewer } = await firmUsing('ours');
  const team = (name, members) =>
    admin.call(
      `mutation { createTeam(firmId: "${firmId}", name: "${name}", memberIds: ${JSON.stringify(members)}) { id } }`,
    );
  const [buyers] = [await team('Buyers', []), await team('By hand', [viewer.id])];
  const groupRules = [
    { group: 'leads', role: 'APPROVER' },
    { group: 'media', role: 'PLANNER' },
    { group: 'media', teamId: buyers.id },
  ];
  await setSignIn(admin, firmId, { providerId: 'ours', groupRules });
  const account = person(viewer.email);
  const after = async (groups) => {
    const { role, teams } = await memberIn(await signOn({ ...account, groups }), firmId);
    return [role, ...teams.map(({ name }) => name)];
  };
  expect(await after(['media'])).toEqual(['PLANNER', 'Buyers', 'By hand']);
  expect(await after(['media', 'leads'])).toEqual(['APPROVER', 'Buyers', 'By hand']);
  expect((await signOn({ ...account, hasgroups: true })).outcome).toBe('groups');
  expect(await after(undefined)).toEqual(['VIEWER', 'By hand']);
  expect((await memberIn(await signOn(person(admin.email)), firmId)).role).toBe('ADMIN');

  const other = await firmUsing('ours');
  expect(await outcomeOf(setSignIn(other.admin, other.firmId, { providerId: 'ours', groupRules }))).toBe('NOT_FOUND');
});

describe('API tokens', () => {
  const create = (member, firmId, more) =>
    member.call(`mutation { createApiToken(firmId: "${firmId}", name: "Script", ${more}) { token apiToken { id } } }`);

  test("a lower role holds everywhere, and never outlasts the member's own", async () => {
    const { firmId, admin, planner } = await newFirm();
    expect(await outcomeOf(create(planner, firmId, 'role: APPROVER'))).toBe('BAD_USER_INPUT');
    const token = clientFor(site.url, (await create(admin, firmId, 'role: APPROVER')).token);
    const permissions = async () => (await token.call(`{ firm(id: "${firmId}") { permissions } }`)).permissions;
    expect(await permissions()).toContain('DECIDE');
    expect(await outcomeOf(invite(token, firmId))).toBe('FORBIDDEN');
    await db.member.update({ where: { id: admin.id }, data: { role: 'PLANNER' } });
    expect(await permissions()).not.toEqual(expect.arrayContaining(['DECIDE']));
    expect(await permissions()).not.toEqual(expect.arrayContaining(['EDIT']));
  });

  test('one stops at its expiry', async () => {
    const { firmId, viewer } = await newFirm();
    expect(await outcomeOf(create(viewer, firmId, 'expiresAt: "2020-01-01T00:00:00Z"'))).toBe('BAD_USER_INPUT');
    const { token, apiToken } = await create(viewer, firmId, 'expiresAt: "2999-01-01T00:00:00Z"');
    expect(await firmsOf(clientFor(site.url, token))).toEqual([firmId]);
    await db.apiToken.update({ where: apiToken, data: { expiresAt: new Date(Date.now() - 1) } });
    expect(await firmsOf(clientFor(site.url, token))).toEqual([]);
  });
});
