import { columnsOf, didYouMean, TABLE_NAMES, type TableName } from '@reachplan/model/tables';
import type { DateOrder } from './values/dates.js';
import type { DecimalMark } from './values/numbers.js';

/** Answers for the cells that the file itself does not settle. */
export interface Conventions {
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
}

export interface ColumnMapping {
  header: string;
  /** The table's column, or null to ignore this one. */
  column: string | null;
  /** The column holds one period's figures, and each of its cells becomes a row for that period. */
  period?: string;
  /** Multiplies the figures: 1000 for an audience given in thousands. */
  scale?: number;
}

export interface SheetMapping extends Conventions {
  /** If no sheet has this name, the entry applies to a sheet that has its headers. */
  sheet?: string;
  /** Null ignores the sheet. Without it, the sheet's name gives the table. */
  table?: TableName | null;
  headerRow?: number;
  /** Columns that are not listed are matched by name. */
  columns?: ColumnMapping[];
  /** Values for every row, such as the medium of a vendor's rate card. */
  fixed?: Record<string, string>;
}

/** How to read a file that is not laid out as the tables are. It is plain JSON, so it can be saved. */
export interface Mapping extends Conventions {
  /** For text that is neither Unicode nor Windows-1252, such as "shift_jis". */
  encoding?: string;
  /** Headers to ignore in any sheet where they are unknown. */
  ignoreColumns?: string[];
  sheets?: SheetMapping[];
}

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
const conventions = { decimal: oneOf('point', 'comma'), dateOrder: oneOf('dmy', 'mdy') };
const column = shape(
  {
    header: text,
    column: is("a table's column, or null", (value) => value === null || columnNames.has(value as string)),
    period: text,
    scale: is('a number above 0', (value) => typeof value === 'number' && value > 0 && Number.isFinite(value)),
  },
  'header',
  'column',
);
const sheet = shape({
  ...conventions,
  sheet: text,
  table: oneOf(...TABLE_NAMES, null),
  headerRow: is('a row number', (value) => Number.isInteger(value) && (value as number) >= 1),
  columns: listOf(column),
  fixed: shape(Object.fromEntries([...columnNames].map((name) => [name, text]))),
});
const mapping = shape({
  ...conventions,
  encoding: is('the name of an encoding, such as windows-1251', isEncoding),
  ignoreColumns: listOf(text),
  sheets: listOf(sheet),
});

/** Everything that keeps `value` from being a `Mapping`. */
export function mappingFaults(value: unknown): string[] {
  const faults: string[] = [];
  mapping(value, 'mapping', faults);
  return faults;
}
