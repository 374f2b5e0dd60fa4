import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import type { Logger } from 'pino';
import { createFirstAdminLink } from '../features/people/first-admin.js';
import { migrate } from '../platform/database/migrate.js';
import { createLog } from '../platform/log.js';
import { requirePort } from '../platform/port.js';
import { productPath } from '../platform/product-path.js';
import { prepareQueue } from '../platform/queue/queue.js';
import { startServer } from '../server/start-server.js';
import { startServices } from '../server/start-services.js';
import { startWorker } from '../server/start-worker.js';
import { createDemo } from './demo/create-demo.js';
import { runUntilSignal } from './lifetime.js';
import { openDatabase, withDb } from './open-database.js';
import { readSettings, type Settings } from './settings.js';

/** `reachplan serve`. What a person must read, secrets included, goes to standard output and never to the log. */
export async function serve({ demo, worker }: { demo: boolean; worker: boolean }): Promise<void> {
  const settings = readSettings();
  const log = createLog(settings.logLevel);
  await runUntilSignal(log, async (defer) => {
    await requirePort(settings.host, settings.port);
    const database = await openDatabase(settings, log, { share: false, create: true });
    defer(database.stop);
    await migrate(database.url);
    if (demo) console.log(await setUpDemo(database.url, settings));

    const server = await startServer({
      ...settings,
      databaseUrl: database.url,
      embeddedFolder: settings.databaseUrl ? undefined : settings.dataFolder,
      log,
      webRoot: findDashboard(log),
      worker,
    });
    defer(server.stop);
    const url = settings.publicUrl ?? server.url;
    const link = await createFirstAdminLink(server.services.db);
    if (link) console.log(`Create the first admin at ${url}${link} (the link works once, for a day).`);
    if (url.startsWith('https:') && settings.proxies === 0) {
      log.warn('REACHPLAN_PROXIES is 0, so the cookie is not Secure and every caller is throttled as the proxy');
    }
    log.info({ url: server.url, worker }, 'Serving');
    console.log(`Reachplan is ready at ${url}`);
  });
}

/** `reachplan worker`. */
export async function work(): Promise<void> {
  const settings = readSettings();
  const log = createLog(settings.logLevel);
  await runUntilSignal(log, async (defer) => {
    const database = await openDatabase(settings, log, { share: true, create: false });
    defer(database.stop);
    await migrate(database.url);
    const services = await startServices(database.url, log, { mail: settings.mail });
    defer(services.stop);
    await prepareQueue(services);
    defer((await startWorker(services, settings)).stop);
    log.info('Working');
    console.log('The worker is ready.');
  });
}

/** Returns how to sign in. */
async function setUpDemo(databaseUrl: string, { demoPassword }: Settings): Promise<string> {
  const password = demoPassword ?? randomBytes(9).toString('base64url');
  if (!(await withDb(databaseUrl, (db) => createDemo({ db }, password)))) {
    return 'Your data and passwords are as you left them. To replace a lost password: npx reachplan reset-password <email>';
  }
  return [
    'Made a demo firm. Sign in as planner@example.com, or as admin@, approver@ or viewer@example.com.',
    demoPassword ? 'The password is that in REACHPLAN_DEMO_PASSWORD.' : `Password (shown only this once): ${password}`,
  ].join('\n');
}

function findDashboard(log: Logger): string | undefined {
  const folder = productPath('apps/web/out');
  if (existsSync(folder)) return folder;
  log.warn('The dashboard has not been built, so only the API is served');
  return undefined;
}
