import {
  column,
  confidential,
  defineTable,
  notNegative,
  required,
  sliceFilters,
  vendorFilter,
} from '../../tables/columns.js';

export const FLIGHTING_TABLE = defineTable({
  name: 'flighting',
  label: 'Flighting',
  section: 'Limits',
  help: 'When advertising is on and off: bursts, the dark weeks between them, and always-on.',
  keys: [column('name', 'Name', 'name', 'What to call it in explanations.', required)],
  values: [
    ...sliceFilters,
    vendorFilter,
    column('per', 'Per', 'text', 'It holds separately for each value of these, such as "product segment".', {
      default: 'product',
    }),
    column('measure', 'Measure', 'choice', 'What the least and most of a period that is on are counted in.', {
      choices: ['spend', 'insertions', 'impressions', 'grps'],
      default: 'spend',
    }),
    confidential(
      column('min_on', 'Least when on', 'number', 'A period with any insertion has at least this.', notNegative),
    ),
    confidential(column('max_on', 'Most when on', 'number', 'No period has more than this.', notNegative)),
    column('min_run', 'Shortest burst', 'integer', 'A burst lasts at least this many periods.', notNegative),
    column('max_run', 'Longest burst', 'integer', 'A burst lasts at most this many periods.', { min: 1 }),
    column('min_gap', 'Shortest gap', 'integer', 'At least this many periods lie between two bursts.', notNegative),
    column(
      'max_gap',
      'Longest gap',
      'integer',
      'It is never off for longer than this. 0 means always on.',
      notNegative,
    ),
  ],
});
