import { Field, ID, ObjectType } from 'type-graphql';
import { Role } from '../../generated/prisma/client.js';
import { oneEach } from '../../platform/database/batch.js';
import { enumOf } from '../../platform/graphql-types.js';

export const RoleEnum = enumOf('Role', Object.values(Role));
export const membersById = oneEach((db, ids) => db.member.findMany({ where: { id: { in: ids } } }));

@ObjectType('Session')
export class SessionType {
  @Field(() => String, { description: 'For `Authorization: Bearer`. A browser gets it as an HttpOnly cookie too.' })
  token!: string;
  @Field(() => Date) expiresAt!: Date;
}

@ObjectType('User')
export class UserType {
  @Field(() => ID) id!: string;
  @Field(() => String) email!: string;
  @Field(() => Boolean, { description: 'Whether this session came by single sign-on.' }) bySingleSignOn!: boolean;
}

@ObjectType('Member', { description: 'A user in one firm.' })
export class MemberType {
  @Field(() => ID) id!: string;
  @Field(() => String) name!: string;
  @Field(() => RoleEnum) role!: Role;
  @Field(() => Date) createdAt!: Date;
  @Field(() => Date, { nullable: true }) removedAt!: Date | null;
}
