// Runs the command-line programs of HiGHS and SCIP on an MPS file, and reads their bounds from what they print.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const HOW_TO_INSTALL = '`micromamba create -p DIR -c conda-forge highs scip`, and put `DIR/bin` on `PATH`';

/** Both can overrun their own limit, and are ended this long after it. */
const GRACE_MS = 5000;

const lastMatch = (log, pattern) => [...log.matchAll(pattern)].at(-1)?.[1];

/** A solver's word for a bound that it does not have is "inf", "--" or 1e20. */
const finite = (text) => (Math.abs(parseFloat(text)) < 1e19 ? parseFloat(text) : undefined);

// `primal` and `dual` match the final report, and also the rows of progress, which are all that an ended run leaves.
export const NATIVE_SOLVERS = [
  {
    name: 'HiGHS',
    program: 'highs',
    argumentsFor(file, seconds, distance) {
      const options = join(dirname(file), 'highs.txt');
      writeFileSync(options, `mip_rel_gap = 0\nmip_abs_gap = ${distance}\n`);
      return ['--options_file', options, '--threads', '2', '--time_limit', `${seconds}`, file];
    },
    read: /^MIP .* has \d+ rows/m,
    status: /^\s+Status\s+(.+)$/gm,
    sound: /^(Optimal|Time limit reached)/,
    primal: /(?:^\s+Primal bound|^.?.?[\s\dkm]+[\d.]+% +\S+) +(\S+)/gm,
    dual: /(?:^\s+Dual bound|^.?.?[\s\dkm]+[\d.]+%) +(\S+)/gm,
  },
  {
    name: 'SCIP',
    program: 'scip',
    argumentsFor: (file, seconds, distance) =>
      [`set limits time ${seconds}`, `set limits absgap ${distance}`, `read "${file}"`, 'optimize', 'quit'].flatMap(
        (command) => ['-c', command],
      ),
    read: /^original problem has \d+ variables/m,
    status: /^SCIP Status\s+: .*\[(.+)\]/gm,
    sound: /^(optimal solution found|gap limit reached|time limit reached)/,
    primal: /(?:^Primal Bound +:|\|(?=[^|\n]+\|[^|\n]+\|[^|\n]+$)) *(\S+)/gm,
    dual: /(?:^Dual Bound +:|\|(?=[^|\n]+\|[^|\n]+\|[^|\n]+\|[^|\n]+$)) *(\S+)/gm,
  },
];

/** Undefined if the program is not on PATH. */
export function versionOf({ program }) {
  return spawnSync(program, ['--version'], { encoding: 'utf8' }).stdout?.match(/version (\S+)/)?.[1];
}

/**
 * Minimises until the bounds are within `distance` of each other, or for `limitMs`. `primal` is undefined without a plan,
 * and `dual` without a bound. It throws if the solver cannot read the model, fails, or calls the model infeasible.
 */
export function runNative(solver, file, { limitMs, distance }) {
  const started = performance.now();
  const {
    stdout: log,
    stderr,
    error,
    signal,
  } = spawnSync(solver.program, solver.argumentsFor(file, limitMs / 1000, distance), {
    encoding: 'utf8',
    timeout: Math.ceil(limitMs + GRACE_MS),
    killSignal: 'SIGKILL',
    // HiGHS writes its log to a file there.
    cwd: dirname(file),
    maxBuffer: Infinity,
  });
  const ms = performance.now() - started;
  const overran = error?.code === 'ETIMEDOUT';
  if (error && !overran) throw error;
  if (!solver.read.test(log)) throw new Error(`${solver.name} did not read the model. ${stderr}`);
  const status = lastMatch(log, solver.status);
  if (!overran && !solver.sound.test(status))
    throw new Error(`${solver.name} ended with: ${status ?? signal ?? stderr}`);
  return { ms, primal: finite(lastMatch(log, solver.primal)), dual: finite(lastMatch(log, solver.dual)) };
}
