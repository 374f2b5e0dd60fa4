import { column, defineTable, lineKeys, required, unitRange } from '../../tables/columns.js';

export const RESPONSE_TABLE = defineTable({
  name: 'response',
  label: 'Diminishing returns',
  section: 'Effects',
  help: 'How much less each further insertion in the same placement is worth.',
  keys: [
    ...lineKeys,
    column('from_insertion', 'From insertion', 'integer', 'The first insertion that the factor applies to.', {
      min: 1,
      ...required,
    }),
  ],
  values: [
    column('factor', 'Factor', 'fraction', 'What each insertion counts from there on. Factors never rise.', {
      ...unitRange,
      ...required,
    }),
  ],
});
