import { columnsOf, TABLE_NAMES, type TableName, TABLES } from '@reachplan/model';
import {
  Arg,
  Args,
  Ctx,
  FieldResolver,
  ID,
  Mutation,
  Query,
  Resolver,
  Root,
  type SubscribeResolverData,
  Subscription,
} from 'type-graphql';
import { authorise, Scope, scopeIn, scopesOf } from '../../access/policy.js';
import type { Cycle, Firm, Member, Scenario } from '../../generated/prisma/client.js';
import { manyEach } from '../../platform/database/batch.js';
import { badInput } from '../../platform/errors.js';
import { TableNameEnum } from '../../platform/graphql-types.js';
import { checkPageSize } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { Context } from '../../request/context.js';
import { watch } from '../../request/watch.js';
import { membersById, MemberType } from '../accounts/types.js';
import { cataloguesOfFirms, isCatalogueKind } from '../firms/catalogue.js';
import { cyclesById, CycleType, firmsById, FirmType } from '../firms/types.js';
import { checkScenario } from './check-scenario.js';
import type { ScenarioCheck } from './check-version.js';
import { setPeriodClosed } from './close-period.js';
import { findUnplanned, readClosedPeriods, whyFrozen } from './closed-periods.js';
import { whyReadOnly } from './commit-changes.js';
import { copyScenario, createScenario } from './create-scenario.js';
import { editScenario } from './edit-scenario.js';
import { findScenario, versionOf } from './find-scenario.js';
import { catalogueAt, readGroups } from './groups.js';
import { describeScenario, setArchived } from './manage-scenario.js';
import { CURRENT, latest, readNames, readRows } from './row-store.js';
import { scenarioTasks } from './tasks.js';
import {
  CopyArgs,
  EditArgs,
  GroupType,
  type RowLock,
  RowPageType,
  RowsArgs,
  ScenarioCheckType,
  scenariosById,
  ScenarioType,
  TableSummaryType,
} from './types.js';

/** Fewer edits than this take less time than handing them to a thread. */
const BULK_EDITS = 500;

const scenariosOfFirms = manyEach(
  (db, ids) => db.scenario.findMany({ where: { firmId: { in: ids } }, orderBy: [{ createdAt: 'asc' }, { id: 'asc' }] }),
  (scenario) => scenario.firmId,
);

const rowCountsOfScenarios = manyEach(
  async (db, ids) => {
    const counts = await db.scenarioRow.groupBy({
      by: ['scenarioId', 'tableName'],
      where: { scenarioId: { in: ids }, untilRevision: CURRENT },
      _count: true,
    });
    return counts;
  },
  (count) => count.scenarioId,
);

async function ownScope(context: Context, scenario: Scenario): Promise<Scope> {
  const member = authorise(context.actor, 'READ', scenario.firmId);
  return scopeIn(scenario, member, await context.load(scopesOf, member));
}

function presentScope(context: Context, scenario: Scenario): Promise<Scope> {
  return whyReadOnly(scenario) ? Promise.resolve(Scope.NOTHING) : ownScope(context, scenario);
}

@Resolver(() => FirmType)
export class FirmScenariosResolver {
  @FieldResolver(() => [ScenarioType], { description: 'Oldest first.' })
  async scenarios(
    @Root() firm: Firm,
    @Ctx() context: Context,
    @Arg('includeArchived', () => Boolean, { defaultValue: false }) includeArchived: boolean,
  ): Promise<Scenario[]> {
    return (await context.load(scenariosOfFirms, firm.id)).filter(({ archivedAt }) => includeArchived || !archivedAt);
  }
}

@Resolver(() => ScenarioType)
export class ScenarioResolver {
  @Query(() => ScenarioType)
  scenario(@Ctx() { db, actor }: Context, @Arg('id', () => ID) id: string): Promise<Scenario> {
    return findScenario(db, actor, id);
  }

  @Mutation(() => ScenarioType, {
    description: "A shared scenario, which starts with the cycle's periods and the firm's products.",
  })
  createScenario(
    @Ctx() context: Context,
    @Arg('cycleId', () => ID) cycleId: string,
    @Arg('name', () => String) name: string,
    @Arg('description', () => String, { nullable: true }) description?: string | null,
  ): Promise<Scenario> {
    return createScenario(context, { cycleId, name, description });
  }

