import { solve } from '@reachplan/model';
import { median, ratioFigure, repeated } from '../lib/figures.js';
import { inNewProcess } from '../lib/process.js';
import { caseStudy, proven } from '../lib/scenarios.js';

export async function nineBudgets(solver) {
  const options = { settings: { solver, gap: 0 }, budgetChanges: [-20_000_000, 0, 20_000_000] };
  const { solveMs, sensitivity } = proven(await solve(await caseStudy(), options));
  return {
    solveMs,
    objectives: sensitivity.flatMap((point) => proven(point).periods.map((period) => period.objective)),
  };
}

export default async function () {
  const ours = await repeated(7, () => inNewProcess(import.meta.url, 'nineBudgets', 'auto'));
  const highs = await inNewProcess(import.meta.url, 'nineBudgets', 'highs');
  if (highs.objectives.some((objective, index) => Math.abs(objective - ours[0].objectives[index]) > 1e-8)) {
    throw new Error('The two solvers disagree.');
  }
  const work = 'plain HiGHS against Reachplan: case study, nine budgets, gap 0, cold process';
  return [ratioFigure(work, highs.solveMs, median(ours.map((run) => run.solveMs)), { atLeast: 25 })];
}
