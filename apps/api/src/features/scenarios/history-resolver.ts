import type { Row, TableName } from '@reachplan/model';
import { Arg, Args, Ctx, FieldResolver, ID, Int, Mutation, Query, Resolver, Root } from 'type-graphql';
import type { Member, Revision, Scenario } from '../../generated/prisma/client.js';
import { badInput } from '../../platform/errors.js';
import { CellsScalar, TableNameEnum } from '../../platform/graphql-types.js';
import { checkOffset, checkPageSize } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { ThreadPool } from '../../platform/threads/thread-pool.js';
import type { Context } from '../../request/context.js';
import { membersById, MemberType } from '../accounts/types.js';
import { cataloguesOfFirms } from '../firms/catalogue.js';
import { findScenario, threadsFor, versionOf } from './find-scenario.js';
import { readRenames } from './identities.js';
import type { MergePreview } from './merge-scenario.js';
import { type ChangeCount, countChanges, readChanges, type Renames, type Version } from './row-store.js';
import { changedColumns, isRefrozen, keyOf, type RowChange } from './rows.js';
import { scenarioTasks } from './tasks.js';
import {
  ChangeCountType,
  DiffType,
  MergeArgs,
  MergePreviewType,
  RevisionType,
  RowChangeType,
  ScenarioType,
  UndoArgs,
  VersionInput,
} from './types.js';

export interface Diff {
  firmId: string;
  from: Version;
  to: Version;
  /** Absent where rows are compared by id alone. */
  renames?: Renames;
}

async function threadsOf({ db, actor, services }: Context, scenarioId: string): Promise<ThreadPool> {
  return threadsFor(services, await findScenario(db, actor, scenarioId));
}

@Resolver(() => ScenarioType)
export class HistoryResolver {
  @FieldResolver(() => [RevisionType], {
    description: 'Newest first. `diff` gives the old and new values of any of them.',
  })
  revisions(
    @Root() { id }: Scenario,
    @Ctx() { db }: Context,
    @Arg('first', () => Int, { defaultValue: 50 }) first: number,
    @Arg('before', () => Int, { nullable: true }) before?: number | null,
  ): Promise<Revision[]> {
    return db.revision.findMany({
      where: { scenarioId: id, number: { lt: before ?? undefined } },
      orderBy: { number: 'desc' },
      take: checkPageSize(first, LIMITS.page),
    });
  }

  @Query(() => DiffType, { description: 'Between any two revisions or scenarios of one firm.' })
  async diff(
    @Ctx() { db, actor }: Context,
    @Arg('from', () => VersionInput) from: VersionInput,
    @Arg('to', () => VersionInput) to: VersionInput,
    @Arg('followRenames', () => Boolean, {
      defaultValue: false,
      description:
        'A row whose key has changed is one change, and not a removal and an addition. A period that was closed at another time is a change too.',
    })
    followRenames: boolean,
  ): Promise<Diff> {
    const [a, b] = await Promise.all([from, to].map(({ scenarioId }) => findScenario(db, actor, scenarioId)));
    if (a.firmId !== b.firmId) throw badInput('Only scenarios of one firm can be compared.');
    const diff = { firmId: a.firmId, from: versionOf(a, from.revision), to: versionOf(b, to.revision) };
    return followRenames ? { ...diff, renames: await readRenames(db, diff.from, diff.to) } : diff;
  }

  @Mutation(() => ScenarioType, {
    description:
      'Takes back one revision and keeps the later ones. A cell changed again since gives CONFLICT, unless you say which side to keep.',
  })
  async undoRevision(@Ctx() context: Context, @Args(() => UndoArgs) input: UndoArgs): Promise<Scenario> {
    return (await threadsOf(context, input.scenarioId)).run(scenarioTasks.undoRevision, {
      actor: context.actor,
      input,
    });
  }

  @Mutation(() => ScenarioType, { description: 'Makes the tables what they were, as a new revision.' })
  async restoreRevision(
    @Ctx() context: Context,
    @Arg('scenarioId', () => ID) scenarioId: string,
    @Arg('revision', () => Int) revision: number,
  ): Promise<Scenario> {
    return (await threadsOf(context, scenarioId)).run(scenarioTasks.restoreRevision, {
      actor: context.actor,
      input: { scenarioId, revision },
    });
  }

  @Query(() => MergePreviewType, { description: 'What merging this copy into its parent would do.' })
  async mergePreview(@Ctx() context: Context, @Arg('scenarioId', () => ID) scenarioId: string): Promise<MergePreview> {
    return (await threadsOf(context, scenarioId)).run(scenarioTasks.previewMerge, {
      actor: context.actor,
      input: scenarioId,
    });
  }

  @Mutation(() => ScenarioType, { description: 'Merges a copy into its parent, cell by cell, and returns the parent.' })
  async mergeScenario(@Ctx() context: Context, @Args(() => MergeArgs) input: MergeArgs): Promise<Scenario> {
    return (await threadsOf(context, input.scenarioId)).run(scenarioTasks.mergeScenario, {
      actor: context.actor,
      input,
    });
  }
}

@Resolver(() => RevisionType)
export class RevisionResolver {
  @FieldResolver(() => MemberType)
  author(@Root() { authorId }: Revision, @Ctx() context: Context): Promise<Member> {
    return context.load(membersById, authorId);
  }
}

@Resolver(() => DiffType)
export class DiffResolver {
  @FieldResolver(() => [ChangeCountType], { description: 'The tables that differ.' })
  tables(@Root() { from, to, renames }: Diff, @Ctx() { db }: Context): Promise<ChangeCount[]> {
    return countChanges(db, from, to, renames);
  }

  @FieldResolver(() => [RowChangeType])
  async changes(
    @Root() { firmId, from, to, renames }: Diff,
    @Ctx() context: Context,
    @Arg('first', () => Int, { defaultValue: 200 }) first: number,
    @Arg('offset', () => Int, { defaultValue: 0 }) offset: number,
    @Arg('table', () => TableNameEnum, { nullable: true }) table?: TableName | null,
  ): Promise<RowChange[]> {
    const page = { table, limit: checkPageSize(first, LIMITS.largePage), offset: checkOffset(offset) };
    return readChanges(context.db, await context.load(cataloguesOfFirms, firmId), from, to, page, renames);
  }
}

@Resolver(() => RowChangeType)
export class RowChangeResolver {
  @FieldResolver(() => CellsScalar)
  key(@Root() { table, before, after }: RowChange): Row {
    return keyOf(table, after ?? before ?? {});
  }

  @FieldResolver(() => [String], { description: 'The columns that differ.' })
  columns(@Root() { before, after }: RowChange): string[] {
    return changedColumns(before, after);
  }

  @FieldResolver(() => Boolean, {
    description: 'A period that is closed both before and after, but by another closing, whose inputs may differ.',
  })
  closedAgain(@Root() change: RowChange): boolean {
    return isRefrozen(change);
  }
}
