import { column, defineTable, lineKeys, notNegative, product, unitRange } from '../../tables/columns.js';

export const PROFILES_TABLE = defineTable({
  name: 'profiles',
  label: 'Audience profiles',
  section: 'Audience',
  help: "The part of each audience that could be a product's customer.",
  keys: [
    ...lineKeys,
    column(
      'criterion',
      'Criterion',
      'name',
      'What marks a potential customer, such as income or age. Blank means every criterion.',
    ),
  ],
  values: [
    column('share', 'Share', 'fraction', 'The part of the audience that meets the criterion.', {
      ...unitRange,
      default: 1,
    }),
  ],
});

export const CRITERIA_WEIGHTS_TABLE = defineTable({
  name: 'criteria_weights',
  label: 'Criteria weights',
  section: 'Audience',
  help: 'How much each profile criterion matters to each product. Without it, they count equally.',
  keys: [
    product,
    column('criterion', 'Criterion', 'name', 'A criterion of Audience profiles. Blank means every criterion.'),
  ],
  values: [column('weight', 'Weight', 'number', "Importance against the product's other criteria.", notNegative)],
});
