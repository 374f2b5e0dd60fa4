import { columnsOf, didYouMean, TABLE_NAMES } from '@reachplan/model/tables';
import { ROW_ROLES } from './types.js';

/** Adds to `faults` whatever is wrong with `value`, which stands at `path`. */
type Check = (value: unknown, path: string, faults: string[]) => void;

const is =
  (expected: string, test: (value: unknown) => boolean): Check =>
  (value, path, faults) => {
    if (!test(value)) faults.push(`${path} must be ${expected}.`);
  };
const oneOf = (...values: unknown[]): Check => is(`one of ${values.map(String).join(', ')}`, (v) => values.includes(v));
const isText = (value: unknown): boolean => typeof value === 'string' && value.length <= 2000 && !value.includes('\0');
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const text = is('text', isText);

const listOf =
  (item: Check): Check =>
  (value, path, faults) => {
    if (!Array.isArray(value) || value.length > 1000) faults.push(`${path} must be a list of at most 1,000 items.`);
    else value.forEach((entry, index) => item(entry, `${path}[${index}]`, faults));
  };

const shape =
  (fields: Record<string, Check>, ...required: string[]): Check =>
  (value, path, faults) => {
    if (!isObject(value)) return void faults.push(`${path} must be an object.`);
    for (const name of new Set([...required, ...Object.keys(value)])) {
      if (!Object.hasOwn(fields, name))
        faults.push(`${path}.${name} is unknown.${didYouMean(name, Object.keys(fields))}`);
      else if (value[name] !== undefined || required.includes(name))
        fields[name](value[name], `${path}.${name}`, faults);
    }
  };

function isEncoding(label: unknown): boolean {
  try {
    return typeof label === 'string' && new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}

const columnNames = new Set(TABLE_NAMES.flatMap((table) => columnsOf(table).map(({ name }) => name)));
const eachColumn = (check: Check): Check => shape(Object.fromEntries([...columnNames].map((name) => [name, check])));
const columnName = is("a table's column", (value) => columnNames.has(value as string));
const isFactor = (value: unknown): boolean => typeof value === 'number' && value > 0 && Number.isFinite(value);
const rowNumber = is('a row number', (value) => Number.isInteger(value) && (value as number) >= 1);
const conventions = {
  decimal: oneOf('point', 'comma'),
  dateOrder: oneOf('dmy', 'mdy'),
  mergedAmounts: oneOf('each', 'together'),
  hidden: oneOf('read', 'skip'),
  exchangeRates: is(
    'a number above 0 for each currency mark',
    (value) => isObject(value) && Object.entries(value).every(([mark, rate]) => isText(mark) && isFactor(rate)),
  ),
};
const row = shape({ row: rowNumber, to: rowNumber, role: oneOf(...ROW_ROLES), label: text }, 'row', 'role');
const dimension = oneOf('period', 'segment', 'medium', 'vehicle', 'slot', 'product');
const correction = shape({ dimension, from: text, to: text }, 'dimension', 'from', 'to');
const column = shape(
  {
    header: text,
    column: is("a table's column, or null", (value) => value === null || columnNames.has(value as string)),
    period: text,
    scale: is('a number above 0', isFactor),
  },
  'header',
  'column',
);
const sheet = shape({
  ...conventions,
  sheet: text,
  table: oneOf(...TABLE_NAMES, null),
  headerRow: rowNumber,
  columns: listOf(column),
  fixed: eachColumn(text),
  rows: listOf(row),
  fillDown: eachColumn(oneOf(true, false)),
  headingsAs: columnName,
  sheetNameAs: columnName,
  year: is(
    'a year, ask or keep',
    (value) => value === 'ask' || value === 'keep' || (typeof value === 'number' && /^\d{4}$/.test(String(value))),
  ),
});
const mapping = shape({
  ...conventions,
  encoding: is('the name of an encoding, such as windows-1251', isEncoding),
  ignoreColumns: listOf(text),
  corrections: listOf(correction),
  sheets: listOf(sheet),
});

/** Everything that keeps `value` from being a `Mapping`. */
export function mappingFaults(value: unknown): string[] {
  const faults: string[] = [];
  mapping(value, 'mapping', faults);
  return faults;
}
