import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    site: { url: string; password: string; chromium: string } | null;
  }
}

const BIN = fileURLToPath(new URL('../../../apps/cli/bin/reachplan.js', import.meta.url));

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export default async function setUp(project: TestProject) {
  const chromium = findChromium();
  if (!chromium) {
    const message = 'No Chromium or Chrome is on PATH, so the browser tests in test/browser cannot run.';
    if (process.env.CI) throw new Error(message);
    project.provide('site', null);
    const warn = () => console.warn(`\n${'!'.repeat(100)}\nSKIPPED: ${message}\n${'!'.repeat(100)}\n`);
    warn();
    return warn;
  }

  const password = randomUUID();
  const data = mkdtempSync(join(tmpdir(), 'reachplan-browser-'));
  chmodSync(data, 0o755);
  const server = spawn(process.execPath, [BIN, 'serve', '--demo'], {
    env: { ...process.env, DATABASE_URL: '', PORT: '0', REACHPLAN_DATA: data, REACHPLAN_DEMO_PASSWORD: password },
  });
  const exited = once(server, 'exit');
  const url = await new Promise<string>((resolve, reject) => {
    let output = '';
    for (const stream of [server.stdout, server.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk;
        const address = /ready at (\S+)\n/.exec(output);
        if (address) resolve(address[1]);
      });
    }
    void exited.then(() => reject(new Error(`The server did not start:\n${output}`)));
  });
  project.provide('site', { url, password, chromium });

  return async () => {
    server.kill('SIGINT');
    await exited;
    rmSync(data, { recursive: true, force: true });
  };
}
