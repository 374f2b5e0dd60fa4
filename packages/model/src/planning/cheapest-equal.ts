import { attainedOf, COST, shortfallOf, type Aim, type Stage } from './stages.js';
import { formulate } from './formulate.js';
import type { Task } from '../horizon/horizon.js';
import { insertionsOf, NOISE, type Candidate } from './candidate.js';
import { shareOfTime, type Run } from './run.js';
import { Search } from './stage-optimiser.js';
import { trim } from './useless-insertions.js';

/** In a model this small, plans often tie, and settling the tie by cost is quick. */
const FEW_DECISIONS = 40;
/** The share of the budget which, left unspent, shows that money is not what holds the plan back. */
const SPARE = 0.002;

/** Whether the plan buys all of everything that helps and no goal is passed, so that nothing can be saved. */
function isSaturated({ model, objectives }: Search, stages: Stage[], plan: Candidate): boolean {
  const aims = stages.flatMap((stage) => stage.aims);
  const passed = aims.some(({ offset, product, goal }) => plan.reach[offset][product] > goal * (1 + NOISE));
  if (model.task.soft || (passed && stages[0].kind !== 'reach')) return false;
  const { cost, lower, upper } = model.milp(objectives.linear(aims)).columns;
  const point = model.pointOf(insertionsOf(plan));
  return cost.every((each, column) => point[column] === (each < 0 ? upper[column] : lower[column]));
}

/** The aims with a target that the plan meets, or misses by so little that the gap let the solver stop short of it. */
function targetsInReach({ periods }: Task, stages: Stage[], plan: Candidate): Aim[] {
  return stages.flatMap((stage) => {
    const allowance = periods[0].settings.gap * attainedOf(stage, plan);
    const inReach = (aim: Aim) =>
      periods[aim.offset].products[aim.product].target !== null &&
      aim.weight * shortfallOf(aim, plan.reach) <= allowance;
    return stage.kind === 'shortfall' ? stage.aims.filter(inReach) : [];
  });
}

/** Looks for a plan that is as good and costs less, unless money holds a large plan back, when none can by much. */
export async function cheapen(
  run: Run,
  search: Search,
  stages: Stage[],
  plan: Candidate,
  deadline: number,
): Promise<{ best: Candidate; proven: boolean }> {
  const { model } = search;
  const { task } = model;
  const aims = stages.flatMap(({ kind, aims }) => (kind === 'shortfall' ? aims : []));
  const inReach = new Set(targetsInReach(task, stages, plan));
  const missed = aims.filter((aim) => shortfallOf(aim, plan.reach) > 0);
  const met = stages[0].kind !== 'reach' && missed.every((aim) => inReach.has(aim));
  const few = model.decisions <= FEW_DECISIONS;
  const likely = met || few || plan.spend < plan.cap * (1 - SPARE);
  if (stages[0].kind === 'cost' || !likely || isSaturated(search, stages, plan)) return { best: plan, proven: true };

  // Unless targets are met, the plans that are as good lie on a razor's edge, and proving the cheapest can take for ever.
  const brief = !few && !(met && inReach.size > 0);
  const cheapest = (toMeet: Aim[], end: number) => {
    const thrift = new Search(run, formulate(task), brief);
    for (const stage of stages) thrift.hold(stage, plan);
    for (const aim of toMeet) thrift.meet(aim);
    return thrift.minimise(COST, toMeet.length > 0 ? null : plan, end);
  };
  let found = missed.some((aim) => inReach.has(aim)) ? await cheapest([...inReach], shareOfTime(deadline, 0.5)) : null;
  if (!found || !('best' in found)) found = await cheapest([], deadline);
  const best = 'best' in found && found.best !== plan ? trim(model, stages, found.best) : plan;
  return { best, proven: brief || found.status === 'optimal' };
}
