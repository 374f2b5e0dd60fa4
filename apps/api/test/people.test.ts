import { describe, expect, onTestFinished, test } from 'vitest';
import { createDb, createPool } from '../dist/platform/database/db.js';
import { createFirstAdminLink } from '../dist/features/people/first-admin.js';
import { clientFor } from './support/client.js';
import { anonymous, budget, db, edit, newFirm, newMember, newPlanningFirm } from './support/firm.js';
import { startTestServer } from './support/global-setup.js';
import {
  apiTokenOf,
  ended,
  firmsOf,
  invite,
  memberIn,
  newEmail,
  outcomeOf,
  PASSWORD,
  redeem,
  resetLink,
  signIn,
  withPassword,
} from './support/people.js';

const OTHER_PASSWORD = 'a different long password';
const setRole = (admin, { id }, role) =>
  admin.call(`mutation { changeRole(memberId: "${id}", role: ${role}) { role } }`);
const remove = (admin, { id }) => admin.call(`mutation { removeMember(memberId: "${id}") { removedAt } }`);
const open = ({ token }) => anonymous.call(`{ accessLink(token: "${token}") { kind email role firmName } }`);

async function watching(client, firmId) {
  const changes = client.subscribe(`subscription { firmChanged(firmId: "${firmId}") { kind } }`);
  await changes.next();
  return changes;
}

test('the first admin joins by a link, of which only one ever works, and guessing links is throttled', async () => {
  const server = await startTestServer();
  const pool = createPool(server.databaseUrl, 1);
  onTestFinished(() => pool.end().then(server.stop));
  const empty = createDb(pool);
  const visitor = clientFor(server.url);
  const paths = [await createFirstAdminLink(empty), await createFirstAdminLink(empty)];
  const join = (path, currency = 'INR') =>
    visitor.call(
      `mutation { redeemAccessLink(token: "${path.replace('/join#token=', '')}", name: "Founder", email: "${newEmail()}", password: "${PASSWORD}", firmName: "First", currency: "${currency}") { token } }`,
    );
  await expect(join(paths[0], 'Rupees')).rejects.toThrow('not a currency code');

  const results = await Promise.allSettled(paths.map((path) => join(path)));
  expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected']);
  const admin = clientFor(server.url, results.find(({ value }) => value).value.token);
  expect(await admin.call('{ firms { name currency membership { role } } }')).toEqual([
    { name: 'First', currency: 'INR', membership: { role: 'ADMIN' } },
  ]);
  expect(await createFirstAdminLink(empty)).toBeNull();

  const guesses = await Promise.all(Array.from({ length: 31 }, (_, guess) => outcomeOf(join(String(guess)))));
  expect(new Set(guesses)).toEqual(new Set(['NOT_FOUND', 'LIMIT_EXCEEDED']));
});

describe('an invitation', () => {
  test('makes a member with its role and teams, once, however many try at once', async () => {
    const { firmId, admin } = await newFirm();
    const team = await admin.call(`mutation { createTeam(firmId: "${firmId}", name: "Buyers") { id } }`);
    const email = newEmail();
    const link = await invite(admin, firmId, email.toUpperCase(), 'PLANNER', [team.id]);
    expect(link.path).toBe(`/join#token=${link.token}`);
    expect(JSON.stringify(await db.accessLink.findMany({ where: { firmId } }))).not.toContain(link.token);
    expect(await open(link)).toEqual({ kind: 'INVITATION', email, role: 'PLANNER', firmName: 'Test firm' });
    expect(await outcomeOf(redeem(link, 'short'))).toBe('BAD_USER_INPUT');

    const outcomes = await Promise.all([1, 2, 3].map(() => outcomeOf(redeem(link))));
    expect(outcomes.sort()).toEqual(['NOT_FOUND', 'NOT_FOUND', 'ok']);
    expect(await memberIn(await signIn(email), firmId)).toMatchObject({
      name: 'Newcomer',
      role: 'PLANNER',
      teams: [{ name: 'Buyers' }],
    });
    expect(await outcomeOf(invite(admin, firmId, email))).toBe('CONFLICT');
  });

  test('dies when it expires, is cancelled or is replaced', async () => {
    const { firmId, admin } = await newFirm();
    const email = newEmail();
    const [expired, cancelled, replaced] = await Promise.all([
      invite(admin, firmId),
      invite(admin, firmId),
      invite(admin, firmId, email),
    ]);
    await db.accessLink.update({ where: { id: expired.link.id }, data: { expiresAt: new Date(Date.now() - 1000) } });
    await admin.call(`mutation { revokeAccessLink(linkId: "${cancelled.link.id}") { id } }`);
    const { link } = await invite(admin, firmId, email);
    for (const dead of [expired, cancelled, replaced]) expect(await outcomeOf(redeem(dead))).toBe('NOT_FOUND');
    expect(await admin.call(`{ firm(id: "${firmId}") { accessLinks { id } } }`)).toEqual({ accessLinks: [link] });
  });

  test.each([
    ['demoted', (admin, other) => setRole(admin, other, 'PLANNER')],
    ['removed', remove],
    ['given a new password by a reset', async (admin, other) => redeem(await resetLink(admin, other.id))],
  ])('dies, as a reset does, when the admin who made it is %s', async (_what, act) => {
    const { firmId, admin, viewer } = await newFirm();
    const other = await newMember(firmId, 'ADMIN');
    const links = [await invite(other, firmId, newEmail(), 'ADMIN'), await resetLink(other, viewer.id)];
    await act(admin, other);
    for (const link of links) expect(await outcomeOf(open(link))).toBe('NOT_FOUND');
  });
});

