import { exposuresByFrequency, responseOf } from './curve-formulas.js';
import { Enumeration, everyChoice } from './enumeration.js';
import { flightingHolds, ruleHolds, spans, totalsIn } from './limit-formulas.js';
import { sum } from './scenarios.js';
import { creditPaidIn, dealsIn, readDeals } from './trading-formulas.js';

const TINY = 1e-9;

const isPot = (formulas, { period }) => formulas.groups.has(period);

export function isOneHorizon(formulas) {
  const { budgets, campaigns, flighting, deals } = formulas.tables;
  return campaigns.length + flighting.length + deals.length > 0 || budgets.some((row) => isPot(formulas, row));
}

function readCampaigns(formulas) {
  const { campaigns, products, goals } = formulas.tables;
  const ofProduct = (row) => ({
    ...row,
    campaign: row.product,
    weight: formulas.lookUp(goals, 'weight', { product: row.product }),
    priority: formulas.lookUp(goals, 'priority', { product: row.product }),
  });
  const rows = campaigns.length > 0 ? campaigns : products.map(ofProduct);
  return rows.map((row) => ({
    ...row,
    measure: row.measure ?? 'exposures',
    priority: row.priority ?? 1,
    weight: (row.weight ?? 1) / sum(rows, ({ weight = 1 }) => weight),
    window: formulas.window(row),
  }));
}

/** Tries every plan of a scenario whose goals belong to campaigns. A plan is the outcomes of all its periods. */
export class YearEnumeration {
  constructor(formulas) {
    this.formulas = formulas;
    this.campaigns = readCampaigns(formulas);
    this.past = [];
    for (const period of formulas.periods.filter(({ closed }) => closed)) {
      const insertions = period.cells.map(({ actual }) => actual);
      this.past.push(formulas.outcome(period, insertions, this.past.at(-1), true));
    }
    this.open = formulas.periods.slice(this.past.length);
    this.deals = readDeals(formulas);
    this.caps = this.readCaps();
    /** Those that keep every limit, and those of them that also meet the targets which the objective demands. */
    this.allowed = this.tryAll();
    this.plans = this.allowed.filter((one) => this.meetsTargets(one));
  }

  /** Each limit on the spend of some periods together. */
  readCaps() {
    const { formulas, past, open } = this;
    const { periods, tables } = formulas;
    if (tables.budgets.some((row) => isPot(formulas, row))) {
      return tables.budgets.flatMap((row) => {
        const covered = periods.filter(({ period }) => formulas.covers(row.period, period));
        const lists = row.period ? [covered] : covered.map((period) => [period]);
        return lists.map((periods) => ({ periods, min: row.min_budget ?? 0, max: row.budget ?? Infinity }));
      });
    }
    const rolling = new Enumeration(formulas);
    const ended = dealsIn(this.deals, past);
    const paid = past.map(({ period, spend }) => ({ period, spend: spend - creditPaidIn(ended, [period]) }));
    this.budgets = [...rolling.budgetsOf(paid), ...rolling.jointBudgets(paid)];
    return [
      { periods: open, min: 0, max: this.budgetOf(open), takesInPast: formulas.settings.roll_unspent },
      ...open.map((period) => ({ periods: [period], min: period.min_budget ?? 0, max: period.max_budget ?? Infinity })),
    ];
  }

  /** The credits that count towards a cap: those of the deals that it covers whole. */
  creditTowards({ periods, takesInPast }, deals) {
    const covered = deals.filter((deal) => takesInPast || deal.periods.every((one) => periods.includes(one)));
    return creditPaidIn(covered, periods);
  }

  /** The most that some periods may spend. Each pot's periods follow one another, so each period can take all that is left. */
  budgetOf(periods) {
    if (this.budgets) return sum(periods, ({ index }) => this.budgets[index]);
    const spends = this.formulas.periods.map((one) => (periods.includes(one) ? 0 : (this.past[one.index]?.spend ?? 0)));
    const ended = dealsIn(this.deals, this.past).filter((deal) => !periods.includes(deal.periods.at(-1)));
    for (const period of periods) {
      const caps = this.caps.filter((cap) => cap.periods.includes(period));
      const left = caps.map(
        (cap) => cap.max + this.creditTowards(cap, ended) - sum(cap.periods, ({ index }) => spends[index]),
      );
      spends[period.index] = Math.max(0, Math.min(...left));
    }
    return sum(periods, ({ index }) => spends[index]);
  }

  spendOf(campaign, plan) {
    const { segment, medium, product, window } = campaign;
    const seen = ({ contacts }) => contacts.some((at) => at.listed > 0 && this.formulas.covers(segment, at.segment));
    const counts = ({ cell }) =>
      cell.product === product && this.formulas.covers(medium, cell.medium) && (!segment || seen(cell));
    return sum(window, (index) => sum(plan[index].lines.filter(counts), ({ spend }) => spend));
  }

  amountIn(campaign, measure, outcome) {
    return totalsIn(this.formulas, campaign, measure, [], outcome).get('').amount;
  }

  totalOf(campaign, measure, plan) {
    return sum(campaign.window, (index) => this.amountIn(campaign, measure, plan[index]));
  }

