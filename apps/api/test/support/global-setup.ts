import { fork } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Starts the built server in a process of its own, on a new PostgreSQL. */
export async function startTestServer(webRoot?) {
  const folder = mkdtempSync(join(tmpdir(), 'reachplan-test-'));
  chmodSync(folder, 0o755);
  const child = fork(new URL('./serve.js', import.meta.url), [join(folder, 'data'), ...(webRoot ? [webRoot] : [])], {
    execArgv: ['--enable-source-maps'],
  });
  const exited = once(child, 'exit');
  const [addresses] = await Promise.race([
    once(child, 'message'),
    exited.then(() => Promise.reject(new Error('The server did not start'))),
  ]);
  return {
    ...addresses,
    async stop() {
      if (child.connected) child.disconnect();
      await exited;
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

export default async function setup(project) {
  const { stop, ...server } = await startTestServer();
  project.provide('server', server);
  return stop;
}
