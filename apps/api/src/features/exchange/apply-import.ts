import { allProblems, withSheets } from '@reachplan/files';
import type { Scenario } from '../../generated/prisma/client.js';
import { badInput, refusal, UserError } from '../../platform/errors.js';
import type { TaskTools } from '../../platform/threads/task.js';
import type { Caller } from '../../request/context.js';
import { recordAddedNames } from '../scenarios/added-names.js';
import { commitChanges, type Editing } from '../scenarios/commit-changes.js';
import { versionOf } from '../scenarios/find-scenario.js';
import { type Choices, conflictError } from '../scenarios/conflicts.js';
import { latest, readChanges } from '../scenarios/row-store.js';
import { describeRow } from '../scenarios/rows.js';
import { closeWith } from '../scenarios/store-frozen.js';
import { identifyRows } from './file-rows.js';
import { findChanges, scopeProblems } from './import-changes.js';
import type { ImportRequest } from './import-request.js';
import { findNeeds, findTarget, openTarget, setUpProblems, withFileGroups } from './import-target.js';
import { type NewName, withNames } from './new-names.js';
import type { ImportChange } from './proposals.js';
import { forgetReading, READING_SHARE, readUpload, type UploadReading } from './read-upload.js';
import { readStored } from './stored-rows.js';
import { findUpload, takeUpload } from './uploads.js';

/** Others may go on editing during a preview. Only an edit to a row that the import would change stops it. */
async function refuseIfOvertaken(
  { tx, catalogue, scenario }: Editing,
  baseRevision: number,
  changes: ImportChange[],
): Promise<void> {
  if (baseRevision === scenario.revision) return;
  const since = await readChanges(tx, catalogue, versionOf(scenario, baseRevision), latest(scenario));
  const edited = new Set(since.map(({ rowId }) => rowId));
  const clash = changes.find(({ rowId }) => edited.has(rowId));
  if (!clash) return;
  const message = `${describeRow(clash.table, clash.after ?? clash.before ?? {})} has been edited since the preview. Look at the preview again.`;
  throw new UserError('CONFLICT', message, { revision: scenario.revision });
}

/** The changes to commit, or the reason why there can be none. */
async function checkedChanges(
  editing: Editing,
  reading: UploadReading,
  newNames: NewName[],
  request: ImportRequest & Choices,
): Promise<ImportChange[]> {
  const file = identifyRows(reading, editing.catalogue);
  if (file.problems.length > 0) throw badInput(withSheets(reading, file.problems));
  if (!request.scenarioId) return (await findChanges({ reading, file, newNames, stored: [] }, request)).changes;

  const stored = await readStored(editing, new Set([...file.tables.keys(), 'periods' as const]));
  const found = await findChanges({ reading, file, newNames, editing, stored }, request);
  const forbidden = scopeProblems(editing, found, request);
  if (forbidden.length > 0) throw refusal('FORBIDDEN', withSheets(reading, forbidden));
  if (found.conflicts.length > 0) throw conflictError(found.conflicts, editing.scenario.revision);
  if (request.baseRevision != null) await refuseIfOvertaken(editing, request.baseRevision, found.changes);
  return found.changes;
}

/** All of the file as one revision, with any names, cycle and scenario that it needs, or nothing at all. */
export async function applyImport(caller: Caller & TaskTools, request: ImportRequest & Choices): Promise<Scenario> {
  const { db, actor, report } = caller;
  const upload = await findUpload(db, actor, request.uploadId);
  const target = await findTarget(db, actor, upload.firmId, request);
  const reading = await readUpload(caller, upload, request);
  forgetReading();

  return db.$transaction(async (tx) => {
    await takeUpload(tx, actor, upload.id);
    report({ fraction: READING_SHARE, message: 'Checking the rows' });
    const { catalogue: present } = await withFileGroups(tx, target, reading.tables);
    const needs = await findNeeds(tx, target, present, reading.tables);
    const blocking = setUpProblems(target, needs, request.addNames);
    if (reading.problems.length + blocking.length > 0) {
      const { problems } = identifyRows(reading, withNames(present, upload.firmId, needs.names));
      throw badInput(allProblems(reading, [...blocking, ...problems]));
    }

    const { editing, added } = await openTarget(tx, actor, target, request, needs, reading.tables);
    const changes = await checkedChanges(editing, reading, needs.names, request);

    report({ fraction: 0.6, message: `Saving ${changes.length.toLocaleString('en')} rows` });
    const closing = await closeWith(editing, changes, reading.frozen);
    const scenario = await commitChanges(editing, closing, 'IMPORT', `Imported ${upload.filename}`);
    const revision = scenario.revision > editing.scenario.revision ? scenario.revision : null;
    if (revision) await recordAddedNames(tx, latest(scenario), added);
    await tx.appliedImport.create({
      data: { uploadId: upload.id, memberId: editing.member.id, scenarioId: scenario.id, revision },
    });
    return scenario;
  });
}
