import { costPerThousand, planTotals, type Totals } from '@reachplan/files';
import { type BudgetChange, type Grain, type SensitivityPoint, spansBy } from '@reachplan/model';
import {
  Arg,
  Args,
  Ctx,
  FieldResolver,
  Float,
  ID,
  Int,
  Mutation,
  Query,
  Resolver,
  Root,
  type SubscribeResolverData,
  Subscription,
} from 'type-graphql';
import { type Action, authorise } from '../../access/policy.js';
import type { Job } from '../../generated/prisma/client.js';
import { badInput } from '../../platform/errors.js';
import { checkBudgetPoints, checkPageSize } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { ThreadPool } from '../../platform/threads/thread-pool.js';
import type { Context } from '../../request/context.js';
import { changeListResolverOf } from '../plans/change-resolvers.js';
import { firstMoved, type MovedLines } from '../plans/compare-lines.js';
import { BuyInput, MovedLinesType } from '../plans/figure-types.js';
import { findPlan, type PlanRecord, revisionInForce } from '../plans/find-plan.js';
import type { PlacementPage } from '../plans/placements.js';
import { calendarOfPlan } from '../plans/plan-calendar.js';
import { readPlans } from '../plans/read-plan.js';
import { checkPins } from '../plans/solve-options.js';
import { comparableGoals, readWithGoals } from '../plans/totals-of-plan.js';
import { SpanTotalsType, TotalsType } from '../plans/totals-types.js';
import { PlanType } from '../plans/types.js';
import { GrainEnum } from '../scenarios/calendar.js';
import { scenariosById } from '../scenarios/types.js';
import { JobType } from '../solves/types.js';
import { rememberPoints } from './remember-points.js';
import { saveWhatIf } from './save-what-if.js';
import { whatIfTasks } from './tasks.js';
import type { Evaluation, BudgetQuestion, PlanAt, Trial, WhatIfOfPlan } from './trials.js';
import { readGoals, type TypedWeight, typedWeights } from './typed-weights.js';
import {
  BudgetPointType,
  EvaluationType,
  OutcomeType,
  PlacementPageType,
  TrialType,
  TypedWeightType,
  WhatIfArgs,
} from './types.js';
import { type TrialUpdate, watchWhatIf } from './watch-what-if.js';

const QUICK_MS = 3000;
/** A budget point holds the goals, which are most of a solve. */
const POINTS_PER_SOLVE = 5;

async function allowedPlan({ db, actor }: Context, action: Action, planId: string): Promise<PlanRecord> {
  const plan = await findPlan(db, actor, planId);
  authorise(actor, action, plan.firmId);
  return plan;
}

/** Authorises work on a plan. Slow work goes to the bulk threads, so that nobody's slider waits behind it. */
async function threadsForPlan(context: Context, action: Action, planId: string, points = 0): Promise<ThreadPool> {
  const { solveMs } = await allowedPlan(context, action, planId);
  const isQuick = solveMs * (1 + points / POINTS_PER_SOLVE) < QUICK_MS;
  return isQuick ? context.services.quickThreads : context.services.bulkThreads;
}

function toPoint({ change, ...point }: SensitivityPoint, saved: PlanRecord): BudgetPointType {
  const { totalSpend, totalReach } = point;
  const extra = { spend: (totalSpend ?? 0) - saved.totalSpend.toNumber(), reach: (totalReach ?? 0) - saved.totalReach };
  return {
    ...point,
    planId: saved.id,
    amount: typeof change === 'number' ? change : null,
    percentage: typeof change === 'number' ? null : parseFloat(change),
    extraCostPerThousand: totalReach === null ? null : costPerThousand(extra),
  };
}

/** A plan with the bookings that it has made since it was solved. */
async function asBooked(context: Context, planId: string): Promise<PlanAt> {
  const plan = await findPlan(context.db, context.actor, planId);
  return { planId, revision: revisionInForce(plan, await context.load(scenariosById, plan.scenarioId)) };
}

/**
 * Other budgets must meet the bookings that the plan has made since. But goals by period would be worked out again within
 * those bookings, which leaves more money nothing to buy, so such a plan meets them only when it is cut.
 */
