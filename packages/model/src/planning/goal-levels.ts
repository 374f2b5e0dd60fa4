import { setsGoals } from '../horizon/goals.js';
import type { Horizon } from '../horizon/horizon.js';
import { valueOf, type Candidate } from './candidate.js';
import { DecomposedOptimiser } from './decomposed-optimiser.js';
import { formulate } from './formulate.js';
import { outlineToDecompose } from './outline-problem.js';
import { cannotAfford } from './plan-horizon.js';
import type { Run } from './run.js';
import { StageOptimiser } from './stage-optimiser.js';
import { valueStage, type Levels, type Stage } from './stages.js';

/** The levels of some goals, and how well those that took a solve were proven. */
export interface GoalLevels {
  status: 'optimal' | 'feasible';
  levels: Levels;
  gap: number;
}

type WithGoals = Pick<Horizon, 'goals' | 'settings'>;

export function targetsOnly({ goals }: WithGoals): GoalLevels {
  return { status: 'optimal', levels: goals.map(({ target }) => target), gap: 0 };
}

/** The goals whose level takes a solve. */
export function goalsToSolve({ goals, settings }: WithGoals): number[] {
  return setsGoals(settings)
    ? [...goals.keys()].filter((goal) => goals[goal].active && goals[goal].target === null)
    : [];
}

/** A goal's level is the most that it could get if the horizon's whole plan served it, under a firm cap. */
export function goalProblem(horizon: Horizon, goal: number): { horizon: Horizon; stage: Stage } {
  return { horizon: { ...horizon, soft: false, meetTargets: false }, stage: valueStage([{ goal, weight: 1 }]) };
}

export function optimiserOf(run: Run, horizon: Horizon): StageOptimiser | DecomposedOptimiser {
  const model = outlineToDecompose(horizon);
  return model ? new DecomposedOptimiser(run, model) : new StageOptimiser(run, formulate(horizon));
}

/** Also returns the plan that attains the foremost goal, since it is a good start for the horizon's own. */
export async function setLevels(
  run: Run,
  horizon: Horizon,
  /** Whether these are the goals of another budget, which a later pass need not remember. */
  forgotten = false,
  /** A plan that keeps every limit, for the goals that time runs out on. */
  fallback: Candidate | null = null,
): Promise<(GoalLevels & { start: Candidate | null }) | { status: 'infeasible' | 'timeout' }> {
  const { goals, periods } = horizon;
  const set = { ...targetsOnly(horizon), start: null as Candidate | null };
  const toSolve: number[] = [];
  for (const goal of goalsToSolve(horizon)) {
    const isOver = horizon.campaigns.at(goal)?.window.every((period) => period < horizon.past.length);
    if (isOver) set.levels[goal] = valueOf(goals[goal], horizon.past);
    else toSolve.push(goal);
  }
  if (toSolve.length === 0) return set;
  const boundsClash = periods.some(({ bounds: { min, max } }) => min.some((least, line) => least > max[line]));
  if (boundsClash || cannotAfford(horizon)) return { status: 'infeasible' };
  toSolve.sort((a, b) => goals[a].priority - goals[b].priority || goals[b].weight - goals[a].weight);
  let optimiser: StageOptimiser | DecomposedOptimiser | undefined;
  for (const goal of toSolve) {
    const problem = goalProblem(horizon, goal);
    const message = `Setting the goal of ${goals[goal].name}`;
    const step = { horizon: problem.horizon, aim: goal, effort: 1, message, forgotten, sparing: fallback !== null };
    const found = await run.step(step, async (deadline, start) => {
      const known = fallback ?? set.start;
      if (fallback && run.isPast(run.deadline)) return run.outOfTimeWith(start ?? fallback);
      optimiser ??= optimiserOf(run, problem.horizon);
      const own = await optimiser.minimise(problem.stage, start, deadline);
      // Every goal has the same limits, so another goal's plan will do if time allows no better.
      return own.status === 'timeout' && known ? optimiser.minimise(problem.stage, known, deadline) : own;
    });
    if (!('best' in found)) return found;
    set.levels[goal] = found.best.values[goal];
    set.gap = Math.max(set.gap, found.gap);
    if (found.status === 'feasible') set.status = 'feasible';
    // A goal that an earlier pass finished comes without its plan.
    if (found.best.figures.length > 0) set.start ??= found.best;
  }
  return set;
}
