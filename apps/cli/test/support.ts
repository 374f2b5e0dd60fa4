import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

const BIN = fileURLToPath(new URL('../bin/reachplan.js', import.meta.url));

export const example = (name) => fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url));

/** A folder with these files, which goes when the test ends. */
export function folderOf(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'reachplan-cli-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function reachplan(...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, [BIN, ...args], { maxBuffer: 1 << 26 }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}

/** The one object that `--json` prints, with the exit code beside it. */
export async function json(...args) {
  const { code, stdout } = await reachplan(...args, '--json');
  return { code, ...JSON.parse(stdout) };
}

/** Its best plan is two of One and one of Two: a spend of 1,000 for a reach of 2,300. */
export const SMALL = {
  'rates.csv': 'vehicle,audience,unit_rate\nOne,1000,400\nTwo,300,200\n',
  'budgets.csv': 'period,budget\nT1,1000\n',
};
