import { column, confidential, defineTable, lineKeys, notNegative } from '../../tables/columns.js';

export const BOUNDS_TABLE = defineTable({
  name: 'bounds',
  label: 'Insertion limits',
  section: 'Limits',
  help: 'The fewest and most insertions of each product in each placement. Every matching row applies, so the tightest holds.',
  keys: lineKeys,
  values: [
    column('min', 'Minimum', 'integer', 'Buy at least this many.', { ...notNegative, default: 0 }),
    column('max', 'Maximum', 'integer', 'Buy at most this many. Blank means no limit.', notNegative),
    column('min_if_bought', 'Minimum if bought', 'integer', 'Buy at least this many, or none.', {
      ...notNegative,
      default: 0,
    }),
    confidential(
      column('min_spend_if_bought', 'Minimum spend if bought', 'money', 'Spend at least this on a line, or nothing.', {
        ...notNegative,
        default: 0,
      }),
    ),
  ],
});
