import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { addServerCommands } from './commands/server.js';

const manifest = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')) as { version: string };

const program = new Command('reachplan')
  .description('Plan advertising for many products, segments and periods.')
  .version(manifest.version)
  .showHelpAfterError('Add --help to see how it is used.')
  .exitOverride();
addServerCommands(program);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? 0 : 2;
}
