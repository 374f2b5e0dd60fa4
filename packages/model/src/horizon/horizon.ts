import type { Settings, Where } from '../tables/index.js';
import type { Deal } from './deals.js';
import type { Period } from './period.js';
import type { Goal, SliceTotal } from './slice.js';

/** What a period's insertions cost and reach. Money is in ticks. */
export interface Figures {
  period: Period;
  insertions: Float64Array;
  /** Fixed costs and cancellation fees included, and before credits, which count towards only some budgets. */
  spend: number;
  /** For each deal that ends in the period: what its lines cost, and what it pays. */
  credits: { deal: Deal; spend: number; amount: number }[];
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

/**
 * A row of `budgets` in a scenario that has pots: a cap and a floor on what some periods spend together, in ticks. A
 * row with a blank period makes one for each period.
 */
export interface Pot {
  /** Of its group or its period. */
  name: string;
  isGroup: boolean;
  periods: ReadonlySet<number>;
  /** `Infinity` where the row gives only a floor. */
  amount: number;
  min: number;
  where(column: 'budget' | 'min_budget'): Where;
}

/** A goal over a window of periods, with limits of its own. */
export interface Campaign extends Goal {
  /** As the planner wrote it. A product's own campaign has the product's name. */
  title: string;
  /** Whether it is a product's own, in a scenario with no `campaigns` table. */
  implicit: boolean;
  /** As the planner wrote it. `weight` is scaled to sum to 1. */
  typedWeight: number;
  /** Campaigns are shown in the order of this. */
  position: number;
  /** The periods of its window, in order. */
  window: number[];
  /** The lines whose cost is its spend. */
  lines: Pick<SliceTotal, 'quantity' | 'parts'>;
  /** In ticks. `Infinity` for none. */
  budget: number;
  minPeriodShare: number;
  where(column: string): Where;
}

/** What each limit feature read from the tables, by feature. */
export type LimitData = ReadonlyMap<object, unknown>;

export interface Scenario {
  settings: Settings;
  periods: Period[];
  limits: LimitData;
  /** Empty unless a row of `budgets` names a group. */
  pots: Pot[];
  /** Empty where goals belong to periods. */
  campaigns: Campaign[];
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
  /** The scenario's, after any change to the budget. */
  pots: Pot[];
  /** Where there are any, they are the `goals`. A horizon of one closed period has none. */
  campaigns: Campaign[];
  /** Each period's own budget, by its index in the scenario. With pots, it is the most that the period may spend. */
  budgets: number[];
  /** The budget of all of `periods` together. With pots, it is the most that they let these periods spend. */
  cap: number;
  /** Credits can take no more off the spend than this share of it, plus this much for what the past bought. */
  mostCredit: { share: number; fromPast: number };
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
  /** Whether the model must count the money moved from the baseline. */
  countsMoves?: boolean;
}
