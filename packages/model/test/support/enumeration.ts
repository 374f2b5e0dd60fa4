import { COUNTS } from './formulas.js';
import { ruleHolds, spans } from './limit-formulas.js';
import { sum } from './scenarios.js';

const TINY = 1e-9;

export function everyChoice(cells) {
  return cells.reduce(
    (plans, { min, max, lot }) =>
      COUNTS.filter((count) => count >= min && count <= max && (count === 0 || count >= lot)).flatMap((count) =>
        plans.map((plan) => [...plan, count]),
      ),
    [[]],
  );
}

/** Negative if the first list of stages is better. */
export function compareScores(a, b) {
  const stage = a.findIndex((value, index) => Math.abs(value - b[index]) > TINY * Math.max(1, Math.abs(value)));
  return stage < 0 ? 0 : a[stage] - b[stage];
}

/** Finds goals and optima by trying every plan. A plan is a list of outcomes, and its score ends with its spend. */
export class Enumeration {
  constructor(formulas) {
    this.formulas = formulas;
    this.settings = formulas.settings;
  }

  /** What the next period has to spend. A debt runs on until it is paid. */
  available(past) {
    const { periods } = this.formulas;
    const left = sum(past, ({ period, spend }) => period.budget - spend);
    return periods[past.length].budget + (this.settings.roll_unspent ? left : 0);
  }

  budgetsOf(outcomes) {
    return outcomes.map((_, index) => Math.max(0, this.available(outcomes.slice(0, index))));
  }

  /** Every outcome of the next period that keeps its bounds and its own rules. */
  allowed(past, budget, counts = () => true) {
    const { formulas } = this;
    const period = formulas.periods[past.length];
    const rules = formulas.tables.rules.filter((rule) => !spans(formulas, rule) && counts(rule));
    return everyChoice(period.cells)
      .map((insertions) => formulas.outcome(period, insertions, past.at(-1)))
      .filter((outcome) => rules.every((rule) => ruleHolds(formulas, rule, [outcome], () => budget)));
  }

  meetsTargets({ period, reach }) {
    return (
      this.settings.objective !== 'min_cost' ||
      period.aims.every(({ target }, index) => !(reach[index] < target - TINY))
    );
  }

  scored(plans, goals, cap) {
    const spendOf = (plan) => sum(plan, ({ spend }) => spend);
    const within = plans.filter((plan) => spendOf(plan) <= cap + TINY);
    const soft = this.settings.budget_mode === 'goal' && cap > 0 && within.length > 0;
    return (soft ? plans : within)
      .map((plan) => {
        const overspend = cap > 0 ? Math.max(0, spendOf(plan) / cap - 1) : 0;
        const each = plan.map((outcome, offset) => this.formulas.stages(outcome, goals[offset], overspend));
        const stages = each[0].map((_, stage) => {
          const mean = (figure) => sum(each, (one) => one[stage][figure]) / plan.length;
          return { value: mean('value'), attained: mean('attained') };
        });
        return { plan, stages, score: [...stages.map(({ value }) => value), spendOf(plan)] };
      })
      .sort((a, b) => compareScores(a.score, b.score));
  }

  /** The next period's goals, and all its plans from the best to the worst. */
  nextPeriod(past, budget, cap = budget, counts = undefined) {
    const outcomes = this.allowed(past, budget, counts);
    const within = outcomes.filter(({ spend }) => spend <= cap + TINY);
    const computed = !['max_reach', 'min_cost'].includes(this.settings.objective);
    const goals = this.formulas.periods[past.length].aims.map(
      ({ target, onSale }, index) =>
        target ??
        (computed && onSale && within.length > 0 ? Math.max(...within.map(({ reach }) => reach[index])) : null),
    );
    const eased = cap !== budget || counts;
    const plans = (eased ? within : outcomes)
      .filter((outcome) => this.meetsTargets(outcome))
      .map((outcome) => [outcome]);
    return { goals, plans: this.scored(plans, [goals], cap) };
  }

  jointBudgets(past) {
    let debt = 0;
    return this.formulas.periods.slice(past.length).map(({ budget }, offset) => {
      const available = debt + (offset === 0 ? this.available(past) : budget);
      debt = Math.min(0, available);
      return Math.max(0, available);
    });
  }

  /** The goals of the rolling solve, or null if some period has none even with all the room that it could get. */
  rollingGoals(closed) {
    const total = sum(this.jointBudgets(closed), Number);
    const past = [...closed];
    const goals = [];
    for (const { max_budget = total } of this.formulas.periods.slice(closed.length)) {
      const budget = Math.max(0, this.available(past));
      const wider = Math.max(budget, Math.min(total, max_budget));
      const found = [[budget], [wider], [wider, ({ measure }) => measure !== 'reach']]
        .map((room) => this.nextPeriod(past, budget, ...room))
        .find(({ plans }) => plans.length > 0);
      if (!found) return null;
      goals.push(found.goals);
      past.push(found.plans[0].plan[0]);
    }
    return goals;
  }

  /** All the joint plans of the periods after `closed`, from the best to the worst. */
  jointPlans(closed, goals) {
    const { formulas } = this;
    const budgets = this.jointBudgets(closed);
    const total = sum(budgets, Number);
    const inRange = ({ period, spend }) =>
      spend >= (period.min_budget ?? 0) - TINY && spend <= (period.max_budget ?? total) + TINY;
    const plans = budgets.reduce(
      (plans, budget) =>
        plans.flatMap((plan) =>
          this.allowed([...closed, ...plan], budget)
            .filter((outcome) => inRange(outcome) && this.meetsTargets(outcome))
            .map((outcome) => [...plan, outcome]),
        ),
      [[]],
    );
    const spanning = formulas.tables.rules.filter((rule) => spans(formulas, rule));
    const all = [...this.budgetsOf(closed), ...budgets];
    const budgetOf = (periods) => sum(periods, ({ index }) => all[index]);
    const kept = plans.filter((plan) =>
      spanning.every((rule) => ruleHolds(formulas, rule, [...closed, ...plan], budgetOf)),
    );
    return this.scored(kept, goals, total);
  }
}
