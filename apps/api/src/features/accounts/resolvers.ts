import { Arg, Ctx, Field, FieldResolver, ID, Mutation, ObjectType, Query, Resolver, Root } from 'type-graphql';
import { type Member, Role } from '../../generated/prisma/client.js';
import { oneEach } from '../../platform/database/batch.js';
import { enumOf } from '../../platform/graphql-types.js';
import type { Context } from '../../request/context.js';
import { endSession, type NewSession, setSessionCookie } from './sessions.js';
import { signIn } from './sign-in.js';

export const RoleEnum = enumOf('Role', Object.values(Role));
export const membersById = oneEach((db, ids) => db.member.findMany({ where: { id: { in: ids } } }));
const usersById = oneEach((db, ids) =>
  db.user.findMany({ where: { id: { in: ids } }, select: { id: true, email: true } }),
);

export function addressOf({ http }: Context): string {
  return http?.request.ip ?? '';
}

@ObjectType('Session')
export class SessionType {
  @Field(() => String, { description: 'For `Authorization: Bearer`. A browser gets it as an HttpOnly cookie too.' })
  token!: string;
  @Field(() => Date) expiresAt!: Date;
}

@ObjectType('User')
class UserType {
  @Field(() => ID) id!: string;
  @Field(() => String) email!: string;
}

@ObjectType('Member', { description: 'A user in one firm.' })
export class MemberType {
  @Field(() => ID) id!: string;
  @Field(() => String) name!: string;
  @Field(() => RoleEnum) role!: Role;
  @Field(() => Date) createdAt!: Date;
  @Field(() => Date, { nullable: true }) removedAt!: Date | null;
}

@Resolver(() => MemberType)
export class AccountResolver {
  @Query(() => UserType)
  me(@Ctx() { actor }: Context): UserType {
    return { id: actor.userId, email: actor.email };
  }

  @Mutation(() => SessionType, { description: 'Opens each firm in which the user has this password.' })
  async signIn(
    @Ctx() context: Context,
    @Arg('email', () => String) email: string,
    @Arg('password', () => String) password: string,
  ): Promise<NewSession> {
    return setSessionCookie(context, await signIn(context.services, email, password, addressOf(context)));
  }

  @Mutation(() => Boolean)
  async signOut(@Ctx() context: Context): Promise<boolean> {
    await endSession(context);
    return true;
  }

  @FieldResolver(() => String)
  async email(@Root() member: Member, @Ctx() context: Context): Promise<string> {
    return (await context.load(usersById, member.userId)).email;
  }
}
