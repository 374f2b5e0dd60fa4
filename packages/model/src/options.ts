import type { LineKey } from './horizon/naming.js';
import type { Cell, Row, Tables } from './tables/index.js';

export interface Buy extends LineKey {
  insertions: number;
}

export type BudgetChange = number | `${number}%`;

export interface InputOptions {
  /** Overrides rows of the `settings` table. */
  settings?: Record<string, Cell>;
  /**
   * For a closed period, by name: the tables as they stood when it was closed. All its figures come from these and
   * from today's `actuals`, so that later edits cannot rewrite the past.
   */
  frozen?: Record<string, Tables>;
  /** A larger scenario is refused before it is expanded. */
  maxDecisions?: number;
  /** Also give each problem, warning and costly limit its `parts`, for `renderMessage`. */
  messageParts?: boolean;
}

export interface Progress {
  /** From 0 to 1. */
  fraction: number;
  /** In the planner's words, such as "Planning T2". */
  message: string;
  /** Whether there is a checked plan for every period already. */
  hasPlan?: boolean;
  /** How much better the best possible plan may be than the best so far. Without `hasPlan`, in this step alone. */
  gap?: number;
}

export interface SolveOptions extends InputOptions {
  /**
   * Also solve at these changes to each open period's budget, or to the outermost pots. Each plan is measured against
   * the goals of the unchanged budget.
   */
  budgetChanges?: BudgetChange[];
  /** Hold these lines at these insertions, in place of their bounds, and optimise the rest. Goals ignore pins. */
  pins?: Buy[];
  onProgress?: (progress: Progress) => void;
  /** Ends the search as the time limit would, and keeps the best plan so far. */
  signal?: AbortSignal;
}

/** What a what-if changes in a plan that has campaigns. */
export interface Variation {
  /** `period` names a pot, or an open period that lies in none. */
  budgets?: { period: string; budget: number }[];
  /** On the scale of the table, in which the other campaigns keep theirs. */
  weights?: { campaign: string; weight: number }[];
}

/** Sets these values in the row with this key, which is added if the table has none. */
export interface TableEdit {
  table: 'budgets' | 'goals' | 'campaigns';
  key: Row;
  values: Row;
}

export interface FrontierOptions extends SolveOptions {
  /** How many evenly spaced budgets (25). */
  points?: number;
  /** The lowest and highest change, in percent of each period's budget (-60 and 60). */
  from?: number;
  to?: number;
}

/** A campaign's goal, as a plan's `campaigns` has it. */
export interface GivenGoal {
  campaign: string;
  goal: number | null;
}

export interface ExportOptions extends InputOptions {
  format: 'lp' | 'mps';
  /** The period whose model to export. The default is the first open one; joint planning has one model for all. */
  period?: string;
  /** Export the model that sets this product's or campaign's goal, instead of the plan's. */
  goalOf?: string;
  /** Campaigns with a blank target take these goals, which saves computing them. */
  goals?: GivenGoal[];
  /** Which stage of a `balanced` or `priority` objective, from 1 (1). Earlier ones are solved and held. A baseline puts the money moved first. */
  stage?: number;
  /** Hold these lines at these insertions, as in a solve. A goal's model ignores them. */
  pins?: Buy[];
}
