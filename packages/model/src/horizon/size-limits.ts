import type { Problem, TableName } from '../tables/index.js';
import { formatNumber } from '../words.js';

const DEFAULT_MAX_DECISIONS = 5_000_000;

/** What a few blank-keyed rows can multiply, and how much of each is allowed for every decision allowed. */
const ALLOWANCES = {
  decisions: { times: 1, table: 'rates', what: 'decisions (placements × products × periods)' },
  periods: { times: 0.001, table: 'periods', what: 'periods' },
  productPairs: { times: 4, table: 'products', what: 'pairs of products (products × products × periods)' },
  shares: { times: 20, table: 'profiles', what: 'profile shares (audiences × products × criteria)' },
  spillRoutes: { times: 20, table: 'spill', what: 'possible spills (placements × segments spilt into)' },
  audiences: { times: 4, table: 'spill', what: 'audiences (placements and their spills × products)' },
  steps: { times: 4, table: 'response', what: 'response steps (decisions × their steps)' },
  crossTerms: { times: 20, table: 'cross_effects', what: 'cross effects on placements (effects × placements)' },
  carryTerms: { times: 20, table: 'retention', what: 'carry-over links (audiences × earlier periods)' },
  ruleTerms: { times: 10, table: 'rules', what: 'lines counted by rules (rules × the lines that each covers)' },
  ruleTotals: { times: 0.1, table: 'rules', what: 'rule totals (rules × the values of their "per")' },
  populations: { times: 1, table: 'populations', what: 'populations (segments × products × periods)' },
  competitors: { times: 0.2, table: 'competitors', what: 'competitor effects (competitors × products × periods)' },
  fixedCosts: { times: 0.2, table: 'fixed_costs', what: 'fixed costs (costs × periods)' },
} satisfies Record<string, { times: number; table: TableName; what: string }>;

/** However few decisions are allowed, the other counts may reach this. */
const LEAST_ALLOWANCE = 1000;

export class TooLarge extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** Counts what is about to be expanded, and stops the reading before it passes a limit. */
export class SizeLimits {
  private readonly counts = new Map<string, number>();

  constructor(private readonly maxDecisions = DEFAULT_MAX_DECISIONS) {}

  count(kind: keyof typeof ALLOWANCES, amount: number): void {
    const total = (this.counts.get(kind) ?? 0) + amount;
    this.counts.set(kind, total);
    const { times, table, what } = ALLOWANCES[kind];
    const limit = Math.max(Math.floor(times * this.maxDecisions), kind === 'decisions' ? 0 : LEAST_ALLOWANCE);
    if (total <= limit) return;
    const message = `The scenario is too large: it has at least ${formatNumber(total)} ${what}, and the limit is ${formatNumber(limit)}.`;
    throw new TooLarge({ table, message, limitExceeded: true });
  }

  get decisions(): number {
    return this.counts.get('decisions') ?? 0;
  }
}
