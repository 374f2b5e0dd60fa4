import { column, defineTable, notNegative, oneLineKeys, required } from '../../tables/columns.js';

export const BASELINE_TABLE = defineTable({
  name: 'baseline',
  label: 'Baseline',
  section: 'Tracking',
  confidential: true,
  help: 'A plan to stay close to. With one, the new plan moves as little money as it can. Lines left out are 0.',
  keys: oneLineKeys,
  values: [column('insertions', 'Insertions', 'integer', 'How many that plan has.', { ...notNegative, ...required })],
});
