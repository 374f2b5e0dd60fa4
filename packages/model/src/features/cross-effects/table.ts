import { column, defineTable, period, product } from '../../tables/columns.js';

export const CROSS_EFFECTS_TABLE = defineTable({
  name: 'cross_effects',
  label: 'Cross-product effects',
  section: 'Effects',
  help: 'How advertising one product helps or hurts another.',
  keys: [
    period,
    { ...product, help: 'The product that gains or loses. Blank means every product. It may name a group.' },
    column(
      'from_product',
      'From product',
      'name',
      'The product advertised. Blank means every other product. It may name a group.',
      {
        dimension: 'product',
        allowsGroup: true,
      },
    ),
  ],
  values: [
    column(
      'effect',
      'Effect',
      'fraction',
      "The part of the advertised product's own reach that carries across. It may be negative.",
      { default: 0 },
    ),
  ],
});
