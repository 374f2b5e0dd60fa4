// Counts the SQL statements behind each of the dashboard's queries, for a small firm and for one with more of everything.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { repeated } from '../lib/figures.js';
import { rateCard } from '../lib/scenarios.js';
import {
  importScenario,
  pageQueries,
  PASSWORD,
  planOf,
  requestSolve,
  signIn,
  userAt,
  withDatabase,
} from '../lib/server.js';

/** Stands between the server and PostgreSQL, where it sees the statements of every thread. */
async function countingProxy(databaseUrl, defer) {
  const url = new URL(databaseUrl);
  const port = Number(url.port);
  const proxy = { statements: 0 };
  const listener = createServer((client) => {
    const database = connect(port, '127.0.0.1').on('error', () => client.destroy());
    client
      .on('error', () => database.destroy())
      .pipe(database)
      .pipe(client);
    // A message is a letter and its length. The first has no letter, so it is given one.
    let pending = Buffer.from(' ');
    client.on('data', (chunk) => {
      pending = Buffer.concat([pending, chunk]);
      while (pending.length >= 5 && pending.length > pending.readInt32BE(1)) {
        const isStatement = 'QE'.includes(String.fromCharCode(pending[0]));
        if (isStatement) proxy.statements++;
        pending = pending.subarray(1 + pending.readInt32BE(1));
      }
    });
  }).listen(0, '127.0.0.1');
  await once(listener, 'listening');
  defer(async () => void listener.close());
  url.port = listener.address().port;
  return Object.assign(proxy, { url: url.href });
}

/** A firm with `count` each of members, teams, tokens, scenarios, plans, comments and approvals, and rows in proportion. */
async function buildFirm(url, admin, count) {
  const firmId = await admin.create(`createFirm(name: "Firm of ${count}")`);
  const invite = (email) =>
    admin.call(`mutation { inviteMember(firmId: "${firmId}", email: "${email}", role: ADMIN) { token } }`);
  const members = await repeated(count, async (index) => {
    const { token } = await invite(`member-${count}-${index}@example.com`);
    const join = `mutation { redeemAccessLink(token: "${token}", name: "Member ${index}", password: "${PASSWORD}") { token } }`;
    return userAt(url, (await userAt(url).call(join)).token);
  });
  const [reader] = members;
  const tables = rateCard({ placements: 10 * count, products: count, periods: count });
  const scenarioId = await importScenario(admin, firmId, 'Base', tables);
  const planIds = await repeated(count, async (index) => {
    const member = members[index];
    await invite(`invited-${count}-${index}@example.com`);
    await member.create(`createTeam(firmId: "${firmId}", name: "Team ${index}")`);
    await reader.call(`mutation { createApiToken(firmId: "${firmId}", name: "Token ${index}") { token } }`);
    const copyId = await member.create(
      `copyScenario(scenarioId: "${scenarioId}", name: "Copy ${index}", shared: true)`,
    );
    const [planId, pendingId] = await repeated(2, async (copy) =>
      planOf(admin, await requestSolve(admin, copy ? copyId : scenarioId)),
    );
    await admin.create(`submitPlan(planId: "${planId}")`);
    await member.create(`approvePlan(planId: "${planId}")`);
    await admin.create(`submitPlan(planId: "${pendingId}")`);
    const threadId = await member.create(`commentOnScenario(scenarioId: "${scenarioId}", body: "Why?")`);
    await admin.create(`replyToThread(threadId: "${threadId}", body: "Because.")`);
    return planId;
  });
  for (const member of members) await member.create(`commentOnPlan(planId: "${planIds[0]}", body: "Agreed.")`);
  return { reader, queries: pageQueries({ firmId, scenarioId, planIds: planIds.slice(0, 2) }) };
}

export const countStatements = (small, large) =>
  withDatabase(async ({ databaseUrl, start, defer }) => {
    const proxy = await countingProxy(databaseUrl, defer);
    const url = await start(['serve', '--demo', '--no-worker'], { DATABASE_URL: proxy.url }).ready();
    start(['worker']);
    const admin = await signIn(url, 'admin');
    async function measure(count) {
      const { reader, queries } = await buildFirm(url, admin, count);
      const counts = {};
      for (const { name, text, variables } of queries) {
        // A new connection adds a statement of its own, so the least of a few counts is taken.
        const tries = await repeated(5, async () => {
          proxy.statements = 0;
          await reader.call(text, variables);
          return proxy.statements;
        });
        counts[name] = Math.min(...tries);
      }
      return counts;
    }
    return [await measure(small), await measure(large)];
  });

export default async function statements() {
  const [small, large] = await countStatements(2, 12);
  const grown = Object.keys(small).filter((name) => large[name] > small[name]);
  const counts = Object.values(large);
  return [
    {
      work: `SQL statements for each of ${counts.length} dashboard queries, with 6 times the records and 216 times the decisions`,
      measured: `${Math.min(...counts)} to ${Math.max(...counts)}; ${grown.length ? `more for ${grown.join(', ')}` : 'none grew'}`,
      target: 'the same',
      met: grown.length === 0,
    },
  ];
}
