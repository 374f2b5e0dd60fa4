import type {
  Adjustment,
  Audience,
  Buy,
  CostlyLimit,
  Line,
  PeriodResult,
  ProductResult,
  SolverReport,
} from '@reachplan/model';
import { Field, Float, InputType, Int, ObjectType } from 'type-graphql';
import { enumOf, ProblemType } from '../../platform/graphql-types.js';
import type { Amounts, MovedLine, MovedLines } from './compare-lines.js';
import type { Quantity } from './quantity.js';

export const LinePositionEnum = enumOf<Line['position']>(
  'LinePosition',
  ['minimum', 'maximum', 'between', 'fixed', 'actual'],
  'Where a line stands between its bounds. FIXED: they are equal. ACTUAL: its period is closed.',
);
export const AdjustmentKindEnum = enumOf<Adjustment['kind']>('AdjustmentKind', [
  'fixed_cost',
  'carry_over',
  'competitor',
  'deal_credit',
  'cancel_fee',
]);

export const BuyingUnitEnum = enumOf<Quantity['unit']>('BuyingUnit', ['spots', 'points', 'impressions']);

@ObjectType('Quantity', {
  description: 'How much is bought: points for `cpp`, impressions for `cpm`, or else spots, which are insertions.',
})
export class QuantityType implements Quantity {
  @Field(() => Float) amount!: number;
  @Field(() => BuyingUnitEnum) unit!: Quantity['unit'];
  @Field(() => String, {
    nullable: true,
    description: 'With POINTS: the segment that they are in. Those of two segments do not add up.',
  })
  segment!: string | null;
}

@ObjectType('LineKey')
export class LineKeyType {
  @Field(() => String) period!: string;
  @Field(() => String) segment!: string;
  @Field(() => String) medium!: string;
  @Field(() => String) vehicle!: string;
  @Field(() => String) slot!: string;
  @Field(() => String) product!: string;
}

@ObjectType('Buy', { description: 'Insertions of one product in one placement. An unnamed key is "".' })
export class BuyType extends LineKeyType implements Buy {
  @Field(() => Float) insertions!: number;
}

@InputType()
export class BuyInput implements Buy {
  @Field(() => String, { defaultValue: '' }) period!: string;
  @Field(() => String, { defaultValue: '' }) segment!: string;
  @Field(() => String, { defaultValue: '' }) medium!: string;
  @Field(() => String, { defaultValue: '' }) vehicle!: string;
  @Field(() => String, { defaultValue: '' }) slot!: string;
  @Field(() => String, { defaultValue: '' }) product!: string;
  @Field(() => Float) insertions!: number;
}

@ObjectType('Line')
export class LineType extends BuyType implements Line {
  @Field(() => Float) spend!: number;
  @Field(() => Float, { description: 'The reach that it earns: its own, plus the cross effects that it causes.' })
  reach!: number;
  @Field(() => Float) impressions!: number;
  @Field(() => String) unit!: string;
  @Field(() => Float) units!: number;
  @Field(() => Float) min!: number;
  @Field(() => Float, { nullable: true }) max!: number | null;
  @Field(() => LinePositionEnum) position!: Line['position'];
}

@ObjectType('Adjustment', {
  description: 'Spend or reach that belongs to no line. Lines plus adjustments add up to the totals.',
})
export class AdjustmentType implements Adjustment {
  @Field(() => String) period!: string;
  @Field(() => String, { description: "Empty for the firm's own cost, and for a deal's credit." }) product!: string;
  @Field(() => AdjustmentKindEnum) kind!: Adjustment['kind'];
  @Field(() => String) name!: string;
  @Field(() => Float, { description: 'A credit is negative.' }) spend!: number;
  @Field(() => Float) reach!: number;
}

@ObjectType('Audience', { description: "People reached among a product's potential customers in one segment." })
class AudienceType implements Audience {
  @Field(() => String) segment!: string;
  @Field(() => Float) population!: number;
  @Field(() => Float) netReach!: number;
  @Field(() => Float, { nullable: true }) frequency!: number | null;
}

