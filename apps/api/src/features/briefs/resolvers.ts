import { Arg, Ctx, FieldResolver, Float, ID, Int, Mutation, Resolver, Root } from 'type-graphql';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Context } from '../../request/context.js';
import { ScenarioType } from '../scenarios/types.js';
import { applyBriefDefaults } from './apply-defaults.js';
import { areBriefs, startBrief } from './start-brief.js';

@Resolver(() => ScenarioType)
class BriefResolver {
  @FieldResolver(() => Boolean, { description: 'Whether `startBrief` made it.' })
  fromBrief(@Root() { id }: Scenario, @Ctx() context: Context): Promise<boolean> {
    return context.load(areBriefs, id);
  }

  @Mutation(() => ScenarioType, {
    description: 'A cycle of weeks, and a shared scenario of the same name with their months, quarters and one pot.',
  })
  startBrief(
    @Ctx() context: Context,
    @Arg('firmId', () => ID) firmId: string,
    @Arg('name', () => String) name: string,
    @Arg('start', () => String, { description: 'The first day, as YYYY-MM-DD.' }) start: string,
    @Arg('weeks', () => Int, { defaultValue: 52 }) weeks: number,
    @Arg('pot', () => Float) pot: number,
  ): Promise<Scenario> {
    return startBrief(context, { firmId, name, start, weeks, pot });
  }

  @Mutation(() => ScenarioType, {
    description:
      'Brings starting reach curves, profiles, steady delivery and the least line up to date. What a planner has changed stays.',
  })
  applyBriefDefaults(@Ctx() context: Context, @Arg('scenarioId', () => ID) scenarioId: string): Promise<Scenario> {
    return applyBriefDefaults(context, scenarioId);
  }
}

export const briefResolvers = [BriefResolver];
