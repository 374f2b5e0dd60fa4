import { plainCharacters } from './numbers.js';

export type DateOrder = 'dmy' | 'mdy';

/** What a text means under each order, as YYYY-MM-DD: `undefined` where it is no date under that order. */
export type DateReading = Partial<Record<DateOrder, string>>;

const SERIAL_EPOCH = Date.UTC(1899, 11, 30);
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'pl', 'tr'];
const TIME = /[ t,]+\d{1,2}:\d\d(:\d\d(\.\d+)?)? ?([ap]m)? ?(z|utc|[+-]\d\d:?\d\d)?$/;
const WEEKDAY = /^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b[., ]*/;

const fold = (word: string): string =>
  word
    .normalize('NFD')
    .replace(/[\p{M}.]/gu, '')
    .toLowerCase();

let monthNames: Map<string, number> | undefined;

function monthNamed(word: string): number | undefined {
  if (!monthNames) {
    monthNames = new Map([
      ['sept', 9],
      ['mrz', 3],
      ['maerz', 3],
    ]);
    for (const language of LANGUAGES) {
      for (const month of ['long', 'short'] as const) {
        const format = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
        for (let index = 0; index < 12; index++) monthNames.set(fold(format.format(Date.UTC(2000, index))), index + 1);
      }
    }
  }
  return monthNames.get(fold(word));
}

function fullYear(text: string): number {
  if (text.length === 4) return Number(text);
  return text.length === 2 ? Number(text) + (Number(text) < 70 ? 2000 : 1900) : NaN;
}

function isoDate(year: string, month: number | string | undefined, day: string): string | undefined {
  const date = new Date(Date.UTC(fullYear(year), Number(month) - 1, Number(day)));
  const exists = date.getUTCMonth() + 1 === Number(month) && date.getUTCDate() === Number(day);
  return exists && fullYear(year) >= 1900 ? date.toISOString().slice(0, 10) : undefined;
}

/** A spreadsheet's day number as an ISO date and time, or `undefined` outside its calendar. */
export function fromSerial(serial: number): string | undefined {
  if (!(serial >= 0 && serial < 2_958_465)) return;
  return new Date(SERIAL_EPOCH + Math.round(serial * 86_400) * 1000).toISOString();
}

export function toSerial(date: Date): number {
  return (date.getTime() - SERIAL_EPOCH) / 86_400_000;
}

const certain = (date: string | undefined): DateReading | undefined => (date ? { dmy: date, mdy: date } : undefined);

function tokensOf(input: string): string[] {
  const text = plainCharacters(input).toLowerCase().replace(TIME, '').replace(WEEKDAY, '');
  return text
    .replace(/(?<=\d)(st|nd|rd|th|er)\b|\b(of|de)\b|[年月日]/g, ' ')
    .split(/[-/., ']+|(?<=\d)(?=\p{L})|(?<=\p{L})(?=\d)/u)
    .filter(Boolean);
}

const isDigits = (token: string): boolean => /^\d+$/.test(token);

/** Reads a date as people write it. Returns `undefined` if it is a date under neither order. */
export function readDate(input: string): DateReading | undefined {
  if (input.length > 60) return;
  // Day numbers from 1982 to 2091, as a date shows once its cell has lost its format.
  if (/^[3-6]\d{4}([.,]\d+)?$/.test(input)) return certain(fromSerial(parseInt(input))?.slice(0, 10));
  const tokens = /^(\d{4})(\d\d)(\d\d)$/.exec(input)?.slice(1) ?? tokensOf(input);
  if (tokens.length !== 3) return;
  const [first, second, third] = tokens;
  if (!isDigits(third)) return;
  if (!isDigits(first)) return isDigits(second) ? certain(isoDate(third, monthNamed(first), second)) : undefined;
  const month = isDigits(second) ? second : monthNamed(second);
  if (first.length === 4) return certain(isoDate(first, month, third));
  if (!isDigits(second)) return certain(isoDate(third, month, first));
  // In 27-01-13 the year could be at either end.
  if (/^\d\d-\d\d-\d\d$/.test(input)) return;
  const reading = { dmy: isoDate(third, second, first), mdy: isoDate(third, first, second) };
  return reading.dmy || reading.mdy ? reading : undefined;
}

export interface Month {
  month: number;
  year?: number;
}

/** The month that a name such as "März", "Jan-27" or "2027-01" stands for. */
export function readMonth(input: string): Month | undefined {
  const tokens = input.length > 60 ? [] : tokensOf(input);
  if (tokens.length === 0 || tokens.length > 2) return;
  const [name, year] = /^\d{4}$/.test(tokens[0]) ? tokens.toReversed() : tokens;
  if (isDigits(name) && year?.length !== 4) return;
  const month = isDigits(name) ? Number(name) : monthNamed(name);
  if (!month || month > 12) return;
  if (year === undefined) return { month };
  return Number.isNaN(fullYear(year)) ? undefined : { month, year: fullYear(year) };
}

/** A time of day such as "6:00", "06:00:00" or "6:00 AM", in seconds. A broadcast day runs past 24:00. */
export function readTime(input: string): number | undefined {
  const match = /^(\d{1,2}):([0-5]\d)(?::([0-5]\d))?\s?(?:([ap])m)?$/i.exec(input);
  if (!match) return undefined;
  const [, hours, minutes, seconds = 0, half] = match;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hours);
  return hour * 3600 + Number(minutes) * 60 + Number(seconds);
}
