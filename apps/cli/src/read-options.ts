import { readFile } from 'node:fs/promises';
import {
  type Conventions,
  type Mapping,
  mappingFaults,
  mergeEntries,
  ROW_ROLES,
  type RowMapping,
  type SheetMapping,
} from '@reachplan/files';
import { nameKey, TABLE_NAMES } from '@reachplan/model/tables';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { pairs, UsageError, wholeNumber } from './arguments.js';

export interface ReadFlags extends Omit<Conventions, 'exchangeRates'> {
  encoding?: string;
  currency?: string;
  exchangeRate?: Record<string, number>;
  mapping?: string;
  ignoreColumn?: string[];
  /** One entry for the sheet options that come before any --sheet, and one for those after each. */
  entries?: SheetMapping[];
}

function oneOf<Value extends string>(values: readonly Value[], text: string, what: string): Value {
  const value = values.find((candidate) => candidate === text);
  if (!value) throw new InvalidArgumentError(`The ${what} are ${values.join(', ')}.`);
  return value;
}

function factor(text: string): number {
  if (!/^\d*\.?\d+$/.test(text) || Number(text) === 0)
    throw new InvalidArgumentError(`"${text}" must be a number above 0, such as 1.25.`);
  return Number(text);
}

function currencyCode(text: string): string {
  if (!/^[a-z]{3}$/i.test(text)) throw new InvalidArgumentError('It must be a code of three letters, such as EUR.');
  return text.toUpperCase();
}

function exchangeRates(text: string, earlier: Record<string, number> = {}): Record<string, number> {
  const [[mark, rate]] = pairs(text);
  return { ...earlier, [mark]: factor(rate) };
}

function columnAnswer(text: string): SheetMapping {
  const [[header, target]] = pairs(text);
  const [figure, ...period] = target.split('@');
  const [column, scale] = figure.split('*');
  const scaling = scale === undefined ? undefined : factor(scale);
  return {
    columns: [{ header, column: nameKey(column) || null, period: period.join('@') || undefined, scale: scaling }],
  };
}

function rowAnswer(text: string): SheetMapping {
  const [[ranges, role]] = pairs(text);
  const rows = ranges.split(',').map((range): RowMapping => {
    const [row, to] = range.split('-').map((number) => wholeNumber(number.trim()));
    if (to < row) throw new InvalidArgumentError('A range runs from its first row to its last.');
    return { row, to, role: oneOf(ROW_ROLES, role, 'roles') };
  });
  return { rows };
}

function fillAnswer(text: string): SheetMapping {
  const [column, answer = 'yes'] = text.split('=');
  return { fillDown: { [nameKey(column)]: oneOf(['yes', 'no'], answer, 'answers') === 'yes' } };
}

const SHEET_OPTIONS: [flags: string, help: string, answer: (text: string) => SheetMapping][] = [
  ['--sheet <name>', 'the sheet or file that the options after it are for (repeatable)', (sheet) => ({ sheet })],
  [
    '--table <name>',
    'the table that it holds, or "none"',
    (name) => ({ table: name === 'none' ? null : oneOf(TABLE_NAMES, name, 'tables') }),
  ],
  ['--header-row <number>', 'the row of its headers', (row) => ({ headerRow: wholeNumber(row) })],
  ['--map <header=column[*scale][@period]>', 'what a column means (repeatable)', columnAnswer],
  [
    '--fixed <column=value>',
    'a value for every row (repeatable)',
    (text) => ({ fixed: Object.fromEntries(pairs(text)) }),
  ],
  ['--row <rows=role>', `what rows such as 5,9-12 are: ${ROW_ROLES.join(', ')} (repeatable)`, rowAnswer],
  ['--fill-down <column[=no]>', 'a blank repeats the name above it (repeatable)', fillAnswer],
  ['--headings-as <column>', 'section headings give this column', (column) => ({ headingsAs: nameKey(column) })],
  ['--sheet-name-as <column>', "the sheet's name gives this column", (column) => ({ sheetNameAs: nameKey(column) })],
  [
    '--year <year|keep>',
    'the year of months whose headers have none',
    (year) => ({ year: year === 'keep' ? year : wholeNumber(year) }),
  ],
];

export function withReadOptions(command: Command): Command {
  const choice = (flags: string, help: string, ...choices: string[]): Option =>
    new Option(flags, help).choices(choices);
  command
    .optionsGroup('Reading files:')
    .addOption(choice('--decimal <mark>', 'the decimal mark, where a file leaves it open', 'point', 'comma'))
    .addOption(choice('--date-order <order>', 'day or month first, where a file leaves it open', 'dmy', 'mdy'))
    .addOption(choice('--merged-amounts <for>', 'what an amount in merged cells is for', 'each', 'together'))
    .addOption(choice('--hidden <action>', 'what to do with hidden rows and sheets', 'read', 'skip'))
    .option('--currency <code>', 'the currency that amounts are in, such as EUR', currencyCode)
    .option('--exchange-rate <mark=rate>', 'multiply the amounts with this mark (repeatable)', exchangeRates)
    .option('--ignore-column <header>', 'leave out an unknown column (repeatable)', (text, earlier: string[] = []) => [
      ...earlier,
      text,
    ])
    .option('--encoding <name>', 'for text that is neither Unicode nor Windows-1252')
    .option('--mapping <file>', 'a saved mapping, as JSON')
    .optionsGroup('Mapping the last file, or the sheet named with --sheet:');
  for (const [flags, help, answerTo] of SHEET_OPTIONS) {
    command.option(flags, help, (text) => {
      const answer = answerTo(text);
      const { entries = [] } = command.opts<ReadFlags>();
      const open = answer.sheet === undefined ? entries.pop() : undefined;
      command.setOptionValue('entries', [...entries, mergeEntries(open ?? {}, answer)]);
      return text;
    });
  }
  return command.optionsGroup('Options:');
}

async function savedMapping(path: string): Promise<Mapping> {
  let saved: unknown;
  try {
    saved = JSON.parse((await readFile(path, 'utf8')).replace(/^\ufeff/, ''));
  } catch (error) {
    throw new UsageError(`The mapping ${path} cannot be read: ${(error as Error).message}`);
  }
  const faults = mappingFaults(saved);
  if (faults.length > 0) throw new UsageError(`In ${path}: ${faults.join(' ')}`);
  return saved as Mapping;
}

/** The saved mapping, with the flags on top. An entry that names no sheet is for the last file only. */
export async function mappingFrom(flags: ReadFlags, isLastFile: boolean): Promise<Mapping> {
  const saved = flags.mapping ? await savedMapping(flags.mapping) : {};
  const { decimal, dateOrder, mergedAmounts, hidden, exchangeRate, encoding = saved.encoding, entries = [] } = flags;
  // Options that give no table amend the saved layout.
  const amendment =
    saved.sheets?.length === 1
      ? entries.find(({ sheet, table }) => sheet === undefined && table === undefined)
      : undefined;
  const layouts =
    saved.sheets?.map((entry) => (amendment && isLastFile ? mergeEntries(entry, amendment) : entry)) ?? [];
  const common = mergeEntries(saved, { decimal, dateOrder, mergedAmounts, hidden, exchangeRates: exchangeRate });
  return {
    ...common,
    encoding,
    ignoreColumns: [...(saved.ignoreColumns ?? []), ...(flags.ignoreColumn ?? [])],
    sheets: [...entries.filter((entry) => entry !== amendment), ...layouts, ...(amendment ? [amendment] : [])].filter(
      ({ sheet }) => isLastFile || sheet !== undefined,
    ),
  };
}
