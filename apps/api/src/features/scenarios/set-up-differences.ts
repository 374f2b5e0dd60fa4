import type { TableName } from '@reachplan/model';
import { authorise, requireEverything, scopeIn, scopeOf } from '../../access/policy.js';
import type { CatalogueItem, Scenario } from '../../generated/prisma/client.js';
import { type Batch, manyEach } from '../../platform/database/batch.js';
import type { Tx } from '../../platform/database/db.js';
import { found, UserError } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { type Catalogue, CATALOGUE_KINDS, cataloguesOfFirms, loadCatalogue } from '../firms/catalogue.js';
import { listNames } from '../firms/uses.js';
import { commitChanges, openScenario, updateScenario } from './commit-changes.js';
import { findScenarioForUpdate } from './find-scenario.js';
import { CURRENT, latest, readRows } from './row-store.js';
import { itemIn, referencesOf, rowIdOf } from './rows.js';

export const DIFFERENCE_REASONS = ['NOT_LISTED', 'NOT_IN_CYCLE', 'DELETED'] as const;

export type Difference = CatalogueItem & { reason: (typeof DIFFERENCE_REASONS)[number] };

/** Where a scenario and its firm's set-up have moved apart. */
export interface Differences {
  /** The firm's products and periods that the scenario lacks, though nobody chose to leave them out. */
  missing: Difference[];
  /** What the scenario names, though it left the firm or the cycle while the scenario was an archived draft. */
  retired: Difference[];
}

interface Naming {
  scenarioId: string;
  table: TableName;
  itemId: number;
}

const namingsOfScenarios = manyEach(
  (db, ids) => db.$queryRaw<Naming[]>`
    SELECT DISTINCT scenario_id AS "scenarioId", table_name AS "table", item_id AS "itemId"
    FROM (
      SELECT DISTINCT scenario_id, table_name, period_id, segment_id, medium_id, product_id, second_id
      FROM scenario_rows WHERE scenario_id = ANY(${ids}::text[]) AND until_revision = ${CURRENT}
    ) named, unnest(ARRAY[period_id, segment_id, medium_id, product_id, second_id]) item_id
    WHERE item_id IS NOT NULL`,
  (naming) => naming.scenarioId,
);

/** What someone removed from a scenario or chose not to add, there or in a scenario that it was copied from. */
const leftOutOfScenarios = manyEach(
  (db, ids) => db.$queryRaw<Omit<Naming, 'table'>[]>`
    WITH RECURSIVE lineage AS (
      SELECT id AS copy_id, id, parent_id, left_out_ids FROM scenarios WHERE id = ANY(${ids}::text[])
      UNION ALL
      SELECT copy_id, s.id, s.parent_id, s.left_out_ids FROM lineage JOIN scenarios s ON s.id = lineage.parent_id
    )
    SELECT copy_id AS "scenarioId", unnest(left_out_ids) AS "itemId" FROM lineage
    UNION
    SELECT copy_id, CASE table_name WHEN 'products' THEN product_id ELSE period_id END
    FROM lineage JOIN scenario_rows ended ON scenario_id = lineage.id
    WHERE until_revision < ${CURRENT} AND table_name IN ('products', 'periods') AND NOT EXISTS (
      SELECT FROM scenario_rows
      WHERE scenario_id = ended.scenario_id AND row_id = ended.row_id AND until_revision = ${CURRENT})`,
  (record) => record.scenarioId,
);

const LISTING_TABLES = { product: 'products', period: 'periods' } as const;

/** As in the model: without a Products table any table gives the products, and without Periods, Budgets gives them. */
function isPlanned(id: number, kind: keyof typeof LISTING_TABLES, namings: Naming[]): boolean {
  const own = LISTING_TABLES[kind];
  const source = namings.some(({ table }) => table === own) ? own : kind === 'period' && 'budgets';
  return namings.some(({ table, itemId }) => itemId === id && (!source || table === source));
}

