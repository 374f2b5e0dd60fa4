import type { Horizon } from '../horizon/horizon.js';
import { fewestAllowed, mostAllowed, type Period } from '../horizon/period.js';
import { countsContacts, type Quantity, type SliceTotal, type TotalPart } from '../horizon/slice.js';
import type { Formulation } from './formulation.js';
import type { InsertionColumns } from './insertions.js';
import { Sum } from './sum.js';

/** Adds a contact's own reach, following carry-over back through the horizon's periods and into the past. */
export function addExposures({ horizon, insertions }: Formulation, sum: Sum, period: number, contact: number): void {
  const products = horizon.periods[0].productCount;
  const product = contact % products;
  let delivery = (contact - product) / products;
  let share = 1;
  const past = horizon.past.length;
  for (let at = period - past; at >= 0; at--) {
    const { audiences, reach } = horizon.periods[at];
    const { placement, previous } = audiences.deliveries[delivery];
    const here = delivery * products + product;
    if (placement >= 0) insertions[at].addDiminishing(sum, placement * products + product, share * reach[here]);
    if (!audiences.carryOver?.[here]) return;
    share *= audiences.carryOver[here];
    delivery = previous;
  }
  sum.constant += share * horizon.past[Math.min(period, past - 1)].exposures[delivery * products + product];
}

/** For each product: the GRPs that one impression among its potential customers is worth in these segments. */
function pointsPerCustomer({ populations, productCount }: Period, segments: number[]): Float64Array {
  return new Float64Array(productCount).map((_, product) => {
    const people = segments.reduce((sum, segment) => sum + (populations?.[segment * productCount + product] || 0), 0);
    return people > 0 ? 100 / people : 0;
  });
}

/**
 * Visits the line behind each item of a part, with what each of its insertions adds, which may be 0. A line that is
 * seen in several segments comes once for each. A placement that is only remembered has no line.
 */
export function forEachTerm(
  period: Period,
  quantity: Exclude<Quantity, 'reach'>,
  { items, segments = [] }: TotalPart,
  visit: (line: number, each: number) => void,
): void {
  if (!countsContacts(quantity)) {
    const amounts = quantity === 'spend' ? period.cost : period.units;
    for (const line of items) visit(line, quantity === 'insertions' ? 1 : amounts[line]);
    return;
  }
  const { productCount, audiences, populations } = period;
  const points = quantity === 'grps' ? pointsPerCustomer(period, segments) : null;
  for (const contact of items) {
    const product = contact % productCount;
    const { placement, segment } = audiences.deliveries[(contact - product) / productCount];
    if (placement < 0) continue;
    let each = quantity === 'impressions' ? audiences.impressions[contact] : audiences.customers[contact];
    if (points) each *= populations?.[segment * productCount + product] ? points[product] : 0;
    visit(placement * productCount + product, each);
  }
}

/** A total of a slice. What past periods count towards it is its constant. */
export function sumOf(model: Formulation, { quantity, parts }: Pick<SliceTotal, 'quantity' | 'parts'>): Sum {
  const sum = new Sum();
  for (const part of parts) {
    if (quantity === 'reach') {
      for (const contact of part.items) addExposures(model, sum, part.period, contact);
      continue;
    }
    const columns = model.columnsIn(part.period);
    const past = model.horizon.past[part.period];
    forEachTerm(columns?.period ?? past.period, quantity, part, (line, each) => {
      if (columns) columns.addEach(sum, line, each);
      else if (quantity === 'spend' && past.period.actuals) sum.constant += past.period.actuals.spend[line];
      else sum.constant += each * past.insertions[line];
    });
  }
  return sum;
}

export function fixedCostOf({ fixedCosts }: Period): number {
  return fixedCosts.reduce((sum, { amount }) => sum + amount, 0);
}

/** All that these periods spend, fixed costs included. */
export function spendOf(periods: InsertionColumns[]): Sum {
  const sum = new Sum();
  for (const columns of periods) {
    const { cost } = columns.period;
    for (let line = 0; line < cost.length; line++) columns.addEach(sum, line, cost[line]);
    sum.constant += fixedCostOf(columns.period);
  }
  return sum;
}

/** What a period spends if it buys only its minimums. */
export function leastSpend(period: Period): number {
  const { cost, bounds } = period;
  let spend = fixedCostOf(period);
  for (let line = 0; line < cost.length; line++) spend += cost[line] * fewestAllowed(bounds, line);
  return spend;
}

/** No plan has more insertions on this line. */
export function mostPossible({ soft, elastic, cap }: Horizon, { bounds, cost }: Period, line: number): number {
  const affordable = soft || elastic || cost[line] === 0 ? Infinity : Math.floor(cap / cost[line]);
  return Math.min(mostAllowed(bounds, line), affordable);
}

/** What a unit of each decision costs. */
export function costsOf({ decisions, insertions }: Formulation): Float64Array {
  const costs = new Float64Array(decisions);
  for (const { period, first, lines } of insertions) {
    for (let line = 0; line < lines; line++) {
      for (let column = first[line]; column < first[line + 1]; column++) costs[column] = period.cost[line];
    }
  }
  return costs;
}
