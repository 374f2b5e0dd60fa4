import { expect, onTestFinished } from 'vitest';
import { clientFor } from '../../../apps/api/test/support/client.ts';
import { reachplan } from './process.js';
import { eventually } from './scratch.ts';

export const PASSWORD = 'a password for tests';
export const ADMIN = 'admin@example.com';

/** A `reachplan` process that ends with the test. */
export function start(parameters, env) {
  const running = reachplan(parameters, env);
  onTestFinished(() => running.stop());
  return running;
}

export async function serve(env, ...flags) {
  const server = start(['serve', ...flags], env);
  return Object.assign(server, { url: await server.ready() });
}

export async function startWorker(env) {
  const worker = start(['worker'], env);
  await worker.printed(/ready/);
  return worker;
}

export async function signIn(url, email = ADMIN, password = PASSWORD) {
  const query =
    'mutation ($email: String!, $password: String!) { signIn(email: $email, password: $password) { token } }';
  return clientFor(url, (await clientFor(url).call(query, { email, password })).token);
}

/** Follows the link that a first start prints. */
export async function firstAdmin(server) {
  const { token } = await clientFor(server.url).call(`mutation { redeemAccessLink(
    token: "${await server.printed(/#token=(\w+)/)}", password: "${PASSWORD}", email: "${ADMIN}", name: "Admin",
    firmName: "First firm", currency: "EUR") { token } }`);
  return clientFor(server.url, token);
}

export async function edit(client, scenarioId, edits) {
  const { revision: baseRevision } = await client.call(`{ scenario(id: "${scenarioId}") { revision } }`);
  const query = `mutation ($scenarioId: ID!, $baseRevision: Int!, $edits: [EditInput!]!) {
    editScenario(scenarioId: $scenarioId, baseRevision: $baseRevision, edits: $edits) { revision } }`;
  return (await client.call(query, { scenarioId, baseRevision, edits })).revision;
}

export const rate = (vehicle, audience = 900, unit_rate = 50) => ({
  table: 'RATES',
  key: { segment: 'North', medium: 'Radio', vehicle },
  values: { audience, unit_rate },
});

export const setting = (key, value) => ({ table: 'SETTINGS', key: { key }, values: { value } });

export const budget = (amount) => ({ table: 'BUDGETS', key: { period: 'Q1' }, values: { budget: amount } });

/** A new firm of the client's, with a scenario that solves at once. */
export async function newFirm(client) {
  const create = async (mutation) => (await client.call(`mutation { ${mutation} { id } }`)).id;
  const firmId = await create('createFirm(name: "Test firm")');
  for (const [kind, name] of Object.entries({ Product: 'Motor', Segment: 'North', Medium: 'Radio' })) {
    await create(`create${kind}(firmId: "${firmId}", name: "${name}")`);
  }
  const periodId = await create(`createPeriod(firmId: "${firmId}", name: "Q1")`);
  const cycleId = await create(`createCycle(firmId: "${firmId}", name: "FY27", periodIds: [${periodId}])`);
  async function addScenario(edits) {
    const id = await create(`createScenario(cycleId: "${cycleId}", name: "Scenario ${crypto.randomUUID()}")`);
    await edit(client, id, edits);
    return id;
  }
  return { firmId, addScenario, quick: await addScenario([budget(1000), rate('Drive FM')]) };
}

/**
 * Edits for a solve that takes all of its time limit and then returns a plan. Audiences follow prices exactly,
 * which makes the kind of knapsack that HiGHS cannot prove.
 */
export function slowSolve(seconds) {
  const prices = Array.from({ length: 300 }, (_, index) => Math.round(1e5 * (3 + Math.sin(index ** 2))));
  return [
    budget(Math.round(prices.reduce((sum, price) => sum + price) / 2)),
    ...prices.map((price, index) => rate(`Station ${index}`, price + 30_000, price)),
    { table: 'BOUNDS', key: {}, values: { max: 1 } },
    ...[setting('solver', 'highs'), setting('gap', 0), setting('time_limit', seconds)],
  ];
}

export async function requestSolve(client, scenarioId) {
  return (await client.call(`mutation { solveScenario(scenarioId: "${scenarioId}") { id } }`)).id;
}

export const readJob = (client, id) => client.call(`{ job(id: "${id}") { state message plan { id totalReach } } }`);

export function jobEnd(client, id) {
  return eventually(async () => {
    const job = await readJob(client, id);
    expect(job.state).not.toMatch(/QUEUED|RUNNING/);
    return job;
  }, 100_000);
}

export const solve = async (client, scenarioId) => jobEnd(client, await requestSolve(client, scenarioId));

/** Waits until a solver is at work on the job, and says whose it is. */
export function solverOf(client, jobId, workers) {
  return eventually(async () => {
    const [found] = workers.flatMap((worker) =>
      worker.log().flatMap((line) => (line.jobId === jobId && line.solverPid ? [{ worker, pid: line.solverPid }] : [])),
    );
    expect(found).toBeDefined();
    const { state, message } = await readJob(client, jobId);
    expect(state, message).toBe('RUNNING');
    expect(message).not.toBe('Reading the scenario');
    return found;
  });
}
