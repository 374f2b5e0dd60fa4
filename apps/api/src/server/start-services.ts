import type { Logger } from 'pino';
import { createDb, createPool } from '../platform/database/db.js';
import { Events } from '../platform/events.js';
import type { MailSettings } from '../platform/mailer.js';
import { Provider, type ProviderSettings } from '../platform/provider.js';
import type { Services } from '../platform/services.js';
import { ThreadPool } from '../platform/threads/thread-pool.js';

const THREAD_FILE = new URL('./thread.js', import.meta.url);

export interface ServiceOptions {
  overrunSeconds?: number;
  providers?: ProviderSettings[];
  mail?: MailSettings;
}

export async function startServices(
  databaseUrl: string,
  log: Logger,
  { overrunSeconds, providers = [], mail }: ServiceOptions = {},
): Promise<Services> {
  const events = new Events(databaseUrl, log);
  await events.start();
  const pool = createPool(databaseUrl, 12);
  const db = createDb(pool);
  const quickThreads = new ThreadPool(THREAD_FILE, databaseUrl, log, { maxThreads: 3, overrunSeconds });
  const bulkThreads = new ThreadPool(THREAD_FILE, databaseUrl, log, { maxThreads: 3, overrunSeconds });
  const liveThreads = new ThreadPool(THREAD_FILE, databaseUrl, log, { maxThreads: 3, overrunSeconds });
  return {
    databaseUrl,
    pool,
    db,
    events,
    log,
    providers: new Map(providers.map((settings) => [settings.id, new Provider(settings)])),
    mail,
    quickThreads,
    bulkThreads,
    liveThreads,
    async stop() {
      await Promise.all([quickThreads.stop(), bulkThreads.stop(), liveThreads.stop(), events.stop()]);
      await db.$disconnect();
      await pool.end();
    },
  };
}
