import type { Change, FreePlan } from '@reachplan/model';
import { Args, type ClassType, Ctx, FieldResolver, Float, Int, Resolver, Root } from 'type-graphql';
import { checkOffset, checkPageSize } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { Context } from '../../request/context.js';
import { ChangesArgs, ChangeSumsArgs, ChangeSumType, ChangeType, FreePlanType } from './change-types.js';
import { QuantityType } from './figure-types.js';
import type { PlanRecord } from './find-plan.js';
import { calendarOfPlan } from './plan-calendar.js';
import type { Quantity } from './quantity.js';
import { readPlans } from './read-plan.js';
import { changesOfPlans } from './stored-changes.js';
import { type Changed, changesMatching, type ChangeSum, isWithdrawn, quantityIn, sumChanges } from './sum-changes.js';
import { PlanType } from './types.js';

/** Gives a stored or an unstored result its list of changes, and their sums. */
export function changeListResolverOf<Result>(
  type: ClassType,
  changedIn: (result: Result, context: Context) => Changed | Promise<Changed>,
): ClassType {
  @Resolver(() => type)
  class ChangeListResolver {
    @FieldResolver(() => [ChangeType], { description: "Against the baseline, in the plan's order. Empty without one." })
    async changes(
      @Root() result: Result,
      @Ctx() context: Context,
      @Args(() => ChangesArgs) { filter, first, offset }: ChangesArgs,
    ): Promise<Change[]> {
      const end = checkOffset(offset) + checkPageSize(first, LIMITS.largePage);
      return changesMatching(await changedIn(result, context), filter).slice(offset, end);
    }

    @FieldResolver(() => [ChangeSumType], { description: 'Spans of time in order; others by the money moved.' })
    async changeSums(
      @Root() result: Result,
      @Ctx() context: Context,
      @Args(() => ChangeSumsArgs) { by, filter }: ChangeSumsArgs,
    ): Promise<ChangeSum[]> {
      return sumChanges(await changedIn(result, context), by, filter);
    }
  }
  return ChangeListResolver;
}

async function changedInPlan({ id }: PlanRecord, context: Context): Promise<Changed> {
  const plan = await context.load(readPlans, id);
  if (plan.changedLines === 0) return { changes: [] };
  const [changes, calendar] = await Promise.all([context.load(changesOfPlans, plan), calendarOfPlan(context.db, plan)]);
  return { changes, calendar };
}

@Resolver(() => PlanType)
class PlanMovesResolver {
  @FieldResolver(() => Float, {
    nullable: true,
    description: "Today's cost of every insertion that is added to the baseline or taken from it. Null without one.",
  })
  async moneyMoved(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<number | null> {
    return (await context.load(readPlans, id)).moneyMoved;
  }

  @FieldResolver(() => Int, { description: 'How many `changes` it has, on all pages.' })
  async changedLines(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<number> {
    return (await context.load(readPlans, id)).changedLines;
  }

  @FieldResolver(() => Float, { description: 'The cancellation fees of its `changes`.' })
  async changeFees(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<number> {
    return (await context.load(readPlans, id)).changeFees;
  }

  @FieldResolver(() => FreePlanType, { nullable: true, description: 'Null without a baseline.' })
  async freePlan(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<FreePlan | undefined> {
    return (await context.load(readPlans, id)).freePlan;
  }
}

@Resolver(() => ChangeType)
class ChangeQuantityResolver {
  @FieldResolver(() => Boolean, { description: 'Whether it is off the rate card, and so has no vendor, unit or cost.' })
  withdrawn(@Root() change: Change): boolean {
    return isWithdrawn(change);
  }

  @FieldResolver(() => QuantityType, { description: "`from`, in the planner's unit." })
  boughtFrom(@Root() change: Change): Quantity {
    return quantityIn(change, change.from);
  }

  @FieldResolver(() => QuantityType, { description: "`to`, in the planner's unit." })
  boughtTo(@Root() change: Change): Quantity {
    return quantityIn(change, change.to);
  }
}

export const changeResolvers = [
  changeListResolverOf(PlanType, changedInPlan),
  PlanMovesResolver,
  ChangeQuantityResolver,
];
