import { expect, test } from 'vitest';
import { clientFor } from './support/client.js';
import { anonymous, db, newFirm, server } from './support/firm.js';
import { apiTokenOf, ended, firmsOf, newEmail, outcomeOf, PASSWORD, signIn, withPassword } from './support/people.js';

const post = (query, headers = {}) =>
  anonymous.request('/graphql', {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: JSON.stringify({ query }),
  });

async function newAccount() {
  const firm = await newFirm();
  return { ...firm, email: (await withPassword(firm.planner)).email };
}

test('a browser gets an HttpOnly cookie, which signing out ends', async () => {
  const { email, firmId } = await newAccount();
  const response = await post(
    `mutation { signIn(email: " ${email.toUpperCase()} ", password: "${PASSWORD}") { token } }`,
  );
  const [setCookie] = response.headers.getSetCookie();
  expect(setCookie).toMatch(/; HttpOnly/);
  expect(setCookie).toMatch(/; SameSite=Lax/);
  const [cookie] = setCookie.split(';');
  const read = async (headers = {}) => (await post('{ firms { id } }', { cookie, ...headers })).json();
  expect(await read()).toEqual({ data: { firms: [{ id: firmId }] } });
  expect((await read({ origin: 'https://elsewhere.example' })).errors[0].extensions.code).toBe('FORBIDDEN');

  expect((await post('mutation { signOut }', { cookie })).headers.get('set-cookie')).toMatch(/^reachplan_session=;/);
  expect((await read()).errors[0].extensions.code).toBe('UNAUTHENTICATED');
});

test('an unknown email and a wrong password get the same answer', async () => {
  const { email } = await newAccount();
  const refusal = (address) =>
    anonymous.refused(`mutation { signIn(email: "${address}", password: "wrong") { token } }`);
  expect(await refusal(email)).toMatchObject({ code: 'UNAUTHENTICATED' });
  expect(await refusal(newEmail())).toEqual(await refusal(email));
});

test('after ten wrong guesses, even at once, the right password must wait', async () => {
  const [{ email }, other] = await Promise.all([newAccount(), newAccount()]);
  const outcomes = await Promise.all(Array.from({ length: 14 }, () => outcomeOf(signIn(email, 'wrong'))));
  expect(outcomes.sort()).toEqual([...Array(4).fill('LIMIT_EXCEEDED'), ...Array(10).fill('UNAUTHENTICATED')]);
  await expect(signIn(email)).rejects.toThrow(/Try again in \d+ min/);
  expect(await outcomeOf(signIn(other.email))).toBe('ok');
});

test('right passwords are never throttled', async () => {
  const { email } = await newAccount();
  expect(await Promise.all(Array.from({ length: 12 }, () => outcomeOf(signIn(email))))).toEqual(Array(12).fill('ok'));
});

test('a session expires', async () => {
  const { email, planner } = await newAccount();
  await db.session.updateMany({ where: { user: { email } }, data: { expiresAt: new Date(Date.now() - 1000) } });
  expect(await firmsOf(planner)).toEqual([]);
});

test('no password or token is stored as it is', async () => {
  const { email, firmId } = await newAccount();
  const session = await signIn(email);
  const script = await apiTokenOf(session, firmId);
  const stored = JSON.stringify(
    await db.user.findUnique({
      where: { email },
      include: { sessions: true, members: { include: { apiTokens: true, auditEvents: true } } },
    }),
  );
  expect(stored).toContain(script.id);
  for (const secret of [PASSWORD, session.token, script.token.slice(4)]) expect(stored).not.toContain(secret);
});

test('changing a password needs the present one, and ends the other sessions', async () => {
  const { email, firmId, planner } = await newAccount();
  const [elsewhere, script] = await Promise.all([signIn(email), apiTokenOf(planner, firmId)]);
  const change = (from, to) =>
    planner.call(`mutation { changePassword(currentPassword: "${from}", newPassword: "${to}") { token } }`);
  await expect(change('wrong', 'another long password')).rejects.toThrow('current password is wrong');
  await expect(change(PASSWORD, 'short')).rejects.toThrow('10 to 200 characters');
  const { token } = await change(PASSWORD, 'another long password');
  expect(await Promise.all([clientFor(server.url, token), script, planner, elsewhere].map(firmsOf))).toEqual([
    [firmId],
    [firmId],
    [],
    [],
  ]);
  expect(await outcomeOf(signIn(email))).toBe('UNAUTHENTICATED');
  expect(await outcomeOf(signIn(email, 'another long password'))).toBe('ok');
});

test('an API token opens one firm, cannot manage the account, and can be revoked by its owner', async () => {
  const { firmId, planner, admin } = await newFirm();
  await planner.call('mutation { createFirm(name: "Second") { id } }');
  const script = await apiTokenOf(planner, firmId);
  expect(await firmsOf(script)).toEqual([firmId]);
  for (const mutation of [
    `createApiToken(firmId: "${firmId}", name: "More")`,
    'createFirm(name: "Third")',
    'changePassword(currentPassword: "a", newPassword: "b")',
  ]) {
    expect(await outcomeOf(script.call(`mutation { ${mutation} { __typename } }`))).toBe('FORBIDDEN');
  }
  const tokens = async () =>
    (await planner.call(`{ firm(id: "${firmId}") { apiTokens { name lastUsedAt } } }`)).apiTokens;
  expect(await tokens()).toEqual([{ name: 'Script', lastUsedAt: expect.any(String) }]);

  const changes = script.subscribe(`subscription { firmChanged(firmId: "${firmId}") { kind } }`);
  await changes.next();
  const revoke = `mutation { revokeApiToken(apiTokenId: "${script.id}") { id } }`;
  expect(await outcomeOf(admin.call(revoke))).toBe('NOT_FOUND');
  await planner.call(revoke);
  await ended(changes);
  expect([await firmsOf(script), await tokens()]).toEqual([[], []]);
});
