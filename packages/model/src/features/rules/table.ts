import { column, defineTable, notNegative, required, sliceFilters, vendorFilter } from '../../tables/columns.js';

export const RULES_TABLE = defineTable({
  name: 'rules',
  label: 'Rules',
  section: 'Limits',
  confidential: true,
  help: "Limits on a total, such as a brand's share of the budget or a year's commitment to a broadcaster.",
  keys: [column('name', 'Name', 'name', 'What to call the rule in explanations.', required)],
  values: [
    ...sliceFilters,
    column('measure', 'Measure', 'choice', 'What is added up. A spend share is a part of the budget, from 0 to 1.', {
      choices: ['spend', 'spend_share', 'insertions', 'units', 'impressions', 'reach', 'grps'],
      ...required,
    }),
    column('min', 'Minimum', 'number', 'The total must be at least this.', notNegative),
    column('max', 'Maximum', 'number', 'The total must be at most this.', notNegative),
    column(
      'per',
      'Per',
      'text',
      'The rule holds separately for each value of these, such as "period vehicle". "none" makes one total over all periods.',
      { default: 'period' },
    ),
    column(
      'share_of',
      'Share of',
      'text',
      'Makes the minimum and maximum shares, from 0 to 1. List the filters that the whole keeps, such as "medium", or write "plan" for none.',
    ),
    vendorFilter,
  ],
});
