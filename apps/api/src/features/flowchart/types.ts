import type { Totals } from '@reachplan/files';
import type {
  Adjustment,
  BrokenLimit,
  CampaignResult,
  DealResult,
  Flowchart,
  FlowchartCampaign,
  FlowchartRow,
  PotResult,
  Series,
  Span,
} from '@reachplan/model';
import { GraphQLScalarType } from 'graphql';
import { Field, Float, Int, ObjectType } from 'type-graphql';
import { ProblemType } from '../../platform/graphql-types.js';
import { CampaignResultType, PotResultType } from '../plans/campaign-types.js';
import { DealResultType } from '../plans/deal-types.js';
import { AdjustmentType, BuyingUnitEnum } from '../plans/figure-types.js';
import { TotalsType } from '../plans/totals-types.js';
import { CalendarType } from '../scenarios/calendar.js';
import type { PlanFlowchart } from './read-flowchart.js';

const SeriesScalar = new GraphQLScalarType({
  name: 'Series',
  description: 'A list with a number for each of `Flowchart.periods`, or one number that holds in all of them.',
});

@ObjectType('FlowchartPeriod')
class FlowchartPeriodType {
  @Field(() => String) period!: string;
  @Field(() => String, { nullable: true }) start!: string | null;
  @Field(() => String, { nullable: true }) end!: string | null;
  @Field(() => Boolean) closed!: boolean;
}

@ObjectType('FlowchartMonth')
class FlowchartMonthType implements Span {
  @Field(() => String) name!: string;
  @Field(() => [String]) periods!: string[];
}

@ObjectType('FlowchartCampaign', { description: 'Its window is given by positions in `Flowchart.periods`, from 0.' })
class FlowchartCampaignType implements FlowchartCampaign {
  @Field(() => String) campaign!: string;
  @Field(() => String) product!: string;
  @Field(() => Int) first!: number;
  @Field(() => Int) last!: number;
}

@ObjectType('FlowchartRow', {
  description: 'One product in one placement. It has a second row if its vendor or its unit changes during the plan.',
})
class FlowchartRowType implements FlowchartRow {
  @Field(() => String) product!: string;
  @Field(() => String) medium!: string;
  @Field(() => String) vendor!: string;
  @Field(() => String) vehicle!: string;
  @Field(() => String) slot!: string;
  @Field(() => String) segment!: string;
  @Field(() => BuyingUnitEnum, { description: 'With IMPRESSIONS, one insertion is a thousand of them.' })
  unit!: FlowchartRow['unit'];
  @Field(() => SeriesScalar) insertions!: Series;
  @Field(() => SeriesScalar, { description: '1 where it is on the rate card and its product is on sale, or else 0.' })
  offered!: Series;
  @Field(() => SeriesScalar, { description: 'The insertions on order. Each costs `bookedPrice`.' }) booked!: Series;
  @Field(() => SeriesScalar) bookedPrice!: Series;
  @Field(() => SeriesScalar, { description: 'The pinned insertions, or -1 where there is no pin.' }) pinned!: Series;
  @Field(() => SeriesScalar, { description: 'Of each insertion beyond those booked.' }) costEach!: Series;
  @Field(() => SeriesScalar, { description: "A closed period's spend, in place of the prices. 0 in an open one." })
  actualSpend!: Series;
  @Field(() => SeriesScalar, { description: 'As delivered, where that is recorded.' }) impressionsEach!: Series;
  @Field(() => SeriesScalar, {
    description: "For each hundred of the product's potential customers in all segments, so that GRPs add up.",
  })
  grpsEach!: Series;
}

@ObjectType('Flowchart', { description: 'Everything that a plan could buy, by period.' })
export class FlowchartType implements PlanFlowchart {
  @Field(() => [FlowchartPeriodType]) periods!: Flowchart['periods'];
  @Field(() => [FlowchartMonthType], { description: 'Empty if the periods cannot be put into months.' })
  months!: Span[];
  @Field(() => CalendarType) calendar!: PlanFlowchart['calendar'];
  @Field(() => [FlowchartCampaignType], { description: "Without the products' own." }) campaigns!: FlowchartCampaign[];
  @Field(() => [FlowchartRowType], { description: 'Bought or not, by product, medium and vendor.' })
  rows!: FlowchartRow[];
  @Field(() => [AdjustmentType], {
    description: "Those that are money. With the rows, they add up to the plan's spend.",
  })
  adjustments!: Adjustment[];
  @Field(() => Boolean, { description: 'False without populations.' }) hasGrps!: boolean;
}

@ObjectType('BrokenLimit', { description: 'It concerns the cells of `rows` in `periods`.' })
class BrokenLimitType extends ProblemType implements BrokenLimit {
  @Field(() => [Int], { description: 'Positions in `Flowchart.rows`, from 0. A budget has none.' }) rows!: number[];
  @Field(() => [Int], { description: 'Positions in `Flowchart.periods`, from 0.' }) periods!: number[];
}

@ObjectType('TypedPlan', { description: "A saved plan with some lines overwritten, against the saved plan's goals." })
export class TypedPlanType {
  @Field(() => TotalsType) totals!: Totals;
  @Field(() => [CampaignResultType], { description: 'Empty where goals belong to periods.' })
  campaigns!: CampaignResult[];
  @Field(() => [PotResultType]) pots!: PotResult[];
  @Field(() => [DealResultType]) deals!: DealResult[];
  @Field(() => [AdjustmentType], { description: 'Those that are money.' }) adjustments!: Adjustment[];
  @Field(() => Float, { description: 'All its cancellation fees.' }) fees!: number;
  @Field(() => Float, { nullable: true, description: 'Against the baseline. Null without one.' })
  moneyMoved!: number | null;
  @Field(() => Int) brokenCount!: number;
  @Field(() => [BrokenLimitType], { description: 'The first 200.' }) broken!: BrokenLimit[];
}
