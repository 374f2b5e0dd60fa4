import { Arg, Ctx, FieldResolver, ID, Int, Query, Resolver, Root } from 'type-graphql';
import { badInput } from '../../platform/errors.js';
import { checkPageSize } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { Context } from '../../request/context.js';
import type { Diff } from '../scenarios/history-resolver.js';
import { DiffType } from '../scenarios/types.js';
import type { MovedLines } from './compare-lines.js';
import { MovedLinesType } from './figure-types.js';
import { findPlan, type PlanRecord } from './find-plan.js';
import { planTasks } from './tasks.js';
import { ComparisonType, PlanType } from './types.js';

interface Comparison {
  plans: PlanRecord[];
}

@Resolver(() => ComparisonType)
export class ComparisonResolver {
  @Query(() => ComparisonType, { description: 'Two to four plans of one firm. Differences are from the first.' })
  async comparePlans(
    @Ctx() { db, actor }: Context,
    @Arg('planIds', () => [ID]) planIds: string[],
  ): Promise<Comparison> {
    if (planIds.length < 2 || planIds.length > 4) throw badInput('Choose two to four plans to compare.');
    const plans = await Promise.all(planIds.map((id) => findPlan(db, actor, id)));
    if (plans.some(({ firmId }) => firmId !== plans[0].firmId))
      throw badInput('Only plans of one firm can be compared.');
    return { plans };
  }

  @FieldResolver(() => [PlanType])
  plans(@Root() { plans }: Comparison): PlanRecord[] {
    return plans;
  }

  @FieldResolver(() => MovedLinesType)
  movedLines(
    @Root() { plans }: Comparison,
    @Ctx() { services, signal }: Context,
    @Arg('first', () => Int, { defaultValue: 20 }) first: number,
  ): Promise<MovedLines> {
    const input = { planIds: plans.map(({ id }) => id), first: checkPageSize(first, LIMITS.largePage) };
    return services.quickThreads.run(planTasks.comparePlanLines, input, { signal });
  }

  @FieldResolver(() => [DiffType], {
    description: "For each plan after the first, how its inputs differ from the first's.",
  })
  inputs(@Root() { plans: [base, ...others] }: Comparison): Diff[] {
    return others.map((plan) => ({ firmId: plan.firmId, from: base, to: plan }));
  }
}
