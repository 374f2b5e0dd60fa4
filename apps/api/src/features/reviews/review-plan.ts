import type { Actor, Membership } from '../../access/actor.js';
import { type Action, authorise, authoriseStep, mayTake } from '../../access/policy.js';
import type { Scenario, Submission, SubmissionState } from '../../generated/prisma/client.js';
import { advisoryLock, type Tx } from '../../platform/database/db.js';
import { badInput, UserError } from '../../platform/errors.js';
import { publish } from '../../platform/events.js';
import { checkText } from '../../platform/input.js';
import { queueMail } from '../../platform/queue/outbox.js';
import type { Caller } from '../../request/context.js';
import { audit, type OfPlan } from '../audit/audit.js';
import { findPlan, isStale, type PlanRecord } from '../plans/find-plan.js';
import { findScenarioForUpdate } from '../scenarios/find-scenario.js';
import { requireNoRetiredNames } from '../scenarios/set-up-differences.js';
import { progressOfOne, tellAwaited } from './approval-progress.js';
import { addSteps, approveSteps } from './approval-steps.js';
import { latestApproval } from './latest-approval.js';
import { applyLock } from './lock-scenario.js';

interface Review {
  tx: Tx;
  actor: Actor;
  plan: PlanRecord;
  scenario: Scenario;
  pending: Submission | null;
  event: OfPlan;
}

/** The steps of a review take turns with each other and with edits, so a plan cannot go stale halfway through one. */
function runReviewStep(
  { db, actor, sendsMail }: Caller,
  action: Action,
  planId: string,
  note: string | null | undefined,
  step: (review: Review) => Promise<Submission>,
): Promise<Submission> {
  return db.$transaction(async (tx) => {
    const plan = await findPlan(tx, actor, planId);
    authorise(actor, action, plan.firmId);
    const scenario = await findScenarioForUpdate(tx, actor, plan.scenarioId);
    const pending = await tx.submission.findFirst({ where: { planId, state: 'PENDING' } });
    const event = {
      planId,
      plan: plan.name,
      scenarioId: scenario.id,
      scenario: scenario.name,
      note: checkText(note, 'The note'),
    };
    const before = sendsMail && pending ? await progressOfOne(tx, pending) : undefined;
    const submission = await step({ tx, actor, plan, scenario, pending, event });
    if (sendsMail && submission.state === 'PENDING') await tellAwaited(tx, submission, before);
    if (sendsMail && ['APPROVED', 'CHANGES_REQUESTED'].includes(submission.state))
      await queueMail(tx, { kind: 'DECISION', memberId: submission.submittedById, submissionId: submission.id });
    await publish(tx, { firmId: plan.firmId, kind: 'review', id: submission.id, scenarioId: scenario.id });
    return submission;
  });
}

/** Why nobody can submit the plan now, or null. */
export function whyNotSubmittable(
  plan: PlanRecord,
  scenario: Scenario,
  is: { pending: boolean; ofRecord: boolean },
): string | null {
  if (is.pending) return `"${plan.name}" is already waiting for a decision.`;
  if (is.ofRecord) return `"${plan.name}" is already the plan of record.`;
  if (scenario.archivedAt) return `"${scenario.name}" is archived. Restore it first.`;
  return !isStale(plan, scenario)
    ? null
    : `"${plan.name}" is stale: "${scenario.name}" has changed since it was solved. Solve again, and submit the new plan.`;
}

export function submitPlan(
  caller: Caller,
  planId: string,
  { note, lock }: { note?: string | null; lock?: boolean } = {},
): Promise<Submission> {
  return runReviewStep(caller, 'SUBMIT', planId, note, async ({ tx, actor, plan, scenario, pending, event }) => {
    const member = authoriseStep(actor, 'submit', scenario);
    const { firmId, cycleId } = scenario;
    const ofRecord = (await latestApproval(tx, cycleId))?.planId === planId;
    const reason = whyNotSubmittable(plan, scenario, { pending: pending !== null, ofRecord });
    if (reason) throw new UserError('CONFLICT', reason);
    await requireNoRetiredNames(tx, scenario);
    await audit(tx, member, 'PLAN_SUBMITTED', event);
    if (lock) await applyLock(tx, actor, scenario, true);
    const submission = await tx.submission.create({
      data: { firmId, cycleId, planId, note: event.note, submittedById: member.id },
    });
    await addSteps(tx, submission);
    return submission;
  });
}

function requirePending({ plan, pending }: Review): Submission {
  if (!pending) throw new UserError('CONFLICT', `"${plan.name}" is not waiting for a decision.`);
  return pending;
}

