import { once } from 'node:events';
import { request } from 'node:http';
import { getIntrospectionQuery } from 'graphql';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import WebSocket from 'ws';
import { LIMITS } from '../dist/platform/limits.js';
import { anonymous, db, edit, newFirm, newPlanningFirm, server } from './support/firm.ts';

const times = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join(' ');
const exceeded = (message) => ({ code: 'LIMIT_EXCEEDED', message: expect.stringMatching(message) });

let firm;
beforeAll(async () => (firm = await newPlanningFirm()));

/** Selections on a scenario, and any fragments, each past one limit. */
const excessive = {
  depth: [`${'parent { '.repeat(LIMITS.queryDepth)} id ${'}'.repeat(LIMITS.queryDepth)}`, /levels/],
  'nesting that would overflow the parser': [`${'a{'.repeat(30_000)}a${'}'.repeat(30_000)}`, /levels/],
  fields: [times(LIMITS.queryFields + 1, (index) => `name${index}: name`), /fields/],
  repeats: [times(LIMITS.queryRepeats + 1, () => 'name'), /uses of name/],
  'fragments that double': [
    '...F0',
    /fields/,
    `${times(30, (n) => `fragment F${n} on Scenario { ...F${n + 1} ...F${n + 1} }`)} fragment F30 on Scenario { id }`,
  ],
  'lists that loop': [`${'firm { scenarios { '.repeat(3)} id ${'} }'.repeat(3)}`, /values in its answer/],
  'pages within lists': ['firm { scenarios { rows(table: RATES, first: 10000) { rows } } }', /values in its answer/],
};

describe.for(Object.entries(excessive))('a query with too many %s', ([, [selections, message, fragments = '']]) => {
  test('is refused over HTTP', async () => {
    const query = `{ scenario(id: "${firm.scenarioId}") { ${selections} } } ${fragments}`;
    expect(await firm.viewer.refused(query)).toMatchObject(exceeded(message));
  });

  test('is refused on the socket', async () => {
    const query = `subscription { scenarioChanged(scenarioId: "${firm.scenarioId}") { ${selections} } } ${fragments}`;
    await expect(firm.viewer.subscribe(query).next()).rejects.toMatchObject([
      { extensions: { code: 'LIMIT_EXCEEDED' } },
    ]);
  });
});

test('introspection, and a full page of every table, are within the limits', async () => {
  expect((await firm.viewer.call(getIntrospectionQuery())).queryType.name).toBe('Query');
  const pages = times(20, (index) => `page${index}: rows(table: RATES, first: ${LIMITS.largePage}) { rows rowIds }`);
  expect((await firm.viewer.call(`{ scenario(id: "${firm.scenarioId}") { ${pages} } }`)).page19.rows).toHaveLength(3);
});

test('a page size in a variable counts towards the cost', async () => {
  const query = `query ($first: Int!) { firms { scenarios { rows(table: RATES, first: $first) { rows } } } }`;
  await firm.viewer.call(query, { first: 1 });
  expect(await firm.viewer.refused(query, { first: 10_000 })).toMatchObject(exceeded(/values in its answer/));
});

test('long queries, deep variables and large pages are refused', async () => {
  const { viewer, scenarioId } = firm;
  expect(await viewer.refused(`{ firms { id } }${' '.repeat(LIMITS.queryCharacters)}`)).toMatchObject(
    exceeded(/characters/),
  );
  expect(await viewer.refused(`{ firm(id: [${'1 '.repeat(LIMITS.queryTokens)}]) { id } }`)).toMatchObject(
    exceeded(/tokens/),
  );
  const deep = JSON.parse(`${'['.repeat(100)}${']'.repeat(100)}`);
  expect(await viewer.refused('{ firms { id } }', { deep })).toMatchObject(exceeded(/Variables/));
  const page = `{ scenario(id: "${scenarioId}") { rows(table: RATES, first: ${LIMITS.largePage + 1}) { rows } } }`;
  expect(await viewer.refused(page)).toMatchObject(exceeded(/A page holds/));
});

