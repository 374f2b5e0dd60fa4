import { sum } from './scenarios.js';

/* The model's formulas, written plainly over the raw rows. They share no code with the package. */

const KEYS = ['period', 'segment', 'medium', 'vehicle', 'product', 'criterion', 'from_product', 'to_segment'];
const TINY = 1e-9;

const matches = (row, at) => KEYS.every((key) => row[key] === undefined || row[key] === at[key]);
const filled = (row) => KEYS.filter((key) => row[key] !== undefined).length;
const distinct = (values) => [...new Set(values)];

function lookUp(rows, column, at) {
  const found = rows.filter((row) => row[column] !== undefined && matches(row, at));
  return found.sort((a, b) => filled(b) - filled(a))[0]?.[column];
}

export class Formulas {
  constructor(tables, settings) {
    Object.assign(this, { tables, settings });
    this.products = tables.products.map(({ product }) => product);
    this.periods = tables.periods.map((row, index) => this.readPeriod(row, index));
  }

  readPeriod({ period, closed }, index) {
    const { tables, products } = this;
    const position = (name) => tables.periods.findIndex((row) => row.period === name);
    const aims = tables.products.map(({ product, first_period, last_period }) => ({
      ...tables.goals.find((row) => row.product === product),
      onSale: !(index < position(first_period)) && !(last_period && index > position(last_period)),
    }));
    const weights = sum(aims, ({ onSale, weight }) => onSale * weight);
    const cells = tables.rates
      .filter((rate) => rate.period === period)
      .flatMap((rate) => products.map((product, own) => this.readCell({ ...rate, product }, index, aims[own].onSale)));
    return {
      ...tables.budgets.find((row) => row.period === period),
      index,
      closed,
      cells,
      aims: aims.map((aim) => ({
        ...aim,
        weight: (aim.onSale * aim.weight) / weights,
        target: aim.onSale ? aim.target : undefined,
      })),
      fixed: sum(tables.fixed_costs, ({ amount }) => amount),
      effects: products.map((product) =>
        products.map((from_product) =>
          from_product === product ? 1 : (lookUp(tables.cross_effects, 'effect', { product, from_product }) ?? 0),
        ),
      ),
    };
  }

  inSegment(table, column, at, segment, otherwise) {
    const rows = this.tables[table];
    return lookUp(rows, column, { ...at, segment }) ?? lookUp(rows, column, at) ?? otherwise;
  }

  customers(at, segment, audience) {
    const criteria = distinct(this.tables.profiles.map(({ criterion }) => criterion));
    const weightOf = (criterion) => lookUp(this.tables.criteria_weights, 'weight', { ...at, criterion }) ?? 1;
    const shareOf = (criterion) => this.inSegment('profiles', 'share', { ...at, criterion }, segment, 1);
    return criteria.length === 0
      ? audience
      : (audience * sum(criteria, (one) => weightOf(one) * shareOf(one))) / sum(criteria, weightOf);
  }

  deliveries(rate) {
    const spilt = this.tables.spill.filter(({ vehicle }) => vehicle === rate.vehicle);
    return [rate, ...spilt.map(({ to_segment, audience }) => ({ segment: to_segment, audience }))];
  }

  readCell(at, index, onSale) {
    const { tables, settings } = this;
    const value = (table, column, otherwise) => lookUp(tables[table], column, at) ?? otherwise;
    const limits = (column) =>
      tables.bounds.filter((row) => column in row && matches(row, at)).map((row) => row[column]);
    const units = value('media', 'units_per_insertion', 1);
    const price = at.unit_rate * units * (1 - value('terms', 'discount', 0)) * (1 + value('terms', 'commission', 0));
    const schedule = tables.response.filter((row) => matches(row, at));
    const steps = schedule.filter((row) => filled(row) === Math.max(...schedule.map(filled)));
    const factorOf = (insertion) => steps.findLast(({ from_insertion }) => from_insertion <= insertion)?.factor ?? 1;
    const before = tables.rates.find(
      (rate) => rate.vehicle === at.vehicle && rate.period === tables.periods[index - 1]?.period,
    );
    const contacts = this.deliveries(at).map(({ segment, audience }, position) => {
      const customers = this.customers(at, segment, audience);
      const retention = index === 0 ? 0 : this.inSegment('retention', 'retention', at, segment, 0);
      const earlier = before ? this.customers(at, segment, this.deliveries(before)[position].audience) : 0;
      const extra = retention * { uplift: customers, lagged: earlier, carry_over: 0 }[settings.retention_mode];
      const each = this.inSegment('appropriateness', 'factor', at, segment, 1) * (customers + extra);
      return { ...at, segment, boughtIn: at.segment, audience, customers, each };
    });
    return {
      ...at,
      units,
      contacts,
      cost: Math.round(+(price * 1e4).toFixed(5)) / 1e4,
      min: onSale ? Math.max(0, ...limits('min')) : 0,
      max: onSale ? Math.min(...limits('max')) : 0,
      lot: Math.max(0, ...limits('min_if_bought')),
      worth: [0, 1, 2, 3, 4].map((count) => sum([1, 2, 3, 4].slice(0, count), factorOf)),
      actual: value('actuals', 'insertions', 0),
      paid: value('actuals', 'spend'),
    };
  }

