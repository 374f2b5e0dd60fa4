import type { Horizon, Scenario } from '../horizon/horizon.js';
import { describePeriods } from '../horizon/naming.js';
import type { Period } from '../horizon/period.js';
import type { BudgetChange } from '../options.js';
import type { Found } from './candidate.js';
import { goalsToSolve, setLevels, targetsOnly, type GoalLevels } from './goal-levels.js';
import { Ledger } from './ledger.js';
import { changeLeast, hasBaseline } from './least-change.js';
import { withLevelDelivery } from './level-delivery.js';
import { campaignLevels, planCampaigns } from './plan-campaigns.js';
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

export { recordActuals, type PlannedHorizon, type PlannedScenario, type Unplanned };

function isOpen({ actuals }: Period): boolean {
  return !actuals;
}

export function goalEffort({ periods, campaigns, settings }: Scenario): number {
  if (campaigns.length > 0) return goalsToSolve({ goals: campaigns, settings }).length;
  return periods.reduce((sum, period) => sum + goalsToSolve(period).length, 0);
}

export function planEffort({ periods, campaigns, settings }: Scenario): number {
  const changes = Number(hasBaseline({ periods }));
  if (campaigns.length > 0) return PLAN_EFFORT * (1 + changes);
  const open = periods.filter(isOpen).length;
  return PLAN_EFFORT * (settings.planning === 'joint' ? 3 * open + changes : open * (1 + 2 * changes));
}

/** The levels of a horizon's goals, from those of each period. */
export function levelsIn({ periods, campaigns }: Horizon, goals: GoalLevels[]): GoalLevels['levels'] {
  return campaigns.length > 0 ? goals[0].levels : periods.flatMap(({ index }) => goals[index].levels);
}

/** The room that joint planning could give a period that has no plan by itself, from the least to the most. */
function* withMoreRoom(horizon: Horizon, total: Horizon): Generator<Horizon> {
  const [{ budget, audiences }] = horizon.periods;
  const wider = { ...horizon, soft: false, cap: Math.min(total.cap, budget.max) };
  if (wider.cap > horizon.cap) yield wider;
  if (audiences.carryOver) yield { ...wider, cap: Math.max(wider.cap, horizon.cap), pastUndecided: true };
}

async function planPeriod(
  run: Run,
  horizon: Horizon,
  { change, goals: known, changesLeast }: PlanRequest,
): Promise<[GoalLevels, Found] | Unplanned> {
  const held = known?.[horizon.past.length];
  const goals = held ? { ...held, start: null } : await setLevels(run, horizon);
  if (!('levels' in goals)) return { status: goals.status, horizon };
  const { start, ...set } = goals;
  const message = `Planning ${describePeriods(horizon.periods)}`;
  const step = { horizon, aim: set.levels, effort: PLAN_EFFORT, message, forgotten: change !== 0 };
  const found = await run.step(step, (deadline, earlier) =>
    planHorizon(run, horizon, set.levels, [start, earlier], deadline),
  );
  if (!('best' in found)) return { status: found.status, horizon };
  return [set, changesLeast ? await changeLeast(run, horizon, set.levels, found) : found];
}

/** Plans the first `count` periods as a sequence of one-period horizons, each knowing what the earlier ones bought. */
export async function planRolling(
  run: Run,
  scenario: Scenario,
  request: PlanRequest,
  count = Infinity,
): Promise<PlannedScenario | Unplanned> {
  const ledger = new Ledger(scenario, request.change);
  const result: PlannedScenario = { status: 'optimal', horizons: [], goals: [] };
  let total: Horizon | undefined;
  for (const period of scenario.periods.slice(0, count)) {
    const held = request.goals?.[period.index];
    const horizon = ledger.nextPeriod();
    if (period.actuals) {
      const set = held ?? (await setLevels(run, horizon));
      result.goals.push(
        'levels' in set ? { status: set.status, levels: set.levels, gap: set.gap } : targetsOnly(period),
      );
      result.horizons.push(recordActuals(ledger));
      continue;
    }
    if (scenario.settings.planning === 'joint') total ??= ledger.remainingPeriods();
    let planned = await planPeriod(run, horizon, request);
    for (const eased of total ? withMoreRoom(horizon, total) : []) {
      if ('horizon' in planned && planned.status === 'infeasible') planned = await planPeriod(run, eased, request);
    }
    if ('horizon' in planned) return { status: planned.status, horizon: total ?? horizon, earlier: result.goals };
    const [set, { status, best, gap, mightMoveLess }] = planned;
    if (status === 'feasible' || set.status === 'feasible') result.status = 'feasible';
    result.goals.push(set);
    result.horizons.push({ horizon, plan: best, gap, mightMoveLess });
    ledger.record(best.figures[0]);
  }
  return result;
}

