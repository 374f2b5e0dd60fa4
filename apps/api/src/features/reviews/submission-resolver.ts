import { Arg, Ctx, Field, FieldResolver, ID, Mutation, ObjectType, Resolver, Root } from 'type-graphql';
import { mayTake } from '../../access/policy.js';
import { type Cycle, type Firm, type Member, type Submission, SubmissionState } from '../../generated/prisma/client.js';
import { manyEach, oneEach } from '../../platform/database/batch.js';
import { enumOf } from '../../platform/graphql-types.js';
import type { Context } from '../../request/context.js';
import { membersById, MemberType } from '../accounts/types.js';
import { cyclesById, CycleType, FirmType } from '../firms/types.js';
import { type PlanRecord, plansById } from '../plans/find-plan.js';
import { PlanType } from '../plans/types.js';
import { scenariosById } from '../scenarios/types.js';
import { progressOf } from './approval-progress.js';
import { canActOnReview } from './inbox.js';
import { LATEST_DECISION_FIRST } from './latest-approval.js';
import { approvePlan, requestChanges, submitPlan, supersedes, whyNotSubmittable, withdrawPlan } from './review-plan.js';

const REVIEW_STATES = ['NOT_SUBMITTED', 'PENDING', 'CHANGES_REQUESTED', 'APPROVED', 'REPLACED'] as const;
const ReviewStateEnum = enumOf(
  'ReviewState',
  REVIEW_STATES,
  'APPROVED is the plan of record, and REPLACED an earlier one.',
);
const SubmissionStateEnum = enumOf('SubmissionState', Object.values(SubmissionState));

const submissionsById = oneEach((db, ids) => db.submission.findMany({ where: { id: { in: ids } } }));
const submissionsOfPlans = manyEach(
  (db, ids) =>
    db.submission.findMany({ where: { planId: { in: ids } }, orderBy: [{ submittedAt: 'desc' }, { id: 'desc' }] }),
  (submission) => submission.planId,
);
const approvalsOfCycles = manyEach(
  (db, ids) =>
    db.submission.findMany({ where: { cycleId: { in: ids }, state: 'APPROVED' }, orderBy: LATEST_DECISION_FIRST }),
  (submission) => submission.cycleId,
);
const pendingOfFirms = manyEach(
  (db, ids) =>
    db.submission.findMany({ where: { firmId: { in: ids }, state: 'PENDING' }, orderBy: { submittedAt: 'asc' } }),
  (submission) => submission.firmId,
);

@ObjectType('Submission', { description: 'One request to approve a plan, and what came of it.' })
export class SubmissionType {
  @Field(() => ID) id!: string;
  @Field(() => SubmissionStateEnum) state!: SubmissionState;
  @Field(() => String) note!: string;
  @Field(() => Date) submittedAt!: Date;
  @Field(() => String) decisionNote!: string;
  @Field(() => Date, { nullable: true }) decidedAt!: Date | null;
}

@Resolver(() => SubmissionType)
export class SubmissionResolver {
  @Mutation(() => SubmissionType, { description: 'A stale plan gives CONFLICT.' })
  submitPlan(
    @Ctx() context: Context,
    @Arg('planId', () => ID) planId: string,
    @Arg('lock', () => Boolean, { defaultValue: false, description: 'Lock its scenario until the review ends.' })
    lock: boolean,
    @Arg('note', () => String, { nullable: true }) note?: string | null,
  ): Promise<Submission> {
    return submitPlan(context, planId, { note, lock });
  }

  @Mutation(() => SubmissionType, {
    description:
      "Makes a plan that someone else submitted its cycle's plan of record, and withdraws its scenario's older submissions. If it has `steps`, this gives those that wait for you, and it stays PENDING until the last.",
  })
  approvePlan(
    @Ctx() context: Context,
    @Arg('planId', () => ID) planId: string,
    @Arg('acceptStale', () => Boolean, {
      defaultValue: false,
      description: 'Without it, a plan that went stale after it was submitted gives CONFLICT.',
    })
    acceptStale: boolean,
    @Arg('note', () => String, { nullable: true }) note?: string | null,
  ): Promise<Submission> {
    return approvePlan(context, planId, { note, acceptStale });
  }

  @Mutation(() => SubmissionType)
  requestChanges(
    @Ctx() context: Context,
    @Arg('planId', () => ID) planId: string,
    @Arg('note', () => String) note: string,
  ): Promise<Submission> {
    return requestChanges(context, planId, note);
  }

  @Mutation(() => SubmissionType, { description: 'Takes back a submission that has not been decided.' })
  withdrawPlan(
    @Ctx() context: Context,
    @Arg('planId', () => ID) planId: string,
    @Arg('note', () => String, { nullable: true }) note?: string | null,
  ): Promise<Submission> {
    return withdrawPlan(context, planId, note);
  }

  @FieldResolver(() => PlanType)
  plan(@Root() { planId }: Submission, @Ctx() context: Context): Promise<PlanRecord> {
    return context.load(plansById, planId);
  }

  @FieldResolver(() => CycleType)
  cycle(@Root() { cycleId }: Submission, @Ctx() context: Context): Promise<Cycle> {
    return context.load(cyclesById, cycleId);
  }

