import { defineConfig } from 'vitest/config';

const project = (name, folder, test = {}) => ({
  test: { name, include: [`${folder}/**/*.test.{ts,tsx}`], testTimeout: 120_000, hookTimeout: 120_000, ...test },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    projects: [
      project('model', 'packages/model/test'),
      project('files', 'packages/files/test'),
      project('cli', 'apps/cli/test'),
      project('web', 'apps/web/test'),
    ],
  },
});
