import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { OperatorError, reasonOf } from '../operator-error.js';
import { probePort } from '../port.js';
import {
  type Cluster,
  clusterUrl,
  findPostmaster,
  openCluster,
  type Postmaster,
  startPostmaster,
  stopPostmaster,
} from './cluster.js';
import { connect } from './connect.js';

export interface EmbeddedDatabase {
  url: string;
  stop(): Promise<void>;
}

export interface EmbeddedOptions {
  /** If another process runs the folder's database, use it too instead of refusing. `stop` then leaves it running. */
  share?: boolean;
  /** Hears of each failed attempt to bring back a server that went away. */
  onTrouble?: (error: unknown) => void;
}

/**
 * One process owns a folder's server, and starts, revives and stops it. The title is an advisory lock in that
 * server: unlike a lock file, it ends with its holder however the holder ends.
 */
interface Claim extends Postmaster {
  session: pg.Client;
  owned: boolean;
}

const database = 'reachplan';
const ownerLock = 1;
const retryMs = 200;
/** Long enough for an owner that is shutting down to finish. */
const serverWaitMs = 5000;

/** Runs a private PostgreSQL on loopback, with its files in `folder`. */
export async function startEmbeddedDatabase(folder: string, options: EmbeddedOptions = {}): Promise<EmbeddedDatabase> {
  const cluster = await openCluster(resolve(folder)).catch((error: unknown) => {
    throw new OperatorError(`Cannot use the data folder ${folder}: ${reasonOf(error)}`, { cause: error });
  });
  let claim = await claimServer(cluster);
  const deadline = Date.now() + serverWaitMs;
  while (!claim.owned) {
    await claim.session.end();
    if (options.share) return { url: clusterUrl(cluster, claim.port, database), stop: async () => {} };
    if (Date.now() > deadline) {
      throw new OperatorError(
        `Another Reachplan is using the data folder ${folder}. Stop it, or set REACHPLAN_DATA to another folder.`,
      );
    }
    await sleep(retryMs);
    claim = await claimServer(cluster);
  }
  const { rowCount } = await claim.session.query('SELECT FROM pg_database WHERE datname = $1', [database]);
  if (!rowCount) await claim.session.query(`CREATE DATABASE ${database}`);
  return { url: clusterUrl(cluster, claim.port, database), stop: supervise(cluster, claim, options) };
}

/** Connects to the cluster's server, which it starts if need be, and asks to be its owner. */
async function claimServer(cluster: Cluster, port?: number): Promise<Claim> {
  // A rival may be starting or stopping the server just now, so a failure counts only once it has lasted.
  for (let failures = 0; ; await sleep(retryMs)) {
    let session: pg.Client | undefined;
    try {
      if (!(await findPostmaster(cluster))) await startPostmaster(cluster, port ?? (await probePort('127.0.0.1', 0)));
      const postmaster = await findPostmaster(cluster);
      if (!postmaster?.port) throw new OperatorError('PostgreSQL stopped as soon as it had started.');
      session = await connect(clusterUrl(cluster, postmaster.port, 'postgres'));
      const { rows } = await session.query<{ owned: boolean }>('SELECT pg_try_advisory_lock($1) AS owned', [ownerLock]);
      return { ...postmaster, session, owned: rows[0].owned };
    } catch (error) {
      await session?.end();
      const recovering = await findPostmaster(cluster);
      if (++failures > (recovering ? 300 : 10)) throw error;
    }
  }
}

/** Keeps the server up, on the same port, until the function that this returns is called. */
function supervise(cluster: Cluster, first: Claim, { onTrouble }: EmbeddedOptions): () => Promise<void> {
  let stopping: Promise<void> | undefined;
  let claim = first;
  let dismissWatchdog = watch();
  let revival = Promise.resolve();

  function watch(): () => void {
    claim.session.once('end', () => {
      if (!stopping) revival = revive();
    });
    return stopWhenOrphaned(claim.pid);
  }

  async function revive(): Promise<void> {
    dismissWatchdog();
    // The pause lets a restart by hand go first.
    for (await sleep(1000); !stopping; await sleep(1000)) {
      try {
        claim = await claimServer(cluster, first.port);
        if (claim.owned) return void (dismissWatchdog = watch());
        await claim.session.end();
      } catch (error) {
        onTrouble?.(error);
      }
    }
  }

  async function stop(): Promise<void> {
    await revival;
    if (claim.owned) await stopPostmaster(cluster);
    dismissWatchdog();
    await claim.session.end();
  }

  return () => (stopping ??= stop());
}

/** If this process is killed, the pipe to a waiting shell closes, and the shell shuts the server down. */
function stopWhenOrphaned(pid: number): () => void {
  if (process.platform === 'win32') return () => {};
  const watchdog = spawn('/bin/sh', ['-c', `read _; kill -INT ${pid}`], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  // Without a shell the server merely outlives a crash, and the next start adopts it.
  watchdog.on('error', () => {});
  return () => void watchdog.kill('SIGKILL');
}
