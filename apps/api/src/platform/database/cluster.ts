import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { appendFile, chown, mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { OperatorError, reasonOf } from '../operator-error.js';
import { findBinaries, serverAccount, serverCanReach } from './binaries.js';

/** PostgreSQL's files in a data folder, and the programs that can open them. */
export interface Cluster {
  folder: string;
  binaries: string;
  password: string;
}

export interface Postmaster {
  pid: number;
  port: number;
}

const superuser = 'reachplan';
const passwordFile = 'reachplan-password';
const logFile = 'server.log';
const configuration = `
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
max_connections = 200
timezone = 'UTC'
jit = off
log_checkpoints = off
# Statements carry users' data.
log_min_error_statement = panic
log_error_verbosity = terse
`;

export function clusterUrl({ password }: Cluster, port: number, database: string): string {
  return `postgresql://${superuser}:${password}@127.0.0.1:${port}/${database}`;
}

export function hasCluster(dataFolder: string): boolean {
  return existsSync(join(dataFolder, 'postgres/PG_VERSION'));
}

/** Opens the data folder's cluster, and makes it first if there is none. */
export async function openCluster(dataFolder: string): Promise<Cluster> {
  const folder = join(dataFolder, 'postgres');
  if (!hasCluster(dataFolder)) await createCluster(dataFolder, folder);
  return {
    folder,
    binaries: await findBinaries(Number(await readFile(join(folder, 'PG_VERSION'), 'utf8'))),
    password: await readFile(join(folder, passwordFile), 'utf8'),
  };
}

/** Built aside and renamed into place, so that neither a crash nor a second start can leave half a cluster. */
async function createCluster(dataFolder: string, folder: string): Promise<void> {
  const binaries = await findBinaries();
  await mkdir(dataFolder, { recursive: true });
  const draft = await mkdtemp(join(dataFolder, 'new-'));
  try {
    await writeFile(join(draft, passwordFile), randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
    if (serverAccount) {
      for (const path of [draft, join(draft, passwordFile)]) await chown(path, serverAccount.uid, serverAccount.gid);
    }
    // Byte order never changes with the system's libraries, so an upgrade of those cannot spoil an index.
    const locale = process.platform === 'linux' ? 'C.UTF-8' : 'C';
    await run(join(binaries, 'initdb'), draft, (path) => [
      ...['--pgdata', join(path, 'postgres'), '--pwfile', join(path, passwordFile), '--username', superuser],
      ...['--auth=scram-sha-256', '--encoding=UTF8', '--locale=C', `--lc-ctype=${locale}`, '--data-checksums'],
    ]);
    await appendFile(join(draft, 'postgres/postgresql.conf'), configuration, { flush: true });
    await rename(join(draft, passwordFile), join(draft, 'postgres', passwordFile));
    await rename(join(draft, 'postgres'), folder);
  } catch (error) {
    if (!hasCluster(dataFolder)) throw error;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

/** The server that claims the cluster, if that process is still there. */
export async function findPostmaster({ folder }: Cluster): Promise<Postmaster | undefined> {
  const file = join(folder, 'postmaster.pid');
  const [pid, , , port] = (await readFile(file, 'utf8').catch(() => '')).split('\n').map(Number);
  if (!(pid > 0)) return undefined;
  try {
    process.kill(pid, 0);
  } catch {
    return undefined;
  }
  // After a crash the number may belong to a zombie or to a stranger, and PostgreSQL would take either for a rival.
  const status = await readFile(`/proc/${pid}/stat`, 'utf8').catch(() => undefined);
  if (status === undefined || /^\d+ \(postgres\) [^Z]/.test(status)) return { pid, port };
  await rm(file, { force: true });
  return undefined;
}

export async function startPostmaster({ folder, binaries }: Cluster, port: number): Promise<void> {
  try {
    await run(join(binaries, 'pg_ctl'), folder, (path) => [
      ...['start', '--pgdata', path, '--log', join(path, logFile), '--options', `-p ${port}`],
      ...['--wait', '--timeout=600'],
    ]);
  } catch (error) {
    const log = await readFile(join(folder, logFile), 'utf8').catch(() => '');
    const reason = log.match(/(?<=FATAL: +)\S.*/g)?.at(-1) ?? reasonOf(error);
    throw new OperatorError(`PostgreSQL did not start: ${reason} (see ${join(folder, logFile)})`, { cause: error });
  }
}

export async function stopPostmaster(cluster: Cluster): Promise<void> {
  try {
    await run(join(cluster.binaries, 'pg_ctl'), cluster.folder, (path) => ['stop', '--pgdata', path, '--mode=fast']);
  } catch (error) {
    if (await findPostmaster(cluster)) throw error;
  }
}

/**
 * Runs one of PostgreSQL's programs on a folder. Where the folder lies inside one that only root may enter,
 * the program gets it already open, so that nobody has to loosen the permissions above it.
 */
async function run(program: string, folder: string, argumentsFor: (path: string) => string[]): Promise<void> {
  const handle = serverCanReach(folder) ? undefined : openSync(folder, 'r');
  try {
    const child = spawn(program, argumentsFor(handle === undefined ? folder : '/proc/self/fd/3'), {
      ...serverAccount,
      cwd: '/',
      env: { PATH: process.env.PATH, LC_ALL: 'C' },
      stdio: ['ignore', 'ignore', 'pipe', handle ?? 'ignore'],
      // Ctrl-C must reach Reachplan alone, which needs the database to finish its work.
      detached: process.platform !== 'win32',
    });
    const complaint = text(child.stderr!);
    const [status] = (await once(child, 'exit')) as [number | null];
    if (status !== 0) throw new OperatorError(reasonOf((await complaint) || `${program} was stopped`));
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}
