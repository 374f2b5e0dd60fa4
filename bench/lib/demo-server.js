import { randomUUID } from 'node:crypto';
import { chmodSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { unusualOptions } from '../../apps/api/test/support/unusual-database.js';
import { reachplan } from '../../test/system/support/process.js';

const BROWSERS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chromium-headless-shell'];

export function findChromium(...preferred) {
  const names = [...preferred, ...BROWSERS];
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Starts `reachplan serve --demo` on a free port and a new database. `stop` removes both. */
export async function startDemo(environment = {}) {
  const password = randomUUID();
  const data = mkdtempSync(join(tmpdir(), 'reachplan-demo-'));
  chmodSync(data, 0o755);
  const server = reachplan(['serve', '--demo'], {
    REACHPLAN_DATA: data,
    REACHPLAN_DEMO_PASSWORD: password,
    PGOPTIONS: unusualOptions,
    ...environment,
  });

  return {
    url: await server.ready(),
    password,
    async stop() {
      await server.stop();
      rmSync(data, { recursive: true, force: true });
    },
  };
}
