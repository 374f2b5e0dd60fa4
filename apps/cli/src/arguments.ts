import { readDate } from '@reachplan/files/values';
import { InvalidArgumentError } from 'commander';

/** Something wrong with what was asked for. It is printed, and the command exits with 2. */
export class UsageError extends Error {}

export function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,6}$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

/** A date in any spelling that has only one meaning, as `YYYY-MM-DD`. */
export function date(text: string): string {
  const { dmy, mdy } = readDate(text) ?? {};
  const day = dmy ?? mdy;
  if (!day || day !== (mdy ?? dmy)) throw new InvalidArgumentError('It must be a date such as 2027-01-04.');
  return day;
}

export function pairs(text: string, earlier: [string, string][] = []): [string, string][] {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('It needs a name, an equals sign and a value.');
  return [...earlier, [text.slice(0, at).trim(), text.slice(at + 1).trim()]];
}
