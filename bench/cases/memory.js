import { solve } from '@reachplan/model';
import { memory, memoryFigure } from '../lib/figures.js';
import { proven, rateCard, withRows } from '../lib/scenarios.js';

/** Every other solve goes to HiGHS, whose memory no garbage collector frees. */
async function usageAfter(solves) {
  for (let seed = 1; seed <= solves; seed++) {
    const card = rateCard({ placements: 20, products: 2, seed });
    const tables = withRows(card, { rules: [{ name: 'Radio', medium: 'Radio', measure: 'spend_share', max: 0.03 }] });
    const settings = { solver: seed % 2 ? 'auto' : 'highs', objective: 'max_reach', gap: 0.01 };
    proven(await solve(tables, { settings }));
  }
  // Array buffers are freed a little after the collection that finds them dead.
  globalThis.gc();
  await new Promise((resolve) => setTimeout(resolve, 100));
  globalThis.gc();
  const { heapUsed, external, rss } = process.memoryUsage();
  return { live: heapUsed + external, rss };
}

export default async function () {
  const before = await usageAfter(300);
  const after = await usageAfter(1000);
  return [
    memoryFigure('growth of live memory over 1,000 solves', Math.max(0, after.live - before.live), 5e6),
    memoryFigure(`growth of resident memory, from ${memory(before.rss)}`, Math.max(0, after.rss - before.rss), 30e6),
  ];
}
