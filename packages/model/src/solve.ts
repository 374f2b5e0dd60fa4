import { reviewBeforeSolving } from './explain/before-solving.js';
import type { Review } from './explain/flighting/index.js';
import { explainNoPlan, outOfTime } from './explain/no-plan.js';
import type { Scenario } from './horizon/horizon.js';
import type { BudgetChange, FrontierOptions, InputOptions, SolveOptions } from './options.js';
import { explained, noPlan, unexplained, withTally, type Described, type WatchOptions } from './outcome.js';
import {
  goalEffort,
  goalsWithoutPins,
  planEffort,
  planScenario,
  type PlannedScenario,
  type Unplanned,
} from './planning/plan-scenario.js';
import { Run, type Report } from './planning/run.js';
import { finishResult } from './result/finish.js';
import { isWhole, plannedSoFar } from './result/plan-so-far.js';
import type { SensitivityPoint, SolveResult } from './result/types.js';
import { readScenario } from './scenario/read-scenario.js';
import { applyPins } from './scenario/typed-lines.js';
import { checkChanges, frontierChanges, pointEffort, solveAtBudgets } from './sensitivity.js';
import type { Problem, Tables, Validation } from './tables/index.js';
import { finishMessages } from './words.js';

/** With more decisions than this, flighting is reviewed once a plan is found, or as soon as one is hard to find. */
const SLOW_TO_REVIEW = 2000;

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

/** What one pass over a scenario's steps found. */
interface Pass {
  planned: PlannedScenario;
  plan: Described;
  sensitivity: SensitivityPoint[];
}

const isUnfinished = ({ status }: { status: string }) => status === 'feasible' || status === 'timeout';

/** Plans the scenario and its other budgets. Time that is left goes to further passes, for the steps that were cut short. */
async function planInPasses(
  run: Run,
  scenario: Scenario,
  pinned: Scenario,
  changes: BudgetChange[],
  listener?: (report: Report) => void,
): Promise<Pass | Unplanned> {
  let best: Pass | undefined;
  for (;;) {
    const goals = await goalsWithoutPins(run, scenario, pinned);
    const planned = await run.reportingTo(listener, () => planScenario(run, pinned, { change: 0, goals }));
    if ('horizon' in planned) {
      if (best || planned.status === 'infeasible' || !run.startAnotherPass()) return best ?? planned;
      continue;
    }
    const plan = best?.plan.status === 'optimal' ? best.plan : await explained(run, planned, scenario);
    // A pass that had to plan later periods again, in little time, can end further from the best.
    if (best && plan.status !== 'optimal' && plan.gap > best.plan.gap) return best;
    best = { planned, plan, sensitivity: await solveAtBudgets(run, { scenario, pinned }, planned, changes, best) };
    if (![plan, ...best.sensitivity].some(isUnfinished) || !run.startAnotherPass()) return best;
  }
}

/** A result, with what it was worked out from. */
export interface Solved {
  result: SolveResult;
  scenario?: Scenario;
  planned?: PlannedScenario;
}

export async function solveInFull(
  tables: Tables,
  options: SolveOptions & WatchOptions,
  faults: Problem[] = [],
): Promise<Solved> {
  const started = performance.now();
  const { budgetChanges, pins, onProgress, onPlan, signal } = options;
  const { scenario, warnings, ...checked } = readScenario(tables, options);
  const { pinned, problems: badPins = [] } = scenario ? applyPins(scenario, pins) : {};
  const problems = checked.problems.concat(faults, checkChanges(budgetChanges), badPins);
  if (!scenario || !pinned || problems.length > 0) return { result: noPlan('invalid', started, problems, warnings) };

  const { settings, decisions } = scenario;
  const deadline = started + settings.time_limit * 1000;
  const run = new Run(deadline, onProgress, signal);
  const isLarge = decisions > SLOW_TO_REVIEW;
  let review: Review | undefined;
  const conflicts = () => {
    if (!review) warnings.push(...(review = reviewBeforeSolving(pinned, 0, isLarge ? deadline : Infinity)).warnings);
    return review.problems;
  };
  const refused = () => ({ scenario, result: noPlan('infeasible', started, conflicts(), warnings) });
  if (isLarge && settings.solver === 'auto') run.isHopeless = () => conflicts().length > 0;
  else if (conflicts().length > 0) return refused();

  if (!run.aborted && run.isPast(run.deadline)) {
    return { scenario, result: noPlan('timeout', started, [outOfTime(settings.time_limit, 'the scenario')], warnings) };
  }
  const points = budgetChanges?.filter((change) => parseFloat(`${change}`)).length ?? 0;
  // The goals of periods come from a plan without the pins. Those of campaigns need no plan.
  const plans = pinned !== scenario && scenario.campaigns.length === 0 ? 2 : 1;
  run.expect(goalEffort(scenario) + plans * planEffort(scenario) + points * pointEffort(scenario));
  const tally = { started, decisions, warnings };
  const listener = (report: Report): void => {
    if (!isWhole(scenario, report)) return run.showStep(report.gap);
    run.showPlan(report.gap);
    onPlan?.(() => finishResult(withTally(unexplained(scenario, plannedSoFar(scenario, report)), run, tally), options));
  };
  const pass = await planInPasses(run, scenario, pinned, budgetChanges ?? [], (onProgress ?? onPlan) && listener);
  if (!run.aborted && conflicts().length > 0) return refused();
  if ('horizon' in pass) {
    const { status, problems } = await explainNoPlan(run, pass);
    return { scenario, result: noPlan(status, started, problems, warnings) };
  }

  run.finish();
  const { planned, plan, sensitivity } = pass;
  const result = { ...withTally(plan, run, tally), ...(budgetChanges && { sensitivity }) };
  return { result, scenario, planned };
}

/** Plans a scenario. Bad input and a scenario with no plan come back as a status, with the reasons in `problems`. */
export async function solve(tables: Tables, options: SolveOptions & WatchOptions = {}): Promise<SolveResult> {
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
