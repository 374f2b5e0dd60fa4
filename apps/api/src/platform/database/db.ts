import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { type Prisma, PrismaClient } from '../../generated/prisma/client.js';

export type Db = PrismaClient;
/** A transaction, or the client itself where one statement will do. */
export type Tx = Prisma.TransactionClient;

/** Keep-alive probes find a server that has gone without a word, as in a failover. */
export function connectionOptions(databaseUrl: string): pg.ClientConfig {
  return {
    connectionString: databaseUrl,
    connectionTimeoutMillis: 30_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    application_name: 'reachplan',
  };
}

/**
 * What the code assumes, whatever the server's defaults are. Prisma writes and reads times as ISO text with no zone,
 * figures must come back with every digit, and whoever has waited for a lock must see what its holder wrote.
 */
const SESSION_SETTINGS = `
  SET timezone = 'UTC'; SET datestyle = 'ISO, YMD'; SET extra_float_digits = 3;
  SET default_transaction_isolation = 'read committed'`;

/** A dropped connection also fails its query, if it has one. Unheard, the event would end the process. */
const ignore = (): void => {};

export function createPool(databaseUrl: string, max: number): pg.Pool {
  // Not as options of the connection, which DATABASE_URL can replace and a pooler may refuse.
  const onConnect = (client: pg.ClientBase): Promise<unknown> => client.on('error', ignore).query(SESSION_SETTINGS);
  const pool = new pg.Pool({ ...connectionOptions(databaseUrl), max, onConnect });
  // `onConnect` has already seen to each client's errors, but the queue warns of a pool with no `connect` listener.
  return pool.on('error', ignore).on('connect', ignore);
}

export function createDb(pool: pg.Pool): Db {
  return new PrismaClient({
    adapter: new PrismaPg(pool),
    // Any other format takes a stack trace for every query, in case it fails.
    errorFormat: 'minimal',
    transactionOptions: { maxWait: 30_000, timeout: 600_000 },
  });
}

/** For several reads that must see the database as it was at one moment. */
export function inSnapshot<T>(db: Db, read: (tx: Tx) => Promise<T>): Promise<T> {
  return db.$transaction(read, { isolationLevel: 'RepeatableRead' });
}

/** Waits for every other transaction that holds this key, in any process, and holds it until this one ends. */
export async function advisoryLock(tx: Tx, key: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${key}, 0))`;
}

/** Like `advisoryLock`, but those who share a key do not wait for each other. */
export async function sharedAdvisoryLock(tx: Tx, key: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtextextended(${key}, 0))`;
}

/** For a `Json` column: Prisma's input type does not accept interfaces. */
export function json(value: object): Prisma.InputJsonValue {
  return value as Prisma.InputJsonValue;
}

export function* batches<T>(items: readonly T[], size = 5000): Generator<T[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
