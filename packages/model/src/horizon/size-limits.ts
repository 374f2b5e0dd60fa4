import type { Problem, TableName } from '../tables/index.js';
import { formatNumber } from '../words.js';

const DEFAULT_MAX_DECISIONS = 5_000_000;
/** However few decisions are allowed, the other counts may reach this. */
const LEAST_ALLOWANCE = 1000;

/** Something that a few rows with blank keys can multiply. */
export interface Allowance {
  /** How many are allowed for every decision allowed. */
  times: number;
  table: TableName;
  what: string;
}

export const DECISIONS: Allowance = { times: 1, table: 'rates', what: 'decisions (placements × products × periods)' };
export const PERIODS: Allowance = { times: 0.001, table: 'periods', what: 'periods' };
export const PRODUCT_PAIRS: Allowance = {
  times: 4,
  table: 'products',
  what: 'pairs of products (products × products × periods)',
};
export const CONTACTS: Allowance = {
  times: 4,
  table: 'spill',
  what: 'audiences (placements and their spills × products)',
};

export class TooLarge extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** Counts what is about to be expanded, and stops the reading before it passes a limit. */
export class SizeLimits {
  private readonly counts = new Map<Allowance, number>();

  constructor(private readonly maxDecisions = DEFAULT_MAX_DECISIONS) {}

  count(allowance: Allowance, amount: number): void {
    const total = (this.counts.get(allowance) ?? 0) + amount;
    this.counts.set(allowance, total);
    const { times, table, what } = allowance;
    const limit = Math.max(Math.floor(times * this.maxDecisions), allowance === DECISIONS ? 0 : LEAST_ALLOWANCE);
    if (total <= limit) return;
    const message = `The scenario is too large: it has at least ${formatNumber(total)} ${what}, and the limit is ${formatNumber(limit)}.`;
    throw new TooLarge({ table, message, limitExceeded: true });
  }

  get decisions(): number {
    return this.counts.get(DECISIONS) ?? 0;
  }
}
