// Checks what has changed since this branch left main, or another commit: npm run check -- [commit] [--no-tests]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { assemble } from './lib/assemble.js';
import { affectedWorkspaces, changedFiles, concernedTests } from './lib/changes.js';
import { build, fail, install, root } from './lib/set-up.js';

const { values: flags, positionals } = parseArgs({
  options: { 'no-tests': { type: 'boolean' } },
  allowPositionals: true,
});
const [base = 'main'] = positionals;
const exists = (path) => existsSync(join(root, path));

const changed = readChanges();
const files = changed.filter(exists);
const code = files.filter((file) => /\.(m?js|tsx?)$/.test(file));
const workspaces = affectedWorkspaces(changed);
const tests = flags['no-tests'] ? [] : concernedTests(changed).filter(exists);
const failed = [];

if (changed.length === 0) {
  console.log(`Nothing differs from ${base}. To check commits that are on it, name an earlier one.`);
} else {
  install();
  await buildWhatIsNeeded();
  await Promise.all([checkStyle(), checkTypes()]);
  if (tests.length > 0) await run(`tests in ${tests.join(', ')}`, 'vitest/vitest.mjs', 'run', ...tests);
  if (failed.length > 0) fail(`Failed: ${failed.join('; ')}`);
}

function readChanges() {
  try {
    return changedFiles(base);
  } catch {
    return fail(`Cannot compare with ${base}. Name a branch or a commit: npm run check -- HEAD~1`);
  }
}

/** The dashboard takes longer to build than all the rest, and only the tests that open it need it. */
async function buildWhatIsNeeded() {
  if (tests.some((path) => /^test\/(browser|system)\//.test(path))) build();
  else if (tests.length + workspaces.length > 0) build('--filter=!@reachplan/web');
  if (workspaces.includes('apps/web')) await run('types of the queries', 'turbo/bin/turbo', 'run', 'generate');
  if (tests.length > 0) assemble();
}

async function checkStyle() {
  if (files.length > 0) await run('prettier', 'prettier/bin/prettier.cjs', '--check', '--ignore-unknown', ...files);
  if (code.length > 0) await run('eslint', 'eslint/bin/eslint.js', '--no-warn-ignored', ...code);
}

async function checkTypes() {
  for (const workspace of workspaces) {
    const record = `node_modules/.cache/types/${workspace}.tsbuildinfo`;
    const parameters = ['--project', workspace, '--noEmit', '--tsBuildInfoFile', record];
    await run(`types of ${workspace}`, 'typescript/bin/tsc', ...parameters);
  }
}

/** Shows a tool's output only if it fails. */
async function run(name, script, ...parameters) {
  const started = Date.now();
  const child = spawn(process.execPath, [join('node_modules', script), ...parameters], { cwd: root });
  const output = [];
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => output.push(chunk));
  const [status] = await once(child, 'close');
  if (status !== 0) {
    failed.push(name);
    console.log(Buffer.concat(output).toString());
  }
  console.log(`${status === 0 ? '✓' : '✗'} ${name} (${Math.round((Date.now() - started) / 1000)} s)`);
}
