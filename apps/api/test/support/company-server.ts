import pino from 'pino';
import { readSettings } from '../../dist/operations/settings.js';
import { startServer } from '../../dist/server/start-server.js';
import { server } from './firm.js';

/** A second server on the tests' database, with these variables set and no worker. `logged` gathers its warnings. */
export async function startCompanyServer(environment) {
  const logged = [];
  const log = pino({ level: 'warn' }, { write: (line) => logged.push(JSON.parse(line)) });
  const running = await startServer({
    ...readSettings(environment),
    databaseUrl: server.databaseUrl,
    log,
    worker: false,
  });
  return { ...running, logged };
}
