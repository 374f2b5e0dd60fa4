import { Arg, type ClassType, Ctx, Field, FieldResolver, ID, Mutation, ObjectType, Resolver, Root } from 'type-graphql';
import { authorise, mayTake } from '../../access/policy.js';
import type { Firm, Member, Scenario } from '../../generated/prisma/client.js';
import { enumOf } from '../../platform/graphql-types.js';
import type { Context } from '../../request/context.js';
import { membersById, MemberType } from '../accounts/types.js';
import { FirmType } from '../firms/types.js';
import { type PlanRecord, plansById } from '../plans/find-plan.js';
import { PlanType } from '../plans/types.js';
import { scenariosById, ScenarioType } from '../scenarios/types.js';
import { approvalResolvers } from './approval-resolvers.js';
import { dismissInboxItem } from './dismiss-inbox-item.js';
import { INBOX_KINDS, inboxesOf, type InboxItem } from './inbox.js';
import { setLocked } from './lock-scenario.js';
import {
  CycleReviewResolver,
  FirmReviewResolver,
  PlanReviewResolver,
  SubmissionResolver,
} from './submission-resolver.js';
import { CommentResolver, PlanThreadsResolver, ScenarioThreadsResolver, ThreadResolver } from './thread-resolver.js';

const InboxKindEnum = enumOf('InboxKind', INBOX_KINDS);

@Resolver(() => ScenarioType)
class LockResolver {
  @Mutation(() => ScenarioType, {
    description: 'Refuses edits until it is unlocked, or its last pending submission ends.',
  })
  lockScenario(@Ctx() context: Context, @Arg('scenarioId', () => ID) id: string): Promise<Scenario> {
    return setLocked(context, id, true);
  }

  @Mutation(() => ScenarioType, { description: 'For whoever locked it, approvers and admins.' })
  unlockScenario(@Ctx() context: Context, @Arg('scenarioId', () => ID) id: string): Promise<Scenario> {
    return setLocked(context, id, false);
  }

  @FieldResolver(() => Boolean, { description: 'Whether you may lock it now.' })
  canLock(@Root() scenario: Scenario, @Ctx() { actor }: Context): boolean {
    return !scenario.lockedAt && !scenario.archivedAt && mayTake(actor, 'lock', scenario);
  }

  @FieldResolver(() => Boolean, { description: 'Whether you may unlock it now.' })
  canUnlock(@Root() scenario: Scenario, @Ctx() { actor }: Context): boolean {
    return scenario.lockedAt !== null && mayTake(actor, 'unlock', scenario);
  }
}

@ObjectType('InboxItem', { description: 'Something that waits for you. It goes once anyone has dealt with it.' })
class InboxItemType {
  @Field(() => ID, { description: "The submission's id, or the thread's." }) id!: string;
  @Field(() => InboxKindEnum) kind!: string;
  @Field(() => String, { description: 'The note, or the latest comment.' }) text!: string;
  @Field(() => Date) at!: Date;
  @Field(() => Boolean, {
    description:
      "True of a resolved thread's last reply, and of changes asked on an archived scenario or of someone else.",
  })
  canDismiss!: boolean;
}

@Resolver(() => InboxItemType)
class InboxItemResolver {
  @Mutation(() => Boolean, { description: 'Takes an item with `canDismiss` out of the inbox.' })
  async dismissInboxItem(@Ctx() context: Context, @Arg('id', () => ID) id: string): Promise<boolean> {
    await dismissInboxItem(context, id);
    return true;
  }

  @FieldResolver(() => MemberType)
  from(@Root() { fromId }: InboxItem, @Ctx() context: Context): Promise<Member> {
    return context.load(membersById, fromId);
  }

  @FieldResolver(() => ScenarioType)
  scenario(@Root() { scenarioId }: InboxItem, @Ctx() context: Context): Promise<Scenario> {
    return context.load(scenariosById, scenarioId);
  }

  @FieldResolver(() => PlanType, { nullable: true })
  async plan(@Root() { planId }: InboxItem, @Ctx() context: Context): Promise<PlanRecord | null> {
    return planId === null ? null : context.load(plansById, planId);
  }
}

@Resolver(() => FirmType)
class FirmInboxResolver {
  @FieldResolver(() => [InboxItemType], { description: 'Yours: the newest 200, newest first.' })
  inbox(@Root() firm: Firm, @Ctx() context: Context): Promise<InboxItem[]> {
    return context.load(inboxesOf, authorise(context.actor, 'READ', firm.id));
  }
}

export const reviewResolvers: ClassType[] = [
  SubmissionResolver,
  ...approvalResolvers,
  PlanReviewResolver,
  CycleReviewResolver,
  FirmReviewResolver,
  LockResolver,
  ThreadResolver,
  CommentResolver,
  ScenarioThreadsResolver,
  PlanThreadsResolver,
  InboxItemResolver,
  FirmInboxResolver,
];
