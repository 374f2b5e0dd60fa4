import {
  costPerThousand,
  leftIn,
  ownBudget,
  periodTotals,
  ratio,
  type SpendAndReach,
  sum,
  type Totals,
} from '@reachplan/files';
import { type Dimension, type Line, type PeriodResult, type ProductResult } from '@reachplan/model';
import { type Grain, type PeriodCalendar, spansBy } from '@reachplan/model/tables';
import { Arg, type ClassType, Ctx, FieldResolver, Float, ID, Resolver, Root } from 'type-graphql';
import type { Context } from '../../request/context.js';
import { CalendarType, GrainEnum } from '../scenarios/calendar.js';
import { LineType, PeriodResultType, ProductResultType, QuantityType } from './figure-types.js';
import type { PlanRecord } from './find-plan.js';
import { calendarOfPlan, spansOfPlan } from './plan-calendar.js';
import { type Quantity, boughtIn } from './quantity.js';
import { type LineFilter, readPlans } from './read-plan.js';
import { type Split, splitPlan } from './split-plan.js';
import { checkPeriods, readWithGoals, totalsOfPlan } from './totals-of-plan.js';
import { SpanTotalsType, SplitType, SumType, TotalsType } from './totals-types.js';
import { BY_GRAIN, DimensionEnum, LineFilterInput, LineSumType, PlanType } from './types.js';

const COST_PER_THOUSAND = { nullable: true, description: 'Spend for each 1,000 of reach.' };

function costResolverOf(type: ClassType<SpendAndReach>): ClassType {
  @Resolver(() => type)
  class CostResolver {
    @FieldResolver(() => Float, COST_PER_THOUSAND)
    costPerThousand(@Root() amounts: SpendAndReach): number | null {
      return costPerThousand(amounts);
    }
  }
  return CostResolver;
}

@Resolver(() => PeriodResultType)
class PeriodTotalsResolver {
  @FieldResolver(() => Float, {
    description: 'Its budget before any money is rolled in. With pots, these do not add up.',
  })
  ownBudget(@Root() period: PeriodResult): number {
    return ownBudget(period);
  }

  @FieldResolver(() => Float, { description: 'What it did not spend, of its own budget and the money rolled in.' })
  left(@Root() period: PeriodResult): number {
    return leftIn(period);
  }

  @FieldResolver(() => TotalsType, { description: 'Of this period alone.' })
  totals(@Root() period: PeriodResult): Totals {
    return periodTotals(period);
  }
}

const populationOf = ({ audiences }: ProductResult): number => sum(audiences, ({ population }) => population);

@Resolver(() => ProductResultType)
class ProductPeopleResolver {
  @FieldResolver(() => Float, { description: 'Of all its `audiences`.' })
  population(@Root() product: ProductResult): number {
    return populationOf(product);
  }

  @FieldResolver(() => Float, { nullable: true, description: 'Net reach as a share of the population.' })
  shareReached(@Root() product: ProductResult): number | null {
    return product.netReach === null ? null : ratio(product.netReach, populationOf(product));
  }
}

const GOALS_OF = { nullable: true, description: 'The plan whose goals it is held to, if not its own.' };

@Resolver(() => PlanType)
class PlanTotalsResolver {
  @FieldResolver(() => Float, COST_PER_THOUSAND)
  costPerThousand(@Root() plan: PlanRecord): number | null {
    return costPerThousand({ spend: plan.totalSpend.toNumber(), reach: plan.totalReach });
  }

  @FieldResolver(() => TotalsType)
  async totals(
    @Root() { id }: PlanRecord,
    @Ctx() context: Context,
    @Arg('periods', () => [String], { nullable: true, description: 'The default is all of them.' })
    periods?: string[] | null,
    @Arg('goalsOf', () => ID, GOALS_OF) goalsOf?: string | null,
  ): Promise<Totals> {
    const [plan, goalsFrom] = await readWithGoals(context, id, goalsOf);
    return totalsOfPlan(plan, goalsFrom, periods && checkPeriods(plan, periods));
  }

  @FieldResolver(() => CalendarType, { description: 'Its periods, and their months and quarters.' })
  async calendar(@Root() { id }: PlanRecord, @Ctx() context: Context): Promise<PeriodCalendar> {
    return calendarOfPlan(context.db, await context.load(readPlans, id));
  }

  @FieldResolver(() => [SpanTotalsType], { description: 'Its `totals` in each period, month or quarter.' })
  async totalsBy(
    @Root() { id }: PlanRecord,
    @Ctx() context: Context,
    @Arg('grain', () => GrainEnum) grain: Grain,
    @Arg('goalsOf', () => ID, GOALS_OF) goalsOf?: string | null,
  ): Promise<SpanTotalsType[]> {
    const [plan, goalsFrom] = await readWithGoals(context, id, goalsOf);
    const spans = spansBy(await calendarOfPlan(context.db, plan), grain);
    return spans.map((span) => ({ ...span, totals: totalsOfPlan(plan, goalsFrom, span.periods) }));
  }

  @FieldResolver(() => SplitType, { description: 'Its lines and adjustments together, by one dimension.' })
  async split(
    @Root() { id }: PlanRecord,
    @Ctx() context: Context,
    @Arg('by', () => DimensionEnum) by: Dimension,
    @Arg('filter', () => LineFilterInput, { nullable: true }) filter?: LineFilter | null,
    @Arg('grain', () => GrainEnum, BY_GRAIN) grain?: Grain | null,
  ): Promise<Split> {
    const plan = await context.load(readPlans, id);
    return splitPlan(context.db, plan, by, filter, await spansOfPlan(context.db, plan, grain));
  }
}

@Resolver(() => LineType)
class LineQuantityResolver {
  @FieldResolver(() => QuantityType)
  bought(@Root() line: Line): Quantity {
    return boughtIn(line);
  }
}

export const totalsResolvers = [
  LineQuantityResolver,
  PlanTotalsResolver,
  PeriodTotalsResolver,
  ProductPeopleResolver,
  ...[SumType, LineType, LineSumType].map(costResolverOf),
];
