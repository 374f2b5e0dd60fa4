import type { LineKey } from '../horizon/naming.js';
import type { BudgetChange, Buy } from '../options.js';
import type { KeyEntry } from '../milp/export.js';
import type { Problem, Settings, Warning } from '../tables/index.js';

export type Status = 'optimal' | 'feasible' | 'infeasible' | 'invalid' | 'timeout';

export interface Line extends Buy {
  spend: number;
  /** The line's own reach plus the cross effects that it causes. */
  reach: number;
  /** Audience times insertions, spill included. */
  impressions: number;
  unit: string;
  units: number;
  min: number;
  max: number | null;
  /** Where the line stands between its bounds. `fixed`: they are equal. `actual`: its period is closed. */
  position: 'minimum' | 'maximum' | 'between' | 'fixed' | 'actual';
}

/** Spend or reach that belongs to no line. Lines plus adjustments add up to the totals. */
export interface Adjustment {
  period: string;
  /** "" for the firm's own cost, and for a deal's credit. */
  product: string;
  kind: 'fixed_cost' | 'carry_over' | 'competitor' | 'deal_credit' | 'cancel_fee';
  /** The name of the fixed cost, the competitor, the deal or the vendor who is paid a fee, or "". */
  name: string;
  /** A credit is negative. */
  spend: number;
  reach: number;
}

export interface Audience {
  segment: string;
  population: number;
  /** People reached at least once. */
  netReach: number;
  /** Average exposures of a person reached, or null if nobody is. */
  frequency: number | null;
}

export interface ProductResult {
  product: string;
  /** Null where the product has none: it is not on sale, the objective sets no goals, or goals belong to campaigns. */
  goal: number | null;
  /** Scaled to sum to 1 in the period. With campaigns, the sum of the weights of the product's. */
  weight: number;
  /** ownReach + crossReach + competitorReach. */
  reach: number;
  /** From the product's own insertions, `retainedReach` included. */
  ownReach: number;
  retainedReach: number;
  /** Received from other products' advertising. */
  crossReach: number;
  competitorReach: number;
  netReach: number | null;
  frequency: number | null;
  /** The product's lines, fixed costs and cancellation fees. A deal's credit belongs to no product. */
  spend: number;
  /** Net reach in each segment that has a population. */
  audiences: Audience[];
}

export interface PeriodResult {
  period: string;
  start: string | null;
  end: string | null;
  closed: boolean;
  /** What the period had to spend, with any money rolled in. With pots, the most that it may spend, so these do not add up. */
  budget: number;
  /** The part of `budget` that the previous period left (or, if negative, overspent). */
  rolledIn: number;
  spend: number;
  reach: number;
  /** What the objective minimises: the first of `stages`. With campaigns, this, `stages` and `gap` are the whole plan's. */
  objective: number;
  /** The value of each thing minimised in turn. Only `balanced` and `priority` have more than one. */
  stages: number[];
  gap: number;
  /** About how much total reach one more unit of money would buy. Null in a closed period and at other budgets. */
  marginalReach: number | null;
  products: ProductResult[];
  media: { medium: string; reach: number; spend: number }[];
  /** By the segment where insertions are bought. */
  segments: { segment: string; reach: number; spend: number }[];
}

export interface CampaignResult {
  campaign: string;
  /** Whether it is a product's own, in a scenario with no `campaigns` table. It then has the product's name. */
  implicit: boolean;
  product: string;
  measure: 'exposures' | 'grps' | 'reach' | 'response';
  /** With `reach`: how often a person must be exposed to count. Otherwise null. */
  frequency: number | null;
  firstPeriod: string;
  lastPeriod: string;
  /** Scaled to sum to 1 over the campaigns. */
  weight: number;
  /** As it stands in the table. */
  typedWeight: number;
  /** Over its window, closed periods included. With `reach`, this and `goal` are shares of the population. */
  value: number;
  /** Its target, or else the most that is possible. Null where it has no target and the objective sets no goals. */
  goal: number | null;
  /** Whether `goal` is the most that is possible, and not a target. */
  goalComputed: boolean;
  /** `value / goal`, which may be above 1. Null without a goal above 0. */
  attainment: number | null;
  /** Of its product's lines in its window and media that are seen in its segments. Fixed costs are left out. */
  spend: number;
  /** The cap on `spend`, if it has one. */
  budget: number | null;
  /** Whether another campaign counts some of the same spend, so that the campaigns' spends do not add up. */
  overlaps: boolean;
  /** This and the next two are null without populations. */
  grps: number | null;
  /** Average exposures of a person reached. It is also null if nobody is. */
  averageFrequency: number | null;
  /** Ten shares of the population: those exposed at least once, at least twice, and so on. */
  reachByFrequency: number[] | null;
}

/** A row of `budgets` that names a group of periods. */
export interface PotResult {
  pot: string;
  periods: string[];
  /** Null where the row gives only a floor. */
  budget: number | null;
  minBudget: number;
  /** Closed periods and fixed costs included. */
  spend: number;
  /** Whether it has an open period and lies within no other pot. A change to the budget is made to these. */
  outermost: boolean;
}

