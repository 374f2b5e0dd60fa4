import type { LimitFeature } from '../kinds.js';
import { checkBounds } from './check.js';
import { formulateMinIfBought } from './formulate.js';
import { readBounds } from './read.js';

/** Limits each line by itself. It narrows `period.bounds`, from which the lines' columns take their range. */
export const bounds: LimitFeature<void> = {
  unmatched: { bounds: 'no placement' },
  read: readBounds,
  formulate: formulateMinIfBought,
  check: checkBounds,
};
