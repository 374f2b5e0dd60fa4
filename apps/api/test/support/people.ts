import { randomUUID } from 'node:crypto';
import { hashPassword } from '../../dist/features/accounts/passwords.js';
import { clientFor } from './client.js';
import { anonymous, db, server } from './firm.js';

export const PASSWORD = 'a long enough password';
export const newEmail = () => `${randomUUID()}@example.com`;

/** Gives a member from `newMember` a real password, and keeps their session open. */
export async function withPassword(member) {
  const user = await db.user.findUniqueOrThrow({ where: { email: member.email } });
  const update = { where: { userId: user.id }, data: { passwordHash: await hashPassword(PASSWORD, user.salt) } };
  await db.member.updateMany(update);
  await db.session.updateMany(update);
  return member;
}

export async function signIn(email, password = PASSWORD) {
  const { token } = await anonymous.call(`mutation { signIn(email: "${email}", password: "${password}") { token } }`);
  return clientFor(server.url, token);
}

export function invite(admin, firmId, email = newEmail(), role = 'VIEWER', teamIds = []) {
  return admin.call(
    `mutation ($teamIds: [ID!]!) {
      inviteMember(firmId: "${firmId}", email: "${email}", role: ${role}, teamIds: $teamIds) { token path link { id } } }`,
    { teamIds },
  );
}

export const resetLink = (admin, memberId) =>
  admin.call(`mutation { createPasswordReset(memberId: "${memberId}") { token link { id } } }`);

export async function redeem({ token }, password = PASSWORD) {
  const session = await anonymous.call(
    `mutation { redeemAccessLink(token: "${token}", name: "Newcomer", password: "${password}") { token } }`,
  );
  return clientFor(server.url, session.token);
}

export async function apiTokenOf(member, firmId) {
  const { token, apiToken } = await member.call(
    `mutation { createApiToken(firmId: "${firmId}", name: "Script") { token apiToken { id } } }`,
  );
  return { ...clientFor(server.url, token), id: apiToken.id };
}

/** The ids of the firms that a client's token opens: none if it is no longer good. */
export async function firmsOf(client) {
  const { data, errors } = await client.send('{ firms { id } }');
  if (errors && errors[0].extensions.code !== 'UNAUTHENTICATED') throw new Error(errors[0].message);
  return data?.firms.map(({ id }) => id) ?? [];
}

export const memberIn = async (client, firmId) =>
  (await client.call(`{ firm(id: "${firmId}") { membership { id name role teams { name } } } }`)).membership;

/** "ok", or the code of the error that the call gave. */
export const outcomeOf = (call) =>
  call.then(
    () => 'ok',
    (error) => error.code ?? error.message,
  );

/** Waits until the server completes a subscription, or closes its socket as forbidden. */
export async function ended(subscription) {
  try {
    while (!(await subscription.next()).done);
  } catch (error) {
    if (error.code !== 4403) throw error;
  }
}