describe('a user in two firms', () => {
  async function inTwoFirms(password) {
    const [home, other] = await Promise.all([newFirm(), newFirm()]);
    const user = await withPassword(home.planner);
    const guest = await redeem(await invite(other.admin, other.firmId, user.email), password);
    return { home, other, user, guest, guestId: (await memberIn(guest, other.firmId)).id };
  }

  test('sees both with one password', async () => {
    const { home, other, user } = await inTwoFirms(PASSWORD);
    expect((await firmsOf(await signIn(user.email))).sort()).toEqual([home.firmId, other.firmId].sort());
  });

  test('gives no way into the first to an admin who redeems the invitation to the second', async () => {
    const { home, other, user, guest } = await inTwoFirms(OTHER_PASSWORD);
    expect(await firmsOf(guest)).toEqual([other.firmId]);
    expect(await outcomeOf(apiTokenOf(guest, home.firmId))).toBe('NOT_FOUND');
    await guest.call(`mutation { changeName(firmId: "${other.firmId}", name: "Impostor") { id } }`);
    await guest.call(
      `mutation { changePassword(currentPassword: "${OTHER_PASSWORD}", newPassword: "yet another password") { token } }`,
    );
    expect(await firmsOf(await signIn(user.email, 'yet another password'))).toEqual([other.firmId]);
    expect(await memberIn(user, home.firmId)).toMatchObject({ name: 'Test planner' });
    expect(await firmsOf(await signIn(user.email))).toEqual([home.firmId]);
  });

  test('is untouched in the first by a reset or a removal in the second', async () => {
    const { home, other, user, guestId } = await inTwoFirms(PASSWORD);
    const scripts = [await apiTokenOf(user, home.firmId), await apiTokenOf(user, other.firmId)];
    const changes = await watching(user, other.firmId);
    const reset = await redeem(await resetLink(other.admin, guestId), OTHER_PASSWORD);
    await ended(changes);
    expect(await Promise.all([reset, user, ...scripts].map(firmsOf))).toEqual([
      [other.firmId],
      [home.firmId],
      [home.firmId],
      [],
    ]);
    await remove(other.admin, { id: guestId });
    expect(await Promise.all([reset, user].map(firmsOf))).toEqual([[], [home.firmId]]);
  });

  test("cannot have the first firm's password guessed without limit through resets in the second", async () => {
    const { other, guestId } = await inTwoFirms(OTHER_PASSWORD);
    const outcomes = [];
    for (let guess = 0; guess < 10; guess++)
      outcomes.push(await outcomeOf(redeem(await resetLink(other.admin, guestId), `guess number ${guess}`)));
    expect(outcomes).toEqual([...Array(9).fill('ok'), 'LIMIT_EXCEEDED']);
  });

  test('can use a reset link after ten wrong passwords, which buys no more guesses at the other firm', async () => {
    const { other, guestId } = await inTwoFirms(OTHER_PASSWORD);
    const { email } = await db.user.findFirstOrThrow({ where: { members: { some: { id: guestId } } } });
    await Promise.all(Array.from({ length: 10 }, () => outcomeOf(signIn(email, 'wrong'))));
    expect(await firmsOf(await redeem(await resetLink(other.admin, guestId), OTHER_PASSWORD))).toEqual([other.firmId]);
    expect(await outcomeOf(signIn(email, 'wrong'))).toBe('LIMIT_EXCEEDED');
  });
});

