import { solve } from '@reachplan/model';
import { duration } from '../lib/figures.js';
import { rateCard, twentyRules, withRows } from '../lib/scenarios.js';

const LIMIT_MS = 2000;

export default async function () {
  const card = rateCard({ placements: 800, products: 10 });
  const tables = withRows(card, { rules: twentyRules(card) });
  const figures = [];
  for (const solver of ['auto', 'highs']) {
    const settings = { solver, objective: 'max_reach', gap: 0, time_limit: LIMIT_MS / 1000 };
    const { status, solveMs, periods } = await solve(tables, { settings });
    figures.push({
      work: `8,000 decisions and 20 rules with a time limit of ${duration(LIMIT_MS)}, \`solver=${solver}\``,
      measured: `${duration(solveMs)}, ${status}${periods[0] ? `, gap ${periods[0].gap.toPrecision(2)}` : ''}`,
    });
  }
  return figures;
}
