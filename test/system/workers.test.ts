import { join } from 'node:path';
import { expect, test } from 'vitest';
import { clientFor } from '../../apps/api/test/support/client.ts';
import {
  budget,
  edit,
  firstAdmin,
  jobEnd,
  newFirm,
  rate,
  readJob,
  requestSolve,
  serve,
  setting,
  slowSolve,
  solve,
  solverOf,
  startWorker,
} from './support/product.ts';
import { isAlive } from './support/process.js';
import { eventually, sql, usePostgres } from './support/scratch.ts';

const postgres = usePostgres();
const FOREVER = 600;

async function startSystem(settings = {}) {
  const env = { DATABASE_URL: await postgres.newDatabase(), ...settings };
  const server = await serve(env);
  const admin = await firstAdmin(server);
  return { env, server, admin, firm: await newFirm(admin) };
}

const cancel = (client, id) => client.call(`mutation { cancelJob(jobId: "${id}") { state } }`);

test('two APIs and two workers, started at once, are one system that survives the loss of a worker', async () => {
  const env = { DATABASE_URL: await postgres.newDatabase() };
  const [east, west, ...workers] = await Promise.all([
    serve(env, '--no-worker'),
    serve(env, '--no-worker'),
    startWorker(env),
    startWorker(env),
  ]);
  const writer = await firstAdmin(east).catch(() => firstAdmin(west));
  const [eastern, western] = [east, west].map(({ url }) => clientFor(url, writer.token));
  const firm = await newFirm(eastern);

  const changes = western.subscribe(`subscription { scenarioChanged(scenarioId: "${firm.quick}") { revision } }`);
  await changes.next();
  const revision = await edit(eastern, firm.quick, [rate('Coast FM')]);
  expect((await changes.next()).value.data.scenarioChanged).toEqual({ revision });

  const scenarioId = await firm.addScenario(slowSolve(10));
  const jobId = await requestSolve(eastern, scenarioId);
  const states = western.subscribe(`subscription { jobChanged(jobId: "${jobId}") { state } }`);
  const { worker, pid } = await solverOf(western, jobId, workers);
  await worker.stop('SIGKILL');
  await eventually(() => expect(isAlive(pid)).toBe(false));

  for await (const { data } of states) if (!/QUEUED|RUNNING/.test(data.jobChanged.state)) break;
  expect(await readJob(eastern, jobId)).toMatchObject({ state: 'SUCCEEDED' });
  expect(await sql(env.DATABASE_URL, 'SELECT attempt FROM jobs')).toEqual([{ attempt: 2 }]);
  expect(await sql(env.DATABASE_URL, 'SELECT FROM plans')).toHaveLength(1);
});

test("a firm's long solves leave room for another firm's, can be cancelled, and are limited in number", async () => {
  const { env, server, admin, firm } = await startSystem();
  const slow = await firm.addScenario(slowSolve(FOREVER));
  const jobIds = [];
  for (let count = 0; count < 20; count++) jobIds.push(await requestSolve(admin, slow));
  await expect(requestSolve(admin, slow)).rejects.toMatchObject({ code: 'LIMIT_EXCEEDED' });
  const solvers = await Promise.all(jobIds.slice(0, 2).map((id) => solverOf(admin, id, [server])));

  expect(await solve(admin, (await newFirm(admin)).quick)).toMatchObject({ state: 'SUCCEEDED' });

  for (const id of jobIds.toReversed()) expect(await cancel(admin, id)).toEqual({ state: 'CANCELLED' });
  await eventually(() => expect(solvers.filter(({ pid }) => isAlive(pid))).toEqual([]));
  expect(await solve(admin, firm.quick)).toMatchObject({ state: 'SUCCEEDED' });
  expect(await sql(env.DATABASE_URL, 'SELECT FROM plans WHERE scenario_id = $1', [slow])).toEqual([]);
});

