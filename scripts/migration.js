// npm run migration -- <name>    writes the next migration, from what schema.prisma has and the migrations lack
// npm run migration -- --check   fails if there is any such difference
import { mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { startEmbeddedDatabase } from '../apps/api/src/platform/database/embedded.ts';
import { migrate, migrationsFolder, readMigrations } from '../apps/api/src/platform/database/migrate.ts';
import { diffSchema } from './lib/schema-diff.js';

async function missingSql() {
  const folder = await mkdtemp(join(tmpdir(), 'reachplan-migration-'));
  const database = await startEmbeddedDatabase(folder);
  try {
    await migrate(database.url);
    return await diffSchema(database.url, await readFile(join(migrationsFolder, '../schema.prisma'), 'utf8'));
  } finally {
    await database.stop();
    await rm(folder, { recursive: true });
  }
}

async function writeMigration(name, sql) {
  const number = String((await readMigrations()).length + 1).padStart(4, '0');
  const folder = join(migrationsFolder, `${number}_${name}`);
  await mkdir(folder);
  await writeFile(join(folder, 'migration.sql'), `${sql.trimEnd()}\n`);
  console.log(`Wrote ${relative('.', folder)}/migration.sql. Read it before you commit it.`);
}

const [argument = ''] = process.argv.slice(2);
if (!/^(--check|[a-z][a-z0-9_]*)$/.test(argument)) {
  console.error('Usage: npm run migration -- <name_in_lower_case> | --check');
  process.exit(2);
}

const sql = await missingSql();
if (!sql) {
  console.log('The migrations match schema.prisma.');
} else if (argument === '--check') {
  console.error(`The migrations differ from schema.prisma. "npm run migration -- <name>" would add:\n\n${sql}`);
  process.exitCode = 1;
} else {
  await writeMigration(argument, sql);
}
