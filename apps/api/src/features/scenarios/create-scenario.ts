import type { Row, TableName } from '@reachplan/model';
import type { Actor } from '../../access/actor.js';
import { authorise, authoriseSetUp, Scope } from '../../access/policy.js';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput } from '../../platform/errors.js';
import { checkName, checkText } from '../../platform/input.js';
import type { Caller } from '../../request/context.js';
import { loadCatalogue } from '../firms/catalogue.js';
import { findCycle } from '../firms/edit-cycles.js';
import { lockSetUpShared } from '../firms/set-up.js';
import { commitChanges, type Editing, reviewChanges, updateScenario } from './commit-changes.js';
import { findScenario, versionOf } from './find-scenario.js';
import { copyRows, readChanges } from './row-store.js';
import { rowIdOf } from './rows.js';

export interface NewScenario {
  cycleId: string;
  name: string;
  description?: string | null;
}

/** An empty shared scenario at revision 0. The caller commits its first revision in the same transaction. */
export async function addScenario(tx: Tx, actor: Actor, { cycleId, name, description }: NewScenario): Promise<Editing> {
  const { firmId } = await findCycle(tx, actor, cycleId);
  const member = await authoriseSetUp(
    tx,
    actor,
    firmId,
    'start a shared scenario. Copy one to get a draft of your own',
  );
  await lockSetUpShared(tx, firmId);
  const scenario = await tx.scenario.create({
    data: { firmId, cycleId, name: checkName(name), description: checkText(description, 'The description') },
  });
  return { tx, member, scenario, catalogue: await loadCatalogue(tx, firmId), scope: Scope.EVERYTHING };
}

/** It starts with the cycle's periods and the firm's products. */
export function createScenario({ db, actor }: Caller, input: NewScenario): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const editing = await addScenario(tx, actor, input);
    const { catalogue } = editing;
    const where = { cycles: { some: { cycleId: input.cycleId } } };
    const periods = await tx.catalogueItem.findMany({ where, orderBy: { position: 'asc' } });
    const rows = [
      ...periods.map(({ name }): [TableName, Row] => ['periods', { period: name }]),
      ...catalogue.list('product').map(({ name }): [TableName, Row] => ['products', { product: name }]),
    ];
    const changes = rows.map(([table, after]) => ({
      table,
      rowId: rowIdOf(catalogue, table, after),
      before: null,
      after,
    }));
    return commitChanges(editing, changes, 'CREATE', 'Created the scenario');
  });
}

export interface CopyRequest {
  scenarioId: string;
  name: string;
  description?: string | null;
  revision?: number | null;
  shared?: boolean | null;
}

export async function copyScenario(tx: Tx, actor: Actor, request: CopyRequest): Promise<Editing> {
  const parent = await findScenario(tx, actor, request.scenarioId);
  const { firmId, cycleId, nextPosition } = parent;
  const member = request.shared
    ? await authoriseSetUp(tx, actor, firmId, 'make a shared copy')
    : authorise(actor, 'EDIT', firmId);
  const version = versionOf(parent, request.revision);
  await lockSetUpShared(tx, firmId);
  const copy = await tx.scenario.create({
    data: {
      firmId,
      cycleId,
      nextPosition,
      parentId: parent.id,
      ownerId: request.shared ? null : member.id,
      name: checkName(request.name),
      description: checkText(request.description ?? parent.description, 'The description'),
    },
  });
  const editing = { tx, member, scenario: copy, catalogue: await loadCatalogue(tx, firmId), scope: Scope.EVERYTHING };
  if (version.revision < parent.revision) {
    // An old revision may name items that have been deleted since.
    const older = await readChanges(tx, editing.catalogue, versionOf(parent), version);
    const { problems } = await reviewChanges({ ...editing, scenario: parent }, older, { kind: 'RESTORE' });
    if (problems.length > 0) throw badInput(problems);
  }
  const rowCount = await copyRows(tx, version, copy.id);
  await tx.revision.create({
    data: {
      scenarioId: copy.id,
      number: 1,
      kind: 'COPY',
      summary: `Copied "${parent.name}" at revision ${version.revision}`,
      tables: [],
      rowsAdded: rowCount,
      rowsChanged: 0,
      rowsRemoved: 0,
      authorId: member.id,
    },
  });
  return { ...editing, scenario: await updateScenario(tx, copy, { revision: 1, rowCount }) };
}
