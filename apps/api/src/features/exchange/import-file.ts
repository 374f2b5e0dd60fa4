import {
  allProblems,
  type FileProblem,
  type FileWarning,
  type Reading,
  type SheetReport,
  withSheets,
} from '@reachplan/files';
import { nameKey, type Problem } from '@reachplan/model';
import { Scope } from '../../access/policy.js';
import type { Scenario } from '../../generated/prisma/client.js';
import { badInput, MAX_LISTED, notFound, refusal, UserError } from '../../platform/errors.js';
import type { TaskTools } from '../../platform/threads/task.js';
import type { Caller } from '../../request/context.js';
import { loadCatalogue } from '../firms/catalogue.js';
import { commitChanges, type Editing, outOfScope, reviewChanges } from '../scenarios/commit-changes.js';
import { versionOf } from '../scenarios/find-scenario.js';
import { type ChangeCount, latest, readChanges, readRows } from '../scenarios/row-store.js';
import { describeRow } from '../scenarios/rows.js';
import { type FileRows, identifyRows } from './file-rows.js';
import {
  type Destination,
  findNeeds,
  findTarget,
  openTarget,
  periodOrderWarnings,
  setUpProblems,
} from './import-target.js';
import { type NewName, withNames } from './new-names.js';
import { openProblems } from './open-problems.js';
import { type ImportChange, type ImportMode, type ImportPlan, placeInFile, planImport } from './plan-import.js';
import { READING_SHARE, readUpload } from './read-upload.js';
import { findUpload } from './uploads.js';

export interface ImportRequest extends Destination {
  uploadId: string;
  mapping?: unknown;
  mode: ImportMode;
  addNames: boolean;
  skipOutOfScope: boolean;
}

export interface ImportPreview {
  baseRevision: number | null;
  sheets: SheetReport[];
  counts: ChangeCount[];
  changes: ImportChange[];
  unchangedCount: number;
  absentCount: number;
  outOfScopeCount: number;
  newNames: NewName[];
  periodsOutsideCycle: string[];
  problems: FileProblem[];
  warnings: FileWarning[];
  openProblems: FileProblem[];
}

const SAMPLE_CHANGES = 200;

/** Counts every change, and keeps the first few of each kind in each table. */
function summarise(all: ImportChange[]): Pick<ImportPreview, 'counts' | 'changes'> {
  const counts = new Map<string, ChangeCount>();
  const changes = all.filter(({ table, before, after }) => {
    const count = counts.get(table) ?? { table, added: 0, changed: 0, removed: 0 };
    counts.set(table, count);
    return ++count[before && after ? 'changed' : after ? 'added' : 'removed'] <= SAMPLE_CHANGES;
  });
  return { counts: [...counts.values()], changes };
}

function scopeProblems(scope: Scope, plan: ImportPlan, { skipOutOfScope }: ImportRequest): Problem[] {
  const listed = skipOutOfScope ? [] : plan.outOfScope.slice(0, MAX_LISTED);
  return placeInFile(outOfScope(scope, listed), listed);
}

