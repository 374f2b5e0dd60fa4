import { negativeBinomial } from './curve-formulas.js';
import { everyChoice } from './enumeration.js';
import { Formulas } from './formulas.js';
import { seeded } from './random-scenario.js';
import { addBaseline, addBookings, addDeals, addDeliveries } from './random-trading.js';
import { isOneHorizon, YearEnumeration } from './year-enumeration.js';

/** What an annual scenario can use. `basics` stands for the tables of a plan by periods: profiles, retention and the rest. */
export const FEATURES = [
  ...['group keys', 'seasonality', 'buying units', 'national buys', 'min_spend_if_bought', 'grps rule', 'share_of'],
  ...['pots', 'campaigns', 'min_period_share', 'reach', 'frequency', 'response', 's-curve', 'flighting'],
  ...['net reach', 'closed periods', 'basics'],
];

/** Random choices, and the names from which one scenario's rows are made. */
function drawing(random, features) {
  const { whole, chance } = random;
  const has = (...names) => names.some((name) => features.includes(name));
  const listed = has('campaigns', 'min_period_share', 'reach', 'frequency', 'response', 's-curve');
  const oneHorizon = listed || has('pots', 'flighting', 'deals');
  const closed = has('closed periods', 'delivered') ? whole(1, 2) : 0;
  const periods = Array.from({ length: Math.min(6, closed + whole(4, 6)) }, (_, index) => `W${index + 1}`);
  // Round figures make plans tie, and awkward ones test the arithmetic.
  const steps = chance(0.3) ? 10 : 1000;
  return {
    ...random,
    has,
    listed,
    oneHorizon,
    closed,
    periods,
    open: periods.length - closed,
    products: chance(0.4) ? ['P', 'Q'] : ['P'],
    round: steps === 10,
    // Radio is then bought in up to twelve small insertions, between which a curve bends.
    fine: oneHorizon && chance(0.2),
    fraction: (low, high) => whole(Math.ceil(low * steps), Math.floor(high * steps)) / steps,
    maybe: (probability, rows) => (chance(probability) ? rows() : []),
    sometimes: (probability, cells) => (chance(probability) ? cells : {}),
  };
}

function groupsOf({ periods, products, has }) {
  const segments = ['North', 'South'];
  return [
    ['period', { Year: periods, H1: periods.slice(0, 3), H2: periods.slice(3), Jan: periods.slice(0, 2) }],
    ['period', { Sale: periods.slice(1, 4) }],
    ['segment', { National: segments, ...(has('basics') && { Everywhere: [...segments, 'West'] }) }],
    ['medium', { Air: ['TV', 'Radio'] }],
    ['vehicle', { Network: ['A', 'B'] }],
    ['product', { Range: products }],
  ].flatMap(([dimension, groups]) =>
    Object.entries(groups).flatMap(([group, members]) => members.map((member) => ({ dimension, group, member }))),
  );
}

/** An insertion costs about 20, and is seen by about 300 of a segment's 2,000 people. */
function ratesOf({ has, whole, chance, pick, fraction, round, fine, products, maybe, sometimes }) {
  const places = [
    { segment: has('national buys') ? 'National' : 'North', medium: 'TV', vehicle: 'A', slot: 'Prime' },
    { segment: 'South', medium: 'Radio', vehicle: 'B', slot: 'Day' },
    ...maybe(products.length > 1 ? 0.15 : 0.5, () => [{ segment: 'North', medium: 'TV', vehicle: 'C', slot: 'Day' }]),
  ];
  const price = () => (chance(0.02) ? 0 : round ? 10 * whole(1, 3) : whole(500, 3500) / 100);
  return places.flatMap((place) => {
    const counted = { audience: chance(0.04) ? 0 : round ? 100 * whole(1, 4) : whole(50, 500) };
    const size = has('buying units')
      ? pick([counted, { rating: 10 * fraction(0.3, 2.5) }, { basis: 'cpm' }, { basis: 'cpp' }])
      : counted;
    const extras = has('buying units') && {
      ...sometimes(0.5, { impact: fraction(0.4, 1.5) }),
      ...sometimes(0.5, { vendor: 'Aurora' }),
    };
    const offered = has('group keys') && place.vehicle === 'C' && sometimes(0.5, { period: 'H1' });
    const later = ['Jan', 'W2', 'W3'].filter(() => chance(has('group keys') ? 0.4 : 0));
    const part = fine && place.vehicle === 'B' ? 4 : 1;
    for (const column of ['audience', 'rating'].filter((column) => column in size)) size[column] /= part;
    return [
      { ...place, ...offered, ...size, ...extras, unit_rate: price() / part },
      ...later.map((period) => ({ ...place, period, unit_rate: price() / part })),
    ];
  });
}

