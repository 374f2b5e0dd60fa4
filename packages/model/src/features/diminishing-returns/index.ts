import { forEachLine } from '../../horizon/reading.js';
import type { Allowance } from '../../horizon/size-limits.js';
import type { InputFeature } from '../kinds.js';
import { readSchedules } from './read.js';

const STEPS: Allowance = { times: 4, table: 'response', what: 'response steps (decisions × their steps)' };

/** Gives lines their steps. The formulation makes a column of each step. */
export const diminishingReturns: InputFeature = {
  unmatched: { response: 'no placement' },
  apply(reading, { placements, steps }) {
    const { source, sizes } = reading;
    if (source.sheets.response.size === 0) return;
    const { schedules, lookup } = source.once('schedules', () => readSchedules(source));
    let count = 0;
    forEachLine(reading, placements, (point, line) => {
      const row = lookup.rowAt(point);
      steps[line] = row < 0 ? undefined : schedules[lookup.values[row]];
      count += steps[line]?.length ?? 0;
    });
    sizes.count(STEPS, count);
  },
};
