import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Papa from 'papaparse';
import { startEmbeddedDatabase } from '../../apps/api/dist/platform/database/embedded.js';
import { withCleanUp } from '../../apps/api/dist/operations/lifetime.js';
import { dashboardOperations } from '../../test/system/support/dashboard-operations.js';
import { reachplan } from '../../test/system/support/process.js';
import { rateCard, twentyRules, withRows } from './scenarios.js';

export const PASSWORD = 'a password for benchmarks';

/** Gives `work` a new database, and a way to start `reachplan` processes on it that end when it does. */
export function withDatabase(work) {
  return withCleanUp(async (defer) => {
    const folder = mkdtempSync(join(tmpdir(), 'reachplan-bench-'));
    defer(async () => rmSync(folder, { recursive: true, force: true }));
    const { url: databaseUrl, stop } = await startEmbeddedDatabase(folder);
    defer(stop);
    function start(parameters, env) {
      const running = reachplan(parameters, { DATABASE_URL: databaseUrl, REACHPLAN_DEMO_PASSWORD: PASSWORD, ...env });
      defer(running.stop);
      return running;
    }
    return work({ databaseUrl, start, defer });
  });
}

/** Calls the API as the holder of a token. `call` gives the value of the first field, and throws any error. */
export function userAt(url, token) {
  async function post(path, body, headers) {
    const response = await fetch(url + path, {
      method: 'POST',
      body,
      headers: { ...headers, authorization: `Bearer ${token}` },
    });
    const answer = await response.json();
    if (answer.errors) throw new Error(answer.errors[0].message);
    return answer;
  }
  async function call(query, variables) {
    const { data } = await post('/graphql', JSON.stringify({ query, variables }), {
      'content-type': 'application/json',
    });
    return Object.values(data)[0];
  }
  return { token, post, call, create: async (mutation) => (await call(`mutation { ${mutation} { id } }`)).id };
}

export async function signIn(url, account, password = PASSWORD) {
  const query = `mutation { signIn(email: "${account}@example.com", password: "${password}") { token } }`;
  return userAt(url, (await userAt(url).call(query)).token);
}

/** Makes a scenario of these tables, in a cycle of its own, and adds their names to the firm. */
export async function importScenario(admin, firmId, name, tables) {
  const form = new FormData();
  for (const [table, { rows }] of Object.entries(tables)) {
    const columns = [...new Set(rows.flatMap(Object.keys))];
    form.append('file', new Blob([Papa.unparse(rows, { columns })]), `${table}.csv`);
  }
  const { id: uploadId } = await admin.post(`/files/firms/${firmId}/uploads`, form);
  const input = { uploadId, addNames: true, newScenario: { name, cycleName: name }, mapping: { decimal: 'point' } };
  return (await admin.call('mutation ($input: ImportInput!) { applyImport(input: $input) { id } }', { input })).id;
}

/** A scenario that keeps a core busy for all of its time limit, since plain HiGHS is asked for a proof. */
export function longSolve(size, seconds) {
  const tables = rateCard(size);
  const settings = Object.entries({ solver: 'highs', gap: 0, time_limit: seconds }).map(([key, value]) => ({
    key,
    value,
  }));
  return withRows(tables, { rules: twentyRules(tables), settings });
}

export const requestSolve = (user, scenarioId) => user.create(`solveScenario(scenarioId: "${scenarioId}")`);

export const readJob = (user, id) => user.call(`{ job(id: "${id}") { state message plan { id } } }`);

/** Waits, for five minutes at most, until `read` gives something. */
export async function until(read, everyMs = 10) {
  for (const deadline = Date.now() + 300_000; Date.now() < deadline; await sleep(everyMs)) {
    const found = await read();
    if (found) return found;
  }
  throw new Error('Gave up waiting.');
}

/** The id of the plan that the job stores. */
export function planOf(user, jobId) {
  return until(async () => {
    const { state, message, plan } = await readJob(user, jobId);
    if (state === 'FAILED') throw new Error(message);
    return plan?.id;
  });
}

/** Those of the dashboard's own queries that need no more than a firm, a scenario and two plans, with their variables. */
export function pageQueries({ firmId, scenarioId, planIds }) {
  const shared = {
    ...{ firmId, ids: planIds, firstId: planIds[0], table: 'RATES', first: 100, offset: 0, most: 100, isAdmin: true },
    ...{ byVehicle: true, orderBy: 'SPEND', descending: true, groups: ['MEDIUM'], cells: ['MEDIUM', 'PERIOD'] },
  };
  return dashboardOperations().flatMap(({ name, text, operation }) => {
    const id = { scenario: scenarioId, plan: planIds[0] }[operation.selectionSet.selections[0].name.value];
    const variables = { ...shared, id };
    const lacks = ({ variable, type }) => type.kind === 'NonNullType' && variables[variable.name.value] === undefined;
    return operation.operation === 'query' && !operation.variableDefinitions.some(lacks)
      ? [{ name, text, variables }]
      : [];
  });
}
