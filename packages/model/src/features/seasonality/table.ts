import { column, confidential, defineTable, notNegative, placementKeys } from '../../tables/columns.js';

export const SEASONALITY_TABLE = defineTable({
  name: 'seasonality',
  label: 'Seasonality',
  section: 'Costs',
  help: 'How prices and audiences move through the year, so that one rate card serves every week.',
  keys: placementKeys,
  values: [
    confidential(
      column('price_index', 'Price index', 'number', 'Multiplies the unit rate: 1.2 is 20% dearer.', {
        ...notNegative,
        default: 1,
      }),
    ),
    column(
      'audience_index',
      'Audience index',
      'number',
      'Multiplies the audience. Rows bought per thousand or per point deliver what was bought, and do not change.',
      { ...notNegative, default: 1 },
    ),
  ],
});
