import type { Formulation } from '../formulation/formulation.js';
import type { WeightedSums } from '../formulation/sum.js';
import type { Relaxation } from '../milp/milp.js';
import { withRange } from '../milp/restrict.js';
import { toMoney, toTicks } from '../money.js';
import { insertionsOf } from '../planning/candidate.js';
import { formulate } from '../planning/formulate.js';
import { Objectives } from '../planning/objectives.js';
import type { PlannedHorizon } from '../planning/plan-scenario.js';
import { COST, shortfallOf, totalValueStage, type Aim, type Stage } from '../planning/stages.js';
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

async function refinedRelaxation(
  model: Formulation,
  objective: WeightedSums,
  deadline: number,
): Promise<Relaxation | null> {
  let relaxed = await relaxMilp(model.milp(objective), deadline);
  for (let round = 0; round < REFINEMENTS && relaxed && model.refine(relaxed.values); round++) {
    relaxed = await relaxMilp(model.milp(objective), deadline);
  }
  return relaxed;
}

function totalValue({ goals }: Formulation, point: Float64Array): number {
  const totals = new Map<object, number>();
  let total = 0;
  for (const [sum, scale] of goals.flatMap(({ value }) => value)) {
    if (!totals.has(sum)) totals.set(sum, sum.at(point));
    total += scale * totals.get(sum)!;
  }
  return total;
}

/** Where more money would go: to the goals that are not met, or to all of them if every one is. */
function aimsAtTheMargin({ horizon, plan }: PlannedHorizon, stages: Stage[]): { served: Aim[]; kept: Aim[] } {
  const { objective } = horizon.settings;
  const aims = objective === 'priority' ? stages.flatMap(({ aims }) => aims) : stages.at(-1)!.aims;
  if (objective === 'max_reach') return { served: aims, kept: [] };
  if (aims.length === 0) return { served: totalValueStage(horizon).aims, kept: [] };
  const short = aims.filter((aim) => shortfallOf(aim, plan) > 0);
  if (short.length === 0) return { served: aims, kept: [] };
  return { served: short, kept: objective === 'goals' ? aims.filter((aim) => !short.includes(aim)) : aims };
}

/** Reads what money and each limit are worth from the linear relaxation, so the figures are estimates. */
export async function explainMargins(planned: PlannedHorizon, stages: Stage[], deadline: number): Promise<Margins> {
  const { horizon, plan } = planned;
  const { served, kept } = aimsAtTheMargin(planned, stages);
  // Where the targets leave money over, the next unit follows what the plan spends, not what it could.
  const targetsMet = served.every((aim) => horizon.goals[aim.goal].target !== null && !shortfallOf(aim, plan));
  const satisfied = horizon.meetTargets || (stages[0].kind !== 'value' && targetsMet);
  const cap = satisfied ? plan.spend : Math.max(horizon.cap, plan.spend);
  const step = Math.ceil(cap * STEP) || toTicks(1);
  const model = formulate({ ...horizon, cap: cap + step, soft: false }, false);
  model.guess();
  const objectives = new Objectives(model);
  for (const aim of kept) objectives.keepAt(aim, 1 - shortfallOf(aim, plan));
  const objective = objectives.linear(served);

  const richer = await refinedRelaxation(model, objective, deadline);
  const milp = model.milp(objective);
  const row = model.budgetRow;
  const base = richer && (await relaxMilp(withRange(milp, row, -Infinity, milp.rows.upper[row] - step), deadline));
  if (!richer || !base || richer.values.length !== base.values.length) return { marginalReach: null, easings: [] };
  const helps = base.objective - richer.objective > 1e-12 * Math.abs(base.objective - milp.offset);
  const marginalReach = helps ? (totalValue(model, richer.values) - totalValue(model, base.values)) / toMoney(step) : 0;

  const insertions = insertionsOf(plan);
  if (horizon.meetTargets) {
    const cheapest = await refinedRelaxation(model, objectives.of(COST), deadline);
    return { marginalReach, easings: cheapest ? costlyLimits(model, insertions, cheapest, toMoney(1)) : [] };
  }
  // A gain in the objective is given as the reach that would bring it, if every goal served rose alike.
  const worth = served.reduce((sum, { level }) => sum + level, 0) / served.reduce((sum, { weight }) => sum + weight, 0);
  return { marginalReach, easings: costlyLimits(model, insertions, base, worth) };
}
