// npm run dev: the product on PORT, reloading as its source changes. Pages come from Next's development server,
// which passes the rest on to "reachplan serve --demo", which is rebuilt and restarted.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { shippedWorkspaces } from './lib/assemble.js';
import { followNpm } from './lib/follow-npm.js';
import { build, fail, install, root, turbo } from './lib/set-up.js';

const serverTasks = ['generate', '--filter=@reachplan/cli...'];
const loopback = '127.0.0.1';

followNpm();
install();
build(...serverTasks);

const { addressOf, probePort, requirePort } = await import('../apps/api/dist/platform/port.js');
const { readSettings } = await import('../apps/api/dist/operations/settings.js');
const { host, port } = readSettings();
await requirePort(host, port).catch((error) => fail(error.message));
const apiPort = await probePort(loopback, 0);

const node = (parameters, options) => spawn(process.execPath, parameters, { cwd: root, stdio: 'inherit', ...options });
const succeeds = async (child) => (await once(child, 'exit'))[0] === 0;
const runTasks = (...tasks) => succeeds(node(turbo(...tasks, '--output-logs=errors-only')[1]));

function startApi() {
  const env = { ...process.env, HOST: loopback, PORT: apiPort, REACHPLAN_PUBLIC_URL: addressOf(host, port) };
  return node(['--enable-source-maps', 'apps/cli/dist/main.js', 'serve', '--demo'], { env });
}

async function stop(child) {
  if (child.kill()) await once(child, 'exit');
}

/** The dashboard's query types come from the API's schema. */
async function generateTypes() {
  if (await succeeds(node(['apps/api/dist/server/write-schema.js'])))
    await runTasks('generate', '--filter=@reachplan/web');
}

await generateTypes();
let api = startApi();
const pages = node([join(root, 'node_modules/next/dist/bin/next'), 'dev', '--hostname', host, '--port', port], {
  cwd: join(root, 'apps/web'),
  env: { ...process.env, REACHPLAN_API_PORT: apiPort },
});

let reloading = Promise.resolve();
let pause;
let stopping = false;

async function reload() {
  if (stopping || !(await runTasks('build', ...serverTasks))) return;
  await stop(api);
  if (!stopping) api = startApi();
  await generateTypes();
}

for (const folder of ['prisma', ...shippedWorkspaces.map((workspace) => `${workspace}/src`)]) {
  watch(join(root, folder), { recursive: true }, (_event, file) => {
    if (file?.includes('generated')) return;
    clearTimeout(pause);
    pause = setTimeout(() => (reloading = reloading.then(reload)), 200);
  });
}

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, async () => {
    if (stopping) return;
    stopping = true;
    await Promise.all([stop(api), stop(pages)]);
    process.exit();
  });
}
