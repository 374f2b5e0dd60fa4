import type { Amount, DeliveryPeriod, DeliveryTotal, Supply, ToDate, VendorClosing } from '@reachplan/model';
import { ArgsType, Field, Float, ID, Int, ObjectType } from 'type-graphql';
import { ProblemType } from '../../platform/graphql-types.js';
import { CalendarType } from '../scenarios/calendar.js';
import { ScenarioType } from '../scenarios/types.js';
import type { ClosingPreview } from './close-through.js';
import type { DeliveryFigures } from './read-delivery.js';
import type { RecordRequest } from './record-delivery.js';

@ObjectType('VendorClosing', { description: "What one vendor's lines cost in the periods that would be closed." })
class VendorClosingType implements VendorClosing {
  @Field(() => String) vendor!: string;
  @Field(() => Float) planned!: number;
  @Field(() => Float) booked!: number;
  @Field(() => Float, { description: 'The actuals that are entered already, which stay.' }) entered!: number;
  @Field(() => Float, { description: 'The booked lines that have no actuals yet, which are started.' })
  fromBookings!: number;
  @Field(() => Float, {
    nullable: true,
    description:
      'The planned lines without actuals in periods in which nothing is booked with it, at the rate. They are started only if it is in `asPlanned`. Null if there are none.',
  })
  unbooked!: number | null;
}

@ObjectType('ClosingPreview')
export class ClosingPreviewType implements ClosingPreview {
  @Field(() => [String], { description: 'Those that would be closed.' }) periods!: string[];
  @Field(() => Boolean, { description: "False if no plan is approved, so that the scenario's latest stands in." })
  approved!: boolean;
  @Field(() => [VendorClosingType]) vendors!: VendorClosing[];
  @Field(() => Float, { description: 'Planned on lines that the rate card no longer has, which are not started.' })
  offRateCard!: number;
}

@ArgsType()
export class RecordDeliveryArgs implements RecordRequest {
  @Field(() => ID) scenarioId!: string;
  @Field(() => String) firstPeriod!: string;
  @Field(() => String) lastPeriod!: string;
  @Field(() => String, { nullable: true, description: 'Null means every medium.' }) medium?: string | null;
  @Field(() => String, { nullable: true, description: 'Null means every vendor.' }) vendor?: string | null;
  @Field(() => Float, { description: "Of the rate card's audience for the insertions that ran: 0.9 is 90%." })
  share!: number;
}

@ObjectType('RecordedDelivery')
export class RecordedDeliveryType {
  @Field(() => ScenarioType) scenario!: ScenarioType;
  @Field(() => Int) lineCount!: number;
  @Field(() => Int, { description: 'The lines that were left alone, since none of your teams covers them.' })
  outOfScopeCount!: number;
}

@ObjectType('DeliveryAmount')
class AmountType implements Amount {
  @Field(() => Float) spend!: number;
  @Field(() => Float) impressions!: number;
  @Field(() => Float, {
    description: 'Of lines that are bought in points or have a rating, added over their segments.',
  })
  points!: number;
}

@ObjectType('DeliveryToDate', { description: 'The closed periods alone.' })
class ToDateType implements ToDate {
  @Field(() => AmountType) planned!: Amount;
  @Field(() => AmountType) booked!: Amount;
  @Field(() => AmountType) actual!: Amount;
  @Field(() => AmountType, { description: "The rate card's audience for the insertions that ran." }) paidFor!: Amount;
  @Field(() => Float, { nullable: true, description: 'Actual impressions as a share of those paid for.' })
  delivered!: number | null;
  @Field(() => Float, { description: 'The spend on audience that did not come, less the worth of any extra.' })
  undelivered!: number;
  @Field(() => Float, { description: 'What the booked insertions that did not run would have cost.' }) notRun!: number;
}

@ObjectType('DeliverySupply', { description: "One vendor's lines in one medium, in the closed periods." })
class SupplyType extends ToDateType implements Supply {
  @Field(() => String) vendor!: string;
  @Field(() => String) medium!: string;
  @Field(() => Boolean, { description: 'Whether all that ran is counted in points.' }) inPoints!: boolean;
}

@ObjectType('DeliveryTotal')
class DeliveryTotalType implements DeliveryTotal {
  @Field(() => String) name!: string;
  @Field(() => ToDateType, { nullable: true, description: 'Null where none of its periods is closed.' })
  toDate!: ToDate | null;
  @Field(() => AmountType, { description: 'For each period, by the last approved plan that had it open.' })
  planned!: Amount;
  @Field(() => AmountType) booked!: Amount;
  @Field(() => AmountType, { description: 'The actuals of closed periods, and what is planned for the rest.' })
  expected!: Amount;
}

@ObjectType('DeliveryPeriod')
class DeliveryPeriodType implements DeliveryPeriod {
  @Field(() => String) period!: string;
  @Field(() => String, { nullable: true }) start!: string | null;
  @Field(() => String, { nullable: true }) end!: string | null;
  @Field(() => String, { description: 'The period itself, where there are no months.' }) month!: string;
  @Field(() => Boolean) closed!: boolean;
  @Field(() => Boolean, { description: 'Whether an approved plan had it open.' }) planned!: boolean;
}

@ObjectType('DeliveryFigures')
class DeliveryFiguresType implements DeliveryFigures {
  @Field(() => [DeliveryPeriodType]) periods!: DeliveryPeriod[];
  @Field(() => CalendarType) calendar!: DeliveryFigures['calendar'];
  @Field(() => Boolean) hasMonths!: boolean;
  @Field(() => Boolean) hasCampaigns!: boolean;
  @Field(() => Boolean, { description: 'If so, `byCampaign` does not add up.' }) campaignsOverlap!: boolean;
  @Field(() => [DeliveryTotalType], { description: 'Adds up to `media`.' }) byPeriod!: DeliveryTotal[];
  @Field(() => [DeliveryTotalType], { description: 'Adds up to `media`.' }) byMonth!: DeliveryTotal[];
  @Field(() => [DeliveryTotalType], { description: 'Adds up to `media`.' }) byQuarter!: DeliveryTotal[];
  @Field(() => [DeliveryTotalType], { description: 'Adds up to `media`.' }) byVendor!: DeliveryTotal[];
  @Field(() => [DeliveryTotalType], {
    description: 'By product where there are no campaigns. Otherwise one with no name has the lines that are in none.',
  })
  byCampaign!: DeliveryTotal[];
  @Field(() => DeliveryTotalType, { description: 'All the lines.' }) media!: DeliveryTotal;
  @Field(() => [DeliveryTotalType], {
    description: 'Named `fixed_cost`, `cancel_fee` or `deal_credit`. With `media` they add up to `total`.',
  })
  adjustments!: DeliveryTotal[];
  @Field(() => DeliveryTotalType) total!: DeliveryTotal;
  @Field(() => [SupplyType], { description: 'The most undelivered first.' }) supplies!: Supply[];
}

@ObjectType('Delivery')
export class DeliveryType {
  @Field(() => ScenarioType) scenario!: ScenarioType;
  @Field(() => [ProblemType]) problems!: ProblemType[];
  @Field(() => DeliveryFiguresType, { nullable: true, description: 'Null if the scenario has problems.' })
  figures!: DeliveryFigures | null;
}
