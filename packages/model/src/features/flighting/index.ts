import type { Horizon } from '../../horizon/horizon.js';
import type { LimitFeature } from '../kinds.js';
import { checkFlighting, flightingUsage } from './check.js';
import { flightingCommitments } from './commitments.js';
import { formulateFlighting } from './formulate.js';
import { flightsIn, readFlighting, type Flight } from './read.js';
import { linesCappedByFlighting } from './runs.js';

/** When a slice is on and off: the lengths of its bursts and gaps, and its weight while it is on. */
export const flighting: LimitFeature<Flight[]> = {
  unmatched: { flighting: 'no placement' },
  read: readFlighting,
  formulate: formulateFlighting,
  check: checkFlighting,
  usage: flightingUsage,
  commitments: flightingCommitments,
  cappedLines: linesCappedByFlighting,
};

export function flightsOf(horizon: Horizon): Flight[] {
  return flightsIn(horizon, horizon.limits.get(flighting) as Flight[]);
}
