import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { withConnection } from '../../apps/api/src/platform/database/connect.ts';
import { probePort } from '../../apps/api/src/platform/port.ts';
import { clientFor } from '../../apps/api/test/support/client.ts';
import { ADMIN, edit, firstAdmin, newFirm, PASSWORD, rate, serve, signIn, solve, start } from './support/product.ts';
import { eventually, lockWaits, scratchFolder, sql, usePostgres } from './support/scratch.ts';

const postgres = usePostgres();

test('the demo solves, Ctrl-C stops everything, and the data is there at the next start', async () => {
  const env = { REACHPLAN_DATA: scratchFolder() };
  const first = await serve(env, '--demo');
  const password = await first.printed(/Password.*: (\S+)/);
  const planner = await signIn(first.url, 'planner@example.com', password);
  const [{ scenarios }] = await planner.call('{ firms { scenarios { id } } }');
  const { plan } = await solve(planner, scenarios[0].id);

  const rival = await start(['serve'], env).finish();
  expect(rival).toMatchObject({ status: 1, stderr: expect.stringMatching(/^Another Reachplan is using .*\n$/) });
  await planner.subscribe(`subscription { scenarioChanged(scenarioId: "${scenarios[0].id}") { id } }`).next();

  expect(await first.stop('SIGINT')).toBe(0);
  expect(existsSync(join(env.REACHPLAN_DATA, 'postgres/postmaster.pid'))).toBe(false);
  expect(first.stderr).not.toContain(password);
  expect(first.log().filter(({ level }) => level !== 'info')).toEqual([]);

  const second = await serve(env, '--demo');
  expect(second.stdout).not.toMatch(/Password/);
  expect(await clientFor(second.url, planner.token).call(`{ plan(id: "${plan.id}") { id totalReach } }`)).toEqual(plan);
});

test('after kill -9 the next start just works, and a lost password can be replaced', async () => {
  const env = { REACHPLAN_DATA: scratchFolder(), PORT: String(await probePort('127.0.0.1', 0)) };
  const first = await serve(env);
  const { quick } = await newFirm(await firstAdmin(first));
  first.signal('SIGKILL');

  const { url } = await serve(env);
  expect(await solve(await signIn(url), quick)).toMatchObject({ state: 'SUCCEEDED' });

  const { stdout } = await start(['reset-password', ADMIN.toUpperCase()], env).finish();
  const [, token] = new RegExp(`First firm: ${url}/join#token=(\\w+)`).exec(stdout);
  await clientFor(url).call(`mutation { redeemAccessLink(token: "${token}", password: "a new password") { token } }`);
  expect(await (await signIn(url, ADMIN, 'a new password')).call('{ firms { name } }')).toEqual([
    { name: 'First firm' },
  ]);
});

test('a request in flight at shutdown is answered', async () => {
  const DATABASE_URL = await postgres.newDatabase();
  const server = await serve({ DATABASE_URL }, '--no-worker');
  const admin = await firstAdmin(server);
  const { quick } = await newFirm(admin);
  await withConnection(DATABASE_URL, async (blocker) => {
    await blocker.query('BEGIN; LOCK revisions IN EXCLUSIVE MODE');
    const editing = edit(admin, quick, [rate('Late FM')]);
    await lockWaits(DATABASE_URL);
    server.signal('SIGTERM');
    await eventually(() => expect(fetch(`${server.url}/healthz`)).rejects.toThrow());
    await blocker.query('COMMIT');
    expect(await editing).toBe(3);
  });
  expect(await server.ended).toBe(0);
});

