import { Arg, type ClassType, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import type { CatalogueItem, CatalogueKind, Firm } from '../../generated/prisma/client.js';
import type { Context } from '../../request/context.js';
import { cataloguesOfFirms } from './catalogue.js';
import { addItems, deleteItem, renameItem, reorderItems } from './edit-catalogue.js';
import type { ScenariosUsing } from './uses.js';
import { CatalogueItemType, FirmType } from './types.js';

const capitalise = (word: string): string => word[0].toUpperCase() + word.slice(1);

/** The list on `Firm` and the four mutations of one kind: `products`, `createProduct`, `renameProduct` and so on. */
export function catalogueResolver(kind: CatalogueKind, plural: string, scenariosUsing: ScenariosUsing): ClassType {
  const name = capitalise(kind);

  @Resolver(() => FirmType)
  class CatalogueResolver {
    @Mutation(() => CatalogueItemType, { name: `create${name}` })
    async create(
      @Ctx() { db, actor }: Context,
      @Arg('firmId', () => ID) firmId: string,
      @Arg('name', () => String) itemName: string,
    ): Promise<CatalogueItem> {
      return (await db.$transaction((tx) => addItems(tx, actor, firmId, kind, [itemName])))[0];
    }

    @Mutation(() => CatalogueItemType, {
      name: `rename${name}`,
      description: 'Scenarios and plans follow the new name.',
    })
    rename(
      @Ctx() context: Context,
      @Arg('id', () => ID) id: string,
      @Arg('name', () => String) itemName: string,
    ): Promise<CatalogueItem> {
      return renameItem(context, kind, id, itemName);
    }

    @Mutation(() => [CatalogueItemType], { name: `reorder${capitalise(plural)}` })
    reorder(
      @Ctx() context: Context,
      @Arg('firmId', () => ID) firmId: string,
      @Arg('ids', () => [ID]) ids: string[],
    ): Promise<CatalogueItem[]> {
      return reorderItems(context, firmId, kind, ids);
    }

    @Mutation(() => CatalogueItemType, {
      name: `delete${name}`,
      description: 'Refused, with the reason, while it is in use.',
    })
    delete(@Ctx() context: Context, @Arg('id', () => ID) id: string): Promise<CatalogueItem> {
      return deleteItem(context, kind, id, scenariosUsing);
    }

    @FieldResolver(() => [CatalogueItemType])
    async [plural](@Root() firm: Firm, @Ctx() context: Context): Promise<CatalogueItem[]> {
      return (await context.load(cataloguesOfFirms, firm.id)).list(kind);
    }
  }
  return CatalogueResolver;
}