  @Mutation(() => ScenarioType, {
    description: 'A draft in which you may change anything, and which can be merged back.',
  })
  async copyScenario(@Ctx() { db, actor }: Context, @Args(() => CopyArgs) args: CopyArgs): Promise<Scenario> {
    return (await db.$transaction((tx) => copyScenario(tx, actor, args))).scenario;
  }

  @Mutation(() => ScenarioType, {
    description:
      'Applies all the edits, in order, or none. A cell that someone else has changed since `baseRevision` gives CONFLICT.',
  })
  editScenario(@Ctx() context: Context, @Args(() => EditArgs) input: EditArgs): Promise<Scenario> {
    if (input.edits.length < BULK_EDITS) return editScenario(context, input);
    return context.services.bulkThreads.run(scenarioTasks.editScenario, { actor: context.actor, input });
  }

  @Mutation(() => ScenarioType)
  updateScenario(
    @Ctx() context: Context,
    @Arg('scenarioId', () => ID) id: string,
    @Arg('name', () => String, { nullable: true }) name?: string | null,
    @Arg('description', () => String, { nullable: true }) description?: string | null,
  ): Promise<Scenario> {
    return describeScenario(context, id, { name, description });
  }

  @Mutation(() => ScenarioType)
  archiveScenario(@Ctx() context: Context, @Arg('scenarioId', () => ID) id: string): Promise<Scenario> {
    return setArchived(context, id, true);
  }

  @Mutation(() => ScenarioType)
  unarchiveScenario(@Ctx() context: Context, @Arg('scenarioId', () => ID) id: string): Promise<Scenario> {
    return setArchived(context, id, false);
  }

  @Mutation(() => ScenarioType, {
    description:
      "From now on the period's figures come from its actuals and from today's inputs, whatever is edited later.",
  })
  closePeriod(
    @Ctx() context: Context,
    @Arg('scenarioId', () => ID) id: string,
    @Arg('period', () => String) period: string,
  ): Promise<Scenario> {
    return setPeriodClosed(context, id, period, true);
  }

  @Mutation(() => ScenarioType)
  reopenPeriod(
    @Ctx() context: Context,
    @Arg('scenarioId', () => ID) id: string,
    @Arg('period', () => String) period: string,
  ): Promise<Scenario> {
    return setPeriodClosed(context, id, period, false);
  }

  @Subscription(() => ScenarioType, {
    description: 'The scenario as it stands, and again after each edit, solve, review or comment.',
    subscribe: async ({ args, context }: SubscribeResolverData<unknown, { scenarioId: string }, Context>) => {
      const { id, firmId } = await findScenario(context.db, context.actor, args.scenarioId);
      return watch(
        context,
        firmId,
        ({ kind, scenarioId, progress }) =>
          (scenarioId === id && !progress) || kind === 'catalogue' || kind === 'access',
      );
    },
  })
  scenarioChanged(@Ctx() { db, actor }: Context, @Arg('scenarioId', () => ID) id: string): Promise<Scenario> {
    return findScenario(db, actor, id);
  }

  @FieldResolver(() => FirmType)
  firm(@Root() { firmId }: Scenario, @Ctx() context: Context): Promise<Firm> {
    return context.load(firmsById, firmId);
  }

  @FieldResolver(() => CycleType)
  cycle(@Root() { cycleId }: Scenario, @Ctx() context: Context): Promise<Cycle> {
    return context.load(cyclesById, cycleId);
  }

  @FieldResolver(() => MemberType, { nullable: true, description: 'Whose draft it is. Null for a shared scenario.' })
  async owner(@Root() { ownerId }: Scenario, @Ctx() context: Context): Promise<Member | null> {
    return ownerId === null ? null : context.load(membersById, ownerId);
  }

  @FieldResolver(() => MemberType, { nullable: true })
  async lockedBy(@Root() { lockedById }: Scenario, @Ctx() context: Context): Promise<Member | null> {
    return lockedById === null ? null : context.load(membersById, lockedById);
  }

  @FieldResolver(() => ScenarioType, {
    nullable: true,
    description: 'The scenario that it was copied from, and merges into.',
  })
  async parent(@Root() { parentId }: Scenario, @Ctx() context: Context): Promise<Scenario | null> {
    return parentId === null ? null : context.load(scenariosById, parentId);
  }

