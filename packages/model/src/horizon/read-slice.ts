import { didYouMean, nameKey, type Dimension } from '../tables/index.js';
import { AXES } from '../tables/lookup.js';
import { Members } from '../tables/members.js';
import type { Sheet } from '../tables/sheet.js';
import { groupKey, groupsOf } from './groups.js';
import type { Reading } from './reading.js';
import { SPLITS, type Slice } from './slice.js';

/** The member that a cell names, or the members of its group. Null for a blank. An unknown name skips the row. */
export function readAllowed(
  reading: Reading,
  sheet: Sheet,
  row: number,
  axis: Dimension,
  column: string = axis,
): ReadonlySet<number> | null {
  const { source, dimensions } = reading;
  const name = sheet.text(row, column);
  if (name === '') return null;
  if (source.defined[axis].idOf(name) !== undefined) return new Set([dimensions[axis].idOf(name)!]);
  const groups = groupsOf(reading);
  const group = groups.get(groupKey(axis, name));
  if (group) return group.covers;
  const others = [...groups.values()].filter(({ dimension }) => dimension === axis).map(({ name }) => name);
  sheet.skip(row, column, source.unknown(axis, name, others));
  return null;
}

/** A vehicle with no vendor is its own. An unknown name skips the row. */
function readVendor({ source }: Reading, sheet: Sheet, row: number): string | undefined {
  const name = sheet.text(row, 'vendor');
  if (name === '') return undefined;
  const known = source.once(
    'vendors',
    () => new Members([...source.sheets.rates.names('vendor'), ...source.defined.vehicle.names]),
  );
  if (known.idOf(name) === undefined)
    sheet.skip(row, 'vendor', `The rates have no vendor "${name}".${didYouMean(name, known.names)}`);
  return nameKey(name);
}

/** A row's filters, which may name a member or a group, and its vendor. An unknown name skips the row. */
export function readFilters(reading: Reading, sheet: Sheet, row: number): Pick<Slice<unknown>, 'filter' | 'vendor'> {
  return {
    filter: AXES.map((axis) => readAllowed(reading, sheet, row, axis)),
    vendor: readVendor(reading, sheet, row),
  };
}

/** The axes that the text of a cell lists. The word `none` alone lists no axis. */
export function readAxes(sheet: Sheet, row: number, column: string, text: string, none: string): number[] {
  const words: string[] = nameKey(text).match(/[^\s,;+]+/g) ?? [];
  if (words.join() === none) return [];
  const unknown = words.find((word) => !SPLITS.some((axis) => axis === word));
  if (unknown !== undefined || words.length === 0) {
    const { label } = sheet.columns.find(({ name }) => name === column)!;
    const choices = `${label} must be "${none}" alone, or any of ${SPLITS.join(', ')}`;
    sheet.skip(row, column, `${choices}, not "${text}".${didYouMean(unknown ?? '', SPLITS)}`);
  }
  return [...SPLITS.keys()].filter((axis) => words.includes(SPLITS[axis]));
}

/** The axes in a row's `per`. */
export function readPer(sheet: Sheet, row: number, ifBlank: Dimension): number[] {
  return readAxes(sheet, row, 'per', sheet.text(row, 'per') || ifBlank, 'none');
}
