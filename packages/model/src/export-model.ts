import type { Stage } from './planning/stages.js';
import { explainNoPlan } from './explain/no-plan.js';
import { formulate } from './planning/formulate.js';
import type { Blend } from './formulation/sum.js';
import { writeMilp } from './milp/export.js';
import { toMoney } from './money.js';
import type { ExportOptions } from './options.js';
import { goalProblem, needingGoals, targetsOnly } from './planning/goals.js';
import { goalEffort, planEffort, planRolling, recordActuals } from './planning/plan-scenario.js';
import { Ledger } from './planning/ledger.js';
import { plannedStages } from './planning/plan-horizon.js';
import { Run } from './planning/run.js';
import { Search } from './planning/stage-optimiser.js';
import type { ExportedModel } from './result/types.js';
import { resolve } from './scenario/read-scenario.js';
import type { Task } from './horizon/horizon.js';
import type { Period, Scenario } from './horizon/period.js';
import { didYouMean, type Problem, type Tables } from './tables/index.js';
import { plural } from './words.js';

type Chosen = { task: Task; stages: Stage[] } | Problem[];

function findPeriod({ periods }: Scenario, name: string | undefined): Period | Problem[] {
  const { period: known } = periods[0].dimensions;
  const period = name === undefined ? periods.find(({ actuals }) => !actuals) : periods[known.idOf(name) ?? -1];
  if (period && !period.actuals) return period;
  if (name === undefined) return [{ message: 'Every period is closed, so there is no model to export.' }];
  if (period) return [{ message: `${period.name} is closed, so it has no model to export.` }];
  return [{ message: `There is no period "${name}".${didYouMean(name, known.names)}` }];
}

/** A period's model depends on what the earlier periods bought, so they are planned first. */
async function taskOf(run: Run, scenario: Scenario, period: Period): Promise<Task | Problem[]> {
  const planned = await planRolling(run, scenario, { change: 0 }, period.index);
  if ('task' in planned) return (await explainNoPlan(run, planned)).problems;
  const ledger = new Ledger(scenario, 0);
  for (const { figures } of planned.settled) ledger.record(figures[0]);
  return ledger.nextPeriod();
}

async function chooseGoal(run: Run, scenario: Scenario, period: Period, name: string): Promise<Chosen> {
  const { product: known } = period.dimensions;
  const product = known.idOf(name);
  if (product === undefined) return [{ message: `There is no product "${name}".${didYouMean(name, known.names)}` }];
  const periodTask = await taskOf(run, scenario, period);
  if (Array.isArray(periodTask)) return periodTask;
  const { task, stage } = goalProblem(periodTask, product);
  return { task, stages: [stage] };
}

async function choosePlan(run: Run, scenario: Scenario, period: Period): Promise<Chosen> {
  const joint = scenario.settings.planning === 'joint';
  const ledger = new Ledger(scenario, 0);
  while (joint && scenario.periods[ledger.past.length].actuals) recordActuals(ledger);
  const task = joint ? ledger.remainingPeriods() : await taskOf(run, scenario, period);
  if (Array.isArray(task)) return task;
  // Without goals to compute, even a model that has no solution can be exported and looked into.
  if (task.periods.every((one) => needingGoals(one).length === 0)) {
    return {
      task,
      stages: plannedStages(
        task,
        task.periods.map((one) => targetsOnly(one).goals),
      ),
    };
  }
  const rolled = await planRolling(run, scenario, { change: 0 }, task.periods.at(-1)!.index + 1);
  if ('task' in rolled) return (await explainNoPlan(run, rolled)).problems;
  return {
    task,
    stages: plannedStages(
      task,
      task.periods.map(({ index }) => rolled.goals[index].goals),
    ),
  };
}

/** Writes one of a scenario's MILPs, whole. For net reach, it has the tangents that solving it called for. */
export async function exportModel(tables: Tables, options: ExportOptions): Promise<ExportedModel> {
  const refuse = (problems: Problem[]): ExportedModel => ({ text: null, key: [], problems });
  const { format, goalOf } = options;
  if (format !== 'lp' && format !== 'mps')
    return refuse([{ message: `The format must be lp or mps, not "${String(format)}".` }]);
  const { scenario, problems } = resolve(tables, options);
  if (!scenario) return refuse(problems);
  const period = findPeriod(scenario, options.period);
  if (Array.isArray(period)) return refuse(period);

  const run = new Run(performance.now() + scenario.settings.time_limit * 1000);
  run.expect(goalEffort(scenario) + 2 * planEffort(scenario));
  const chosen = await (goalOf === undefined
    ? choosePlan(run, scenario, period)
    : chooseGoal(run, scenario, period, goalOf));
  if (Array.isArray(chosen)) return refuse(chosen);
  const position = (options.stage ?? 1) - 1;
  const stage = chosen.stages[position];
  if (!stage)
    return refuse([
      { message: `This model has ${plural(chosen.stages.length, 'stage')}, so no stage ${options.stage}.` },
    ]);
  const model = formulate(chosen.task, true);
  const search = new Search(run, model);
  for (const earlier of chosen.stages.slice(0, position)) {
    const found = await search.minimise(earlier, null, run.deadline);
    if (!('best' in found)) return refuse((await explainNoPlan(run, { ...found, task: chosen.task })).problems);
    search.hold(earlier, found.best);
  }
  if (scenario.settings.reach_measure === 'net') await search.minimise(stage, null, run.deadline);
  const unit = stage.kind === 'cost' ? toMoney(1) : 1;
  const objective: Blend = search.objectives.of(stage).map(([sum, scale]) => [sum, scale * unit]);
  return { ...writeMilp(model.milp(objective), format), problems: [] };
}
