import { withRows } from './scenarios.js';

const rule = (name, fields) => ({ name, ...fields });
const setting = (key, value) => ({ key, value });
const populations = ['S1', 'S2', 'S3', 'S4'].map((segment, index) => ({ segment, population: 4e6 * (2 + index) }));
const PRODUCTS = ['P1', 'P2', 'P3', 'P4', 'P5'];

/** For each extension of the base model, the rows that add it to the case study. */
const ADDED_ROWS = {
  'share rules': {
    rules: [
      rule('Television', { medium: 'Television', measure: 'spend_share', max: 0.4 }),
      rule('Radio', { medium: 'Radio', measure: 'spend_share', min: 0.145 }),
      rule('Each brand', { measure: 'spend_share', max: 0.26, per: 'period product' }),
      rule('Each region', { measure: 'spend_share', max: 0.27, per: 'period segment' }),
    ],
  },
  'shared airtime': {
    rules: [rule('Airtime', { medium: 'Television', measure: 'units', max: 250, per: 'period segment vehicle slot' })],
  },
  'a cap on each vehicle': {
    rules: [rule('Vehicle', { measure: 'spend', max: 11_000_000, per: 'period segment vehicle' })],
  },
  'reach and impression rules': {
    rules: [
      rule('Reach', { product: 'P4', measure: 'reach', min: 5_000_000 }),
      rule('Impressions', { segment: 'S1', measure: 'impressions', max: 900_000_000 }),
    ],
  },
  'a yearly commitment': {
    rules: [rule('Deal', { medium: 'Radio', measure: 'spend', min: 95_000_000, per: 'none' })],
    settings: [setting('planning', 'joint')],
  },
  'at least this many or none': { bounds: [{ min_if_bought: 4 }] },
  'diminishing returns': {
    response: [
      { from_insertion: 6, factor: 0.8 },
      { from_insertion: 15, factor: 0.55 },
      { from_insertion: 40, factor: 0.3 },
    ],
  },
  spill: { spill: [{ segment: 'S1', medium: 'Television', to_segment: 'S2', audience: 150_000 }] },
  'net reach, reported': { populations },
  'net reach, optimised': { populations, settings: [setting('reach_measure', 'net')] },
  competitors: { competitors: [{ competitor: 'Rival', exposures: 40_000_000, effect: -0.05 }] },
  'a soft budget': { settings: [setting('budget_mode', 'goal')] },
  balanced: { settings: [setting('objective', 'balanced')] },
  priority: {
    goals: PRODUCTS.map((product, index) => ({ product, priority: 1 + (index % 3) })),
    settings: [setting('objective', 'priority')],
  },
  max_reach: { settings: [setting('objective', 'max_reach')] },
  min_cost: {
    goals: PRODUCTS.map((product, index) => ({ product, target: [35e6, 28e6, 22e6, 5e6, 18e6][index] })),
    settings: [setting('objective', 'min_cost')],
  },
  'joint planning': { settings: [setting('planning', 'joint')] },
  'a closed period': {
    periods: [{ period: 'T1', closed: true }, { period: 'T2' }, { period: 'T3' }],
    actuals: [
      { period: 'T1', segment: 'S1', medium: 'Newspaper', vehicle: 'NP1', slot: 'FP', product: 'P1', insertions: 3000 },
    ],
    settings: [setting('roll_unspent', true)],
  },
};

export const EXTENSIONS = Object.keys(ADDED_ROWS);

export function extended(caseStudy, extension) {
  // Every line of the case study has a minimum, which would leave no choice of buying none.
  const optional = { bounds: { rows: caseStudy.bounds.rows.map((row) => ({ ...row, min: 0 })) } };
  return withRows({ ...caseStudy, ...(ADDED_ROWS[extension].bounds && optional) }, ADDED_ROWS[extension]);
}
