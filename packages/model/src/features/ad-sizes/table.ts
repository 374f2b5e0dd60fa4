import { column, defineTable, lineKeys, notNegative } from '../../tables/columns.js';

export const MEDIA_TABLE = defineTable({
  name: 'media',
  label: 'Ad sizes',
  section: 'Costs',
  help: 'How many priced units one insertion takes, such as 24 square centimetres or three 10-second units.',
  keys: lineKeys,
  values: [
    column('unit', 'Unit', 'text', 'What the rate card prices, such as "10 seconds".'),
    column('units_per_insertion', 'Units per insertion', 'number', 'It multiplies the cost, not the audience.', {
      ...notNegative,
      default: 1,
    }),
  ],
});
