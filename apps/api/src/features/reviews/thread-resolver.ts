import { Arg, Ctx, Field, FieldResolver, ID, Mutation, ObjectType, Resolver, Root } from 'type-graphql';
import { authorise } from '../../access/policy.js';
import type { Comment, Member, Prisma, Scenario } from '../../generated/prisma/client.js';
import { manyEach } from '../../platform/database/batch.js';
import type { Tx } from '../../platform/database/db.js';
import type { Context } from '../../request/context.js';
import { membersById, MemberType } from '../accounts/types.js';
import type { PlanRecord } from '../plans/find-plan.js';
import { PlanType } from '../plans/types.js';
import { ScenarioType } from '../scenarios/types.js';
import {
  commentOnPlan,
  commentOnScenario,
  OLDEST_FIRST,
  reopenThread,
  replyToThread,
  resolveThread,
  type Thread,
} from './comments.js';

function oldestFirst(db: Tx, where: Prisma.CommentWhereInput): Promise<Comment[]> {
  return db.comment.findMany({ where, orderBy: OLDEST_FIRST });
}

const threadsOfScenarios = manyEach(
  (db, ids) => oldestFirst(db, { scenarioId: { in: ids }, planId: null, threadId: null }),
  (thread) => thread.scenarioId,
);
const threadsOfPlans = manyEach(
  (db, ids) => oldestFirst(db, { planId: { in: ids }, threadId: null }),
  (thread) => thread.planId,
);
const repliesOfThreads = manyEach(
  (db, ids) => oldestFirst(db, { threadId: { in: ids } }),
  (reply) => reply.threadId,
);

@ObjectType('Comment')
class CommentType {
  @Field(() => ID) id!: string;
  @Field(() => String) body!: string;
  @Field(() => Date) createdAt!: Date;
}

@ObjectType('Thread', { description: 'A comment on a scenario or a plan, with its replies.' })
class ThreadType {
  @Field(() => ID) id!: string;
  @Field(() => ID, { nullable: true, description: 'Null for a thread on a scenario.' }) planId!: string | null;
  @Field(() => Date, { nullable: true }) resolvedAt!: Date | null;
}

@Resolver(() => CommentType)
export class CommentResolver {
  @FieldResolver(() => MemberType)
  author(@Root() { authorId }: Comment, @Ctx() context: Context): Promise<Member> {
    return context.load(membersById, authorId);
  }
}

@Resolver(() => ThreadType)
export class ThreadResolver {
  @Mutation(() => ThreadType, { description: 'Reopens the thread if it was resolved.' })
  replyToThread(
    @Ctx() context: Context,
    @Arg('threadId', () => ID) id: string,
    @Arg('body', () => String) body: string,
  ): Promise<Thread> {
    return replyToThread(context, id, body);
  }

  @Mutation(() => ThreadType, {
    description: 'Takes it out of your inbox. The others who wrote in it keep its last reply until they dismiss it.',
  })
  resolveThread(@Ctx() context: Context, @Arg('threadId', () => ID) id: string): Promise<Thread> {
    return resolveThread(context, id);
  }

  @Mutation(() => ThreadType)
  reopenThread(@Ctx() context: Context, @Arg('threadId', () => ID) id: string): Promise<Thread> {
    return reopenThread(context, id);
  }

  @FieldResolver(() => Boolean, { description: 'Whether it was resolved with a reply that you have yet to dismiss.' })
  unread(@Root() { firmId, unreadByIds }: Thread, @Ctx() { actor }: Context): boolean {
    return unreadByIds.includes(authorise(actor, 'READ', firmId).id);
  }

  @FieldResolver(() => [CommentType], { description: 'Oldest first.' })
  async comments(@Root() thread: Thread, @Ctx() context: Context): Promise<Comment[]> {
    return [thread, ...(await context.load(repliesOfThreads, thread.id))];
  }
}

@Resolver(() => ScenarioType)
export class ScenarioThreadsResolver {
  @Mutation(() => ThreadType)
  commentOnScenario(
    @Ctx() context: Context,
    @Arg('scenarioId', () => ID) id: string,
    @Arg('body', () => String) body: string,
  ): Promise<Thread> {
    return commentOnScenario(context, id, body);
  }

  @FieldResolver(() => [ThreadType], { description: 'Oldest first, without those on its plans.' })
  threads(@Root() scenario: Scenario, @Ctx() context: Context): Promise<Thread[]> {
    return context.load(threadsOfScenarios, scenario.id);
  }
}

@Resolver(() => PlanType)
export class PlanThreadsResolver {
  @Mutation(() => ThreadType)
  commentOnPlan(
    @Ctx() context: Context,
    @Arg('planId', () => ID) id: string,
    @Arg('body', () => String) body: string,
  ): Promise<Thread> {
    return commentOnPlan(context, id, body);
  }

  @FieldResolver(() => [ThreadType], { description: 'Oldest first.' })
  threads(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<Thread[]> {
    return context.load(threadsOfPlans, plan.id);
  }

  @FieldResolver(() => [ThreadType], {
    description: "What an approver should read first: its unresolved threads, and then its scenario's.",
  })
  async openThreads(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<Thread[]> {
    const threads = await Promise.all([
      context.load(threadsOfPlans, plan.id),
      context.load(threadsOfScenarios, plan.scenarioId),
    ]);
    return threads.flat().filter(({ resolvedAt }) => !resolvedAt);
  }
}