function budgetsOf({ has, whole, pick, periods, closed, open, products, oneHorizon, maybe, sometimes }, joint) {
  const money = (count) => 5 * whole(4 * count, (6 + 3 * products.length) * count);
  if (!has('pots')) {
    const limits = () =>
      joint && { ...sometimes(0.1, { min_budget: 10 }), ...sometimes(0.3, { max_budget: money(2) }) };
    const keys = has('group keys') && !oneHorizon ? [{}] : periods.map((period) => ({ period }));
    return keys.map((key) => ({ ...key, budget: money(1), ...limits() }));
  }
  const pot = (period, count, past) => ({
    period,
    budget: money(count) + 30 * past,
    ...sometimes(0.15, { min_budget: 10 * whole(1, count) }),
  });
  const halves = () => [pot('H1', 3, closed), pot('H2', periods.length - 3, 0)];
  return [
    ...pick([() => [pot('Year', open, closed)], () => [pot('Year', open, closed), ...halves()], halves])(),
    ...maybe(0.25, () => [pot('Sale', 3, closed)]),
    ...maybe(0.25, () => [{ ...sometimes(0.5, { period: pick(periods) }), budget: money(2) }]),
  ];
}

function campaignsOf({ has, listed, whole, chance, pick, fraction, periods, products, sometimes }, objective) {
  if (!listed) return [];
  const curved = [...(has('reach', 'frequency') ? ['reach'] : []), ...(has('response', 's-curve') ? ['response'] : [])];
  const plain = has('campaigns') || curved.length === 0 ? ['exposures', 'grps'] : [];
  const first = pick(curved.length > 0 ? curved : plain);
  return ['Launch', 'Autumn', 'Sales'].slice(0, whole(1, 3)).map((campaign, index) => {
    const measure = index === 0 || objective === 'max_reach' ? first : pick([...curved, ...plain]);
    const frequency = measure === 'reach' && has('frequency') && (index === 0 || chance(0.5)) ? whole(2, 4) : 1;
    const start = whole(0, periods.length - 2);
    const window = pick([
      {},
      { first_period: periods[start], last_period: periods[whole(start, periods.length - 1)] },
      { first_period: pick(['Sale', 'H1']), last_period: pick(['Sale', 'H2', 'Jan']) },
    ]);
    const slice = pick([{}, {}, { segment: pick(['South', 'National']) }, { medium: pick(['TV', 'Air']) }]);
    const size = { exposures: 1500, grps: 50, reach: 0.5 / frequency ** 2, response: 300 }[measure];
    const target = +(size * fraction(0.1, objective === 'min_cost' ? 0.5 : 1)).toFixed(4);
    return {
      campaign,
      product: products[index % products.length],
      measure,
      weight: whole(1, 4),
      priority: whole(1, 2),
      ...window,
      ...(measure !== 'response' && slice),
      ...(measure === 'reach' && { frequency }),
      ...sometimes(objective === 'min_cost' ? 0.85 : 0.35, { target }),
      ...sometimes(0.2, { budget: 10 * whole(4, 12) }),
      ...(has('min_period_share') && sometimes(index === 0 ? 1 : 0.3, { min_period_share: whole(4, 16) / 100 })),
    };
  });
}

