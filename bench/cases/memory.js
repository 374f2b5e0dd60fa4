import { solve } from '@reachplan/model';
import { memoryFigure } from '../lib/figures.js';
import { proven, rateCard, withRows } from '../lib/scenarios.js';

/** Every other solve goes to HiGHS, whose memory no garbage collector frees. */
async function residentAfter(solves) {
  for (let seed = 1; seed <= solves; seed++) {
    const card = rateCard({ placements: 20, products: 2, seed });
    const tables = withRows(card, { rules: [{ name: 'Radio', medium: 'Radio', measure: 'spend_share', max: 0.1 }] });
    proven(await solve(tables, { settings: { solver: seed % 2 ? 'auto' : 'highs', gap: 0.01 } }));
  }
  globalThis.gc();
  return process.memoryUsage().rss;
}

export default async function () {
  const before = await residentAfter(300);
  const after = await residentAfter(1000);
  return [memoryFigure('growth of resident memory over 1,000 solves', Math.max(0, after - before), 20e6)];
}
