import type { Attribution } from '../features/kinds.js';
import { peopleReached } from '../features/net-reach/check.js';
import type { Figures } from '../horizon/horizon.js';
import { toMoney } from '../money.js';
import type { Levels } from '../planning/stages.js';
import { feesOf } from './fees.js';
import type { Credit } from './lines.js';
import type { Audience, ProductResult } from './types.js';

/** One period of a plan, with what its result is worked out from. */
export interface PeriodFacts {
  /** Of every period, each at its index. */
  figures: Figures[];
  index: number;
  /** The value, the level and the weight of each product's goal. */
  values: Float64Array;
  levels: Levels;
  weights: number[];
  attribution: Attribution;
  credits: Credit[];
}

function frequencyOf(exposures: number, people: number): number | null {
  return people > 0 ? exposures / people : null;
}

/** People are counted wherever populations are known, whatever the goals measure. */
function peopleOf(
  { figures, index }: PeriodFacts,
  segments: number[],
  product: number,
): Pick<ProductResult, 'netReach' | 'frequency' | 'audiences'> {
  const { goals, populations, productCount, dimensions } = figures[index].period;
  const reached = peopleReached(goals[product], figures);
  const audiences: Audience[] = [];
  let [allPeople, allExposures] = [0, 0];
  for (const segment of segments) {
    const population = populations![segment * productCount + product];
    if (Number.isNaN(population)) continue;
    const { people = 0, exposures = 0 } = reached.get(segment) ?? {};
    const frequency = frequencyOf(exposures, people);
    audiences.push({ segment: dimensions.segment.names[segment], population, netReach: people, frequency });
    allPeople += people;
    allExposures += exposures;
  }
  return {
    netReach: audiences.length > 0 ? allPeople : null,
    frequency: frequencyOf(allExposures, allPeople),
    audiences,
  };
}

export function productsOf(facts: PeriodFacts): ProductResult[] {
  const { figures, index, values, levels, weights, attribution, credits } = facts;
  const { productCount, goals, fixedCosts, shownProducts, populations, audiences, dimensions } = figures[index].period;
  const parts = goals.map((_, product) => attribution.ofProduct(product));
  const spend = new Float64Array(productCount);
  const retained = Float64Array.from(parts, ({ carried }) => carried);
  for (const credit of credits) {
    spend[credit.line % productCount] += credit.spend;
    retained[credit.line % productCount] += credit.retained;
  }
  for (const { product, amount } of [...fixedCosts, ...feesOf(figures[index])])
    if (product >= 0) spend[product] += amount;
  const seenIn = populations ? audiences.deliveries.filter((to) => to.hasAudience).map((to) => to.segment) : [];
  const segments = [...new Set(seenIn)].sort((a, b) => a - b);
  return shownProducts.map((product) => ({
    product: dimensions.product.names[product],
    goal: levels[product],
    weight: weights[product],
    reach: values[product],
    ownReach: parts[product].own,
    retainedReach: retained[product],
    crossReach: parts[product].cross,
    competitorReach: parts[product].outside,
    spend: toMoney(spend[product]),
    ...peopleOf(facts, segments, product),
  }));
}