/** Ends a submission. The scenario's lock goes with its last one, if this member could have lifted it. */
async function closeSubmission(
  review: Review,
  member: Membership,
  state: SubmissionState,
  decidedAt = new Date(),
): Promise<Submission> {
  const { tx, actor, scenario, event } = review;
  const submission = await tx.submission.update({
    where: { id: requirePending(review).id },
    data: { state, decidedAt, decidedById: member.id, decisionNote: event.note },
  });
  const other = await tx.submission.findFirst({ where: { state: 'PENDING', plan: { scenarioId: scenario.id } } });
  if (!other && mayTake(actor, 'unlock', scenario)) await applyLock(tx, actor, scenario, false);
  return submission;
}

/** Of two submissions from one scenario, approving the later supersedes the earlier. */
export function supersedes(approved: Submission, other: Submission): boolean {
  const gap = approved.submittedAt.getTime() - other.submittedAt.getTime();
  return gap > 0 || (gap === 0 && approved.id > other.id);
}

/** They are stored as withdrawn, since programs rely on the list of states. */
async function supersedeOlder(review: Review, member: Membership, decidedAt: Date): Promise<void> {
  const { tx, plan, scenario, event } = review;
  const approved = requirePending(review);
  const pending = await tx.submission.findMany({
    where: { state: 'PENDING', plan: { scenarioId: scenario.id } },
    include: { plan: { select: { name: true } } },
  });
  for (const older of pending.filter((other) => supersedes(approved, other))) {
    await tx.submission.update({
      where: { id: older.id },
      data: {
        state: 'WITHDRAWN',
        decidedAt,
        decidedById: member.id,
        decisionNote: `Superseded by the approval of "${plan.name}".`,
        supersededById: approved.id,
      },
    });
    const detail = { ...event, planId: older.planId, plan: older.plan.name, note: '', supersededBy: plan.name };
    await audit(tx, member, 'PLAN_WITHDRAWN', detail);
  }
}

/** A plan that went stale while it waited is still a whole plan, so it can be approved, but only knowingly. */
export function approvePlan(
  caller: Caller,
  planId: string,
  { note, acceptStale }: { note?: string | null; acceptStale?: boolean } = {},
): Promise<Submission> {
  return runReviewStep(caller, 'DECIDE', planId, note, async (review) => {
    const { tx, actor, plan, scenario, event } = review;
    const pending = requirePending(review);
    const member = authoriseStep(actor, 'decide', pending);
    const stale = isStale(plan, scenario);
    if (stale && !acceptStale) {
      throw new UserError(
        'CONFLICT',
        `"${scenario.name}" has changed since this plan was submitted. Ask for changes, or confirm that you approve the stale plan.`,
      );
    }
    const { products, isLast } = await approveSteps(tx, pending, member, event.note);
    if (!isLast) {
      await audit(tx, member, 'STEP_APPROVED', { ...event, products, stale });
      return pending;
    }
    // A cycle's approvals take turns, and each is dated after the last whatever the machines' clocks say.
    await advisoryLock(tx, scenario.cycleId);
    const cycle = await tx.cycle.findUniqueOrThrow({ where: { id: scenario.cycleId } });
    const last = (await latestApproval(tx, cycle.id))?.decidedAt?.getTime() ?? 0;
    await audit(tx, member, 'PLAN_APPROVED', { ...event, cycle: cycle.name, stale });
    const decidedAt = new Date(Math.max(Date.now(), last + 1));
    await supersedeOlder(review, member, decidedAt);
    return closeSubmission(review, member, 'APPROVED', decidedAt);
  });
}

export function requestChanges(caller: Caller, planId: string, note: string): Promise<Submission> {
  return runReviewStep(caller, 'DECIDE', planId, note, async (review) => {
    const member = authoriseStep(review.actor, 'decide', requirePending(review));
    if (review.event.note === '') throw badInput('Say what should change.');
    await audit(review.tx, member, 'CHANGES_REQUESTED', review.event);
    return closeSubmission(review, member, 'CHANGES_REQUESTED');
  });
}

export function withdrawPlan(caller: Caller, planId: string, note?: string | null): Promise<Submission> {
  return runReviewStep(caller, 'SUBMIT', planId, note, async (review) => {
    const member = authoriseStep(review.actor, 'withdraw', requirePending(review));
    await audit(review.tx, member, 'PLAN_WITHDRAWN', review.event);
    return closeSubmission(review, member, 'WITHDRAWN');
  });
}
