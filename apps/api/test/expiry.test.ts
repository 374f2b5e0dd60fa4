// Times are read and set here in plain SQL, by the database's clock, so that a fault in how the product stores them
// cannot cancel itself out.
import { expect, test } from 'vitest';
import { withConnection } from '../dist/platform/database/connect.js';
import { clientFor } from './support/client.js';
import { anonymous, newFirm, server } from './support/firm.js';
import { firmsOf, invite, outcomeOf, PASSWORD, redeem, resetLink, withPassword } from './support/people.js';

const DAY = 24 * 3600;

const sql = (text, ...values) =>
  withConnection(server.databaseUrl, async (client) => (await client.query(text, values)).rows);

async function expectLifetime(table, where, value, seconds) {
  const [{ made, ends }] = await sql(
    `SELECT extract(epoch FROM created_at - now())::int AS made, extract(epoch FROM expires_at - now())::int AS ends
     FROM ${table} WHERE ${where} ORDER BY created_at DESC`,
    value,
  );
  expect(Math.abs(made)).toBeLessThan(120);
  expect(Math.abs(ends - seconds)).toBeLessThan(120);
}

const endIn = (table, where, value, interval) =>
  sql(`UPDATE ${table} SET expires_at = now() + interval '${interval}' WHERE ${where}`, value);

const OF_USER = 'user_id = (SELECT id FROM users WHERE email = $1)';

test('a sign-in lasts 14 days, works until its last minutes, and then lapses', async () => {
  const { firmId, planner } = await newFirm();
  const { email } = await withPassword(planner);
  const { token, expiresAt } = await anonymous.call(
    `mutation { signIn(email: "${email}", password: "${PASSWORD}") { token expiresAt } }`,
  );
  const session = clientFor(server.url, token);
  expect(Math.abs((Date.parse(expiresAt) - Date.now()) / 1000 - 14 * DAY)).toBeLessThan(120);
  await expectLifetime('sessions', OF_USER, email, 14 * DAY);

  await endIn('sessions', OF_USER, email, '5 minutes');
  expect(await firmsOf(session)).toEqual([firmId]);
  await endIn('sessions', OF_USER, email, '0.5 seconds');
  await expect.poll(() => firmsOf(session)).toEqual([]);
});

test('a subscription hears nothing more once its sign-in has lapsed', async () => {
  const { firmId, admin, planner } = await newFirm();
  const changes = planner.subscribe(`subscription { firmChanged(firmId: "${firmId}") { kind } }`);
  await changes.next();
  await endIn('sessions', OF_USER, planner.email, '0 seconds');
  await admin.call(`mutation { createProduct(firmId: "${firmId}", name: "Motor") { id } }`);
  expect(await changes.next()).toMatchObject({ done: true });
});

test.each([
  ['an invitation', 7, ({ admin, firmId }) => invite(admin, firmId)],
  ['a reset link', 1, ({ admin, viewer }) => resetLink(admin, viewer.id)],
])('%s lasts %i days, works until its last minutes, and then lapses', async (_kind, days, issue) => {
  const firm = await newFirm();
  const listed = async () =>
    (await firm.admin.call(`{ firm(id: "${firm.firmId}") { accessLinks { id } } }`)).accessLinks;

  const lapsing = await issue(firm);
  await expectLifetime('access_links', 'id = $1', lapsing.link.id, days * DAY);
  expect(await listed()).toEqual([lapsing.link]);
  await endIn('access_links', 'id = $1', lapsing.link.id, '0.5 seconds');
  await expect.poll(listed).toEqual([]);
  await expect(redeem(lapsing)).rejects.toThrow(/has expired/);

  const late = await issue(firm);
  await endIn('access_links', 'id = $1', late.link.id, '5 minutes');
  expect(await outcomeOf(redeem(late))).toBe('ok');
});
