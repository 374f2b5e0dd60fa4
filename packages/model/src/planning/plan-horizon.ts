import { stagesOf, type Goals, type Stage } from './stages.js';
import { formulate } from './formulate.js';
import { leastSpend, type Task } from '../horizon/horizon.js';
import { candidateOf, compare, insertionsOf, type Candidate } from './candidate.js';
import { cheapen } from './cheapest-equal.js';
import { shareOfTime, type Run } from './run.js';
import { Search, type Searched } from './stage-optimiser.js';
import { trim } from './useless-insertions.js';

/** A reach weight of 0 everywhere would make every plan within the budget as good as any other: take the best of them. */
export function plannedStages({ periods }: Task, goals: Goals[]): Stage[] {
  const indifferent = periods.every(({ reachWeight }) => reachWeight === 0);
  return stagesOf(indifferent ? periods.map((period) => ({ ...period, reachWeight: 1 })) : periods, goals);
}

export function cannotAfford({ periods, cap }: Task): boolean {
  return periods.reduce((sum, period) => sum + leastSpend(period), 0) > cap;
}

/** The best plan for a task, which is never worse than `start` if that keeps its limits. */
export async function planTask(
  run: Run,
  task: Task,
  goals: Goals[],
  start: Candidate | null,
  deadline: number,
): Promise<Searched> {
  if (cannotAfford(task)) return { status: 'infeasible' };
  const stages = plannedStages(task, goals);
  let best = start && candidateOf(task, insertionsOf(start));
  if (task.soft) {
    // No plan exists unless one fits the budget, and that one is a good place to start.
    const capped = formulate({ ...task, soft: false });
    const within = await new Search(run, capped).minimise(stages[0], null, shareOfTime(deadline, 0.3));
    if (!('best' in within)) return within;
    if (!best || compare(stages, within.best, best) < 0) best = within.best;
  }

  const search = new Search(run, formulate(task));
  let [gap, proven] = [0, true];
  for (const [index, stage] of stages.entries()) {
    if (index > 0) search.hold(stages[index - 1], best!);
    const found = await search.minimise(stage, best, shareOfTime(deadline, 1 / (stages.length - index + 0.1)));
    if (!('best' in found)) return found;
    [best, gap] = [found.best, Math.max(gap, found.gap)];
    proven &&= found.status === 'optimal';
  }

  const cheapest = await cheapen(run, search, stages, trim(search.model, stages, best!), deadline);
  return { status: proven && cheapest.proven ? 'optimal' : 'feasible', best: cheapest.best, gap };
}
