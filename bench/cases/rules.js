import { solve } from '@reachplan/model';
import { duration, median, ratioFigure, repeated } from '../lib/figures.js';
import { inNewProcess } from '../lib/process.js';
import { proven, rateCard, twentyRules, withRows } from '../lib/scenarios.js';

export async function withRules(settings) {
  const tables = rateCard({ placements: 3200, products: 10 });
  const result = await solve(withRows(tables, { rules: twentyRules(tables) }), {
    settings: { time_limit: 60, ...settings },
  });
  const { status, solveMs, problems, periods, solver } = result;
  return { status, solveMs, problems, gap: periods[0]?.gap, models: solver?.models };
}

export default async function () {
  const run = (settings) => inNewProcess(import.meta.url, 'withRules', settings);
  // This objective needs no goals, so the solve is one MILP.
  const ours = await repeated(3, async () => proven(await run({ objective: 'max_reach' })));
  const highs = await run({ objective: 'max_reach', solver: 'highs' });
  const goals = proven(await run({}));
  const outcome = {
    optimal: 'finished',
    feasible: `stopped at a gap of ${highs.gap?.toPrecision(2)}`,
    timeout: 'stopped with no plan',
  };
  return [
    ratioFigure(
      `plain HiGHS (${outcome[highs.status]}) against Reachplan: one MILP of 32,000 decisions and 20 rules`,
      Math.min(highs.solveMs, 60_000),
      median(ours.map(({ solveMs }) => solveMs)),
      { atLeast: 20 },
    ),
    { work: `the same scenario with computed goals (${goals.models} MILPs)`, measured: duration(goals.solveMs) },
  ];
}
