import { plural } from '../../words.js';
import type { FlightingRow } from './read-rows.js';

/** The columns that limit lengths, with their fields. */
export const LENGTHS = { max_gap: 'maxGap', min_run: 'minRun', max_run: 'maxRun', min_gap: 'minGap' } as const;
export type LengthColumn = keyof typeof LENGTHS;

const NOUNS = { max_gap: 'longest gap', min_run: 'shortest burst', max_run: 'longest burst', min_gap: 'shortest gap' };

/** Such as "shortest burst of 3 periods". */
export function describeLength(row: FlightingRow, column: LengthColumn): string {
  return `${NOUNS[column]} of ${plural(row[LENGTHS[column]], 'period')}`;
}
