import { addUp, adjustmentsByKind } from '@reachplan/files';
import type {
  Adjustment,
  Buy,
  CampaignResult,
  CostlyLimit,
  DealResult,
  PeriodResult,
  PotResult,
  Settings,
  SolverReport,
  Warning,
} from '@reachplan/model';
import { Arg, Args, Ctx, FieldResolver, Float, ID, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Firm, Member, Scenario } from '../../generated/prisma/client.js';
import { manyEach } from '../../platform/database/batch.js';
import { CellsScalar, ProblemType } from '../../platform/graphql-types.js';
import { checkOffset, checkPageSize } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { Context } from '../../request/context.js';
import { membersById, MemberType } from '../accounts/types.js';
import { firmsById, FirmType } from '../firms/types.js';
import { findScenario, threadsFor } from '../scenarios/find-scenario.js';
import { scenariosById, ScenarioType } from '../scenarios/types.js';
import { CampaignResultType, PotResultType } from './campaign-types.js';
import { DealResultType } from './deal-types.js';
import { AdjustmentType, BuyType, CostlyLimitType, PeriodResultType, SolverReportType } from './figure-types.js';
import { closedPeriodCounts, findPlan, isStale, type PlanRecord, WITHOUT_DETAIL } from './find-plan.js';
import { spansOfPlan } from './plan-calendar.js';
import { LINE_KEYS, readLines, readPlans } from './read-plan.js';
import { adjustmentsMatching } from './split-plan.js';
import { countSums, type LineSum, sumLines } from './sum-lines.js';
import { planTasks } from './tasks.js';
import {
  BreakdownArgs,
  LinePageType,
  LinesArgs,
  LinesByArgs,
  LineSumPageType,
  LineSumType,
  PlanType,
} from './types.js';

const plansOfScenarios = manyEach(
  (db, ids) =>
    db.plan.findMany({
      where: { scenarioId: { in: ids } },
      orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
      omit: WITHOUT_DETAIL,
    }),
  (plan) => plan.scenarioId,
);

@Resolver(() => ScenarioType)
export class ScenarioPlansResolver {
  @FieldResolver(() => [PlanType], { description: 'Newest first.' })
  async plans(
    @Root() { id }: Scenario,
    @Ctx() context: Context,
    @Arg('first', () => Int, { defaultValue: 50 }) first: number,
    @Arg('offset', () => Int, { defaultValue: 0 }) offset: number,
  ): Promise<PlanRecord[]> {
    return (await context.load(plansOfScenarios, id)).slice(
      checkOffset(offset),
      offset + checkPageSize(first, LIMITS.page),
    );
  }

  @FieldResolver(() => Int)
  async planCount(@Root() { id }: Scenario, @Ctx() context: Context): Promise<number> {
    return (await context.load(plansOfScenarios, id)).length;
  }

  @FieldResolver(() => PlanType, { nullable: true })
  async latestPlan(@Root() { id }: Scenario, @Ctx() context: Context): Promise<PlanRecord | undefined> {
    return (await context.load(plansOfScenarios, id)).at(0);
  }

  @Mutation(() => ScenarioType, {
    description: "Adds a period's lines as actuals, but for those already entered and those outside your teams.",
  })
  async copyPlanToActuals(
    @Ctx() { db, actor, services }: Context,
    @Arg('planId', () => ID) planId: string,
    @Arg('scenarioId', () => ID) scenarioId: string,
    @Arg('period', () => String) period: string,
  ): Promise<Scenario> {
    const threads = threadsFor(services, await findScenario(db, actor, scenarioId));
    return threads.run(planTasks.copyToActuals, { actor, input: { planId, scenarioId, period } });
  }
}

@Resolver(() => PlanType)
export class PlanResolver {
  @Query(() => PlanType)
  plan(@Ctx() { db, actor }: Context, @Arg('id', () => ID) id: string): Promise<PlanRecord> {
    return findPlan(db, actor, id);
  }

  @FieldResolver(() => FirmType)
  firm(@Root() { firmId }: PlanRecord, @Ctx() context: Context): Promise<Firm> {
    return context.load(firmsById, firmId);
  }

  @FieldResolver(() => ScenarioType)
  scenario(@Root() { scenarioId }: PlanRecord, @Ctx() context: Context): Promise<Scenario> {
    return context.load(scenariosById, scenarioId);
  }

  @FieldResolver(() => MemberType)
  createdBy(@Root() { createdById }: PlanRecord, @Ctx() context: Context): Promise<Member> {
    return context.load(membersById, createdById);
  }

