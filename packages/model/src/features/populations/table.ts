import { column, defineTable, dimension, notNegative, period, product, required } from '../../tables/columns.js';

export const POPULATIONS_TABLE = defineTable({
  name: 'populations',
  label: 'Populations',
  section: 'Audience',
  help: 'How many potential customers there are. With it, plans report people reached and frequency.',
  keys: [period, dimension('segment'), product],
  values: [
    column('population', 'Population', 'number', "The product's potential customers in the segment.", {
      ...notNegative,
      ...required,
    }),
  ],
});
