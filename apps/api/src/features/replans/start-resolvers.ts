import { checkCell } from '@reachplan/model';
import { LRUCache } from 'lru-cache';
import { Arg, Args, Ctx, FieldResolver, Mutation, Resolver, Root } from 'type-graphql';
import type { Job, Scenario } from '../../generated/prisma/client.js';
import { badInput } from '../../platform/errors.js';
import type { Context } from '../../request/context.js';
import { firmsById } from '../firms/types.js';
import { type PlanRecord, plansById } from '../plans/find-plan.js';
import { readPlans } from '../plans/read-plan.js';
import { PlanType } from '../plans/types.js';
import { threadsFor } from '../scenarios/find-scenario.js';
import { scenariosById, ScenarioType } from '../scenarios/types.js';
import { findSolvable } from '../solves/find-solvable.js';
import { JobType } from '../solves/types.js';
import type { BaselineSource } from './baseline-source.js';
import { type ReplanStart, usualDate } from './replan-start.js';
import { BaselineSourceType, ReplanArgs, ReplanStartType } from './start-types.js';
import { replanTasks } from './tasks.js';

@Resolver(() => ScenarioType)
class StartReplanResolver {
  @Mutation(() => JobType, {
    description: "Writes the scenario's baseline and planning date, in one revision if any differ, and solves it.",
  })
  async replanScenario(@Ctx() context: Context, @Args(() => ReplanArgs) input: ReplanArgs): Promise<Job> {
    const scenario = await findSolvable(context, input.scenarioId);
    return threadsFor(context.services, scenario).run(replanTasks.startReplan, { actor: context.actor, input });
  }

  @FieldResolver(() => ReplanStartType)
  replanStart(@Root() scenario: Scenario, @Ctx() { services, signal }: Context): Promise<ReplanStart> {
    return threadsFor(services, scenario).run(replanTasks.describeStart, scenario, { signal });
  }
}

@Resolver(() => ReplanStartType)
class ReplanStartResolver {
  @FieldResolver(() => String, { description: 'The latest of `today`, `firstOpenDay` and `asOf`.' })
  usualDate(@Root() start: ReplanStart, @Arg('today', () => String) today: string): string {
    const { value, error } = checkCell({ name: 'today', label: 'Today', help: '', type: 'date' }, today);
    if (value === null || error !== undefined) throw badInput(error ?? 'Today cannot be blank.');
    return usualDate(start, String(value));
  }
}

/** Finding one reads two plans' worth of lines, and every page of a re-plan asks. */
const sources = new LRUCache<string, Promise<BaselineSource | null>>({ max: 200 });

@Resolver(() => PlanType)
class PlanBaselineResolver {
  @FieldResolver(() => BaselineSourceType, {
    nullable: true,
    description: "Null without a baseline, and where it is no approved plan's, as when it was typed or imported.",
  })
  async baselineSource(@Root() plan: PlanRecord, @Ctx() context: Context): Promise<BaselineSource | null> {
    const { id, firmId, scenarioId, revision, createdAt } = plan;
    if ((await context.load(readPlans, id)).moneyMoved === null) return null;
    const [firm, scenario] = await Promise.all([
      context.load(firmsById, firmId),
      context.load(scenariosById, scenarioId),
    ]);
    const key = `${id} ${firm.catalogueVersion}`;
    let source = sources.get(key);
    if (!source) {
      const input = { firmId, scenarioId, revision, createdAt, cycleId: scenario.cycleId };
      source = threadsFor(context.services, scenario).run(replanTasks.findBaselineSource, input);
      sources.set(key, source);
      source.catch(() => sources.delete(key));
    }
    return source;
  }
}

@Resolver(() => BaselineSourceType)
class BaselineSourceResolver {
  @FieldResolver(() => PlanType)
  plan(@Root() { planId }: BaselineSource, @Ctx() context: Context): Promise<PlanRecord> {
    return context.load(plansById, planId);
  }
}

export const startResolvers = [StartReplanResolver, ReplanStartResolver, PlanBaselineResolver, BaselineSourceResolver];
