import type { Scenario } from '../../generated/prisma/client.js';
import { badInput } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { holdAddedNames, recordAddedNames, reinstateNames, withdrawNames } from './added-names.js';
import { commitChanges, openScenario } from './commit-changes.js';
import { versionOf } from './find-scenario.js';
import { type Choices, chooser, conflictError, reconcile } from './reconcile.js';
import { latest, readChanges, type Version } from './row-store.js';

/**
 * Takes back one revision's changes, and the names that it added, and keeps the later changes. A cell that has changed
 * again since is a conflict.
 */
export function undoRevision(
  { db, actor }: Caller,
  { scenarioId, revision, ...choices }: Version & Choices,
): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const names = await holdAddedNames(tx, actor, scenarioId, revision);
    const editing = await openScenario(tx, actor, scenarioId);
    const { scenario, catalogue } = editing;
    const version = versionOf(scenario, revision);
    if (revision === 0) throw badInput('Revisions start at 1.');
    const proposals = await readChanges(tx, catalogue, version, { scenarioId, revision: revision - 1 });
    const { changes, conflicts } = await reconcile(editing, proposals, chooser(choices));
    if (conflicts.length > 0) throw conflictError(conflicts, scenario.revision);
    const ready = await reinstateNames(editing, actor, names, changes);
    const undone = await commitChanges(ready.editing, changes, 'UNDO', `Undid revision ${revision}`);
    await recordAddedNames(tx, latest(undone), ready.reinstated);
    await withdrawNames(
      editing,
      actor,
      names.filter((name) => name.revision === revision),
    );
    return undone;
  });
}

/** Makes the tables what they were at a revision, as a new revision. */
export function restoreRevision({ db, actor }: Caller, { scenarioId, revision }: Version): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const names = await holdAddedNames(tx, actor, scenarioId);
    const editing = await openScenario(tx, actor, scenarioId);
    const { scenario, catalogue } = editing;
    const changes = await readChanges(tx, catalogue, latest(scenario), versionOf(scenario, revision));
    const ready = await reinstateNames(editing, actor, names, changes);
    const restored = await commitChanges(ready.editing, changes, 'RESTORE', `Restored revision ${revision}`);
    await recordAddedNames(tx, latest(restored), ready.reinstated);
    return restored;
  });
}