  @FieldResolver(() => MemberType)
  submittedBy(@Root() { submittedById }: Submission, @Ctx() context: Context): Promise<Member> {
    return context.load(membersById, submittedById);
  }

  @FieldResolver(() => MemberType, {
    nullable: true,
    description: 'Who approved it, asked for changes or withdrew it.',
  })
  async decidedBy(@Root() { decidedById }: Submission, @Ctx() context: Context): Promise<Member | null> {
    return decidedById === null ? null : context.load(membersById, decidedById);
  }

  @FieldResolver(() => SubmissionType, {
    nullable: true,
    description: 'Set if it is WITHDRAWN because a later submission from its scenario was approved.',
  })
  async supersededBy(@Root() { supersededById }: Submission, @Ctx() context: Context): Promise<Submission | null> {
    return supersededById === null ? null : context.load(submissionsById, supersededById);
  }

  @FieldResolver(() => [SubmissionType], { description: 'The older submissions that approving it now would withdraw.' })
  async wouldSupersede(@Root() submission: Submission, @Ctx() context: Context): Promise<Submission[]> {
    const older = (await context.load(pendingOfFirms, submission.firmId)).filter(
      (other) => submission.state === 'PENDING' && supersedes(submission, other),
    );
    const [own, ...plans] = await Promise.all(
      [submission, ...older].map(({ planId }) => context.load(plansById, planId)),
    );
    return older.filter((_, index) => plans[index].scenarioId === own.scenarioId);
  }

  @FieldResolver(() => Boolean, {
    description: 'Whether a request for changes goes to the admins, since its submitter has left or cannot submit now.',
  })
  async returnsToAdmins(@Root() { submittedById }: Submission, @Ctx() context: Context): Promise<boolean> {
    return !canActOnReview(await context.load(membersById, submittedById));
  }

  @FieldResolver(() => Boolean, { description: 'Whether you may approve it now.' })
  async canDecide(@Root() submission: Submission, @Ctx() context: Context): Promise<boolean> {
    if (!this.canRequestChanges(submission, context)) return false;
    const { waitingFor } = await context.load(progressOf, submission);
    return waitingFor.some(({ userId }) => userId === context.actor.userId);
  }

  @FieldResolver(() => Boolean, { description: 'Any approver may, whether or not it is their turn.' })
  canRequestChanges(@Root() submission: Submission, @Ctx() { actor }: Context): boolean {
    return submission.state === 'PENDING' && mayTake(actor, 'decide', submission);
  }

  @FieldResolver(() => Boolean)
  canWithdraw(@Root() submission: Submission, @Ctx() { actor }: Context): boolean {
    return submission.state === 'PENDING' && mayTake(actor, 'withdraw', submission);
  }
}

async function reviewStateOf(context: Context, plan: PlanRecord): Promise<(typeof REVIEW_STATES)[number]> {
  const submissions = await context.load(submissionsOfPlans, plan.id);
  const latest = submissions.find(({ state }) => state !== 'WITHDRAWN');
  if (!latest) return 'NOT_SUBMITTED';
  if (latest.state === 'PENDING' || latest.state === 'CHANGES_REQUESTED') return latest.state;
  return (await context.load(approvalsOfCycles, latest.cycleId))[0].id === latest.id ? 'APPROVED' : 'REPLACED';
}

@Resolver(() => PlanType)
export class PlanReviewResolver {
  @FieldResolver(() => [SubmissionType], { description: 'Newest first.' })
  submissions(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<Submission[]> {
    return context.load(submissionsOfPlans, plan.id);
  }

  @FieldResolver(() => ReviewStateEnum)
  reviewState(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<string> {
    return reviewStateOf(context, plan);
  }

  @FieldResolver(() => Boolean)
  async isPlanOfRecord(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<boolean> {
    return (await reviewStateOf(context, plan)) === 'APPROVED';
  }

  @FieldResolver(() => Boolean, { description: 'Whether you may submit it now.' })
  async canSubmit(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<boolean> {
    const [scenario, state] = await Promise.all([
      context.load(scenariosById, plan.scenarioId),
      reviewStateOf(context, plan),
    ]);
    const is = { pending: state === 'PENDING', ofRecord: state === 'APPROVED' };
    return mayTake(context.actor, 'submit', scenario) && whyNotSubmittable(plan, scenario, is) === null;
  }
}

@Resolver(() => CycleType)
export class CycleReviewResolver {
  @FieldResolver(() => [SubmissionType], { description: 'Newest first, so the first made the plan of record.' })
  approvals(@Root() cycle: Cycle, @Ctx() context: Context): Promise<Submission[]> {
    return context.load(approvalsOfCycles, cycle.id);
  }

  @FieldResolver(() => PlanType, { nullable: true, description: 'The plan that was approved last.' })
  async planOfRecord(@Root() cycle: Cycle, @Ctx() context: Context): Promise<PlanRecord | null> {
    const approval = (await context.load(approvalsOfCycles, cycle.id)).at(0);
    return approval ? context.load(plansById, approval.planId) : null;
  }
}

@Resolver(() => FirmType)
export class FirmReviewResolver {
  @FieldResolver(() => [SubmissionType], { description: 'Those that wait for a decision, oldest first.' })
  pendingSubmissions(@Root() firm: Firm, @Ctx() context: Context): Promise<Submission[]> {
    return context.load(pendingOfFirms, firm.id);
  }
}
