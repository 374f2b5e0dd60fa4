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

export function createPool(databaseUrl: string, max: number): pg.Pool {
  const pool = new pg.Pool({ ...connectionOptions(databaseUrl), max });
  // A dropped connection also fails its query, if it has one. Unheard, the event would end the process.
  const ignore = (): void => {};
  pool.on('error', ignore);
  pool.on('connect', (client) => client.on('error', ignore));
  return pool;
}

export function createDb(pool: pg.Pool): Db {
  return new PrismaClient({
    adapter: new PrismaPg(pool),
    // Any other format takes a stack trace for every query, in case it fails.
    errorFormat: 'minimal',
    transactionOptions: { maxWait: 30_000, timeout: 600_000 },
  });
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
