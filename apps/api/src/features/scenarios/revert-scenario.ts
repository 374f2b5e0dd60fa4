import type { Scenario } from '../../generated/prisma/client.js';
import { badInput } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { holdAddedNames, recordAddedNames, reinstateNames, withdrawNames } from './added-names.js';
import { commitChanges, knowingGroups, openScenario } from './commit-changes.js';
import { versionOf } from './find-scenario.js';
import { followChanges } from './identities.js';
import { revertMerges } from './merge-events.js';
import { type Choices, chooser, conflictError } from './conflicts.js';
import { findAgainstOrders } from './ordered-rows.js';
import { reconcile } from './reconcile.js';
import { latest, type Version } from './row-store.js';

export type Reverted = Scenario & { notice?: string };

function withNotice(before: Scenario, after: Scenario, why: string): Reverted {
  return after.revision === before.revision ? { ...after, notice: `Nothing was changed: ${why}.` } : after;
}

/**
 * Takes back one revision's changes, and the names that it added, and keeps the later changes. A cell that has changed
 * again since is a conflict.
 */
export function undoRevision(
  { db, actor }: Caller,
  { scenarioId, revision, ...choices }: Version & Choices,
): Promise<Reverted> {
  return db.$transaction(async (tx) => {
    const names = await holdAddedNames(tx, actor, scenarioId, revision);
    const editing = await knowingGroups(await openScenario(tx, actor, scenarioId));
    const { scenario, catalogue } = editing;
    const version = versionOf(scenario, revision);
    if (revision === 0) throw badInput('Revisions start at 1.');
    const proposals = await followChanges(tx, catalogue, version, { scenarioId, revision: revision - 1 });
    const choose = chooser(choices);
    let chosen = false;
    const { changes, conflicts } = await reconcile(editing, proposals, (conflict) => {
      chosen = true;
      return choose(conflict);
    });
    if (conflicts.length > 0) throw conflictError(conflicts, scenario.revision);
    const ready = await reinstateNames(editing, actor, names, changes);
    const undone = await commitChanges(ready.editing, changes, 'UNDO', `Undid revision ${revision}`);
    await recordAddedNames(tx, latest(undone), ready.reinstated);
    await withdrawNames(
      editing,
      actor,
      names.filter((name) => name.revision === revision),
    );
    await revertMerges(tx, undone, revision, revision);
    const why = chosen
      ? 'you kept every value as it is now'
      : `what revision ${revision} did has been taken back already`;
    return withNotice(scenario, undone, why);
  });
}

/** Makes the tables what they were at a revision, as a new revision. What has been ordered since stays booked. */
export function restoreRevision({ db, actor }: Caller, { scenarioId, revision }: Version): Promise<Reverted> {
  return db.$transaction(async (tx) => {
    const names = await holdAddedNames(tx, actor, scenarioId);
    const editing = await knowingGroups(await openScenario(tx, actor, scenarioId));
    const { scenario, catalogue } = editing;
    const all = await followChanges(tx, catalogue, latest(scenario), versionOf(scenario, revision));
    const kept = await findAgainstOrders(tx, catalogue, scenario, all);
    const changes = all.filter((change) => !kept.has(change));
    const ready = await reinstateNames(editing, actor, names, changes);
    const summary = `Restored revision ${revision}${kept.size > 0 ? ', but for the bookings that are on orders' : ''}`;
    const restored = await commitChanges(ready.editing, changes, 'RESTORE', summary);
    await recordAddedNames(tx, latest(restored), ready.reinstated);
    await revertMerges(tx, restored, revision + 1, scenario.revision);
    if (kept.size > 0 && changes.length > 0)
      return { ...restored, notice: `${summary}, which stay as they were ordered.` };
    if (kept.size > 0)
      return withNotice(scenario, restored, 'only bookings differ, and they must stay as they were ordered');
    return withNotice(scenario, restored, `the tables are already as they were at revision ${revision}`);
  });
}
