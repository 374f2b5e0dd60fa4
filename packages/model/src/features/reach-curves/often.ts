import type { Formulation } from '../../formulation/formulation.js';
import { Sum } from '../../formulation/sum.js';
import { channelExposer, FrequencyCurve, insertionExposer, poolTerms } from './frequency-curve.js';
import { linearReach, type Market } from './markets.js';

/** With more different chances than this, the small ones are pooled. */
const FEW_CHANCES = 12;
/** Above this chance, a pool's alternating sums lose digits, and swing at fractions of an insertion. */
const LARGEST_POOLED = 0.2;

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

  const column = model.addHelper(
    { upper: 1, describe: () => `share of ${name()} that is reached at least ${frequency} times` },
    (point) => curve.at(Float64Array.from(totals, (total) => total.at(point))),
  );
  model.declare({ kind: 'pooled', column, totals, concave: false, at: curve.at.bind(curve) }, () => {
    model.addRow({
      origin: {
        kind: 'definition',
        describe: () => `each person who counts for ${name()} takes ${frequency} exposures`,
      },
      sum: new Sum().addSum(linearReach(market)).add(column, -frequency),
      lower: 0,
    });
  });
  return new Sum().add(column, 1);
}
