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

/** The axes that the text of a cell lists. The word `none` alone lists no axis. */
export function readAxes(sheet: Sheet, row: number, column: string, text: string, none: string): number[] {
  const words: string[] = nameKey(text).match(/[^\s,;+]+/g) ?? [];
  if (words.join() === none) return [];
  const unknown = words.find((word) => !AXES.some((axis) => axis === word));
  if (unknown !== undefined || words.length === 0) {
    const { label } = sheet.columns.find(({ name }) => name === column)!;
    const choices = `${label} must be "${none}" alone, or any of ${AXES.join(', ')}`;
    sheet.skip(row, column, `${choices}, not "${text}".${didYouMean(unknown ?? '', AXES)}`);
  }
  return [...AXES.keys()].filter((axis) => words.includes(AXES[axis]));
}

/** The axes in a row's `per`. */
export function readPer(sheet: Sheet, row: number, ifBlank: Dimension): number[] {
  return readAxes(sheet, row, 'per', sheet.text(row, 'per') || ifBlank, 'none');
}
