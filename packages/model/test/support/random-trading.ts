import { everyChoice } from './enumeration.js';
import { Formulas } from './formulas.js';
import { sum } from './scenarios.js';
import { lineCost, nearest } from './trading-formulas.js';

/* Random bookings, deliveries, deals and baselines for a scenario that is otherwise complete. */

export const TRADING = ['deals', 'bookings', 'baseline', 'delivered'];

const dateOf = (days) => new Date(Date.UTC(2027, 0, 4 + days)).toISOString().slice(0, 10);
const keyOf = ({ period, segment, medium, vehicle, slot, product }) => {
  return { period, segment, medium, vehicle, slot, product };
};
const cellsOf = (periods) => periods.flatMap(({ cells }) => cells);
const countsOf = (cell) => everyChoice([cell]).flat();

/** Periods become weeks. Deadlines and lead times fall on, and a day to either side of, the day that decides them. */
export function addBookings({ tables, settings }, { whole, chance, pick }) {
  tables.periods.forEach((row, index) => (row.start = dateOf(7 * index)));
  const { periods } = new Formulas(tables, settings);
  const notice = whole(1, 9);
  const today = 7 * periods.findIndex(({ closed }) => !closed) - notice;
  if (chance(0.75)) settings.as_of = dateOf(today);
  const cells = cellsOf(periods).filter(({ max }) => max > 0);
  const density = pick([0.15, 0.3, 0.6]);
  const booked = cells.filter(() => chance(density));
  tables.bookings = (booked.length > 0 ? booked : cells.slice(-1)).map((cell) => ({
    ...keyOf(cell),
    insertions: chance(0.05) ? 0 : whole(1, Math.min(3, cell.max)),
    ...(chance(0.75) && { price: nearest(cell.cost * pick([0, 0.5, 0.8, 0.937, 1, 1.063, 1.25, 2])) }),
    ...(chance(0.8) && { cancel_fee: pick([0, 0.1, 0.25, 0.333, 0.5, 0.875, 1]) }),
    ...(chance(0.3) && { cancel_until: dateOf(today + pick([-1, 0, 1, 20])) }),
    ...(chance(0.12) && { fees_paid: whole(1, 600) / 100 }),
  }));
  const lead_days = notice + pick([0, 1, 1, 7, 8]);
  tables.vendors = chance(0.3) ? [{ vendor: pick(cellsOf(periods)).vendor, lead_days }] : [];
  // Limits that clash on one line are refused before any plan is sought.
  const clashes = cellsOf(new Formulas(tables, settings).periods).filter((cell) => countsOf(cell).length === 0);
  if (clashes.length > 0) tables.vendors = [];
}

export function addDeliveries({ tables, settings }, { chance, pick }) {
  const formulas = new Formulas(tables, settings);
  for (const row of tables.actuals.filter(({ insertions }) => insertions > 0)) {
    const cell = cellsOf(formulas.periods).find((one) => formulas.matches(row, one));
    const onCard = cell ? formulas.wholeAudience(cell) * row.insertions : 0;
    if (onCard > 0 && chance(0.7)) row.delivered = nearest(onCard * pick([0, 0.6, 0.9, 1.15]));
  }
}

/** Some tiers start at just what a plan spends, or at the least amount more. */
export function addDeals({ tables, settings }, { whole, chance, pick }) {
  const formulas = new Formulas(tables, settings);
  const vendors = cellsOf(formulas.periods).map(({ vendor }) => vendor);
  const first = pick(vendors);
  tables.deals = ['Volume', 'Extra', 'Third'].slice(0, pick([1, 1, 2, 2, 3])).flatMap((deal) => {
    const vendor = chance(0.6) ? first : pick(vendors);
    const period = pick([undefined, 'Year', 'Year', 'H1', 'H2', 'Jan', 'Sale', pick(tables.periods).period]);
    const covered = formulas.periods.filter((one) => formulas.covers(period, one.period));
    const spendOf = (cell, closed) =>
      closed ? (cell.paid ?? lineCost(cell, cell.actual)) : lineCost(cell, pick(countsOf(cell)));
    const someSpend = () =>
      sum(covered, ({ cells, closed }) => sum(cells, (cell) => (cell.vendor === vendor ? spendOf(cell, closed) : 0)));
    const start = () => nearest(someSpend() * pick([1, 1, 1, 0.5, 0.83]) + pick([0, 0, 0.0001]));
    const starts = [...new Set(Array.from({ length: whole(1, 3) }, start))].sort((a, b) => a - b);
    const applies = pick([undefined, 'all', 'above']);
    let discount = 0;
    return starts.map((from_spend) => {
      discount = nearest(discount + pick([0, 0.03, 0.05, 0.0777, 0.1, 0.1]));
      return { deal, vendor, period, from_spend, discount, applies };
    });
  });
}

/** The baseline need not be a plan that the limits allow, and may name lines of closed periods. */
export function addBaseline({ tables, settings }, { whole, chance, pick }) {
  const cells = cellsOf(new Formulas(tables, settings).periods);
  const density = pick([0.3, 0.6, 0.9]);
  tables.baseline = cells
    .filter((_, index) => index === cells.length - 1 || chance(density))
    .map((cell) => ({ ...keyOf(cell), insertions: whole(0, cell.max + Number(chance(0.15))) }));
  if (chance(0.9)) settings.stay_within = pick([0, 0.023, 0.047, 0.11, 0.11, 0.23, 0.23, 0.61]);
}

/** Gives a scenario of `randomScenario` bookings, a baseline or both. Deals would make a year of it. */
export function withTrading(scenario, random) {
  const [booked, based] = random.pick([
    [true, false],
    [false, true],
    [true, true],
  ]);
  if (random.chance(0.5)) addDeliveries(scenario, random);
  if (booked) addBookings(scenario, random);
  if (based) addBaseline(scenario, random);
  return scenario;
}
