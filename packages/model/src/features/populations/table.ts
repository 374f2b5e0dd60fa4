import { column, defineTable, notNegative, period, product, segment } from '../../tables/columns.js';

export const POPULATIONS_TABLE = defineTable({
  name: 'populations',
  label: 'Populations',
  section: 'Audience',
  help: 'How many potential customers there are. With it, plans report people reached and frequency.',
  keys: [period, segment, product],
  values: [
    column('population', 'Population', 'number', "The product's potential customers in the segment.", notNegative),
    column(
      'universe',
      'Universe',
      'number',
      'The audience that rating points are traded on, such as all adults. Blank means the population.',
      notNegative,
    ),
  ],
});
