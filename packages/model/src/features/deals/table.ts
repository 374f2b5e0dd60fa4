import { column, defineTable, dimension, notNegative, orGroup, required, unitRange } from '../../tables/columns.js';

export const DEALS_TABLE = defineTable({
  name: 'deals',
  label: 'Volume deals',
  section: 'Costs',
  confidential: true,
  help: 'Rebates that a vendor pays once you spend enough with it. Each row is one tier of a deal.',
  keys: [
    column('deal', 'Deal', 'name', "The deal's name. Its tiers share it.", required),
    column('from_spend', 'From spend', 'money', 'The spend with the vendor at which this tier starts.', {
      ...notNegative,
      ...required,
    }),
  ],
  values: [
    column('vendor', 'Vendor', 'name', 'Who pays the rebate, as in the rate card.', required),
    orGroup(dimension('period', 'Its spend counts towards the deal. Blank means the whole plan.')),
    column('discount', 'Discount', 'fraction', 'The rebate in this tier. A higher tier never gives less.', {
      ...unitRange,
      ...required,
    }),
    column(
      'applies',
      'Applies to',
      'choice',
      'Whether the discount is on all of the spend, or only on the part above where its tier starts.',
      { choices: ['all', 'above'], default: 'all' },
    ),
  ],
});
