import { fork } from 'node:child_process';

/**
 * Calls an exported function of the module at `url` in a new process, where nothing is compiled or cached yet and the
 * peak memory is the function's own. Arguments and result travel as JSON. `gc()` is available there.
 */
export function inNewProcess(url, name, ...args) {
  return new Promise((resolve, reject) => {
    const child = fork(new URL('child.js', import.meta.url), [String(url), name], {
      execArgv: ['--expose-gc'],
      stdio: ['ignore', 2, 2, 'ipc'],
    });
    // A plan is too long for a command line.
    child.send(args);
    let answer;
    child.on('message', (message) => (answer = message));
    child.on('error', reject);
    child.on('close', (code, signal) => {
      if (answer && !answer.error) resolve(answer.result);
      else reject(new Error(answer?.error ?? `The process ended with ${signal ?? code}.`));
    });
  });
}
