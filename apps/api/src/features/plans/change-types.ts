import type { Change, FreePlan } from '@reachplan/model';
import { ArgsType, Field, Float, InputType, Int, ObjectType } from 'type-graphql';
import { enumOf } from '../../platform/graphql-types.js';
import { LineKeyType, QuantityType } from './figure-types.js';
import type { Quantity } from './quantity.js';
import { CHANGE_KEYS, type ChangeFilter, type ChangeKey, type ChangeSum } from './sum-changes.js';
import { ANY_PERIODS } from './types.js';

const ChangeKeyEnum = enumOf<ChangeKey>(
  'ChangeKey',
  CHANGE_KEYS,
  "MONTH and QUARTER are those of the plan's `calendar`. Where it has none, they are the period.",
);

@ObjectType('Change', { description: 'A line of an open period whose insertions are not those of the baseline.' })
export class ChangeType extends LineKeyType implements Change {
  @Field(() => String) vendor!: string;
  @Field(() => Float) from!: number;
  @Field(() => Float) to!: number;
  @Field(() => Float, { description: "Today's cost times `to − from`." }) spend!: number;
  @Field(() => Float, { description: 'What cancelling its booked insertions costs.' }) fee!: number;
  @Field(() => String) unit!: string;
  @Field(() => Float, { description: 'How many of `unit` one insertion is.' }) unitsEach!: number;
}

@ObjectType('ChangeSum', { description: "Changes added up, at today's costs." })
export class ChangeSumType implements ChangeSum {
  @Field(() => String, { nullable: true, description: 'Null for the sum of them all.' }) name!: string | null;
  @Field(() => Int) changedLines!: number;
  @Field(() => Int, { description: 'How many of them are `withdrawn`.' }) withdrawnLines!: number;
  @Field(() => Float) added!: number;
  @Field(() => Float) removed!: number;
  @Field(() => Float, { description: '`added` plus `removed`.' }) moneyMoved!: number;
  @Field(() => Float, { description: '`added` less `removed`.' }) spend!: number;
  @Field(() => Float) fee!: number;
  @Field(() => QuantityType, { nullable: true, description: 'The net change. Null where the units differ.' })
  bought!: Quantity | null;
}

@ObjectType('FreeCampaign')
class FreeCampaignType {
  @Field(() => String) campaign!: string;
  @Field(() => Float) value!: number;
  @Field(() => Float, { nullable: true }) attainment!: number | null;
}

@ObjectType('FreePlan', { description: 'The best plan with no regard to the baseline. Its lines are not kept.' })
export class FreePlanType implements FreePlan {
  @Field(() => Float) objective!: number;
  @Field(() => Float) totalSpend!: number;
  @Field(() => Float) totalReach!: number;
  @Field(() => Float) moneyMoved!: number;
  @Field(() => Int) changedLines!: number;
  @Field(() => Float, { description: 'For what it would cancel.' }) fees!: number;
  @Field(() => Float, { description: 'How much more it attains, as a share of what the plan of least change does.' })
  gain!: number;
  @Field(() => [FreeCampaignType]) campaigns!: FreePlan['campaigns'];
}

@InputType('ChangeFilter')
class ChangeFilterInput implements ChangeFilter {
  @Field(() => String, { nullable: true }) vendor?: string | null;
  @Field(() => String, { nullable: true }) month?: string | null;
  @Field(() => String, { nullable: true }) quarter?: string | null;
  @Field(() => String, { nullable: true }) period?: string | null;
  @Field(() => [String], ANY_PERIODS) periods?: string[] | null;
  @Field(() => String, { nullable: true }) product?: string | null;
  @Field(() => String, { nullable: true }) medium?: string | null;
}

@ArgsType()
export class ChangesArgs {
  @Field(() => ChangeFilterInput, { nullable: true }) filter?: ChangeFilter | null;
  @Field(() => Int, { defaultValue: 10_000, description: 'At most 10,000.' }) first!: number;
  @Field(() => Int, { defaultValue: 0 }) offset!: number;
}

@ArgsType()
export class ChangeSumsArgs {
  @Field(() => ChangeKeyEnum, { nullable: true, description: 'Without it there is one sum.' }) by?: ChangeKey | null;
  @Field(() => ChangeFilterInput, { nullable: true }) filter?: ChangeFilter | null;
}