test('logs are JSON with no secret or stack trace, metrics need their token, and the rate is limited', async () => {
  const DATABASE_URL = await postgres.newDatabase();
  const env = {
    DATABASE_URL,
    REACHPLAN_METRICS_TOKEN: 'metrics-secret',
    REACHPLAN_LOG_LEVEL: 'debug',
    REACHPLAN_RATE_LIMIT: '30',
  };
  const server = await serve(env);
  const admin = await firstAdmin(server);
  await signIn(server.url, ADMIN, PASSWORD);
  await sql(DATABASE_URL, `ALTER TABLE firms ADD CHECK (name <> 'Confidential')`);
  const failure = await admin.send('mutation { createFirm(name: "Confidential") { id } }');
  expect(failure.errors[0].extensions).toEqual({ code: 'INTERNAL_SERVER_ERROR' });
  expect(JSON.stringify(failure)).not.toMatch(/constraint|prisma|\.js/i);

  for (const stranger of [clientFor(server.url), admin]) expect((await stranger.request('/metrics')).status).toBe(401);
  const metrics = await (await clientFor(server.url, 'metrics-secret').request('/metrics')).text();
  expect(metrics).toContain('reachplan_request_duration_seconds_count{route="graphql",status="200"} 3\n');
  expect(metrics).toContain('reachplan_jobs{state="QUEUED"} 0\n');
  expect(metrics).toContain('reachplan_workers 1\n');

  const [{ id }] = await admin.call('{ firms { id } }');
  for (let count = 2; count < 30; count++) await admin.call('{ firms { id } }');
  expect(await admin.refused('{ firms { id } }')).toMatchObject({ code: 'LIMIT_EXCEEDED' });
  const refused = await admin.request('/files/anything');
  expect([refused.status, Number(refused.headers.get('retry-after')) > 0]).toEqual([429, true]);
  await expect(admin.subscribe(`subscription { firmChanged(firmId: "${id}") { kind } }`).next()).rejects.toMatchObject([
    { extensions: { code: 'LIMIT_EXCEEDED' } },
  ]);
  await (await signIn(server.url)).call('{ firms { id } }');

  await server.stop();
  expect(server.log()).toContainEqual(expect.objectContaining({ operation: 'mutation signIn', status: 200 }));
  expect(server.log()).toContainEqual(expect.objectContaining({ level: 'error', msg: 'A request failed' }));
  const secrets = [
    PASSWORD,
    admin.token,
    await server.printed(/#token=(\w+)/),
    'secret-of-',
    'metrics-secret',
    'Confidential',
    '    at ',
  ];
  expect(secrets.filter((secret) => server.stderr.includes(secret))).toEqual([]);
});

describe('a start that cannot work says why in one line', () => {
  async function expectLine(parameters, env, line) {
    const { status, stdout, stderr } = await start(parameters, { REACHPLAN_DATA: scratchFolder(), ...env }).finish();
    expect(stderr).toMatch(line);
    expect(stderr).not.toContain('hunter2');
    expect({ status, stdout, lines: stderr.split('\n').length - 1 }).toEqual({ status: 1, stdout: '', lines: 1 });
  }

  test('a port in use', async () => {
    const other = createServer().listen(0, '127.0.0.1');
    await once(other, 'listening');
    onTestFinished(() => other.close());
    await expectLine(['serve'], { PORT: other.address().port }, /^Port \d+ is already in use/);
  });

  test('a database out of reach', async () => {
    const DATABASE_URL = `postgresql://me:hunter2@127.0.0.1:${await probePort('127.0.0.1', 0)}/plans`;
    await expectLine(['serve'], { DATABASE_URL }, /^Cannot reach the database at 127.0.0.1:\d+\/plans: .*ECONNREFUSED/);
  });

  test('a wrong password', () =>
    expectLine(['worker'], { DATABASE_URL: postgres.url.replace(/:\w+@/, ':hunter2@') }, /password authentication/));

  test('a data folder that is a file', async () => {
    const REACHPLAN_DATA = join(scratchFolder(), 'file');
    writeFileSync(REACHPLAN_DATA, '');
    await expectLine(['serve'], { REACHPLAN_DATA }, /^Cannot use the data folder/);
  });

  test('a backup of nothing', () =>
    expectLine(['backup', join(scratchFolder(), 'file')], {}, /^There is no Reachplan data/));
});