export async function previewImport(caller: Caller & TaskTools, request: ImportRequest): Promise<ImportPreview> {
  const { db, actor, report } = caller;
  const upload = await findUpload(db, actor, request.uploadId);
  const target = await findTarget(db, actor, upload.firmId, request);
  const { editing } = target;
  const reading = await readUpload(caller, upload, request);

  report({ fraction: READING_SHARE, message: 'Comparing with the scenario' });
  const present = editing?.catalogue ?? (await loadCatalogue(db, upload.firmId));
  const needs = await findNeeds(db, target, present, reading.tables);
  const catalogue = withNames(present, upload.firmId, needs.names);
  const file = identifyRows(reading, catalogue);
  const stored = editing ? await readRows(db, catalogue, latest(editing.scenario)) : [];
  const scope = editing?.scope ?? Scope.EVERYTHING;
  const plan = planImport(reading, file, stored, request.mode, scope);

  // Periods that would join the cycle have been dealt with as set-up.
  const joining = new Set(
    [...needs.periods, ...needs.names.filter(({ kind }) => kind === 'period')].map(({ name }) => nameKey(name)),
  );
  const namesJoining = ({ after }: ImportChange): boolean =>
    joining.size > 0 &&
    ['period', 'first_period', 'last_period', 'member'].some((column) =>
      joining.has(nameKey(String(after?.[column] ?? ''))),
    );
  const review =
    editing &&
    (await reviewChanges(
      { ...editing, catalogue },
      plan.changes.filter((change) => !namesJoining(change)),
    ));
  const problems = allProblems(reading, [
    ...setUpProblems(target, needs, reading.tables, request.addNames),
    ...file.problems,
    ...scopeProblems(scope, plan, request),
    ...placeInFile(review?.problems.slice(0, MAX_LISTED) ?? [], plan.changes),
  ]);

  report({ fraction: 0.8, message: 'Checking the result' });
  const asking = problems.some(({ question }) => question?.kind === 'column' || question?.kind === 'table');
  return {
    baseRevision: editing?.scenario.revision ?? null,
    sheets: reading.sheets,
    ...summarise(plan.changes),
    unchangedCount: plan.unchanged,
    absentCount: plan.absent,
    outOfScopeCount: plan.outOfScope.length,
    newNames: needs.names,
    periodsOutsideCycle: needs.periods.map(({ name }) => name),
    problems: problems.slice(0, MAX_LISTED),
    warnings: [
      ...reading.warnings,
      ...withSheets(reading, [...file.warnings, ...plan.warnings, ...periodOrderWarnings(reading.tables, catalogue)]),
    ],
    openProblems: asking || file.tables.size === 0 ? [] : openProblems(reading, file, stored, plan.changes, catalogue),
  };
}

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

async function planAgainst(
  editing: Editing,
  reading: Reading,
  file: FileRows,
  { mode }: ImportRequest,
): Promise<ImportPlan> {
  const { tx, catalogue, scenario, scope } = editing;
  const stored = [];
  for (const table of new Set([...file.tables.keys(), 'periods' as const]))
    stored.push(await readRows(tx, catalogue, latest(scenario), { table }));
  return planImport(reading, file, stored.flat(), mode, scope);
}

/** All of the file as one revision, with any names, cycle and scenario that it needs, or nothing at all. */
export async function applyImport(
  caller: Caller & TaskTools,
  request: ImportRequest & { baseRevision?: number | null },
): Promise<Scenario> {
  const { db, actor, report } = caller;
  const upload = await findUpload(db, actor, request.uploadId);
  const target = await findTarget(db, actor, upload.firmId, request);
  const reading = await readUpload(caller, upload, request);

  return db.$transaction(async (tx) => {
    // Taking the upload first makes a second click wait here, and then find nothing to import.
    if ((await tx.upload.deleteMany({ where: { id: upload.id } })).count === 0) throw notFound('upload');
    report({ fraction: READING_SHARE, message: 'Checking the rows' });
    const present = await loadCatalogue(tx, upload.firmId);
    const needs = await findNeeds(tx, target, present, reading.tables);
    const blocking = setUpProblems(target, needs, reading.tables, request.addNames);
    if (reading.problems.length + blocking.length > 0) {
      const { problems } = identifyRows(reading, withNames(present, upload.firmId, needs.names));
      throw badInput(allProblems(reading, [...blocking, ...problems]));
    }

    const editing = await openTarget(tx, actor, target, request, needs, reading.tables);
    const file = identifyRows(reading, editing.catalogue);
    if (file.problems.length > 0) throw badInput(withSheets(reading, file.problems));
    const plan = await planAgainst(editing, reading, file, request);
    const forbidden = scopeProblems(editing.scope, plan, request);
    if (forbidden.length > 0) throw refusal('FORBIDDEN', withSheets(reading, forbidden));
    if (target.editing && request.baseRevision != null)
      await refuseIfOvertaken(editing, request.baseRevision, plan.changes);

    report({ fraction: 0.6, message: `Saving ${plan.changes.length.toLocaleString('en')} rows` });
    return commitChanges(editing, plan.changes, 'IMPORT', `Imported ${upload.filename}`);
  });
}
