import type { Settings } from '../tables/index.js';
import type { Period } from './period.js';
import type { Goal } from './slice.js';

/** What a period's insertions cost and reach. Money is in ticks. */
export interface Figures {
  period: Period;
  insertions: Float64Array;
  /** Fixed costs included. */
  spend: number;
  /** For each contact: its own reach in weighted exposures, carry-over included. */
  exposures: Float64Array;
  /** The same, added up for each product. */
  ownExposures: Float64Array;
}

/** Goals that are weighed against each other. A horizon's objective is the mean over its groups. */
export interface GoalGroup {
  name: string;
  goals: Goal[];
  /** How much these goals matter against overspending a soft budget. */
  reachWeight: number;
}

/** What each limit feature read from the tables, by feature. */
export type LimitData = ReadonlyMap<object, unknown>;

export interface Scenario {
  settings: Settings;
  periods: Period[];
  limits: LimitData;
  decisions: number;
}

/** The unit of planning: the lines of one or more periods, with their goals and limits. Money is in ticks. */
export interface Horizon {
  settings: Settings;
  periods: Period[];
  /** The figures of every earlier period. */
  past: Figures[];
  goalGroups: GoalGroup[];
  /** The goals of all the groups, in order. */
  goals: Goal[];
  limits: LimitData;
  /** Each period's own budget, by its index in the scenario. */
  budgets: number[];
  /** The budget of all of `periods` together. */
  cap: number;
  /** Whether `cap` may be passed, at a price. */
  soft: boolean;
  /** Whether the budget's row may be eased once the model is built, so that no other row may rely on it. */
  elastic?: boolean;
  /** Whether this is all of the open periods, so that the limits which join periods apply. */
  joint: boolean;
  /** Whether targets must be met, and not merely aimed for. */
  meetTargets: boolean;
  /** Whether what carries over from the past may yet change, so that the limits which depend on it are left out. */
  pastUndecided?: boolean;
}
