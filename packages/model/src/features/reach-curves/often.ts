import type { Formulation } from '../../formulation/formulation.js';
import type { LineTotal } from '../../formulation/line-total.js';
import { Sum } from '../../formulation/sum.js';
import type { PooledCurve } from '../../milp/structure.js';
import { channelExposer, FrequencyCurve, insertionExposer, poolTerms } from './frequency-curve.js';
import { addGuesses } from './guesses.js';
import { linearReach, type Market } from './markets.js';

/** With more different chances than this, the small ones are pooled. */
const FEW_CHANCES = 12;
/** Above this chance, a pool's alternating sums lose digits, and swing at fractions of an insertion. */
const LARGEST_POOLED = 0.2;
/** No plan exposes the average person this often. */
const ENDLESS = 1e9;
/** The first tangents are at these multiples of the exposures that everyone would need, shared evenly. */
const FIRST_WEIGHTS = [0.25, 1, 1.4, 2, 3, 5, 8];

/** The share of a market that is exposed `frequency` times or more, which is S-shaped. */
export function addReachedOften(model: Formulation, market: Market, frequency: number): Sum {
  const { name, channels, counts } = market;
  const isPooled = (chance: number) => counts.size > FEW_CHANCES && chance <= LARGEST_POOLED;
  const apart = [...counts].filter(([chance]) => !isPooled(chance));
  const pool = Array.from({ length: apart.length < counts.size ? frequency : 0 }, () => new Sum());
  for (const [chance, { sum }] of counts) {
    if (isPooled(chance)) poolTerms(chance, frequency).forEach((term, power) => pool[power].addSum(sum, term));
  }
  const exposers = [...[...channels.keys()].map(channelExposer), ...apart.map(([chance]) => insertionExposer(chance))];
  const drivers = [...channels.values(), ...apart.map(([, total]) => total)];
  const totals = drivers.map(({ sum }) => sum).concat(pool);
  const curve = new FrequencyCurve(exposers, frequency, pool.length > 0);

  /** The totals, from each channel's weight and the number of insertions at each chance. */
  const totalsFrom = (amountOf: (total: LineTotal, chance: number) => number): number[] => {
    const pooled = pool.map(() => 0);
    for (const [chance, total] of [...counts].filter(([chance]) => isPooled(chance))) {
      poolTerms(chance, frequency).forEach((term, power) => (pooled[power] += term * amountOf(total, chance)));
    }
    const weights = Array.from(channels.values(), (total) => amountOf(total, 1));
    return [...weights, ...apart.map(([chance, total]) => amountOf(total, chance)), ...pooled];
  };

  const given = new Float64Array(totals.length);
  const describe = () => `share of ${name()} that is reached at least ${frequency} times`;
  const column = model.addHelper({ upper: 1, describe }, (point) => {
    for (let index = 0; index < given.length; index++) given[index] = totals[index].at(point);
    return curve.at(given);
  });
  const pooled: PooledCurve = { kind: 'pooled', column, totals, concave: false, at: curve.at.bind(curve) };
  model.declare(pooled, () => {
    model.addRow({
      origin: {
        kind: 'definition',
        describe: () => `each person who counts for ${name()} takes ${frequency} exposures`,
      },
      sum: new Sum().addSum(linearReach(market)).add(column, -frequency),
      lower: 0,
    });
    const most = totalsFrom((total, chance) => Math.min(total.most, ENDLESS / chance));
    model.addRow({
      origin: { kind: 'definition', describe: () => `the ${describe()} when every line is at its most` },
      sum: new Sum().add(column, 1),
      upper: curve.at(Float64Array.from(most)) + 1e-12,
    });
    const evenly = (times: number) => (times * frequency) / (channels.size + counts.size);
    const firsts = FIRST_WEIGHTS.map((times) => totalsFrom((_, chance) => evenly(times) / chance));
    addGuesses(model, pooled, { name, most: most.slice(0, drivers.length + 1), firsts });
  });
  return new Sum().add(column, 1);
}