/** The points of a curve lie exactly on it. Rows have so many keys that none can tie. */
function reachCurvesOf({ has, chance, pick, fraction }) {
  if (!has('reach', 'frequency', 'net reach')) return [];
  const keys = [{ medium: pick(['TV', 'Air']) }, { medium: 'Radio', segment: 'South', product: 'P' }];
  return [...keys, { medium: 'TV', segment: 'North' }].flatMap((key, index) => {
    if (chance(index === 0 ? 0.2 : 0.6)) return [];
    const curve = { m: chance(0.3) ? 1 : fraction(0.5, 0.9), r: fraction(0.3, 4) };
    const point = (grps) => ({ ...key, grps, reach: 1 - negativeBinomial(curve, grps / 100, 1)[0] });
    const ceiling = curve.m < 1 && { ceiling: curve.m };
    return pick([
      [{ ...point(100), ...ceiling }],
      [{ ...point(50), ...ceiling }],
      [50, 200].map((grps) => ({ ...point(grps), ceiling: curve.m })),
      [40, 100, 300].map(point),
      // This is more than exposures that fall at random can reach.
      [{ ...key, grps: 50, reach: 0.45, ...ceiling }],
    ]);
  });
}

function responseCurvesOf({ has, whole, chance, pick, fraction, maybe, sometimes }) {
  if (!has('response', 's-curve')) return [];
  const keys = [
    ...pick([[{}], [{ medium: 'TV' }, { medium: 'Radio' }], [{ medium: 'Air' }, { medium: 'TV' }]]),
    ...maybe(0.3, () => [{ medium: 'TV', segment: 'North' }]),
    ...maybe(0.2, () => [{ medium: 'Radio', vehicle: 'Network', product: 'P' }]),
  ];
  return keys.map((key, index) => {
    const input = pick(['spend', 'impressions', 'grps']);
    const size = { spend: 30, impressions: 500, grps: 15 }[input];
    const steep = has('s-curve') && (index === 0 || chance(0.5));
    return {
      ...key,
      input,
      max_effect: 10 * whole(5, 20),
      half_saturation: size * fraction(0.5, 3),
      ...(steep ? { slope: fraction(1.2, 4) } : sometimes(0.5, { slope: fraction(0.4, 1) })),
      ...sometimes(0.7, { decay: fraction(0.1, 0.9) }),
      ...sometimes(0.35, { max_lag: whole(0, 3) }),
      ...sometimes(0.35, { normalise: true }),
      ...sometimes(0.3, { opening_stock: size * fraction(0.2, 2) }),
    };
  });
}

function flightingOf({ has, whole, chance, pick, fraction, maybe, sometimes }) {
  const filters = [{ medium: 'TV' }, pick([{ medium: 'Radio' }, { segment: 'South' }, { product: 'P' }])];
  return filters.flatMap((filter, index) =>
    maybe(has('flighting') ? [1, 0.3][index] : 0, () => {
      const measure = pick(['spend', 'insertions', 'impressions', 'grps']);
      const size = { spend: 20, insertions: 1.5, impressions: 250, grps: 7 }[measure];
      const [min_run, min_gap] = [whole(1, 3), whole(1, 3)];
      const alwaysOn = chance(0.12);
      const lengths = {
        ...sometimes(0.6, { min_run }),
        ...sometimes(0.5, { max_run: min_run + whole(0, 1) }),
        ...sometimes(0.5, { min_gap }),
        ...sometimes(0.25, { max_gap: min_gap + whole(0, 1) }),
      };
      return {
        name: `Flight ${index + 1}`,
        ...filter,
        ...sometimes(0.2, { period: pick(['H1', 'Sale']) }),
        ...pick([{}, {}, { per: 'none' }, { per: 'product segment' }, { per: 'vehicle' }]),
        measure,
        ...sometimes(0.4, { min_on: +(size * fraction(0.4, 1.3)).toFixed(4) }),
        ...sometimes(0.3, { max_on: +(size * fraction(1.4, 3)).toFixed(4) }),
        ...(alwaysOn ? { max_gap: 0 } : lengths),
      };
    }),
  );
}

