import { INPUTS, LIMITS, MEASURES } from '../features/index.js';
import type { Reading } from '../horizon/reading.js';
import type { Sheet } from '../tables/sheet.js';
import { plural } from '../words.js';

/** Warns of rows whose names all exist, but never together. Rows for frozen periods are not read at all. */
export function warnOfUnmatchedRows({ source, dimensions, findings }: Reading, frozen: Set<number>): void {
  const inFrozen = (sheet: Sheet, row: number) => {
    const period = sheet.text(row, 'period');
    return period === '' ? frozen.size > 0 : frozen.has(dimensions.period.idOf(period) ?? -1);
  };
  const wording = new Map(
    [...INPUTS, ...LIMITS, ...Object.values(MEASURES)].flatMap(({ unmatched }) => Object.entries(unmatched ?? {})),
  );
  for (const sheet of Object.values(source.sheets)) {
    if (!wording.has(sheet.name) || !sheet.used.includes(0)) continue;
    const figures = sheet.definition.values.map(({ name }) => sheet.numbers(name));
    const says = (row: number) => figures.some((values) => !Number.isNaN(values[row]));
    const rows = sheet.rows().filter((row) => !sheet.used[row] && says(row) && !inFrozen(sheet, row));
    if (rows.length === 0) continue;
    const others = rows.length > 1 ? ` The same goes for ${plural(rows.length - 1, 'other row')}.` : '';
    const message = `Row ${sheet.rowNumber(rows[0])} of ${sheet.name} matches ${wording.get(sheet.name)}, so it has no effect.${others}`;
    findings.warn({ ...sheet.where(rows[0]), message });
  }
}
