import { INPUTS, LIMITS, MEASURES } from '../features/index.js';
import type { Readings } from '../features/kinds.js';
import type { Period } from '../horizon/period.js';
import { coversFrozen } from '../horizon/reading.js';
import { plural } from '../words.js';

/** Warns of rows whose names all exist, but never together. Rows for frozen periods are not read at all. */
function warnOfUnmatchedRows({ today: { source, findings }, byPeriod }: Readings): void {
  const features = [...INPUTS, ...LIMITS, ...Object.values(MEASURES)];
  const wording = new Map(features.flatMap(({ unmatched }) => Object.entries(unmatched ?? {})));
  for (const sheet of Object.values(source.sheets)) {
    if (!wording.has(sheet.name) || !sheet.used.includes(0)) continue;
    const figures = sheet.definition.values.map(({ name }) => sheet.numbers(name));
    const says = (row: number) => figures.some((values) => !Number.isNaN(values[row]));
    const rows = sheet.rows().filter((row) => !sheet.used[row] && says(row) && !coversFrozen(byPeriod, sheet, row));
    if (rows.length === 0) continue;
    const others = rows.length > 1 ? ` The same goes for ${plural(rows.length - 1, 'other row')}.` : '';
    const message = `Row ${sheet.rowNumber(rows[0])} of ${sheet.name} matches ${wording.get(sheet.name)}, so it has no effect.${others}`;
    findings.warn({ ...sheet.where(rows[0]), message });
  }
}

/** Warns of inputs that are well formed, but may not do what was meant. */
export function reviewInputs(readings: Readings, periods: Period[]): void {
  warnOfUnmatchedRows(readings);
  for (const input of INPUTS) input.review?.(readings, periods);
}
