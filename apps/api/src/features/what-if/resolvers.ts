import type { Adjustment, BudgetChange, PeriodResult, SensitivityPoint, Status } from '@reachplan/model';
import {
  Arg,
  Args,
  ArgsType,
  Ctx,
  Field,
  Float,
  ID,
  InputType,
  Int,
  Mutation,
  ObjectType,
  Query,
  Resolver,
} from 'type-graphql';
import { type Action, authorise } from '../../access/policy.js';
import type { Job } from '../../generated/prisma/client.js';
import { badInput } from '../../platform/errors.js';
import { enumOf, ProblemType } from '../../platform/graphql-types.js';
import { checkBudgetPoints, checkPageSize } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { ThreadPool } from '../../platform/threads/thread-pool.js';
import type { Context } from '../../request/context.js';
import type { MovedLines } from '../plans/compare-lines.js';
import { AdjustmentType, BuyInput, MovedLinesType, PeriodResultType } from '../plans/figure-types.js';
import { findPlan } from '../plans/find-plan.js';
import type { Placement, PlacementPage } from '../plans/placements.js';
import { checkPins } from '../plans/solve-options.js';
import { JobType } from '../solves/types.js';
import { saveWhatIf } from './save-what-if.js';
import { whatIfTasks } from './tasks.js';
import type { Evaluation, BudgetQuestion, Trial } from './trials.js';
import type { WhatIf } from './what-if-edits.js';

const QUICK_MS = 3000;
/** A budget point holds the goals, which are most of a solve. */
const POINTS_PER_SOLVE = 5;
const SolveStatusEnum = enumOf<Status>('SolveStatus', ['optimal', 'feasible', 'infeasible', 'invalid', 'timeout']);

@ObjectType('SolveOutcome')
class OutcomeType {
  @Field(() => SolveStatusEnum) status!: Status;
  @Field(() => Float, { nullable: true }) totalBudget!: number | null;
  @Field(() => Float, { nullable: true, description: 'Null where there is no plan; `problems` then says why.' })
  totalSpend!: number | null;
  @Field(() => Float, { nullable: true }) totalReach!: number | null;
  @Field(() => [PeriodResultType]) periods!: PeriodResult[];
  @Field(() => [ProblemType]) problems!: ProblemType[];
}

@ObjectType('Trial', { description: 'A variation of a plan that is not stored.' })
class TrialType extends OutcomeType implements Trial {
  @Field(() => [AdjustmentType]) adjustments!: Adjustment[];
  @Field(() => [ProblemType]) warnings!: ProblemType[];
  @Field(() => MovedLinesType, { nullable: true, description: 'The saved plan, then this one: the first 100.' })
  movedLines!: MovedLines | null;
}

@ObjectType('Evaluation')
class EvaluationType implements Evaluation {
  @Field(() => TrialType, { nullable: true, description: 'Null if `problems` has any.' }) typed!: Trial | null;
  @Field(() => [ProblemType], { description: 'The bounds, rules and budgets that the typed plan breaks.' })
  broken!: ProblemType[];
  @Field(() => TrialType, { description: 'The best plan, with nothing pinned.' }) optimum!: Trial;
  @Field(() => [ProblemType]) problems!: ProblemType[];
}

@ObjectType('BudgetPoint', {
  description: "The plan solved again with each open period's budget changed, and its goals held.",
})
class BudgetPointType extends OutcomeType {
  @Field(() => Float, { nullable: true }) amount!: number | null;
  @Field(() => Float, { nullable: true }) percentage!: number | null;
}

@ObjectType('Placement', { description: 'Something that can be bought. An unnamed key is "".' })
class PlacementType implements Placement {
  @Field(() => String) segment!: string;
  @Field(() => String) medium!: string;
  @Field(() => String) vehicle!: string;
  @Field(() => String) slot!: string;
  @Field(() => Float) audience!: number;
  @Field(() => Float) unitRate!: number;
}

@ObjectType('PlacementPage')
class PlacementPageType implements PlacementPage {
  @Field(() => Int, { description: 'How many match, whether listed or not.' }) totalCount!: number;
  @Field(() => [PlacementType]) items!: Placement[];
}

@InputType()
class BudgetInput {
  @Field(() => String) period!: string;
  @Field(() => Float, { description: 'Before any money is rolled in.' }) budget!: number;
}

@InputType()
class WeightInput {
  @Field(() => String) product!: string;
  @Field(() => Float, { description: "On the scale of the plan's own weights, which the other products keep." })
  weight!: number;
  @Field(() => String, { nullable: true, description: 'The default is every open period.' }) period?: string | null;
}

@ArgsType()
class WhatIfArgs implements WhatIf {
  @Field(() => ID) planId!: string;
  @Field(() => [BudgetInput], { nullable: true }) budgets?: BudgetInput[] | null;
  @Field(() => [WeightInput], { nullable: true }) weights?: WeightInput[] | null;
  @Field(() => [BuyInput], { nullable: true, description: "Lines to hold fixed. The default is the plan's own pins." })
  pins?: BuyInput[] | null;
}

/** Authorises work on a plan. Slow work goes to the bulk threads, so that nobody's slider waits behind it. */
async function threadsForPlan(context: Context, action: Action, planId: string, points = 0): Promise<ThreadPool> {
  const { firmId, solveMs } = await findPlan(context.db, context.actor, planId);
  authorise(context.actor, action, firmId);
  const isQuick = solveMs * (1 + points / POINTS_PER_SOLVE) < QUICK_MS;
  return isQuick ? context.services.quickThreads : context.services.bulkThreads;
}

function toPoint({ change, ...point }: SensitivityPoint): BudgetPointType {
  return typeof change === 'number'
    ? { ...point, amount: change, percentage: null }
    : { ...point, amount: null, percentage: parseFloat(change) };
}

async function atBudgets(context: Context, planId: string, question: BudgetQuestion): Promise<BudgetPointType[]> {
  const points = 'changes' in question ? question.changes.length : question.points;
  const threads = await threadsForPlan(context, 'READ', planId, points);
  return (await threads.run(whatIfTasks.solveAtBudgets, { planId, question }, { signal: context.signal })).map(toPoint);
}

@Resolver()
class WhatIfResolver {
  @Query(() => TrialType, {
    description: "Solves a plan's inputs again with other budgets, weights or pins. Nothing is stored.",
  })
  async whatIf(@Ctx() context: Context, @Args(() => WhatIfArgs) args: WhatIfArgs): Promise<Trial> {
    const threads = await threadsForPlan(context, 'EXPLORE', args.planId);
    checkPins(args.pins);
    return threads.run(whatIfTasks.tryWhatIf, args, { signal: context.signal });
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
      { planId, overrides: checkPins(overrides) },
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

export const whatIfResolvers = [WhatIfResolver];
