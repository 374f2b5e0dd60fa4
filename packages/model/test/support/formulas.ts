import { exposuresByFrequency } from './curve-formulas.js';
import { distinct, RawRows } from './raw-rows.js';
import { sum } from './scenarios.js';
import { bookingOf, cancellationFee, lineCost, nearest } from './trading-formulas.js';

/* The model's formulas, written plainly over the raw rows. They share no code with the package. */

/** The insertions that a line can have. */
export const COUNTS = Array.from({ length: 13 }, (_, count) => count);

const OPTIONAL = [
  ...['seasonality', 'campaigns', 'flighting', 'reach_curves', 'response_curves', 'demand'],
  ...['deals', 'bookings', 'vendors', 'baseline'],
];

/** Each placement must have a vehicle of its own. */
export class Formulas extends RawRows {
  constructor(tables, settings) {
    super(tables.groups);
    this.tables = { ...Object.fromEntries(OPTIONAL.map((name) => [name, []])), ...tables };
    this.settings = settings;
    this.products = tables.products.map(({ product }) => product);
    const named = [...tables.rates.map(({ segment }) => segment), ...tables.spill.map(({ to_segment }) => to_segment)];
    this.segments = distinct(named.flatMap((name) => this.membersOf(name)));
    this.periods = tables.periods.map((row, index) => this.readPeriod(row, index));
  }

  /** The positions of the periods from the first of one name to the last of another. */
  window({ first_period, last_period }) {
    const names = this.tables.periods.map(({ period }) => period);
    const first = names.findIndex((name) => this.covers(first_period, name));
    const last = names.findLastIndex((name) => this.covers(last_period, name));
    return [...names.keys()].slice(first, last + 1);
  }

  /** The rate card of a period. */
  placements(period) {
    const rows = this.tables.rates.filter((row) => this.covers(row.period, period));
    return distinct(rows.map(({ vehicle }) => vehicle)).map((vehicle) => {
      const own = rows.filter((row) => row.vehicle === vehicle);
      const { segment, medium, slot, vendor = vehicle } = own[0];
      const at = { period, segment, medium, vehicle, slot, vendor };
      const values = ['basis', 'audience', 'rating', 'impact', 'unit_rate'];
      const byPeriod = own.map((row) => ({ ...row, vendor: undefined }));
      return { ...at, ...Object.fromEntries(values.map((column) => [column, this.lookUp(byPeriod, column, at)])) };
    });
  }

  /** A row for a group of periods is charged in the first of them, and one for a group of products to each. */
  fixedCosts(index) {
    const charged = this.tables.fixed_costs.filter(
      ({ period }) => period === undefined || this.window({ first_period: period })[0] === index,
    );
    return sum(charged, ({ product, amount }) => amount * this.membersOf(product).length);
  }

  readPeriod({ period, closed }, index) {
    const { tables, products } = this;
    const values = (table, columns, at) =>
      Object.fromEntries(columns.map((column) => [column, this.lookUp(tables[table], column, at)]));
    const aims = tables.products.map((row) => {
      const at = { period, product: row.product };
      const { weight = 1, priority = 1, target } = values('goals', ['weight', 'priority', 'target'], at);
      return { weight, priority, target, onSale: this.window(row).includes(index) };
    });
    const weights = sum(aims, ({ onSale, weight }) => onSale * weight);
    const cells = this.placements(period).flatMap((rate) =>
      products.map((product, own) => this.readCell({ ...rate, product }, index, aims[own].onSale)),
    );
    const contacts = cells.flatMap((cell) => cell.contacts);
    const onlyBoughtIn = (segment) =>
      contacts.some((at) => at.boughtIn === segment && at.segment !== segment) &&
      !contacts.some((at) => at.segment === segment && at.listed > 0);
    return {
      ...values('budgets', ['budget', 'min_budget', 'max_budget'], { period }),
      reach_weight: this.lookUp(tables.budgets, 'reach_weight', { period }) ?? 0.5,
      period,
      index,
      closed,
      cells,
      audiences: this.segments.filter((segment) => !onlyBoughtIn(segment)),
      aims: aims.map((aim) => ({
        ...aim,
        weight: (aim.onSale * aim.weight) / weights,
        target: aim.onSale ? aim.target : undefined,
      })),
      fixed: this.fixedCosts(index),
      effects: products.map((product) =>
        products.map((from_product) =>
          from_product === product
            ? 1
            : (this.lookUp(tables.cross_effects, 'effect', { period, product, from_product }) ?? 0),
        ),
      ),
    };
  }

  population({ period, product }, segment) {
    this.populations ??= new Map();
    const key = `${period} ${segment} ${product}`;
    if (!this.populations.has(key)) {
      this.populations.set(key, this.lookUp(this.tables.populations, 'population', { period, segment, product }) ?? 0);
    }
    return this.populations.get(key);
  }

