import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { progressLine } from '../src/output/terminal.js';
import { folderOf } from './support.js';

const BIN = fileURLToPath(new URL('../bin/reachplan.js', import.meta.url));
/** An exact rule on large audiences, which no search settles. */
const ENDLESS = {
  'rates.csv':
    'medium,vehicle,audience,unit_rate\nm0,v0,1977,35000\nm1,v1,5915493,126000000\nm0,v2,7515924,118000000\nm0,v4,7420168,88300000\n',
  'bounds.csv': 'vehicle,max\nv2,93\n',
  'budgets.csv': 'period,budget\nP1,123456789000\n',
  'goals.csv': 'product,weight\nA,3\nB,1\n',
  'products.csv': 'product\nA\nB\n',
  'rules.csv': 'name,medium,measure,min,max\nExact,m0,impressions,3242062114,3242062114\nSome,m1,insertions,48,\n',
  'settings.csv': 'key,value\nobjective,max_reach\ngap,0\ntime_limit,3000\n',
};

/** Starts a solve that takes its standard error for a terminal, and waits until that shows a gap. */
async function solving(...flags) {
  const terminal = 'data:text/javascript,process.stderr.isTTY=true';
  const child = spawn(process.execPath, ['--import', terminal, BIN, 'solve', folderOf(ENDLESS), ...flags]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (text) => (output[name] += text));
  await expect.poll(() => output.stderr, { timeout: 90_000 }).toMatch(/Gap \d+\.\d\d%/);
  return { child, output, closed: once(child, 'close') };
}

test('Ctrl-C stops a long solve, and keeps its best plan', async () => {
  const out = join(folderOf(), 'plan.json');
  const { child, output, closed } = await solving('--out', out);
  child.kill('SIGINT');
  expect(await closed).toEqual([0, null]);
  expect(output.stdout).toMatch(/^Stopped\. The best plan so far spends /);
  expect(output.stdout + output.stderr).toContain('The search was stopped early, so the best plan may be up to');
  expect(JSON.parse(readFileSync(out, 'utf8'))).toMatchObject({ status: 'feasible', stopped: true });
});

test.each([
  [{}, 0.5, '[###.......] Planning W1'],
  [{ gap: 0.02 }, 3.9, '[###.......] 3 s. Planning W1, gap 2.00%'],
  [{ hasPlan: true }, 1, '[###.......] Plan found. Planning W1'],
  [{ hasPlan: true, gap: 1e-6 }, 12, '[###.......] 12 s. Gap 0.01% (Ctrl-C keeps the best). Planning W1'],
])('the progress line of %j after %d s', (standing, seconds, line) => {
  expect(progressLine({ fraction: 0.25, message: 'Planning W1', ...standing }, seconds)).toBe(line);
});
