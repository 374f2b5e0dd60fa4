import { column, defineTable, notNegative, period, product } from '../../tables/columns.js';

export const COMPETITORS_TABLE = defineTable({
  name: 'competitors',
  label: 'Competitors',
  section: 'Effects',
  help: "What competitors' advertising takes from your reach.",
  keys: [period, product, column('competitor', 'Competitor', 'name', "The competitor's name.")],
  values: [
    column('exposures', 'Exposures', 'number', 'The exposures that the competitor is expected to buy.', notNegative),
    column('effect', 'Effect', 'fraction', 'What each of them adds to your reach. It is usually negative.'),
  ],
});
