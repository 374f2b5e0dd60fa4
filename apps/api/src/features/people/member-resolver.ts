import { Arg, Ctx, Field, FieldResolver, ID, Mutation, ObjectType, Resolver, Root } from 'type-graphql';
import { seesPrices } from '../../access/policy.js';
import type { ApiToken, Member, Role } from '../../generated/prisma/client.js';
import type { Context } from '../../request/context.js';
import { type NewSession, setSessionCookie } from '../accounts/sessions.js';
import { MemberType, RoleEnum, SessionType } from '../accounts/types.js';
import { createApiToken, type NewApiToken, revokeApiToken } from './api-tokens.js';
import { changePassword } from './change-password.js';
import { changeName, changeRole, removeMember } from './members.js';
import { setSeesPrices } from './price-right.js';
import { teamsOfFirms, TeamType } from './team-resolver.js';
import type { FullTeam } from './teams.js';

@ObjectType('ApiToken', { description: 'Acts as its member, in that one firm.' })
export class ApiTokenType {
  @Field(() => ID) id!: string;
  @Field(() => String) name!: string;
  @Field(() => Date) createdAt!: Date;
  @Field(() => Date, { nullable: true, description: 'To the minute.' }) lastUsedAt!: Date | null;
  @Field(() => Date, { nullable: true }) expiresAt!: Date | null;
  @Field(() => RoleEnum, { nullable: true, description: "The most that it may do. Null is its member's role." })
  role!: Role | null;
}

@ObjectType('NewApiToken')
class NewApiTokenType {
  @Field(() => ApiTokenType) apiToken!: ApiToken;
  @Field(() => String, { description: 'For `Authorization: Bearer`. Only a hash is stored, so it is shown this once.' })
  token!: string;
}

@Resolver(() => MemberType)
export class MemberResolver {
  @Mutation(() => MemberType, { description: 'Refused for the last admin.' })
  async changeRole(
    @Ctx() context: Context,
    @Arg('memberId', () => ID) id: string,
    @Arg('role', () => RoleEnum) role: Role,
    @Arg('from', () => RoleEnum, { nullable: true, description: 'The role that you saw. Any other gives CONFLICT.' })
    from?: Role | null,
  ): Promise<Member> {
    const member = await changeRole(context, id, role, from);
    await context.refresh();
    return member;
  }

  @Mutation(() => MemberType, { description: 'Gives or withholds the right to see prices. An admin always has it.' })
  setSeesPrices(
    @Ctx() context: Context,
    @Arg('memberId', () => ID) id: string,
    @Arg('seesPrices', () => Boolean) sees: boolean,
  ): Promise<Member> {
    return setSeesPrices(context, id, sees);
  }

  @FieldResolver(() => Boolean, { description: 'Without it, whatever holds a price answers FORBIDDEN.' })
  seesPrices(@Root() member: Member): boolean {
    return seesPrices(member);
  }

  @Mutation(() => MemberType, { description: 'Refused for the last admin. What they did stays under their name.' })
  async removeMember(@Ctx() context: Context, @Arg('memberId', () => ID) id: string): Promise<Member> {
    const member = await removeMember(context, id);
    await context.refresh();
    return member;
  }

  @Mutation(() => MemberType, { description: 'Your own name in this firm.' })
  changeName(
    @Ctx() context: Context,
    @Arg('firmId', () => ID) firmId: string,
    @Arg('name', () => String) name: string,
  ): Promise<Member> {
    return changeName(context, firmId, name);
  }

  @Mutation(() => SessionType, {
    description: 'For each firm that this session opens. It ends your sessions, and returns a new one.',
  })
  async changePassword(
    @Ctx() context: Context,
    @Arg('currentPassword', () => String) currentPassword: string,
    @Arg('newPassword', () => String) newPassword: string,
  ): Promise<NewSession> {
    const passwords = { currentPassword, newPassword };
    return setSessionCookie(
      context,
      await changePassword(context.services, context.actor, passwords, context.clientAddress),
    );
  }

  @Mutation(() => NewApiTokenType)
  createApiToken(
    @Ctx() context: Context,
    @Arg('firmId', () => ID) firmId: string,
    @Arg('name', () => String) name: string,
    @Arg('expiresAt', () => Date, { nullable: true, description: 'Without it, the token lasts until it is revoked.' })
    expiresAt?: Date | null,
    @Arg('role', () => RoleEnum, { nullable: true, description: 'A role that can do no more than yours.' })
    role?: Role | null,
  ): Promise<NewApiToken> {
    return createApiToken(context, firmId, name, { expiresAt, role });
  }

  @Mutation(() => ApiTokenType, { description: 'One of your own.' })
  revokeApiToken(@Ctx() context: Context, @Arg('apiTokenId', () => ID) id: string): Promise<ApiToken> {
    return revokeApiToken(context, id);
  }

  @FieldResolver(() => [TeamType])
  async teams(@Root() member: Member, @Ctx() context: Context): Promise<FullTeam[]> {
    const teams = await context.load(teamsOfFirms, member.firmId);
    return teams.filter(({ members }) => members.some(({ id }) => id === member.id));
  }
}
