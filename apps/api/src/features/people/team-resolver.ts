import type { TableName } from '@reachplan/model';
import { Arg, Args, ArgsType, Ctx, Field, FieldResolver, ID, Mutation, ObjectType, Resolver, Root } from 'type-graphql';
import type { CatalogueItem, Member } from '../../generated/prisma/client.js';
import { manyEach } from '../../platform/database/batch.js';
import { TableNameEnum } from '../../platform/graphql-types.js';
import type { Context } from '../../request/context.js';
import { MemberType } from '../accounts/types.js';
import { CatalogueItemType } from '../firms/types.js';
import {
  createTeam,
  deleteTeam,
  describeScope,
  type FullTeam,
  readTeams,
  type TeamChange,
  teamVersion,
  updateTeam,
} from './teams.js';

export const teamsOfFirms = manyEach(
  (db, ids) => readTeams(db, { firmId: { in: ids } }),
  (team) => team.firmId,
);

@ObjectType('Team', {
  description: 'Its planners may edit the rows that fall within all four lists. An empty list sets no limit.',
})
export class TeamType {
  @Field(() => ID) id!: string;
  @Field(() => String) name!: string;
  @Field(() => [TableNameEnum]) tables!: TableName[];
  @Field(() => [CatalogueItemType], { name: 'products' }) productItems!: CatalogueItem[];
  @Field(() => [CatalogueItemType], { name: 'segments' }) segmentItems!: CatalogueItem[];
  @Field(() => [CatalogueItemType], { name: 'media' }) mediumItems!: CatalogueItem[];
  @Field(() => [MemberType]) members!: Member[];
}

@ArgsType()
class TeamArgs implements TeamChange {
  @Field(() => [TableNameEnum], { nullable: true }) tables?: TableName[] | null;
  @Field(() => [ID], { nullable: true }) productIds?: string[] | null;
  @Field(() => [ID], { nullable: true }) segmentIds?: string[] | null;
  @Field(() => [ID], { nullable: true }) mediumIds?: string[] | null;
  @Field(() => [ID], { nullable: true }) memberIds?: string[] | null;
}

@Resolver(() => TeamType)
export class TeamResolver {
  @Mutation(() => TeamType, { description: 'A team with no tables, products, segments or media covers everything.' })
  createTeam(
    @Ctx() context: Context,
    @Arg('firmId', () => ID) firmId: string,
    @Arg('name', () => String) name: string,
    @Args(() => TeamArgs) lists: TeamArgs,
  ): Promise<FullTeam> {
    return createTeam(context, firmId, { ...lists, name });
  }

  @Mutation(() => TeamType, { description: 'Replaces each list that is given, and keeps the others.' })
  updateTeam(
    @Ctx() context: Context,
    @Arg('teamId', () => ID) id: string,
    @Args(() => TeamArgs) lists: TeamArgs,
    @Arg('name', () => String, { nullable: true }) name?: string | null,
    @Arg('baseVersion', () => String, {
      nullable: true,
      description: 'The `version` that you saw. Any other gives CONFLICT.',
    })
    baseVersion?: string | null,
  ): Promise<FullTeam> {
    return updateTeam(context, id, { ...lists, name }, baseVersion);
  }

  @Mutation(() => TeamType)
  deleteTeam(@Ctx() context: Context, @Arg('teamId', () => ID) id: string): Promise<FullTeam> {
    return deleteTeam(context, id);
  }

  @FieldResolver(() => String, { description: 'Differs whenever its name, lists or members do.' })
  version(@Root() team: FullTeam): string {
    return teamVersion(team);
  }

  @FieldResolver(() => String, { description: 'What it covers, in words.' })
  scope(@Root() team: FullTeam): string {
    return describeScope(team);
  }
}
