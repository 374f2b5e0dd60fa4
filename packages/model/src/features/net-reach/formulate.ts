import type { Formulation, GoalModel } from '../../formulation/formulation.js';
import { Sum } from '../../formulation/sum.js';
import { mostAllowed } from '../../horizon/period.js';
import { periodsIn, sitesSeen } from '../../horizon/sites.js';
import type { Goal } from '../../horizon/slice.js';
import type { InternalOrigin } from '../../milp/origin.js';
import { formatName } from '../../words.js';

/** At this exponent, everyone has been reached as far as the arithmetic can tell. */
const SATURATED = 36;
/** Beyond this one, a tangent is too flat for a solver, and the column's own limit is as good. */
const FLAT = 18;
const FIRST_CUTS = 12;
/** The relative overstatement that is not worth a cut. */
const NEGLIGIBLE = 1e-10;

const reachedAt = (exponent: number) => -Math.expm1(-exponent);

/** One goal in one segment: `exponent` is minus the log of the share never reached, and is linear. */
interface Market {
  name: () => string;
  population: number;
  exponent: Sum;
  /** The exponent cannot pass this. */
  most: number;
  /** The period and contact at which it first has an audience. */
  first: [number, number];
}

function marketsOf(model: Formulation, { name, filter, product }: Goal): Market[] {
  const { past, periods, soft, cap } = model.horizon;
  const covered = periodsIn(filter, past.length + periods.length).map(
    (index) => model.columnsIn(index)?.period ?? past[index].period,
  );
  const [{ populations, productCount, dimensions }] = covered;
  const markets = new Map<number, Market>();
  for (const period of covered) {
    const { index, audiences, cost, bounds } = period;
    const columns = model.columnsIn(index);
    for (const delivery of sitesSeen(period).matching(filter)) {
      const { placement, segment } = audiences.deliveries[delivery];
      const [contact, line] = [delivery * productCount + product, placement * productCount + product];
      const population = populations?.[segment * productCount + product];
      if (placement < 0 || !population || audiences.customers[contact] === 0) continue;
      if (!markets.has(segment)) {
        const describe = () =>
          [name, formatName('segment', dimensions.segment.names[segment])].filter(Boolean).join(', ');
        markets.set(segment, { name: describe, population, exponent: new Sum(), most: 0, first: [index, contact] });
      }
      const market = markets.get(segment)!;
      const each = Math.min(SATURATED, -Math.log1p(-Math.min(1, audiences.customers[contact] / population)));
      if (columns) {
        columns.addEach(market.exponent, line, each);
        const affordable = soft || cost[line] === 0 ? Infinity : cap / cost[line] + 1;
        market.most += each * Math.min(mostAllowed(bounds, line), affordable);
      } else {
        market.exponent.constant += each * past[index].insertions[line];
        market.most += each * past[index].insertions[line];
      }
    }
  }
  return [...markets.values()];
}

/**
 * Adds a column for the share reached, held under the concave curve by tangents. More are added around any solution
 * that they overstate. Columns are in units of the most that can be reached, so that a vast population loses no precision.
 */
function addMarket(model: Formulation, { name, exponent, most }: Market): Sum {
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
  const definition = (describe: () => string): InternalOrigin => ({ kind: 'definition', describe });
  model.addRow({
    origin: definition(() => `pressure on ${name()} comes from its insertions`),
    sum,
    lower: 0,
    inBlock: true,
  });

  const touched = new Set<number>();
  const touch = (at: number): boolean => {
    if (touched.has(at) || at > FLAT) return false;
    touched.add(at);
    const slope = Math.exp(-at);
    model.addRow({
      origin: definition(() => `tangent to the net reach curve of ${name()}`),
      sum: new Sum().add(reached, 1).add(pressure, -slope),
      upper: (reachedAt(at) - slope * at) / unit,
      inBlock: true,
    });
    return true;
  };
  const top = reachedAt(Math.min(most, 6));
  for (let cut = 0; cut <= FIRST_CUTS; cut++) touch(-Math.log1p((-top * cut) / FIRST_CUTS));

  model.refiners.push((point) => {
    const at = exponent.at(point);
    const excess = point[reached] * unit - reachedAt(at);
    if (excess <= NEGLIGIBLE * reachedAt(at) || !touch(at)) return false;
    // The next solution will be close by, within about the distance to the tangent that overstated this one.
    const distance = Math.min(at, 1, Math.sqrt(2 * excess * Math.exp(at)));
    for (const side of [-2 / 3, -1 / 3, 1 / 3, 2 / 3]) touch(at + side * distance);
    return true;
  });
  return new Sum().add(reached, unit);
}

/** Σ over segments of population × (1 − e^−exponent). */
export function formulateNetReach(model: Formulation, goals: Goal[]): GoalModel[] {
  model.hasTangents = true;
  const markets = goals.map((goal) => marketsOf(model, goal));
  // Columns follow the order of the lines, as those of the insertions do.
  const inOrder = markets.flat().sort((a, b) => a.first[0] - b.first[0] || a.first[1] - b.first[1]);
  const shares = new Map(inOrder.map((market) => [market, addMarket(model, market)]));
  return markets.map((own) => ({
    value: [[own.reduce((people, market) => people.addSum(shares.get(market)!, market.population), new Sum()), 1]],
    ceiling: own.map(({ exponent, population }) => [exponent, population]),
    parts: own.map(({ exponent, population }) => [{ sum: exponent, toValue: reachedAt }, population]),
  }));
}
