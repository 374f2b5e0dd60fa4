import type { Actor } from '../../access/actor.js';
import { authorise } from '../../access/policy.js';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput, MAX_LISTED } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import {
  commitChanges,
  type Editing,
  knowingGroups,
  openScenario,
  outOfScope,
  reviewChanges,
  type RowProblem,
} from './commit-changes.js';
import { findScenario } from './find-scenario.js';
import { followChanges } from './identities.js';
import { mergeBaseOf, recordMerge } from './merge-events.js';
import { type Choices, chooser, type Conflict, conflictError } from './conflicts.js';
import { reconcile } from './reconcile.js';
import { withoutReplans } from './replan-rows.js';
import { latest } from './row-store.js';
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
): Promise<{ copy: Scenario; baseRevision: number; editing: Editing; proposals: RowChange[] }> {
  const { firmId, parentId, name } = await findScenario(tx, actor, id);
  authorise(actor, 'EDIT', firmId);
  if (!parentId) throw badInput(`"${name}" is not a copy, so there is nothing to merge it into.`);
  const editing = await knowingGroups(await openScenario(tx, actor, parentId, { preview }));
  // Read again, now that no other merge can be moving its base.
  const copy = await findScenario(tx, actor, id);
  const baseRevision = await mergeBaseOf(tx, copy);
  const base = { scenarioId: id, revision: baseRevision };
  const changes = await withoutReplans(tx, base, await followChanges(tx, editing.catalogue, base, latest(copy)));
  return { copy, baseRevision, editing, proposals: changes.map((change) => ({ ...change, position: undefined })) };
}

/** Sets aside the proposals that would alter the target in rows that the merger's teams do not cover. */
async function splitByScope(
  editing: Editing,
  proposals: RowChange[],
): Promise<{ covered: RowChange[]; forbidden: RowProblem[] }> {
  if (editing.scope.everything) return { covered: proposals, forbidden: [] };
  const { changes } = await reconcile(editing, proposals, () => 'yours');
  const forbidden = outOfScope(editing.scope, changes);
  const rowIds = new Set(forbidden.map(({ rowId }) => rowId));
  // The target may know a row under another key than the copy does.
  const identities = new Set(changes.filter(({ rowId }) => rowIds.has(rowId)).map(({ identity }) => identity));
  const covered = proposals.filter(({ rowId, identity }) => !rowIds.has(rowId) && !identities.has(identity));
  return { covered, forbidden };
}

export async function previewMerge({ db, actor }: Caller, scenarioId: string): Promise<MergePreview> {
  const { editing, proposals } = await openMerge(db, actor, scenarioId, true);
  const { covered, forbidden } = await splitByScope(editing, proposals);
  const { changes, conflicts } = await reconcile(editing, covered);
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
    const { copy, baseRevision, editing, proposals } = await openMerge(tx, actor, request.scenarioId, false);
    const { covered = proposals, forbidden: skipped = [] } = request.skipOutOfScope
      ? await splitByScope(editing, proposals)
      : {};
    const { changes, conflicts } = await reconcile(editing, covered, chooser(request));
    if (conflicts.length > 0) throw conflictError(conflicts, editing.scenario.revision);
    const merged = await commitChanges(editing, changes, 'MERGE', `Merged "${copy.name}"`);
    const complete = skipped.length === 0;
    await recordMerge(tx, { copy, baseRevision, before: editing.scenario, after: merged, complete });
    return merged;
  });
}
