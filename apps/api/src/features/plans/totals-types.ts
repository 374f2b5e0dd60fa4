import type { Part, ProductTotal, SpendAndReach, Totals } from '@reachplan/files';
import type { Adjustment, CampaignResult } from '@reachplan/model';
import { Field, Float, ObjectType } from 'type-graphql';
import { SpanType } from '../scenarios/calendar.js';
import { CampaignResultType } from './campaign-types.js';
import { AdjustmentKindEnum } from './figure-types.js';
import type { Split, SplitPart } from './split-plan.js';

@ObjectType('Sum')
export class SumType implements SpendAndReach {
  @Field(() => Float) spend!: number;
  @Field(() => Float) reach!: number;
}

@ObjectType('AdjustmentSum', { description: 'The adjustments of one kind.' })
export class AdjustmentSumType implements SpendAndReach {
  @Field(() => AdjustmentKindEnum) kind!: Adjustment['kind'];
  @Field(() => Float) spend!: number;
  @Field(() => Float) reach!: number;
}

@ObjectType('Part', { description: "One member's part of a total." })
class PartType extends SumType implements Part {
  @Field(() => String, { nullable: true, description: 'Null for what belongs to no member.' }) name!: string | null;
}

@ObjectType('ProductTotal', { description: 'What a product spends, and the reach that it receives.' })
class ProductTotalType extends SumType implements ProductTotal {
  @Field(() => String) product!: string;
  @Field(() => Float, { nullable: true }) goal!: number | null;
  @Field(() => Float, { nullable: true, description: 'Reach as a share of the goal, over the periods that have one.' })
  attainment!: number | null;
  @Field(() => Float, { description: 'New and retained reach together.' }) ownReach!: number;
  @Field(() => Float) newReach!: number;
  @Field(() => Float) retainedReach!: number;
  @Field(() => Float) crossReach!: number;
  @Field(() => Float) competitorReach!: number;
}

@ObjectType('Totals', { description: "Of some or all of a plan's periods. Each `by` list adds up to spend and reach." })
export class TotalsType extends SumType implements Totals {
  @Field(() => Float, {
    description: 'The most that the periods may spend together. Money that rolls forward counts once.',
  })
  budget!: number;
  @Field(() => Float, { description: 'Budget less spend.' }) left!: number;
  @Field(() => Float, { nullable: true, description: "The products' goals together." }) goal!: number | null;
  @Field(() => Float, {
    nullable: true,
    description:
      'The weighted share of their goals that `campaigns` reach. Without any, that of the products, averaged over the periods.',
  })
  attainment!: number | null;
  @Field(() => [ProductTotalType]) products!: ProductTotal[];
  @Field(() => [CampaignResultType], {
    description: 'Those that lie wholly within the periods, held to the same goals.',
  })
  campaigns!: CampaignResult[];
  @Field(() => [PartType]) byPeriod!: Part[];
  @Field(() => [PartType], { description: 'With the reach that each product receives.' }) byProduct!: Part[];
  @Field(() => [PartType]) byMedium!: Part[];
  @Field(() => [PartType]) bySegment!: Part[];
}

@ObjectType('SpanTotals', { description: 'A period, month or quarter, and its totals.' })
export class SpanTotalsType extends SpanType {
  @Field(() => TotalsType) totals!: Totals;
}

@ObjectType('SplitPart', { description: 'Lines and adjustments together, with the reach that they earn.' })
class SplitPartType extends PartType implements SplitPart {
  @Field(() => Float) insertions!: number;
  @Field(() => SumType, { description: 'How much of it belongs to no line.' }) adjustments!: SpendAndReach;
  @Field(() => [AdjustmentSumType], { description: 'The same, by kind.' }) adjustmentKinds!: AdjustmentSumType[];
}

@ObjectType('Split')
export class SplitType implements Split {
  @Field(() => [SplitPartType]) parts!: SplitPart[];
  @Field(() => SplitPartType, { description: "With no filter, the plan's totals." }) total!: SplitPart;
}
