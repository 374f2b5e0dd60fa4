import { column, defineTable, notNegative, placementKeys, required } from '../../tables/columns.js';

export const SPILL_TABLE = defineTable({
  name: 'spill',
  label: 'Spill',
  section: 'Audience',
  help: 'Audience that a placement delivers outside the segment where it is bought.',
  keys: [
    ...placementKeys,
    column(
      'to_segment',
      'To segment',
      'name',
      'Where the extra audience is. A group gives this audience to each of its members.',
      { dimension: 'segment', allowsGroup: true, ...required },
    ),
  ],
  values: [
    column('audience', 'Audience', 'number', 'How many people there see or hear one insertion.', {
      ...notNegative,
      ...required,
    }),
  ],
});
