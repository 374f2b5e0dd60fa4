import { Arg, type ClassType, Ctx, FieldResolver, ID, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { CatalogueItem, Cycle } from '../../generated/prisma/client.js';
import type { Context } from '../../request/context.js';
import { addCycle, deleteCycle, findCycle, reorderCycles, updateCycle } from './edit-cycles.js';
import type { ScenariosUsing } from './uses.js';
import { CatalogueItemType, CycleType, periodsOfCycles } from './types.js';

export function cycleResolver(scenariosUsing: ScenariosUsing): ClassType {
  @Resolver(() => CycleType)
  class CycleResolver {
    @Query(() => CycleType)
    cycle(@Ctx() { db, actor }: Context, @Arg('id', () => ID) id: string): Promise<Cycle> {
      return findCycle(db, actor, id);
    }

    @Mutation(() => CycleType)
    createCycle(
      @Ctx() { db, actor }: Context,
      @Arg('firmId', () => ID) firmId: string,
      @Arg('name', () => String) name: string,
      @Arg('periodIds', () => [ID]) periodIds: string[],
    ): Promise<Cycle> {
      return db.$transaction((tx) => addCycle(tx, actor, firmId, name, periodIds));
    }

    @Mutation(() => CycleType, { description: 'Renames a cycle or changes its periods.' })
    updateCycle(
      @Ctx() context: Context,
      @Arg('id', () => ID) id: string,
      @Arg('name', () => String, { nullable: true }) name?: string | null,
      @Arg('periodIds', () => [ID], { nullable: true }) periodIds?: string[] | null,
    ): Promise<Cycle> {
      return updateCycle(context, id, { name, periodIds }, scenariosUsing);
    }

    @Mutation(() => [CycleType])
    reorderCycles(
      @Ctx() context: Context,
      @Arg('firmId', () => ID) firmId: string,
      @Arg('ids', () => [ID]) ids: string[],
    ): Promise<Cycle[]> {
      return reorderCycles(context, firmId, ids);
    }

    @Mutation(() => CycleType, { description: 'Refused while it holds scenarios.' })
    deleteCycle(@Ctx() context: Context, @Arg('id', () => ID) id: string): Promise<Cycle> {
      return deleteCycle(context, id);
    }

    @FieldResolver(() => [CatalogueItemType])
    async periods(@Root() cycle: Cycle, @Ctx() context: Context): Promise<CatalogueItem[]> {
      return (await context.load(periodsOfCycles, cycle.id)).map(({ period }) => period);
    }
  }
  return CycleResolver;
}
