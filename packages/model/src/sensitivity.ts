import { reviewBeforeSolving } from './explain/before-solving.js';
import { explainNoPlan } from './explain/no-plan.js';
import type { Scenario } from './horizon/horizon.js';
import { describePeriods } from './horizon/naming.js';
import { describePot } from './horizon/pots.js';
import { toMoney } from './money.js';
import type { BudgetChange, FrontierOptions } from './options.js';
import { changedPots } from './planning/budget-change.js';
import { ownBudget, totalBudgetOf } from './planning/ledger.js';
import {
  goalEffort,
  goalsWithoutPins,
  planEffort,
  planScenario,
  type PlannedScenario,
  type Unplanned,
} from './planning/plan-scenario.js';
import type { Run } from './planning/run.js';
import { figuresToShow } from './result/plan-figures.js';
import type { SensitivityPoint } from './result/types.js';
import { MAX_NUMBER, type Problem } from './tables/index.js';
import { formatMoney } from './words.js';

const MAX_POINTS = 500;
const PERCENTAGE = /^[+-]?(\d+\.?\d*|\.\d+)%$/;

function tooManyPoints(): Problem {
  return { message: `One solve can try at most ${MAX_POINTS} budgets.`, limitExceeded: true };
}

export function checkChanges(changes: BudgetChange[] = []): Problem[] {
  if (changes.length > MAX_POINTS) return [tooManyPoints()];
  const isValid = (change: BudgetChange) =>
    (typeof change === 'number' || PERCENTAGE.test(change)) && Math.abs(parseFloat(`${change}`)) <= MAX_NUMBER;
  return changes
    .filter((change) => !isValid(change))
    .map((change) => ({
      message: `A change to the budget must be an amount or a percentage such as -10%, not "${change}".`,
    }));
}

export function frontierChanges({ points = 25, from = -60, to = 60 }: FrontierOptions): {
  changes: BudgetChange[];
  problems: Problem[];
} {
  if (points > MAX_POINTS) return { changes: [], problems: [tooManyPoints()] };
  if (!Number.isInteger(points) || points < 2 || !(from >= -100 && from < to && to <= MAX_NUMBER)) {
    const message = 'A frontier needs at least 2 points, from a change of -100% or more to a higher one.';
    return { changes: [], problems: [{ message }] };
  }
  const percent = (point: number) => Number((from + ((to - from) * point) / (points - 1)).toFixed(4));
  return { changes: Array.from({ length: points }, (_, point): BudgetChange => `${percent(point)}%`), problems: [] };
}

/** A scenario as its tables have it, and with the lines that are held. */
interface Scenarios {
  scenario: Scenario;
  pinned: Scenario;
}

export function pointEffort(scenario: Scenario): number {
  return planEffort(scenario) + (scenario.campaigns.length > 0 ? goalEffort(scenario) : 0);
}

/** Each budget that a change can move, after the change. */
function budgetsAfter(scenario: Scenario, change: BudgetChange): { name: string; amount: number }[] {
  if (scenario.pots.length > 0) {
    return changedPots(scenario, change).map((pot) => ({ name: describePot(pot), amount: pot.amount }));
  }
  return scenario.periods.map((period) => ({ name: describePeriods([period]), amount: ownBudget(period, change) }));
}

export function belowZero(scenario: Scenario, change: BudgetChange): Problem | undefined {
  const negative = budgetsAfter(scenario, change).find(({ amount }) => amount < 0);
  if (!negative) return undefined;
  const message = `This change takes the budget of ${negative.name} to ${formatMoney(-negative.amount)} below zero.`;
  return { table: 'budgets', column: 'budget', message };
}

/** Periods keep the nominal plan's goals. Campaigns get theirs afresh, or more money would be left unspent. */
async function planAtBudget(
  run: Run,
  { scenario, pinned }: Scenarios,
  nominal: PlannedScenario,
  change: BudgetChange,
): Promise<PlannedScenario | Unplanned> {
  if (scenario.campaigns.length === 0) return planScenario(run, pinned, { change, goals: nominal.goals });
  const goals = await goalsWithoutPins(run, scenario, pinned, change);
  return planScenario(run, pinned, { change, goals, start: (nominal.free ?? nominal).horizons.at(-1)!.plan });
}

/** Plans the scenario again at another budget, and measures that plan against the nominal plan's goals. */
async function solveAtBudget(
  run: Run,
  scenarios: Scenarios,
  nominal: PlannedScenario,
  change: BudgetChange,
): Promise<SensitivityPoint> {
  const { scenario } = scenarios;
  const [before, budgets] = [budgetsAfter(scenario, 0), budgetsAfter(scenario, change)];
  const totalBudget = toMoney(totalBudgetOf(scenario, change));
  const figures = { totalSpend: null, totalReach: null, objective: null, gap: null };
  const none = { change, totalBudget, ...figures, campaigns: [], pots: [], periods: [] };
  const negative = belowZero(scenario, change);
  if (negative) return { ...none, status: 'infeasible', problems: [negative] };
  const unchanged = budgets.every(({ amount }, index) => amount === before[index].amount);
  const conflicts = unchanged ? [] : reviewBeforeSolving(scenarios.pinned, change).problems;
  if (conflicts.length > 0) {
    run.skip(pointEffort(scenario));
    return { ...none, status: 'infeasible', problems: conflicts };
  }
  const planned = unchanged ? nominal : await planAtBudget(run, scenarios, nominal, change);
  if ('horizon' in planned) return { ...none, ...(await explainNoPlan(run, planned, false)) };
  const goals = planned.goals.map((own, period) => ({ ...own, levels: nominal.goals[period].levels }));
  const shown = figuresToShow(scenario, { ...planned, goals }, change, false);
  const { totalSpend, totalReach, objective, gap, campaigns, pots, periods } = shown;
  return {
    ...none,
    status: planned.status,
    totalSpend,
    totalReach,
    objective,
    gap,
    campaigns,
    pots,
    periods,
    problems: [],
  };
}

/** A point for each change. Those that an earlier pass settled against the same goals are kept. */
export async function solveAtBudgets(
  run: Run,
  scenarios: Scenarios,
  nominal: PlannedScenario,
  changes: BudgetChange[],
  earlier?: { planned: PlannedScenario; sensitivity: SensitivityPoint[] },
): Promise<SensitivityPoint[]> {
  const levelsOf = ({ goals }: PlannedScenario) => goals.map(({ levels }) => levels).join();
  const known = earlier && levelsOf(earlier.planned) === levelsOf(nominal) ? earlier.sensitivity : [];
  const points: SensitivityPoint[] = [];
  for (const [index, change] of changes.entries()) {
    const before = known.at(index);
    if (before?.status === 'optimal' || before?.status === 'infeasible') {
      run.skip(pointEffort(scenarios.scenario));
      points.push(before);
      continue;
    }
    const point = await solveAtBudget(run, scenarios, nominal, change);
    points.push(point.status === 'timeout' && before ? before : point);
  }
  return points;
}
