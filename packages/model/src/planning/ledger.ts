import type { Figures, Horizon, Scenario } from '../horizon/horizon.js';
import { describePeriods } from '../horizon/naming.js';
import type { Period } from '../horizon/period.js';
import { roundDown, toTicks } from '../money.js';
import type { BudgetChange } from '../options.js';

/** The budget that a period is given, before any money rolls in. A closed period's cannot change. */
export function ownBudget({ budget: { amount }, actuals }: Period, change: BudgetChange): number {
  if (actuals || change === 0) return amount;
  if (typeof change === 'number') return amount + Math.sign(change) * toTicks(Math.abs(change));
  return roundDown((amount * (100 + parseFloat(change))) / 100);
}

/** Walks through the periods, keeping what each spent and what that leaves for the next. */
export class Ledger {
  readonly past: Figures[] = [];
  readonly budgets: number[] = [];
  /** Unspent money, or a debt if negative. A debt larger than a budget runs on into the next period. */
  private balance = 0;

  constructor(
    private readonly scenario: Scenario,
    private readonly change: BudgetChange,
  ) {}

  /** The horizon of the next period by itself. */
  nextPeriod(): Horizon {
    const period = this.scenario.periods[this.past.length];
    return this.horizonOf([period], [Math.max(0, this.available(period))], false);
  }

  /** The horizon of all the remaining periods together. */
  remainingPeriods(): Horizon {
    const periods = this.scenario.periods.slice(this.past.length);
    let debt = 0;
    const budgets = periods.map((period, offset) => {
      const available = debt + (offset === 0 ? this.available(period) : ownBudget(period, this.change));
      debt = Math.min(0, available);
      return Math.max(0, available);
    });
    return this.horizonOf(periods, budgets, true);
  }

  record(figures: Figures): void {
    const available = this.available(figures.period);
    this.budgets.push(Math.max(0, available));
    this.balance = available - figures.spend;
    this.past.push(figures);
  }

  private available(period: Period): number {
    return ownBudget(period, this.change) + (period.settings.roll_unspent ? this.balance : 0);
  }

  private horizonOf(periods: Period[], budgets: number[], joint: boolean): Horizon {
    const [{ settings }] = periods;
    const cap = budgets.reduce((sum, budget) => sum + budget, 0);
    const goalGroups = periods.map((period) => ({
      name: describePeriods([period]),
      goals: period.goals,
      reachWeight: period.budget.reachWeight,
    }));
    return {
      settings,
      periods,
      past: [...this.past],
      goalGroups,
      goals: goalGroups.flatMap(({ goals }) => goals),
      limits: this.scenario.limits,
      budgets: [...this.budgets, ...budgets],
      cap,
      soft: settings.budget_mode === 'goal' && cap > 0 && goalGroups.some(({ reachWeight }) => reachWeight > 0),
      joint,
      meetTargets: settings.objective === 'min_cost',
    };
  }
}
