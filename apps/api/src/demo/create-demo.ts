import { readScenario } from '@reachplan/files';
import { isPlan, type Plan, solve, TABLE_NAMES, type Tables } from '@reachplan/model';
import type { Actor } from '../access/actor.js';
import { addMember } from '../accounts/add-member.js';
import type { Tx } from '../core/db.js';
import type { Services } from '../core/services.js';
import { loadCatalogue } from '../firms/catalogue.js';
import { addItems } from '../firms/edit-catalogue.js';
import { addCycle } from '../firms/edit-cycles.js';
import { addFirm } from '../firms/edit-firms.js';
import type { CatalogueKind, Role, Scenario } from '../generated/prisma/client.js';
import { snapshotNames } from '../plans/renaming.js';
import { storePlan } from '../plans/store-plan.js';
import { productPath } from '../product-root.js';
import { commitChanges } from '../scenarios/commit-changes.js';
import { addScenario, copyScenario } from '../scenarios/create-scenario.js';
import { applyEdits } from '../scenarios/edit-scenario.js';
import { loadInputs } from '../scenarios/load-inputs.js';
import { latest } from '../scenarios/row-store.js';
import { checkRow, rowIdOf } from '../scenarios/rows.js';
import { BRAND_PUSH, CREDIT, LARGER_BUDGET, replanAfterCut, type Variation } from './variations.js';

type Person = Actor & { memberId: string };

async function addPeople(
  tx: Tx,
  firmId: string,
  password: string,
): Promise<Record<'admin' | 'planner' | 'approver' | 'brand' | 'regional', Person>> {
  const add = async (account: string, name: string, role: Role): Promise<Person> => {
    const email = `${account}@example.com`;
    const { id, userId } = await addMember(tx, { firmId, email, name, role, password });
    return { userId, email, session: null, memberId: id, memberships: new Map([[firmId, { id, firmId, name, role }]]) };
  };
  const admin = await add('admin', 'Demo admin', 'ADMIN');
  const planner = await add('planner', 'Demo planner', 'PLANNER');
  const approver = await add('approver', 'Demo approver', 'APPROVER');
  await add('viewer', 'Demo viewer', 'VIEWER');
  return {
    admin,
    planner,
    approver,
    brand: await add('brand', 'Demo brand planner', 'PLANNER'),
    regional: await add('regional', 'Demo regional planner', 'PLANNER'),
  };
}

async function addTeam(tx: Tx, firmId: string, name: string, { memberId }: Person, itemNames: string[]): Promise<void> {
  const items = await tx.catalogueItem.findMany({ where: { firmId, name: { in: itemNames } } });
  await tx.team.create({
    data: {
      firmId,
      name,
      members: { create: { memberId } },
      items: { create: items.map(({ id }) => ({ itemId: id })) },
    },
  });
}

async function addCaseStudy(tx: Tx, admin: Person, firmId: string, tables: Tables): Promise<Scenario> {
  for (const kind of ['product', 'segment', 'period', 'medium'] satisfies CatalogueKind[]) {
    await addItems(tx, admin, firmId, kind, [...new Set(tables.bounds?.rows.map((row) => String(row[kind])))]);
  }
  const periodIds = (await loadCatalogue(tx, firmId)).list('period').map(({ id }) => String(id));
  const cycle = await addCycle(tx, admin, firmId, 'FY27', periodIds);
  const editing = await addScenario(tx, admin, {
    cycleId: cycle.id,
    name: 'Insurance case study',
    description: CREDIT,
  });
  const changes = TABLE_NAMES.flatMap((table) =>
    (tables[table]?.rows ?? []).map((cells) => {
      const { row } = checkRow(editing.catalogue, table, cells);
      return { table, rowId: rowIdOf(editing.catalogue, table, row), before: null, after: row };
    }),
  );
  return commitChanges(editing, changes, 'IMPORT', 'Imported the case study');
}

async function addPlan(tx: Tx, { memberId }: Person, scenario: Scenario): Promise<Plan & { id: string }> {
  const catalogue = await loadCatalogue(tx, scenario.firmId);
  const { tables, frozen } = await loadInputs(tx, catalogue, latest(scenario));
  const plan = await solve(tables, { frozen });
  if (!isPlan(plan)) throw new Error(`The demo's "${scenario.name}" has no plan: ${plan.problems[0]?.message}`);
  const origin = { ...latest(scenario), firmId: scenario.firmId, planName: null, requestedById: memberId };
  return { ...plan, id: await storePlan(tx, origin, plan, [], snapshotNames(catalogue)) };
}

/** Fills an empty database with the demo firm, whole or not at all. Returns false if there are users already. */
export async function createDemo({ db }: Pick<Services, 'db'>, password: string): Promise<boolean> {
  return db.$transaction(async (tx) => {
    await tx.$executeRaw`LOCK TABLE users IN EXCLUSIVE MODE`;
    if ((await tx.user.count()) > 0) return false;
    const { id: firmId } = await addFirm(tx, 'Demo Insurance', 'INR');
    const { admin, planner, brand, regional } = await addPeople(tx, firmId, password);
    const { tables } = await readScenario(productPath('examples/case-study/scenario'));
    const caseStudy = await addCaseStudy(tx, admin, firmId, tables);
    await addTeam(tx, firmId, 'Central planning', planner, []);
    await addTeam(tx, firmId, 'Brand team, P1 and P2', brand, ['P1', 'P2']);
    await addTeam(tx, firmId, 'Regional team, S3 and S4', regional, ['S3', 'S4']);

    const vary = async ({ name, description, edits }: Variation): Promise<string> => {
      const editing = await copyScenario(tx, planner, { scenarioId: caseStudy.id, name, description, shared: true });
      return (await addPlan(tx, planner, await applyEdits(editing, 1, edits))).id;
    };
    const base = await addPlan(tx, planner, caseStudy);
    await vary(LARGER_BUDGET);
    await vary(BRAND_PUSH);
    await vary(replanAfterCut(base.lines));
    return true;
  });
}
