import type { CampaignResult, PotResult } from '@reachplan/model';
import { Field, Float, Int, ObjectType } from 'type-graphql';
import { enumOf } from '../../platform/graphql-types.js';

const CampaignMeasureEnum = enumOf<CampaignResult['measure']>('CampaignMeasure', [
  'exposures',
  'grps',
  'reach',
  'response',
]);

@ObjectType('CampaignResult', { description: 'What a campaign attains over its window, closed periods included.' })
export class CampaignResultType implements CampaignResult {
  @Field(() => String) campaign!: string;
  @Field(() => Boolean, { description: "Whether it is a product's own, in a scenario with no Campaigns table." })
  implicit!: boolean;
  @Field(() => String) product!: string;
  @Field(() => CampaignMeasureEnum) measure!: CampaignResult['measure'];
  @Field(() => Int, { nullable: true, description: 'With REACH: how often a person must be exposed to count.' })
  frequency!: number | null;
  @Field(() => String) firstPeriod!: string;
  @Field(() => String) lastPeriod!: string;
  @Field(() => Float, { description: 'Scaled to sum to 1 over the campaigns.' }) weight!: number;
  @Field(() => Float, { description: 'As it stands in the table.' }) typedWeight!: number;
  @Field(() => Float, { description: 'With REACH, this and `goal` are shares of the population.' }) value!: number;
  @Field(() => Float, { nullable: true, description: 'Its target, or else the most that is possible.' })
  goal!: number | null;
  @Field(() => Boolean, { description: 'Whether `goal` is the most that is possible, and not a target.' })
  goalComputed!: boolean;
  @Field(() => Float, { nullable: true, description: 'Value as a share of the goal. It may be above 1.' })
  attainment!: number | null;
  @Field(() => Float, { description: "Of its product's lines in its window, media and segments." }) spend!: number;
  @Field(() => Float, { nullable: true, description: 'The cap on `spend`, if it has one.' }) budget!: number | null;
  @Field(() => Boolean, { description: 'Whether another campaign counts some of the same spend.' })
  overlaps!: boolean;
  @Field(() => Float, { nullable: true, description: 'Null without populations.' }) grps!: number | null;
  @Field(() => Float, { nullable: true, description: 'Average exposures of a person reached.' })
  averageFrequency!: number | null;
  @Field(() => [Float], { nullable: true, description: 'Ten shares of the population, for 1+ to 10+.' })
  reachByFrequency!: number[] | null;
}

@ObjectType('PotResult', { description: 'A budget that a group of periods shares.' })
export class PotResultType implements PotResult {
  @Field(() => String) pot!: string;
  @Field(() => [String]) periods!: string[];
  @Field(() => Float, { nullable: true, description: 'Null where it has only a least spend.' }) budget!: number | null;
  @Field(() => Float) minBudget!: number;
  @Field(() => Float, {
    description: 'Closed periods, fixed costs and fees included, less the credits of deals that lie wholly within it.',
  })
  spend!: number;
  @Field(() => Boolean, { description: 'Whether it has an open period and lies within no other pot.' })
  outermost!: boolean;
}
