import { INPUTS } from '../features/index.js';
import type { Dates } from '../horizon/calendar.js';
import { readGoals } from '../horizon/goals.js';
import { readListedOffer } from '../horizon/offer.js';
import type { Audiences, Bounds, Offer, Period, Placement } from '../horizon/period.js';
import { isOnSale } from '../horizon/products.js';
import type { PeriodReading } from '../horizon/reading.js';
import { readUniverses } from '../horizon/universes.js';
import { toTicks } from '../money.js';

function readOffer(reading: PeriodReading, unplanned: Placement[], previous?: Period, inputs = INPUTS): Offer {
  const offer = readListedOffer(reading, unplanned);
  inputs.forEach((input, position) => {
    const reread = (period: number) => readOffer({ ...reading, period }, [], undefined, inputs.slice(0, position));
    input.apply(reading, offer, { previous, reread });
  });
  return offer;
}

function reachOfOneInsertion({ worth, customers, retained }: Audiences, products: number): Float64Array {
  const reach = new Float64Array(customers.length);
  for (let delivery = 0, contact = 0; delivery < worth.length; delivery++) {
    for (let product = 0; product < products; product++, contact++) {
      reach[contact] = worth[delivery] * customers[contact] + retained[contact];
    }
  }
  return reach;
}

/** A product that is on sale may buy any number of insertions, and any other none. Nor may a placement that was not on offer. */
function widestBounds({ source }: PeriodReading, placements: Placement[], onSale: boolean[]): Bounds {
  const lines = placements.length * onSale.length;
  const offered = placements.filter(({ unplannedBy }) => !unplannedBy).length * onSale.length;
  const max = new Float64Array(lines);
  onSale.forEach((sold, product) => {
    if (sold) for (let line = product; line < offered; line += onSale.length) max[line] = Infinity;
  });
  const noRows = () => new Int32Array(lines).fill(-1);
  const rows = { min: noRows(), max: noRows(), min_if_bought: noRows(), min_spend_if_bought: noRows() };
  const [min, minIfBought] = [new Float64Array(lines), new Float64Array(lines)];
  return { min, max, minIfBought, sheet: source.sheets.bounds, rows, holds: { min: new Map(), max: new Map() } };
}

/** A period's lines and goals. The limit features fill in its budget and narrow its bounds. */
export function readPeriod(
  reading: PeriodReading,
  { start, end }: Dates,
  unplanned: Placement[],
  previous?: Period,
): Period {
  const { source, dimensions, period: index } = reading;
  const offer = readOffer(reading, unplanned, previous);
  const { price: cost, units, unitOf, termsOf } = offer.prices;
  const { productCount, placements, fixedCosts, audiences, steps, effects, outsideReach, populations } = offer;
  for (let line = 0; line < cost.length; line++) cost[line] = toTicks(cost[line]);
  const onSale = dimensions.product.names.map((_, product) => isOnSale(reading, product));
  const rows = { budget: -1, min_budget: -1, max_budget: -1 };
  // Written out in full: spreading the offer gives periods differing shapes, which slows every loop over their lines.
  return {
    productCount,
    placements,
    fixedCosts,
    audiences,
    steps,
    effects,
    outsideReach,
    populations,
    index,
    name: dimensions.period.names[index],
    start,
    end,
    settings: source.settings,
    dimensions,
    rates: source.sheets.rates,
    cost,
    units,
    unitOf,
    termsOf,
    reach: reachOfOneInsertion(audiences, productCount),
    onSale,
    shownProducts: source.defined.product.names.map((name) => dimensions.product.idOf(name)!),
    goals: readGoals(reading, onSale),
    budget: { amount: 0, reachWeight: 1, min: 0, max: Infinity, sheet: source.sheets.budgets, rows },
    bounds: widestBounds(reading, placements, onSale),
    reachCurves: null,
    response: null,
    bookings: new Map(),
    deals: [],
    baseline: null,
    withdrawn: [],
    universes: () => source.once(`universes ${index}`, () => readUniverses(reading)),
    actuals: null,
  };
}
