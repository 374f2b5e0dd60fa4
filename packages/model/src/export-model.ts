import { explainNoPlan } from './explain/no-plan.js';
import type { WeightedSums } from './formulation/sum.js';
import type { Horizon, Scenario } from './horizon/horizon.js';
import type { Period } from './horizon/period.js';
import { writeMilp } from './milp/export.js';
import { toMoney } from './money.js';
import type { ExportOptions } from './options.js';
import { formulate } from './planning/formulate.js';
import { goalProblem, goalsToSolve, targetsOnly, type GoalLevels } from './planning/goal-levels.js';
import { Ledger } from './planning/ledger.js';
import { hasBaseline, holdsNear } from './planning/least-change.js';
import { campaignLevels, splitAtToday } from './planning/plan-campaigns.js';
import { planHorizon, plannedStages } from './planning/plan-horizon.js';
import { goalEffort, goalsWithoutPins, levelsIn, planEffort, planRolling } from './planning/plan-scenario.js';
import { Run } from './planning/run.js';
import { StageOptimiser } from './planning/stage-optimiser.js';
import { MOVED, type Hold, type Levels, type Stage } from './planning/stages.js';
import type { ExportedModel } from './result/types.js';
import { withGoals } from './scenario/given-goals.js';
import { readScenario } from './scenario/read-scenario.js';
import { applyPins } from './scenario/typed-lines.js';
import { didYouMean, nameKey, type Problem, type Tables } from './tables/index.js';
import { finishMessages, listOf, plainText, plural } from './words.js';

type Chosen = { horizon: Horizon; stages: Stage[]; holds?: Required<Hold>[] } | Problem[];

function findPeriod({ periods }: Scenario, name: string | undefined): Period | Problem[] {
  const { period: known } = periods[0].dimensions;
  const period = name === undefined ? periods.find(({ actuals }) => !actuals) : periods[known.idOf(name) ?? -1];
  if (period && !period.actuals) return period;
  if (name === undefined) return [{ message: 'Every period is closed, so there is no model to export.' }];
  if (period) return [{ message: `${period.name} is closed, so it has no model to export.` }];
  return [{ message: `There is no period "${name}".${didYouMean(name, known.names)}` }];
}

/** Joint planning takes its goals from a rolling plan that ignores the baseline. */
const changesLeast = (scenario: Scenario) => scenario.settings.planning === 'rolling' && hasBaseline(scenario);

/** A period's model depends on what the earlier periods bought, so they are planned first. */
async function horizonOf(
  run: Run,
  scenario: Scenario,
  period: Period,
  goals?: GoalLevels[],
): Promise<Horizon | Problem[]> {
  const planned = await planRolling(
    run,
    scenario,
    { change: 0, goals, changesLeast: changesLeast(scenario) },
    period.index,
  );
  if ('horizon' in planned) return (await explainNoPlan(run, planned)).problems;
  const ledger = new Ledger(scenario, 0);
  for (const { plan } of planned.horizons) ledger.record(plan.figures[0]);
  return ledger.nextPeriod();
}

/** A product's name will do where it has one campaign. */
function chooseCampaign(horizon: Horizon, name: string): Chosen {
  const { campaigns, periods } = horizon;
  const product = periods[0].dimensions.product.idOf(name);
  const ofProduct = campaigns.filter((campaign) => campaign.product === product);
  const named = campaigns.find(({ title }) => nameKey(title) === nameKey(name));
  if (!named && ofProduct.length !== 1) {
    const titles = (ofProduct.length > 0 ? ofProduct : campaigns).map(({ title }) => title);
    const hint = ofProduct.length > 0 ? ` Name one of that product's: ${listOf(titles)}.` : didYouMean(name, titles);
    return [{ message: `There is no campaign "${name}".${hint}` }];
  }
  const problem = goalProblem(horizon, campaigns.indexOf(named ?? ofProduct[0]));
  return { horizon: problem.horizon, stages: [problem.stage] };
}

async function chooseGoal(run: Run, scenario: Scenario, period: Period, name: string): Promise<Chosen> {
  if (scenario.campaigns.length > 0) return chooseCampaign(splitAtToday(scenario, 0).horizon!, name);
  const { product: known } = period.dimensions;
  const product = known.idOf(name);
  if (product === undefined) return [{ message: `There is no product "${name}".${didYouMean(name, known.names)}` }];
  const whole = await horizonOf(run, scenario, period);
  if (Array.isArray(whole)) return whole;
  const { horizon, stage } = goalProblem(whole, product);
  return { horizon, stages: [stage] };
}

