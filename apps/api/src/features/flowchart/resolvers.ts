import type { DealResult } from '@reachplan/model';
import { Arg, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import { authorise } from '../../access/policy.js';
import type { Job } from '../../generated/prisma/client.js';
import type { Context } from '../../request/context.js';
import { DealResultType } from '../plans/deal-types.js';
import { BuyInput } from '../plans/figure-types.js';
import { findPlan, type PlanRecord } from '../plans/find-plan.js';
import { readPlans } from '../plans/read-plan.js';
import { checkPins } from '../plans/solve-options.js';
import { PlanType } from '../plans/types.js';
import { scenariosById } from '../scenarios/types.js';
import { JobType } from '../solves/types.js';
import { optimiseAroundPins } from './keep-edits.js';
import { inputsOf } from './open-editor.js';
import type { PlanFlowchart, TypedPlan } from './read-flowchart.js';
import { flowchartTasks } from './tasks.js';
import { FlowchartType, TypedPlanType } from './types.js';

const IN_A_DRAFT = 'If the plan is stale or its scenario is archived, the new one goes in a draft of your own.';

// No task is given the request's signal: that would end its thread, and with it the scenario that it has read.
@Resolver(() => PlanType)
class FlowchartResolver {
  @FieldResolver(() => FlowchartType, { description: 'Once the plan is booked, it has those bookings too.' })
  async flowchart(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<PlanFlowchart> {
    const inputs = inputsOf(plan, await context.load(scenariosById, plan.scenarioId));
    return context.services.quickThreads.run(flowchartTasks.readFlowchart, inputs);
  }

  @FieldResolver(() => [DealResultType], { description: 'As `deals`, with what has been booked from the plan since.' })
  async dealsAsBooked(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<DealResult[]> {
    const inputs = inputsOf(plan, await context.load(scenariosById, plan.scenarioId));
    const { deals } = await context.load(readPlans, plan.id);
    if (deals.length === 0 || inputs.revision === plan.revision) return deals;
    return (await context.services.quickThreads.run(flowchartTasks.measurePlan, { ...inputs, edits: [] })).deals;
  }

  @Query(() => TypedPlanType, { description: 'Measures a plan with some lines overwritten. Nothing is solved.' })
  async measurePlan(
    @Ctx() context: Context,
    @Arg('planId', () => ID) planId: string,
    @Arg('edits', () => [BuyInput]) edits: BuyInput[],
  ): Promise<TypedPlan> {
    const plan = await findPlan(context.db, context.actor, planId);
    authorise(context.actor, 'EXPLORE', plan.firmId);
    const inputs = inputsOf(plan, await context.load(scenariosById, plan.scenarioId));
    return context.services.quickThreads.run(flowchartTasks.measurePlan, { ...inputs, edits: checkPins(edits) });
  }

  @Mutation(() => PlanType, {
    description: `Stores a plan with some lines overwritten as a new plan, unless it breaks a limit. ${IN_A_DRAFT}`,
  })
  async keepTypedPlan(
    @Ctx() { db, actor, services }: Context,
    @Arg('planId', () => ID) planId: string,
    @Arg('name', () => String) name: string,
    @Arg('edits', () => [BuyInput]) edits: BuyInput[],
  ): Promise<PlanRecord> {
    const input = { planId, name, lines: checkPins(edits) };
    return findPlan(db, actor, await services.quickThreads.run(flowchartTasks.keepTypedPlan, { actor, input }));
  }

  @Mutation(() => JobType, { description: `Solves a plan's inputs again, with these pins alone. ${IN_A_DRAFT}` })
  optimiseAroundPins(
    @Ctx() context: Context,
    @Arg('planId', () => ID) planId: string,
    @Arg('name', () => String) name: string,
    @Arg('pins', () => [BuyInput]) pins: BuyInput[],
  ): Promise<Job> {
    return optimiseAroundPins(context, { planId, name, lines: pins });
  }
}

export const flowchartResolvers = [FlowchartResolver];
