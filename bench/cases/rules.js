import { solve } from '@reachplan/model';
import { Run } from '../../packages/model/dist/planning/run.js';
import { duration, median, ratioFigure, repeated, timed } from '../lib/figures.js';
import { inNewProcess } from '../lib/process.js';
import { proven, rateCard, twentyRules, withRows } from '../lib/scenarios.js';

const LIMIT_MS = 60_000;

export async function withRules(settings) {
  // Reading, checking and explaining take the same time with either solver, so the MILPs get a clock of their own.
  let milpMs = 0;
  const solveMilp = Run.prototype.solve;
  Run.prototype.solve = async function (...args) {
    const { ms, result } = await timed(() => solveMilp.apply(this, args));
    milpMs += ms;
    return result;
  };
  const card = rateCard({ placements: 3200, products: 10 });
  const tables = withRows(card, { rules: twentyRules(card) });
  const { status, solveMs, problems, solver } = await solve(tables, {
    settings: { time_limit: LIMIT_MS / 1000, ...settings },
  });
  return { status, solveMs, milpMs, problems, models: solver?.models };
}

export default async function () {
  const run = (settings) => inNewProcess(import.meta.url, 'withRules', settings);
  // This objective needs no goals, so the solve is one MILP.
  const ours = await repeated(5, async () => proven(await run({ objective: 'max_reach' })));
  const highs = await run({ objective: 'max_reach', solver: 'highs' });
  const goals = proven(await run({}));
  const usual = (figure) => median(ours.map((one) => one[figure]));
  return [
    ratioFigure(
      `plain HiGHS${highs.status === 'optimal' ? '' : ' (stopped)'} against Reachplan: one MILP of 32,000 decisions and 20 rules`,
      Math.min(highs.milpMs, LIMIT_MS),
      usual('milpMs'),
      { atLeast: 20 },
    ),
    {
      work: 'the same from tables to explained plan',
      measured: `${duration(highs.solveMs)} against ${duration(usual('solveMs'))}`,
    },
    {
      work: `Reachplan on that scenario with computed goals (${goals.models} MILPs)`,
      measured: duration(goals.solveMs),
    },
  ];
}
