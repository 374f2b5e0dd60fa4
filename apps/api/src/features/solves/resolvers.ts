import type { Problem } from '@reachplan/model';
import {
  Arg,
  Ctx,
  FieldResolver,
  ID,
  Mutation,
  Query,
  Resolver,
  Root,
  type SubscribeResolverData,
  Subscription,
} from 'type-graphql';
import type { Job, Member, Scenario } from '../../generated/prisma/client.js';
import { manyEach } from '../../platform/database/batch.js';
import type { Context } from '../../request/context.js';
import { watch } from '../../request/watch.js';
import { membersById, MemberType } from '../accounts/types.js';
import { cataloguesOfFirms } from '../firms/catalogue.js';
import { BuyInput } from '../plans/figure-types.js';
import { type PlanRecord, plansById } from '../plans/find-plan.js';
import { type NameSnapshot, Renaming } from '../plans/renaming.js';
import { PlanType } from '../plans/types.js';
import { scenariosById, ScenarioType } from '../scenarios/types.js';
import { findSolvable } from './find-solvable.js';
import { addJob, cancelJob, findJob, stopJob } from './request-solve.js';
import { JobType } from './types.js';

const latestJobsOfScenarios = manyEach(
  async (db, scenarioIds) => {
    const latest = await db.$queryRaw<{ id: string }[]>`
      SELECT DISTINCT ON (scenario_id) id FROM jobs WHERE scenario_id = ANY(${scenarioIds}::text[]) ORDER BY scenario_id, created_at DESC, id DESC`;
    return db.job.findMany({ where: { id: { in: latest.map(({ id }) => id) } } });
  },
  (job) => job.scenarioId,
);

@Resolver(() => ScenarioType)
class ScenarioJobsResolver {
  @FieldResolver(() => JobType, { nullable: true })
  async latestJob(@Root() { id }: Scenario, @Ctx() context: Context): Promise<Job | undefined> {
    return (await context.load(latestJobsOfScenarios, id)).at(0);
  }
}

@Resolver(() => JobType)
class JobResolver {
  @Query(() => JobType)
  job(@Ctx() { db, actor }: Context, @Arg('id', () => ID) id: string): Promise<Job> {
    return findJob(db, actor, id);
  }

  @Mutation(() => JobType, { description: "Solves the scenario's present revision. Problems in it fail the job." })
  async solveScenario(
    @Ctx() context: Context,
    @Arg('scenarioId', () => ID) scenarioId: string,
    @Arg('name', () => String, { nullable: true, description: "The plan's name." }) name?: string | null,
    @Arg('pins', () => [BuyInput], { nullable: true, description: 'Lines to hold fixed while the rest is optimised.' })
    pins?: BuyInput[] | null,
  ): Promise<Job> {
    const scenario = await findSolvable(context, scenarioId);
    return context.db.$transaction((tx) => addJob(tx, context.actor, scenario, { name, pins }));
  }

  @Mutation(() => JobType)
  cancelJob(@Ctx() context: Context, @Arg('jobId', () => ID) id: string): Promise<Job> {
    return cancelJob(context, id);
  }

  @Mutation(() => JobType, { description: 'Ends a running search soon, and stores the best plan that it has found.' })
  stopJob(@Ctx() context: Context, @Arg('jobId', () => ID) id: string): Promise<Job> {
    return stopJob(context, id);
  }

  @Subscription(() => JobType, {
    description: 'The job as it stands, and again as it goes on.',
    subscribe: async ({ args, context }: SubscribeResolverData<unknown, { jobId: string }, Context>) => {
      const job = await findJob(context.db, context.actor, args.jobId);
      return watch(context, job.firmId, ({ id, kind }) => id === job.id || kind === 'access');
    },
  })
  jobChanged(@Ctx() { db, actor }: Context, @Arg('jobId', () => ID) id: string): Promise<Job> {
    return findJob(db, actor, id);
  }

  @FieldResolver()
  async problems(@Root() job: Job, @Ctx() context: Context): Promise<Problem[]> {
    const problems = job.problems as unknown as Problem[];
    if (problems.length === 0) return problems;
    const renaming = new Renaming(job.names as NameSnapshot, await context.load(cataloguesOfFirms, job.firmId));
    return problems.map((problem) => renaming.applyToMessage(problem));
  }

  @FieldResolver(() => ScenarioType)
  scenario(@Root() { scenarioId }: Job, @Ctx() context: Context): Promise<Scenario> {
    return context.load(scenariosById, scenarioId);
  }

  @FieldResolver(() => MemberType)
  requestedBy(@Root() { requestedById }: Job, @Ctx() context: Context): Promise<Member> {
    return context.load(membersById, requestedById);
  }

  @FieldResolver(() => PlanType, { nullable: true, description: 'Set once it has succeeded.' })
  async plan(@Root() { planId }: Job, @Ctx() context: Context): Promise<PlanRecord | null> {
    return planId === null ? null : context.load(plansById, planId);
  }
}

export const solveResolvers = [JobResolver, ScenarioJobsResolver];
