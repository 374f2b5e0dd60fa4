// How long a cancelled solve goes on, and how long a killed worker's job takes to be finished by another.
import { isAlive } from '../../test/system/support/process.js';
import { timed, timeFigure } from '../lib/figures.js';
import {
  importScenario,
  longSolve,
  planOf,
  readJob,
  requestSolve,
  signIn,
  until,
  withDatabase,
} from '../lib/server.js';

const SOLVE_SECONDS = 10;

export default () =>
  withDatabase(async ({ start }) => {
    const admin = await signIn(await start(['serve', '--demo', '--no-worker']).ready(), 'admin');
    const workers = [start(['worker']), start(['worker'])];
    const firmId = await admin.create('createFirm(name: "Large firm")');
    const scenarioId = await importScenario(
      admin,
      firmId,
      'Slow',
      longSolve({ placements: 200, products: 5 }, SOLVE_SECONDS),
    );

    async function startSolving() {
      const jobId = await requestSolve(admin, scenarioId);
      const solverIn = (worker) => worker.log().find((line) => line.jobId === jobId && line.solverPid)?.solverPid;
      const worker = await until(() => workers.find(solverIn));
      await until(async () => (await readJob(admin, jobId)).message !== 'Reading the scenario');
      return { jobId, worker, pid: solverIn(worker) };
    }

    const cancelled = await startSolving();
    const cancel = await timed(async () => {
      await admin.create(`cancelJob(jobId: "${cancelled.jobId}")`);
      await until(() => !isAlive(cancelled.pid));
    });
    const orphaned = await startSolving();
    orphaned.worker.signal('SIGKILL');
    const takeOver = await timed(() => planOf(admin, orphaned.jobId));
    return [
      timeFigure('`cancelJob` until the solver has stopped', cancel.ms, 2000),
      timeFigure(
        `worker killed until another has stored the plan, with a time limit of ${SOLVE_SECONDS} s`,
        takeOver.ms,
        30_000,
      ),
    ];
  });
