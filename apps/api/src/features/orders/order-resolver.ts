import type { OrderChange, OrderLine } from '@reachplan/files';
import { Arg, Args, Ctx, FieldResolver, ID, Int, Query, Resolver, Root } from 'type-graphql';
import type { Cycle, Order } from '../../generated/prisma/client.js';
import { found } from '../../platform/errors.js';
import { checkOffset, checkPageSize } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { Context } from '../../request/context.js';
import { cyclesById, CycleType } from '../firms/types.js';
import { type PlanRecord, plansById } from '../plans/find-plan.js';
import { PlanType } from '../plans/types.js';
import { OrderChangeType, OrderLineType, OrderRevisionType, OrderType, PageArgs } from './order-types.js';
import { findOrder, type IssuedRevision, readPage, revisionsOfOrders } from './read-order.js';

@Resolver(() => OrderType)
export class OrderResolver {
  @Query(() => OrderType)
  order(@Ctx() { db, actor }: Context, @Arg('id', () => ID) id: string): Promise<Order> {
    return findOrder(db, actor, id);
  }

  @FieldResolver(() => CycleType)
  cycle(@Root() { cycleId }: Order, @Ctx() context: Context): Promise<Cycle> {
    return context.load(cyclesById, cycleId);
  }

  @FieldResolver(() => String, { description: 'As its latest revision has it.' })
  async vendor(@Root() order: Order, @Ctx() context: Context): Promise<string> {
    return (await this.latest(order, context)).vendor;
  }

  @FieldResolver(() => OrderRevisionType)
  async latest(@Root() order: Order, @Ctx() context: Context): Promise<IssuedRevision> {
    return (await this.revisions(order, context))[0];
  }

  @FieldResolver(() => [OrderRevisionType], { description: 'Newest first.' })
  revisions(@Root() { id }: Order, @Ctx() context: Context): Promise<IssuedRevision[]> {
    return context.load(revisionsOfOrders, id);
  }

  @FieldResolver(() => OrderRevisionType)
  async revision(
    @Root() order: Order,
    @Ctx() context: Context,
    @Arg('number', () => Int, { nullable: true, description: 'The default is the latest.' }) number?: number | null,
  ): Promise<IssuedRevision> {
    const wanted = (await this.revisions(order, context)).find(({ revision }) => revision === (number ?? revision));
    return found(wanted, 'revision of the order');
  }
}

function checkPage({ first, offset }: PageArgs): PageArgs {
  return { first: checkPageSize(first, LIMITS.largePage), offset: checkOffset(offset) };
}

@Resolver(() => OrderRevisionType)
export class OrderRevisionResolver {
  @FieldResolver(() => [OrderLineType], { description: 'The whole order as it then stood, by period.' })
  lines(
    @Root() { id }: IssuedRevision,
    @Ctx() { db }: Context,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<OrderLine[]> {
    return readPage(db, id, 'lines', checkPage(page));
  }

  @FieldResolver(() => [OrderChangeType], { description: 'Since the revision before.' })
  changes(
    @Root() { id }: IssuedRevision,
    @Ctx() { db }: Context,
    @Args(() => PageArgs) page: PageArgs,
  ): Promise<OrderChange[]> {
    return readPage(db, id, 'changes', checkPage(page));
  }

  @FieldResolver(() => PlanType, { description: 'The plan that was booked. It is no part of what the vendor gets.' })
  plan(@Root() { planId }: IssuedRevision, @Ctx() context: Context): Promise<PlanRecord> {
    return context.load(plansById, planId);
  }
}
