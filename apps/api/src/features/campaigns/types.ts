import type { CampaignCurve, CampaignDetail, CampaignMedium, CampaignStep } from '@reachplan/model';
import { Field, Float, ObjectType } from 'type-graphql';

@ObjectType('CampaignStep', { description: "One period of a campaign's window." })
class CampaignStepType implements CampaignStep {
  @Field(() => String) period!: string;
  @Field(() => Boolean) closed!: boolean;
  @Field(() => Float) spend!: number;
  @Field(() => Float, { description: "The campaign's value by the end of the period." }) value!: number;
  @Field(() => Float, { nullable: true, description: 'The share exposed at least once by then.' })
  reachedOnce!: number | null;
}

@ObjectType('CampaignMedium', { description: "Reach is at the campaign's frequency, and null without populations." })
class CampaignMediumType implements CampaignMedium {
  @Field(() => String) medium!: string;
  @Field(() => Float) spend!: number;
  @Field(() => Float, { nullable: true }) grps!: number | null;
  @Field(() => Float, { nullable: true }) reachAlone!: number | null;
  @Field(() => Float, { nullable: true, description: 'To the media before it.' }) reachAdded!: number | null;
  @Field(() => Float, { nullable: true, description: 'If it alone were dropped.' }) reachLost!: number | null;
}

@ObjectType('CurvePoint')
class CurvePointType {
  @Field(() => Float, { description: "The input over the campaign's window." }) amount!: number;
  @Field(() => Float) response!: number;
}

@ObjectType('CampaignCurve', { description: "A row of `response_curves`, with the plan's place on it." })
class CampaignCurveType extends CurvePointType implements CampaignCurve {
  @Field(() => String) segment!: string;
  @Field(() => String) medium!: string;
  @Field(() => String) vehicle!: string;
  @Field(() => String, { description: '`spend`, `impressions` or `grps`.' }) input!: CampaignCurve['input'];
  @Field(() => Float, { nullable: true, description: 'What a tenth more would add.' }) gainOfATenth!: number | null;
  @Field(() => [CurvePointType], { description: "With the plan's pattern over the periods, or else an even one." })
  points!: CurvePointType[];
}

@ObjectType('CampaignDetail', { description: "How a campaign's result comes about." })
export class CampaignDetailType implements CampaignDetail {
  @Field(() => [CampaignStepType]) steps!: CampaignStep[];
  @Field(() => [CampaignMediumType], { description: 'Those that reach most alone come first.' })
  media!: CampaignMedium[];
  @Field(() => [CampaignCurveType], { description: 'Empty unless its measure is response.' }) curves!: CampaignCurve[];
}
