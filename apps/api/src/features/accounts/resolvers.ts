import { Arg, Ctx, FieldResolver, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Member } from '../../generated/prisma/client.js';
import { oneEach } from '../../platform/database/batch.js';
import type { Context } from '../../request/context.js';
import { endSession, type NewSession, setSessionCookie } from './sessions.js';
import { signIn } from './sign-in.js';
import { MemberType, SessionType, UserType } from './types.js';

const usersById = oneEach((db, ids) =>
  db.user.findMany({ where: { id: { in: ids } }, select: { id: true, email: true } }),
);

@Resolver(() => MemberType)
class AccountResolver {
  @Query(() => UserType)
  me(@Ctx() { actor }: Context): UserType {
    return { id: actor.userId, email: actor.email, bySingleSignOn: actor.session?.passwordHash === null };
  }

  @Mutation(() => SessionType, { description: 'Opens each firm in which the user has this password.' })
  async signIn(
    @Ctx() context: Context,
    @Arg('email', () => String) email: string,
    @Arg('password', () => String) password: string,
  ): Promise<NewSession> {
    return setSessionCookie(context, await signIn(context.services, email, password, context.clientAddress));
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

export const accountResolvers = [AccountResolver];