async function revisionToVary(context: Context, plan: PlanRecord, question: BudgetQuestion): Promise<number> {
  const { revision: booked } = await asBooked(context, plan.id);
  if (booked === plan.revision) return booked;
  const isCut = 'changes' in question && question.changes.every((change) => parseFloat(`${change}`) < 0);
  return isCut || (await context.load(readPlans, plan.id)).campaigns.length > 0 ? booked : plan.revision;
}

async function atBudgets(context: Context, planId: string, question: BudgetQuestion): Promise<BudgetPointType[]> {
  const points = 'changes' in question ? question.changes.length : question.points;
  const threads = await threadsForPlan(context, 'READ', planId, points);
  const saved = await findPlan(context.db, context.actor, planId);
  const revision = await revisionToVary(context, saved, question);
  const asked = { planId, revision, question };
  const { catalogue } = await context.load(readPlans, planId);
  const solved = await rememberPoints(asked, catalogue, () =>
    threads.run(whatIfTasks.solveAtBudgets, asked, { signal: context.signal }),
  );
  return solved.map((point) => toPoint(point, saved));
}

@Resolver()
class WhatIfResolver {
  @Query(() => TrialType, {
    description: "Solves a plan's inputs again with other budgets, weights or pins. Nothing is stored.",
  })
  async whatIf(@Ctx() context: Context, @Args(() => WhatIfArgs) args: WhatIfArgs): Promise<Trial> {
    const threads = await threadsForPlan(context, 'EXPLORE', args.planId);
    checkPins(args.pins);
    const whatIf = { ...args, ...(await asBooked(context, args.planId)) };
    return threads.run(whatIfTasks.tryWhatIf, whatIf, { signal: context.signal });
  }

  @Subscription(() => TrialType, {
    description:
      'Like `whatIf`, but gives each better plan as it is found, and then ends. Leaving it, or starting another, stops the search.',
    subscribe: async ({ args, context }: SubscribeResolverData<unknown, WhatIfOfPlan, Context>) => {
      await allowedPlan(context, 'EXPLORE', args.planId);
      checkPins(args.pins);
      return watchWhatIf(context, { ...args, ...(await asBooked(context, args.planId)) });
    },
  })
  async liveWhatIf(
    @Root() update: TrialUpdate,
    @Ctx() context: Context,
    @Args(() => WhatIfArgs) { planId }: WhatIfArgs,
  ): Promise<Trial> {
    await allowedPlan(context, 'EXPLORE', planId);
    if ('failure' in update) throw update.failure;
    return update.trial;
  }

  @Mutation(() => JobType, { description: 'Keeps a what-if as a draft scenario of your own, and solves it.' })
  saveWhatIf(
    @Ctx() context: Context,
    @Args(() => WhatIfArgs) args: WhatIfArgs,
    @Arg('name', () => String) name: string,
  ): Promise<Job> {
    return saveWhatIf(context, args.planId, name, args);
  }

  @Query(() => EvaluationType, {
    description: 'Measures a plan, with some lines overwritten or added, against the optimum.',
  })
  async evaluatePlan(
    @Ctx() context: Context,
    @Arg('planId', () => ID) planId: string,
    @Arg('overrides', () => [BuyInput]) overrides: BuyInput[],
  ): Promise<Evaluation> {
    const threads = await threadsForPlan(context, 'EXPLORE', planId);
    return threads.run(
      whatIfTasks.evaluatePlan,
      { ...(await asBooked(context, planId)), overrides: checkPins(overrides) },
      { signal: context.signal },
    );
  }

  @Query(() => PlacementPageType, { description: 'What the rate card that a plan was solved from offers in a period.' })
  async placements(
    @Ctx() context: Context,
    @Arg('planId', () => ID) planId: string,
    @Arg('period', () => String) period: string,
    @Arg('first', () => Int, { defaultValue: 50 }) first: number,
    @Arg('search', () => String, { nullable: true, description: 'Each word must occur in one of its keys.' })
    search?: string | null,
  ): Promise<PlacementPage> {
    const threads = await threadsForPlan(context, 'READ', planId);
    checkPageSize(first, LIMITS.page);
    return threads.run(whatIfTasks.listPlacements, { planId, period, search, first });
  }

