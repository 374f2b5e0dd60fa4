import { didYouMean, nameKey, type Dimension } from '../tables/index.js';
import { AXES } from '../tables/lookup.js';
import type { Sheet } from '../tables/sheet.js';
import { groupKey, groupsOf } from './groups.js';
import type { Reading } from './reading.js';
import type { Filter } from './slice.js';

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

/** A row's filters, each of which may name a member or a group. An unknown name skips the row. */
export function readFilter(reading: Reading, sheet: Sheet, row: number): Filter {
  return AXES.map((axis) => readAllowed(reading, sheet, row, axis));
}

/** The axes in a row's `per`. */
export function readPer(sheet: Sheet, row: number, ifBlank: Dimension): number[] {
  const words: string[] = nameKey(sheet.text(row, 'per') || ifBlank).match(/[^\s,;+]+/g) ?? [];
  if (words.join() === 'none') return [];
  const unknown = words.find((word) => !AXES.some((axis) => axis === word));
  if (unknown !== undefined || words.length === 0) {
    const choices = `Per must be "none" alone, or any of ${AXES.join(', ')}`;
    sheet.skip(row, 'per', `${choices}, not "${sheet.text(row, 'per')}".${didYouMean(unknown ?? '', AXES)}`);
  }
  return [...AXES.keys()].filter((axis) => words.includes(AXES[axis]));
}
