import pg from 'pg';
import { OperatorError, reasonOf } from '../operator-error.js';

/**
 * One connection of its own, for work that needs session state. It keeps the server's time zone, which a migration
 * reads. The error names the server, never the password.
 */
export async function connect(databaseUrl: string): Promise<pg.Client> {
  const client = new pg.Client({ connectionString: databaseUrl, connectionTimeoutMillis: 10_000 });
  // A lost connection also fails the query in flight, which is where it is handled.
  client.on('error', () => {});
  try {
    await client.connect();
    return client;
  } catch (error) {
    await client.end();
    const place = `${client.host}:${client.port}/${client.database}`;
    throw new OperatorError(`Cannot reach the database at ${place}: ${reasonOf(error)}`, { cause: error });
  }
}

export async function withConnection<T>(databaseUrl: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await connect(databaseUrl);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

/** The caller must give up the connection after a failure, which is what rolls the transaction back. */
export async function inTransaction<T>(client: pg.Client, work: () => Promise<T>): Promise<T> {
  await client.query('BEGIN ISOLATION LEVEL READ COMMITTED');
  const result = await work();
  await client.query('COMMIT');
  return result;
}
