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

/** The columns in which a row limits lengths. Every burst and every gap lasts at least one period anyway. */
export function lengthsSet(row: FlightingRow): LengthColumn[] {
  return (Object.keys(LENGTHS) as LengthColumn[]).filter((column) =>
    column.startsWith('min') ? row[LENGTHS[column]] > 1 : row[LENGTHS[column]] < Infinity,
  );
}
