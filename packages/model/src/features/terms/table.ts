import { column, defineTable, lineKeys, unitRange } from '../../tables/columns.js';

export const TERMS_TABLE = defineTable({
  name: 'terms',
  label: 'Discounts and commission',
  section: 'Costs',
  confidential: true,
  help: 'What you really pay against the rate card.',
  keys: lineKeys,
  values: [
    column('discount', 'Discount', 'fraction', 'Taken off the list price.', { ...unitRange, default: 0 }),
    column('commission', 'Commission', 'fraction', 'Added to the price after discount.', {
      ...unitRange,
      default: 0,
    }),
  ],
});
