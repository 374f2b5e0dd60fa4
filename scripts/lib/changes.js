// What has changed in the checkout, and which workspaces and tests that concerns.
import { execFileSync } from 'node:child_process';
import { readJson, root } from './set-up.js';

/** Each comes after those that it depends on. */
const workspaces = ['packages/model', 'packages/files', 'apps/api', 'apps/web', 'apps/cli'];

/** The first that matches a path gives its tests, as a file or a folder. */
const testsByPath = [
  [/^test\/installation\//, undefined],
  [/^.*\.test\.tsx?$/, '$&'],
  [/^(apps\/api\/schema\.graphql|test\/release\/.*)/, 'test/release/'],
  [/^((?:apps|packages)\/[^/]+)\/.*/, '$1/test/'],
  [/^(test\/[^/]+\/).*/, '$1'],
  [/^prisma\/.*/, 'test/system/released-backups.test.ts'],
  [/^examples\/brand-year\/.*/, 'packages/model/test/brand-year.test.ts'],
  [/^examples\/.*/, 'packages/model/test/examples.test.ts'],
  [/^docs\/(tables|library)\.md/, 'packages/model/test/docs.test.ts'],
  [/^package\.json/, 'test/tooling/manifest.test.ts'],
  [/^scripts\/.*/, 'test/tooling/'],
];

const git = (...parameters) => execFileSync('git', parameters, { cwd: root, encoding: 'utf8' });

/** The files that differ from where this branch left `base`, committed or not. Deleted ones count. */
export function changedFiles(base) {
  const changed = git('diff', '-z', '--name-only', '--no-renames', '--merge-base', base, '--');
  return (changed + git('ls-files', '-z', '--others', '--exclude-standard')).split('\0').filter(Boolean);
}

/** The workspaces whose source has changed, and those that depend on them. */
export function affectedWorkspaces(files) {
  const affected = new Map();
  for (const workspace of workspaces) {
    const { name, dependencies } = readJson(`${workspace}/package.json`);
    const sources = [`${workspace}/src/`, `${workspace}/tsconfig.json`, 'tsconfig.base.json'];
    if (workspace === 'apps/api') sources.push('prisma/schema.prisma');
    if (workspace === 'apps/web') sources.push('apps/api/schema.graphql');
    const hasChanged = files.some((file) => sources.some((source) => file.startsWith(source)));
    if (hasChanged || Object.keys(dependencies).some((other) => affected.has(other))) affected.set(name, workspace);
  }
  return [...affected.values()];
}

/** The tests nearest to the changes. Those of other workspaces, and the slow suites, are left to CI. */
export function concernedTests(files) {
  const tests = files.flatMap((file) => {
    const [pattern, replacement] = testsByPath.find(([pattern]) => pattern.test(file)) ?? [];
    return replacement ? file.replace(pattern, replacement) : [];
  });
  return [...new Set(tests)].filter((path) => !tests.some((other) => other !== path && path.startsWith(other)));
}
