import { duration } from '../lib/figures.js';
import { attained, ending, percent, solveYear } from '../lib/year.js';

const LIMIT = 20;

export default async function () {
  const short = await solveYear({ frequency: true }, { time_limit: LIMIT });
  // At the same gap, the longer run could stop where the shorter one did, and the comparison would say nothing.
  const long = await solveYear({ frequency: true }, { time_limit: 10 * LIMIT, gap: 0 });
  for (const run of [short, long]) if (run.campaigns.length === 0) throw new Error(`A run ended with ${ending(run)}.`);
  // Each run computes goals of its own, so both plans are measured against those of the longer one.
  const gain = attained(long) / attained(short, long.campaigns) - 1;
  const described = (run) => `${duration(run.callMs)}, ${ending(run)}`;
  return [
    { work: `3+ reach, with a limit of ${LIMIT} s`, measured: described(short) },
    { work: `3+ reach, with a limit of ${10 * LIMIT} s and gap 0`, measured: described(long) },
    { work: 'how much more the longer run attains', measured: percent(gain), target: 'under 1%', met: gain < 0.01 },
  ];
}
