import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const bin = fileURLToPath(new URL('../../../apps/cli/bin/reachplan.js', import.meta.url));

/** Whatever the developer has set, their own data is out of reach. */
const cleanEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(REACHPLAN_|DATABASE_URL$|HOST$|npm_(command|package|lifecycle|config_local))/.test(name),
  ),
);

/** Starts a program and keeps what it prints. */
export function launch(program, parameters, { env, ...options } = {}) {
  const child = spawn(program, parameters, { env: { ...cleanEnvironment, PORT: '0', ...env }, ...options });
  let hasEnded = false;
  const running = {
    pid: child.pid,
    stdout: '',
    stderr: '',
    /** The exit status, or the signal's name, once every process that shares its output has gone. */
    ended: once(child, 'close').then(([status, signal]) => ((hasEnded = true), status ?? signal)),
    signal: (name) => child.kill(name),
    stop: (signal = 'SIGTERM') => (child.kill(signal), running.ended),
    /** The log's whole lines so far. */
    log: () =>
      running.stderr
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line)),
    /** Waits for standard output to match, and returns the first group. */
    async printed(pattern) {
      while (!pattern.test(running.stdout)) {
        if (hasEnded) throw new Error(`It ended before it printed ${pattern}:\n${running.stdout}${running.stderr}`);
        await sleep(20);
      }
      return pattern.exec(running.stdout)[1];
    },
    ready: () => running.printed(/ready at (\S+)\n/),
    async finish() {
      return { status: await running.ended, stdout: running.stdout, stderr: running.stderr };
    },
  };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (running[name] += text));
  return running;
}

export const reachplan = (parameters, env) => launch(process.execPath, [bin, ...parameters], { env });

/** A process that has ended and that nobody has yet collected does not count. */
export function isAlive(pid) {
  try {
    process.kill(pid, 0);
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}