export const differencesOfScenarios: Batch<Scenario, Differences> = async (db, scenarios) => {
  const ids = scenarios.map(({ id }) => id);
  const firmIds = scenarios.map(({ firmId }) => firmId);
  const catalogues = await cataloguesOfFirms(db, firmIds);
  const cyclePeriods = await db.cyclePeriod.findMany({ where: { cycle: { firmId: { in: firmIds } } } });
  const namings = await namingsOfScenarios(db, ids);
  const leftOut = await leftOutOfScenarios(db, ids);
  const inSomeCycle = new Set(cyclePeriods.map(({ periodId }) => periodId));

  return scenarios.map(({ cycleId }, index) => {
    const inCycle = new Set(cyclePeriods.filter((each) => each.cycleId === cycleId).map(({ periodId }) => periodId));
    const named = new Set(namings[index].map(({ itemId }) => itemId));
    const chosen = new Set(leftOut[index].map(({ itemId }) => itemId));
    const differences: Differences = { missing: [], retired: [] };
    for (const item of CATALOGUE_KINDS.flatMap((kind) =>
      catalogues[index].items.filter((each) => each.kind === kind),
    )) {
      const { id, kind, deletedAt } = item;
      const outsideCycle = kind === 'period' && !inCycle.has(id);
      if (named.has(id) && (deletedAt || outsideCycle)) {
        differences.retired.push({ ...item, reason: deletedAt ? 'DELETED' : 'NOT_IN_CYCLE' });
      } else if (!deletedAt && !chosen.has(id) && (kind === 'product' || kind === 'period')) {
        if (outsideCycle ? !inSomeCycle.has(id) : !isPlanned(id, kind, namings[index]))
          differences.missing.push({ ...item, reason: outsideCycle ? 'NOT_IN_CYCLE' : 'NOT_LISTED' });
      }
    }
    return differences;
  });
};

async function retiredNames(tx: Tx, scenario: Scenario): Promise<Difference[]> {
  return (await differencesOfScenarios(tx, [scenario]))[0].retired;
}

export async function requireNoRetiredNames(tx: Tx, scenario: Scenario): Promise<void> {
  const retired = await retiredNames(tx, scenario);
  if (retired.length === 0) return;
  throw new UserError(
    'CONFLICT',
    `"${scenario.name}" still names ${listNames(retired)}, which the firm or the planning cycle no longer has. Mend that on the scenario's Summary first.`,
  );
}

export function removeRetiredNames({ db, actor }: Caller, scenarioId: string): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const editing = await openScenario(tx, actor, scenarioId);
    const { scenario, catalogue } = editing;
    const retired = await retiredNames(tx, scenario);
    const ids = new Set<number | undefined>(retired.map(({ id }) => id));
    const changes = (await readRows(tx, catalogue, latest(scenario))).flatMap(({ table, rowId, row }) => {
      const columns = referencesOf(table, row)
        .filter((reference) => ids.has(itemIn(catalogue, row, reference)?.id))
        .map(({ column }) => column);
      if (columns.length === 0) return [];
      // A product or a campaign that merely starts or ends in such a period stays.
      const stays = columns.every((column) => ['first_period', 'last_period'].includes(column));
      const after = stays ? Object.fromEntries(Object.entries(row).filter(([name]) => !columns.includes(name))) : null;
      return [{ table, rowId, before: row, after }];
    });
    return commitChanges(editing, changes, 'EDIT', `Removed the rows that name ${listNames(retired)}`);
  });
}

function findItems(catalogue: Catalogue, ids: string[]): CatalogueItem[] {
  const items = [...catalogue.list('product'), ...catalogue.list('period')];
  return ids.map((id) =>
    found(
      items.find((item) => String(item.id) === id),
      'product or period',
    ),
  );
}

/** A scenario that had no Products or Periods table must list all that it plans for once it has one. */
export function addMissingNames({ db, actor }: Caller, scenarioId: string, itemIds: string[]): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const editing = await openScenario(tx, actor, scenarioId);
    const { catalogue } = editing;
    const wanted = findItems(catalogue, itemIds);
    const [namings] = await namingsOfScenarios(tx, [scenarioId]);
    const changes = (['product', 'period'] as const).flatMap((kind) => {
      if (!wanted.some((item) => item.kind === kind)) return [];
      const table = LISTING_TABLES[kind];
      const listed = new Set(namings.filter((naming) => naming.table === table).map(({ itemId }) => itemId));
      return catalogue
        .list(kind)
        .filter((item) => !listed.has(item.id) && (wanted.includes(item) || isPlanned(item.id, kind, namings)))
        .map(({ name }) => ({ [kind]: name }))
        .map((after) => ({ table, rowId: rowIdOf(catalogue, table, after), before: null, after }));
    });
    return commitChanges(editing, changes, 'EDIT', `Added ${listNames(wanted)}`);
  });
}

export function leaveOutNames({ db, actor }: Caller, scenarioId: string, itemIds: string[]): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const scenario = await findScenarioForUpdate(tx, actor, scenarioId);
    const member = authorise(actor, 'EDIT', scenario.firmId);
    requireEverything(scopeIn(scenario, member, await scopeOf(tx, member)), 'leave out a product or a period');
    const ids = findItems(await loadCatalogue(tx, scenario.firmId), itemIds).map(({ id }) => id);
    return updateScenario(tx, scenario, { leftOutIds: [...new Set([...scenario.leftOutIds, ...ids])] });
  });
}
