import { once } from 'node:events';
import { request } from 'node:http';
import { beforeAll, expect, test } from 'vitest';
import WebSocket from 'ws';
import { anonymous, db, newFirm, server } from './support/firm.ts';

const elsewhere = 'https://elsewhere.example';
let firmId, cookie, body;
beforeAll(async () => {
  const firm = await newFirm();
  firmId = firm.firmId;
  cookie = `reachplan_session=${firm.admin.token}`;
  body = JSON.stringify({ query: `mutation { updateFirm(firmId: "${firmId}", name: "Renamed") { id } }` });
});

/** Not `fetch`, which sets some of a browser's headers itself. */
async function statusOf(method, path, headers) {
  const sending = request(server.url + path, { method, headers: { cookie, ...headers } });
  const [response] = await once(sending.end(method === 'POST' ? body : undefined), 'response');
  return response.resume().statusCode;
}

test("another site cannot use a browser's cookie", async () => {
  const json = { 'content-type': 'application/json' };
  expect(await statusOf('POST', '/graphql', { ...json, origin: elsewhere })).toBe(403);
  expect(await statusOf('POST', '/graphql', { ...json, origin: 'null' })).toBe(403);
  expect(await statusOf('POST', '/graphql', { 'content-type': 'text/plain' })).toBe(400);
  expect(await statusOf('GET', `/graphql?query=${encodeURIComponent(JSON.parse(body).query)}`, json)).toBe(405);
  expect(await statusOf('OPTIONS', '/graphql', { origin: elsewhere, 'access-control-request-method': 'POST' })).toBe(
    403,
  );
  expect(await statusOf('POST', `/files/firms/${firmId}/uploads`, { origin: elsewhere })).toBe(403);
  expect(
    await statusOf('GET', `/files/firms/${firmId}/template.xlsx`, {
      'sec-fetch-site': 'cross-site',
      'sec-fetch-dest': 'image',
    }),
  ).toBe(403);
  const name = async () => (await db.firm.findUnique({ where: { id: firmId } })).name;
  expect(await name()).toBe('Test firm');

  expect(await statusOf('POST', '/graphql', { ...json, origin: server.url })).toBe(200);
  expect(await name()).toBe('Renamed');
});

test('another site cannot open a socket', async () => {
  const socket = new WebSocket(`${server.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', {
    origin: elsewhere,
    headers: { cookie },
  });
  await expect(once(socket, 'open')).rejects.toThrow(/401/);
});

test.for(['/healthz', '/graphql', '/files/nothing', '/metrics', '/%E0%A4%A'])(
  '%s has the security headers, and no stack trace',
  async (path) => {
    const response = await anonymous.request(path);
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-security-policy': "default-src 'none';frame-ancestors 'none'",
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
    });
    expect(response.headers.has('x-powered-by')).toBe(false);
    expect(await response.text()).not.toMatch(/node_modules|\.js:\d/);
  },
);