  /** What a period's insertions come to, after the outcome of the one before. */
  outcome(period, insertions, before, actual = false) {
    const { tables, settings, products } = this;
    const lines = period.cells.map((cell, index) => ({
      cell,
      insertions: insertions[index],
      spend: (actual ? cell.paid : undefined) ?? cell.cost * insertions[index],
    }));
    const contacts = lines.flatMap(({ cell, insertions }) =>
      cell.contacts.map((at) => ({ at, insertions, reach: at.each * cell.worth[insertions] })),
    );
    for (const { at, reach } of settings.retention_mode === 'carry_over' && before ? before.contacts : []) {
      const kept = reach * this.inSegment('retention', 'retention', { ...at, segment: at.boughtIn }, at.segment, 0);
      const same = contacts.find((now) => ['vehicle', 'segment', 'product'].every((key) => now.at[key] === at[key]));
      if (same) same.reach += kept;
      else contacts.push({ at: { ...at, period: period.period }, insertions: 0, reach: kept });
    }
    const byProduct = products.map((product) => contacts.filter(({ at }) => at.product === product));
    const own = byProduct.map((some) => sum(some, ({ reach }) => reach));
    const people = byProduct.map((some) =>
      sum(tables.populations.length > 0 ? distinct(some.map(({ at }) => at.segment)) : [], (segment) => {
        const population = lookUp(tables.populations, 'population', { segment });
        const missed = some
          .filter(({ at }) => at.segment === segment)
          .reduce((share, { at, insertions }) => share * (1 - Math.min(1, at.customers / population)) ** insertions, 1);
        return population * (1 - missed);
      }),
    );
    const exposures = products.map(
      (product, index) =>
        sum([...own.keys()], (from) => period.effects[index][from] * own[from]) +
        sum(tables.competitors, (row) => (row.product === product ? row.exposures * row.effect : 0)),
    );
    const spend = period.fixed + sum(lines, (line) => line.spend);
    return {
      period,
      insertions,
      lines,
      contacts,
      people,
      spend,
      reach: settings.reach_measure === 'net' ? people : exposures,
    };
  }

  spans({ per }) {
    return !per.includes('period') && this.periods.length > 1;
  }

  /** Whether a rule holds over these outcomes, whose periods have this budget between them. */
  holds(rule, outcomes, budget) {
    const { measure, per, min = -Infinity, max = Infinity } = rule;
    const covers = (at) =>
      ['segment', 'medium', 'vehicle', 'product'].every(
        (key) =>
          rule[key] === undefined || rule[key] === at[key] || (rule[key] === 'Network' && 'AB'.includes(at[key])),
      );
    const totals = new Map();
    for (const { period, lines, contacts } of outcomes) {
      const amounts = ['impressions', 'reach'].includes(measure)
        ? contacts.map(({ at, insertions, reach }) => [at, measure === 'reach' ? reach : at.audience * insertions])
        : lines.map(({ cell, insertions, spend }) => [
            cell,
            { insertions, units: insertions * cell.units }[measure] ?? spend,
          ]);
      for (const [at, amount] of amounts.filter(([at]) => covers(at))) {
        const key = per
          .split(' ')
          .map((dimension) => at[dimension])
          .join();
        const total = totals.get(key) ?? { amount: 0, onSale: false };
        total.amount += amount;
        total.onSale ||= period.aims[this.products.indexOf(at.product)].onSale;
        totals.set(key, total);
      }
    }
    const unit = measure === 'spend_share' ? budget : 1;
    return [...totals.values()].every(
      ({ amount, onSale }) => !(onSale && amount < min * unit - TINY) && !(amount > max * unit + TINY),
    );
  }

  /** What one period's objective minimises, stage by stage. */
  stages({ period, reach, spend }, goals, overspend) {
    const short = period.aims.map(({ weight }, index) =>
      goals[index] > 0 ? weight * Math.max(0, 1 - reach[index] / goals[index]) : 0,
    );
    const programme = period.reach_weight * sum(short, Number) + (1 - period.reach_weight) * overspend;
    return {
      goals: [programme],
      balanced: [Math.max(...short), programme],
      priority: [1, 2].map((level) =>
        sum([...short.keys()], (index) => (period.aims[index].priority === level ? short[index] : 0)),
      ),
      max_reach: [-sum([...reach.keys()], (index) => period.aims[index].weight * reach[index])],
      min_cost: [spend],
    }[this.settings.objective];
  }
}
