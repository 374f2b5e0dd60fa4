import type { OrderChange } from '@reachplan/files';
import { Arg, Args, type ClassType, Ctx, FieldResolver, ID, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Cycle, Order, Scenario } from '../../generated/prisma/client.js';
import { checkPageSize } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { ThreadPool } from '../../platform/threads/thread-pool.js';
import type { Context } from '../../request/context.js';
import { CycleType } from '../firms/types.js';
import { findPlan, isStale, type PlanRecord, plansById } from '../plans/find-plan.js';
import { PlanType } from '../plans/types.js';
import { approvedIn } from '../replans/approved-plans.js';
import { findScenario, threadsFor } from '../scenarios/find-scenario.js';
import { scenariosById, ScenarioType } from '../scenarios/types.js';
import type { BookingResult } from './book-plan.js';
import {
  BookingArgs,
  BookingPreviewType,
  BookingResultType,
  OrderDifferencesType,
  ReconciliationType,
  VendorBookingType,
} from './booking-types.js';
import type { OrderDifferences } from './differences.js';
import { OrderResolver, OrderRevisionResolver } from './order-resolver.js';
import { OrderChangeType, OrderType } from './order-types.js';
import type { BookingPreview, VendorBooking } from './preview-booking.js';
import { ordersOfCycles } from './read-order.js';
import type { Reconciliation } from './reconciliation.js';
import { orderTasks } from './tasks.js';

async function threadsOfPlan(context: Context, planId: string): Promise<ThreadPool> {
  const { scenarioId } = await findPlan(context.db, context.actor, planId);
  return threadsFor(context.services, await context.load(scenariosById, scenarioId));
}

async function differencesOf(
  context: Context,
  scenario: Scenario,
  plan?: PlanRecord,
): Promise<OrderDifferences | null> {
  const { id: scenarioId, firmId, cycleId } = scenario;
  if ((await context.load(ordersOfCycles, cycleId)).length === 0) return null;
  const input = { firmId, cycleId, version: { scenarioId, revision: (plan ?? scenario).revision }, planId: plan?.id };
  return threadsFor(context.services, scenario).run(orderTasks.readDifferences, input, { signal: context.signal });
}

@Resolver(() => VendorBookingType)
class BookingResolver {
  @Query(() => BookingPreviewType, { description: 'What `bookPlan` would do.' })
  async bookingPreview(@Ctx() context: Context, @Args(() => BookingArgs) input: BookingArgs): Promise<BookingPreview> {
    const { actor, signal } = context;
    return (await threadsOfPlan(context, input.planId)).run(orderTasks.previewBooking, { actor, input }, { signal });
  }

  @Mutation(() => BookingResultType, {
    description:
      "Writes `bookings` in the plan's scenario, and issues an order or its next revision to each vendor whose lines change. Sending it again changes nothing more.",
  })
  async bookPlan(
    @Ctx() context: Context,
    @Args(() => BookingArgs) request: BookingArgs,
    @Arg('acceptLate', () => Boolean, {
      defaultValue: false,
      description: 'The vendors have agreed to the cancellations whose deadlines have passed since the plan was made.',
    })
    acceptLate: boolean,
  ): Promise<BookingResult> {
    const input = { ...request, acceptLate };
    return (await threadsOfPlan(context, request.planId)).run(orderTasks.bookPlan, { actor: context.actor, input });
  }

  @FieldResolver(() => [OrderChangeType])
  changes(
    @Root() { firstChanges }: VendorBooking,
    @Arg('first', () => Int, { defaultValue: 100, description: 'At most 200.' }) first: number,
  ): OrderChange[] {
    return firstChanges.slice(0, checkPageSize(first, LIMITS.page));
  }
}

@Resolver(() => CycleType)
class CycleOrdersResolver {
  @FieldResolver(() => [OrderType], { description: 'By number.' })
  orders(@Root() { id }: Cycle, @Ctx() context: Context): Promise<Order[]> {
    return context.load(ordersOfCycles, id);
  }

  @FieldResolver(() => ReconciliationType, { nullable: true, description: 'Null until a plan is approved.' })
  async reconciliation(@Root() { id }: Cycle, @Ctx() context: Context): Promise<Reconciliation | null> {
    const planId = (await approvedIn(context, id)).at(0);
    if (planId === undefined) return null;
    return (await threadsOfPlan(context, planId)).run(
      orderTasks.reconcileOrders,
      { planId },
      { signal: context.signal },
    );
  }
}

@Resolver(() => ReconciliationType)
class ReconciliationResolver {
  @FieldResolver(() => PlanType)
  plan(@Root() { planId }: Reconciliation, @Ctx() context: Context): Promise<PlanRecord> {
    return context.load(plansById, planId);
  }
}

@Resolver(() => ScenarioType)
class ScenarioOrdersResolver {
  @FieldResolver(() => OrderDifferencesType, {
    nullable: true,
    description: "How its bookings differ from the cycle's orders. Null if they agree.",
  })
  orderDifferences(@Root() scenario: Scenario, @Ctx() context: Context): Promise<OrderDifferences | null> {
    return differencesOf(context, scenario);
  }

  @Mutation(() => ScenarioType, { description: "Makes its bookings agree with the cycle's orders, as one revision." })
  async alignBookings(
    @Ctx() { db, actor, services }: Context,
    @Arg('scenarioId', () => ID) id: string,
  ): Promise<Scenario> {
    return threadsFor(services, await findScenario(db, actor, id)).run(orderTasks.alignBookings, { actor, input: id });
  }
}

@Resolver(() => PlanType)
class PlanOrdersResolver {
  @FieldResolver(() => OrderDifferencesType, {
    nullable: true,
    description:
      'What has been ordered that it did not know of, apart from its own bookings. Null if nothing, and for a former plan of record.',
  })
  async orderDifferences(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<OrderDifferences | null> {
    const scenario = await context.load(scenariosById, plan.scenarioId);
    const isFormer = (await approvedIn(context, scenario.cycleId)).indexOf(plan.id) > 0;
    // One that can be submitted again is not yet history.
    return isFormer && isStale(plan, scenario) ? null : differencesOf(context, scenario, plan);
  }
}

export const orderResolvers: ClassType[] = [
  OrderResolver,
  OrderRevisionResolver,
  BookingResolver,
  CycleOrdersResolver,
  ReconciliationResolver,
  ScenarioOrdersResolver,
  PlanOrdersResolver,
];
