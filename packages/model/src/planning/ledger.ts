import { dealSpend, totalSpend } from '../check/figures.js';
import type { Figures, GoalGroup, Horizon, Pot, Scenario } from '../horizon/horizon.js';
import { describePeriods } from '../horizon/naming.js';
import type { Period } from '../horizon/period.js';
import { mostSpend } from '../horizon/pots.js';
import type { BudgetChange } from '../options.js';
import { nameKey } from '../tables/index.js';
import { changedAmount, changedPots, closedFigures } from './budget-change.js';

/** The budget that a period is given, before any money rolls in. A closed period's cannot change. */
export function ownBudget({ budget: { amount }, actuals }: Period, change: BudgetChange): number {
  return actuals ? amount : changedAmount(amount, change);
}

/** The most that all the periods may spend together, closed ones included. */
export function totalBudgetOf(scenario: Scenario, change: BudgetChange): number {
  const { pots, periods } = scenario;
  if (pots.length === 0) return periods.reduce((sum, period) => sum + ownBudget(period, change), 0);
  return mostSpend(changedPots(scenario, change), closedFigures(scenario), [...periods.keys()]);
}

/** Campaigns are all weighed against each other, and never against overspending. */
export function groupOfCampaigns({ periods, campaigns }: Scenario): GoalGroup {
  return { name: describePeriods(periods), goals: campaigns, reachWeight: 1 };
}

function mostCreditIn(periods: Period[], past: Figures[]): Horizon['mostCredit'] {
  const shares = new Map<string, number>();
  let fromPast = 0;
  for (const deal of periods.flatMap(({ deals }) => deals)) {
    const { discount } = deal.tiers.at(-1)!;
    fromPast += discount * dealSpend(deal, past);
    for (const key of deal.periods.map((period) => `${period} ${nameKey(deal.vendor)}`)) {
      shares.set(key, (shares.get(key) ?? 0) + discount);
    }
  }
  return { share: Math.max(0, ...new Set(shares.values())), fromPast };
}

/** Walks through the periods, keeping what each spent and what that leaves for the next. */
export class Ledger {
  readonly past: Figures[] = [];
  readonly budgets: number[] = [];
  /** Unspent money, or a debt if negative. A debt larger than a budget runs on into the next period. */
  private balance = 0;
  private readonly pots: Pot[];

  constructor(
    private readonly scenario: Scenario,
    private readonly change: BudgetChange,
  ) {
    this.pots = changedPots(scenario, change);
  }

  /** The horizon of the next period by itself. */
  nextPeriod(): Horizon {
    const period = this.scenario.periods[this.past.length];
    return this.horizonOf([period], [Math.max(0, this.available(period))], false);
  }

  /** The horizon of all the remaining periods together. */
  remainingPeriods(): Horizon {
    const periods = this.scenario.periods.slice(this.past.length);
    if (this.pots.length > 0)
      return this.horizonOf(
        periods,
        periods.map((period) => this.available(period)),
        true,
      );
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
    this.balance = available - totalSpend([figures]);
    this.past.push(figures);
  }

  private available(period: Period): number {
    if (this.pots.length > 0) return mostSpend(this.pots, this.past, [period.index]);
    return ownBudget(period, this.change) + (period.settings.roll_unspent ? this.balance : 0);
  }

  private horizonOf(periods: Period[], budgets: number[], joint: boolean): Horizon {
    const [{ settings }] = periods;
    const { pots, past } = this;
    const cap =
      pots.length > 0
        ? mostSpend(
            pots,
            past,
            periods.map(({ index }) => index),
          )
        : budgets.reduce((sum, budget) => sum + budget, 0);
    const campaigns = joint ? this.scenario.campaigns : [];
    const goalGroups =
      campaigns.length > 0
        ? [groupOfCampaigns(this.scenario)]
        : periods.map((period) => ({
            name: describePeriods([period]),
            goals: period.goals,
            reachWeight: period.budget.reachWeight,
          }));
    return {
      settings,
      periods,
      past: [...past],
      goalGroups,
      goals: goalGroups.flatMap(({ goals }) => goals),
      limits: this.scenario.limits,
      pots,
      campaigns,
      budgets: [...this.budgets, ...budgets],
      cap,
      mostCredit: mostCreditIn(periods, past),
      soft: settings.budget_mode === 'goal' && cap > 0 && goalGroups.some(({ reachWeight }) => reachWeight > 0),
      joint,
      meetTargets: settings.objective === 'min_cost',
    };
  }
}
