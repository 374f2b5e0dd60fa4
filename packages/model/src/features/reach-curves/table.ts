import { channelKeys, column, defineTable, notNegative, required, unitRange } from '../../tables/columns.js';

export const REACH_CURVES_TABLE = defineTable({
  name: 'reach_curves',
  label: 'Reach curves',
  section: 'Audience',
  help: 'How reach builds in a medium. Each row is one point, such as "100 GRPs of TV reach 48%".',
  keys: [
    ...channelKeys,
    column('grps', 'GRPs', 'number', 'The weight of advertising.', { ...notNegative, ...required }),
  ],
  values: [
    column('reach', 'Reach', 'fraction', 'The share of the population that these GRPs reach at least once.', {
      ...unitRange,
      ...required,
    }),
    column('ceiling', 'Ceiling', 'fraction', 'The share that the medium could ever reach.', unitRange),
  ],
});
