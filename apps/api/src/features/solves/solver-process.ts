// The process that a `SolverProcess` starts. It solves the jobs that it is sent, one at a time.
import { Worker } from 'node:worker_threads';
import type { Progress } from '@reachplan/model';
import type { Job } from '../../generated/prisma/client.js';
import { createDb, createPool } from '../../platform/database/db.js';
import { paced } from '../../platform/pace.js';
import { solveJob } from './solve-job.js';

export type SolverMessage =
  | { kind: 'progress'; progress: Progress }
  | { kind: 'limit'; seconds: number }
  /** `crash` is the solver's own error. `interruption` is any other, and is worth another try. */
  | { kind: 'done'; crash?: Error; interruption?: Error; memory: number };

const PROGRESS_MS = 200;

const send = (message: SolverMessage): void => void process.send?.(message);
const db = createDb(createPool(process.env.DATABASE_URL ?? '', 2));

// A solve may not yield for long, so it takes another thread to notice that the worker has been killed.
new Worker(
  `const parent = ${process.ppid};
   setInterval(() => process.ppid === parent || process.kill(process.pid, 'SIGKILL'), 200);`,
  { eval: true },
).unref();
process.on('disconnect', () => process.exit());

let stop = new AbortController();

process.on('message', (job: Job | 'stop') => {
  if (job === 'stop') return stop.abort();
  stop = new AbortController();
  const reports = paced(PROGRESS_MS, (progress: Progress) => send({ kind: 'progress', progress }));
  const expectWithin = (seconds: number): void => send({ kind: 'limit', seconds });
  solveJob({ db, report: reports.offer, stop: stop.signal, expectWithin }, job)
    .finally(() => reports.end())
    .then(
      (crash) => send({ kind: 'done', crash, memory: process.memoryUsage.rss() }),
      (interruption: Error) => send({ kind: 'done', interruption, memory: process.memoryUsage.rss() }),
    );
});

// Loads the query engine and connects, so that the first job need not wait.
db.job.findFirst({ select: { id: true } }).catch(() => {});
