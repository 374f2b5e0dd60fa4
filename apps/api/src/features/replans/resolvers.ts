import { attainment } from '@reachplan/files';
import type { Buy } from '@reachplan/model';
import { type Grain, spansBy } from '@reachplan/model/tables';
import { Arg, Ctx, FieldResolver, Float, ID, Resolver, Root } from 'type-graphql';
import type { Cycle, Scenario } from '../../generated/prisma/client.js';
import { badInput } from '../../platform/errors.js';
import type { Context } from '../../request/context.js';
import { CycleType } from '../firms/types.js';
import { BuyType } from '../plans/figure-types.js';
import { type PlanRecord, plansById } from '../plans/find-plan.js';
import { calendarOfPlan } from '../plans/plan-calendar.js';
import { readPlans } from '../plans/read-plan.js';
import { checkPeriods } from '../plans/totals-of-plan.js';
import { PlanType } from '../plans/types.js';
import { GrainEnum } from '../scenarios/calendar.js';
import { threadsFor } from '../scenarios/find-scenario.js';
import { latest } from '../scenarios/row-store.js';
import { ScenarioType } from '../scenarios/types.js';
import { approvedBefore, droppedPins, goalsApprovedIn } from './approved-plans.js';
import { type Outcome, type TotalsPair, outcomeOf } from './outcome.js';
import type { ScenarioPeriod } from './scenario-periods.js';
import { ScorecardResolver } from './scorecard.js';
import { type SpendToDate, spendToDate } from './spend-to-date.js';
import { startResolvers } from './start-resolvers.js';
import { replanTasks } from './tasks.js';
import { ReplanOutcomeType, ScenarioPeriodType, SpendToDateType, SpanPairType, TotalsPairType } from './types.js';

@Resolver(() => PlanType)
class PlanAgainstApprovedResolver {
  @FieldResolver(() => [PlanType], {
    description: "The cycle's plans approved before it, newest first. If it was never approved, all of them.",
  })
  async approvedBefore(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<PlanRecord[]> {
    return Promise.all((await approvedBefore(context, plan)).map((id) => context.load(plansById, id)));
  }

  @FieldResolver(() => PlanType, {
    nullable: true,
    description:
      "The plan of record or, once it has been approved itself, the cycle's first approved plan. Null if that has the same goals, or none to hold it to.",
  })
  async goalsApprovedIn(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<PlanRecord | undefined> {
    const other = await goalsApprovedIn(context, plan);
    return other && context.load(plansById, other.id);
  }

  @FieldResolver(() => Float, { nullable: true, description: 'Against the goals of `goalsApprovedIn`.' })
  async attainmentOfApprovedGoals(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<number | null> {
    const other = await goalsApprovedIn(context, plan);
    return other ? attainment(await context.load(readPlans, plan.id), other) : null;
  }

  @FieldResolver(() => [BuyType], {
    description: 'For a re-plan, the pins of the first of `approvedBefore` that it plans again without holding.',
  })
  async droppedPins(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<Buy[]> {
    const approvedId = (await approvedBefore(context, plan)).at(0);
    if (approvedId === undefined) return [];
    return droppedPins(...(await Promise.all([context.load(readPlans, plan.id), context.load(readPlans, approvedId)])));
  }

  @FieldResolver(() => ReplanOutcomeType, { nullable: true, description: 'Null if `approvedBefore` is empty.' })
  async outcome(
    @Root() plan: PlanRecord,
    @Ctx() context: Context,
    @Arg('against', () => ID, { nullable: true, description: 'One of `approvedBefore`. The default is the first.' })
    against?: string | null,
  ): Promise<Outcome | null> {
    const earlier = await approvedBefore(context, plan);
    if (against != null && !earlier.includes(against)) throw badInput('That plan was not approved before this one.');
    if (earlier.length === 0) return null;
    const [replan, approved, goalsFrom] = await Promise.all([
      context.load(readPlans, plan.id),
      context.load(readPlans, against ?? earlier[0]),
      goalsApprovedIn(context, plan),
    ]);
    return outcomeOf(replan, approved, goalsFrom ?? replan);
  }
}

@Resolver(() => ReplanOutcomeType)
class ReplanOutcomeResolver {
  @FieldResolver(() => PlanType)
  approvedPlan(@Root() { approvedId }: Outcome, @Ctx() context: Context): Promise<PlanRecord> {
    return context.load(plansById, approvedId);
  }

  @FieldResolver(() => TotalsPairType, { description: "In some of the plan's periods." })
  within(@Root() { replan, pair }: Outcome, @Arg('periods', () => [String]) periods: string[]): TotalsPair {
    return pair(checkPeriods(replan, periods));
  }

  @FieldResolver(() => [SpanPairType], { description: "In each period, month or quarter of the plan's `calendar`." })
  async totalsBy(
    @Root() { replan, pair }: Outcome,
    @Ctx() { db }: Context,
    @Arg('grain', () => GrainEnum) grain: Grain,
  ): Promise<SpanPairType[]> {
    return spansBy(await calendarOfPlan(db, replan), grain).map((span) => ({ ...span, ...pair(span.periods) }));
  }
}

@Resolver(() => CycleType)
class CycleSpendResolver {
  @FieldResolver(() => SpendToDateType, { nullable: true, description: 'Null until a plan is approved.' })
  spendToDate(@Root() { id }: Cycle, @Ctx() context: Context): Promise<SpendToDate | null> {
    return spendToDate(context, id);
  }
}

@Resolver(() => SpendToDateType)
class SpendToDateResolver {
  @FieldResolver(() => PlanType, { nullable: true, description: 'The plan that has the most closed periods.' })
  async actualsFrom(@Root() { actualsFromId }: SpendToDate, @Ctx() context: Context): Promise<PlanRecord | null> {
    return actualsFromId === null ? null : context.load(plansById, actualsFromId);
  }
}

@Resolver(() => ScenarioType)
class ScenarioPeriodsResolver {
  @FieldResolver(() => [ScenarioPeriodType], { description: "In the firm's order." })
  periods(@Root() scenario: Scenario, @Ctx() { services, signal }: Context): Promise<ScenarioPeriod[]> {
    const input = { firmId: scenario.firmId, version: latest(scenario) };
    return threadsFor(services, scenario).run(replanTasks.listPeriods, input, { signal });
  }
}

export const replanResolvers = [
  PlanAgainstApprovedResolver,
  ScorecardResolver,
  ReplanOutcomeResolver,
  CycleSpendResolver,
  SpendToDateResolver,
  ScenarioPeriodsResolver,
  ...startResolvers,
];
