import { sameName, type PeriodFigures } from '../plan/figures';

type Period = Pick<PeriodFigures, 'period' | 'closed' | 'spend'>;

export interface PeriodSpend {
  period: string;
  budget: number;
  planned: number;
  /** Null while the period is open. */
  actual: number | null;
}

function closedCount({ periods }: { periods: readonly Period[] }): number {
  return periods.filter(({ closed }) => closed).length;
}

/** The plan that knows most of what has happened: the one with the most closed periods, and the first of equals. */
export function planWithMostActuals<Plan extends { periods: readonly Period[] }>(
  plans: readonly Plan[],
): Plan | undefined {
  return plans.filter((plan) => closedCount(plan) > 0).toSorted((a, b) => closedCount(b) - closedCount(a))[0];
}

/**
 * `approved` is newest first, so it starts with the plan of record. A closed period's spend in a plan is its actual
 * spend, so what was planned for it comes from the last approval that still had it open.
 */
export function spendToDate(
  approved: readonly { periods: readonly (Period & { budget: number; rolledIn: number })[] }[],
  informed: readonly Period[] = [],
): PeriodSpend[] {
  const history = approved.flatMap(({ periods }) => periods);
  return approved[0].periods.map(({ period, budget, rolledIn, spend }) => ({
    period,
    budget: budget - rolledIn,
    planned: history.find((other) => !other.closed && sameName(other.period, period))?.spend ?? spend,
    actual: informed.find((other) => other.closed && sameName(other.period, period))?.spend ?? null,
  }));
}