export interface DealResult {
  deal: string;
  vendor: string;
  applies: 'all' | 'above';
  firstPeriod: string;
  /** The period in which the credit is paid. */
  lastPeriod: string;
  tiers: { fromSpend: number; discount: number }[];
  /** What the vendor's lines cost in the deal's periods, before any credit. */
  spend: number;
  /** The parts of `spend` that are in closed periods, and that are booked in open ones. */
  actualSpend: number;
  bookedSpend: number;
  /** Of the highest tier that is reached, or 0. */
  discount: number;
  credit: number;
  /** How much more spend would reach the next tier, and the whole credit there. Both are null at the top. */
  toNextTier: number | null;
  creditAtNextTier: number | null;
}

/** A line of an open period whose insertions are not those of the baseline. */
export interface Change extends LineKey {
  /** "" for a line that is no longer on the rate card. It has no cost today, so it moves no money. */
  vendor: string;
  from: number;
  to: number;
  /** Today's cost times `to − from`. */
  spend: number;
  /** What cancelling its booked insertions costs. */
  fee: number;
  /** The planner's unit, and how many of them one insertion is. */
  unit: string;
  unitsEach: number;
}

/** The best plan with no regard to the baseline, which the plan of least change was held close to. */
export interface FreePlan {
  objective: number;
  totalSpend: number;
  totalReach: number;
  moneyMoved: number;
  changedLines: number;
  /** For what it would cancel. */
  fees: number;
  /** How much more it attains, as a share of what this plan does, at the stage where that is most. */
  gain: number;
  campaigns: Pick<CampaignResult, 'campaign' | 'value' | 'attainment'>[];
}

/** A bound or rule that holds the plan back. */
export interface CostlyLimit extends Warning {
  /** Null for a rule over several periods. */
  period: string | null;
  /** About how much total reach easing the limit, as `message` says, would gain. It is 0 unless every goal is of exposures or net reach. */
  reach: number;
  /** With `min_cost`, easing it saves about this much money instead. */
  saving?: number;
}

export interface SensitivityPoint {
  /** As asked: an amount added to each open period's budget or shared among the outermost pots, or a percentage such as "-10%". */
  change: BudgetChange;
  status: Status;
  totalBudget: number;
  totalSpend: number | null;
  totalReach: number | null;
  /** With campaigns, this and `campaigns` are measured against the goals of the unchanged budget. */
  objective: number | null;
  gap: number | null;
  campaigns: CampaignResult[];
  pots: PotResult[];
  periods: PeriodResult[];
  problems: Problem[];
}

export interface SolverReport {
  /** The methods that ran, such as "knapsack" and "highs". */
  methods: string[];
  decisions: number;
  /** How many MILPs were solved, goals included. */
  models: number;
}

interface Outcome {
  /** From parsed tables to checked plan, sensitivity included. */
  solveMs: number;
  /** Empty where goals belong to periods. */
  campaigns: CampaignResult[];
  pots: PotResult[];
  deals: DealResult[];
  periods: PeriodResult[];
  lines: Line[];
  adjustments: Adjustment[];
  /** Against the baseline. Without one this is empty, and `moneyMoved` is null. */
  changes: Change[];
  /** Σ today's cost × |insertions − baseline|, over the open periods. */
  moneyMoved: number | null;
  sensitivity?: SensitivityPoint[];
  problems: Problem[];
  warnings: Warning[];
}

export interface Plan extends Outcome {
  status: 'optimal' | 'feasible';
  /** The most that all periods may spend together. */
  totalBudget: number;
  totalSpend: number;
  totalReach: number;
  /** What the objective minimises, for the whole plan. See `objectiveOfPlan`. */
  objective: number;
  /** How much better the best possible plan may be, over all open periods. See `gapOfPlan`. */
  gap: number;
  /** Whether the time limit, or the caller, ended the search before the plan was proven. */
  cutShort: boolean;
  /** Set if it was the caller. */
  stopped?: boolean;
  /** Whether the search ended because it stopped improving. `gap` may then be a loose bound. */
  bestFound: boolean;
  /** Set if a person typed it, so that nothing was optimised and `gap` says nothing. */
  typed?: boolean;
  /** Set where there is a baseline. */
  freePlan?: FreePlan;
  settings: Settings;
  /** The most costly first. */
  costlyLimits: CostlyLimit[];
  solver: SolverReport;
}

export type PlanFigures = Pick<
  Plan,
  | 'totalBudget'
  | 'totalSpend'
  | 'totalReach'
  | 'objective'
  | 'gap'
  | 'campaigns'
  | 'pots'
  | 'deals'
  | 'changes'
  | 'moneyMoved'
  | 'periods'
  | 'lines'
  | 'adjustments'
>;

/** `problems` says why. The lists of figures are empty. */
export interface NoPlan extends Outcome {
  status: 'infeasible' | 'invalid' | 'timeout';
  totalSpend: null;
  totalReach: null;
}

export type SolveResult = Plan | NoPlan;

export function isPlan(result: SolveResult): result is Plan {
  return result.status === 'optimal' || result.status === 'feasible';
}

/** The figures of a plan that a person typed in, measured against the optimum's goals. */
export interface Evaluation {
  /** Null if the tables or the typed lines are invalid. */
  typed: PlanFigures | null;
  /** Each bound, rule and budget that the typed plan breaks, and by how much. */
  broken: Problem[];
  optimum: SolveResult;
  problems: Problem[];
}

export interface ExportedModel {
  /** Null if the model cannot be built; `problems` then says why. */
  text: string | null;
  key: KeyEntry[];
  problems: Problem[];
}
