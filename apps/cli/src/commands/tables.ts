import { readdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import {
  type FileProblem,
  frozenFiles,
  type Mapping,
  namesSheet,
  type Reading,
  type SheetReport,
  scenarioCsvs,
  scenarioWorkbook,
  scenarioZip,
  tableCsv,
  templateWorkbook,
  yearFault,
  yearWorkbook,
} from '@reachplan/files';
import { TABLE_NAMES } from '@reachplan/model/tables';
import type { Command } from 'commander';
import { date, UsageError, wholeNumber } from '../arguments.js';
import { absentSheets, readInputs } from '../inputs.js';
import { EXIT_CODES } from '../loaded-scenario.js';
import { extensionOf, fileOfKind, refuseToOverwrite, save } from '../output/files.js';
import { withRemedy } from '../output/findings.js';
import { printFindings } from '../output/results.js';
import { print, showProgress, whole } from '../output/terminal.js';
import { mappingFrom, type ReadFlags, withReadOptions } from '../read-options.js';

async function saveTables(out: string, { tables, frozen }: Reading): Promise<void> {
  const names = TABLE_NAMES.filter((name) => tables[name]?.rows.length);
  switch (extensionOf(out)) {
    case 'xlsx':
      return save(out, await scenarioWorkbook(tables, { title: parse(out).name, frozen }));
    case 'zip':
      return save(out, await scenarioZip(tables, undefined, frozen));
    case 'csv':
      if (names.length !== 1) throw new UsageError(`A CSV file holds one table, and there are ${names.length}.`);
      return save(out, tableCsv(names[0], tables[names[0]]));
    case '': {
      // Old tables left among the new ones would become part of the scenario.
      if ((await readdir(out).catch(() => [])).length > 0) throw new UsageError(`The folder ${out} is not empty.`);
      for (const [name, text] of Object.entries({ ...scenarioCsvs(tables), ...frozenFiles(frozen) }))
        await save(join(out, name), text);
      return;
    }
    default:
      throw new UsageError('--out must end in .xlsx, .zip or .csv, or be a folder.');
  }
}

/** With no rows in any table, there is no table to write as CSV. */
function emptySheets({ tables, sheets }: Reading): FileProblem[] {
  if (Object.values(tables).some(({ rows }) => rows.length > 0)) return [];
  return sheets.flatMap(({ name, table }) => (table ? { sheet: name, message: 'It has headers and no rows.' } : []));
}

/** The next file may be for another year, and its rows may have moved, so they are saved with their labels. */
function forNextTime(mapping: Mapping, sheets: SheetReport[]): Mapping {
  const entries = mapping.sheets?.map((entry) => {
    const read =
      sheets.find(({ name }) => namesSheet(entry, name)) ?? sheets.findLast(({ mapping }) => mapping.rows?.length);
    return { ...entry, year: undefined, rows: entry.rows && (read?.mapping.rows ?? entry.rows) };
  });
  return { ...mapping, sheets: entries };
}

async function convert(paths: string[], flags: ReadFlags & { out: string; saveMapping?: string }): Promise<void> {
  const reading = await readInputs(paths, flags, showProgress);
  const { tables, sheets } = reading;
  const problems =
    reading.problems.length > 0 || extensionOf(flags.out) !== 'csv' ? reading.problems : emptySheets(reading);
  const warnings = [
    ...absentSheets(
      flags,
      sheets.map(({ name }) => name),
    ),
    ...reading.warnings.map(withRemedy),
  ];
  await refuseToOverwrite(flags.out, paths, sheets);
  printFindings({ status: problems.length > 0 ? 'invalid' : 'optimal', problems: problems.map(withRemedy), warnings });
  if (problems.length > 0) {
    process.exitCode = EXIT_CODES.invalid;
    return;
  }
  await saveTables(flags.out, reading);
  if (flags.saveMapping)
    await save(flags.saveMapping, `${JSON.stringify(forNextTime(await mappingFrom(flags, true), sheets), null, 2)}\n`);
  print([
    `Wrote ${whole(Object.values(tables).reduce((sum, { rows }) => sum + rows.length, 0))} rows to ${flags.out}.`,
  ]);
}

async function template({ out, start, weeks }: { out: string; start?: string; weeks?: number }): Promise<void> {
  if (weeks && !start) throw new UsageError('--weeks needs --start, the first day of the first week.');
  const fault = start && yearFault({ start, weeks });
  if (fault) throw new UsageError(fault);
  const title = 'Reachplan scenario';
  await save(out, await (start ? yearWorkbook({ start, weeks }, { title }) : templateWorkbook({ title })));
  print([`Wrote ${out}.`]);
}

/** The commands that write tables. */
export function addTableCommands(program: Command): void {
  withReadOptions(program.command('convert').description('write tables again, clean, in another form'))
    .argument('<files...>', "a scenario, one table's file, or a vendor's rate card")
    .requiredOption('--out <path>', 'an .xlsx, .zip or .csv file, or a new folder')
    .option('--save-mapping <file>', 'keep the options for next time, as a mapping', fileOfKind('json'))
    .action(convert);

  program
    .command('template')
    .description('write an empty workbook, with help for every table')
    .requiredOption('--out <file>', 'the .xlsx file to write', fileOfKind('xlsx'))
    .option('--start <date>', 'start a year on this day: its weeks, months and quarters, and a pot', date)
    .option('--weeks <count>', 'how many weeks the year has (default: 52)', wholeNumber)
    .action(template);
}
