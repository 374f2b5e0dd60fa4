import {
  channelKeys,
  column,
  confidential,
  defineTable,
  notNegative,
  period,
  product,
  required,
  unitRange,
} from '../../tables/columns.js';

export const RESPONSE_CURVES_TABLE = defineTable({
  name: 'response_curves',
  label: 'Response curves',
  section: 'Effects',
  help: 'What each channel brings in, as a marketing mix model measured it. Campaigns of response aim for it.',
  keys: channelKeys,
  values: [
    column('input', 'Input', 'choice', 'What the curve was fitted on, in each period.', {
      choices: ['spend', 'impressions', 'grps'],
      ...required,
    }),
    column('max_effect', 'Most effect', 'number', 'The effect in one period at saturation, such as revenue.', {
      ...notNegative,
      ...required,
    }),
    confidential(
      column('half_saturation', 'Half saturation', 'number', 'The stock of input that gives half the most effect.', {
        ...notNegative,
        ...required,
      }),
    ),
    column('slope', 'Slope', 'number', 'Above 1, the curve is S-shaped: a little advertising does next to nothing.', {
      ...notNegative,
      default: 1,
    }),
    column('decay', 'Decay', 'fraction', "The part of one period's stock that is left in the next.", {
      ...unitRange,
      default: 0,
    }),
    column(
      'max_lag',
      'Longest lag',
      'integer',
      'After this many periods nothing is left. Blank means no limit.',
      notNegative,
    ),
    column('normalise', 'Normalise', 'boolean', 'Divide the stock by the sum of its weights, as Meridian does.', {
      default: false,
    }),
    confidential(
      column('opening_stock', 'Opening stock', 'number', 'The stock in the period before the first.', {
        ...notNegative,
        default: 0,
      }),
    ),
  ],
});

export const DEMAND_TABLE = defineTable({
  name: 'demand',
  label: 'Demand',
  section: 'Effects',
  help: 'When each product sells best. It scales the response curves.',
  keys: [period, product],
  values: [
    column('index', 'Index', 'number', 'Multiplies the effect: 1.2 is 20% more.', { ...notNegative, default: 1 }),
  ],
});
