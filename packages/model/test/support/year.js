// A brand's year in weeks, for tests and benchmarks. Every figure is invented.

const SIZES = { year: { products: 3, regions: 4 }, large: { products: 6, regions: 20 } };
const ALWAYS_ON_SPEND = 600;
const CLOSED_WEEKS = 13;

// `cpm` is the usual cost of a thousand impressions and `reach` is what 100 GRPs reach. `half` is the stock, in GRPs,
// that gives half of the most effect.
const MEDIA = {
  TV: {
    basis: 'cpp',
    cpm: 17,
    reach: 0.46,
    ceiling: 0.9,
    decay: 0.7,
    half: 260,
    effect: 1,
    vehicles: [
      ['One', 'Aurora'],
      ['Two', 'Aurora'],
      ['Star', 'Boreal'],
    ],
    slots: { Prime: 1.35, Day: 0.8 },
  },
  Video: {
    basis: 'cpm',
    cpm: 19,
    reach: 0.36,
    ceiling: 0.72,
    decay: 0.45,
    half: 55,
    effect: 0.34,
    vehicles: [
      ['Catch-up', 'Aurora'],
      ['Clips', 'Cirrus'],
    ],
  },
  Social: {
    basis: 'cpm',
    cpm: 7,
    reach: 0.3,
    ceiling: 0.62,
    decay: 0.2,
    half: 45,
    effect: 0.14,
    vehicles: [
      ['Feed', 'Cirrus'],
      ['Stories', 'Delta'],
    ],
  },
  Radio: {
    rating: 2.2,
    cpm: 6,
    reach: 0.27,
    ceiling: 0.58,
    decay: 0.35,
    half: 110,
    effect: 0.2,
    max: 60,
    vehicles: [
      ['Hits FM', 'Echo'],
      ['Talk FM', 'Echo'],
    ],
  },
  Press: {
    rating: 9,
    cpm: 21,
    reach: 0.25,
    ceiling: 0.4,
    decay: 0.4,
    half: 30,
    effect: 0.17,
    max: 4,
    vehicles: [
      ['Courier', 'Folio'],
      ['Weekender', 'Folio'],
    ],
  },
  Outdoor: {
    rating: 35,
    cpm: 8,
    reach: 0.42,
    ceiling: 0.8,
    decay: 0.5,
    half: 150,
    effect: 0.28,
    max: 4,
    vehicles: [['Posters', 'Gable']],
  },
};

function random(seed) {
  return (low, high) => {
    seed = (seed + 0x6d2b79f5) | 0;
    let t = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return low + (((t ^ (t >>> 14)) >>> 0) / 2 ** 32) * (high - low);
  };
}
const round = (value, digits = 0) => Number(value.toFixed(digits));
const numbered = (count, name) => Array.from({ length: count }, (_, i) => name(i + 1));
const week = (n) => `W${String(n).padStart(2, '0')}`;
const day = (offset) => new Date(Date.UTC(2027, 0, 4 + offset));
const iso = (date) => date.toISOString().slice(0, 10);

function calendar(closedWeeks) {
  const periods = numbered(52, (n) => ({
    period: week(n),
    start: iso(day(7 * n - 7)),
    end: iso(day(7 * n - 1)),
    closed: n <= closedWeeks ? 'yes' : 'no',
  }));
  const groups = periods.flatMap(({ period }, t) => {
    const thursday = day(7 * t + 3);
    const month = thursday.toLocaleString('en', { month: 'short', timeZone: 'UTC' });
    return [month, `Q${Math.floor(thursday.getUTCMonth() / 3) + 1}`, 'Year'].map((group) => ({
      dimension: 'period',
      group,
      member: period,
    }));
  });
  return { periods, groups };
}

function rateCard(regions, between) {
  return regions.flatMap(({ segment, people }) =>
    Object.entries(MEDIA).flatMap(([medium, m]) =>
      m.vehicles.flatMap(([vehicle, vendor]) =>
        Object.entries(m.slots ?? { Any: 1 }).map(([slot, premium]) => {
          const rating = m.rating && round(m.rating * between(0.7, 1.3), 1);
          const thousands = m.basis === 'cpm' ? 1 : ((rating ?? 1) * people) / 100_000;
          const unit_rate = round(m.cpm * premium * thousands * between(0.85, 1.15), 2);
          return { segment, medium, vehicle, slot, vendor, basis: m.basis ?? 'insertion', rating, unit_rate };
        }),
      ),
    ),
  );
}