  @Query(() => [BudgetPointType], { description: 'A point for each amount, and then for each percentage.' })
  budgetSensitivity(
    @Ctx() context: Context,
    @Arg('planId', () => ID) planId: string,
    @Arg('amounts', () => [Float], { defaultValue: [] }) amounts: number[],
    @Arg('percentages', () => [Float], { defaultValue: [] }) percentages: number[],
  ): Promise<BudgetPointType[]> {
    const changes = [...amounts, ...percentages.map((percentage): BudgetChange => `${percentage}%`)];
    checkBudgetPoints(changes.length);
    return atBudgets(context, planId, { changes });
  }

  @Query(() => [BudgetPointType], {
    description: 'Evenly spaced points, `from` and `to` percent more than the budget.',
  })
  budgetFrontier(
    @Ctx() context: Context,
    @Arg('planId', () => ID) planId: string,
    @Arg('points', () => Int, { defaultValue: 25 }) points: number,
    @Arg('from', () => Float, { defaultValue: -60 }) from: number,
    @Arg('to', () => Float, { defaultValue: 60 }) to: number,
  ): Promise<BudgetPointType[]> {
    if (points < 2 || from >= to) throw badInput('A frontier needs at least two points, and `from` below `to`.');
    return atBudgets(context, planId, { points: checkBudgetPoints(points), from, to });
  }
}

@Resolver(() => OutcomeType)
class OutcomeResolver {
  @FieldResolver(() => TotalsType, { nullable: true, description: 'Null where there is no plan.' })
  totals(@Root() { totalSpend, totalBudget, ...figures }: OutcomeType): Totals | null {
    return totalSpend === null || totalBudget === null ? null : planTotals({ ...figures, totalBudget });
  }
}

@Resolver(() => BudgetPointType)
class BudgetPointResolver {
  @FieldResolver(() => [SpanTotalsType], { description: 'As `Plan.totalsBy`. Empty where there is no plan.' })
  async totalsBy(
    @Root() point: BudgetPointType,
    @Ctx() context: Context,
    @Arg('grain', () => GrainEnum) grain: Grain,
  ): Promise<SpanTotalsType[]> {
    const { totalBudget, totalSpend, planId } = point;
    if (totalBudget === null || totalSpend === null) return [];
    const saved = await context.load(readPlans, planId);
    // Only deals that have ended count, and they are the same at any budget.
    const plan = { ...point, totalBudget, deals: saved.deals };
    const calendar = await calendarOfPlan(context.db, saved);
    return spansBy(calendar, grain).map((span) => ({ ...span, totals: planTotals(plan, plan, span.periods) }));
  }

  @FieldResolver(() => TotalsType, { nullable: true, description: "Its `totals`, held to another plan's goals." })
  async totalsAgainst(
    @Root() { planId, totalSpend, totalBudget, ...figures }: BudgetPointType,
    @Ctx() context: Context,
    @Arg('goalsOf', () => ID) goalsOf: string,
  ): Promise<Totals | null> {
    const goals = comparableGoals(...(await readWithGoals(context, planId, goalsOf)));
    return totalSpend === null || totalBudget === null ? null : planTotals({ ...figures, totalBudget }, goals);
  }
}

@Resolver(() => TrialType)
class TrialResolver {
  @FieldResolver(() => MovedLinesType, { nullable: true, description: 'The saved plan, then this one.' })
  movedLines(
    @Root() { movedLines }: Trial,
    @Arg('first', () => Int, { defaultValue: 100 }) first: number,
  ): MovedLines | null {
    return movedLines && firstMoved(movedLines, checkPageSize(first, LIMITS.largePage));
  }
}

@Resolver(() => PlanType)
class PlanWeightsResolver {
  @FieldResolver(() => [TypedWeightType], { description: 'One for each product, or several if it differs by period.' })
  async typedWeights(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<TypedWeight[]> {
    const plan = await context.load(readPlans, id);
    return typedWeights(plan.periods, await readGoals(context.db, plan));
  }
}

export const whatIfResolvers = [
  WhatIfResolver,
  OutcomeResolver,
  BudgetPointResolver,
  TrialResolver,
  changeListResolverOf(TrialType, (trial: Trial) => trial),
  PlanWeightsResolver,
];
