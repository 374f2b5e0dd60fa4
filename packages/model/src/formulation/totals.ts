import type { Figures, Horizon } from '../horizon/horizon.js';
import { mostAllowed, type Period } from '../horizon/period.js';
import { beforeCredits } from '../horizon/pots.js';
import { countsContacts, type Quantity, type SliceTotal, type TotalPart } from '../horizon/slice.js';
import type { Formulation } from './formulation.js';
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
 * seen in several segments comes once for each. A placement that is only remembered has no line. Spend is at today's cost,
 * which a booked insertion may not have.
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
      if (!columns) sum.constant += quantity === 'spend' ? pastCost(past, line) : each * past.insertions[line];
      else if (quantity === 'spend') columns.addCost(sum, line);
      else columns.addEach(sum, line, each);
    });
  }
  return sum;
}

/** What a line of a past period cost. */
export function pastCost({ period, insertions }: Figures, line: number): number {
  if (period.actuals) return period.actuals.spend[line];
  const { price = 0, insertions: booked = 0 } = period.bookings.get(line) ?? {};
  return period.cost[line] * insertions[line] + (price - period.cost[line]) * Math.min(booked, insertions[line]);
}

/** How many insertions on this line the budget could pay for, at most. It need not be a whole number. */
export function affordable(horizon: Horizon, { cost, bookings }: Period, line: number): number {
  if (horizon.soft || cost[line] === 0) return Infinity;
  const booked = bookings.size > 0 ? (bookings.get(line)?.insertions ?? 0) : 0;
  return booked + beforeCredits(horizon) / cost[line];
}

/** No plan has more insertions on this line. */
export function mostPossible(horizon: Horizon, period: Period, line: number): number {
  const most = horizon.elastic ? Infinity : Math.floor(affordable(horizon, period, line));
  return Math.min(mostAllowed(period.bounds, line), most);
}
