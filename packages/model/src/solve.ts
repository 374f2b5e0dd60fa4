import { explainPlan } from './explain/explain-plan.js';
import { explainNoPlan, outOfTime } from './explain/no-plan.js';
import type { Scenario } from './horizon/horizon.js';
import type { FrontierOptions, InputOptions, SolveOptions } from './options.js';
import {
  goalEffort,
  planEffort,
  goalsWithoutPins,
  planScenario,
  type PlannedScenario,
} from './planning/plan-scenario.js';
import { Run } from './planning/run.js';
import { finishResult } from './result/finish.js';
import { gapOfPlan } from './result/gap.js';
import { figuresToShow } from './result/periods.js';
import type { NoPlan, SensitivityPoint, SolveResult } from './result/types.js';
import { readScenario } from './scenario/read-scenario.js';
import { applyPins } from './scenario/typed-lines.js';
import { checkChanges, frontierChanges, solveAtBudget } from './sensitivity.js';
import type { Problem, Tables, Validation, Warning } from './tables/index.js';
import { finishMessages } from './words.js';

/** Checks a scenario without solving it, and reports every problem at once. */
export function validate(tables: Tables, options: InputOptions = {}): Validation {
  const { problems, warnings, decisions } = readScenario(tables, options);
  const { messageParts } = options;
  return {
    problems: finishMessages(problems, messageParts),
    warnings: finishMessages(warnings, messageParts),
    decisions,
  };
}

function noPlan(status: NoPlan['status'], started: number, problems: Problem[], warnings: Warning[]): NoPlan {
  const figures = { totalSpend: null, totalReach: null, periods: [], lines: [], adjustments: [] };
  return { status, solveMs: performance.now() - started, ...figures, problems, warnings };
}

/** A result, with what it was worked out from. */
export interface Solved {
  result: SolveResult;
  scenario?: Scenario;
  planned?: PlannedScenario;
}

export async function solveInFull(tables: Tables, options: SolveOptions, faults: Problem[] = []): Promise<Solved> {
  const started = performance.now();
  const { budgetChanges, pins, onProgress } = options;
  const { scenario, warnings, ...checked } = readScenario(tables, options);
  const { pinned, problems: badPins = [] } = scenario ? applyPins(scenario, pins) : {};
  const problems = checked.problems.concat(faults, checkChanges(budgetChanges), badPins);
  if (!scenario || !pinned || problems.length > 0) return { result: noPlan('invalid', started, problems, warnings) };

  const { settings, decisions } = scenario;
  const run = new Run(started + settings.time_limit * 1000, onProgress);
  if (performance.now() >= run.deadline) {
    return { scenario, result: noPlan('timeout', started, [outOfTime(settings.time_limit, 'the scenario')], warnings) };
  }
  const passes =
    1 + Number(pinned !== scenario) + (budgetChanges?.filter((change) => parseFloat(`${change}`)).length ?? 0);
  run.expect(goalEffort(scenario) + passes * planEffort(scenario));
  const planned = await planScenario(run, pinned, { change: 0, goals: await goalsWithoutPins(run, scenario, pinned) });
  if ('horizon' in planned) {
    const { status, problems } = await explainNoPlan(run, planned);
    return { scenario, result: noPlan(status, started, problems, warnings) };
  }

  const cutShort = planned.status === 'feasible' && run.cutShort;
  const figures = figuresToShow(planned, 0, true);
  const { costlyLimits, warnings: remarks } = await explainPlan(run, planned, figures);
  const sensitivity: SensitivityPoint[] = [];
  for (const change of budgetChanges ?? []) sensitivity.push(await solveAtBudget(run, pinned, planned, change));
  run.finish();
  const result: SolveResult = {
    status: planned.status,
    solveMs: performance.now() - started,
    ...figures,
    gap: gapOfPlan({ periods: figures.periods, settings }),
    cutShort,
    ...(budgetChanges && { sensitivity }),
    problems: [],
    warnings: warnings.concat(remarks),
    settings,
    costlyLimits,
    solver: { methods: [...run.methods], decisions, models: run.models },
  };
  return { result, scenario, planned };
}

/** Plans a scenario. Bad input and a scenario with no plan come back as a status, with the reasons in `problems`. */
export async function solve(tables: Tables, options: SolveOptions = {}): Promise<SolveResult> {
  return finishResult((await solveInFull(tables, options)).result, options);
}

/** Plans a scenario, and again at evenly spaced budgets with its goals held. The points are in `sensitivity`. */
export async function frontier(tables: Tables, options: FrontierOptions = {}): Promise<SolveResult> {
  const { changes, problems } = frontierChanges(options);
  const { result } = await solveInFull(
    tables,
    { ...options, budgetChanges: options.budgetChanges ?? changes },
    problems,
  );
  return finishResult(result, options);
}
