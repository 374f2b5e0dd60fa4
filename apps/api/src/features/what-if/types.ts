import type {
  Adjustment,
  CampaignResult,
  DealResult,
  FreePlan,
  PeriodResult,
  PotResult,
  Status,
} from '@reachplan/model';
import { ArgsType, Field, Float, ID, InputType, Int, ObjectType } from 'type-graphql';
import { enumOf, ProblemType } from '../../platform/graphql-types.js';
import { CampaignResultType, PotResultType } from '../plans/campaign-types.js';
import { FreePlanType } from '../plans/change-types.js';
import { DealResultType } from '../plans/deal-types.js';
import { AdjustmentType, BuyInput, PeriodResultType } from '../plans/figure-types.js';
import type { Placement, PlacementPage } from '../plans/placements.js';
import type { Evaluation, Trial } from './trials.js';
import type { TypedWeight } from './typed-weights.js';
import type { WhatIf } from './what-if-edits.js';

const SolveStatusEnum = enumOf<Status>('SolveStatus', ['optimal', 'feasible', 'infeasible', 'invalid', 'timeout']);

@ObjectType('SolveOutcome')
export class OutcomeType {
  @Field(() => SolveStatusEnum) status!: Status;
  @Field(() => Float, { nullable: true }) totalBudget!: number | null;
  @Field(() => Float, { nullable: true, description: 'Null where there is no plan; `problems` then says why.' })
  totalSpend!: number | null;
  @Field(() => Float, { nullable: true }) totalReach!: number | null;
  @Field(() => Float, { nullable: true }) objective!: number | null;
  @Field(() => Float, { nullable: true }) gap!: number | null;
  @Field(() => [CampaignResultType]) campaigns!: CampaignResult[];
  @Field(() => [PotResultType]) pots!: PotResult[];
  @Field(() => [PeriodResultType]) periods!: PeriodResult[];
  @Field(() => [ProblemType]) problems!: ProblemType[];
}

@ObjectType('Trial', { description: 'A variation of a plan that is not stored.' })
export class TrialType extends OutcomeType implements Omit<Trial, 'movedLines' | 'changes' | 'calendar'> {
  @Field(() => [AdjustmentType]) adjustments!: Adjustment[];
  @Field(() => [DealResultType]) deals!: DealResult[];
  @Field(() => Float, { nullable: true, description: 'Against the baseline, as `changes` are. Null without one.' })
  moneyMoved!: number | null;
  @Field(() => FreePlanType, { nullable: true }) freePlan?: FreePlan;
  @Field(() => [ProblemType]) warnings!: ProblemType[];
  @Field(() => Float, { nullable: true, description: "Against the saved plan's goals and weights." })
  attainmentOfSavedGoals!: number | null;
  @Field(() => Boolean, { description: 'Whether `liveWhatIf` is still searching, so that another result will follow.' })
  improving!: boolean;
}

@ObjectType('Evaluation')
export class EvaluationType implements Evaluation {
  @Field(() => TrialType, { nullable: true, description: 'Null if `problems` has any.' }) typed!: Trial | null;
  @Field(() => [ProblemType], { description: 'The bounds, rules and budgets that the typed plan breaks.' })
  broken!: ProblemType[];
  @Field(() => TrialType, { description: 'The best plan, with nothing pinned.' }) optimum!: Trial;
  @Field(() => [ProblemType]) problems!: ProblemType[];
}

@ObjectType('BudgetPoint', {
  description:
    "The plan solved again with each open period's budget or the outermost pots changed, against the same goals.",
})
export class BudgetPointType extends OutcomeType {
  @Field(() => Float, { nullable: true }) amount!: number | null;
  @Field(() => Float, { nullable: true }) percentage!: number | null;
  @Field(() => Float, {
    nullable: true,
    description:
      'The spend beyond the saved plan, for each 1,000 of the reach beyond it. Null if there is no more reach.',
  })
  extraCostPerThousand!: number | null;
  planId!: string;
}

@ObjectType('TypedWeight', { description: "A product's weight as it stands in the Goals table." })
export class TypedWeightType implements TypedWeight {
  @Field(() => String) product!: string;
  @Field(() => Float) weight!: number;
  @Field(() => [String], { description: 'The open periods in which it has this weight.' }) periods!: string[];
}

@ObjectType('Placement', { description: 'Something that can be bought. An unnamed key is "".' })
class PlacementType implements Placement {
  @Field(() => String) segment!: string;
  @Field(() => String) medium!: string;
  @Field(() => String) vehicle!: string;
  @Field(() => String) slot!: string;
  @Field(() => Float) audience!: number;
  @Field(() => Float, { nullable: true, description: 'In points, where it stands in place of the audience.' })
  rating!: number | null;
  @Field(() => String, { description: 'As in the rate card: `insertion`, `cpm` or `cpp`.' }) basis!: string;
  @Field(() => Float) unitRate!: number;
}

@ObjectType('PlacementPage')
export class PlacementPageType implements PlacementPage {
  @Field(() => Int, { description: 'How many match, whether listed or not.' }) totalCount!: number;
  @Field(() => [PlacementType]) items!: Placement[];
}

@InputType()
class BudgetInput {
  @Field(() => String, { description: 'A pot, or an open period that lies in none.' })
  period!: string;
  @Field(() => Float, { description: 'Before any money is rolled in.' }) budget!: number;
}

@InputType()
class WeightInput {
  @Field(() => String) product!: string;
  @Field(() => Float, { description: "On the scale of the plan's own weights, which the other products keep." })
  weight!: number;
  @Field(() => String, { nullable: true, description: 'The default is every open period.' }) period?: string | null;
  @Field(() => Boolean, {
    defaultValue: false,
    description: 'The weight is on the scale of `Plan.typedWeights` instead.',
  })
  asTyped?: boolean;
}

@InputType()
class CampaignWeightInput {
  @Field(() => String) campaign!: string;
  @Field(() => Float, { description: 'On the scale of `CampaignResult.typedWeight`.' }) weight!: number;
}

@ArgsType()
export class WhatIfArgs implements WhatIf {
  @Field(() => ID) planId!: string;
  @Field(() => [BudgetInput], { nullable: true }) budgets?: BudgetInput[] | null;
  @Field(() => [WeightInput], { nullable: true }) weights?: WeightInput[] | null;
  @Field(() => [CampaignWeightInput], {
    nullable: true,
    description: 'In place of `weights`, where there are campaigns.',
  })
  campaignWeights?: CampaignWeightInput[] | null;
  @Field(() => [BuyInput], { nullable: true, description: "Lines to hold fixed. The default is the plan's own pins." })
  pins?: BuyInput[] | null;
}
