import { reachStage, setsGoals, type Goals, type Stage } from './stages.js';
import { formulate } from './formulate.js';
import { describeProduct } from '../horizon/naming.js';
import type { Task } from '../horizon/horizon.js';
import type { Period } from '../horizon/period.js';
import type { Candidate } from './candidate.js';
import { cannotAfford } from './plan-horizon.js';
import type { Run } from './run.js';
import { Search } from './stage-optimiser.js';

export interface GoalSet {
  status: 'optimal' | 'feasible';
  goals: Goals;
  gap: number;
}

export function targetsOnly({ products }: Period): GoalSet {
  return { status: 'optimal', goals: products.map(({ target }) => target), gap: 0 };
}

/** The products whose goal takes a solve. */
export function needingGoals(period: Period): number[] {
  const needs = (product: number) => period.products[product].onSale && period.products[product].target === null;
  return setsGoals(period) ? [...period.products.keys()].filter(needs) : [];
}

/** A goal is the most reach that the product could get if the period's whole plan served it, under a firm cap. */
export function goalProblem(task: Task, product: number): { task: Task; stage: Stage } {
  return { task: { ...task, soft: false, meetTargets: false }, stage: reachStage([{ offset: 0, product, weight: 1 }]) };
}

/** Also returns the plan that attains the foremost product's goal, since it is a good start for the period's own. */
export async function setGoals(
  run: Run,
  periodTask: Task,
): Promise<(GoalSet & { start: Candidate | null }) | { status: 'infeasible' | 'timeout' }> {
  const [period] = periodTask.periods;
  const set = { ...targetsOnly(period), start: null as Candidate | null };
  const products = needingGoals(period);
  const { min, max } = period.bounds;
  if (products.length === 0) return set;
  if (cannotAfford(periodTask) || min.some((least, cell) => least > max[cell])) return { status: 'infeasible' };
  const aims = period.products;
  products.sort((a, b) => aims[a].priority - aims[b].priority || aims[b].weight - aims[a].weight);
  let search: Search | undefined;
  for (const product of products) {
    const { task, stage } = goalProblem(periodTask, product);
    const deadline = run.begin(1, `Setting the goal of ${describeProduct(period, product)}`);
    search ??= new Search(run, formulate(task));
    let found = await search.minimise(stage, null, deadline);
    // Every goal has the same limits, so another product's plan will do if time allows no better.
    if (found.status === 'timeout' && set.start) found = await search.minimise(stage, set.start, deadline);
    if (!('best' in found)) return found;
    set.goals[product] = found.best.reach[0][product];
    set.gap = Math.max(set.gap, found.gap);
    if (found.status === 'feasible') set.status = 'feasible';
    set.start ??= found.best;
  }
  return set;
}
