import { once } from 'node:events';
import https from 'node:https';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { probePort } from '../../apps/api/src/platform/port.ts';
import { ADMIN, firstAdmin, PASSWORD, serve } from './support/product.ts';
import { usePostgres } from './support/scratch.ts';
import { startTlsProxy } from './support/tls-proxy.ts';

const postgres = usePostgres();

async function serveBehindProxy(settings = {}) {
  const PORT = await probePort('127.0.0.1', 0);
  const { url, ca } = await startTlsProxy(PORT);
  const env = { DATABASE_URL: await postgres.newDatabase(), PORT, REACHPLAN_PUBLIC_URL: url, REACHPLAN_PROXIES: '1' };
  const server = await serve({ ...env, ...settings }, '--no-worker');
  expect(server.stdout).toContain(`${url}/join#token=`);
  await firstAdmin({ ...server, url: `http://127.0.0.1:${PORT}` });

  /** As a browser at `localAddress` would. */
  async function post(query, headers = {}, localAddress = '127.0.0.1') {
    const all = { 'content-type': 'application/json', origin: url, ...headers };
    const request = https.request(`${url}/graphql`, { method: 'POST', ca, localAddress, headers: all });
    const [response] = await once(request.end(JSON.stringify({ query })), 'response');
    const { errors } = await json(response);
    return { status: response.statusCode, headers: response.headers, outcome: errors?.[0].extensions.code ?? 'ok' };
  }
  return { server, url, ca, post };
}

const signIn = (password) => `mutation { signIn(email: "${ADMIN}", password: "${password}") { expiresAt } }`;
const ME = '{ me { email } }';

test('behind TLS the cookie is Secure, opens requests and sockets from our pages alone, and is cleared', async () => {
  const { url, ca, post } = await serveBehindProxy();
  const { headers } = await post(signIn(PASSWORD));
  expect(headers['strict-transport-security']).toMatch(/max-age=\d+/);
  const [cookie, ...attributes] = headers['set-cookie'][0].split('; ');
  expect(attributes).toEqual(expect.arrayContaining(['Secure', 'HttpOnly', 'SameSite=Lax', 'Path=/']));
  const expires = Date.parse(attributes.find((attribute) => attribute.startsWith('Expires=')).slice(8));
  expect((expires - Date.now()) / 86_400_000).toBeCloseTo(14, 2);

  const elsewhere = 'https://elsewhere.example';
  expect((await post(ME, { cookie })).outcome).toBe('ok');
  expect((await post(ME, { cookie, origin: elsewhere })).outcome).toBe('FORBIDDEN');

  async function greet(origin) {
    const options = { ca, origin, headers: { cookie } };
    const socket = new WebSocket(`${url.replace('https', 'wss')}/graphql`, 'graphql-transport-ws', options);
    await once(socket, 'open');
    onTestFinished(() => socket.terminate());
    socket.send(JSON.stringify({ type: 'connection_init' }));
    return JSON.parse((await once(socket, 'message'))[0]).type;
  }
  expect(await greet(url)).toBe('connection_ack');
  await expect(greet(elsewhere)).rejects.toThrow(/401/);

  const signedOut = await post('mutation { signOut }', { cookie });
  expect(signedOut.headers['set-cookie'][0]).toMatch(/^reachplan_session=;.* Secure/);
  expect((await post(ME, { cookie })).outcome).toBe('UNAUTHENTICATED');
});

test('a proxy that was not declared is not believed, and the log says what that costs', async () => {
  const { server, post } = await serveBehindProxy({ REACHPLAN_PROXIES: '' });
  expect((await post(signIn(PASSWORD))).headers['set-cookie'][0]).not.toMatch(/; Secure/);
  expect(server.log()).toContainEqual(
    expect.objectContaining({ level: 'warn', msg: expect.stringContaining('REACHPLAN_PROXIES') }),
  );
});

// Only Linux answers on every loopback address.
test.runIf(process.platform === 'linux')("throttling goes by each caller's own address", async () => {
  const { post } = await serveBehindProxy({ REACHPLAN_RATE_LIMIT: '12' });
  const [guesser, colleague] = ['127.0.0.2', '127.0.0.3'];
  // What callers say of their own address is not believed.
  const guess = (password, count) => post(signIn(password), { 'x-forwarded-for': `127.0.1.${count}` }, guesser);
  for (let count = 1; count <= 10; count++) expect((await guess('wrong', count)).outcome).toBe('UNAUTHENTICATED');
  for (const count of [11, 12]) {
    expect(await guess(PASSWORD, count)).toMatchObject({ status: 200, outcome: 'LIMIT_EXCEEDED' });
  }
  expect(await guess(PASSWORD, 13)).toMatchObject({ status: 429, headers: { 'retry-after': expect.any(String) } });
  expect((await post(signIn(PASSWORD), {}, colleague)).outcome).toBe('ok');
});