/** Plans the open periods as one horizon, with the rolling plan's goals, and starting from that plan if it may. */
async function planJointly(run: Run, scenario: Scenario, request: PlanRequest): Promise<PlannedScenario | Unplanned> {
  const rolling = await planRolling(run, scenario, request);
  const open = scenario.periods.filter(isOpen);
  if (open.length === 0) return rolling;
  let goals: GoalLevels[];
  if ('horizons' in rolling) ({ goals } = rolling);
  else {
    const known = request.goals ?? (open.some((period) => goalsToSolve(period).length > 0) ? null : rolling.earlier);
    if (!known) return rolling;
    goals = scenario.periods.map((period) => known[period.index] ?? targetsOnly(period));
  }

  const ledger = new Ledger(scenario, request.change);
  const closed = scenario.periods.filter((period) => !isOpen(period)).map(() => recordActuals(ledger));
  const horizon = ledger.remainingPeriods();
  const rolled = 'horizons' in rolling ? rolling.horizons.slice(closed.length) : null;
  const start = rolled && { figures: rolled.flatMap(({ plan }) => plan.figures) };
  const [levels, message] = [levelsIn(horizon, goals), `Planning ${describePeriods(open)} together`];
  const step = {
    horizon,
    aim: levels,
    effort: open.length * PLAN_EFFORT * 2,
    message,
    forgotten: request.change !== 0,
  };
  const found = await run.step(step, (deadline, earlier) =>
    planHorizon(run, horizon, levels, [start, earlier], deadline),
  );
  if (!('best' in found)) return { status: found.status, horizon };
  const steps = [found, ...goals.slice(closed.length)];
  return {
    status: steps.every(({ status }) => status === 'optimal') ? 'optimal' : 'feasible',
    horizons: [...closed, { horizon, plan: found.best, gap: found.gap }],
    goals,
  };
}

function planFreely(run: Run, scenario: Scenario, request: PlanRequest): Promise<PlannedScenario | Unplanned> {
  if (scenario.campaigns.length > 0) return planCampaigns(run, scenario, request);
  return (scenario.settings.planning === 'joint' ? planJointly : planRolling)(run, scenario, request);
}

/** With a baseline, the free plan comes first, and then the plan that stays close to it with the least change. */
export async function planScenario(
  run: Run,
  scenario: Scenario,
  request: PlanRequest,
): Promise<PlannedScenario | Unplanned> {
  const free = await planFreely(run, scenario, request);
  if ('horizon' in free) return free;
  if (!hasBaseline(scenario)) return withLevelDelivery(run, free, request.start);
  if (scenario.settings.planning === 'rolling') {
    // Each period's best depends on what the earlier ones left it. Steps that are unchanged are remembered.
    const planned = await planRolling(run, scenario, { ...request, changesLeast: true });
    return 'horizon' in planned ? planned : { ...planned, free };
  }
  return withLeastChange(run, free);
}

/** The plan of least change that stays close to a free plan of all the open periods together. */
export async function withLeastChange(run: Run, free: PlannedScenario): Promise<PlannedScenario> {
  const { horizon, plan, gap, priced } = free.horizons.at(-1)!;
  const levels = levelsIn(horizon, free.goals);
  const { status, best, mightMoveLess } = await changeLeast(run, horizon, levels, {
    status: free.status,
    best: plan,
    gap,
  });
  const horizons = [...free.horizons.slice(0, -1), { horizon, plan: best, gap, priced, mightMoveLess }];
  const { goals } = free;
  const areGoalsSet = goals.slice(horizon.past.length).every((set) => set.status === 'optimal');
  return { status: areGoalsSet ? status : 'feasible', horizons, goals, free };
}

/** Goals ignore pins, so that a pinned plan can be compared with the optimum. They then take a pass of their own. */
export async function goalsWithoutPins(
  run: Run,
  scenario: Scenario,
  pinned: Scenario,
  change: BudgetChange = 0,
): Promise<GoalLevels[] | undefined> {
  if (goalEffort(scenario) === 0 || pinned === scenario) return undefined;
  const free = await (scenario.campaigns.length > 0
    ? campaignLevels(run, scenario, change)
    : planRolling(run, scenario, { change }));
  return 'goals' in free ? free.goals : undefined;
}