test('a reset link works after ten wrong passwords, and so does the new password', async () => {
  const { firmId, admin, planner } = await newFirm();
  await Promise.all(Array.from({ length: 10 }, () => outcomeOf(signIn(planner.email, 'wrong'))));
  expect(await outcomeOf(signIn(planner.email, 'wrong'))).toBe('LIMIT_EXCEEDED');
  expect(await firmsOf(await redeem(await resetLink(admin, planner.id)))).toEqual([firmId]);
  expect(await outcomeOf(signIn(planner.email))).toBe('ok');
});

test('a change made from an old view of a team or a role gives nothing back', async () => {
  const { firmId, admin, planner, ids } = await newPlanningFirm();
  const { id, version } = await admin.call(
    `mutation { createTeam(firmId: "${firmId}", name: "Brand", memberIds: ["${planner.id}"]) { id version } }`,
  );
  const update = (args) => admin.call(`mutation { updateTeam(teamId: "${id}", ${args}) { version scope } }`);
  const narrowed = await update(`productIds: [${ids.Motor}], baseVersion: "${version}"`);
  expect(await outcomeOf(update(`productIds: [], baseVersion: "${version}"`))).toBe('CONFLICT');
  expect(await update(`name: "Motor", baseVersion: "${narrowed.version}"`)).toMatchObject({ scope: 'rows for Motor' });

  const changeRole = (args) => admin.call(`mutation { changeRole(memberId: "${planner.id}", ${args}) { role } }`);
  await changeRole('role: VIEWER, from: PLANNER');
  expect(await outcomeOf(changeRole('role: APPROVER, from: PLANNER'))).toBe('CONFLICT');
});

test('a reset ends sessions, sockets and API tokens, even if the password stays the same', async () => {
  const { firmId, admin, planner } = await newFirm();
  await withPassword(planner);
  const script = await apiTokenOf(planner, firmId);
  const link = await resetLink(admin, planner.id);
  const changes = await watching(planner, firmId);
  const fresh = await redeem(link);
  await ended(changes);
  expect(await Promise.all([planner, script, fresh].map(firmsOf))).toEqual([[], [], [firmId]]);
  expect(await outcomeOf(redeem(link))).toBe('NOT_FOUND');
});

test('removal ends everything at once, and none of it returns with a new invitation', async () => {
  const { firmId, admin, planner, scenarioId } = await newPlanningFirm();
  await withPassword(planner);
  await edit(planner, scenarioId, budget('Q1', 5));
  const [script, link] = [await apiTokenOf(planner, firmId), await resetLink(admin, planner.id)];
  const changes = await watching(planner, firmId);
  await remove(admin, planner);
  await ended(changes);
  expect(await outcomeOf(signIn(planner.email))).toBe('UNAUTHENTICATED');
  const { revisions } = await admin.call(
    `{ scenario(id: "${scenarioId}") { revisions(first: 1) { author { name removedAt } } } }`,
  );
  expect(revisions).toEqual([{ author: { name: 'Test planner', removedAt: expect.any(String) } }]);

  const back = await redeem(await invite(admin, firmId, planner.email, 'PLANNER'));
  expect(await memberIn(back, firmId)).toMatchObject({ id: planner.id, teams: [] });
  expect(await Promise.all([planner, script].map(firmsOf))).toEqual([[], []]);
  expect(await outcomeOf(open(link))).toBe('NOT_FOUND');
});

test('a new role applies at once, on an open socket too', async () => {
  const { admin, planner, scenarioId } = await newPlanningFirm();
  const states = planner.subscribe(`subscription { scenarioChanged(scenarioId: "${scenarioId}") { canEdit } }`);
  const canEdit = async () => (await states.next()).value.data.scenarioChanged.canEdit;
  expect(await canEdit()).toBe(true);
  await setRole(admin, planner, 'VIEWER');
  expect(await canEdit()).toBe(false);
  expect(await outcomeOf(edit(planner, scenarioId, budget('Q1', 5)))).toBe('FORBIDDEN');
});