@ObjectType('ProductResult')
export class ProductResultType implements ProductResult {
  @Field(() => String) product!: string;
  @Field(() => Float, { nullable: true }) goal!: number | null;
  @Field(() => Float, { description: 'Scaled to sum to 1 in the period.' }) weight!: number;
  @Field(() => Float, { description: 'Own, cross and competitor reach together.' }) reach!: number;
  @Field(() => Float, { description: 'Retained reach included.' }) ownReach!: number;
  @Field(() => Float) retainedReach!: number;
  @Field(() => Float, { description: "Received from other products' advertising." }) crossReach!: number;
  @Field(() => Float) competitorReach!: number;
  @Field(() => Float, { nullable: true }) netReach!: number | null;
  @Field(() => Float, { nullable: true }) frequency!: number | null;
  @Field(() => Float, { description: 'Its lines and its fixed costs.' }) spend!: number;
  @Field(() => [AudienceType]) audiences!: Audience[];
}

@ObjectType('MediumResult')
class MediumResultType {
  @Field(() => String) medium!: string;
  @Field(() => Float) spend!: number;
  @Field(() => Float) reach!: number;
}

@ObjectType('SegmentResult', { description: 'By the segment where insertions are bought.' })
class SegmentResultType {
  @Field(() => String) segment!: string;
  @Field(() => Float) spend!: number;
  @Field(() => Float) reach!: number;
}

@ObjectType('PeriodResult')
export class PeriodResultType implements PeriodResult {
  @Field(() => String) period!: string;
  @Field(() => String, { nullable: true }) start!: string | null;
  @Field(() => String, { nullable: true }) end!: string | null;
  @Field(() => Boolean) closed!: boolean;
  @Field(() => Float, {
    description: 'With any money rolled in. `ownBudget` is without it. With pots, the most that it may spend.',
  })
  budget!: number;
  @Field(() => Float) rolledIn!: number;
  @Field(() => Float) spend!: number;
  @Field(() => Float) reach!: number;
  @Field(() => Float) objective!: number;
  @Field(() => [Float], { description: 'Each thing minimised in turn, `objective` first.' }) stages!: number[];
  @Field(() => Float, { description: "Of this period alone. `Plan.gap` is the whole plan's." }) gap!: number;
  @Field(() => Float, { nullable: true, description: 'About how much reach one more unit of money would buy.' })
  marginalReach!: number | null;
  @Field(() => [ProductResultType]) products!: ProductResult[];
  @Field(() => [MediumResultType]) media!: MediumResultType[];
  @Field(() => [SegmentResultType]) segments!: SegmentResultType[];
}

@ObjectType('CostlyLimit', { description: 'A bound or rule that holds the plan back.' })
export class CostlyLimitType extends ProblemType implements CostlyLimit {
  @Field(() => String, { nullable: true }) period!: string | null;
  @Field(() => Float, { description: 'About how much reach easing it would gain.' }) reach!: number;
  @Field(() => Float, { nullable: true, description: 'With `min_cost`, about how much money it would save instead.' })
  saving?: number;
}

@ObjectType('SolverReport')
export class SolverReportType implements SolverReport {
  @Field(() => [String]) methods!: string[];
  @Field(() => Int) decisions!: number;
  @Field(() => Int, { description: 'How many MILPs were solved, goals included.' }) models!: number;
}

@ObjectType('Amounts')
class AmountsType implements Amounts {
  @Field(() => QuantityType, { nullable: true, description: 'Null where the lines are bought in different units.' })
  bought!: Quantity | null;
  @Field(() => Float) insertions!: number;
  @Field(() => Float) spend!: number;
  @Field(() => Float) reach!: number;
}

@ObjectType('MovedLine')
class MovedLineType extends LineKeyType implements MovedLine {
  @Field(() => [AmountsType], { description: 'One for each plan, in their order. A plan without the line has zeros.' })
  amounts!: Amounts[];
}

@ObjectType('MovedLines', {
  description: 'The lines that differ from the first plan, those whose spend moved most first.',
})
export class MovedLinesType implements MovedLines {
  @Field(() => Int) totalCount!: number;
  @Field(() => [MovedLineType]) items!: MovedLine[];
  @Field(() => [AmountsType], {
    description: "Each plan's other lines together. Items, rest and adjustments add up to its totals.",
  })
  rest!: Amounts[];
}