  /** The shares of a campaign's people that are exposed at least 1, 2, … times. Null if it has no people. */
  reachByFrequency({ product, segment, medium, window }, plan, most) {
    const { formulas } = this;
    const first = formulas.periods[window[0]];
    const contacts = window
      .flatMap((index) => plan[index].contacts)
      .filter(({ at, insertions }) => insertions > 0 && at.product === product && formulas.covers(medium, at.medium));
    const reached = Array.from({ length: most }, () => 0);
    let everyone = 0;
    for (const one of formulas.inView({ segment }, first)) {
      const population = formulas.population({ period: first.period, product }, one);
      if (population === 0) continue;
      everyone += population;
      const seen = contacts.filter(({ at }) => at.segment === one);
      let left = 1;
      exposuresByFrequency(seen, population, most).forEach((share, n) => {
        left -= share;
        if (left > 1e-13) reached[n] += population * left;
      });
    }
    return everyone > 0 ? reached.map((people) => people / everyone) : null;
  }

  valueOf(campaign, plan) {
    const { measure, product, segment, medium, window, frequency = 1 } = campaign;
    if (measure === 'response') return responseOf(this.formulas, product, window, plan);
    if (measure === 'reach') return this.reachByFrequency(campaign, plan, frequency).at(-1);
    if (measure === 'grps') return this.totalOf(campaign, 'grps', plan);
    if (segment || medium) return this.totalOf(campaign, 'reach', plan);
    return sum(window, (index) => plan[index].exposures[this.formulas.products.indexOf(product)]);
  }

  isRunning({ window }) {
    return window.at(-1) >= this.past.length;
  }

  campaignHolds(campaign, plan) {
    const { budget, min_period_share: share, window, product } = campaign;
    if (!this.isRunning(campaign)) return true;
    if (budget !== undefined && this.spendOf(campaign, plan) > budget + TINY) return false;
    const needsShare = ({ period }) => !period.closed && period.aims[this.formulas.products.indexOf(product)].onSale;
    const least = share ? share * this.totalOf(campaign, 'customers', plan) - TINY : 0;
    return window.every(
      (index) => !needsShare(plan[index]) || this.amountIn(campaign, 'customers', plan[index]) >= least,
    );
  }

  /** Whether a plan keeps the limits that join its periods. */
  holds(plan) {
    const { formulas } = this;
    const { rules, flighting } = formulas.tables;
    const deals = dealsIn(this.deals, plan);
    const withinCap = (cap) => {
      const { periods, min, max } = cap;
      const spend = sum(periods, ({ index }) => plan[index].spend) - this.creditTowards(cap, deals);
      return periods.every(({ closed }) => closed) || (spend >= min - TINY && spend <= max + TINY);
    };
    const budgetOf = (periods) => this.budgetOf(periods);
    return (
      this.caps.every(withinCap) &&
      flighting.every((row) => flightingHolds(formulas, row, plan)) &&
      rules.every((rule) => !spans(formulas, rule) || ruleHolds(formulas, rule, plan, budgetOf)) &&
      this.campaigns.every((campaign) => this.campaignHolds(campaign, plan))
    );
  }

  /** Every plan that keeps every limit, with its campaigns' values and what its open periods spend. */
  tryAll() {
    const { formulas } = this;
    const rules = formulas.tables.rules.filter((rule) => !spans(formulas, rule));
    const remembers = formulas.settings.retention_mode === 'carry_over' && formulas.tables.retention.length > 0;
    let plans = [this.past];
    for (const period of this.open) {
      const after = (before) =>
        everyChoice(period.cells)
          .map((insertions) => formulas.outcome(period, insertions, before))
          .filter((one) => rules.every((rule) => ruleHolds(formulas, rule, [one], (some) => this.budgetOf(some))));
      const always = remembers ? null : after(undefined);
      plans = plans.flatMap((plan) => (always ?? after(plan.at(-1))).map((outcome) => [...plan, outcome]));
    }
    return plans
      .filter((plan) => this.holds(plan))
      .map((plan) => {
        const deals = dealsIn(this.deals, plan);
        const spendIn = (periods) => sum(periods, ({ index }) => plan[index].spend) - creditPaidIn(deals, periods);
        const values = this.campaigns.map((campaign) => this.valueOf(campaign, plan));
        return { plan, deals, values, spend: spendIn(this.open), totalSpend: spendIn(formulas.periods) };
      });
  }

  meetsTargets({ values }) {
    const misses = (campaign, index) => this.isRunning(campaign) && values[index] < campaign.target * (1 - TINY);
    return this.formulas.settings.objective !== 'min_cost' || !this.campaigns.some(misses);
  }

  /** What the objective minimises at each stage, and what the plan attains there, by which a gap is divided. */
  stages({ values, spend }, goals) {
    const aims = this.campaigns.map(({ weight, priority }, index) => {
      const share = goals[index] > 0 ? Math.min(1, values[index] / goals[index]) : null;
      const [short, attained] = share === null ? [0, 0] : [weight * (1 - share), weight * share];
      return { priority, counts: share !== null, short, attained, worth: weight * values[index] };
    });
    const total = (some) => ({
      value: sum(some, ({ short }) => short),
      attained: sum(some, (aim) => aim.attained),
    });
    const worth = sum(aims, (aim) => aim.worth);
    const levels = [1, 2].map((level) => aims.filter(({ priority, counts }) => counts && priority === level));
    return {
      goals: [total(aims)],
      balanced: [{ ...total(aims), value: Math.max(...aims.map(({ short }) => short)) }, total(aims)],
      priority: (levels[0].length > 0 ? levels : levels.slice(1)).map(total),
      max_reach: [{ value: -worth, attained: Math.abs(worth) }],
      min_cost: [{ value: spend, attained: spend }],
    }[this.formulas.settings.objective];
  }
}
