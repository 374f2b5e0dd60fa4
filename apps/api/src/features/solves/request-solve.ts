import type { Buy } from '@reachplan/model';
import { type Actor, inFirmsOf } from '../../access/actor.js';
import { authorise, authoriseOwn } from '../../access/policy.js';
import type { Job, Scenario } from '../../generated/prisma/client.js';
import { advisoryLock, json, type Tx } from '../../platform/database/db.js';
import { badInput, found, UserError } from '../../platform/errors.js';
import { checkName } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { Caller } from '../../request/context.js';
import { loadCatalogue } from '../firms/catalogue.js';
import { snapshotNames } from '../plans/renaming.js';
import { checkPins } from '../plans/solve-options.js';
import { enqueueSolve, LANES_PER_FIRM } from './enqueue-solve.js';
import { publishJobChange, UNFINISHED, updateAttempt } from './job-state.js';

export interface SolveRequest {
  name?: string | null;
  pins?: Buy[] | null;
}

/** The job and its place in the queue commit together, or not at all. */
export async function addJob(
  tx: Tx,
  actor: Actor,
  scenario: Scenario,
  { name, pins }: SolveRequest = {},
): Promise<Job> {
  const { id: scenarioId, firmId, revision } = scenario;
  const member = authorise(actor, 'SOLVE', firmId);
  if (scenario.archivedAt) throw new UserError('FORBIDDEN', `"${scenario.name}" is archived. Restore it first.`);
  await advisoryLock(tx, `jobs ${firmId}`);
  const waiting = await tx.job.findMany({ where: { firmId, state: UNFINISHED }, select: { lane: true } });
  if (waiting.length >= LIMITS.jobsPerFirm) {
    throw new UserError(
      'LIMIT_EXCEEDED',
      `The firm already has ${LIMITS.jobsPerFirm} solves waiting or running. Cancel one, or try again shortly.`,
    );
  }
  const lengths = Array.from(
    { length: LANES_PER_FIRM },
    (_, lane) => waiting.filter((job) => job.lane === lane).length,
  );
  const job = await tx.job.create({
    data: {
      firmId,
      scenarioId,
      revision,
      requestedById: member.id,
      planName: name == null ? null : checkName(name),
      pins: json(checkPins(pins)),
      names: pins?.length ? snapshotNames(await loadCatalogue(tx, firmId)) : {},
      lane: lengths.indexOf(Math.min(...lengths)),
      message: 'Waiting for a solver',
    },
  });
  await enqueueSolve(tx, job, waiting.length);
  await publishJobChange(tx, job);
  return job;
}

export async function findJob(db: Tx, actor: Actor, id: string): Promise<Job> {
  return found(await db.job.findFirst({ where: { id, ...inFirmsOf(actor) } }), 'job');
}

/** A job that has already ended stays as it is. */
export function cancelJob({ db, actor }: Caller, id: string): Promise<Job> {
  return db.$transaction(async (tx) => {
    const job = await findJob(tx, actor, id);
    authoriseOwn(actor, 'SOLVE', job.firmId, job.requestedById, "cancel someone else's solve");
    await tx.job.updateMany({
      where: { id, state: UNFINISHED },
      data: { state: 'CANCELLED', message: 'Cancelled', finishedAt: new Date() },
    });
    await publishJobChange(tx, job);
    return findJob(tx, actor, id);
  });
}

/** Ends the search as its time limit would. A job that has already ended stays as it is. */
export function stopJob({ db, actor }: Caller, id: string): Promise<Job> {
  return db.$transaction(async (tx) => {
    const job = await findJob(tx, actor, id);
    authoriseOwn(actor, 'SOLVE', job.firmId, job.requestedById, "stop someone else's solve");
    if (job.state === 'QUEUED')
      throw badInput('The solve has not started, so it has no plan to keep. Cancel it instead.');
    await updateAttempt(tx, job, { stopping: true });
    return findJob(tx, actor, id);
  });
}
