// npm run dev: the product on PORT, reloading as its source changes. Pages come from Next's development server,
// and everything else from "reachplan serve --demo", which is rebuilt and restarted.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { createServer, request } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { shippedWorkspaces } from './lib/assemble.js';
import { followNpm } from './lib/follow-npm.js';
import { build, fail, install, root, turbo } from './lib/set-up.js';

const apiPaths = /^\/(graphql|healthz|metrics|files)(\/|\?|$)/;
const serverTasks = ['generate', '--filter=@reachplan/cli...'];
const loopback = '127.0.0.1';

followNpm();
install();
build(...serverTasks);

const { probePort, requirePort } = await import('../apps/api/dist/operations/port.js');
const { readSettings } = await import('../apps/api/dist/operations/settings.js');
const { host, port } = readSettings();
await requirePort(host, port).catch((error) => fail(error.message));
const [apiPort, pagesPort] = await Promise.all([probePort(loopback, 0), probePort(loopback, 0)]);

const node = (parameters, options) => spawn(process.execPath, parameters, { cwd: root, stdio: 'inherit', ...options });
const succeeds = async (child) => (await once(child, 'exit'))[0] === 0;
const runTasks = (...tasks) => succeeds(node(turbo(...tasks, '--output-logs=errors-only')[1]));

function startApi() {
  const env = { ...process.env, HOST: loopback, PORT: apiPort, REACHPLAN_PUBLIC_URL: `http://${host}:${port}` };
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

/** One address for both servers, so that cookies and origin checks work as they do in production. */
function proxy() {
  const portFor = ({ url }) => (apiPaths.test(url) ? apiPort : pagesPort);
  return createServer((incoming, outgoing) => {
    const { method, url: path, headers } = incoming;
    const onward = request({ host: loopback, port: portFor(incoming), method, path, headers }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    onward.on('error', () => (outgoing.headersSent ? outgoing.destroy() : outgoing.writeHead(503).end('Starting…')));
    incoming.pipe(onward);
  }).on('upgrade', (incoming, socket, head) => {
    const onward = connect(portFor(incoming), loopback);
    const headers = Object.entries(incoming.headers).map(([name, value]) => `${name}: ${value}\r\n`);
    onward.write(`GET ${incoming.url} HTTP/1.1\r\n${headers.join('')}\r\n`);
    onward.write(head);
    socket.on('error', () => onward.destroy()).pipe(onward);
    onward.on('error', () => socket.destroy()).pipe(socket);
  });
}

await generateTypes();
let api = startApi();
const pages = node(
  [join(root, 'node_modules/next/dist/bin/next'), 'dev', '--hostname', loopback, '--port', pagesPort],
  {
    cwd: join(root, 'apps/web'),
    // Next would announce its own port, which is not the one to open.
    stdio: ['ignore', 'ignore', 'inherit'],
  },
);
proxy().listen(port, host);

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
