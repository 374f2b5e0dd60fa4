import type { Buy } from '@reachplan/model';
import { ArgsType, Field, Float, ID, Int, ObjectType } from 'type-graphql';
import { enumOf } from '../../platform/graphql-types.js';
import { BuyInput, BuyType } from '../plans/figure-types.js';
import type { ReplanStart } from './replan-start.js';
import { BASELINE_CHOICES, type BaselineChoice, type ReplanRequest } from './start-replan.js';

const BaselineChoiceEnum = enumOf<BaselineChoice>(
  'BaselineChoice',
  BASELINE_CHOICES,
  "What a re-plan stays close to. NONE empties the scenario's baseline, and AS_IT_IS leaves it alone.",
);

@ArgsType()
export class ReplanArgs implements ReplanRequest {
  @Field(() => ID) scenarioId!: string;
  @Field(() => BaselineChoiceEnum, { defaultValue: 'plan_of_record' }) baseline!: BaselineChoice;
  @Field(() => String, { nullable: true, description: 'Sets `as_of`, as YYYY-MM-DD. The default leaves it as it is.' })
  asOf?: string | null;
  @Field(() => Float, { nullable: true, description: 'Sets `stay_within`. The default leaves it as it is.' })
  stayWithin?: number | null;
  @Field(() => String, { nullable: true, description: "The plan's name." }) name?: string | null;
  @Field(() => [BuyInput], { nullable: true, description: "The default is the plan of record's, in the open periods." })
  pins?: BuyInput[] | null;
  @Field(() => String, {
    nullable: true,
    description: 'Re-plans in a new draft of this name, and leaves the scenario alone.',
  })
  draftName?: string | null;
}

@ObjectType('ReplanStart', { description: 'Where a re-plan of a scenario would start from.' })
export class ReplanStartType implements ReplanStart {
  @Field(() => String, { nullable: true, description: 'Its `as_of` setting.' }) asOf!: string | null;
  @Field(() => String, { nullable: true }) firstOpenDay!: string | null;
  @Field(() => Float) stayWithin!: number;
  @Field(() => Boolean, { description: "Whether it has a baseline that is not an approved plan's open lines." })
  hasOwnBaseline!: boolean;
  @Field(() => [BuyType], { description: "The plan of record's, in the open periods." }) pins!: Buy[];
}

@ObjectType('BaselineSource', { description: "The approved plan whose open lines are a plan's baseline." })
export class BaselineSourceType {
  @Field(() => Int, { description: 'Its lines whose product, medium or segment is gone. They are not in `changes`.' })
  linesLeftOut!: number;
  @Field(() => Float) spendLeftOut!: number;
}
