// Writes <version>.backup, with a row in every table, and <version>.json, with what the API said of that data.
// Run it once for each release that changes the schema. The files of earlier releases never change.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { writeBackup } from '../../../apps/api/dist/operations/backup/write-backup.js';
import { rateCard } from '../../../bench/lib/scenarios.js';
import {
  importScenario,
  PASSWORD,
  planOf,
  requestSolve,
  signIn,
  userAt,
  withDatabase,
} from '../../../bench/lib/server.js';
import { readJson } from '../../../scripts/lib/set-up.js';

const query = `{ firms {
  name currency products { name } segments { name } periods { name } media { name } importMappings { name mapping }
  members { name email role teams { name } }
  cycles { name planOfRecord { id } }
  scenarios(includeArchived: true) {
    id name revision threads { comments { body author { name } } } revisions { number kind summary createdAt }
    rates: rows(table: RATES) { rows } budgets: rows(table: BUDGETS) { rows } periods: rows(table: PERIODS) { rows }
    latestPlan { id totalSpend totalReach lines(first: 20) { items { period vehicle product insertions spend reach } } }
  } } }`;

async function join(url, token, fields) {
  const mutation = `mutation { redeemAccessLink(token: "${token}", password: "${PASSWORD}", ${fields}) { token } }`;
  return userAt(url, (await userAt(url).call(mutation)).token);
}

async function addPeople(url, admin, firmId, productId) {
  const teamId = await admin.create(`createTeam(firmId: "${firmId}", name: "Brand team", productIds: [${productId}])`);
  const invite = (account, rest) =>
    admin.call(`mutation { inviteMember(firmId: "${firmId}", email: "${account}@example.com", ${rest}) { token } }`);
  await join(url, (await invite('planner', `role: PLANNER, teamIds: ["${teamId}"]`)).token, 'name: "Planner"');
  await invite('viewer', 'role: VIEWER');
  await admin.call(`mutation { createApiToken(firmId: "${firmId}", name: "Reports") { token } }`);
  await signIn(url, 'nobody').catch(() => {});
  return join(url, (await invite('approver', 'role: APPROVER')).token, 'name: "Approver"');
}

await withDatabase(async ({ databaseUrl, start }) => {
  const server = start(['serve', '--no-worker']);
  const url = await server.ready();
  const worker = start(['worker']);
  const admin = await join(
    url,
    await server.printed(/#token=(\w+)/),
    'name: "Admin", email: "admin@example.com", firmName: "Société d’été", currency: "EUR"',
  );
  const [{ id: firmId }] = await admin.call('{ firms { id } }');
  const scenarioId = await importScenario(admin, firmId, 'FY27', rateCard({ placements: 20, products: 2, periods: 2 }));
  const { products } = await admin.call(`{ firm(id: "${firmId}") { products { id } } }`);
  const approver = await addPeople(url, admin, firmId, products[0].id);
  await admin.create(`saveImportMapping(firmId: "${firmId}", name: "Radio vendor", mapping: { decimal: "comma" })`);
  const waiting = new FormData();
  waiting.append('file', new Blob(['period,budget\nMonth 1,1000\n']), 'budgets.csv');
  await admin.post(`/files/firms/${firmId}/uploads`, waiting);

  const planId = await planOf(admin, await requestSolve(admin, scenarioId));
  await admin.create(`submitPlan(planId: "${planId}", note: "For review")`);
  const threadId = await approver.create(
    `commentOnScenario(scenarioId: "${scenarioId}", body: "Why so much\\ntelevision?")`,
  );
  await admin.create(`replyToThread(threadId: "${threadId}", body: "It reaches most.")`);
  await approver.create(`approvePlan(planId: "${planId}")`);

  const draftId = await admin.create(`copyScenario(scenarioId: "${scenarioId}", name: "Re-plan")`);
  await admin.create(
    `editScenario(scenarioId: "${draftId}", baseRevision: 1, edits: [{ table: BUDGETS, key: { period: "Month 2" }, values: { budget: 123456.78 } }])`,
  );
  await admin.create(`closePeriod(scenarioId: "${draftId}", period: "Month 1")`);
  await planOf(admin, await requestSolve(admin, draftId));

  // A backup may catch a worker alive and a job waiting.
  await worker.stop('SIGKILL');
  const queuedJobId = await requestSolve(admin, draftId);

  const path = fileURLToPath(new URL(readJson('package.json').version, import.meta.url));
  const { tables } = await writeBackup(databaseUrl, `${path}.backup`);
  const empty = tables.filter(({ rows }) => rows === 0).map(({ name }) => name);
  if (empty.length > 0) throw new Error(`Give these tables a row too: ${empty.join(', ')}`);
  const record = {
    email: 'admin@example.com',
    password: PASSWORD,
    queuedJobId,
    query,
    answer: await admin.call(query),
  };
  writeFileSync(`${path}.json`, `${JSON.stringify(record)}\n`);
});
