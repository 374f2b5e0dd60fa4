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
  /** "" for the firm's own cost. */
  product: string;
  kind: 'fixed_cost' | 'carry_over' | 'competitor';
  /** The fixed cost's or competitor's name, or "". */
  name: string;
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
  /** Null where the product has none: it is not on sale, or the objective sets no goals. */
  goal: number | null;
  /** Scaled to sum to 1 in the period. */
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
  /** The product's lines and its fixed costs. */
  spend: number;
  /** Net reach in each segment that has a population. */
  audiences: Audience[];
}

export interface PeriodResult {
  period: string;
  start: string | null;
  end: string | null;
  closed: boolean;
  /** What the period had to spend, with any money rolled in. */
  budget: number;
  /** The part of `budget` that the previous period left (or, if negative, overspent). */
  rolledIn: number;
  spend: number;
  reach: number;
  /** What the objective minimises: the first of `stages`. */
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

/** A bound or rule that holds the plan back. */
export interface CostlyLimit extends Warning {
  /** Null for a rule over several periods. */
  period: string | null;
  /** About how much total reach easing the limit, as `message` says, would gain. */
  reach: number;
  /** With `min_cost`, easing it saves about this much money instead. */
  saving?: number;
}

export interface SensitivityPoint {
  /** As asked: an amount added to each open period's budget, or a percentage such as "-10%". */
  change: BudgetChange;
  status: Status;
  totalBudget: number;
  totalSpend: number | null;
  totalReach: number | null;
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
  periods: PeriodResult[];
  lines: Line[];
  adjustments: Adjustment[];
  sensitivity?: SensitivityPoint[];
  problems: Problem[];
  warnings: Warning[];
}

export interface Plan extends Outcome {
  status: 'optimal' | 'feasible';
  totalSpend: number;
  totalReach: number;
  /** How much better the best possible plan may be, over all open periods. See `gapOfPlan`. */
  gap: number;
  /** Whether the time limit ended the search before the plan was proven. */
  cutShort: boolean;
  settings: Settings;
  /** The most costly first. */
  costlyLimits: CostlyLimit[];
  solver: SolverReport;
}

export type PlanFigures = Pick<Plan, 'totalSpend' | 'totalReach' | 'periods' | 'lines' | 'adjustments'>;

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
