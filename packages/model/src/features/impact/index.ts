import { warnIfFilled } from '../../horizon/reading.js';
import type { InputFeature } from '../kinds.js';

/** An exposure counts for as much as its placement's impact says, wherever it is seen. */
export const impact: InputFeature = {
  apply(_, { placements, audiences: { deliveries, worth } }) {
    for (let index = 0; index < deliveries.length; index++)
      worth[index] *= placements[deliveries[index].placement].impact;
  },
  review({ today }) {
    if (today.source.settings.reach_measure !== 'net') return;
    warnIfFilled(today, ['rates', 'impact'], 1, 'With reach_measure=net, impact does not enter reach.');
  },
};
