import { randomUUID } from 'node:crypto';
import { chmodSync, existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { reachplan } from '../../test/system/support/process.js';

export function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** Starts `reachplan serve --demo` on a free port and a new database. `stop` removes both. */
export async function startDemo() {
  const password = randomUUID();
  const data = mkdtempSync(join(tmpdir(), 'reachplan-demo-'));
  chmodSync(data, 0o755);
  const server = reachplan(['serve', '--demo'], { REACHPLAN_DATA: data, REACHPLAN_DEMO_PASSWORD: password });

  return {
    url: await server.ready(),
    password,
    async stop() {
      await server.stop();
      rmSync(data, { recursive: true, force: true });
    },
  };
}

/** Signs in as a demo account, such as `planner`. Gives `api(query, variables)`, which has the session's `token`. */
export async function signIn({ url, password }, account) {
  async function post(query, variables, token) {
    const response = await fetch(new URL('/graphql', url), {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = await response.json();
    if (errors) throw new Error(errors[0].message);
    return data;
  }
  const query = `mutation { signIn(email: "${account}@example.com", password: "${password}") { token } }`;
  const { token } = (await post(query)).signIn;
  return Object.assign((query, variables) => post(query, variables, token), { token });
}
