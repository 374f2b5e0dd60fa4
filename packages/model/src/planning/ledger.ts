import { ruleTotal } from '../features/rules/check.js';
import type { Figures } from '../check/figures.js';
import { roundDown, toTicks } from '../money.js';
import type { BudgetChange } from '../result/types.js';
import type { Task } from '../horizon/horizon.js';
import type { Period, Scenario } from '../horizon/period.js';

/** The budget that a period is given, before any money rolls in. A closed period's cannot change. */
export function ownBudget({ budget, actuals }: Period, change: BudgetChange): number {
  if (actuals || change === 0) return budget;
  if (typeof change === 'number') return budget + Math.sign(change) * toTicks(Math.abs(change));
  return roundDown((budget * (100 + parseFloat(change))) / 100);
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

  /** The task of planning the next period by itself. */
  nextPeriod(): Task {
    const period = this.scenario.periods[this.past.length];
    const cap = Math.max(0, this.available(period));
    return this.taskFor([period], [cap], false);
  }

  /** The task of planning all the remaining periods together. */
  remainingPeriods(): Task {
    const periods = this.scenario.periods.slice(this.past.length);
    let debt = 0;
    const budgets = periods.map((period, offset) => {
      const available = debt + (offset === 0 ? this.available(period) : ownBudget(period, this.change));
      debt = Math.min(0, available);
      return Math.max(0, available);
    });
    const task = this.taskFor(periods, budgets, true);
    const { spanningRules } = this.scenario;
    const headStarts = new Map(spanningRules.map((rule) => [rule, ruleTotal(rule, this.past)]));
    return { ...task, rules: task.rules.concat(spanningRules), headStarts };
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

  private taskFor(periods: Period[], budgets: number[], joint: boolean): Task {
    const { budget_mode, objective } = periods[0].settings;
    const cap = budgets.reduce((sum, budget) => sum + budget, 0);
    return {
      periods,
      past: [...this.past],
      budgets: [...this.budgets, ...budgets],
      cap,
      soft: budget_mode === 'goal' && cap > 0 && periods.some(({ reachWeight }) => reachWeight > 0),
      joint,
      meetTargets: objective === 'min_cost',
      rules: periods.flatMap(({ rules }) => rules),
    };
  }
}
