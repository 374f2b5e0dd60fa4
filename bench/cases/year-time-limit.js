import { duration } from '../lib/figures.js';
import { ending, solveYear } from '../lib/year.js';

export default async function () {
  const figures = [];
  for (const size of ['year', 'large']) {
    for (const limit of [2, 5, 10]) {
      const run = await solveYear({ size }, { gap: 0, time_limit: limit });
      const allowed = 1000 * (limit + Math.max(1, 0.05 * limit));
      figures.push({
        work: `size \`${size}\` at gap 0, with a time limit of ${limit} s`,
        measured: `${duration(run.callMs)}, ${ending(run)}`,
        target: `at most ${duration(allowed)}`,
        met: run.callMs <= allowed,
      });
    }
  }
  return figures;
}
