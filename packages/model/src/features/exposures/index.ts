import type { PeriodMeasure } from '../kinds.js';
import { attributeExposures } from './attribute.js';
import { exposuresOf } from './check.js';
import { formulateExposures } from './formulate.js';

/**
 * Reach as weighted exposures. Over whole periods it takes in cross effects and competitors. They belong to no place,
 * so a slice of some places counts own reach alone.
 */
export const exposures: PeriodMeasure = {
  formulate: formulateExposures,
  valueOf: exposuresOf,
  attribute: attributeExposures,
  gains: ({ reach }) => reach,
  diminishes: true,
};
