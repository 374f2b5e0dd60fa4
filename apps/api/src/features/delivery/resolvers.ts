import { Arg, Args, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Cycle, Scenario } from '../../generated/prisma/client.js';
import type { Task } from '../../platform/threads/task.js';
import type { WithActor } from '../../request/as-task.js';
import type { Context } from '../../request/context.js';
import { CycleType } from '../firms/types.js';
import { reopenFrom } from '../scenarios/close-period.js';
import { findScenario, threadsFor } from '../scenarios/find-scenario.js';
import { ScenarioType } from '../scenarios/types.js';
import type { ClosingPreview } from './close-through.js';
import type { DeliveryReport } from './read-delivery.js';
import type { Recorded } from './record-delivery.js';
import { deliveryTasks } from './tasks.js';
import { trackedScenarios } from './tracked-scenarios.js';
import { ClosingPreviewType, DeliveryType, RecordDeliveryArgs, RecordedDeliveryType } from './types.js';

async function inThread<Input, Output>(
  { db, actor, services }: Context,
  scenarioId: string,
  task: Task<WithActor<Input>, Output>,
  input: Input,
): Promise<Output> {
  return threadsFor(services, await findScenario(db, actor, scenarioId)).run(task, { actor, input });
}

@Resolver()
class DeliveryResolver {
  @Query(() => DeliveryType, {
    description: "A scenario's bookings and actuals as they stand, beside what was approved. It needs no solve.",
  })
  delivery(@Ctx() context: Context, @Arg('scenarioId', () => ID) scenarioId: string): Promise<DeliveryReport> {
    return inThread(context, scenarioId, deliveryTasks.readDelivery, scenarioId);
  }

  @Query(() => ClosingPreviewType, { description: 'What `closeThrough` would do.' })
  closingPreview(
    @Ctx() context: Context,
    @Arg('scenarioId', () => ID) scenarioId: string,
    @Arg('period', () => String) period: string,
  ): Promise<ClosingPreview> {
    return inThread(context, scenarioId, deliveryTasks.previewClosing, { scenarioId, period });
  }

  @Mutation(() => ScenarioType, {
    description:
      'Closes every open period up to this one, and starts their actuals from what was booked, as one revision.',
  })
  closeThrough(
    @Ctx() context: Context,
    @Arg('scenarioId', () => ID) scenarioId: string,
    @Arg('period', () => String) period: string,
    @Arg('asPlanned', () => [String], {
      nullable: true,
      description: 'The vendors whose planned lines ran although they were not booked. Required if any has such lines.',
    })
    asPlanned?: string[] | null,
  ): Promise<Scenario> {
    return inThread(context, scenarioId, deliveryTasks.closeThrough, { scenarioId, period, asPlanned });
  }

  @Mutation(() => ScenarioType, { description: 'Reopens this period and every later one. Their actuals are kept.' })
  reopenFrom(
    @Ctx() context: Context,
    @Arg('scenarioId', () => ID) scenarioId: string,
    @Arg('period', () => String) period: string,
  ): Promise<Scenario> {
    return reopenFrom(context, scenarioId, period);
  }

  @Mutation(() => RecordedDeliveryType, {
    description: "Sets `delivered` on the actuals of some closed periods, in each line's own unit, as one revision.",
  })
  recordDelivery(
    @Ctx() context: Context,
    @Args(() => RecordDeliveryArgs) request: RecordDeliveryArgs,
  ): Promise<Recorded> {
    return inThread(context, request.scenarioId, deliveryTasks.recordDelivery, request);
  }
}

@Resolver(() => CycleType)
class CycleDeliveryResolver {
  @FieldResolver(() => [ScenarioType], {
    description:
      "The plan of record's scenario and those with closed periods. The first is the one whose `delivery` to follow.",
  })
  trackedScenarios(@Root() { id }: Cycle, @Ctx() context: Context): Promise<Scenario[]> {
    return trackedScenarios(context, id);
  }
}

export const deliveryResolvers = [DeliveryResolver, CycleDeliveryResolver];
