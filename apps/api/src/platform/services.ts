import type pg from 'pg';
import type { Logger } from 'pino';
import type { Db } from './database/db.js';
import type { Events } from './events.js';
import type { MailSettings } from './mailer.js';
import type { Provider } from './provider.js';
import type { ThreadPool } from './threads/thread-pool.js';

/** What a process shares between its requests and jobs. */
export interface Services {
  databaseUrl: string;
  pool: pg.Pool;
  db: Db;
  events: Events;
  log: Logger;
  /** The operator's sign-in providers, by id. */
  providers: ReadonlyMap<string, Provider>;
  /** Without it, no email is queued or sent. */
  mail?: MailSettings;
  /** For work that someone is watching, such as a what-if. */
  quickThreads: ThreadPool;
  /** For work that grows with a scenario, such as an import, so that it holds up neither requests nor what-ifs. */
  bulkThreads: ThreadPool;
  /** For what-ifs that go on improving while someone watches, and so hold a thread for long. */
  liveThreads: ThreadPool;
  stop(): Promise<void>;
}