function campaignsOf(product, index, frequency) {
  const spring = 15 + ((index * 3) % 8);
  const autumn = 36 + ((index * 4) % 9);
  return [
    {
      campaign: `${product} launch`,
      product,
      first_period: week(spring),
      last_period: week(spring + 5),
      measure: 'reach',
      frequency: frequency ? 3 : 1,
      target: frequency ? 0.7 : 0.92,
      weight: 2,
      min_period_share: 0.08,
    },
    {
      campaign: `${product} autumn`,
      product,
      first_period: week(autumn),
      last_period: week(autumn + 7),
      measure: 'reach',
      frequency: 1,
      target: 0.9,
      weight: 1,
    },
    { campaign: `${product} sales`, product, measure: 'response', weight: 2 },
  ];
}

/** What ran in the closed weeks: one burst of television, and steady video. A spring burst is on order. */
function history(rates, products) {
  const lines = (weeks, vehicle, insertions) =>
    weeks.flatMap((n) =>
      products.flatMap((product) =>
        rates
          .filter((rate) => rate.vehicle === vehicle)
          .map(({ segment, medium, slot, unit_rate }) => ({
            period: week(n),
            segment,
            medium,
            vehicle,
            slot,
            product,
            insertions: insertions(unit_rate),
          })),
      ),
    );
  const actuals = [
    ...lines([4, 5, 6, 7], 'One', () => 40),
    ...lines(
      numbered(CLOSED_WEEKS, (n) => n),
      'Clips',
      (rate) => Math.ceil((3 * ALWAYS_ON_SPEND) / rate),
    ),
  ];
  const bookings = lines([17, 18, 19], 'Star', () => 35).map((line) => ({
    ...line,
    cancel_fee: line.period === 'W17' ? '' : 0.25,
    order: 'Boreal Q2',
  }));
  return { actuals, bookings };
}

function dealsFor(pot) {
  const tier = (vendor, share, discount, applies) => ({
    deal: `${vendor} year`,
    vendor,
    period: 'Year',
    from_spend: round(pot * share),
    discount,
    applies,
  });
  return [
    tier('Aurora', 0.3, 0.03, 'all'),
    tier('Aurora', 0.4, 0.06, 'all'),
    tier('Boreal', 0.12, 0.04, 'all'),
    tier('Boreal', 0.2, 0.08, 'all'),
    tier('Cirrus', 0.08, 0.1, 'above'),
    tier('Cirrus', 0.14, 0.2, 'above'),
  ];
}

/** A plan's lines as a `baseline` table. */
export function baselineOf({ lines }) {
  const rows = lines.map(({ period, segment, medium, vehicle, slot, product, insertions }) => {
    return { period, segment, medium, vehicle, slot, product, insertions };
  });
  return { rows };
}

/**
 * 52 weeks of six media under one pot, with three campaigns for each product. The same options give the same tables.
 *
 * - `size`: "year" (3 products in 4 regions), "large" (6 in 20), or `{ products, regions }`.
 * - `frequency`: each launch wants 3+ reach in place of 1+.
 * - `deals`: volume deals with three vendors.
 * - `replan`: the first 13 weeks are closed, a spring burst of television is booked, and the pot is cut by 15%.
 */
