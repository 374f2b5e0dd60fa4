import { GraphQLJSONObject } from 'graphql-scalars';
import { Arg, Ctx, Field, FieldResolver, ID, Int, ObjectType, Query, Resolver, Root } from 'type-graphql';
import type { AuditEvent, Member } from '../../generated/prisma/client.js';
import { enumOf } from '../../platform/graphql-types.js';
import type { Context } from '../../request/context.js';
import { membersById, MemberType } from '../accounts/types.js';
import { AUDIT_KINDS, type AuditKind, readAuditLog } from './audit.js';

const AuditKindEnum = enumOf('AuditKind', AUDIT_KINDS);

@ObjectType('AuditEvent')
class AuditEventType {
  @Field(() => Int) id!: number;
  @Field(() => AuditKindEnum) kind!: string;
  @Field(() => String, { description: 'With names as they were at the time.' }) message!: string;
  @Field(() => GraphQLJSONObject) detail!: unknown;
  @Field(() => Date) createdAt!: Date;
}

@Resolver(() => AuditEventType)
class AuditResolver {
  @Query(() => [AuditEventType], { description: 'Membership and approval events, newest first. For admins.' })
  auditLog(
    @Ctx() context: Context,
    @Arg('firmId', () => ID) firmId: string,
    @Arg('first', () => Int, { defaultValue: 50 }) first: number,
    @Arg('before', () => Int, { nullable: true, description: 'The last id of the page before.' })
    before?: number | null,
    @Arg('kinds', () => [AuditKindEnum], { nullable: true }) kinds?: AuditKind[] | null,
  ): Promise<AuditEvent[]> {
    return readAuditLog(context, firmId, { first, before, kinds });
  }

  @FieldResolver(() => MemberType, { nullable: true })
  async actor(@Root() { actorId }: AuditEvent, @Ctx() context: Context): Promise<Member | null> {
    return actorId === null ? null : context.load(membersById, actorId);
  }
}

export const auditResolvers = [AuditResolver];