test('a request is refused by its stated size before it is sent, and a stranger may send little', async () => {
  const headers = {
    'content-type': 'application/json',
    'content-length': LIMITS.requestBytes + 1,
    authorization: `Bearer ${firm.viewer.token}`,
  };
  const sending = request(`${server.url}/graphql`, { method: 'POST', headers }).on('error', () => {});
  onTestFinished(() => sending.destroy());
  sending.flushHeaders();
  const [response] = await once(sending, 'response');
  expect(response.statusCode).toBe(413);
  expect(String((await once(response, 'data'))[0])).toContain('LIMIT_EXCEEDED');

  const signIn = `mutation { signIn(email: "a@example.com", password: "${'x'.repeat(LIMITS.anonymousRequestBytes)}") { token } }`;
  expect(await anonymous.refused(signIn)).toEqual({ code: 'UNAUTHENTICATED', message: 'Sign in first.' });
});

test('a few rows that describe an enormous model are refused, and no job is made', async () => {
  const { admin, firmId, scenarioId } = await newPlanningFirm();
  const products = Array.from({ length: 1000 }, (_, index) => `Product ${index}`);
  await db.catalogueItem.createMany({
    data: products.map((name, index) => ({
      firmId,
      kind: 'product',
      name,
      nameKey: name.toLowerCase(),
      position: 10 + index,
    })),
  });
  await db.firm.update({ where: { id: firmId }, data: { catalogueVersion: { increment: 1 } } });
  await edit(
    admin,
    scenarioId,
    ...products.flatMap((product) => [
      { table: 'PRODUCTS', key: { product }, values: {} },
      ...['Peak', 'Late'].map((slot) => ({
        table: 'RATES',
        key: { segment: 'North', medium: 'Radio', vehicle: product, slot },
        values: { audience: 9, unit_rate: 5 },
      })),
    ]),
  );
  expect(await admin.refused(`mutation { solveScenario(scenarioId: "${scenarioId}") { id } }`)).toMatchObject(
    exceeded(/decisions/),
  );
  expect(await db.job.count({ where: { firmId } })).toBe(0);
});

describe('a socket', () => {
  async function connect({ token }) {
    const socket = new WebSocket(`${server.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
    onTestFinished(() => socket.terminate());
    await once(socket, 'open');
    socket.send(JSON.stringify({ type: 'connection_init', payload: { authorization: `Bearer ${token}` } }));
    const closed = once(socket, 'close').then(([code, reason]) => `${code} ${reason}`);
    await Promise.race([once(socket, 'message'), closed]);
    return { socket, closed };
  }

  test('takes only so many subscriptions, and messages only so long', async () => {
    const { socket, closed } = await connect(firm.viewer);
    const payload = { query: `subscription { scenarioChanged(scenarioId: "${firm.scenarioId}") { id } }` };
    const answers = [];
    for (let id = 0; id <= LIMITS.subscriptionsPerSocket; id++) {
      socket.send(JSON.stringify({ type: 'subscribe', id: String(id), payload }));
      answers.push(JSON.parse((await once(socket, 'message'))[0]));
    }
    expect(answers.slice(-2)).toMatchObject([
      { type: 'next' },
      { type: 'error', payload: [{ extensions: { code: 'LIMIT_EXCEEDED' } }] },
    ]);
    socket.send('x'.repeat(LIMITS.socketMessageBytes + 1));
    expect(await closed).toMatch(/^1009/);
  });

  test('is one of only so many for each user', async () => {
    const { viewer } = await newFirm();
    const open = await Promise.all(Array.from({ length: LIMITS.socketsPerUser }, () => connect(viewer)));
    expect(await (await connect(viewer)).closed).toMatch(/LIMIT_EXCEEDED/);
    expect(open.filter(({ socket }) => socket.readyState !== WebSocket.OPEN)).toEqual([]);
  });
});
