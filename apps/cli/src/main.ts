import { readFileSync } from 'node:fs';
import { FileError } from '@reachplan/files';
import { Command, CommanderError } from 'commander';
import { addPlanningCommands } from './commands/planning.js';
import { addServerCommands } from './commands/server.js';
import { addTableCommands } from './commands/tables.js';
import { UsageError } from './arguments.js';
import { EXIT_CODES, invalidResult } from './loaded-scenario.js';
import { print, printJson } from './output/terminal.js';

const manifest = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as { version: string };

const program = new Command('reachplan')
  .description('Plan advertising for many products, segments and periods.')
  .version(manifest.version)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();
addPlanningCommands(program);
addTableCommands(program);
addServerCommands(program);

// A reader such as `head` may stop before the output does.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError || error instanceof UsageError || error instanceof FileError)) throw error;
  if (!(error instanceof CommanderError) || error.exitCode !== 0) {
    process.exitCode = EXIT_CODES.invalid;
    if (process.argv.includes('--json')) printJson(invalidResult([{ message: error.message.replace(/^error: /, '') }]));
    else if (!(error instanceof CommanderError)) print([error.message], process.stderr);
  }
}
