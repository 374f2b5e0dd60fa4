import type { Period } from '../../horizon/period.js';

/** Each by `segment * products + product`, and 0 where no population is known. */
export interface NetAudiences {
  /** People reached at least once. */
  people: Float64Array;
  /** Their exposures. One insertion exposes a person once at most. */
  exposures: Float64Array;
}

/** The independence model: each insertion reaches its share of the population, whoever the others reached. */
export function netAudiences({ populations, audiences, products }: Period, insertions: Float64Array): NetAudiences {
  if (!populations) return { people: new Float64Array(0), exposures: new Float64Array(0) };
  const logMissed = new Float64Array(populations.length);
  const exposures = new Float64Array(populations.length);
  audiences.deliveries.forEach(({ placement, segment }, delivery) => {
    for (let product = 0; product < products.length && placement >= 0; product++) {
      const bought = insertions[placement * products.length + product];
      const index = segment * products.length + product;
      if (bought === 0 || !(populations[index] > 0)) continue;
      const reached = Math.min(populations[index], audiences.customers[delivery * products.length + product]);
      logMissed[index] += bought * Math.log1p(-reached / populations[index]);
      exposures[index] += bought * reached;
    }
  });
  const people = logMissed.map((log, index) => (log === 0 ? 0 : -populations[index] * Math.expm1(log)));
  return { people, exposures };
}