function rulesOf({ has, chance, pick, fraction, open, maybe, sometimes }, joint, rates) {
  const vendors = rates.filter(({ period }) => !period).map(({ vendor, vehicle }) => vendor ?? vehicle);
  const SIZES = { spend: 40, spend_share: 0.8, insertions: 2.5, units: 2.5, impressions: 800, reach: 600, grps: 25 };
  const per = () =>
    pick([
      'period',
      'period product',
      'period segment',
      ...(joint ? ['none', 'none', 'product', 'segment', 'vendor'] : []),
    ]);
  const when = () => sometimes(has('group keys', 'pots') ? 0.3 : 0, { period: pick(['H1', 'Sale']) });
  const total = (name, measure) => {
    const filter = pick([{}, { medium: 'TV' }, { segment: pick(['South', 'National']) }, { vehicle: 'Network' }]);
    const vendor = sometimes(has('buying units') ? 0.3 : 0, { vendor: pick(vendors) });
    const rule = { name, measure, per: per(), ...filter, ...vendor, ...when() };
    const size = SIZES[measure] * (measure === 'spend_share' || rule.per.includes('period') ? 1 : open * 0.7);
    const [side, share] = chance(0.3) ? ['min', fraction(0.1, 0.3)] : ['max', fraction(0.4, 1)];
    return [{ ...rule, [side]: +(size * share).toFixed(4) }];
  };
  const share = () => ({
    name: 'Mix',
    measure: pick(['spend', 'insertions', 'units', 'impressions', 'reach', 'grps', 'grps']),
    per: per(),
    ...pick([
      { medium: 'TV', slot: 'Prime', share_of: 'medium' },
      { medium: 'Radio', share_of: 'plan' },
      { segment: 'South', product: 'P', share_of: 'product' },
      { vehicle: 'A', segment: 'National', share_of: 'segment' },
    ]),
    ...when(),
    ...pick([{ min: fraction(0.2, 0.6) }, { max: fraction(0.2, 0.7) }, { min: 0.25, max: 0.75 }]),
  });
  return [
    ...maybe(has('grps rule') ? 1 : 0, () => total('Weight', 'grps')),
    ...maybe(has('share_of') ? 1 : 0, () => [share()]),
    ...maybe(has('basics', 'national buys') ? 0.6 : 0, () => total('Total', pick(Object.keys(SIZES)))),
    ...maybe(has('pots') ? 0.25 : 0, () => total('Part', 'spend_share')),
  ];
}

