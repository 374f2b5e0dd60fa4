import { AXES, PERIOD, PRODUCT, SEGMENT } from '../tables/lookup.js';
import type { Sheet } from '../tables/sheet.js';
import { listOf, plural } from '../words.js';
import { groupKey } from './group-listing.js';
import { describeKey, describeLine, type LineKey } from './naming.js';
import type { Period } from './period.js';
import type { Reading } from './reading.js';
import { sitesBought } from './sites.js';

interface LineAt {
  period: Period;
  line: number;
}

/** A row and the one line that it names. */
export interface NamedLine extends LineAt {
  row: number;
}

/** A row that names no line. */
export interface StrayRow {
  row: number;
  key: LineKey;
  /** The first key whose name nothing defines, if there is one. */
  unknown?: keyof LineKey;
}

/** An id on each axis, or null for a blank key. */
type Keys = (number | null)[];

function idOn({ period, line }: LineAt, axis: number): number {
  if (axis === PERIOD) return period.index;
  if (axis === PRODUCT) return line % period.productCount;
  return period.placements[Math.floor(line / period.productCount)].place.ids[axis - SEGMENT];
}

function linesMatching(periods: Period[], keys: Keys): LineAt[] {
  const filter = keys.map((id) => (id === null ? null : new Set([id])));
  const index = keys[PERIOD];
  const within = index === null ? periods : periods.slice(index, index + 1);
  return within.flatMap((period) => {
    const products = period.shownProducts.filter((product) => filter[PRODUCT]?.has(product) ?? true);
    return sitesBought(period)
      .matching(filter)
      .flatMap((placement) => products.map((product) => ({ period, line: placement * period.productCount + product })));
  });
}

/** A blank key means the unnamed member wherever one of the lines has it. */
function preferUnnamed({ dimensions }: Period, lines: LineAt[], keys: Keys): LineAt[] {
  const unnamed = AXES.map((axis) => dimensions[axis].idOf(''));
  const isUnnamed = (at: LineAt, axis: number) => idOn(at, axis) === unnamed[axis];
  const axes = [...keys.keys()].filter((axis) => keys[axis] === null && lines.some((at) => isUnnamed(at, axis)));
  const preferred = lines.filter((at) => axes.every((axis) => isUnnamed(at, axis)));
  return preferred.length > 0 ? preferred : lines;
}

function linesWith(periods: Period[], keys: Keys): LineAt[] {
  const matching = linesMatching(periods, keys);
  return matching.length > 1 ? preferUnnamed(periods[0], matching, keys) : matching;
}

/** The lines that some names match, of which "" is a blank key. */
export function linesNamed(periods: Period[], key: LineKey): LineAt[] {
  const { dimensions } = periods[0];
  const keys = AXES.map((axis) => (key[axis] === '' ? null : dimensions[axis].idOf(key[axis])));
  return keys.includes(undefined) ? [] : linesWith(periods, keys as Keys);
}

function refuseSeveral(sheet: Sheet, row: number, lines: LineAt[]): void {
  const open = AXES.filter((_, axis) => lines.some((at) => idOn(at, axis) !== idOn(lines[0], axis)));
  const message = `Each row of ${sheet.name} is one line, but this one matches ${plural(lines.length, 'line')}. Fill in its ${listOf(open)}.`;
  sheet.problem(row, open[0], message);
}

/** Finds the line of each of these rows, in a table that names lines as a plan does. A row that is unclear is refused. */
export function findNamedLines(
  today: Reading,
  sheet: Sheet,
  rows: number[],
  periods: Period[],
): { named: NamedLine[]; strays: StrayRow[] } {
  const { source, dimensions } = today;
  const named: NamedLine[] = [];
  const strays: StrayRow[] = [];
  const taken = new Map<string, number>();
  const isFirst = (row: number, line: string, describe: () => string) => {
    const twin = taken.get(line);
    if (twin === undefined) taken.set(line, row);
    else {
      const both = `Rows ${sheet.rowNumber(twin)} and ${sheet.rowNumber(row)} of ${sheet.name}`;
      sheet.problem(row, 'insertions', `${both} are both for ${describe()}. Make them one row.`);
    }
    return twin === undefined;
  };
  for (const row of rows) {
    const names = AXES.map((axis) => sheet.text(row, axis));
    const keys = AXES.map((axis, at) => (names[at] === '' ? null : dimensions[axis].idOf(names[at])));
    const group = AXES.find((axis, at) => keys[at] === undefined && source.groups.has(groupKey(axis, names[at])));
    if (group) {
      const message = `"${sheet.text(row, group)}" is a group, but each row of ${sheet.name} is one line. Give a row to each ${group}.`;
      sheet.problem(row, group, message);
      continue;
    }
    const unknown = AXES.find((_, at) => keys[at] === undefined);
    const lines = unknown ? [] : linesWith(periods, keys as Keys);
    if (lines.length > 1) refuseSeveral(sheet, row, lines);
    else if (lines.length === 1) {
      const [{ period, line }] = lines;
      if (isFirst(row, `${period.index} ${line}`, () => describeLine(period, line))) named.push({ period, line, row });
    } else {
      const [period, segment, medium, vehicle, slot, product] = AXES.map(
        (axis, at) => dimensions[axis].names[keys[at] ?? -1] ?? names[at],
      );
      const key = { period, segment, medium, vehicle, slot, product };
      if (isFirst(row, JSON.stringify(key), () => describeKey(key))) strays.push({ row, key, unknown });
    }
  }
  return { named, strays };
}
