import { column, defineTable, lineKeys, unitRange } from '../../tables/columns.js';

export const RETENTION_TABLE = defineTable({
  name: 'retention',
  label: 'Retention',
  section: 'Effects',
  help: 'How much advertising is remembered from one period to the next.',
  keys: lineKeys,
  values: [
    column('retention', 'Retention', 'fraction', 'The part remembered. It does not apply in the first period.', {
      ...unitRange,
      default: 0,
    }),
  ],
});
