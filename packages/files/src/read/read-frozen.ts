import {
  checkCell,
  columnInRow,
  columnsOf,
  nameKey,
  type Row,
  TABLE_NAMES,
  type Tables,
} from '@reachplan/model/tables';
import { type Frozen, FROZEN_FILE, FROZEN_HEADING, type FrozenLine } from '../frozen.js';
import type { Meter } from '../limits.js';
import type { Correction } from '../mapping/types.js';
import { type RawRow, type Sheet, textOf } from './sheet.js';
import { decodeText } from './sources/encoding.js';
import type { Reading } from './types.js';

class Damaged extends Error {}

/** The file of a zip or folder, as the sheet that a workbook would have. */
export function frozenFileAsSheet(bytes: Uint8Array): Sheet {
  const lines = decodeText(bytes).text.split(/\r\n?|\n/);
  const rows = lines.flatMap((line, index) => (line.trim() ? [{ number: index + 1, cells: [line.trim()] }] : []));
  return { name: FROZEN_FILE, rows };
}

const firstText = ({ cells }: RawRow): string => textOf(cells.find((cell) => cell !== undefined));

const isTextList = (list: unknown): boolean => Array.isArray(list) && list.every((item) => typeof item === 'string');

function parseLine(text: string, number: number): FrozenLine {
  try {
    const line = JSON.parse(text) as FrozenLine;
    const { table, periods, columns, rows } = line;
    if (TABLE_NAMES.includes(table) && [periods, columns].every(isTextList) && rows.every(Array.isArray)) return line;
  } catch {
    // Text that is no JSON, and JSON of another shape, are the same fault.
  }
  throw new Damaged(`row ${number} cannot be read`);
}

type Correct = (dimension: string | undefined, name: string) => string;

function rowsOf({ table, columns, rows }: FrozenLine, correct: Correct): Row[] {
  const definitions = columns.map((name) => {
    const column = columnsOf(table).find((known) => known.name === name);
    if (!column) throw new Damaged(`${table} has no column "${name}"`);
    return column;
  });
  return rows.map((cells) => {
    const row: Row = {};
    definitions.forEach((definition, index) => {
      const column = columnInRow(table, definition, row);
      const { value, error } = checkCell(column, cells[index]);
      if (error !== undefined) throw new Damaged(`in ${table}, ${error.replace(/\.$/, '')}`);
      if (value !== null) row[column.name] = typeof value === 'string' ? correct(column.dimension, value) : value;
    });
    return row;
  });
}

function readLines(sheet: Sheet, correct: Correct, meter: Meter): Frozen {
  const lines = sheet.rows
    .filter((row) => firstText(row).includes('{'))
    .map((row) => parseLine(firstText(row), row.number))
    .sort((a, b) => a.line - b.line);
  if (lines.length === 0 || lines.some(({ line, of }, index) => line !== index + 1 || of !== lines.length))
    throw new Damaged('some rows are missing or repeated');

  const frozen = new Map<string, Tables>();
  for (const line of lines) {
    meter.add('cells', line.rows.length * Math.max(1, line.periods.length + line.columns.length));
    const rows = rowsOf(line, correct);
    for (const period of line.periods.map((name) => correct('period', name))) {
      const tables = frozen.get(period) ?? {};
      frozen.set(period, tables);
      const table = (tables[line.table] ??= { rows: [] });
      for (const row of rows) table.rows.push(row);
    }
  }
  return Object.fromEntries(frozen);
}

/** Reads the inputs of closed periods into `reading`, if an export left them here. Returns the other sheets. */
export function takeFrozen(sheets: Sheet[], reading: Reading, meter: Meter, corrections: Correction[] = []): Sheet[] {
  const sheet = sheets.find(
    ({ name, rows }) => name === FROZEN_FILE || rows.slice(0, 10).some((row) => firstText(row) === FROZEN_HEADING),
  );
  if (!sheet) return sheets;
  const corrected = new Map(corrections.map(({ dimension, from, to }) => [`${dimension}:${nameKey(from)}`, to]));
  const correct: Correct = (dimension, name) =>
    (dimension && corrected.size > 0 && corrected.get(`${dimension}:${nameKey(name)}`)) || name;
  try {
    reading.frozen = readLines(sheet, correct, meter);
  } catch (error) {
    if (!(error instanceof Damaged)) throw error;
    reading.problems.push({
      sheet: sheet.name,
      message: `The inputs of the closed periods have been changed: ${error.message}. Export the scenario again, or delete "${sheet.name}" to work those periods out from the other tables.`,
    });
  }
  return sheets.filter((other) => other !== sheet);
}
