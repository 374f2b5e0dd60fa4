import { COST, shortfallOf, stagesOf, type Goals, type Stage } from '../check/stages.js';
import { formulate } from '../formulation/formulate.js';
import { leastSpend, type Task } from '../scenario/task.js';
import { candidateOf, compare, insertionsOf, NOISE, type Candidate } from './candidate.js';
import { shareOfTime, type Run } from './run.js';
import { Search, type Searched } from './search.js';
import { trim } from './trim.js';

/** In a model this small, plans often tie, and settling the tie by cost is quick. */
const FEW_DECISIONS = 40;
/** The share of the budget which, left unspent, shows that money is not what holds the plan back. */
const SPARE = 0.002;

/** A reach weight of 0 everywhere would make every plan within the budget as good as any other: take the best of them. */
export function plannedStages({ periods }: Task, goals: Goals[]): Stage[] {
  const indifferent = periods.every(({ reachWeight }) => reachWeight === 0);
  return stagesOf(indifferent ? periods.map((period) => ({ ...period, reachWeight: 1 })) : periods, goals);
}

export function cannotAfford({ periods, cap }: Task): boolean {
  return periods.reduce((sum, period) => sum + leastSpend(period), 0) > cap;
}

/** Whether the plan buys all of everything that helps and no goal is passed, so that nothing can be saved. */
function isSaturated({ model, objectives }: Search, stages: Stage[], plan: Candidate): boolean {
  const aims = stages.flatMap((stage) => stage.aims);
  const passed = aims.some(({ offset, product, goal }) => plan.reach[offset][product] > goal * (1 + NOISE));
  if (model.task.soft || (passed && stages[0].kind !== 'reach')) return false;
  const { cost, lower, upper } = model.milp(objectives.linear(aims)).columns;
  const point = model.pointOf(insertionsOf(plan));
  return cost.every((each, column) => point[column] === (each < 0 ? upper[column] : lower[column]));
}

/** Whether an equally good plan may well cost less. Where money holds a large plan back, none can by much. */
function mayBeCheaper(search: Search, stages: Stage[], plan: Candidate): boolean {
  if (stages[0].kind === 'cost') return false;
  const met = stages.every(({ kind, aims }) => kind !== 'reach' && aims.every((aim) => !shortfallOf(aim, plan.reach)));
  const likely = met || search.model.decisions <= FEW_DECISIONS || plan.spend < plan.cap * (1 - SPARE);
  return likely && !isSaturated(search, stages, plan);
}

function bestOf(task: Task, stages: Stage[], starts: Candidate[]): Candidate | null {
  const planned = starts.map((start) => ({ ...start, cap: task.cap })).sort((a, b) => compare(stages, a, b));
  for (const start of planned) {
    const checked = candidateOf(task, insertionsOf(start));
    if (checked) return checked;
  }
  return null;
}

/** The best plan for a task, which is never worse than any of `starts` that keeps its limits. */
export async function planTask(
  run: Run,
  task: Task,
  goals: Goals[],
  starts: Candidate[],
  deadline: number,
): Promise<Searched> {
  if (cannotAfford(task)) return { status: 'infeasible' };
  const stages = plannedStages(task, goals);
  let best = bestOf(task, stages, starts);
  if (task.soft) {
    // No plan exists unless one fits the budget, and that one is a good place to start.
    const capped = formulate({ ...task, soft: false });
    const within = await new Search(run, capped).minimise(stages[0], null, shareOfTime(deadline, 0.3));
    if (!('best' in within)) return within;
    if (!best || compare(stages, within.best, best) < 0) best = within.best;
  }

  const search = new Search(run, formulate(task));
  let [gap, proven] = [0, true];
  for (const [index, stage] of stages.entries()) {
    if (index > 0) search.hold(stages[index - 1], best!);
    const found = await search.minimise(stage, best, shareOfTime(deadline, 1 / (stages.length - index + 0.1)));
    if (!('best' in found)) return found;
    [best, gap] = [found.best, Math.max(gap, found.gap)];
    proven &&= found.status === 'optimal';
  }

  best = trim(search.model, stages, best!);
  if (mayBeCheaper(search, stages, best)) {
    const thrift = new Search(run, formulate(task));
    for (const stage of stages) thrift.hold(stage, best);
    const cheapest = await thrift.minimise(COST, best, deadline);
    if ('best' in cheapest && cheapest.best !== best) best = trim(search.model, stages, cheapest.best);
    proven &&= cheapest.status === 'optimal';
  }
  return { status: proven ? 'optimal' : 'feasible', best, gap };
}
