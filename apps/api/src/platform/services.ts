import type pg from 'pg';
import type { Logger } from 'pino';
import { createDb, createPool, type Db } from './database/db.js';
import { Events } from './events.js';
import { ThreadPool } from './threads/thread-pool.js';

/** What a process shares between its requests and jobs. */
export interface Services {
  databaseUrl: string;
  pool: pg.Pool;
  db: Db;
  events: Events;
  log: Logger;
  /** For work that someone is watching, such as a what-if. */
  quickThreads: ThreadPool;
  /** For work that grows with a scenario, such as an import, so that it holds up neither requests nor what-ifs. */
  bulkThreads: ThreadPool;
  stop(): Promise<void>;
}

export async function startServices(databaseUrl: string, log: Logger): Promise<Services> {
  const events = new Events(databaseUrl, log);
  await events.start();
  const pool = createPool(databaseUrl, 12);
  const db = createDb(pool);
  const quickThreads = new ThreadPool(databaseUrl, log, 3);
  const bulkThreads = new ThreadPool(databaseUrl, log, 3);
  return {
    databaseUrl,
    pool,
    db,
    events,
    log,
    quickThreads,
    bulkThreads,
    async stop() {
      await Promise.all([quickThreads.stop(), bulkThreads.stop(), events.stop()]);
      await db.$disconnect();
      await pool.end();
    },
  };
}
