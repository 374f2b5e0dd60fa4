import {
  ORDER_CHANGE_KINDS,
  type OrderChange,
  type OrderChangeSummary,
  type OrderHead,
  type OrderLine,
  type OrderTotals,
} from '@reachplan/files';
import type { LineKey } from '@reachplan/model';
import { ArgsType, Field, Float, ID, Int, ObjectType } from 'type-graphql';
import { enumOf } from '../../platform/graphql-types.js';
import { LIMITS } from '../../platform/limits.js';

const OrderChangeKindEnum = enumOf(
  'OrderChangeKind',
  ORDER_CHANGE_KINDS,
  'CONFIRMED: it had been booked without this order, and joins it as it was.',
);

@ObjectType()
export abstract class NamedLine implements LineKey {
  @Field(() => String) period!: string;
  @Field(() => String) segment!: string;
  @Field(() => String) medium!: string;
  @Field(() => String) vehicle!: string;
  @Field(() => String) slot!: string;
  @Field(() => String) product!: string;
}

@ObjectType()
abstract class DatedLine extends NamedLine {
  @Field(() => String, { nullable: true }) start!: string | null;
  @Field(() => String, { nullable: true }) end!: string | null;
  @Field(() => String, { description: '"impressions", "points", "insertions", or a medium\'s own.' }) unit!: string;
}

@ObjectType('OrderLine')
export class OrderLineType extends DatedLine implements OrderLine {
  @Field(() => Float, { description: '0 for a line that is listed only for its fees.' }) insertions!: number;
  @Field(() => Float, { description: 'In `unit`.' }) quantity!: number;
  @Field(() => Float, { description: 'The list price of `ratePer` units, on average.' }) rate!: number;
  @Field(() => Float) ratePer!: number;
  @Field(() => Float) gross!: number;
  @Field(() => Float) discountRate!: number;
  @Field(() => Float) discount!: number;
  @Field(() => Float) net!: number;
  @Field(() => Float, { description: 'Of all its cancellations so far. They are not in `net`.' }) fees!: number;
  @Field(() => Float, { nullable: true, description: 'A share of the net price. Null if it cannot be cancelled.' })
  cancelFee!: number | null;
  @Field(() => String, { nullable: true }) cancelUntil!: string | null;
  @Field(() => String, {
    nullable: true,
    description: 'If it had been booked before this order took it over: that reference, or "".',
  })
  replaces!: string | null;
}

@ObjectType('OrderChange')
export class OrderChangeType extends DatedLine implements OrderChange {
  @Field(() => OrderChangeKindEnum) kind!: OrderChange['kind'];
  @Field(() => Float) fromQuantity!: number;
  @Field(() => Float) toQuantity!: number;
  @Field(() => Float, { description: 'On this order, so it is 0 for a line that joins it.' }) fromNet!: number;
  @Field(() => Float) toNet!: number;
  @Field(() => Float) fee!: number;
}

@ObjectType('OrderTotals')
class OrderTotalsType implements OrderTotals {
  @Field(() => Float) gross!: number;
  @Field(() => Float) discount!: number;
  @Field(() => Float) net!: number;
  @Field(() => Float) fees!: number;
  @Field(() => Float, { description: 'Net and fees.' }) beforeTax!: number;
  @Field(() => Float) tax!: number;
  @Field(() => Float) total!: number;
}

@ObjectType('OrderChangeSummary', {
  description: 'How many lines change, and what that adds to the net total and the fees.',
})
export class OrderChangeSummaryType implements OrderChangeSummary {
  @Field(() => Int) added!: number;
  @Field(() => Int) changed!: number;
  @Field(() => Int) cancelled!: number;
  @Field(() => Int) confirmed!: number;
  @Field(() => Float) net!: number;
  @Field(() => Float) fees!: number;
}

@ObjectType('OrderRevision', {
  description: 'What the vendor gets, with the names and terms of its day. It never changes.',
})
export class OrderRevisionType implements OrderHead {
  @Field(() => ID) id!: string;
  @Field(() => String) number!: string;
  @Field(() => Int) revision!: number;
  @Field(() => String) issuedAt!: string;
  @Field(() => String) issuedBy!: string;
  @Field(() => String) firm!: string;
  @Field(() => String) cycle!: string;
  @Field(() => String) vendor!: string;
  @Field(() => String) address!: string;
  @Field(() => String) terms!: string;
  @Field(() => String) currency!: string;
  @Field(() => Int, { description: "Of the currency's minor unit, to which every amount is rounded." })
  decimals!: number;
  @Field(() => Float) taxRate!: number;
  @Field(() => String, { nullable: true }) firstPeriod!: string | null;
  @Field(() => String, { nullable: true }) lastPeriod!: string | null;
  @Field(() => String, { nullable: true }) start!: string | null;
  @Field(() => String, { nullable: true }) end!: string | null;
  @Field(() => Int) lineCount!: number;
  @Field(() => OrderTotalsType) totals!: OrderTotals;
  @Field(() => OrderChangeSummaryType, { description: 'Since the revision before.' }) changed!: OrderChangeSummary;
}

@ObjectType('Order', { description: 'All that a planning cycle orders from one vendor.' })
export class OrderType {
  @Field(() => ID) id!: string;
  @Field(() => String) number!: string;
}

@ArgsType()
export class PageArgs {
  @Field(() => Int, { defaultValue: LIMITS.largePage, description: 'At most 10,000.' }) first!: number;
  @Field(() => Int, { defaultValue: 0 }) offset!: number;
}
