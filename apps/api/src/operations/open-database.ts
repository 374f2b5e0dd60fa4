import type { Logger } from 'pino';
import { hasCluster } from '../platform/database/cluster.js';
import { createDb, createPool, type Db } from '../platform/database/db.js';
import { type EmbeddedDatabase, startEmbeddedDatabase } from '../platform/database/embedded.js';
import { OperatorError } from '../platform/operator-error.js';
import type { Settings } from './settings.js';

interface OpenOptions {
  /** Whether a server that is running on the data folder may be joined. */
  share: boolean;
  /** Whether an empty data folder may be given a new database. */
  create: boolean;
}

/** The server that DATABASE_URL names, or else the one in the data folder. */
export async function openDatabase(
  settings: Settings,
  log: Logger,
  { share, create }: OpenOptions,
): Promise<EmbeddedDatabase> {
  const { databaseUrl, dataFolder } = settings;
  if (databaseUrl) return { url: databaseUrl, stop: async () => {} };
  if (!create && !hasCluster(dataFolder)) {
    throw new OperatorError(`There is no Reachplan data in ${dataFolder}. Set DATABASE_URL or REACHPLAN_DATA.`);
  }
  return startEmbeddedDatabase(dataFolder, {
    share,
    onTrouble: (err) => log.error({ err }, 'The database could not be restarted'),
  });
}

/** For a short piece of work outside a server. */
export async function withDb<T>(databaseUrl: string, work: (db: Db) => Promise<T>): Promise<T> {
  const pool = createPool(databaseUrl, 2);
  try {
    return await work(createDb(pool));
  } finally {
    await pool.end();
  }
}