test('a solver that crashes or runs out of memory fails only its own job', async () => {
  const { server, admin, firm } = await startSystem({ REACHPLAN_SOLVER_MEMORY_MB: '80' });
  const slow = await firm.addScenario(slowSolve(FOREVER));
  const bystander = await requestSolve(admin, slow);

  const crashing = await requestSolve(admin, slow);
  process.kill((await solverOf(admin, crashing, [server])).pid, 'SIGUSR2');
  expect(await jobEnd(admin, crashing)).toMatchObject({
    state: 'FAILED',
    message: expect.stringMatching(/stopped unexpectedly/),
    plan: null,
  });

  const products = Array.from({ length: 80 }, (_, index) => `Product ${index}`);
  await admin.call(
    `mutation { ${products.map((name, index) => `p${index}: createProduct(firmId: "${firm.firmId}", name: "${name}") { id }`)} }`,
  );
  const huge = await firm.addScenario([
    budget(1e12),
    ...Array.from({ length: 5000 }, (_, index) => rate(`Station ${index}`)),
    { table: 'BOUNDS', key: {}, values: { min: 1, max: 2 } },
  ]);
  expect(await solve(admin, huge)).toMatchObject({
    state: 'FAILED',
    message: expect.stringMatching(/ran out of memory/),
    plan: null,
  });

  expect(await readJob(admin, bystander)).toMatchObject({ state: 'RUNNING' });
  expect(await solve(admin, firm.quick)).toMatchObject({ state: 'SUCCEEDED' });
});

test('when HiGHS runs out of memory with no plan, the job says so', async () => {
  const preload = JSON.stringify(join(import.meta.dirname, 'support/small-wasm-memory.cjs'));
  const { admin, firm } = await startSystem({ NODE_OPTIONS: `--require ${preload}` });
  // Only a search can find a plan that spends an exact sum.
  const scenarioId = await firm.addScenario([
    budget(1e6),
    ...Array.from({ length: 40_000 }, (_, index) =>
      rate(`Station ${index}`, 1000 + ((index * 7919) % 5003), 1e4 + index),
    ),
    { table: 'RULES', key: { name: 'Exact' }, values: { measure: 'spend', min: 987_653, max: 987_653 } },
    setting('solver', 'highs'),
  ]);
  expect(await solve(admin, scenarioId)).toEqual({
    state: 'FAILED',
    message: expect.stringMatching(/^The solver ran out of memory/),
    plan: null,
  });
  expect(await solve(admin, firm.quick)).toMatchObject({ state: 'SUCCEEDED' });
});

test('a solver that runs far past its time limit is ended, and its job says why', async () => {
  const { server, admin, firm } = await startSystem({ REACHPLAN_OVERRUN_SECONDS: '1' });
  const jobId = await requestSolve(admin, await firm.addScenario(slowSolve(3)));
  const { pid } = await solverOf(admin, jobId, [server]);
  process.kill(pid, 'SIGSTOP');
  expect(await jobEnd(admin, jobId)).toMatchObject({
    state: 'FAILED',
    message: expect.stringContaining('ran far past its time limit of 3 s'),
    plan: null,
  });
  expect(isAlive(pid)).toBe(false);
  expect(await solve(admin, firm.quick)).toMatchObject({ state: 'SUCCEEDED' });
});

test('a worker that is shut down hands its solve to another', async () => {
  const { env, server, admin, firm } = await startSystem();
  const jobId = await requestSolve(admin, await firm.addScenario(slowSolve(FOREVER)));
  const { pid } = await solverOf(admin, jobId, [server]);
  expect(await server.stop()).toBe(0);
  expect(isAlive(pid)).toBe(false);
  expect(await sql(env.DATABASE_URL, 'SELECT state FROM jobs')).toEqual([{ state: 'QUEUED' }]);

  const next = await serve(env);
  await solverOf(clientFor(next.url, admin.token), jobId, [next]);
});