/** With a baseline the first stage is the money moved, among the plans that stay close to the best, which is found first. */
async function stagesFor(run: Run, horizon: Horizon, levels: Levels): Promise<Chosen> {
  const stages = plannedStages(horizon, levels);
  if (!hasBaseline(horizon)) return { horizon, stages };
  const free = await planHorizon(run, horizon, levels, [], run.deadline);
  if (!('best' in free)) return (await explainNoPlan(run, { ...free, horizon })).problems;
  const holds = holdsNear(horizon, levels, free.best);
  return { horizon: { ...horizon, countsMoves: true }, stages: [MOVED, ...stages], holds };
}

async function choosePlan(run: Run, scenario: Scenario, period: Period, goals?: GoalLevels[]): Promise<Chosen> {
  const joint = scenario.settings.planning === 'joint';
  const horizon = joint ? splitAtToday(scenario, 0).horizon! : await horizonOf(run, scenario, period, goals);
  if (Array.isArray(horizon)) return horizon;
  // Without goals to compute, even a model that has no solution can be exported and looked into.
  if (goalsToSolve(horizon).length === 0) return stagesFor(run, horizon, targetsOnly(horizon).levels);
  if (goals) return stagesFor(run, horizon, levelsIn(horizon, goals));
  const rolled = await (scenario.campaigns.length > 0
    ? campaignLevels(run, scenario, 0)
    : planRolling(
        run,
        scenario,
        { change: 0, changesLeast: changesLeast(scenario) },
        horizon.periods.at(-1)!.index + 1,
      ));
  if ('horizon' in rolled) return (await explainNoPlan(run, rolled)).problems;
  return stagesFor(run, horizon, levelsIn(horizon, rolled.goals));
}

/**
 * Writes one of a scenario's MILPs, whole. For net reach, it has the tangents that solving it called for.
 * Campaigns' curves have fixed tangents.
 */
export async function exportModel(tables: Tables, options: ExportOptions): Promise<ExportedModel> {
  const refuse = (problems: Problem[]): ExportedModel => ({
    text: null,
    key: [],
    problems: finishMessages(problems, options.messageParts),
  });
  const { format, goalOf } = options;
  if (format !== 'lp' && format !== 'mps')
    return refuse([{ message: `The format must be lp or mps, not "${String(format)}".` }]);
  const read = readScenario(tables, options);
  const scenario = read.scenario ? withGoals(read.scenario, options.goals) : read.problems;
  if (Array.isArray(scenario)) return refuse(scenario);
  const { pinned, problems: badPins } = applyPins(scenario, options.pins);
  if (badPins.length > 0) return refuse(badPins);
  const period = findPeriod(scenario, options.period);
  if (Array.isArray(period)) return refuse(period);

  const run = new Run(performance.now() + scenario.settings.time_limit * 1000);
  run.expect(goalEffort(scenario) + 2 * planEffort(scenario));
  const chosen = await (goalOf === undefined
    ? choosePlan(run, pinned, period, await goalsWithoutPins(run, scenario, pinned))
    : chooseGoal(run, scenario, period, goalOf));
  if (Array.isArray(chosen)) return refuse(chosen);
  const position = (options.stage ?? 1) - 1;
  const stage = chosen.stages[position];
  if (!stage)
    return refuse([
      { message: `This model has ${plural(chosen.stages.length, 'stage')}, so no stage ${options.stage}.` },
    ]);
  const model = formulate(chosen.horizon, true);
  const optimiser = new StageOptimiser(run, model);
  for (const hold of chosen.holds ?? []) optimiser.holdWithin(hold);
  for (const earlier of chosen.stages.slice(0, position)) {
    const found = await optimiser.minimise(earlier, null, run.deadline);
    if (!('best' in found)) return refuse((await explainNoPlan(run, { ...found, horizon: chosen.horizon })).problems);
    optimiser.hold(earlier, found.best);
  }
  model.guess();
  if (model.hasTangents && scenario.campaigns.length === 0) await optimiser.minimise(stage, null, run.deadline);
  const unit = stage.kind === 'cost' || stage.kind === 'moved' ? toMoney(1) : 1;
  const objective: WeightedSums = optimiser.objectives.of(stage).map(([sum, scale]) => [sum, scale * unit]);
  const { text, key } = writeMilp(model.milp(objective), format);
  return { text, key: key.map((entry) => ({ ...entry, meaning: plainText(entry.meaning) })), problems: [] };
}
