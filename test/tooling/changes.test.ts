import { expect, test } from 'vitest';
import { affectedWorkspaces, concernedTests } from '../../scripts/lib/changes.js';

test.for([
  ['packages/files/src/index.ts', ['packages/files', 'apps/api', 'apps/web', 'apps/cli'], ['packages/files/test/']],
  ['apps/web/src/app/page.tsx', ['apps/web'], ['apps/web/test/']],
  ['apps/api/schema.graphql', ['apps/web'], ['test/release/']],
  ['apps/api/test/support/firm.ts', [], ['apps/api/test/']],
  ['test/browser/grid.test.ts', [], ['test/browser/grid.test.ts']],
  ['docs/tables.md', [], ['packages/model/test/docs.test.ts']],
  ['test/installation/installation.test.ts', [], []],
  ['LICENSE', [], []],
])('a change to %s has its types and tests checked', ([file, workspaces, tests]) => {
  expect(affectedWorkspaces([file])).toEqual(workspaces);
  expect(concernedTests([file])).toEqual(tests);
});
