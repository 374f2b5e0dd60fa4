import { Arg, Ctx, Field, FieldResolver, ID, Mutation, ObjectType, Resolver, Root } from 'type-graphql';
import type { Scenario } from '../../generated/prisma/client.js';
import { enumOf } from '../../platform/graphql-types.js';
import type { Context } from '../../request/context.js';
import {
  addMissingNames,
  type Difference,
  DIFFERENCE_REASONS,
  differencesOfScenarios,
  leaveOutNames,
  removeRetiredNames,
} from './set-up-differences.js';
import { ScenarioType } from './types.js';

const ReasonEnum = enumOf(
  'SetUpDifferenceReason',
  DIFFERENCE_REASONS,
  "The scenario does not list it, it is a period outside the scenario's cycle, or the firm has deleted it.",
);

@ObjectType('SetUpDifference', { description: 'An item on which a scenario and its firm disagree.' })
class DifferenceType {
  @Field(() => ID, { description: "The item's id." }) id!: number;
  @Field(() => String, { description: '`product`, `segment`, `period` or `medium`.' }) kind!: string;
  @Field(() => String) name!: string;
  @Field(() => ReasonEnum) reason!: string;
}

@Resolver(() => ScenarioType)
export class ScenarioSetUpResolver {
  @Mutation(() => ScenarioType, {
    description: 'Adds products or periods to those that it plans for, whether or not it has a table of them yet.',
  })
  addMissingNames(
    @Ctx() context: Context,
    @Arg('scenarioId', () => ID) id: string,
    @Arg('itemIds', () => [ID]) itemIds: string[],
  ): Promise<Scenario> {
    return addMissingNames(context, id, itemIds);
  }

  @Mutation(() => ScenarioType, { description: 'Takes items off its `missingNames`, and off those of its copies.' })
  leaveOutNames(
    @Ctx() context: Context,
    @Arg('scenarioId', () => ID) id: string,
    @Arg('itemIds', () => [ID]) itemIds: string[],
  ): Promise<Scenario> {
    return leaveOutNames(context, id, itemIds);
  }

  @Mutation(() => ScenarioType, { description: 'Removes the rows that name its `retiredNames`, as one revision.' })
  removeRetiredNames(@Ctx() context: Context, @Arg('scenarioId', () => ID) id: string): Promise<Scenario> {
    return removeRetiredNames(context, id);
  }

  @FieldResolver(() => [DifferenceType], {
    description:
      "The firm's products and periods that it lacks, though nobody removed them or chose to leave them out.",
  })
  async missingNames(@Root() scenario: Scenario, @Ctx() context: Context): Promise<Difference[]> {
    return (await context.load(differencesOfScenarios, scenario)).missing;
  }

  @FieldResolver(() => [DifferenceType], {
    description:
      'What it names that the firm or its cycle no longer has. While there is any, its plans cannot be submitted.',
  })
  async retiredNames(@Root() scenario: Scenario, @Ctx() context: Context): Promise<Difference[]> {
    return (await context.load(differencesOfScenarios, scenario)).retired;
  }
}