export function year({ size = 'year', seed = 1, frequency = false, deals = false, replan = false } = {}) {
  const counts = typeof size === 'string' ? SIZES[size] : size;
  if (!counts) throw new Error(`No size is called "${size}". There are: ${Object.keys(SIZES).join(', ')}.`);
  const between = random(seed);
  const products = numbered(counts.products, (n) => `Brand ${n}`);
  const regions = numbered(counts.regions, (n) => ({ segment: `Region ${n}`, people: round(between(1.6e6, 3.4e6)) }));
  const { periods, groups } = calendar(replan ? CLOSED_WEEKS : 0);
  const rates = rateCard(regions, between);
  const penetration = Object.fromEntries(products.map((product) => [product, between(0.3, 0.6)]));
  const populations = regions.flatMap(({ segment, people }) =>
    products.map((product) => ({
      segment,
      product,
      universe: people,
      population: round(people * penetration[product] * between(0.95, 1.05)),
    })),
  );
  const pot = round(1e6 * products.length * regions.length * (replan ? 0.85 : 1));
  const months = [...new Set(groups.filter((_, i) => i % 3 === 0).map(({ group }) => group))];
  const tables = {
    periods,
    groups,
    rates,
    populations,
    products: products.map((product) => ({ product })),
    settings: [{ key: 'gap', value: 0.01 }],
    budgets: [{ period: 'Year', budget: pot }, ...numbered(4, (n) => ({ period: `Q${n}`, budget: round(pot * 0.36) }))],
    seasonality: months.flatMap((period, i) => [
      { period, medium: 'TV', price_index: [0.8, 0.88, 1.02, 1.08, 1.12, 1, 0.78, 0.76, 1.14, 1.22, 1.24, 0.96][i] },
      { period, medium: 'Social', price_index: i > 9 ? 1.3 : 0.95 },
      { period, medium: 'Outdoor', audience_index: round(1 - 0.12 * Math.cos((i * Math.PI) / 6), 2) },
    ]),
    profiles: Object.values(MEDIA).flatMap((m) =>
      m.vehicles.flatMap(([vehicle]) =>
        products.map((product) => ({ vehicle, product, share: round(penetration[product] * between(0.8, 1.2), 2) })),
      ),
    ),
    bounds: Object.entries(MEDIA)
      .filter(([, m]) => m.max)
      .map(([medium, { max }]) => ({ medium, max })),
    campaigns: products.flatMap((product, index) => campaignsOf(product, index, frequency)),
    reach_curves: Object.entries(MEDIA).map(([medium, { reach, ceiling }]) => ({ medium, grps: 100, reach, ceiling })),
    response_curves: populations.flatMap(({ segment, product, population, universe }) =>
      Object.entries(MEDIA).map(([medium, m]) => ({
        segment,
        medium,
        product,
        input: 'impressions',
        max_effect: round(population * 0.11 * m.effect * between(0.75, 1.25)),
        half_saturation: round((universe / 100) * m.half * between(0.8, 1.2)),
        slope: 1,
        decay: m.decay,
      })),
    ),
    demand: products.flatMap((product) => {
      const peak = between(0, 52);
      return periods.map(({ period }, t) => ({
        period,
        product,
        index: round(1 + 0.25 * Math.cos(((t - peak) * Math.PI) / 26), 2),
      }));
    }),
    flighting: [
      {
        name: 'TV bursts',
        medium: 'TV',
        per: 'product segment',
        measure: 'grps',
        min_on: 60,
        max_on: 250,
        min_run: 3,
        max_run: 5,
        min_gap: 3,
      },
      {
        name: 'Video always on',
        medium: 'Video',
        per: 'product segment',
        measure: 'spend',
        min_on: ALWAYS_ON_SPEND,
        max_gap: 0,
      },
      {
        name: 'Radio fortnights',
        medium: 'Radio',
        per: 'product segment',
        measure: 'insertions',
        min_on: 15,
        min_run: 2,
      },
    ],
    rules: [
      {
        name: 'Prime time',
        medium: 'TV',
        slot: 'Prime',
        measure: 'grps',
        min: 0.4,
        share_of: 'medium',
        per: 'product',
      },
      { name: 'Social at most', medium: 'Social', measure: 'spend', max: 0.12, share_of: 'plan', per: 'none' },
      {
        name: 'Break space',
        medium: 'TV',
        slot: 'Prime',
        measure: 'insertions',
        max: 40 * products.length,
        per: 'period segment vehicle',
      },
    ],
    ...(deals && { deals: dealsFor(pot) }),
    ...(replan && history(rates, products)),
  };
  return Object.fromEntries(Object.entries(tables).map(([name, rows]) => [name, { rows }]));
}
