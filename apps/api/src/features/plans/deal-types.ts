import type { DealResult } from '@reachplan/model';
import { Field, Float, ObjectType } from 'type-graphql';
import { enumOf } from '../../platform/graphql-types.js';

const DealAppliesEnum = enumOf<DealResult['applies']>(
  'DealApplies',
  ['all', 'above'],
  "ALL: the highest tier's discount is on all the spend. ABOVE: each tier's is on the part within it.",
);

@ObjectType('DealTier')
class DealTierType {
  @Field(() => Float) fromSpend!: number;
  @Field(() => Float) discount!: number;
}

@ObjectType('DealResult', { description: 'A volume deal, and the credit that the plan earns on it.' })
export class DealResultType implements DealResult {
  @Field(() => String) deal!: string;
  @Field(() => String) vendor!: string;
  @Field(() => DealAppliesEnum) applies!: DealResult['applies'];
  @Field(() => String) firstPeriod!: string;
  @Field(() => String, { description: 'The period in which the credit is paid.' }) lastPeriod!: string;
  @Field(() => [DealTierType], { description: 'From the lowest.' }) tiers!: DealResult['tiers'];
  @Field(() => Float, { description: "What the vendor's lines cost in the deal's periods, before any credit." })
  spend!: number;
  @Field(() => Float, { description: 'The part of `spend` that is in closed periods.' }) actualSpend!: number;
  @Field(() => Float, { description: 'The part of `spend` that is booked in open periods.' }) bookedSpend!: number;
  @Field(() => Float, { description: 'Of the highest tier that is reached, or 0.' }) discount!: number;
  @Field(() => Float) credit!: number;
  @Field(() => Float, {
    nullable: true,
    description: 'How much more spend would reach the next tier. Null at the top.',
  })
  toNextTier!: number | null;
  @Field(() => Float, { nullable: true, description: 'The whole credit at the start of the next tier.' })
  creditAtNextTier!: number | null;
}