describe('the last admin', () => {
  test('can be neither removed nor demoted', async () => {
    const { admin } = await newFirm();
    await expect(remove(admin, admin)).rejects.toThrow('is the last admin');
    await expect(setRole(admin, admin, 'VIEWER')).rejects.toThrow('is the last admin');
  });

  test.each([
    ['remove each other', (a, b) => [remove(a, b), remove(b, a)]],
    ['demote each other', (a, b) => [setRole(a, b, 'VIEWER'), setRole(b, a, 'VIEWER')]],
    ['both step down', (a, b) => [setRole(a, a, 'VIEWER'), remove(b, b)]],
  ])('stays when two admins %s at once', async (_what, race) => {
    for (let round = 0; round < 4; round++) {
      const { firmId, admin } = await newFirm();
      const outcomes = await Promise.all(race(admin, await newMember(firmId, 'ADMIN')).map(outcomeOf));
      expect(outcomes.filter((outcome) => outcome === 'ok')).toHaveLength(1);
      expect(await db.member.count({ where: { firmId, role: 'ADMIN', removedAt: null } })).toBe(1);
    }
  });
});

test("a team's scope is put in words, and changes to it apply at once", async () => {
  const { firmId, admin, scenarioId, ids } = await newPlanningFirm();
  const buyer = await newMember(firmId, 'PLANNER');
  const create = `mutation { createTeam(firmId: "${firmId}", name: "Buyers", memberIds: ["${buyer.id}"], tables: [RATES], mediumIds: [${ids.Radio}]) { id scope } }`;
  const { id, scope } = await admin.call(create);
  expect(scope).toMatch(/^the .+ table, on Radio$/);
  expect(await outcomeOf(admin.call(create))).toBe('CONFLICT');
  const update = async (args) =>
    (await admin.call(`mutation { updateTeam(teamId: "${id}", ${args}) { scope } }`)).scope;
  const setBudget = (amount) => outcomeOf(edit(buyer, scenarioId, budget('Q1', amount)));
  expect(await setBudget(1)).toBe('FORBIDDEN');

  expect(await update(`tables: [], productIds: [${ids.Home}, ${ids.Motor}], segmentIds: [${ids.North}]`)).toBe(
    'rows for Motor and Home, in North, on Radio',
  );
  expect(await outcomeOf(update(`productIds: [${ids.North}]`))).toBe('NOT_FOUND');
  expect(await update('productIds: [], segmentIds: [], mediumIds: []')).toBe('everything');
  expect(await setBudget(2)).toBe('ok');
  await admin.call(`mutation { deleteTeam(teamId: "${id}") { id } }`);
  expect(await setBudget(3)).toBe('FORBIDDEN');
});

test('the audit log tells what happened, in pages, and cannot be rewritten', async () => {
  const { firmId, admin } = await newFirm();
  const email = newEmail();
  const member = await memberIn(await redeem(await invite(admin, firmId, email)), firmId);
  await setRole(admin, member, 'APPROVER');
  await outcomeOf(remove(admin, admin));
  await remove(admin, member);
  const read = (args = '') =>
    admin.call(`{ auditLog(firmId: "${firmId}" ${args}) { id kind message detail actor { name } } }`);
  const log = await read();
  expect(log.map(({ actor, message }) => `${actor.name}: ${message}`)).toEqual([
    `Test admin: Removed Newcomer (${email}).`,
    `Test admin: Changed the role of Newcomer (${email}) from viewer to approver.`,
    `Newcomer: Newcomer (${email}) joined as viewer.`,
    `Test admin: Invited ${email} as viewer.`,
  ]);
  expect(await read(`first: 2, before: ${log[0].id}`)).toEqual(log.slice(1, 3));
  expect(await read('kinds: [ROLE_CHANGED]')).toMatchObject([{ detail: { email, from: 'VIEWER', to: 'APPROVER' } }]);
  await expect(db.auditEvent.updateMany({ where: { firmId }, data: { message: '' } })).rejects.toThrow();
  await expect(db.auditEvent.deleteMany({ where: { firmId } })).rejects.toThrow();
  expect(await read()).toEqual(log);
});
