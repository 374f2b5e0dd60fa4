import type { OrderChangeSummary } from '@reachplan/files';
import { ArgsType, Field, Float, ID, Int, ObjectType } from 'type-graphql';
import type { Order, Scenario } from '../../generated/prisma/client.js';
import { enumOf } from '../../platform/graphql-types.js';
import { ScenarioType } from '../scenarios/types.js';
import type { BookingResult } from './book-plan.js';
import type { BookingRequest } from './choose.js';
import type { OrderDifference, OrderDifferences } from './differences.js';
import { NamedLine, OrderChangeSummaryType, OrderRevisionType, OrderType } from './order-types.js';
import type { BookingPeriod, BookingPreview, VendorBooking } from './preview-booking.js';
import type { IssuedRevision } from './read-order.js';
import { PART_KINDS, type PartKind } from './reconciliation.js';

const ReconciliationKindEnum = enumOf('ReconciliationKind', PART_KINDS);

@ArgsType()
export class BookingArgs implements BookingRequest {
  @Field(() => ID, { description: 'The plan of record.' }) planId!: string;
  @Field(() => [String], { nullable: true, description: 'The default is all.' }) vendors?: string[] | null;
  @Field(() => [String], { nullable: true, description: 'The default is all that are open.' }) periods?:
    string[] | null;
}

@ObjectType('VendorBooking', { description: 'What a vendor would get for the chosen periods.' })
export class VendorBookingType {
  @Field(() => String) vendor!: string;
  @Field(() => Boolean) chosen!: boolean;
  @Field(() => OrderType, { nullable: true, description: 'Null if this would be its first.' }) order!: Order | null;
  @Field(() => Int, { nullable: true, description: 'The one that would be issued. Null if nothing changes.' })
  revision!: number | null;
  @Field(() => OrderChangeSummaryType) changed!: OrderChangeSummary;
  @Field(() => Float, { description: "The order's net total afterwards." }) net!: number;
  @Field(() => Boolean, { description: 'Whether your role and teams cover these changes.' }) mayBook!: boolean;
}

@ObjectType('BookingPeriod', { description: 'Its figures are for the chosen vendors.' })
class BookingPeriodType implements BookingPeriod {
  @Field(() => String) period!: string;
  @Field(() => String, { nullable: true }) start!: string | null;
  @Field(() => String, { nullable: true }) end!: string | null;
  @Field(() => Boolean) closed!: boolean;
  @Field(() => Int) orderedLines!: number;
  @Field(() => Int) unbookedLines!: number;
  @Field(() => Float) unbookedNet!: number;
}

@ObjectType('BookingPeriodGroup')
class BookingPeriodGroupType {
  @Field(() => String) name!: string;
  @Field(() => [String]) periods!: string[];
}

@ObjectType('BookingPreview')
export class BookingPreviewType implements BookingPreview {
  @Field(() => [VendorBookingType], { description: 'All that have an order or something left to book, chosen or not.' })
  vendors!: VendorBooking[];
  @Field(() => [BookingPeriodType]) periods!: BookingPeriod[];
  @Field(() => [BookingPeriodGroupType]) periodGroups!: BookingPeriodGroupType[];
  @Field(() => OrderChangeSummaryType) changed!: OrderChangeSummary;
  @Field(() => OrderChangeSummaryType, { description: 'What would be left to book.' }) unbooked!: OrderChangeSummary;
  @Field(() => [String], { description: 'If there is any, `bookPlan` refuses.' }) refusals!: string[];
  @Field(() => [String], { description: 'Cancellations past their deadline. They need `acceptLate`.' }) late!: string[];
  @Field(() => [String]) warnings!: string[];
}

@ObjectType('BookingResult')
export class BookingResultType implements BookingResult {
  @Field(() => [OrderRevisionType], { description: 'Empty if it was all booked already.' }) issued!: IssuedRevision[];
  @Field(() => [OrderType], { description: 'Those of the chosen vendors.' }) orders!: Order[];
  @Field(() => ScenarioType) scenario!: Scenario;
}

@ObjectType('ReconciliationPart')
class ReconciliationPartType {
  @Field(() => ReconciliationKindEnum) kind!: PartKind;
  @Field(() => String) label!: string;
  @Field(() => Float, { description: 'Credits are negative.' }) amount!: number;
}

@ObjectType('Reconciliation', { description: 'How the orders add up to the plan of record.' })
export class ReconciliationType {
  @Field(() => Int) decimals!: number;
  @Field(() => [ReconciliationPartType], {
    description: 'NET, COMMISSION, FEES and CREDITS, and the others that are not 0.',
  })
  parts!: ReconciliationPartType[];
  @Field(() => Float, { description: 'Of the parts.' }) total!: number;
  @Field(() => Float) planTotal!: number;
  @Field(() => Float, { description: '`planTotal` less `total`. It is 0 unless the plan and the orders disagree.' })
  difference!: number;
  @Field(() => Int, { description: 'The lines of open periods that booking would still change.' })
  unbookedLines!: number;
}

@ObjectType('OrderDifference')
class OrderDifferenceType extends NamedLine implements OrderDifference {
  @Field(() => String) order!: string;
  @Field(() => Float, { description: 'Insertions on the order.' }) ordered!: number;
  @Field(() => Float, { description: 'Insertions in `bookings`.' }) booked!: number;
  @Field(() => [String], { description: 'Those that differ.' }) columns!: string[];
}

@ObjectType('OrderDifferences')
export class OrderDifferencesType implements OrderDifferences {
  @Field(() => Int) count!: number;
  @Field(() => String) message!: string;
  @Field(() => [OrderDifferenceType], { description: 'The first 100.' }) items!: OrderDifference[];
}
