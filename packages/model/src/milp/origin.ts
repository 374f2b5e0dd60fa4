import type { Where } from '../tables/index.js';

export type LimitSide = 'min' | 'max';

/** A minimum or maximum that the planner set on a total, such as a budget or a rule. */
export interface LimitOrigin {
  kind: 'limit';
  describe: () => string;
  /** What to call one side of it, where "the minimum of" or "the maximum of" it would not do. */
  describeSide?: (side: LimitSide) => string;
  where: (side: LimitSide) => Where;
  /** Writes an amount of what the row adds up. */
  format: (amount: number) => string;
  inMoney: boolean;
  /** Null for several periods. */
  period: string | null;
}

/** Something that the planner asked for which is no total, such as "at least this many or none". */
export interface ConditionOrigin {
  kind: 'condition';
  describe: () => string;
  /** A shorter way to call it, for the middle of a sentence. */
  name?: () => string;
  where: Where;
}

/** A row that only gives a helper column its meaning, or that serves the objective. No planner asked for it. */
export interface InternalOrigin {
  kind: 'definition' | 'objective';
  describe: () => string;
}

/** Why a row is in the model. */
export type RowOrigin = LimitOrigin | ConditionOrigin | InternalOrigin;
