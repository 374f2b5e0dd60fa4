// A server on a database of its own, which tells its parent where both are and stops when the parent lets go.
import crypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import pino from 'pino';
import { withConnection } from '../../dist/platform/database/connect.js';
import { startEmbeddedDatabase } from '../../dist/platform/database/embedded.js';
import { migrate } from '../../dist/platform/database/migrate.js';
import { startServer } from '../../dist/server/start-server.js';
import { unusualDefaults } from './unusual-database.js';

// These tests make hundreds of accounts, so hashing is made cheap. The system and browser tests pay its real cost.
const { scrypt } = crypto;
crypto.scrypt = (password, salt, length, options, done) =>
  scrypt(password, salt, length, { ...options, N: 2 ** 9 }, done);
syncBuiltinESMExports();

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
