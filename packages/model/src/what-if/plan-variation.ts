import type { Scenario } from '../horizon/horizon.js';
import { WIDEST_GAP, type Candidate } from '../planning/candidate.js';
import { goalsToSolve, type GoalLevels } from '../planning/goal-levels.js';
import { totalBudgetOf } from '../planning/ledger.js';
import { hasBaseline } from '../planning/least-change.js';
import { withLevelDelivery } from '../planning/level-delivery.js';
import { campaignLevels, planCampaigns } from '../planning/plan-campaigns.js';
import { goalEffort, planEffort, withLeastChange } from '../planning/plan-scenario.js';
import { PLAN_EFFORT, type PlannedScenario, type Unplanned } from '../planning/planned.js';
import { Run, shareOfTime, type Report } from '../planning/run.js';
import type { Levels } from '../planning/stages.js';
import { amountsOf } from './variation.js';

/** The search against provisional goals may take this share of the time, but goes on only this long after it has an answer. */
const FIRST_SHARE = 0.5;
const AFTER_ANSWER_MS = 1000;

/** A saved plan, and the scenario in which to plan it again. */
export interface Replanning {
  /** As it was when the plan was saved. */
  original: Scenario;
  /** With the new budgets and weights, and then with the pins too. */
  varied: Scenario;
  pinned: Scenario;
  /** The saved plan's goals, and its insertions, which may break the new limits. */
  levels: Levels;
  start: Candidate;
  /** Whether the computed ones among those goals may be much too low. */
  roughGoals: boolean;
}

/** The saved plan is no answer yet, though it keeps the limits of a larger budget. */
export function isAnswer({ plan, gap }: Report, start: Candidate): boolean {
  return gap !== undefined || plan.values.some((value, at) => value !== start.values[at]);
}

function forEachPeriod({ periods }: Scenario, set: GoalLevels): GoalLevels[] {
  return periods.map(() => set);
}

function computedGoals({ campaigns, settings }: Scenario): number[] {
  return goalsToSolve({ goals: campaigns, settings });
}

/** The saved goals. With more money the computed ones rise in proportion, or it would be left unspent. */
function provisionalLevels({ original, varied, levels }: Replanning): Levels {
  const [from, to] = [original, varied].map((scenario) => totalBudgetOf(scenario, 0));
  const raised = [...levels];
  for (const goal of to > from && from > 0 ? computedGoals(varied) : []) {
    raised[goal] = Math.min(
      ((levels[goal] ?? 0) * to) / from,
      varied.campaigns[goal].measure === 'reach' ? 1 : Infinity,
    );
  }
  return raised;
}

/** A quick plan against provisional goals, of which nothing is proven. */
async function planAtOnce(run: Run, replanning: Replanning): Promise<PlannedScenario | Unplanned> {
  const { pinned, start } = replanning;
  const enough = new AbortController();
  const signal = AbortSignal.any(run.signal ? [run.signal, enough.signal] : [enough.signal]);
  const brief = new Run(shareOfTime(run.deadline, FIRST_SHARE), undefined, signal);
  brief.expect(PLAN_EFFORT);
  const goals = forEachPeriod(pinned, { status: 'feasible', levels: provisionalLevels(replanning), gap: WIDEST_GAP });
  let shown: Candidate | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const passOn = ({ horizon, plan, levels }: Report): void => {
    const unproven = { horizon, plan, levels };
    if (plan !== shown) run.report(unproven);
    shown = plan;
    if (isAnswer(unproven, start)) timer ??= setTimeout(() => enough.abort(), AFTER_ANSWER_MS);
  };
  return brief
    .reportingTo(passOn, () => planCampaigns(brief, pinned, { change: 0, goals, start }))
    .finally(() => clearTimeout(timer));
}

/** A goal that was cut short, or proven only to a gap, must not fall below what a known plan attains, or that plan would be cut back to it. */
function noLowerThanKnown(set: GoalLevels, replanning: Replanning, known: Candidate | undefined): GoalLevels {
  const { original, varied } = replanning;
  const before = amountsOf(original);
  const isLooser = amountsOf(varied).every((amount, at) => amount >= before[at]);
  const levels = [...set.levels];
  for (const goal of computedGoals(varied)) {
    const attained = [isLooser ? replanning.levels[goal] : 0, known?.values[goal], levels[goal]];
    levels[goal] = Math.max(...attained.map((level) => level ?? 0));
  }
  return { ...set, levels };
}

/**
 * Plans a variation with no regard to a baseline. Other budgets mean other computed goals, which take most of the time, so a
 * first plan is made and reported without them.
 */
async function planFreely(run: Run, replanning: Replanning): Promise<PlannedScenario | Unplanned> {
  const { original, varied, pinned, levels, roughGoals, start } = replanning;
  const before = amountsOf(original);
  const sameMoney = amountsOf(varied).every((amount, at) => amount === before[at]);
  const goalsHold = goalEffort(varied) === 0 || (sameMoney && !roughGoals);
  run.expect(planEffort(varied) + (goalsHold ? 0 : goalEffort(varied)));
  if (goalsHold) {
    const goals = forEachPeriod(pinned, { status: 'optimal', levels, gap: 0 });
    return planCampaigns(run, pinned, { change: 0, goals, start });
  }

  const first = await planAtOnce(run, replanning);
  if (first.status === 'infeasible') return first;
  const firstPlan = 'horizons' in first ? first.horizons.at(-1)!.plan : undefined;
  const fallback = pinned === varied ? firstPlan : undefined;
  const found = run.aborted ? first : await run.reportingTo(undefined, () => campaignLevels(run, varied, 0, fallback));
  if (run.aborted || 'horizon' in found) {
    if (run.isPast(run.deadline)) run.noteCutShort();
    return firstPlan || !('horizon' in found) ? first : found;
  }
  const set = noLowerThanKnown(found.goals[0], replanning, fallback);
  return planCampaigns(run, pinned, { change: 0, goals: forEachPeriod(pinned, set), start: firstPlan ?? start });
}

/** Plans a variation from its saved plan. It changes least if that did, so that the two differ only by the variation. */
export async function planVariation(run: Run, replanning: Replanning): Promise<PlannedScenario | Unplanned> {
  const free = await planFreely(run, replanning);
  if ('horizon' in free) return free;
  return hasBaseline(replanning.pinned) ? withLeastChange(run, free) : withLevelDelivery(run, free, replanning.start);
}
