// This runs on a fresh clone, before anything is installed, so it may import only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

Object.assign(process.env, {
  TURBO_TELEMETRY_DISABLED: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  CHECKPOINT_DISABLE: '1',
  DO_NOT_TRACK: '1',
});

export const readJson = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));

/** The command line that runs tasks of turbo.json. */
export function turbo(...parameters) {
  return [process.execPath, [join(root, 'node_modules/turbo/bin/turbo'), 'run', ...parameters]];
}

/** Installs the locked dependencies, unless they are there. */
export function install() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) fail(`Reachplan needs Node 20.19 or later, not ${process.version}.`);
  if (isInstalled()) return;
  console.log('Installing dependencies…');
  const { status } = spawnSync('npm', ['ci', '--include=dev', '--include=optional', '--no-audit', '--no-fund'], {
    cwd: root,
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status !== 0) fail('The dependencies could not be installed.');
}

function isInstalled() {
  // npm writes this record last, so an interrupted install has none.
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(join(root, record))) return false;
  const installed = readJson(record).packages;
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, { version, optional, devOptional }]) =>
      !path.includes('node_modules/') ||
      (installed[path] ? installed[path].version === version : optional || devOptional),
  );
}

/** Builds whatever is out of date, and shows the tools' output only if that fails. */
export function build(...parameters) {
  console.log(
    existsSync(join(root, '.turbo')) ? 'Building what has changed…' : 'Building, which takes a minute or two…',
  );
  const { status, stdout, stderr } = spawnSync(...turbo('build', '--output-logs=errors-only', ...parameters), {
    cwd: root,
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (status !== 0) fail(`${stdout}${stderr}The build failed.`);
}

export function fail(message) {
  console.error(message);
  process.exit(1);
}
