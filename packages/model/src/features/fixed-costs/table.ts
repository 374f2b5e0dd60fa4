import { column, defineTable, dimension, notNegative, period, required } from '../../tables/columns.js';

export const FIXED_COSTS_TABLE = defineTable({
  name: 'fixed_costs',
  label: 'Fixed costs',
  section: 'Costs',
  help: 'Costs such as production, which come out of the budget whatever is bought.',
  keys: [
    period,
    dimension('product', "Blank means the firm's own cost. A group charges each of its products.", {
      allowsGroup: true,
    }),
    column('name', 'Name', 'name', 'What the cost is for.'),
  ],
  values: [
    column(
      'amount',
      'Amount',
      'money',
      'The cost in each period. A row that names a group of periods is charged once, in the first of them.',
      {
        ...notNegative,
        ...required,
      },
    ),
  ],
});