/** The tables that a plan by periods has too, with groups in their keys if those are wanted. */
function basicsOf({ has, whole, pick, fraction, products, ...random }) {
  const maybe = (probability, rows) => random.maybe(has('basics') ? probability : 0, rows);
  const grouped = (rows) => random.maybe(has('group keys') ? 0.5 : 0, rows);
  return {
    media: maybe(0.3, () => [{ medium: 'TV', units_per_insertion: pick([0.5, 1.5]) }]),
    terms: [
      ...maybe(0.3, () => [{ commission: 0.1 }]),
      ...grouped(() => ['Year', 'H1', 'Jan', 'W1'].map((period) => ({ period, discount: fraction(0, 0.4) }))),
      ...grouped(() => [{ segment: 'National', vehicle: 'Network', product: 'Range', discount: fraction(0, 0.3) }]),
    ],
    fixed_costs: [
      ...maybe(0.2, () => [{ name: 'Fee', amount: whole(1, 4) }]),
      ...grouped(() => [{ period: pick(['H2', 'Sale']), product: 'Range', name: 'Film', amount: whole(1, 7) }]),
    ],
    profiles: [
      ...maybe(0.7, () => products.map((product) => ({ product, criterion: 'Age', share: fraction(0.3, 1) }))),
      ...maybe(0.4, () => [{ segment: 'South', medium: 'TV', criterion: 'Age', share: fraction(0.2, 1) }]),
      ...grouped(() => [{ period: 'H2', medium: 'Air', product: 'Range', criterion: 'Age', share: fraction(0.3, 1) }]),
    ],
    criteria_weights: [],
    appropriateness: maybe(0.4, () => [{ segment: pick(['North', 'National']), factor: fraction(0.3, 1) }]),
    cross_effects: maybe(products.length > 1 ? 0.6 : 0, () => [
      { product: 'P', from_product: 'Q', effect: fraction(-0.7, 0.5) },
      { product: 'Q', from_product: 'P', effect: fraction(-0.7, 0.5) },
    ]),
    retention: maybe(0.5, () => [{ retention: fraction(0, 0.5) }, { segment: 'South', retention: fraction(0, 1) }]),
    response: maybe(0.4, () => [
      { from_insertion: 2, factor: fraction(0.4, 0.9) },
      { from_insertion: 3, factor: fraction(0, 0.4) },
    ]),
    spill: maybe(1, () => [{ vehicle: pick(['A', 'B']), to_segment: 'West', audience: whole(20, 300) }]),
    competitors: maybe(0.25, () => [
      { product: 'P', competitor: 'Rival', exposures: whole(100, 500), effect: fraction(-0.3, 0.1) },
    ]),
  };
}

/** Lowers maximums, one line at a time, until the open periods have at most so many plans between them. */
function narrowTo(plans, cells, tables, { pick, fine }) {
  const room = (cell) => (fine && cell.vehicle === 'B' ? cell.max / 6 : cell.max);
  const count = () => cells.reduce((product, cell) => product * everyChoice([cell]).length, 1);
  const lowered = new Set();
  while (count() > plans) {
    const free = cells.filter((cell) => everyChoice([cell]).length > 1);
    const cell = [pick(free), pick(free)].reduce((a, b) => (room(b) > room(a) ? b : a));
    cell.max -= 1;
    lowered.add(cell);
  }
  for (const { period, vehicle, product, max } of lowered) tables.bounds.push({ period, vehicle, product, max });
}

