import type { Findings } from '../tables/findings.js';
import type { TableName } from '../tables/index.js';
import { PRODUCT, SEGMENT, pointIn, type Lookup, type Point } from '../tables/lookup.js';
import type { Dimensions } from '../tables/members.js';
import type { Sheet } from '../tables/sheet.js';
import { plural } from '../words.js';
import type { Delivery, Placement } from './period.js';
import type { SizeLimits } from './size-limits.js';
import type { Source } from './source.js';

/** What it takes to read one set of tables. */
export interface Reading {
  source: Source;
  dimensions: Dimensions;
  sizes: SizeLimits;
  findings: Findings;
}

export interface PeriodReading extends Reading {
  period: number;
  /** Whether these are the tables that the period was closed with. */
  frozen?: boolean;
}

export function forEachLine(
  { period, dimensions }: PeriodReading,
  placements: Placement[],
  visit: (point: Point, line: number) => void,
): void {
  const point = pointIn(period);
  const products = dimensions.product.size;
  for (let placement = 0; placement < placements.length; placement++) {
    point.set(placements[placement].place.ids, SEGMENT);
    for (let product = 0; product < products; product++) {
      point[PRODUCT] = product;
      visit(point, placement * products + product);
    }
  }
}

/** Spilt audience takes the values of the segment where it is, or else of the segment where it was bought. */
export function valueWhereSeen(lookup: Lookup, point: Point, { segment, place }: Delivery, otherwise: number): number {
  point[SEGMENT] = segment;
  const row = lookup.rowAt(point);
  if (row >= 0) return lookup.values[row];
  point[SEGMENT] = place.ids[0];
  return segment === place.ids[0] ? otherwise : lookup.valueAt(point, otherwise);
}

/** A product may be known only to another period's tables, and then has no part in this one. */
export function isListed({ source, dimensions }: Reading, product: number): boolean {
  return source.defined.product.idOf(dimensions.product.names[product]) !== undefined;
}

/** The period's position among those of its own tables, or -1. */
export function positionOf({ source, dimensions }: Reading, period: number): number {
  return source.defined.period.idOf(dimensions.period.names[period]) ?? -1;
}

/** Warns at the first row that gives this column anything but its usual value, which the settings leave without effect. */
export function warnIfFilled(
  { source, findings }: Reading,
  [table, column]: [TableName, string],
  usual: number,
  message: string,
): void {
  const sheet = source.sheets[table];
  const values = sheet.numbers(column);
  const row = sheet.rows().find((row) => !Number.isNaN(values[row]) && values[row] !== usual);
  if (row !== undefined) findings.warn({ ...sheet.where(row, column), message });
}

/** Whether a row of today's tables covers a period that is read from other tables. */
export function coversFrozen(byPeriod: PeriodReading[], sheet: Sheet, row: number): boolean {
  const periods = sheet.membersAt(row, 'period');
  return periods ? [...periods].some((period) => byPeriod[period]?.frozen) : byPeriod.some(({ frozen }) => frozen);
}

/** A count of people beside a group of segments is easily meant as their total, but each segment gets all of it. */
export function warnIfPeopleRepeat({ source, findings }: Reading, table: TableName, column: string): void {
  const sheet = source.sheets[table];
  if (sheet.groups.size === 0) return;
  for (const row of sheet.rows()) {
    const group = sheet.groupAt(row, column);
    if (!group || group.members.size < 2) continue;
    const message = `Each of the ${plural(group.members.size, 'segment')} in "${group.name}" gets all the people of this row. If they are the group's total, give a row to each segment.`;
    findings.warn({ ...sheet.where(row, column), message });
    return;
  }
}
