import type { Command } from 'commander';

type Api = typeof import('@reachplan/api');

/** The commands that need a database. Their settings come from the environment. */
export function addServerCommands(program: Command): void {
  program
    .command('serve')
    .description('run the dashboard, the API and a worker')
    .option('--demo', 'make the demo firms if the database is empty', false)
    .option('--no-worker', 'leave solving to "reachplan worker"')
    .action((options: { demo: boolean; worker: boolean }) => run((api) => api.serve(options)));

  program
    .command('worker')
    .description('solve the jobs of a running Reachplan, on this machine or another')
    .action(() => run((api) => api.work()));

  program
    .command('backup')
    .description('write everything in the database to one file, from one snapshot')
    .argument('<file>', 'the backup to write')
    .action((file: string) => run((api) => api.backup(file)));

  program
    .command('restore')
    .description('fill an empty database from a backup')
    .argument('<file>', 'the backup to read')
    .action((file: string) => run((api) => api.restore(file)));

  program
    .command('reset-password')
    .description('print a one-time link that sets a new password')
    .argument('<email>', "the member's email address")
    .option('--allow-passwords', 'stop requiring single sign-on in the firms of which they are an admin')
    .action((email: string, { allowPasswords }: { allowPasswords?: boolean }) =>
      run((api) => api.resetPassword(email, allowPasswords)),
    );
}

/** Loads the server only now, so that the other commands start quickly. A failure is one line. */
async function run(command: (api: Api) => Promise<string | void>): Promise<void> {
  // Without this, graphql and Express make slow checks that are meant for development.
  process.env.NODE_ENV ??= 'production';
  const api = await import('@reachplan/api');
  try {
    const outcome = await command(api);
    if (outcome) console.log(outcome);
  } catch (error) {
    console.error(api.reasonOf(error));
    // A start that failed half way may have left connections open.
    process.exit(1);
  }
}
