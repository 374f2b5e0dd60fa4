import {
  inOwnWords,
  marksCurrency,
  percentFault,
  readBoolean,
  readDate,
  readNumber,
  scaled,
  wholeOf,
  type DateOrder,
  type DecimalMark,
} from '@reachplan/files/values';
import { checkCell, type ColumnDefinition, type Row } from '@reachplan/model/tables';
import { inWords } from '../../../lib/format';
import { isUnreadable } from './entries';
import type { Entry } from './types';

/** How to read what could mean two things. */
export interface Reading {
  decimal: DecimalMark;
  dateOrder: DateOrder;
  /** Whether 15, in a column of percentages, is 15%. Otherwise 0.15 is. */
  barePercent: boolean;
}

export function isNumeric({ type }: ColumnDefinition): boolean {
  return type === 'integer' || type === 'number' || type === 'money' || type === 'fraction';
}

/** Writes cells, and reads them back, as one user writes numbers and dates. */
export class Notation {
  readonly reading: Reading;
  /** The decimal places of the currency: 2 for dollars, and 0 for yen. */
  readonly currencyDecimals: number;
  private readonly shown: Record<'number' | 'pence' | 'percent', Intl.NumberFormat>;
  private readonly day: Intl.DateTimeFormat;

  constructor(
    locale: string,
    readonly currency: string,
  ) {
    const numbers = (options: Intl.NumberFormatOptions): Intl.NumberFormat =>
      new Intl.NumberFormat(locale, { numberingSystem: 'latn', ...options });
    this.shown = {
      number: numbers({ maximumFractionDigits: 10 }),
      pence: numbers({ minimumFractionDigits: 2, maximumFractionDigits: 10 }),
      percent: numbers({ style: 'percent', maximumFractionDigits: 10 }),
    };
    this.day = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeZone: 'UTC' });
    this.currencyDecimals = numbers({ style: 'currency', currency }).resolvedOptions().maximumFractionDigits ?? 2;
    const dateParts = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
    this.reading = {
      decimal: this.shown.number.format(1.5).includes(',') ? 'comma' : 'point',
      dateOrder: dateParts.indexOf('day') < dateParts.indexOf('month') ? 'dmy' : 'mdy',
      barePercent: true,
    };
  }

  /** For reading on screen. */
  show(column: ColumnDefinition, entry: Entry | undefined): string {
    if (typeof entry === 'number') {
      if (column.type === 'fraction') return this.shown.percent.format(entry);
      return this.shown[column.type === 'money' && !Number.isInteger(entry) ? 'pence' : 'number'].format(entry);
    }
    if (column.type === 'date' && typeof entry === 'string') return this.day.format(new Date(entry));
    return this.write(column, entry);
  }

  /** For editing and copying: every digit, and no grouping. */
  write(column: ColumnDefinition, entry: Entry | undefined): string {
    if (entry == null) return '';
    if (isUnreadable(entry)) return entry.text;
    if (typeof entry === 'boolean') return entry ? 'Yes' : 'No';
    if (typeof entry === 'string') return column.type === 'choice' ? inWords(entry) : entry;
    const [digits, power = 0] = String(entry).split('e');
    const text = column.type === 'fraction' ? `${Number(`${digits}e${Number(power) + 2}`)}%` : String(entry);
    return this.reading.decimal === 'comma' ? text.replace('.', ',') : text;
  }

  /** `row` holds the cell's neighbours, since a rule's measure says whether its limit may be a percentage. */
  read(column: ColumnDefinition, input: string, reading = this.reading, row: Row = {}): Entry {
    const text = inOwnWords(column, input.trim());
    if (text === '') return null;
    let cell: Entry = text;
    if (isNumeric(column)) cell = this.readNumber(column, text, reading, row);
    else if (column.type === 'boolean') cell = readBoolean(text) ?? text;
    else if (column.type === 'date') cell = readDate(text)?.[reading.dateOrder] ?? text;
    if (isUnreadable(cell)) return cell;
    const { value, error } = checkCell(column, cell);
    return error === undefined ? value : { text, error: this.rangeFault(column, cell, `"${text}"`) ?? error };
  }

  /** A share is stored as 1.5 and shown as 150%, so what is wrong with it is said in percent. */
  rangeFault(column: ColumnDefinition, value: Entry, written = this.show(column, value)): string | undefined {
    const { type, label, min = -Infinity, max = Infinity } = column;
    if (type !== 'fraction' || typeof value !== 'number' || (value >= min && value <= max)) return undefined;
    const [least, most] = [min, max].map((limit) => this.show(column, limit));
    const range =
      max === Infinity ? `at least ${least}` : min === -Infinity ? `at most ${most}` : `from ${least} to ${most}`;
    return `${label} must be ${range}, not ${written}.`;
  }

  private readNumber(column: ColumnDefinition, text: string, { decimal, barePercent }: Reading, row: Row): Entry {
    const refuse = (error: string): Entry => ({ text, error });
    const number = readNumber(text);
    if (!number) return refuse(`${column.label} must be a number, not "${text}".`);
    const value = number[decimal];
    if (value === undefined) return refuse(`Write "${text}" with a decimal ${decimal}.`);
    if (number.currency && !marksCurrency(number.currency, this.currency)) {
      return refuse(`Amounts are in ${this.currency}, and "${text}" is not. Convert it first.`);
    }
    if (column.type === 'fraction') {
      if (number.currency) return refuse(`${column.label} must be a percentage, not "${text}".`);
      return number.percent || !barePercent ? value : Number((value / 100).toPrecision(15));
    }
    if (!number.percent) return value;
    const fault = percentFault(column, row);
    return fault ? refuse(`"${text}" cannot be read. ${fault}`) : scaled(value, wholeOf(column));
  }
}