  @FieldResolver(() => Boolean, { description: 'Whether you may edit any of it now.' })
  async canEdit(@Root() scenario: Scenario, @Ctx() context: Context): Promise<boolean> {
    return !(await presentScope(context, scenario)).nothing;
  }

  @FieldResolver(() => Boolean, { description: 'Whether you may rename, archive and restore it.' })
  async canManage(@Root() scenario: Scenario, @Ctx() context: Context): Promise<boolean> {
    return (await ownScope(context, scenario)).unlimitedByTeams;
  }

  @FieldResolver(() => ScenarioCheckType)
  check(@Root() scenario: Scenario, @Ctx() context: Context): Promise<ScenarioCheck> {
    return checkScenario(context, scenario);
  }

  @FieldResolver(() => [TableSummaryType])
  async tables(@Root() scenario: Scenario, @Ctx() context: Context): Promise<TableSummaryType[]> {
    const [counts, scope] = await Promise.all([
      context.load(rowCountsOfScenarios, scenario.id),
      presentScope(context, scenario),
    ]);
    return TABLE_NAMES.map((table) => ({
      table,
      rowCount: counts.find(({ tableName }) => tableName === table)?._count ?? 0,
      editable: scope.coversSomeOf(table),
    }));
  }

  @FieldResolver(() => [String], {
    description: 'The different names in a column that the firm does not list, such as `vehicle`: the first 10,000.',
  })
  names(
    @Root() scenario: Scenario,
    @Ctx() { db }: Context,
    @Arg('table', () => TableNameEnum) table: TableName,
    @Arg('column', () => String) column: string,
  ): Promise<string[]> {
    const definition = columnsOf(table).find(({ name }) => name === column);
    if (definition?.type !== 'name' || isCatalogueKind(definition.dimension))
      throw badInput(`${TABLES[table].label} has no column "${column}" of names that the firm does not list.`);
    return readNames(db, latest(scenario), table, column, LIMITS.largePage);
  }

  @FieldResolver(() => [GroupType], { description: 'What its `groups` table defines, in the order of the rows.' })
  async groups(@Root() scenario: Scenario, @Ctx() context: Context): Promise<GroupType[]> {
    const catalogue = await context.load(cataloguesOfFirms, scenario.firmId);
    const groups = await readGroups(context.db, catalogue, latest(scenario));
    return groups.list().map(({ dimension, name, members }) => ({ dimension, name, members: [...members.values()] }));
  }

  @FieldResolver(() => RowPageType)
  async rows(
    @Root() scenario: Scenario,
    @Ctx() context: Context,
    @Args(() => RowsArgs) { table, revision, first, after, rowIds }: RowsArgs,
  ): Promise<RowPageType> {
    if (after != null && !/^\d{1,9}$/.test(after)) throw badInput('`after` must be the `next` of an earlier page.');
    const version = versionOf(scenario, revision);
    const [catalogue, scope] = await Promise.all([
      context.load(cataloguesOfFirms, scenario.firmId),
      presentScope(context, scenario),
    ]);
    const filter = {
      table,
      rowIds: rowIds ?? undefined,
      afterPosition: Number(after ?? -1),
      limit: checkPageSize(first, LIMITS.largePage) + 1,
    };
    const [found, closed, grouped] = await Promise.all([
      readRows(context.db, catalogue, version, filter),
      readClosedPeriods(context.db, catalogue, scenario),
      catalogueAt(context.db, catalogue, latest(scenario)),
    ]);
    const page = found.slice(0, first);
    const covers = scope.without(grouped.hidden).covers(table);
    const unplanned = await findUnplanned(
      context.db,
      catalogue,
      closed,
      table === 'rates' && !scope.nothing ? page : [],
    );
    const locks = page.map(({ row, rowId }): RowLock | null => {
      if (!covers(row)) return scope.nothing ? 'scenario' : 'teams';
      return whyFrozen(grouped, table, row, closed) && !unplanned.has(rowId) ? 'closed_period' : null;
    });
    return {
      revision: version.revision,
      rows: page.map(({ row }) => row),
      rowIds: page.map(({ rowId }) => rowId),
      positions: page.map(({ position }) => position),
      editable: locks.map((lock) => !lock),
      locks,
      next: found.length > first && first > 0 ? String(page[first - 1].position) : null,
    };
  }
}
