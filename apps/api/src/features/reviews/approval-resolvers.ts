import {
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  Float,
  ID,
  InputType,
  Mutation,
  ObjectType,
  Resolver,
  Root,
} from 'type-graphql';
import {
  ApprovalStepKind,
  type CatalogueItem,
  type Firm,
  type Member,
  type Submission,
} from '../../generated/prisma/client.js';
import { enumOf } from '../../platform/graphql-types.js';
import type { Context } from '../../request/context.js';
import { membersById, MemberType } from '../accounts/types.js';
import { CatalogueItemType, FirmType } from '../firms/types.js';
import { progressOf, rulesOfFirms, type Step, STEP_STATES } from './approval-progress.js';
import { type RulesChange, setApprovalRules } from './set-approval-rules.js';
import { SubmissionType } from './submission-resolver.js';

const KindEnum = enumOf(
  'ApprovalStepKind',
  Object.values(ApprovalStepKind),
  'In the order in which they are asked for.',
);
const StateEnum = enumOf(
  'ApprovalStepState',
  STEP_STATES,
  'ENDED is a step that was never given, since the review ended first.',
);

@ObjectType('ApprovalStep', { description: 'One of the approvals that a submission needs.' })
class StepType {
  @Field(() => KindEnum) kind!: ApprovalStepKind;
  @Field(() => StateEnum) state!: string;
  @Field(() => CatalogueItemType, { nullable: true }) product!: CatalogueItem | null;
  @Field(() => [MemberType], { description: 'While it is open: any one of these can give it.' }) approvers!: Member[];
  @Field(() => Date, { nullable: true }) approvedAt!: Date | null;
  @Field(() => String) note!: string;
  @Field(() => Boolean, { description: "It was given to an earlier plan, in which this product's part was the same." })
  carried!: boolean;
}

@ObjectType('ProductOwner')
@InputType('ProductOwnerInput')
class OwnerType {
  @Field(() => ID) productId!: string;
  @Field(() => ID) memberId!: string;
}

@ObjectType('ApprovalRules', { description: 'Where they name nobody, any approver or admin decides.' })
@ArgsType()
class RulesType implements Omit<RulesChange, 'firmId'> {
  @Field(() => Boolean, { defaultValue: false, description: "Each product's owner approves its part first." })
  byProduct!: boolean;
  @Field(() => [OwnerType], { defaultValue: [] }) owners!: OwnerType[];
  @Field(() => ID, { nullable: true }) finalApproverId?: string | null;
  @Field(() => Float, { nullable: true, description: 'A plan that spends more than this needs a further approval.' })
  furtherAbove?: number | null;
  @Field(() => ID, { nullable: true }) furtherApproverId?: string | null;
}

@ArgsType()
class RulesArgs extends RulesType {
  @Field(() => ID) firmId!: string;
}

@Resolver(() => StepType)
class StepResolver {
  @FieldResolver(() => MemberType, { nullable: true })
  async approvedBy(@Root() { approvedById }: Step, @Ctx() context: Context): Promise<Member | null> {
    return approvedById === null ? null : context.load(membersById, approvedById);
  }
}

@Resolver(() => SubmissionType)
class ProgressResolver {
  @FieldResolver(() => [StepType], { description: 'None in a firm where any one approver decides.' })
  async steps(@Root() submission: Submission, @Ctx() context: Context): Promise<Step[]> {
    return (await context.load(progressOf, submission)).steps;
  }

  @FieldResolver(() => [MemberType], { description: 'Those who can approve it, or a part of it, now.' })
  async waitingFor(@Root() submission: Submission, @Ctx() context: Context): Promise<Member[]> {
    return (await context.load(progressOf, submission)).waitingFor;
  }
}

@Resolver(() => FirmType)
class RulesResolver {
  @Mutation(() => Boolean, { description: "Replaces the firm's rules. With none given, any one approver decides." })
  async setApprovalRules(@Ctx() context: Context, @Args(() => RulesArgs) change: RulesArgs): Promise<boolean> {
    await setApprovalRules(context, change);
    return true;
  }

  @FieldResolver(() => RulesType, { nullable: true, description: 'Null if any one approver decides.' })
  async approvalRules(@Root() firm: Firm, @Ctx() context: Context): Promise<RulesType | null> {
    const rules = (await context.load(rulesOfFirms, firm.id)).at(0);
    if (!rules) return null;
    const owners = rules.owners.map(({ productId, memberId }) => ({ productId: String(productId), memberId }));
    return { ...rules, owners, furtherAbove: rules.furtherAbove?.toNumber() };
  }
}

export const approvalResolvers = [StepResolver, ProgressResolver, RulesResolver];
