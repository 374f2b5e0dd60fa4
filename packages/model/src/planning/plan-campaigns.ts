import type { Horizon, Scenario } from '../horizon/horizon.js';
import { describePeriods } from '../horizon/naming.js';
import type { BudgetChange } from '../options.js';
import { valueOf, type Candidate } from './candidate.js';
import { firstPlan } from './first-plan.js';
import { goalsToSolve, setLevels, targetsOnly, type GoalLevels } from './goal-levels.js';
import { Ledger } from './ledger.js';
import { planHorizon } from './plan-horizon.js';
import {
  PLAN_EFFORT,
  recordActuals,
  type PlannedHorizon,
  type PlannedScenario,
  type PlanRequest,
  type Unplanned,
} from './planned.js';
import type { Run } from './run.js';
import { isShortOfMoney } from './shortages.js';

/** The closed periods as they were bought, and the one horizon of the others, which is null if there are none. */
export function splitAtToday(
  scenario: Scenario,
  change: BudgetChange,
): { closed: PlannedHorizon[]; horizon: Horizon | null } {
  const ledger = new Ledger(scenario, change);
  const closed = scenario.periods.filter(({ actuals }) => actuals).map(() => recordActuals(ledger));
  return { closed, horizon: closed.length < scenario.periods.length ? ledger.remainingPeriods() : null };
}

/** With nothing left to decide, the most that a campaign can get is what it got. */
function levelsOfThePast({ campaigns, settings }: Scenario, closed: PlannedHorizon[]): GoalLevels {
  const figures = closed.flatMap(({ plan }) => plan.figures);
  const set = targetsOnly({ goals: campaigns, settings });
  for (const goal of goalsToSolve({ goals: campaigns, settings })) set.levels[goal] = valueOf(campaigns[goal], figures);
  return set;
}

type CampaignLevels = { goals: GoalLevels[]; start: Candidate | null } | Unplanned;

/** Each campaign's target, or else the most that it can get under every limit, with a plan that is a good start. */
export async function campaignLevels(
  run: Run,
  scenario: Scenario,
  change: BudgetChange,
  fallback: Candidate | null = null,
): Promise<CampaignLevels> {
  const { closed, horizon } = splitAtToday(scenario, change);
  if (horizon && isShortOfMoney(horizon)) return { status: 'infeasible', horizon };
  return levelsOf(run, scenario, change, { closed, horizon }, fallback);
}

async function levelsOf(
  run: Run,
  scenario: Scenario,
  change: BudgetChange,
  { closed, horizon }: ReturnType<typeof splitAtToday>,
  fallback: Candidate | null,
): Promise<CampaignLevels> {
  const forAll = (set: GoalLevels) => scenario.periods.map(() => set);
  if (!horizon) return { goals: forAll(levelsOfThePast(scenario, closed)), start: null };
  const found = await setLevels(run, horizon, change !== 0, fallback);
  if (!('levels' in found)) return { status: found.status, horizon };
  const { start, ...set } = found;
  return { goals: forAll(set), start };
}

/** Plans all the open periods as one horizon, for the campaigns' goals. */
export async function planCampaigns(
  run: Run,
  scenario: Scenario,
  request: PlanRequest,
): Promise<PlannedScenario | Unplanned> {
  const { change } = request;
  const { closed, horizon } = splitAtToday(scenario, change);
  if (horizon && isShortOfMoney(horizon)) return { status: 'infeasible', horizon };
  const needsFirst = horizon && !request.goals && !request.start;
  const first = needsFirst ? (run.firstPlan ??= await firstPlan(run, horizon)) : null;
  const set = request.goals
    ? { goals: request.goals, start: null }
    : await levelsOf(run, scenario, change, { closed, horizon }, first);
  if ('horizon' in set) return set;
  const { goals } = set;
  if (!horizon) return { status: 'optimal', horizons: closed, goals };

  const [{ levels, status }] = goals;
  const message = `Planning ${describePeriods(horizon.periods)}`;
  const step = { horizon, aim: levels, effort: PLAN_EFFORT, message, forgotten: change !== 0 };
  const found = await run.step(step, (deadline, earlier) => {
    const similar = earlier ?? request.start ?? first;
    return planHorizon(
      run,
      horizon,
      levels,
      [set.start, request.start ?? first, earlier],
      deadline,
      similar ?? undefined,
    );
  });
  if (!('best' in found)) return { status: found.status, horizon };
  return {
    status: status === 'optimal' ? found.status : status,
    horizons: [...closed, { horizon, plan: found.best, gap: found.gap, priced: found.priced }],
    goals,
  };
}
