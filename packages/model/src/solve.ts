import { explainPlan } from './explain/explain-plan.js';
import { explainNoPlan, outOfTime } from './explain/no-plan.js';
import type { FrontierOptions, InputOptions, SolveOptions } from './options.js';
import {
  goalEffort,
  planEffort,
  planHorizon,
  planRolling,
  type Horizon,
  type Stuck,
} from './planning/plan-scenario.js';
import { Run } from './planning/run.js';
import { checkChanges, frontierChanges, solveAtBudget } from './sensitivity.js';
import { report } from './result/periods.js';
import type { NoPlan, SensitivityPoint, SolveResult, Validation } from './result/types.js';
import { checkPins, readBuys, withPins } from './scenario/typed-lines.js';
import { resolve } from './scenario/read-scenario.js';
import type { Scenario } from './horizon/period.js';
import type { Problem, Tables, Warning } from './tables/index.js';

/** Checks a scenario without solving it, and reports every problem at once. */
export function validate(tables: Tables, options: InputOptions = {}): Validation {
  const { problems, warnings, decisions } = resolve(tables, options);
  return { problems, warnings, decisions };
}

function noPlan(status: NoPlan['status'], started: number, problems: Problem[], warnings: Warning[]): NoPlan {
  const figures = { totalSpend: null, totalReach: null, periods: [], lines: [], adjustments: [] };
  return { status, solveMs: performance.now() - started, ...figures, problems, warnings };
}

/** Goals ignore pins, so that a pinned plan can be compared with the optimum. */
async function planWithPins(run: Run, scenario: Scenario, pinned: Scenario): Promise<Horizon | Stuck> {
  const free = goalEffort(scenario) > 0 && pinned !== scenario ? await planRolling(run, scenario, { change: 0 }) : null;
  return planHorizon(run, pinned, { change: 0, goals: free && 'goals' in free ? free.goals : undefined });
}

/** A result, with what it was worked out from. */
export interface Solved {
  result: SolveResult;
  scenario?: Scenario;
  horizon?: Horizon;
}

export async function solveInFull(tables: Tables, options: SolveOptions, faults: Problem[] = []): Promise<Solved> {
  const started = performance.now();
  const { budgetChanges, pins = [], onProgress } = options;
  const { scenario, warnings, ...checked } = resolve(tables, options);
  const read = scenario && readBuys(scenario, pins, 'pins');
  const problems = checked.problems.concat(
    faults,
    checkChanges(budgetChanges),
    read?.problems ?? [],
    read ? checkPins(scenario, read.listed) : [],
  );

  if (!scenario || !read || problems.length > 0) return { result: noPlan('invalid', started, problems, warnings) };

  const { settings, decisions } = scenario;
  const run = new Run(started + settings.time_limit * 1000, onProgress);
  if (performance.now() >= run.deadline) {
    return { scenario, result: noPlan('timeout', started, [outOfTime(settings.time_limit, 'the scenario')], warnings) };
  }
  const pinned = pins.length > 0 ? withPins(scenario, read.listed) : scenario;
  const passes =
    1 + Number(pinned !== scenario) + (budgetChanges?.filter((change) => parseFloat(`${change}`)).length ?? 0);
  run.expect(goalEffort(scenario) + passes * planEffort(scenario));
  const horizon = await planWithPins(run, scenario, pinned);
  if ('task' in horizon) {
    const { status, problems } = await explainNoPlan(run, horizon);
    return { scenario, result: noPlan(status, started, problems, warnings) };
  }

  const figures = report(horizon, 0, true);
  const { costlyLimits, warnings: remarks } = await explainPlan(run, horizon, figures);
  const sensitivity: SensitivityPoint[] = [];
  for (const change of budgetChanges ?? []) sensitivity.push(await solveAtBudget(run, pinned, horizon, change));
  run.finish();
  const result: SolveResult = {
    status: horizon.status,
    solveMs: performance.now() - started,
    ...figures,
    ...(budgetChanges && { sensitivity }),
    problems: [],
    warnings: warnings.concat(remarks),
    settings,
    costlyLimits,
    solver: { methods: [...run.methods], decisions, models: run.models },
  };
  return { result, scenario, horizon };
}

/** Plans a scenario. Bad input and a scenario with no plan come back as a status, with the reasons in `problems`. */
export async function solve(tables: Tables, options: SolveOptions = {}): Promise<SolveResult> {
  return (await solveInFull(tables, options)).result;
}

/** Plans a scenario, and again at evenly spaced budgets with its goals held. The points are in `sensitivity`. */
export async function frontier(tables: Tables, options: FrontierOptions = {}): Promise<SolveResult> {
  const { changes, problems } = frontierChanges(options);
  return (await solveInFull(tables, { ...options, budgetChanges: options.budgetChanges ?? changes }, problems)).result;
}
