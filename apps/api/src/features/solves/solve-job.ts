import { type Buy, isPlan, type NoPlan, type Plan, solve } from '@reachplan/model';
import type { Job } from '../../generated/prisma/client.js';
import { json } from '../../platform/database/db.js';
import { MAX_LISTED } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import type { TaskTools } from '../../platform/threads/task.js';
import { loadCatalogue } from '../firms/catalogue.js';
import { type NameSnapshot, Renaming, snapshotNames } from '../plans/renaming.js';
import { solveOptions, wantedSeconds } from '../plans/solve-options.js';
import { storePlan } from '../plans/store-plan.js';
import { catalogueAt } from '../scenarios/groups.js';
import { type Inputs, loadInputs } from '../scenarios/load-inputs.js';
import { failJob, updateAttempt } from './job-state.js';

const REASONS: Record<NoPlan['status'], string> = {
  invalid: 'The scenario has problems to put right first.',
  infeasible: 'No plan can meet all the limits.',
  timeout: 'Time ran out before any plan was found. Raise the time limit in Settings.',
};

/** A limit of the server's or the solver's, such as memory, is nothing to put right in a table, so it is said as it is. */
function reasonFor({ status, problems }: NoPlan, stopped: boolean): string {
  if (status === 'timeout' && stopped) return 'The solve was stopped before any plan was found.';
  return problems.find(({ limitExceeded }) => limitExceeded)?.message ?? REASONS[status];
}

/** Points a plan's warnings and costly limits at the stored rows that they are about. */
export function locatePlan(plan: Plan, { locate }: Inputs): Plan {
  return {
    ...plan,
    warnings: plan.warnings.map(locate),
    costlyLimits: plan.costlyLimits.map((limit) => ({ ...limit, ...locate(limit) })),
  };
}

interface SolveTools extends Omit<TaskTools, 'interim'> {
  /** Says that the work from now on should end within this time. */
  expectWithin(seconds: number): void;
}

/**
 * Solves a job and records how it ended. Returns the solver's own error, if it threw: that will happen again, while
 * whatever this function throws, such as a lost connection, is worth another try.
 */
export async function solveJob({ db, report, stop, expectWithin }: SolveTools, job: Job): Promise<Error | undefined> {
  const catalogue = await catalogueAt(db, await loadCatalogue(db, job.firmId), job);
  const inputs = await loadInputs(db, catalogue, job);
  const renaming = new Renaming(job.names as NameSnapshot, catalogue);
  const pins = (job.pins as unknown as Buy[]).map((pin) => renaming.apply(pin));
  const options = {
    ...solveOptions(inputs, LIMITS.decisions, LIMITS.solveSeconds),
    pins,
    onProgress: report,
    signal: stop,
  };
  // A limit that is not a number is refused at once, as a problem in the scenario.
  expectWithin(Math.min(wantedSeconds(inputs) || 0, LIMITS.solveSeconds));
  const result = await solve(inputs.tables, options).catch((error: unknown) =>
    error instanceof Error ? error : new Error(String(error)),
  );
  if (result instanceof Error) return result;

  expectWithin(LIMITS.solveSeconds);
  await db.$transaction(async (tx) => {
    if (!isPlan(result)) {
      // The problems hold this moment's names, and are translated from them as they are read.
      await updateAttempt(tx, job, { names: snapshotNames(catalogue), pins: json(pins) });
      return failJob(
        tx,
        job,
        reasonFor(result, stop.aborted),
        json(result.problems.slice(0, MAX_LISTED).map(inputs.locate)),
      );
    }
    const planId = await storePlan(tx, job, locatePlan(result, inputs), pins, snapshotNames(catalogue));
    // Last, so that a cancellation need not wait for a large plan to be written.
    if (
      !(await updateAttempt(tx, job, {
        state: 'SUCCEEDED',
        planId,
        progress: 1,
        hasPlan: true,
        gap: result.gap,
        message: result.stopped ? 'Stopped, and kept the best plan' : 'Solved',
        finishedAt: new Date(),
      }))
    ) {
      throw new Error('The job was cancelled, or taken over by another worker');
    }
  });
  return undefined;
}
