import {
  Arg,
  Ctx,
  Field,
  FieldResolver,
  ID,
  Mutation,
  ObjectType,
  Query,
  Resolver,
  Root,
  type SubscribeResolverData,
  Subscription,
} from 'type-graphql';
import { type Action, ACTION_NAMES, authorise, may, scopesOf } from '../../access/policy.js';
import type { Cycle, Firm, Member } from '../../generated/prisma/client.js';
import type { FirmEvent } from '../../platform/events.js';
import { enumOf } from '../../platform/graphql-types.js';
import type { Context } from '../../request/context.js';
import { watch } from '../../request/watch.js';
import { membersById, MemberType } from '../accounts/types.js';
import { createFirm, deleteFirm, listFirms, reorderFirms, updateFirm } from './edit-firms.js';
import { cyclesOfFirms, CycleType, firmsById, FirmType } from './types.js';

const ActionEnum = enumOf('Action', ACTION_NAMES, 'Something that a role may do.');
const ChangeKindEnum = enumOf('FirmChangeKind', [
  'everything',
  'catalogue',
  'scenario',
  'job',
  'review',
  'comment',
  'access',
]);

@ObjectType('FirmChange')
class FirmChangeType {
  @Field(() => ChangeKindEnum, { description: 'EVERYTHING comes first, and whenever changes may have been missed.' })
  kind!: string;
  @Field(() => ID, { nullable: true }) scenarioId?: string;
}

@Resolver(() => FirmType)
export class FirmResolver {
  @Query(() => [FirmType], { description: 'Your firms, oldest first unless you have reordered them.' })
  firms(@Ctx() context: Context): Promise<Firm[]> {
    return listFirms(context);
  }

  @Query(() => FirmType)
  firm(@Ctx() context: Context, @Arg('id', () => ID) id: string): Promise<Firm> {
    return context.load(firmsById, authorise(context.actor, 'READ', id).firmId);
  }

  @Mutation(() => FirmType, { description: 'Starts a firm, with you as its admin.' })
  async createFirm(
    @Ctx() context: Context,
    @Arg('name', () => String) name: string,
    @Arg('currency', () => String, { defaultValue: 'USD' }) currency: string,
  ): Promise<Firm> {
    const firm = await createFirm(context, name, currency);
    await context.refresh();
    return firm;
  }

  @Mutation(() => FirmType, { description: 'A new currency relabels amounts. It does not convert them.' })
  updateFirm(
    @Ctx() context: Context,
    @Arg('firmId', () => ID) id: string,
    @Arg('name', () => String, { nullable: true }) name?: string | null,
    @Arg('currency', () => String, { nullable: true }) currency?: string | null,
  ): Promise<Firm> {
    return updateFirm(context, id, { name, currency });
  }

  @Mutation(() => [FirmType], { description: 'Orders your own list of firms.' })
  reorderFirms(@Ctx() context: Context, @Arg('ids', () => [ID]) ids: string[]): Promise<Firm[]> {
    return reorderFirms(context, ids);
  }

  @Mutation(() => ID, { description: 'Refused while the firm has scenarios or other members.' })
  async deleteFirm(@Ctx() context: Context, @Arg('firmId', () => ID) id: string): Promise<string> {
    await deleteFirm(context, id);
    await context.refresh();
    return id;
  }

  @Subscription(() => FirmChangeType, {
    description: 'Says what kind of thing changed, so that a page can read it again.',
    subscribe: ({ args, context }: SubscribeResolverData<unknown, { firmId: string }, Context>) =>
      watch(context, args.firmId, ({ progress, kind }) => !progress && kind !== 'import'),
  })
  firmChanged(@Root() event: FirmEvent | null, @Arg('firmId', () => ID) _firmId: string): FirmChangeType {
    return event ?? { kind: 'everything' };
  }

  @FieldResolver(() => MemberType, { description: 'You, in this firm.' })
  membership(@Root() firm: Firm, @Ctx() context: Context): Promise<Member> {
    return context.load(membersById, authorise(context.actor, 'READ', firm.id).id);
  }

  @FieldResolver(() => [ActionEnum], { description: 'What your role may do here.' })
  permissions(@Root() firm: Firm, @Ctx() { actor }: Context): Action[] {
    const membership = authorise(actor, 'READ', firm.id);
    return ACTION_NAMES.filter((action) => may(membership, action));
  }

  @FieldResolver(() => Boolean, {
    description: "Whether you may edit everything, the firm's catalogue and cycles included.",
  })
  async canSetUp(@Root() firm: Firm, @Ctx() context: Context): Promise<boolean> {
    return (await context.load(scopesOf, authorise(context.actor, 'READ', firm.id))).everything;
  }

  @FieldResolver(() => [CycleType])
  cycles(@Root() firm: Firm, @Ctx() context: Context): Promise<Cycle[]> {
    return context.load(cyclesOfFirms, firm.id);
  }
}
