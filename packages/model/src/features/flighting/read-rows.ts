import { readFilters, readPer } from '../../horizon/read-slice.js';
import type { Reading } from '../../horizon/reading.js';
import { periodsIn } from '../../horizon/sites.js';
import type { Quantity, Slice } from '../../horizon/slice.js';
import type { Where } from '../../tables/index.js';
import { PERIOD } from '../../tables/lookup.js';
import { Members } from '../../tables/members.js';
import { formatName, formatNumber } from '../../words.js';

/** A row of the table, before it is matched to any lines. A blank minimum is 0, and a blank maximum `Infinity`. */
export interface FlightingRow extends Slice<Exclude<Quantity, 'reach'>> {
  name: string;
  row: number;
  where(column?: string): Where;
  /** As they were typed, so money is not in ticks. */
  minOn: number;
  maxOn: number;
  minRun: number;
  maxRun: number;
  minGap: number;
  maxGap: number;
}

const RANGES = [
  ['min_on', 'max_on', 'least when on', 'most when on'],
  ['min_run', 'max_run', 'shortest burst', 'longest burst'],
  ['min_gap', 'max_gap', 'shortest gap', 'longest gap'],
] as const;

/** Whether it limits how long bursts and gaps are. Every burst and every gap lasts at least one period anyway. */
export function limitsLengths({ minRun, maxRun, minGap, maxGap }: FlightingRow): boolean {
  return minRun > 1 || maxRun < Infinity || minGap > 1 || maxGap < Infinity;
}

/** Whether it matters which periods are on, which it does not for a maximum alone. */
export function needsSchedule(row: FlightingRow): boolean {
  return row.minOn > 0 || limitsLengths(row);
}

function readRange({ source }: Reading, row: number, range: (typeof RANGES)[number]): [number, number] {
  const sheet = source.sheets.flighting;
  const [minColumn, maxColumn, least, most] = range;
  const [min, max] = [sheet.numbers(minColumn)[row], sheet.numbers(maxColumn)[row]];
  if (min > max) {
    const [low, off, high] = [min, min - max, max].map((amount) => formatNumber(amount, 4));
    const message = `In the flighting "${sheet.text(row, 'name')}", the ${least}, ${low}, is ${off} above the ${most}, ${high}.`;
    sheet.skip(row, minColumn, message);
  }
  return [min || 0, Number.isNaN(max) ? Infinity : max];
}

function requireConsecutive({ source, dimensions }: Reading, { filter, row }: FlightingRow): void {
  const sheet = source.sheets.flighting;
  const covered = periodsIn(filter, source.defined.period.size);
  const last = covered.find((index, at) => covered[at + 1] > index + 1);
  if (last === undefined) return;
  const missing = formatName('period', dimensions.period.names[last + 1]);
  const message = `Flighting needs periods that follow one another, but "${sheet.text(row, 'period')}" leaves out ${missing}. Write a row for each stretch.`;
  sheet.skip(row, 'period', message);
}

function readRow(reading: Reading, row: number): FlightingRow {
  const sheet = reading.source.sheets.flighting;
  const [[minOn, maxOn], [minRun, maxRun], [minGap, maxGap]] = RANGES.map((range) => readRange(reading, row, range));
  const read: FlightingRow = {
    name: sheet.text(row, 'name'),
    row,
    where: (column) => sheet.where(row, column),
    ...readFilters(reading, sheet, row),
    per: readPer(sheet, row, 'product'),
    measure: (sheet.text(row, 'measure') || 'spend') as FlightingRow['measure'],
    minOn,
    maxOn,
    minRun,
    maxRun,
    minGap,
    maxGap,
  };
  if (read.per.includes(PERIOD)) {
    sheet.skip(row, 'per', 'Flighting follows a slice from one period to the next, so its per cannot name "period".');
  }
  requireConsecutive(reading, read);
  return read;
}

export function readRows(reading: Reading): FlightingRow[] {
  const sheet = reading.source.sheets.flighting;
  const rows = sheet
    .rows()
    .map((row) => readRow(reading, row))
    .filter(({ row }) => !sheet.skipped[row]);
  // The order of a model's rows can decide between plans that tie, so it must not follow the order of the table.
  const names = new Members(sheet.names('name'));
  const rank = ({ row }: FlightingRow) =>
    JSON.stringify(sheet.columns.map(({ name }) => [sheet.cell(row, name), sheet.numbers(name)[row]]));
  return rows.sort((a, b) => names.idOf(a.name)! - names.idOf(b.name)! || (rank(a) < rank(b) ? -1 : 1));
}
