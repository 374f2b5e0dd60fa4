// What a solve or a what-if hands back: a plan with its explanations, a plan so far, or the reasons for none.
import { explainPlan } from './explain/explain-plan.js';
import { explainLeastMoved } from './explain/least-change.js';
import { explainBestFound, explainRoughGoals, explainUnproven, isBestFound } from './explain/unproven.js';
import type { Scenario } from './horizon/horizon.js';
import type { PlannedScenario } from './planning/planned.js';
import type { Run } from './planning/run.js';
import { freePlanOf } from './result/free-plan.js';
import { figuresToShow } from './result/plan-figures.js';
import type { NoPlan, Plan } from './result/types.js';
import type { Problem, Warning } from './tables/index.js';

export interface WatchOptions {
  /**
   * Called with each better checked plan for all the open periods, and again when its gap narrows. A large result takes
   * time to lay out, so `soFar` does that only if it is called. Such a plan has no explanations yet.
   */
  onPlan?: (soFar: () => Plan) => void;
}

export type Described = Omit<Plan, 'solveMs' | 'solver' | 'sensitivity'>;

export function noPlan(status: NoPlan['status'], started: number, problems: Problem[], warnings: Warning[]): NoPlan {
  const figures = {
    totalSpend: null,
    totalReach: null,
    campaigns: [],
    pots: [],
    periods: [],
    lines: [],
    adjustments: [],
    deals: [],
    changes: [],
    moneyMoved: null,
  };
  return { status, solveMs: performance.now() - started, ...figures, problems, warnings };
}

/** A plan's figures alone. `shown` is the same plan, with the goals to measure it against. */
export function unexplained(scenario: Scenario, shown: PlannedScenario): Described {
  return {
    status: shown.status,
    ...figuresToShow(scenario, shown, 0, true),
    cutShort: false,
    bestFound: false,
    problems: [],
    warnings: [],
    settings: scenario.settings,
    costlyLimits: [],
    ...(shown.free && { freePlan: freePlanOf(scenario, shown, shown.free) }),
  };
}

/** A plan's figures, with what else the planner should know. `shown` is the same plan, perhaps against other goals. */
export async function explained(
  run: Run,
  planned: PlannedScenario,
  scenario: Scenario,
  shown = planned,
): Promise<Described> {
  const plan = unexplained(scenario, shown);
  const isUnproven = planned.status === 'feasible';
  const cutShort = isUnproven && run.cutShort;
  const stopped = cutShort && run.aborted;
  const ofMoves = explainLeastMoved(run, planned);
  const isFreeUnproven = isUnproven && (ofMoves.length === 0 || planned.free?.status === 'feasible');
  const bestFound = isFreeUnproven ? isBestFound(run, planned) : isUnproven && !cutShort;
  const { costlyLimits, warnings } = await explainPlan(run, planned, plan);
  if (isFreeUnproven && !bestFound) warnings.push(...explainUnproven(run, planned, plan.gap));
  if (shown === planned) warnings.push(...explainRoughGoals(run, planned));
  if (isFreeUnproven && bestFound) warnings.push(explainBestFound(planned, plan.gap));
  warnings.push(...ofMoves);
  return { ...plan, cutShort, ...(stopped && { stopped }), bestFound, warnings, costlyLimits };
}

/** Adds what the run took, and the warnings about the tables. */
export function withTally(
  plan: Described,
  run: Run,
  { started, decisions, warnings }: { started: number; decisions: number; warnings: Warning[] },
): Plan {
  return {
    ...plan,
    solveMs: performance.now() - started,
    warnings: warnings.concat(plan.warnings),
    solver: { methods: [...run.methods], decisions, models: run.models },
  };
}
