import { Arg, Args, ArgsType, Ctx, Field, ID, Mutation, ObjectType, Query, Resolver } from 'type-graphql';
import { type AccessLink, AccessLinkKind, type Role } from '../../generated/prisma/client.js';
import { enumOf } from '../../platform/graphql-types.js';
import type { Context } from '../../request/context.js';
import { type NewSession, setSessionCookie } from '../accounts/sessions.js';
import { RoleEnum, SessionType } from '../accounts/types.js';
import { createPasswordReset, inviteMember, type NewLink, revokeAccessLink } from './links.js';
import { openLink, redeemAccessLink, type Redemption } from './redeem-link.js';

const KindEnum = enumOf('AccessLinkKind', Object.values(AccessLinkKind));

/** Anyone who holds the link reads this, so it must not lead on to the firm or its members. */
@ObjectType('AccessLink', { description: 'A one-time link to join a firm or to set a new password.' })
export class AccessLinkType {
  @Field(() => ID) id!: string;
  @Field(() => KindEnum) kind!: AccessLinkKind;
  @Field(() => String, { nullable: true }) email!: string | null;
  @Field(() => RoleEnum, { nullable: true, description: 'What an invitation makes them.' }) role!: Role | null;
  @Field(() => Boolean, { description: 'False for an invitation that withholds prices.' }) seesPrices!: boolean;
  @Field(() => Date) createdAt!: Date;
  @Field(() => Date) expiresAt!: Date;
}

@ObjectType('OpenedAccessLink')
class OpenedLinkType extends AccessLinkType {
  @Field(() => String, { nullable: true }) firmName!: string | null;
  @Field(() => String, { nullable: true, description: 'Where an invitation can be taken up by single sign-on.' })
  signInPath!: string | null;
  @Field(() => String, { nullable: true }) providerLabel!: string | null;
  @Field(() => Boolean, { description: 'Whether the firm refuses passwords.' }) providerRequired!: boolean;
}

@ObjectType('NewAccessLink', { description: 'Only a hash is stored, so the token is shown this once.' })
class NewLinkType {
  @Field(() => AccessLinkType) link!: AccessLink;
  @Field(() => String) token!: string;
  @Field(() => String, { description: "To put after the server's address and send to them." }) path!: string;
}

@ArgsType()
class RedemptionArgs implements Redemption {
  @Field(() => String) token!: string;
  @Field(() => String) password!: string;
  @Field(() => String, { nullable: true, description: 'Needed except for a reset.' }) name?: string | null;
  @Field(() => String, { nullable: true, description: 'For the first admin only.' }) email?: string | null;
  @Field(() => String, { nullable: true, description: 'For the first admin only.' }) firmName?: string | null;
  @Field(() => String, { nullable: true, description: 'For the first admin only.' }) currency?: string | null;
}

@Resolver()
export class LinkResolver {
  @Query(() => OpenedLinkType, {
    description: 'What a link is for. It needs no sign-in, and does not use the link up.',
  })
  async accessLink(@Ctx() context: Context, @Arg('token', () => String) token: string): Promise<OpenedLinkType> {
    const { firm, ...link } = await openLink(context.services, token, context.clientAddress);
    const provider = link.kind === 'INVITATION' ? context.services.providers.get(firm?.providerId ?? '') : undefined;
    return {
      ...link,
      firmName: firm?.name ?? null,
      signInPath: provider ? `/auth/start?provider=${provider.id}&firm=${link.firmId}` : null,
      providerLabel: provider?.label ?? null,
      providerRequired: firm?.providerRequired ?? false,
    };
  }

  @Mutation(() => SessionType, { description: "Sets the password for the link's firm alone, and signs in with it." })
  async redeemAccessLink(
    @Ctx() context: Context,
    @Args(() => RedemptionArgs) input: RedemptionArgs,
  ): Promise<NewSession> {
    return setSessionCookie(context, await redeemAccessLink(context.services, input, context.clientAddress));
  }

  @Mutation(() => NewLinkType, {
    description: 'The link lasts seven days. It is emailed too, if the server sends mail.',
  })
  inviteMember(
    @Ctx() context: Context,
    @Arg('firmId', () => ID) firmId: string,
    @Arg('email', () => String) email: string,
    @Arg('role', () => RoleEnum) role: Role,
    @Arg('teamIds', () => [ID], { defaultValue: [] }) teamIds: string[],
    @Arg('seesPrices', () => Boolean, { defaultValue: true }) seesPrices: boolean,
  ): Promise<NewLink> {
    return inviteMember(context, { firmId, email, role, teamIds, seesPrices });
  }

  @Mutation(() => NewLinkType, {
    description: "The link lasts a day. Using it ends the member's sessions and API tokens for this firm.",
  })
  createPasswordReset(@Ctx() context: Context, @Arg('memberId', () => ID) id: string): Promise<NewLink> {
    return createPasswordReset(context, id);
  }

  @Mutation(() => AccessLinkType)
  revokeAccessLink(@Ctx() context: Context, @Arg('linkId', () => ID) id: string): Promise<AccessLink> {
    return revokeAccessLink(context, id);
  }
}
