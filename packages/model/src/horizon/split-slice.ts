import { AXES, PERIOD, PRODUCT, SEGMENT, SLOT, pointIn } from '../tables/lookup.js';
import type { Context } from './reading.js';
import { readRuleFilters, type RuleFilter } from './read-slice.js';
import type { Measure, Period, Rule } from './period.js';

type Reading = Omit<Context, 'period'>;

/** Impressions and reach are counted where the audience is. The rest are counted where the insertion is bought. */
export function countsContacts(measure: Measure): boolean {
  return measure === 'impressions' || measure === 'reach';
}

/** A period's placements or deliveries, indexed so that a narrow rule need not look at them all. */
class Sites {
  private readonly indexes = new Map<number, Map<number, number[]>>();

  /** The segment, medium, vehicle and slot of each. */
  constructor(readonly ids: number[][]) {}

  matching(allowed: RuleFilter['allowed']): number[] {
    let narrowest: number[][] | undefined;
    const size = (lists: number[][]) => lists.reduce((count, list) => count + list.length, 0);
    for (let axis = SEGMENT; axis <= SLOT; axis++) {
      const lists = allowed[axis] && [...allowed[axis]!].map((id) => this.index(axis).get(id) ?? []);
      if (lists && (!narrowest || size(lists) < size(narrowest))) narrowest = lists;
    }
    if (!narrowest) return [...this.ids.keys()];
    const matches = (site: number) => this.ids[site].every((id, offset) => allowed[SEGMENT + offset]?.has(id) ?? true);
    return narrowest.flatMap((list) => list.filter(matches)).sort((a, b) => a - b);
  }

  private index(axis: number): Map<number, number[]> {
    if (!this.indexes.has(axis)) {
      const index = new Map<number, number[]>();
      this.ids.forEach((ids, site) => {
        if (!index.get(ids[axis - SEGMENT])?.push(site)) index.set(ids[axis - SEGMENT], [site]);
      });
      this.indexes.set(axis, index);
    }
    return this.indexes.get(axis)!;
  }
}

function sitesOf({ source }: Reading, period: Period, contacts: boolean): Sites {
  const make = () =>
    contacts
      ? period.audiences.deliveries.map(({ segment, place }) => place.ids.with(0, segment))
      : period.placements.map(({ place }) => place.ids);
  return source.once(`sites ${period.index} ${contacts}`, () => new Sites(make()));
}

/** The totals that one row of `rules` limits: one for each value of its `per`. */
function expand(reading: Reading, filter: RuleFilter, periods: Period[]): Rule[] {
  const { source, dimensions, limits } = reading;
  const { name, measure, max, allowed, per } = filter;
  const sheet = source.sheets.rules;
  const rules = new Map<string, Rule>();
  const byProduct = per.includes(PRODUCT);
  for (const period of periods.filter(({ index }) => allowed[PERIOD]?.has(index) ?? true)) {
    const sites = sitesOf(reading, period, countsContacts(measure));
    const matching = sites.matching(allowed);
    const products = [...period.products.keys()].filter((product) => allowed[PRODUCT]?.has(product) ?? true);
    limits.count('ruleTerms', Math.max(1, matching.length) * products.length);
    if (matching.length > 0) sheet.used[filter.row] = 1;
    const point = pointIn(period.index);

    const itemsAt = (group: number[]): number[] => {
      point[PRODUCT] = group[0];
      const key = per.map((axis) => point[axis]).join();
      let rule = rules.get(key);
      if (!rule) {
        limits.count('ruleTotals', 1);
        const values = per.map((axis) => dimensions[AXES[axis]].names[point[axis]]);
        const scope = values.filter(Boolean).join(', ');
        rules.set(key, (rule = { name, scope, row: sheet.rowNumber(filter.row), measure, min: 0, max, parts: [] }));
      }
      // A minimum lapses while none of the products that it covers is on sale.
      if (group.some((product) => period.products[product].onSale)) rule.min = filter.min;
      if (rule.parts.at(-1)?.period !== period.index) rule.parts.push({ period: period.index, items: [] });
      return rule.parts.at(-1)!.items;
    };

    const bySite = per.some((axis) => axis >= SEGMENT && axis <= SLOT);
    for (const group of byProduct ? products.map((product) => [product]) : [products]) {
      // A total that is not split by place exists even with nothing to buy, so that its minimum is not passed over.
      const whole = bySite ? null : itemsAt(group);
      for (const site of matching) {
        if (bySite) point.set(sites.ids[site], SEGMENT);
        const items = whole ?? itemsAt(group);
        for (const product of group) items.push(site * period.products.length + product);
      }
    }
  }
  return [...rules.values()];
}

function filtersOf(reading: Reading): RuleFilter[] {
  return reading.source.once('rule filters', () => readRuleFilters(reading));
}

export function readPeriodRules(context: Context, period: Period): Rule[] {
  return filtersOf(context).flatMap((filter) => (filter.spanning ? [] : expand(context, filter, [period])));
}

export function readSpanningRules(reading: Reading, periods: Period[]): Rule[] {
  const { source } = reading;
  return filtersOf(reading).flatMap((filter) => {
    if (!filter.spanning) return [];
    if (source.settings.planning !== 'joint') {
      const message = `The rule "${filter.name}" sums over several periods, which needs planning=joint. Change that setting, or add "period" to the rule's per.`;
      source.sheets.rules.problem(filter.row, 'per', message);
    }
    // A share is of the budgets of all the periods that the rule covers, even those that offer none of its lines.
    const covered = periods.filter(({ index }) => filter.allowed[PERIOD]?.has(index) ?? true);
    return expand(reading, filter, covered)
      .filter(({ parts }) => parts.some(({ period }) => !periods[period].actuals))
      .map((rule) => ({
        ...rule,
        parts: covered.map(
          ({ index }) => rule.parts.find(({ period }) => period === index) ?? { period: index, items: [] },
        ),
      }));
  });
}
