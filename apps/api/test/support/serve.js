// A server on a database of its own, which tells its parent where both are and stops when the parent lets go.
import pino from 'pino';
import { withConnection } from '../../dist/platform/database/connect.js';
import { startEmbeddedDatabase } from '../../dist/platform/database/embedded.js';
import { migrate } from '../../dist/platform/database/migrate.js';
import { startServer } from '../../dist/server/start-server.js';
import { unusualDefaults } from './unusual-database.js';

const [folder, webRoot] = process.argv.slice(2);
const database = await startEmbeddedDatabase(folder);
try {
  await withConnection(database.url, (client) => client.query(unusualDefaults('reachplan')));
  await migrate(database.url);
  const log = pino({ level: 'error' });
  const server = await startServer({
    databaseUrl: database.url,
    host: '127.0.0.1',
    port: 0,
    log,
    webRoot,
    worker: true,
  });
  process.send({ url: server.url, databaseUrl: database.url });
  await new Promise((resolve) => process.once('disconnect', resolve));
  await server.stop();
} finally {
  await database.stop();
}
