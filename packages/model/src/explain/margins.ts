import type { Formulation } from '../formulation/formulation.js';
import type { WeightedSums } from '../formulation/sum.js';
import type { Horizon } from '../horizon/horizon.js';
import type { Relaxation } from '../milp/milp.js';
import { withRange } from '../milp/restrict.js';
import { toMoney, toTicks } from '../money.js';
import { insertionsOf } from '../planning/candidate.js';
import { formulate } from '../planning/formulate.js';
import { Objectives } from '../planning/objectives.js';
import type { PlannedHorizon } from '../planning/plan-scenario.js';
import { attainedOf, COST, shortfallOf, totalValueStage, type Aim, type Stage } from '../planning/stages.js';
import { relaxMilp } from '../solvers/index.js';
import { costlyLimits, type Easing, type GainUnit } from './costly-limits.js';
import { spendOfBudget } from './unspent.js';

export interface Margins {
  /** The total reach that one more unit of money buys. Null if that is not known. */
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

/** What a gain in the objective is told as. Campaigns of other measures have no total reach to add to. */
export function gainUnitOf({ meetTargets, goals, campaigns }: Horizon): GainUnit {
  if (meetTargets) return 'money';
  return campaigns.length > 0 && goals.some(({ measure }) => measure !== 'exposures') ? 'share' : 'reach';
}

/** What a unit of the objective over these aims is, in that unit. As reach, it is what it takes if every goal rises alike. */
function worthOf({ horizon, plan }: PlannedHorizon, stages: Stage[], served: Aim[]): number {
  const unit = gainUnitOf(horizon);
  if (unit === 'money') return toMoney(1);
  if (unit === 'share') return 1 / attainedOf(stages.at(-1)!, plan) || 0;
  return served.reduce((sum, { level }) => sum + level, 0) / served.reduce((sum, { weight }) => sum + weight, 0);
}

/** The same estimates from the prices that the decomposition ended with. */
function marginsAtPrices(planned: PlannedHorizon, stages: Stage[], served: Aim[]): Margins {
  const { model, prices } = planned.priced!;
  if (!prices) return { marginalReach: null, easings: [] };
  const worth = worthOf(planned, stages, served);
  const easings = costlyLimits(model, insertionsOf(planned.plan), prices, worth);
  const perTick = Math.abs(prices.rowDuals[model.budgetRow]);
  const isReach = gainUnitOf(planned.horizon) === 'reach' && perTick > 0;
  return { marginalReach: isReach ? (perTick * worth) / toMoney(1) : null, easings };
}

/** Reads what money and each limit are worth from the linear relaxation, so the figures are estimates. */
export async function explainMargins(planned: PlannedHorizon, stages: Stage[], deadline: number): Promise<Margins> {
  const { horizon, plan } = planned;
  const { served, kept } = aimsAtTheMargin(planned, stages);
  if (planned.priced) return marginsAtPrices(planned, stages, served);
  // Where the targets leave money over, the next unit follows what the plan spends, not what it could.
  const targetsMet = served.every((aim) => horizon.goals[aim.goal].target !== null && !shortfallOf(aim, plan));
  const satisfied = horizon.meetTargets || (stages[0].kind !== 'value' && targetsMet);
  const spend = spendOfBudget(planned);
  const cap = satisfied ? spend : Math.max(horizon.cap, spend);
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
  const gained = helps ? (totalValue(model, richer.values) - totalValue(model, base.values)) / toMoney(step) : 0;
  const marginalReach = gainUnitOf({ ...horizon, meetTargets: false }) === 'reach' ? gained : null;
  const worth = worthOf(planned, stages, served);

  const insertions = insertionsOf(plan);
  if (horizon.meetTargets) {
    const cheapest = await refinedRelaxation(model, objectives.of(COST), deadline);
    return { marginalReach, easings: cheapest ? costlyLimits(model, insertions, cheapest, worth) : [] };
  }
  return { marginalReach, easings: costlyLimits(model, insertions, base, worth) };
}
