import { isPlan, type Plan, solve, TABLE_NAMES, type TableName, type Tables } from '@reachplan/model';
import { loadCatalogue } from '../../features/firms/catalogue.js';
import { addItems } from '../../features/firms/edit-catalogue.js';
import { addCycle } from '../../features/firms/edit-cycles.js';
import { snapshotNames } from '../../features/plans/renaming.js';
import { storePlan } from '../../features/plans/store-plan.js';
import { commitChanges, knowingGroups } from '../../features/scenarios/commit-changes.js';
import { addScenario } from '../../features/scenarios/create-scenario.js';
import { catalogueAt } from '../../features/scenarios/groups.js';
import { loadInputs } from '../../features/scenarios/load-inputs.js';
import { latest } from '../../features/scenarios/row-store.js';
import { checkRow, rowIdOf } from '../../features/scenarios/rows.js';
import { locatePlan } from '../../features/solves/solve-job.js';
import type { CatalogueKind, Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import type { Person } from './people.js';

interface FirstScenario {
  cycle: string;
  name: string;
  description: string;
  summary: string;
  tables: Tables;
  /** The table that lists the firm's names of each kind. */
  namesFrom: Record<CatalogueKind, TableName>;
}

/** Sets up an empty firm from a scenario's tables. */
export async function addFirstScenario(tx: Tx, admin: Person, first: FirstScenario): Promise<Scenario> {
  const { name, description, tables } = first;
  const { firmId } = admin.member;
  for (const kind of ['product', 'segment', 'period', 'medium'] satisfies CatalogueKind[]) {
    const names = tables[first.namesFrom[kind]]?.rows.map((row) => String(row[kind]));
    await addItems(tx, admin, firmId, kind, [...new Set(names)]);
  }
  const periodIds = (await loadCatalogue(tx, firmId)).list('period').map(({ id }) => String(id));
  const cycle = await addCycle(tx, admin, firmId, first.cycle, periodIds);
  const empty = await addScenario(tx, admin, { cycleId: cycle.id, name, description });
  const editing = await knowingGroups(empty, tables.groups?.rows);
  const changes = TABLE_NAMES.flatMap((table) =>
    (tables[table]?.rows ?? []).map((cells) => {
      const { row } = checkRow(editing.catalogue, table, cells);
      return { table, rowId: rowIdOf(editing.catalogue, table, row), before: null, after: row };
    }),
  );
  return commitChanges(editing, changes, 'IMPORT', first.summary);
}

/** Solves here and now, since no worker is running yet. */
export async function addPlan(
  tx: Tx,
  { member }: Person,
  scenario: Scenario,
  planName: string | null = null,
): Promise<Plan & { id: string }> {
  const catalogue = await catalogueAt(tx, await loadCatalogue(tx, scenario.firmId), latest(scenario));
  const inputs = await loadInputs(tx, catalogue, latest(scenario));
  const plan = await solve(inputs.tables, { frozen: inputs.frozen, messageParts: true });
  if (!isPlan(plan)) throw new Error(`The demo's "${scenario.name}" has no plan: ${plan.problems[0]?.message}`);
  const origin = { ...latest(scenario), firmId: scenario.firmId, planName, requestedById: member.id };
  return { ...plan, id: await storePlan(tx, origin, locatePlan(plan, inputs), [], snapshotNames(catalogue)) };
}
