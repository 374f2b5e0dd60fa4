import { type FileWarning, namesSheet, type Reading, type ReadOptions, readScenario } from '@reachplan/files';
import type { Progress } from '@reachplan/model';
import { NamedGroups, type TableName, type Tables } from '@reachplan/model/tables';
import type { Command } from 'commander';
import { pairs } from './arguments.js';
import { mappingFrom, type ReadFlags, withReadOptions } from './read-options.js';

export interface ScenarioFlags extends ReadFlags {
  set?: [string, string][];
  baseline?: string;
}

/** A command whose first arguments are a scenario. */
export function withScenario(command: Command): Command {
  command
    .argument('<scenario>', 'a folder of CSV files, a zip of them, or a workbook')
    .argument('[tables...]', "more files, whose tables replace the scenario's")
    .option('--set <key=value>', 'override a setting (repeatable)', pairs)
    .option('--baseline <file>', 'a saved plan to stay close to, as .json, .csv or .xlsx');
  return withReadOptions(command);
}

/** The names that a further file is read against. */
export function namesIn(tables: Tables): ReadOptions['knownNames'] {
  const namesOf = (column: string, ...from: TableName[]): string[] => {
    const cells = new Set(from.flatMap((table) => tables[table]?.rows.map((row) => row[column]) ?? []));
    return [...cells].filter((name) => typeof name === 'string');
  };
  const groups = new NamedGroups(tables.groups?.rows);
  const period = namesOf('period', 'periods', 'budgets').filter((name) => !groups.find('period', name));
  return { period, slot: namesOf('slot', 'rates') };
}

/** A warning for each --sheet that names none of the sheets that were opened. */
export function absentSheets({ entries = [] }: ReadFlags, names: string[]): FileWarning[] {
  return entries.flatMap((entry) =>
    entry.sheet === undefined || names.some((name) => namesSheet(entry, name))
      ? []
      : { message: `There is no sheet "${entry.sheet}". The sheets are ${names.filter(Boolean).join(', ')}.` },
  );
}

export async function readInputs(
  paths: string[],
  flags: ReadFlags,
  onProgress: (progress: Progress) => void,
): Promise<Reading> {
  let all: Reading = { tables: {}, problems: [], warnings: [], sheets: [] };
  for (const [position, path] of paths.entries()) {
    const mapping = await mappingFrom(flags, position === paths.length - 1);
    const next = await readScenario(path, {
      mapping,
      knownNames: namesIn(all.tables),
      knownGroups: all.tables.groups?.rows,
      currency: flags.currency,
      onProgress,
    });
    const stands = ({ table }: { table?: string | null }): boolean => !table || !Object.hasOwn(next.tables, table);
    all = {
      tables: { ...all.tables, ...next.tables },
      frozen: { ...all.frozen, ...next.frozen },
      problems: [...all.problems.filter(stands), ...next.problems],
      warnings: [...all.warnings.filter(stands), ...next.warnings],
      sheets: [...all.sheets.filter(stands), ...next.sheets],
    };
  }
  return all;
}
