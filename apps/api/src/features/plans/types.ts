import type { SpendAndReach } from '@reachplan/files';
import type { Dimension, Line } from '@reachplan/model';
import type { Grain } from '@reachplan/model/tables';
import { ArgsType, Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { PlanStatus } from '../../generated/prisma/client.js';
import { enumOf } from '../../platform/graphql-types.js';
import { GrainEnum } from '../scenarios/calendar.js';
import { LinePositionEnum, LineType, QuantityType } from './figure-types.js';
import type { Quantity } from './quantity.js';
import { LINE_KEYS, type LineFilter, type LineOrder } from './read-plan.js';
import type { LineSum } from './sum-lines.js';
import { AdjustmentSumType, SumType } from './totals-types.js';

const PlanStatusEnum = enumOf(
  'PlanStatus',
  Object.values(PlanStatus),
  'FEASIBLE: the plan is not proven to be within its gap. `cutShort`, `bestFound` and `typed` say why.',
);
export const DimensionEnum = enumOf<Dimension>('Dimension', LINE_KEYS);
const LineOrderEnum = enumOf<LineOrder>('LineOrder', ['plan', 'spend', 'reach', 'insertions', 'cost_per_thousand']);

export const ANY_PERIODS = {
  nullable: true,
  description: 'Any of these, such as the periods of a month in `calendar`.',
};
export const BY_GRAIN = { nullable: true, description: "Adds periods up, under their month's or quarter's name." };

@ObjectType('Plan', { description: 'The result of solving a scenario. Its figures never change.' })
export class PlanType {
  @Field(() => ID) id!: string;
  @Field(() => String) name!: string;
  @Field(() => PlanStatusEnum) status!: PlanStatus;
  @Field(() => Int, { description: 'The revision of its scenario that it was solved from.' }) revision!: number;
  @Field(() => Float, { description: 'In weighted exposures, or in people where `reach_measure` is net.' })
  totalReach!: number;
  @Field(() => Float) solveMs!: number;
  @Field(() => Date) createdAt!: Date;
}

@ObjectType('LineSum', { description: 'Lines added up. A key that was not grouped by is null.' })
export class LineSumType {
  @Field(() => String, { nullable: true }) period?: string;
  @Field(() => String, { nullable: true }) segment?: string;
  @Field(() => String, { nullable: true }) medium?: string;
  @Field(() => String, { nullable: true }) vehicle?: string;
  @Field(() => String, { nullable: true }) slot?: string;
  @Field(() => String, { nullable: true }) product?: string;
  @Field(() => Int) lineCount!: number;
  @Field(() => Float) insertions!: number;
  @Field(() => Float) spend!: number;
  @Field(() => Float) reach!: number;
  @Field(() => Float) impressions!: number;
  @Field(() => QuantityType, { nullable: true, description: 'Null where the lines are bought in different units.' })
  bought!: Quantity | null;
}

@ObjectType('LinePage')
export class LinePageType {
  @Field(() => [LineType]) items!: Line[];
  @Field(() => Int, { description: 'How many lines match, on all pages.' }) totalCount!: number;
  @Field(() => LineSumType, { description: 'Of all the lines that match.' }) sum!: LineSum;
  @Field(() => [AdjustmentSumType], { description: 'What matches the filter but belongs to no line.' })
  adjustments!: AdjustmentSumType[];
  @Field(() => SumType, { description: "`sum` and `adjustments` together. With no filter, the plan's totals." })
  total!: SpendAndReach;
}

@ObjectType('LineSumPage')
export class LineSumPageType {
  @Field(() => [LineSumType]) items!: LineSum[];
  @Field(() => Int, { description: 'How many sums there are, on all pages.' }) totalCount!: number;
}

@ObjectType('Comparison')
export class ComparisonType {}

@InputType('LineFilter')
export class LineFilterInput implements LineFilter {
  @Field(() => String, { nullable: true }) period?: string | null;
  @Field(() => [String], ANY_PERIODS) periods?: string[] | null;
  @Field(() => String, { nullable: true }) segment?: string | null;
  @Field(() => String, { nullable: true }) medium?: string | null;
  @Field(() => String, { nullable: true }) vehicle?: string | null;
  @Field(() => String, { nullable: true }) slot?: string | null;
  @Field(() => String, { nullable: true }) product?: string | null;
  @Field(() => LinePositionEnum, { nullable: true }) position?: Line['position'] | null;
  @Field(() => String, { nullable: true, description: "Each word must occur in one of the line's keys." }) search?:
    string | null;
}

@ArgsType()
export class LinesArgs {
  @Field(() => LineFilterInput, { nullable: true }) filter?: LineFilter | null;
  @Field(() => LineOrderEnum, { defaultValue: 'plan' }) orderBy!: LineOrder;
  @Field(() => Boolean, { defaultValue: false }) descending!: boolean;
  @Field(() => Int, { defaultValue: 100, description: 'At most 10,000.' }) first!: number;
  @Field(() => Int, { defaultValue: 0 }) offset!: number;
}

@ArgsType()
export class LinesByArgs extends LinesArgs {
  @Field(() => GrainEnum) grain!: Grain;
}

@ArgsType()
export class BreakdownArgs {
  @Field(() => [DimensionEnum]) by!: Dimension[];
  @Field(() => GrainEnum, BY_GRAIN) grain?: Grain | null;
  @Field(() => LineFilterInput, { nullable: true }) filter?: LineFilter | null;
  @Field(() => Int, { defaultValue: 10_000, description: 'At most 10,000.' }) first!: number;
  @Field(() => Int, { defaultValue: 0 }) offset!: number;
}
