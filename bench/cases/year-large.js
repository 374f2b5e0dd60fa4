import { duration, memory, ratioFigure } from '../lib/figures.js';
import { proven } from '../lib/scenarios.js';
import { ending, solveYear } from '../lib/year.js';

const AT_MOST = 15;

export default async function () {
  const usual = proven(await solveYear({ size: 'year' }));
  // The default limit would end the large year before it could miss its target.
  const large = await solveYear({ size: 'large' }, { time_limit: Math.max(60, (2 * AT_MOST * usual.ms) / 1000) });
  const [many, few] = [large, usual].map(({ decisions }) => decisions?.toLocaleString('en'));
  const ratio = ratioFigure(`time to 1% for ${many} decisions against ${few}`, large.ms, usual.ms, { atMost: AT_MOST });
  return [
    { ...ratio, measured: `${ratio.measured}, ${ending(large)}`, met: ratio.met && large.status === 'optimal' },
    { work: 'the first checked plan of the large year', measured: duration(large.firstPlanMs ?? Infinity) },
    { work: 'its peak memory', measured: memory(large.bytes) },
  ];
}
