import { createRequire } from 'node:module';
import { defineConfig } from 'vitest/config';

// graphql ships two builds, and refuses a schema made by the other one. Node gives its dependants this one.
const graphql = createRequire(import.meta.url).resolve('graphql');

const project = (name, folder, test = {}) => ({
  resolve: { alias: [{ find: /^graphql$/, replacement: graphql }] },
  test: {
    name,
    include: [`${folder}/**/*.test.{ts,tsx}`],
    // These only end a wait that would never end, so they are long enough for a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
    // Node loads built code as it is, since Vite's rewriting would make it slower to load and to run.
    server: { deps: { external: [/\/(apps|packages)\/[^/]+\/dist\//] } },
    ...test,
  },
});

export default defineConfig({
  test: {
    // One more than two cores need, since many tests spend their time waiting for a server.
    maxWorkers: 3,
    projects: [
      project('model', 'packages/model/test'),
      project('files', 'packages/files/test'),
      project('cli', 'apps/cli/test'),
      project('release', 'test/release'),
      project('tooling', 'test/tooling'),
      project('web', 'apps/web/test'),
      project('api', 'apps/api/test', { globalSetup: 'apps/api/test/support/global-setup.ts' }),
      project('browser', 'test/browser', { globalSetup: 'test/browser/support/global-setup.ts' }),
      project('system', 'test/system', { testTimeout: 300_000 }),
    ],
  },
});
