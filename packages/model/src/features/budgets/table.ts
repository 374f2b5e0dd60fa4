import { column, defineTable, notNegative, period, required, unitRange } from '../../tables/columns.js';

export const BUDGETS_TABLE = defineTable({
  name: 'budgets',
  label: 'Budgets',
  section: 'Basics',
  required: true,
  help: 'The money for each period, for all products together. A row that names a group of periods is a pot, which they share.',
  keys: [period],
  values: [
    column('budget', 'Budget', 'money', 'The most that the period or pot should spend, fixed costs included.', {
      ...notNegative,
      ...required,
    }),
    column(
      'reach_weight',
      'Reach weight',
      'fraction',
      'How much reach matters against overspending, where the budget is a goal and not a cap.',
      { ...unitRange, default: 0.5 },
    ),
    column('min_budget', 'Least spend', 'money', 'In joint planning, the least that this period or pot must spend.', {
      ...notNegative,
      default: 0,
    }),
    column(
      'max_budget',
      'Most spend',
      'money',
      'In joint planning, the most that this period may spend. Blank means the total budget. It does not go with pots.',
      notNegative,
    ),
  ],
});
