import { column, defineTable, medium, segment, unitRange } from '../../tables/columns.js';

export const APPROPRIATENESS_TABLE = defineTable({
  name: 'appropriateness',
  label: 'Media fit',
  section: 'Audience',
  help: 'How well each medium suits each segment.',
  keys: [segment, medium],
  values: [
    column('factor', 'Factor', 'fraction', 'Reach is multiplied by it: 100% counts in full.', {
      ...unitRange,
      default: 1,
    }),
  ],
});
