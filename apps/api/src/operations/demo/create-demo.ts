import { readScenario } from '@reachplan/files';
import { isPlan, type Plan, solve, TABLE_NAMES, type Tables } from '@reachplan/model';
import type { Actor } from '../../access/actor.js';
import { addMember } from '../../features/accounts/add-member.js';
import { audit } from '../../features/audit/audit.js';
import { loadCatalogue } from '../../features/firms/catalogue.js';
import { addItems } from '../../features/firms/edit-catalogue.js';
import { addCycle } from '../../features/firms/edit-cycles.js';
import { addFirm } from '../../features/firms/edit-firms.js';
import { createTeam } from '../../features/people/teams.js';
import { snapshotNames } from '../../features/plans/renaming.js';
import { storePlan } from '../../features/plans/store-plan.js';
import { commentOnPlan } from '../../features/reviews/comments.js';
import { approvePlan, submitPlan } from '../../features/reviews/review-plan.js';
import { commitChanges } from '../../features/scenarios/commit-changes.js';
import { addScenario, copyScenario } from '../../features/scenarios/create-scenario.js';
import { applyEdits } from '../../features/scenarios/edit-scenario.js';
import { loadInputs } from '../../features/scenarios/load-inputs.js';
import { latest } from '../../features/scenarios/row-store.js';
import { checkRow, rowIdOf } from '../../features/scenarios/rows.js';
import type { CatalogueKind, Role, Scenario } from '../../generated/prisma/client.js';
import type { Db, Tx } from '../../platform/database/db.js';
import { productPath } from '../../platform/product-path.js';
import type { Services } from '../../platform/services.js';
import type { Caller } from '../../request/context.js';
import { BRAND_PUSH, CREDIT, LARGER_BUDGET, replanAfterCut, type Variation } from './variations.js';

type Person = Actor & { memberId: string };
type People = Record<'admin' | 'planner' | 'approver' | 'brand' | 'regional', Person>;

async function addPeople(tx: Tx, firmId: string, password: string): Promise<People> {
  const add = async (account: string, name: string, role: Role): Promise<Person> => {
    const email = `${account}@example.com`;
    const { id, userId } = await addMember(tx, { firmId, email, name, role, password });
    await audit(tx, { id, firmId }, 'JOINED', { name, email, role, teams: [] });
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

/** Use cases open transactions of their own, which nest in the demo's as savepoints. */
function asCaller(tx: Tx, actor: Actor): Caller {
  return { db: tx as Db, actor };
}

async function addTeams(tx: Tx, firmId: string, { admin, planner, brand, regional }: People): Promise<void> {
  const catalogue = await loadCatalogue(tx, firmId);
  const ids = (kind: CatalogueKind, ...names: string[]): string[] =>
    names.map((name) => String(catalogue.find(kind, name)?.id));
  const teams = [
    { name: 'Central planning', memberIds: [planner.memberId] },
    { name: 'Brand team', memberIds: [brand.memberId], productIds: ids('product', 'P1', 'P2') },
    { name: 'Regional team', memberIds: [regional.memberId], segmentIds: ids('segment', 'S3', 'S4') },
  ];
  for (const team of teams) await createTeam(asCaller(tx, admin), firmId, team);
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
  const plan = await solve(tables, { frozen, messageParts: true });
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
    const people = await addPeople(tx, firmId, password);
    const { admin, planner, approver } = people;
    const { tables } = await readScenario(productPath('examples/case-study/scenario'));
    const caseStudy = await addCaseStudy(tx, admin, firmId, tables);
    await addTeams(tx, firmId, people);

    const vary = async ({ name, description, edits }: Variation): Promise<string> => {
      const editing = await copyScenario(tx, planner, { scenarioId: caseStudy.id, name, description, shared: true });
      return (await addPlan(tx, planner, await applyEdits(editing, 1, edits))).id;
    };
    const base = await addPlan(tx, planner, caseStudy);
    await submitPlan(asCaller(tx, planner), base.id, { note: 'The year at the agreed budgets.' });
    await approvePlan(asCaller(tx, approver), base.id, { note: 'Approved. Review it when T1 closes.' });
    await vary(LARGER_BUDGET);
    await vary(BRAND_PUSH);
    const replan = await vary(replanAfterCut(base.lines));
    await submitPlan(asCaller(tx, planner), replan, { note: 'T1 is closed, and the cut is spread over T2 and T3.' });
    await commentOnPlan(asCaller(tx, approver), replan, 'Which product loses most against the goals that we approved?');
    return true;
  });
}
