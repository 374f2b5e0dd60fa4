import {
  Args,
  ArgsType,
  Ctx,
  Field,
  FieldResolver,
  ID,
  InputType,
  Mutation,
  ObjectType,
  Query,
  Resolver,
  Root,
} from 'type-graphql';
import type { Firm, Role } from '../../generated/prisma/client.js';
import { manyEach } from '../../platform/database/batch.js';
import type { Context } from '../../request/context.js';
import { RoleEnum } from '../accounts/types.js';
import { FirmType } from '../firms/types.js';
import { type GroupRuleInput, setSignIn, type SignInChange } from './set-sign-in.js';

const rulesOfFirms = manyEach(
  (db, ids) => db.groupRule.findMany({ where: { firmId: { in: ids } }, orderBy: { position: 'asc' } }),
  (rule) => rule.firmId,
);

@ObjectType('SignInProvider', { description: 'A browser signs in with it at `/auth/start?provider=<id>`.' })
class ProviderType {
  @Field(() => ID) id!: string;
  @Field(() => String) label!: string;
}

@ObjectType('SignInOptions')
class SignInOptionsType {
  @Field(() => [ProviderType]) providers!: ProviderType[];
  @Field(() => Boolean) sendsMail!: boolean;
}

@ObjectType('GroupRule', {
  description: "A provider's group, and the role or else the team that it gives at each sign-in.",
})
@InputType('GroupRuleInput')
class GroupRuleType implements GroupRuleInput {
  @Field(() => String) group!: string;
  @Field(() => RoleEnum, { nullable: true }) role?: Role | null;
  @Field(() => ID, { nullable: true }) teamId?: string | null;
}

@ObjectType('FirmSignIn')
class FirmSignInType {
  @Field(() => ID, { nullable: true }) providerId!: string | null;
  @Field(() => Boolean, { description: 'Whether passwords are refused. API tokens work either way.' })
  required!: boolean;
  @Field(() => [GroupRuleType]) groupRules!: GroupRuleType[];
}

@ArgsType()
class SignInArgs implements SignInChange {
  @Field(() => ID) firmId!: string;
  @Field(() => ID, { nullable: true, description: 'Without one, single sign-on is off.' }) providerId?: string | null;
  @Field(() => Boolean, { defaultValue: false }) required!: boolean;
  @Field(() => [GroupRuleType], { defaultValue: [] }) groupRules!: GroupRuleType[];
}

@Resolver(() => FirmType)
class SignOnResolver {
  @Query(() => SignInOptionsType, { description: 'What the operator has set up. It needs no sign-in.' })
  signInOptions(@Ctx() { services, sendsMail }: Context): SignInOptionsType {
    return { providers: [...services.providers.values()].map(({ id, label }) => ({ id, label })), sendsMail };
  }

  @Mutation(() => Boolean, {
    description:
      "Replaces the firm's choices. To require a provider, you must have signed in with it. Changing it ends the sessions that came by the last.",
  })
  async setSignIn(@Ctx() context: Context, @Args(() => SignInArgs) change: SignInArgs): Promise<boolean> {
    await setSignIn(context, context.services.providers, change);
    await context.refresh();
    return true;
  }

  @FieldResolver(() => FirmSignInType)
  async singleSignOn(
    @Root() { id, providerId, providerRequired }: Firm,
    @Ctx() context: Context,
  ): Promise<FirmSignInType> {
    return { providerId, required: providerRequired, groupRules: await context.load(rulesOfFirms, id) };
  }
}

export const signOnResolvers = [SignOnResolver];
