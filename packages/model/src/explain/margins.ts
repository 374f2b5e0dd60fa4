import { COST, shortfallOf, totalReachStage, type Aim, type Stage } from '../planning/stages.js';
import { formulate } from '../planning/formulate.js';
import type { Formulation } from '../formulation/formulation.js';
import { Objectives } from '../planning/objectives.js';
import type { Blend } from '../formulation/sum.js';
import { withRange } from '../formulation/with-range.js';
import type { Relaxation } from '../milp/milp.js';
import { toMoney, toTicks } from '../money.js';
import { insertionsOf } from '../planning/candidate.js';
import type { Settled } from '../planning/plan-scenario.js';
import { relaxMilp } from '../solvers/index.js';
import { costlyLimits, type Easing } from './costly-limits.js';

export interface Margins {
  /** The total reach that one more unit of money buys. Null if there was no time to find out. */
  marginalReach: number | null;
  easings: Easing[];
}

/** The margin is averaged over this share of the budget, since the very next insertion may be for any product. */
const STEP = 0.01;
const REFINEMENTS = 3;

async function relax(model: Formulation, objective: Blend, deadline: number): Promise<Relaxation | null> {
  let relaxed = await relaxMilp(model.milp(objective), deadline);
  for (let round = 0; round < REFINEMENTS && relaxed && model.refine(relaxed.values); round++) {
    relaxed = await relaxMilp(model.milp(objective), deadline);
  }
  return relaxed;
}

function totalReach({ task, reach }: Formulation, point: Float64Array): number {
  const totals = new Map<object, number>();
  let total = 0;
  task.periods.forEach(({ products }, offset) => {
    for (const [sum, scale] of products.flatMap((_, product) => reach.of(offset, product))) {
      if (!totals.has(sum)) totals.set(sum, sum.at(point));
      total += scale * totals.get(sum)!;
    }
  });
  return total;
}

/** Where more money would go: to the products short of their goal, or to all of them if none is. */
function aimsAtTheMargin({ task, figures }: Settled, stages: Stage[]): { served: Aim[]; kept: Aim[] } {
  const reach = figures.map(({ reach }) => reach);
  const { objective } = task.periods[0].settings;
  const aims = objective === 'priority' ? stages.flatMap(({ aims }) => aims) : stages.at(-1)!.aims;
  if (objective === 'max_reach') return { served: aims, kept: [] };
  if (aims.length === 0) return { served: totalReachStage(task.periods).aims, kept: [] };
  const short = aims.filter((aim) => shortfallOf(aim, reach) > 0);
  if (short.length === 0) return { served: aims, kept: [] };
  return { served: short, kept: objective === 'goals' ? aims.filter((aim) => !short.includes(aim)) : aims };
}

/** Reads what money and each limit are worth from the linear relaxation, so the figures are estimates. */
export async function explainMargins(settled: Settled, stages: Stage[], deadline: number): Promise<Margins> {
  const { task, figures } = settled;
  const spend = figures.reduce((sum, { spend }) => sum + spend, 0);
  const { served, kept } = aimsAtTheMargin(settled, stages);
  const reach = figures.map(({ reach }) => reach);
  // Where the targets leave money over, the next unit follows what the plan spends, not what it could.
  const content = served.every(({ offset, product }) => task.periods[offset].products[product].target !== null);
  const satisfied =
    task.meetTargets || (stages[0].kind !== 'reach' && content && served.every((aim) => !shortfallOf(aim, reach)));
  const cap = satisfied ? spend : Math.max(task.cap, spend);
  const step = Math.ceil(cap * STEP) || toTicks(1);
  const model = formulate({ ...task, cap: cap + step, soft: false }, false);
  const objectives = new Objectives(model);
  for (const aim of kept) objectives.keepAt(aim, 1 - shortfallOf(aim, reach));
  const objective = objectives.linear(served);

  const richer = await relax(model, objective, deadline);
  const milp = model.milp(objective);
  const row = model.budgetRow;
  const base = richer && (await relaxMilp(withRange(milp, row, -Infinity, milp.rows.upper[row] - step), deadline));
  if (!richer || !base || richer.values.length !== base.values.length) return { marginalReach: null, easings: [] };
  const helps = base.objective - richer.objective > 1e-12 * Math.abs(base.objective - milp.offset);
  const marginalReach = helps ? (totalReach(model, richer.values) - totalReach(model, base.values)) / toMoney(step) : 0;

  const insertions = insertionsOf(settled);
  if (task.meetTargets) {
    const cheapest = await relax(model, objectives.of(COST), deadline);
    return { marginalReach, easings: cheapest ? costlyLimits(model, insertions, cheapest, toMoney(1)) : [] };
  }
  // A gain in the objective is given as the reach that would bring it, if every product served rose alike.
  const worth = served.reduce((sum, { goal }) => sum + goal, 0) / served.reduce((sum, { weight }) => sum + weight, 0);
  return { marginalReach, easings: costlyLimits(model, insertions, base, worth) };
}