  @FieldResolver(() => Boolean, { description: 'Whether its scenario has changed since, but for booking this plan.' })
  async stale(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<boolean> {
    return isStale(plan, await context.load(scenariosById, plan.scenarioId));
  }

  @FieldResolver(() => Float, { description: 'The most that all its periods may spend together.' })
  totalBudget(@Root() plan: PlanRecord): number {
    return plan.totalBudget.toNumber();
  }

  @FieldResolver(() => Float)
  totalSpend(@Root() plan: PlanRecord): number {
    return plan.totalSpend.toNumber();
  }

  @FieldResolver(() => Float, {
    description: 'How much better the best possible plan may be, as a fraction, over all its open periods.',
  })
  async gap(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<number> {
    return (await context.load(readPlans, id)).gap;
  }

  @FieldResolver(() => Boolean, { description: 'Whether the time limit, or `stopJob`, ended the search.' })
  async cutShort(@Root() { id, status }: PlanRecord, @Ctx() context: Context): Promise<boolean> {
    return status === 'FEASIBLE' && (await context.load(readPlans, id)).cutShort;
  }

  @FieldResolver(() => Boolean, { description: 'Whether `stopJob` ended the search.' })
  async stopped(@Root() { id, status }: PlanRecord, @Ctx() context: Context): Promise<boolean> {
    return status === 'FEASIBLE' && (await context.load(readPlans, id)).stopped;
  }

  @FieldResolver(() => Boolean, {
    description: 'Whether the search ended because it stopped improving. `gap` may then be a loose bound.',
  })
  async bestFound(@Root() { id, status }: PlanRecord, @Ctx() context: Context): Promise<boolean> {
    return status === 'FEASIBLE' && (await context.load(readPlans, id)).bestFound;
  }

  @FieldResolver(() => Boolean, { description: 'Whether it was kept as typed, so that nothing was optimised.' })
  async typed(@Root() { id, status }: PlanRecord, @Ctx() context: Context): Promise<boolean> {
    return status === 'FEASIBLE' && (await context.load(readPlans, id)).typed;
  }

  @FieldResolver(() => Float, { description: 'What the objective minimises, for the whole plan.' })
  async objective(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<number> {
    return (await context.load(readPlans, id)).objective;
  }

  @FieldResolver(() => [CampaignResultType], { description: 'Empty where goals belong to periods.' })
  async campaigns(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<CampaignResult[]> {
    return (await context.load(readPlans, id)).campaigns;
  }

  @FieldResolver(() => [PotResultType], { description: 'Each comes before those that lie within it.' })
  async pots(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<PotResult[]> {
    return (await context.load(readPlans, id)).pots;
  }

  @FieldResolver(() => Boolean)
  async hasDeals(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<boolean> {
    return (await context.load(readPlans, id)).deals.length > 0;
  }

  @FieldResolver(() => [DealResultType])
  async deals(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<DealResult[]> {
    return (await context.load(readPlans, id)).deals;
  }

  @FieldResolver(() => Int)
  closedPeriodCount(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<number> {
    return context.load(closedPeriodCounts, id);
  }

  @FieldResolver(() => [PeriodResultType])
  async periods(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<PeriodResult[]> {
    return (await context.load(readPlans, id)).periods;
  }

  @FieldResolver(() => [AdjustmentType])
  async adjustments(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<Adjustment[]> {
    return (await context.load(readPlans, id)).adjustments;
  }

  @FieldResolver(() => [ProblemType], { description: 'Such as why money is left.' })
  async warnings(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<Warning[]> {
    return (await context.load(readPlans, id)).warnings;
  }

  @FieldResolver(() => [CostlyLimitType], { description: 'The most costly first.' })
  async costlyLimits(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<CostlyLimit[]> {
    return (await context.load(readPlans, id)).costlyLimits;
  }

  @FieldResolver(() => CellsScalar, { description: 'Every setting that it was solved with, by name.' })
  async settings(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<Settings> {
    return (await context.load(readPlans, id)).settings;
  }

  @FieldResolver(() => SolverReportType)
  async solver(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<SolverReport> {
    return (await context.load(readPlans, id)).solver;
  }

  @FieldResolver(() => [BuyType], { description: 'The lines that a planner fixed.' })
  async pins(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<Buy[]> {
    return (await context.load(readPlans, id)).pins;
  }

  @FieldResolver(() => LinePageType, { description: 'What it buys.' })
  async lines(
    @Root() { id }: PlanRecord,
    @Ctx() context: Context,
    @Args(() => LinesArgs) query: LinesArgs,
  ): Promise<LinePageType> {
    checkPageSize(query.first, LIMITS.largePage);
    checkOffset(query.offset);
    const plan = await context.load(readPlans, id);
    const [items, [sum]] = await Promise.all([
      readLines(context.db, plan, query),
      sumLines(context.db, plan, [], { filter: query.filter }),
    ]);
    const adjustments = adjustmentsByKind(adjustmentsMatching(plan, query.filter));
    return { items, sum, totalCount: sum.lineCount, adjustments, total: addUp([sum, ...adjustments]) };
  }

  @FieldResolver(() => LineSumPageType, { description: 'Its lines, each added up over a month or a quarter.' })
  async linesBy(
    @Root() { id }: PlanRecord,
    @Ctx() context: Context,
    @Args(() => LinesByArgs) { grain, ...asked }: LinesByArgs,
  ): Promise<LineSumPageType> {
    checkPageSize(asked.first, LIMITS.largePage);
    checkOffset(asked.offset);
    const plan = await context.load(readPlans, id);
    const query = { ...asked, spans: await spansOfPlan(context.db, plan, grain) };
    const [items, totalCount] = await Promise.all([
      sumLines(context.db, plan, [...LINE_KEYS], query),
      countSums(context.db, plan, query),
    ]);
    return { items, totalCount };
  }

  @FieldResolver(() => [LineSumType], {
    description: 'Its lines added up by any dimensions. `adjustments` holds the rest of its totals.',
  })
  async breakdown(
    @Root() { id }: PlanRecord,
    @Ctx() context: Context,
    @Args(() => BreakdownArgs) query: BreakdownArgs,
  ): Promise<LineSum[]> {
    checkPageSize(query.first, LIMITS.largePage);
    checkOffset(query.offset);
    const plan = await context.load(readPlans, id);
    return sumLines(context.db, plan, query.by, { ...query, spans: await spansOfPlan(context.db, plan, query.grain) });
  }
}