  /** The segments whose people a filter takes in. */
  inView({ segment }, period) {
    if (this.segments.includes(segment)) return [segment];
    return period.audiences.filter((one) => this.covers(segment, one));
  }

  inSegment(table, column, at, segment, otherwise) {
    const rows = this.tables[table];
    return this.lookUp(rows, column, { ...at, segment }) ?? this.lookUp(rows, column, at) ?? otherwise;
  }

  customers(at, segment, audience) {
    const criteria = distinct(this.tables.profiles.map(({ criterion }) => criterion));
    const weightOf = (criterion) => this.lookUp(this.tables.criteria_weights, 'weight', { ...at, criterion }) ?? 1;
    const shareOf = (criterion) => this.inSegment('profiles', 'share', { ...at, criterion }, segment, 1);
    return criteria.length === 0
      ? audience
      : (audience * sum(criteria, (one) => weightOf(one) * shareOf(one))) / sum(criteria, weightOf);
  }

  universe(at, segment) {
    return this.lookUp(this.tables.populations, 'universe', { ...at, segment }) ?? this.population(at, segment);
  }

  /** One insertion's audience on the rate card: points where it is bought, or impressions wherever it is seen. */
  wholeAudience(at) {
    const own = this.membersOf(at.segment);
    const inPoints = at.basis === 'cpp' || at.rating !== undefined;
    const people = sum(this.onCard(at), ({ segment, audience }) => (!inPoints || own.includes(segment) ? audience : 0));
    return inPoints ? (100 * people) / sum(own, (segment) => this.universe(at, segment)) : people;
  }

  /** One insertion's whole audience in each segment that sees it, as it ran if that is known. */
  deliveries(at) {
    const { delivered, insertions } = this.tables.actuals.find((row) => this.matches(row, at)) ?? {};
    const share = delivered === undefined ? 1 : delivered / (insertions * this.wholeAudience(at));
    return this.onCard(at).map(({ segment, audience }) => ({ segment, audience: share * audience, listed: audience }));
  }

  onCard(at) {
    const { basis = 'insertion' } = at;
    const own = this.membersOf(at.segment);
    const universe = (segment) => this.universe(at, segment);
    const rating = basis === 'cpp' ? 1 : at.rating;
    const people = basis === 'cpm' ? 1000 : at.audience;
    const listed = (segment) => {
      if (!own.includes(segment)) return this.lookUp(this.tables.spill, 'audience', { ...at, to_segment: segment });
      if (rating !== undefined) return (rating / 100) * universe(segment);
      return own.length === 1 ? people : (people * universe(segment)) / sum(own, universe);
    };
    const season = (segment) =>
      basis === 'insertion' ? this.inSegment('seasonality', 'audience_index', at, segment, 1) : 1;
    return this.segments
      .filter((segment) => listed(segment) !== undefined)
      .map((segment) => ({ segment, audience: listed(segment) * season(segment) }));
  }

  /** The rows of the curve that an audience follows. */
  curveOf(table, at, segment) {
    const where = (one) => this.narrowest(this.tables[table], { ...at, segment: one });
    return [where(segment), where(at.segment)].find((rows) => rows.length > 0);
  }

  readCell(at, index, onSale) {
    const { tables, settings } = this;
    const value = (table, column, otherwise) => this.lookUp(tables[table], column, at) ?? otherwise;
    const limits = (column) =>
      tables.bounds.filter((row) => column in row && this.matches(row, at)).map((row) => row[column]);
    const units = value('media', 'units_per_insertion', 1);
    const rate = at.unit_rate * value('seasonality', 'price_index', 1);
    const price = rate * units * (1 - value('terms', 'discount', 0)) * (1 + value('terms', 'commission', 0));
    const cost = nearest(price);
    const booking = bookingOf(this, at, index, cost);
    const steps = this.narrowest(tables.response, at);
    const factorOf = (insertion) => steps.findLast(({ from_insertion }) => from_insertion <= insertion)?.factor ?? 1;
    const before = this.periodBefore(at, index);
    const contacts = this.deliveries(at).map(({ segment, audience, listed }) => {
      const customers = this.customers(at, segment, audience);
      const retention = index === 0 ? 0 : this.inSegment('retention', 'retention', at, segment, 0);
      const then = before && this.onCard(before).find((one) => one.segment === segment);
      const earlier = then ? this.customers(before, segment, then.audience) : 0;
      const extra = retention * { uplift: customers, lagged: earlier, carry_over: 0 }[settings.retention_mode];
      const worth = (at.impact ?? 1) * this.inSegment('appropriateness', 'factor', at, segment, 1);
      const [reachCurve, responseCurve] = ['reach_curves', 'response_curves'].map((table) =>
        this.curveOf(table, at, segment),
      );
      const each = worth * (customers + extra);
      return { ...at, segment, boughtIn: at.segment, audience, listed, customers, each, reachCurve, responseCurve };
    });
    const leastSpend = Math.max(0, ...limits('min_spend_if_bought'));
    const isLot = (count) => {
      const spend = lineCost({ cost, booking }, count);
      return (
        count >= Math.max(0, ...limits('min_if_bought')) &&
        (cost === 0 || (booking.booked > 0 && booking.price === 0) || spend >= leastSpend - 1e-9)
      );
    };
    return {
      ...at,
      booking,
      baseline: value('baseline', 'insertions', 0),
      units,
      contacts,
      cost,
      responseCurve: this.curveOf('response_curves', at, at.segment),
      min: onSale ? Math.max(booking.min, ...limits('min')) : 0,
      max: onSale ? Math.min(booking.max, ...limits('max')) : 0,
      lot: COUNTS.find(isLot) ?? Infinity,
      worth: COUNTS.map((count) => sum(COUNTS.slice(1, count + 1), factorOf)),
      actual: value('actuals', 'insertions', 0),
      paid: value('actuals', 'spend'),
    };
  }

