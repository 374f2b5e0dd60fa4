export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const whole = (low, high) => low + Math.floor(next() * (high - low + 1));
  return {
    whole,
    chance: (probability) => next() < probability,
    pick: (items) => items[whole(0, items.length - 1)],
    shuffle: (items) =>
      items
        .map((item) => [next(), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}

/** A scenario small enough to try every plan, with each feature switched on at random. Tables are lists of rows. */
export function randomScenario(seed) {
  const { whole, chance, pick } = seeded(seed);
  const objective = pick(['goals', 'goals', 'balanced', 'priority', 'max_reach', 'min_cost']);
  const joint = chance(0.3);
  const settings = {
    objective,
    planning: joint ? 'joint' : 'rolling',
    budget_mode: objective === 'goals' && chance(0.4) ? 'goal' : 'cap',
    retention_mode: pick(['uplift', 'lagged', 'carry_over']),
    reach_measure: chance(0.2) ? 'net' : 'exposures',
    roll_unspent: chance(0.25),
  };
  const closed = chance(0.25) ? ['T0'] : [];
  const periods = [...closed, ...(joint || chance(0.5) ? ['T1', 'T2'] : ['T1'])];
  const products = ['P', 'Q', 'R'].slice(0, joint ? whole(1, 2) : whole(1, 3));
  const places = [
    { segment: 'North', medium: 'TV', vehicle: 'A' },
    { segment: 'South', medium: 'Radio', vehicle: 'B' },
    { segment: 'North', medium: 'Radio', vehicle: 'C' },
  ].slice(0, products.length === 1 || (products.length === 2 && !joint) ? 3 : 2);
  const vehicles = places.map(({ vehicle }) => vehicle);
  // Round figures make plans tie, and awkward ones test the arithmetic.
  const round = chance(0.3);
  const fraction = (low, high) => (round ? whole(low * 10, high * 10) / 10 : whole(low * 1000, high * 1000) / 1000);
  const each = (column, values, row) =>
    values.flatMap((value) => [row(value)].flat().map((cells) => ({ [column]: value, ...cells })));
  const maybe = (probability, rows) => (chance(probability) ? rows() : []);
  const tables = {};

  tables.periods = periods.map((period) => ({ period, closed: closed.includes(period) }));
  tables.products = products.map((product, index) => ({
    product,
    ...(index > 0 && chance(0.15) && { [pick(['first_period', 'last_period'])]: pick(periods) }),
  }));
  tables.rates = each('period', periods, (period) =>
    places
      .filter((_, index) => index < 2 || period !== 'T2' || chance(0.8))
      .map((place) => ({
        ...place,
        audience: chance(0.05) ? 0 : round ? 100 * whole(1, 4) : whole(50, 500),
        unit_rate: chance(0.05) ? 0 : round ? 10 * whole(1, 3) : whole(500, 3500) / 100,
      })),
  );
  tables.budgets = each('period', periods, () => ({
    budget: chance(0.03) ? 0 : 10 * whole(3, 7 * products.length + 4),
    reach_weight: pick([0.5, 0.5, 0.2, 0.8, 0.95, 1]),
    ...(joint && chance(0.25) && { min_budget: 10 * whole(1, 4) }),
    ...(joint && chance(0.25) && { max_budget: 10 * whole(4, 12) }),
  }));
  tables.goals = each('product', products, () => ({
    weight: whole(1, 4),
    priority: whole(1, 2),
    ...(chance(objective === 'min_cost' ? 0.8 : 0.3) && { target: 50 * whole(0, objective === 'min_cost' ? 6 : 14) }),
  }));
  tables.bounds = [
    { max: joint && products.length > 1 ? 2 : 3 },
    ...maybe(0.4, () => [{ vehicle: pick(vehicles), product: pick(products), min: 1 }]),
    ...maybe(0.3, () => [{ vehicle: pick(vehicles), min_if_bought: 2 }]),
    ...maybe(0.2, () => [{ medium: 'Radio', period: pick(periods), max: 2 }]),
  ];
  tables.media = maybe(0.3, () => [{ medium: 'TV', units_per_insertion: pick([0.5, 1.5, 2]) }]);
  tables.terms = maybe(0.3, () => [{ commission: 0.1 }, { product: pick(products), discount: fraction(0, 0.3) }]);
  tables.fixed_costs = maybe(0.2, () => [{ name: 'Film', amount: whole(1, 12), ...(chance(0.5) && { product: 'P' }) }]);
  tables.profiles = maybe(0.7, () =>
    each('criterion', ['Age', 'Income'], () =>
      each('product', products, () =>
        chance(0.3)
          ? { segment: 'North', share: fraction(0.2, 1) }
          : each('vehicle', vehicles, () => ({ share: fraction(0.1, 1) })),
      ),
    ),
  );
  tables.criteria_weights = maybe(tables.profiles.length > 0 ? 0.5 : 0, () =>
    each('criterion', ['Age', 'Income'], () => ({ product: 'P', weight: whole(1, 3) })),
  );
  tables.appropriateness = maybe(0.4, () => [{ segment: pick(['North', 'South']), factor: fraction(0.3, 1) }]);
  tables.cross_effects = maybe(0.5, () =>
    each('product', products, (product) =>
      each(
        'from_product',
        products.filter((other) => other !== product),
        () => ({ effect: fraction(-0.7, 0.5) }),
      ),
    ),
  );
  tables.retention = maybe(0.6, () => [
    { retention: fraction(0, 0.5) },
    { segment: 'South', retention: fraction(0, 1) },
  ]);
  tables.response = maybe(0.4, () => [
    { from_insertion: 2, factor: fraction(0.4, 0.9) },
    { from_insertion: 3, factor: fraction(0, 0.4) },
    ...maybe(0.5, () => [{ vehicle: 'B', from_insertion: whole(1, 3), factor: fraction(0, 0.8) }]),
  ]);
  tables.spill = maybe(0.3, () => [{ vehicle: 'A', to_segment: pick(['South', 'West']), audience: whole(20, 300) }]);
  tables.populations = maybe(settings.reach_measure === 'net' ? 1 : 0.2, () => [
    { population: whole(400, 2000) },
    { segment: 'South', population: whole(100, 900) },
  ]);
  tables.competitors = maybe(0.25, () => [
    { product: pick(products), competitor: 'Rival', exposures: whole(100, 900), effect: fraction(-0.4, 0.1) },
  ]);
  tables.actuals = each('period', closed, () =>
    each('vehicle', vehicles, () => ({
      product: pick(products),
      insertions: whole(0, 4),
      ...(chance(0.4) && { spend: whole(5, 40) }),
    })),
  );
  tables.groups = each('member', ['A', 'B'], () => ({ dimension: 'vehicle', group: 'Network' }));
  tables.rules = ['One', 'Two'].flatMap((name) =>
    maybe(0.45, () => {
      const measure = pick(['spend', 'spend_share', 'insertions', 'units', 'impressions', 'reach', 'reach']);
      const size = { spend: 80, spend_share: 0.8, insertions: 5, units: 5, impressions: 1200, reach: 700 }[measure];
      const filter = pick([{}, { medium: 'Radio' }, { segment: 'South' }, { vehicle: 'Network' }, { product: 'P' }]);
      const per = pick([
        'period',
        'period',
        'period vehicle',
        'period product',
        ...(joint ? ['none', 'none', 'medium'] : []),
      ]);
      const limit = chance(0.35) ? { min: size * fraction(0.1, 0.4) } : { max: size * fraction(0.3, 1) };
      return [{ name, measure, per, ...filter, ...limit }];
    }),
  );
  for (const rule of tables.rules)
    for (const side of ['min', 'max']) if (side in rule) rule[side] = +rule[side].toFixed(4);
  return { tables, settings };
}
