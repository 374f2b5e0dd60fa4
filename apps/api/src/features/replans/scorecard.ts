import { attainment, type Totals } from '@reachplan/files';
import { Ctx, Field, FieldResolver, ID, ObjectType, registerEnumType, Resolver, Root } from 'type-graphql';
import type { Context } from '../../request/context.js';
import type { PlanRecord } from '../plans/find-plan.js';
import { readPlans } from '../plans/read-plan.js';
import { comparableGoals, totalsOfPlan } from '../plans/totals-of-plan.js';
import { TotalsType } from '../plans/totals-types.js';
import { PlanType } from '../plans/types.js';
import { approvedBeside, goalsApprovedIn, haveSameGoals } from './approved-plans.js';

const WhoseGoals = { APPROVED: 'APPROVED', FIRST_APPROVED: 'FIRST_APPROVED', OWN: 'OWN' } as const;
registerEnumType(WhoseGoals, {
  name: 'WhoseGoals',
  description: "Those of the plan of record, of the cycle's first approved plan, or of no approved plan.",
});

@ObjectType('Scorecard', { description: 'A plan against the goals of `goalsApprovedIn`, or else its own.' })
class Scorecard {
  @Field(() => WhoseGoals) goals!: keyof typeof WhoseGoals;
  @Field(() => ID, { description: 'The plan that has these goals.' }) goalsOf!: string;
  @Field(() => TotalsType) totals!: Totals;
}

@Resolver(() => PlanType)
export class ScorecardResolver {
  @FieldResolver(() => Scorecard)
  async scorecard(@Root() key: PlanRecord, @Ctx() context: Context): Promise<Scorecard> {
    const [plan, other, approved] = await Promise.all([
      context.load(readPlans, key.id),
      goalsApprovedIn(context, key),
      approvedBeside(context, key),
    ]);
    const heldTo = other ?? plan;
    const record = approved.length > 0 && (await context.load(readPlans, approved[0]));
    const areOfRecord =
      record && haveSameGoals(heldTo, record) && attainment(plan, comparableGoals(plan, record)) !== null;
    return {
      goals: areOfRecord ? 'APPROVED' : heldTo.id === approved.at(-1) ? 'FIRST_APPROVED' : 'OWN',
      goalsOf: heldTo.id,
      totals: totalsOfPlan(plan, heldTo),
    };
  }
}