function draw(random) {
  const { has, whole, chance, pick, fraction, maybe, sometimes, periods, products, closed, oneHorizon } = random;
  const objective = pick(['goals', 'goals', 'goals', 'balanced', 'priority', 'max_reach', 'min_cost']);
  const joint = oneHorizon || chance(0.5);
  const settings = {
    objective,
    ...(!oneHorizon && { planning: joint ? 'joint' : 'rolling' }),
    retention_mode: pick(['uplift', 'lagged', 'carry_over']),
    reach_measure: has('net reach') ? 'net' : 'exposures',
    roll_unspent: chance(0.2),
  };
  const life = pick([{ first_period: 'Sale' }, { last_period: 'H1' }, { first_period: 'W3' }]);
  const rates = ratesOf(random);
  const tables = {
    periods: periods.map((period, index) => ({ period, closed: index < closed })),
    groups: groupsOf(random),
    products: products.map((product, index) => ({ product, ...sometimes(0.3 * index, life) })),
    rates,
    budgets: budgetsOf(random, joint),
    goals: (random.listed ? [] : products).map((product) => ({
      product,
      weight: whole(1, 4),
      priority: whole(1, 2),
      ...(!oneHorizon && sometimes(objective === 'min_cost' ? 0.8 : 0.3, { target: 25 * whole(0, 6) })),
    })),
    populations: [
      { population: 100 * whole(12, 25), ...sometimes(0.6, { universe: 100 * whole(25, 40) }) },
      { segment: 'South', population: 100 * whole(6, 20), ...sometimes(0.4, { universe: 100 * whole(20, 30) }) },
      ...maybe(0.25, () => [{ period: 'H2', segment: 'North', product: 'P', population: 100 * whole(10, 25) }]),
    ],
    seasonality: maybe(has('seasonality') ? 1 : 0, () => [
      { period: 'H1', price_index: fraction(0.6, 1.4), audience_index: fraction(0.6, 1.4) },
      { period: 'Jan', price_index: fraction(0.6, 1.4) },
      { period: pick(periods), segment: pick(['South', 'National']), audience_index: fraction(0, 2) },
      { period: 'H2', segment: pick(['North', 'National']), medium: 'TV', price_index: fraction(0.6, 1.4) },
    ]),
    bounds: [
      { medium: 'TV', max: 3 },
      { medium: 'Radio', max: random.fine ? 12 : 3 },
      ...maybe(has('basics') ? 0.2 : 0, () => [{ period: pick(periods), vehicle: 'B', product: 'P', min: 1 }]),
      ...maybe(has('basics') ? 0.2 : 0, () => [{ vehicle: 'A', min_if_bought: 2 }]),
      ...maybe(has('group keys') ? 0.4 : 0, () => [{ period: 'Sale', segment: pick(['North', 'National']), max: 2 }]),
      ...maybe(has('min_spend_if_bought') ? 1 : 0, () => [
        { ...pick([{}, { medium: 'TV' }, { period: 'H1' }]), min_spend_if_bought: 5 * whole(3, 8) },
      ]),
    ],
    campaigns: campaignsOf(random, objective),
    reach_curves: reachCurvesOf(random),
    response_curves: responseCurvesOf(random),
    demand: maybe(has('response', 's-curve') ? 0.7 : 0, () => [
      { period: 'H1', index: fraction(0.3, 1.5) },
      { period: pick(periods), product: 'P', index: fraction(0, 2) },
    ]),
    flighting: flightingOf(random),
    rules: rulesOf(random, joint, rates),
    actuals: periods
      .slice(0, closed)
      .flatMap((period) =>
        ['A', 'B'].flatMap((vehicle) =>
          maybe(0.65, () => [
            { period, vehicle, product: 'P', insertions: whole(1, 2), ...sometimes(0.4, { spend: whole(5, 30) }) },
          ]),
        ),
      ),
    ...basicsOf(random),
  };
  return { tables, settings };
}

/** Random limits leave most scenarios next to no plans, so they are drawn again until this many are left, or so often. */
const [ENOUGH_PLANS, DRAWS] = [20, 6];

/**
 * Four to six weeks, with at most so many `plans` within their bounds. `features` lists those of `FEATURES` to use, and is
 * otherwise a random mix. `trading` adds those of `TRADING`. Tables are lists of rows. `year` is there if goals belong to campaigns.
 */
export function randomYear(seed, { features = undefined, trading = [], plans = 1000 } = {}) {
  const source = seeded(seed);
  const density = source.pick([0.2, 0.4, 0.6]);
  features ??= FEATURES.filter(() => source.chance(density));
  for (let draws = source.chance(0.2) ? 1 : DRAWS; ; draws--) {
    const random = drawing(source, [...features, ...trading]);
    const scenario = draw(random);
    const { tables, settings } = scenario;
    if (random.has('delivered')) addDeliveries(scenario, source);
    if (random.has('bookings')) addBookings(scenario, source);
    const cells = new Formulas(tables, settings).periods.flatMap(({ closed, cells }) => (closed ? [] : cells));
    // Bounds that clash are refused before any plan is sought.
    if (cells.some((cell) => everyChoice([cell]).length === 0)) continue;
    if (settings.planning !== 'rolling') narrowTo(plans, cells, tables, random);
    if (random.has('deals')) addDeals(scenario, source);
    if (random.has('baseline')) addBaseline(scenario, source);
    const formulas = new Formulas(tables, settings);
    const year = isOneHorizon(formulas) ? new YearEnumeration(formulas) : undefined;
    if (!year || draws <= 1 || year.plans.length >= ENOUGH_PLANS) return { tables, settings, formulas, year };
  }
}
