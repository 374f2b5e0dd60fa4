import type { Actor } from '../../access/actor.js';
import { authorise } from '../../access/policy.js';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput, MAX_LISTED } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import {
  commitChanges,
  type Editing,
  openScenario,
  outOfScope,
  reviewChanges,
  type RowProblem,
} from './commit-changes.js';
import { findScenario } from './find-scenario.js';
import { type Choices, chooser, type Conflict, conflictError, reconcile } from './reconcile.js';
import { latest, readChanges } from './row-store.js';
import type { RowChange } from './rows.js';

export interface MergeRequest extends Choices {
  scenarioId: string;
  skipOutOfScope?: boolean | null;
}

export interface MergePreview {
  baseRevision: number;
  changeCount: number;
  changes: RowChange[];
  conflictCount: number;
  conflicts: Conflict[];
  outOfScopeCount: number;
  outOfScope: RowProblem[];
  problems: RowProblem[];
}

async function openMerge(
  tx: Tx,
  actor: Actor,
  id: string,
  preview: boolean,
): Promise<{ copy: Scenario; editing: Editing; proposals: RowChange[] }> {
  const { firmId, parentId, name } = await findScenario(tx, actor, id);
  authorise(actor, 'EDIT', firmId);
  if (!parentId) throw badInput(`"${name}" is not a copy, so there is nothing to merge it into.`);
  const editing = await openScenario(tx, actor, parentId, { preview });
  // Read again, now that no other merge can be moving its base.
  const copy = await findScenario(tx, actor, id);
  const changes = await readChanges(
    tx,
    editing.catalogue,
    { scenarioId: id, revision: copy.mergedRevision },
    latest(copy),
  );
  return { copy, editing, proposals: changes.map((change) => ({ ...change, position: undefined })) };
}

function withoutRows<T extends { rowId: string }>(entries: T[], problems: RowProblem[]): T[] {
  const rowIds = new Set(problems.map(({ rowId }) => rowId));
  return entries.filter(({ rowId }) => !rowIds.has(rowId));
}

/** The proposals that would alter the target, in rows that the merger's teams do not cover. */
async function beyondScope(editing: Editing, proposals: RowChange[]): Promise<RowProblem[]> {
  return editing.scope.everything
    ? []
    : outOfScope(editing.scope, (await reconcile(editing, proposals, () => 'yours')).changes);
}

export async function previewMerge({ db, actor }: Caller, scenarioId: string): Promise<MergePreview> {
  const { editing, proposals } = await openMerge(db, actor, scenarioId, true);
  const forbidden = await beyondScope(editing, proposals);
  const { changes, conflicts } = await reconcile(editing, withoutRows(proposals, forbidden));
  return {
    baseRevision: editing.scenario.revision,
    changeCount: changes.length,
    changes: changes.slice(0, MAX_LISTED),
    conflictCount: conflicts.length,
    conflicts: conflicts.slice(0, MAX_LISTED),
    outOfScopeCount: forbidden.length,
    outOfScope: forbidden.slice(0, MAX_LISTED),
    problems: (await reviewChanges(editing, changes)).problems.slice(0, MAX_LISTED),
  };
}

/** Brings what has changed in a copy, since it was made or last merged, into the scenario that it came from. */
export function mergeScenario({ db, actor }: Caller, request: MergeRequest): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const { copy, editing, proposals } = await openMerge(tx, actor, request.scenarioId, false);
    const skipped = request.skipOutOfScope ? await beyondScope(editing, proposals) : [];
    const { changes, conflicts } = await reconcile(editing, withoutRows(proposals, skipped), chooser(request));
    if (conflicts.length > 0) throw conflictError(conflicts, editing.scenario.revision);
    const merged = await commitChanges(editing, changes, 'MERGE', `Merged "${copy.name}"`);
    // What was skipped stays pending, for someone whose teams cover it.
    if (skipped.length === 0)
      await tx.scenario.update({ where: { id: copy.id }, data: { mergedRevision: copy.revision } });
    return merged;
  });
}
