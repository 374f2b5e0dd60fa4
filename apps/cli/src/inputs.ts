import { readFile } from 'node:fs/promises';
import { type Mapping, mappingFaults, type Reading, readScenario, type SheetMapping } from '@reachplan/files';
import type { Progress } from '@reachplan/model';
import { nameKey, TABLE_NAMES, type TableName } from '@reachplan/model/tables';
import { type Command, InvalidArgumentError, Option } from 'commander';

/** Something wrong with what was asked for. It is printed, and the command exits with 2. */
export class UsageError extends Error {}

export interface ReadFlags extends Pick<Mapping, 'decimal' | 'dateOrder' | 'encoding'> {
  mapping?: string;
  ignoreColumn?: string[];
  table?: TableName;
  headerRow?: number;
  map?: [string, string][];
  fixed?: [string, string][];
}

export interface ScenarioFlags extends ReadFlags {
  set?: [string, string][];
}

export function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,6}$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

function pairs(text: string, earlier: [string, string][] = []): [string, string][] {
  const at = text.indexOf('=');
  if (at < 1) throw new InvalidArgumentError('It needs a name, an equals sign and a value.');
  return [...earlier, [text.slice(0, at).trim(), text.slice(at + 1).trim()]];
}

export function withReadOptions(command: Command): Command {
  return command
    .optionsGroup('Reading files:')
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, where a file leaves it open').choices(['point', 'comma']),
    )
    .addOption(
      new Option('--date-order <order>', 'day or month first, where a file leaves it open').choices(['dmy', 'mdy']),
    )
    .option('--ignore-column <header>', 'leave out an unknown column (repeatable)', (text, earlier: string[] = []) => [
      ...earlier,
      text,
    ])
    .option('--encoding <name>', 'for text that is neither Unicode nor Windows-1252')
    .option('--mapping <file>', 'a saved mapping, as JSON')
    .optionsGroup('Mapping the last file, if it has one sheet:')
    .option('--table <name>', 'the table that it holds', (name) => {
      if (!(TABLE_NAMES as readonly string[]).includes(name))
        throw new InvalidArgumentError(`The tables are ${TABLE_NAMES.join(', ')}.`);
      return name;
    })
    .option('--header-row <number>', 'the row of its headers', wholeNumber)
    .option('--map <header=column[@period]>', 'what a column means (repeatable)', pairs)
    .option('--fixed <column=value>', 'a value for every row (repeatable)', pairs)
    .optionsGroup('Options:');
}

/** A command whose first arguments are a scenario. */
export function withScenario(command: Command): Command {
  command
    .argument('<scenario>', 'a folder of CSV files, a zip of them, or a workbook')
    .argument('[tables...]', "more files, whose tables replace the scenario's")
    .option('--set <key=value>', 'override a setting (repeatable)', pairs);
  return withReadOptions(command);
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

function sheetFrom({ table, headerRow, map, fixed }: ReadFlags): SheetMapping[] {
  if (!table && !headerRow && !map && !fixed) return [];
  const columns = map?.map(([header, target]) => {
    const [column, ...period] = target.split('@');
    return { header, column: nameKey(column) || null, period: period.join('@') || undefined };
  });
  return [{ table, headerRow, columns, fixed: fixed && Object.fromEntries(fixed) }];
}

/** The saved mapping, with the flags on top. An entry that names no sheet is for the last file only. */
export async function mappingFrom(flags: ReadFlags, isLastFile: boolean): Promise<Mapping> {
  const saved = flags.mapping ? await savedMapping(flags.mapping) : {};
  const { decimal = saved.decimal, dateOrder = saved.dateOrder, encoding = saved.encoding } = flags;
  return {
    decimal,
    dateOrder,
    encoding,
    ignoreColumns: [...(saved.ignoreColumns ?? []), ...(flags.ignoreColumn ?? [])],
    sheets: [...sheetFrom(flags), ...(saved.sheets ?? [])].filter(({ sheet }) => isLastFile || sheet !== undefined),
  };
}

export async function readInputs(
  paths: string[],
  flags: ReadFlags,
  onProgress: (progress: Progress) => void,
): Promise<Reading> {
  let all: Reading = { tables: {}, problems: [], warnings: [], sheets: [] };
  for (const [position, path] of paths.entries()) {
    const mapping = await mappingFrom(flags, position === paths.length - 1);
    const periods = [all.tables.periods, all.tables.budgets]
      .flatMap((table) => table?.rows ?? [])
      .map(({ period }) => period);
    const knownNames = { period: [...new Set(periods.filter((name) => typeof name === 'string'))] };
    const next = await readScenario(path, { mapping, knownNames, onProgress });
    const stands = ({ table }: { table?: string | null }): boolean => !table || !Object.hasOwn(next.tables, table);
    all = {
      tables: { ...all.tables, ...next.tables },
      problems: [...all.problems.filter(stands), ...next.problems],
      warnings: [...all.warnings.filter(stands), ...next.warnings],
      sheets: [...all.sheets.filter(stands), ...next.sheets],
    };
  }
  return all;
}
