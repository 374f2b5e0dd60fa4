import { explainNoPlan } from './explain/no-plan.js';
import type { Scenario } from './horizon/horizon.js';
import { describePeriods } from './horizon/naming.js';
import { toMoney } from './money.js';
import type { BudgetChange, FrontierOptions } from './options.js';
import { ownBudget } from './planning/ledger.js';
import { planEffort, planScenario, type PlannedScenario } from './planning/plan-scenario.js';
import type { Run } from './planning/run.js';
import { figuresToShow } from './result/periods.js';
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

/** Plans the scenario again at other budgets, with the nominal plan's goals. */
async function solveAtBudget(
  run: Run,
  scenario: Scenario,
  nominal: PlannedScenario,
  change: BudgetChange,
): Promise<SensitivityPoint> {
  const budgets = scenario.periods.map((period) => ownBudget(period, change));
  const totalBudget = toMoney(budgets.reduce((sum, budget) => sum + budget, 0));
  const none = { change, totalBudget, totalSpend: null, totalReach: null, periods: [] };
  const negative = budgets.findIndex((budget) => budget < 0);
  if (negative >= 0) {
    const message = `This change takes the budget of ${describePeriods([scenario.periods[negative]])} to ${formatMoney(-budgets[negative])} below zero.`;
    return { ...none, status: 'infeasible', problems: [{ table: 'budgets', column: 'budget', message }] };
  }
  const unchanged = budgets.every((budget, index) => budget === scenario.periods[index].budget.amount);
  const planned = unchanged ? nominal : await planScenario(run, scenario, { change, goals: nominal.goals });
  if ('horizon' in planned) return { ...none, ...(await explainNoPlan(run, planned, false)) };
  const { totalSpend, totalReach, periods } = figuresToShow(planned, change, false);
  return { change, status: planned.status, totalBudget, totalSpend, totalReach, periods, problems: [] };
}

/** A point for each change. Those that an earlier pass settled against the same goals are kept. */
export async function solveAtBudgets(
  run: Run,
  scenario: Scenario,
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
      run.skip(planEffort(scenario));
      points.push(before);
      continue;
    }
    const point = await solveAtBudget(run, scenario, nominal, change);
    points.push(point.status === 'timeout' && before ? before : point);
  }
  return points;
}