  /** The same line in the period before, if it was on offer. */
  periodBefore({ vehicle, product }, index) {
    if (index === 0) return undefined;
    const rate = this.placements(this.tables.periods[index - 1].period).find((one) => one.vehicle === vehicle);
    return rate && { ...rate, product };
  }

  /** What a period's insertions come to, after the outcome of the one before. */
  outcome(period, insertions, before, actual = false) {
    const { tables, settings, products } = this;
    const lines = period.cells.map((cell, index) => ({
      cell,
      insertions: insertions[index],
      spend: (actual ? cell.paid : undefined) ?? lineCost(cell, insertions[index]),
      fee: cancellationFee(cell, insertions[index]),
    }));
    const contacts = lines.flatMap(({ cell, insertions }) =>
      cell.contacts.map((at) => ({ at, insertions, reach: at.each * cell.worth[insertions] })),
    );
    for (const { at, reach } of settings.retention_mode === 'carry_over' && before ? before.contacts : []) {
      const bought = { ...at, period: period.period, segment: at.boughtIn };
      const kept = reach * this.inSegment('retention', 'retention', bought, at.segment, 0);
      const same = contacts.find((now) => ['vehicle', 'segment', 'product'].every((key) => now.at[key] === at[key]));
      if (same) same.reach += kept;
      else contacts.push({ at: { ...at, period: period.period }, insertions: 0, reach: kept });
    }
    const byProduct = products.map((product) => contacts.filter(({ at }) => at.product === product));
    const own = byProduct.map((some) => sum(some, ({ reach }) => reach));
    const people = byProduct.map((some, index) =>
      sum(this.segments, (segment) => {
        const population = this.population({ period: period.period, product: products[index] }, segment);
        const seen = some.filter(({ at }) => at.segment === segment);
        return population > 0 ? population * (1 - exposuresByFrequency(seen, population, 1)[0]) : 0;
      }),
    );
    const exposures = products.map(
      (product, index) =>
        sum([...own.keys()], (from) => period.effects[index][from] * own[from]) +
        sum(tables.competitors, (row) =>
          this.matches(row, { period: period.period, product }) ? row.exposures * row.effect : 0,
        ),
    );
    const fees = sum(lines, ({ cell, fee }) => fee + cell.booking.feesPaid);
    const spend = period.fixed + fees + sum(lines, (line) => line.spend);
    return {
      period,
      insertions,
      lines,
      contacts,
      people,
      exposures,
      fees,
      spend,
      reach: settings.reach_measure === 'net' ? people : exposures,
    };
  }

  /** What one period's objective minimises, stage by stage, and what it attains there, by which a distance is divided. */
  stages({ period, reach, spend }, goals, overspend) {
    const aims = period.aims.map(({ weight, priority }, index) => {
      const share = goals[index] > 0 ? Math.min(1, reach[index] / goals[index]) : null;
      const [short, attained] = share === null ? [0, 0] : [weight * (1 - share), weight * share];
      return { priority, short, attained, worth: weight * reach[index] };
    });
    const total = (some) => ({ value: sum(some, ({ short }) => short), attained: sum(some, (aim) => aim.attained) });
    const [all, worth] = [total(aims), sum(aims, (aim) => aim.worth)];
    const programme = {
      value: period.reach_weight * all.value + (1 - period.reach_weight) * overspend,
      attained: period.reach_weight * all.attained,
    };
    return {
      goals: [programme],
      balanced: [{ ...all, value: Math.max(...aims.map(({ short }) => short)) }, programme],
      priority: [1, 2].map((level) => total(aims.filter(({ priority }) => priority === level))),
      max_reach: [{ value: -worth, attained: worth }],
      min_cost: [{ value: spend, attained: spend }],
    }[this.settings.objective];
  }
}
