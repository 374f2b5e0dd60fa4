import { readdir } from 'node:fs/promises';
import { join, parse } from 'node:path';
import { scenarioCsvs, scenarioWorkbook, scenarioZip, tableCsv, templateWorkbook } from '@reachplan/files';
import { TABLE_NAMES, type Tables } from '@reachplan/model/tables';
import type { Command } from 'commander';
import { mappingFrom, type ReadFlags, readInputs, UsageError, withReadOptions } from '../inputs.js';
import { EXIT_CODES } from '../loaded-scenario.js';
import { extensionOf, fileOfKind, refuseToOverwrite, save } from '../output/files.js';
import { withRemedy } from '../output/findings.js';
import { printFindings } from '../output/results.js';
import { print, showProgress, whole } from '../output/terminal.js';

async function saveTables(out: string, tables: Tables): Promise<void> {
  const names = TABLE_NAMES.filter((name) => tables[name]?.rows.length);
  switch (extensionOf(out)) {
    case 'xlsx':
      return save(out, await scenarioWorkbook(tables, { title: parse(out).name }));
    case 'zip':
      return save(out, await scenarioZip(tables));
    case 'csv':
      if (names.length !== 1) throw new UsageError(`A CSV file holds one table, and there are ${names.length}.`);
      return save(out, tableCsv(names[0], tables[names[0]]));
    case '': {
      // Old tables left among the new ones would become part of the scenario.
      if ((await readdir(out).catch(() => [])).length > 0) throw new UsageError(`The folder ${out} is not empty.`);
      for (const [name, text] of Object.entries(scenarioCsvs(tables))) await save(join(out, name), text);
      return;
    }
    default:
      throw new UsageError('--out must end in .xlsx, .zip or .csv, or be a folder.');
  }
}

async function convert(paths: string[], flags: ReadFlags & { out: string; saveMapping?: string }): Promise<void> {
  const { tables, problems, warnings, sheets } = await readInputs(paths, flags, showProgress);
  await refuseToOverwrite(flags.out, paths, sheets);
  printFindings({ status: problems.length > 0 ? 'invalid' : 'optimal', problems: problems.map(withRemedy), warnings });
  if (problems.length > 0) {
    process.exitCode = EXIT_CODES.invalid;
    return;
  }
  await saveTables(flags.out, tables);
  if (flags.saveMapping) await save(flags.saveMapping, `${JSON.stringify(await mappingFrom(flags, true), null, 2)}\n`);
  print([
    `Wrote ${whole(Object.values(tables).reduce((sum, { rows }) => sum + rows.length, 0))} rows to ${flags.out}.`,
  ]);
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
    .action(async ({ out }: { out: string }) => {
      await save(out, await templateWorkbook({ title: 'Reachplan scenario' }));
      print([`Wrote ${out}.`]);
    });
}
