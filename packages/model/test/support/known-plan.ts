import { seeded } from './random-scenario.js';

/**
 * A scenario built around a plan that keeps all of its limits, with prices from 0.001 to a trillion. That plan proves
 * that some plan exists, and no optimum may be worse.
 */
export function scenarioAroundAPlan(seed) {
  const { whole, chance, pick } = seeded(seed);
  const between = (low, high) => Number((low * (high / low) ** (whole(0, 1e6) / 1e6)).toPrecision(3));
  const objective = pick(['goals', 'goals', 'balanced', 'priority', 'max_reach', 'min_cost']);
  const periods = ['T1', 'T2'].slice(0, whole(1, 2));
  const products = ['A', 'B'].slice(0, whole(1, 2));
  const money = between(1e3, 1e13);
  const rates = Array.from({ length: whole(2, 7) }, (_, index) => {
    const price = chance(0.5) ? between(0.001, 1e12) : between(Math.max(0.001, money / 1e4), Math.min(1e12, money));
    const unit_rate = Math.max(0.001, Number(price.toFixed(4)));
    const audience = chance(0.15) ? between(1e-5, 1e9) : Number((unit_rate * between(0.002, 0.2)).toPrecision(4));
    return { medium: `m${index % 2}`, vehicle: `v${index}`, audience, unit_rate };
  });

  const lines = periods.flatMap((period) =>
    rates.flatMap((rate) =>
      products.map((product) => {
        const insertions = chance(0.3) ? 0 : Math.floor((money * between(0.001, 0.1)) / rate.unit_rate);
        return { ...rate, period, product, insertions, spend: insertions * rate.unit_rate };
      }),
    ),
  );
  const measures = {
    spend: ({ spend }) => spend,
    insertions: ({ insertions }) => insertions,
    impressions: ({ insertions, audience }) => insertions * audience,
  };
  const total = (measure, keys) =>
    lines
      .filter((line) => Object.entries(keys).every(([key, name]) => line[key] === name))
      .reduce((sum, line) => sum + measures[measure](line), 0);
  const [above, below] = [(value) => value * pick([1.001, 1.1, 2]), (value) => value * pick([0.999, 0.9, 0.3])];
  const allowed = (row) => Object.values(row).every((value) => !(value > 1e15));

  const rules = Array.from({ length: whole(0, 3) }, (_, index) => {
    const measure = pick(Object.keys(measures));
    const keys = { period: pick(periods), ...pick([{ medium: 'm0' }, { medium: 'm1' }, { product: pick(products) }]) };
    const [value, side] = [total(measure, keys), pick(['min', 'max', 'both'])];
    return {
      name: `r${index}`,
      measure,
      ...keys,
      ...(side !== 'max' && { min: below(value) }),
      ...(side !== 'min' && { max: above(value) }),
    };
  });
  const bounds = lines
    .filter(() => chance(0.15))
    .map(({ period, vehicle, product, insertions }) => ({
      period,
      vehicle,
      product,
      ...pick([
        { max: Math.ceil(above(insertions)) },
        { min: Math.floor(below(insertions)) },
        { min_if_bought: Math.min(insertions, 50) },
      ]),
    }));
  const goals = periods.flatMap((period) =>
    products.map((product) => {
      const reach = total('impressions', { period, product });
      const target = objective === 'min_cost' ? below(reach) : chance(0.25) ? above(reach) : null;
      return { period, product, weight: whole(1, 3), priority: whole(1, 2), target: target && Math.min(target, 1e15) };
    }),
  );
  const scenario = {
    tables: {
      budgets: periods.map((period) => ({
        period,
        budget: above(total('spend', { period })) + pick([0, 1, money / 10]),
      })),
      products: products.map((product) => ({ product })),
      rates,
      rules: rules.filter(allowed),
      bounds: bounds.filter(allowed),
      goals,
    },
    settings: { objective, planning: periods.length > 1 && chance(0.3) ? 'joint' : 'rolling' },
    known: lines.map(({ period, medium, vehicle, product, insertions }) => ({
      period,
      medium,
      vehicle,
      product,
      insertions,
    })),
  };

  // These change what a plan is worth, and so could put the targets of min_cost out of its reach.
  const variations = [
    { tables: { response: [{ from_insertion: Math.ceil(between(2, 1e9)), factor: 0.5 }] } },
    {
      tables: {
        cross_effects: products.length > 1 ? [{ product: 'A', from_product: 'B', effect: pick([-0.2, 0.3]) }] : [],
      },
    },
    { tables: { populations: [{ population: between(1e3, 1e9) }] }, settings: { reach_measure: 'net' } },
    { settings: { budget_mode: objective === 'goals' ? 'goal' : 'cap' } },
  ];
  const variation = seed % 3 === 2 && objective !== 'min_cost' ? pick(variations) : {};
  return {
    ...scenario,
    tables: { ...scenario.tables, ...variation.tables },
    settings: { ...scenario.settings, ...variation.settings },
  };
}
