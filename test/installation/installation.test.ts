// Everything here starts from the last commit, not from the files in the checkout.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync, chmodSync, chownSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { probePort } from '../../apps/api/src/platform/port.ts';
import { root } from '../../scripts/lib/set-up.js';
import { launch } from '../system/support/process.js';
import { PASSWORD, signIn, solve } from '../system/support/product.ts';

const folder = mkdtempSync(join(tmpdir(), 'reachplan-installation-'));
const clone = join(folder, 'clone');
const PATH = process.env.PATH.split(delimiter)
  .filter((entry) => !entry.includes('node_modules'))
  .join(delimiter);
// The clone takes its build from the checkout's cache, if that has built the same files. The git URL builds from nothing.
const cacheFor = (cwd) => (cwd === clone ? { TURBO_CACHE_DIR: join(root, '.turbo/cache') } : {});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

async function run(cwd, program, ...parameters) {
  const { status, stdout, stderr } = await launch(program, parameters, {
    cwd,
    env: { PATH, ...cacheFor(cwd) },
  }).finish();
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** In a process group of its own, as at a terminal. */
function startDemo(cwd, [program, ...parameters], env, account = {}) {
  const server = launch(program, parameters, {
    cwd,
    detached: true,
    env: { PATH, ...cacheFor(cwd), REACHPLAN_DEMO_PASSWORD: PASSWORD, ...env },
    ...account,
  });
  let isRunning = true;
  void server.ended.then(() => (isRunning = false));
  async function pressCtrlC() {
    if (isRunning) process.kill(-server.pid, 'SIGINT');
    await server.ended;
    expect(existsSync(join(env.REACHPLAN_DATA, 'postgres/postmaster.pid'))).toBe(false);
  }
  onTestFinished(pressCtrlC);
  return Object.assign(server, { pressCtrlC });
}

/** Opens the dashboard, solves the case study and downloads its plan, which between them use every shipped part. */
async function useDemo(server) {
  const url = await server.ready();
  const [, script] = /src="(\/_next\/[^"]+)"/.exec(await (await fetch(url)).text());
  expect((await fetch(url + script)).status).toBe(200);
  const planner = await signIn(url, 'planner@example.com');
  const [{ scenarios }] = await planner.call('{ firms { scenarios { id } } }');
  const { plan } = await solve(planner, scenarios[0].id);
  expect((await planner.request(`/files/plans/${plan.id}/plan.xlsx`)).status).toBe(200);
  return plan;
}

async function install(name, source) {
  const project = join(folder, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
  await run(project, 'npm', 'install', '--no-audit', '--no-fund', source);
  return project;
}

async function expectCommandsToWork(project, env = {}) {
  const data = join(project, 'data');
  const server = startDemo(project, ['npx', '--no', 'reachplan', 'serve', '--demo'], { REACHPLAN_DATA: data, ...env });
  const { totalReach } = await useDemo(server);
  await server.pressCtrlC();
  const solved = await run(
    project,
    'npx',
    '--no',
    'reachplan',
    'solve',
    join(root, 'examples/case-study/scenario'),
    '--json',
  );
  expect(JSON.parse(solved).totalReach / totalReach).toBeCloseTo(1, 3);
  return readFileSync(join(data, 'postgres/PG_VERSION'), 'utf8').trim();
}

beforeAll(async () => {
  chmodSync(folder, 0o755);
  await run(folder, 'git', 'clone', '--quiet', root, clone);
});

test('npm start works on a fresh clone, and again straight after kill -9', async () => {
  const env = { REACHPLAN_DATA: join(folder, 'data'), PORT: String(await probePort('127.0.0.1', 0)) };
  const first = startDemo(clone, ['npm', 'start'], env);
  const plan = await useDemo(first);
  first.signal('SIGKILL');

  const second = startDemo(clone, ['npm', 'start'], env);
  const planner = await signIn(await second.ready(), 'planner@example.com');
  expect(await planner.call(`{ plan(id: "${plan.id}") { id totalReach } }`)).toEqual(plan);
  await second.pressCtrlC();
  expect(await run(clone, 'git', 'status', '--porcelain')).toBe('');
  expect(await run(clone, 'npx', '--no', '--', 'reachplan', '--version')).toMatch(/^\d+\.\d+/);
});

test("the tarball works with none of the machine's PostgreSQL, for any user, and as a typed library", async () => {
  const tarball = (await run(clone, 'npm', 'pack', '--silent', '--pack-destination', folder)).trim().split('\n').at(-1);
  const project = await install('from-tarball', join(folder, tarball));
  expect(await expectCommandsToWork(project, { REACHPLAN_POSTGRES_PATH: '' })).toBe('18');

  if (process.getuid() === 0) {
    const [data, nobody] = [join(project, 'data-of-nobody'), 65534];
    mkdirSync(data);
    chownSync(data, nobody, nobody);
    const command = [join(project, 'node_modules/.bin/reachplan'), 'serve', '--demo'];
    await useDemo(startDemo(project, command, { REACHPLAN_DATA: data }, { uid: nobody, gid: nobody }));
  }

  const [, example, output] = /```ts\n(.*?)```.*?```text\n(.*?)```/s.exec(
    readFileSync(join(root, 'docs/library.md'), 'utf8'),
  );
  writeFileSync(
    join(project, 'plan.ts'),
    `${example}\n// @ts-expect-error: reach is a number\nresult.totalReach.trim;\n`,
  );
  await run(
    project,
    join(root, 'node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    'plan.ts',
  );
  expect(await run(project, process.execPath, 'plan.js')).toBe(output);
});

test('a git URL works', async () => {
  await expectCommandsToWork(await install('from-git', `git+${pathToFileURL(clone)}`));
});
