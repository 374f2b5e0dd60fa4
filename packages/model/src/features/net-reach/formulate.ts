import { mostAllowed } from '../bounds/read.js';
import { describeProduct } from '../../horizon/naming.js';
import type { Formulation, ReachModel, ReachPart } from '../../formulation/formulation.js';
import { Sum } from '../../formulation/sum.js';

/** At this exponent, everyone has been reached as far as the arithmetic can tell. */
const SATURATED = 36;
/** Beyond this one, a tangent is too flat for a solver, and the column's own limit is as good. */
const FLAT = 18;
const FIRST_CUTS = 12;
/** The relative overstatement that is not worth a cut. */
const NEGLIGIBLE = 1e-10;

const reachedAt = (exponent: number) => -Math.expm1(-exponent);

/** One product in one segment: `exponent` is minus the log of the share never reached, and is linear. */
interface Market {
  exponent: Sum;
  /** The exponent cannot pass this. */
  most: number;
}

function marketsOf({ task, insertions }: Formulation, offset: number): Map<number, Market> {
  const { audiences, products, populations, prices, bounds } = task.periods[offset];
  const markets = new Map<number, Market>();
  audiences.deliveries.forEach(({ placement, segment }, delivery) => {
    for (let product = 0; product < products.length && placement >= 0; product++) {
      const [index, cell] = [segment * products.length + product, placement * products.length + product];
      const [customers, population] = [audiences.customers[delivery * products.length + product], populations?.[index]];
      if (!population || customers === 0) continue;
      if (!markets.has(index)) markets.set(index, { exponent: new Sum(), most: 0 });
      const market = markets.get(index)!;
      const each = Math.min(SATURATED, -Math.log1p(-Math.min(1, customers / population)));
      insertions[offset].addEach(market.exponent, cell, each);
      const affordable = task.soft || prices.cost[cell] === 0 ? Infinity : task.cap / prices.cost[cell] + 1;
      market.most += each * Math.min(mostAllowed(bounds, cell), affordable);
    }
  });
  return markets;
}

/**
 * Adds a column for the share reached, held under the concave curve by tangents. More are added around any solution
 * that they flatter. Columns are in units of the most that can be reached, so that a vast population loses no precision.
 */
function addMarket(model: Formulation, { exponent, most }: Market, name: () => string): Sum {
  const unit = Math.min(1, most) || 1;
  const pressure = model.addHelper(
    { describe: () => `advertising pressure on ${name()}` },
    (point) => exponent.at(point) / unit,
  );
  const reached = model.addHelper(
    { upper: 1 / unit, describe: () => `share reached of ${name()}` },
    (point) => reachedAt(point[pressure] * unit) / unit,
  );
  const sum = new Sum().addSum(exponent, 1 / unit).add(pressure, -1);
  model.addRow({ sum, lower: 0, describe: () => `pressure on ${name()} comes from its insertions` });

  const touched = new Set<number>();
  const touch = (at: number): boolean => {
    if (touched.has(at) || at > FLAT) return false;
    touched.add(at);
    const slope = Math.exp(-at);
    model.addRow({
      sum: new Sum().add(reached, 1).add(pressure, -slope),
      upper: (reachedAt(at) - slope * at) / unit,
      describe: () => `tangent to the net reach curve of ${name()}`,
    });
    return true;
  };
  const top = reachedAt(Math.min(most, 6));
  for (let cut = 0; cut <= FIRST_CUTS; cut++) touch(-Math.log1p((-top * cut) / FIRST_CUTS));

  model.refiners.push((point) => {
    const at = exponent.at(point);
    const flattery = point[reached] * unit - reachedAt(at);
    if (flattery <= NEGLIGIBLE * reachedAt(at) || !touch(at)) return false;
    // The next solution will be close by, within about the distance to the tangent that flattered this one.
    const distance = Math.min(at, 1, Math.sqrt(2 * flattery * Math.exp(at)));
    for (const side of [-2 / 3, -1 / 3, 1 / 3, 2 / 3]) touch(at + side * distance);
    return true;
  });
  return new Sum().add(reached, unit);
}

/** Reach as people reached at least once. */
export function netReach(model: Formulation): ReachModel {
  const parts: (ReachPart & { population: number })[] = [];
  const people = model.task.periods.map((period, offset) => {
    const sums = period.products.map(() => new Sum());
    for (const [index, market] of marketsOf(model, offset)) {
      const [segment, product] = [Math.floor(index / sums.length), index % sums.length];
      const population = period.populations![index];
      const name = () =>
        [describeProduct(period, product), period.dimensions.segment.names[segment]].filter(Boolean).join(', ');
      sums[product].addSum(addMarket(model, market, name), population);
      parts.push({
        offset,
        product,
        population,
        sum: market.exponent,
        toReach: (exponent) => population * reachedAt(exponent),
      });
    }
    return sums;
  });
  return {
    of: (offset, product) => [[people[offset][product], 1]],
    ceiling: (offset, product) =>
      parts
        .filter((part) => part.offset === offset && part.product === product)
        .map(({ sum, population }) => [sum, population]),
    parts,
  };
}
