import { type ClassType, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import { authorise } from '../../access/policy.js';
import type { AccessLink, ApiToken, Firm, Member } from '../../generated/prisma/client.js';
import { manyEach } from '../../platform/database/batch.js';
import type { Context } from '../../request/context.js';
import { MemberType } from '../accounts/types.js';
import { FirmType } from '../firms/types.js';
import { AccessLinkType, LinkResolver } from './link-resolver.js';
import { usable } from './links.js';
import { ApiTokenType, MemberResolver } from './member-resolver.js';
import { TeamResolver, teamsOfFirms, TeamType } from './team-resolver.js';
import type { FullTeam } from './teams.js';

const membersOfFirms = manyEach(
  (db, ids) => db.member.findMany({ where: { firmId: { in: ids }, removedAt: null }, orderBy: { id: 'asc' } }),
  (member) => member.firmId,
);
const linksOfFirms = manyEach(
  (db, ids) => db.accessLink.findMany({ where: { firmId: { in: ids }, ...usable() }, orderBy: { id: 'asc' } }),
  (link) => link.firmId,
);
const apiTokensOfMembers = manyEach(
  (db, ids) => db.apiToken.findMany({ where: { memberId: { in: ids }, revokedAt: null }, orderBy: { id: 'asc' } }),
  (apiToken) => apiToken.memberId,
);

@Resolver(() => FirmType)
class FirmPeopleResolver {
  @FieldResolver(() => [MemberType], { description: 'Oldest first, without those removed.' })
  members(@Root() firm: Firm, @Ctx() context: Context): Promise<Member[]> {
    return context.load(membersOfFirms, firm.id);
  }

  @FieldResolver(() => [TeamType], { description: 'Oldest first.' })
  teams(@Root() firm: Firm, @Ctx() context: Context): Promise<FullTeam[]> {
    return context.load(teamsOfFirms, firm.id);
  }

  @FieldResolver(() => [AccessLinkType], {
    description: 'The invitations and resets that can still be used. For admins.',
  })
  accessLinks(@Root() firm: Firm, @Ctx() context: Context): Promise<AccessLink[]> {
    return context.load(linksOfFirms, authorise(context.actor, 'ADMINISTER', firm.id).firmId);
  }

  @FieldResolver(() => [ApiTokenType], { description: 'Your own, without those revoked.' })
  apiTokens(@Root() firm: Firm, @Ctx() context: Context): Promise<ApiToken[]> {
    return context.load(apiTokensOfMembers, authorise(context.actor, 'READ', firm.id).id);
  }
}

export const peopleResolvers: ClassType[] = [FirmPeopleResolver, MemberResolver, LinkResolver, TeamResolver];
