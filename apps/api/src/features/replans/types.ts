import type { Totals } from '@reachplan/files';
import { Field, Float, ObjectType } from 'type-graphql';
import { TotalsType } from '../plans/totals-types.js';
import type { TotalsPair } from './outcome.js';
import type { ScenarioPeriod } from './scenario-periods.js';
import type { PeriodSpend } from './spend-to-date.js';

@ObjectType('ScenarioPeriod')
export class ScenarioPeriodType implements ScenarioPeriod {
  @Field(() => String) period!: string;
  @Field(() => String, { nullable: true, description: 'Its last day.' }) end!: string | null;
  @Field(() => Boolean) closed!: boolean;
  @Field(() => Float, { nullable: true, description: "A closed period's is the one that it was closed with." })
  ownBudget!: number | null;
}

@ObjectType('TotalsPair')
export class TotalsPairType implements TotalsPair {
  @Field(() => TotalsType) approved!: Totals;
  @Field(() => TotalsType) latest!: Totals;
}

@ObjectType('SpanPair', { description: "A period, month or quarter, and the two plans' totals in it." })
export class SpanPairType extends TotalsPairType {
  @Field(() => String) name!: string;
  @Field(() => [String]) periods!: string[];
}

@ObjectType('Outcome', {
  description:
    'A plan against one approved plan. Both are held to the goals of its `goalsApprovedIn`, or else its own.',
})
export class ReplanOutcomeType {
  @Field(() => TotalsPairType) all!: TotalsPair;
  @Field(() => TotalsPairType, { description: 'In the periods that the plan has closed.' }) closed!: TotalsPair;
  @Field(() => TotalsPairType) open!: TotalsPair;
}

@ObjectType('PeriodSpend')
class PeriodSpendType implements PeriodSpend {
  @Field(() => String) period!: string;
  @Field(() => Float, { description: 'Before any money is rolled in. With pots, the most that it may spend.' })
  budget!: number;
  @Field(() => Float, { description: 'Its spend in the plan of record.' }) planned!: number;
  @Field(() => Float, { nullable: true, description: 'Null while it is open.' }) actual!: number | null;
}

@ObjectType('SpendToDate', { description: "The plan of record's periods, with the latest actuals." })
export class SpendToDateType {
  @Field(() => [PeriodSpendType]) periods!: PeriodSpend[];
  @Field(() => Float, { nullable: true, description: 'In all the closed periods.' }) actual!: number | null;
  @Field(() => Float, { nullable: true, description: 'What was last approved for those periods while they were open.' })
  approvedBeforehand!: number | null;
}
