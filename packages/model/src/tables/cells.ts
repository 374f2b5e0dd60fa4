import { didYouMean, nameKey } from './names.js';
import { SETTINGS } from './settings.js';
import type { Cell, ColumnDefinition, Dimension, Row, TableName } from './types.js';

export const MAX_NAME_LENGTH = 200;
export const MAX_TEXT_LENGTH = 2000;
export const MAX_NUMBER = 1e15;

export type CheckedCell = { value: Cell; error?: undefined } | { value?: undefined; error: string };

const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Control characters and halves of surrogate pairs, which neither PostgreSQL nor a workbook can hold. */
const UNSTORABLE = /[^\P{Cc}\t\n\r]|\p{Cs}/u;

/** A setting's `value` and a group's `member` take their meaning from the rest of their row. */
export function columnInRow(table: TableName, column: ColumnDefinition, row: Row): ColumnDefinition {
  if (table === 'settings' && column.name === 'value') {
    const setting = SETTINGS.find(({ name }) => name === choiceKey(String(row.key ?? '')));
    if (setting) return { ...setting, name: column.name };
  }
  if (table === 'groups' && column.name === 'member' && typeof row.dimension === 'string') {
    return { ...column, dimension: choiceKey(row.dimension) as Dimension };
  }
  return column;
}

function choiceKey(text: string): string {
  return nameKey(text).replace(/[ -]/g, '_');
}

function checkNumber(column: ColumnDefinition, cell: string | number | boolean): CheckedCell {
  const digits = typeof cell === 'string' && column.inPoints ? cell.replace(/\s*%$/, '') : cell;
  const value = typeof digits === 'string' && PLAIN_NUMBER.test(digits) ? Number(digits) : cell;
  if (typeof value !== 'number' || Number.isNaN(value))
    return { error: `${column.label} must be a number, not "${cell}".` };
  if (Math.abs(value) > MAX_NUMBER)
    return { error: `${column.label} is too large: the limit is ${MAX_NUMBER.toLocaleString('en')}.` };
  if (column.type === 'integer' && !Number.isInteger(value))
    return { error: `${column.label} must be a whole number, not ${value}.` };
  const { min = -Infinity, max = Infinity } = column;
  if (value >= min && value <= max) return { value };
  if (min === max) return { error: `${column.label} must be ${min}, not ${value}.` };
  if (max !== Infinity) {
    const percent = column.type === 'fraction' ? ` (${min * 100}% to ${max * 100}%)` : '';
    return { error: `${column.label} must be from ${min} to ${max}${percent}, not ${value}.` };
  }
  return {
    error:
      min === 0
        ? `${column.label} cannot be negative, and is ${value}.`
        : `${column.label} must be at least ${min}, not ${value}.`,
  };
}

function isDate(text: string): boolean {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
}

/**
 * Checks one cell's type and range, and returns it in canonical form. A blank is always accepted here, since a draft
 * may be incomplete. Spellings that depend on a locale are for the file reader to settle first.
 */
export function checkCell(column: ColumnDefinition, input: unknown): CheckedCell {
  const cell = typeof input === 'string' ? input.trim() : input;
  if (cell === null || cell === undefined || cell === '') return { value: null };
  if (typeof cell !== 'string' && typeof cell !== 'number' && typeof cell !== 'boolean') {
    return { error: `${column.label} must be a single value.` };
  }
  switch (column.type) {
    case 'name':
    case 'text': {
      const value = String(cell);
      const limit = column.type === 'name' ? MAX_NAME_LENGTH : MAX_TEXT_LENGTH;
      if (value.length > limit) return { error: `${column.label} is longer than ${limit} characters.` };
      return UNSTORABLE.test(value) ? { error: `${column.label} holds a control character.` } : { value };
    }
    case 'choice': {
      const { choices = [] } = column;
      const value = choiceKey(String(cell));
      if (choices.includes(value)) return { value };
      return {
        error: `${column.label} must be one of ${choices.join(', ')}, not "${cell}".${didYouMean(value, choices)}`,
      };
    }
    case 'boolean': {
      const word = String(cell).toLowerCase();
      if (['true', 'yes', '1'].includes(word)) return { value: true };
      if (['false', 'no', '0'].includes(word)) return { value: false };
      return { error: `${column.label} must be yes or no, not "${cell}".` };
    }
    case 'date':
      return isDate(String(cell))
        ? { value: cell }
        : { error: `${column.label} must be a date such as 2027-04-30, not "${cell}".` };
    default:
      return checkNumber(column, cell);
  }
}
