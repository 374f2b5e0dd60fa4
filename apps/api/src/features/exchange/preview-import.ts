import {
  allProblems,
  type FileProblem,
  type FileWarning,
  type SheetReport,
  sourceOf,
  withSheets,
} from '@reachplan/files';
import type { Problem } from '@reachplan/model';
import { MAX_LISTED } from '../../platform/errors.js';
import type { TaskTools } from '../../platform/threads/task.js';
import type { Caller } from '../../request/context.js';
import { type Editing, reviewChanges } from '../scenarios/commit-changes.js';
import type { Conflict } from '../scenarios/conflicts.js';
import type { RowChange } from '../scenarios/rows.js';
import { checkWithFrozen } from '../scenarios/store-frozen.js';
import { identifyRows } from './file-rows.js';
import { findChanges, placeInFile, scopeProblems } from './import-changes.js';
import type { ImportRequest } from './import-request.js';
import {
  findNeeds,
  findTarget,
  periodOrderWarnings,
  type SetUpNeeds,
  setUpProblems,
  withFileGroups,
} from './import-target.js';
import { type NewName, withNames } from './new-names.js';
import { openProblems } from './open-problems.js';
import type { ImportChange } from './proposals.js';
import { READING_SHARE, readUpload } from './read-upload.js';
import { readStored } from './stored-rows.js';
import { SAMPLE_CHANGES, summariseChanges, type TableChanges } from './summarise-changes.js';
import type { UnknownName } from './unknown-names.js';
import { findUpload } from './uploads.js';

/** `ImportPreviewType` describes each field. */
export interface ImportPreview {
  baseRevision: number | null;
  exportedRevision: number | null;
  sheets: SheetReport[];
  counts: TableChanges[];
  tables: TableChanges[];
  changes: (ImportChange & { sheet?: string })[];
  conflictCount: number;
  conflicts: Conflict[];
  keptChangeCount: number;
  keptChanges: RowChange[];
  keptBlankCount: number;
  unchangedCount: number;
  absentCount: number;
  outOfScopeCount: number;
  newNames: NewName[];
  unknownNames: UnknownName[];
  periodsOutsideCycle: string[];
  problems: FileProblem[];
  warnings: FileWarning[];
  openProblems: FileProblem[];
}

/** Why the scenario would refuse the changes. Periods that would join its cycle have been dealt with as set-up. */
async function storageProblems(editing: Editing, changes: ImportChange[], needs: SetUpNeeds): Promise<Problem[]> {
  const joining = needs.allPeriods.flatMap(({ name }) => editing.catalogue.find('period', name)?.id ?? []);
  const { problems } = await reviewChanges(editing, changes, { joining });
  return placeInFile(problems.slice(0, MAX_LISTED), changes);
}

export async function previewImport(caller: Caller & TaskTools, request: ImportRequest): Promise<ImportPreview> {
  const { db, actor, report } = caller;
  const upload = await findUpload(db, actor, request.uploadId);
  const target = await findTarget(db, actor, upload.firmId, request);
  const reading = await readUpload(caller, upload, request);

  report({ fraction: READING_SHARE, message: 'Comparing with the scenario' });
  const { catalogue: present, editing: opened } = await withFileGroups(db, target, reading.tables);
  const needs = await findNeeds(db, target, present, reading.tables);
  const catalogue = withNames(present, upload.firmId, needs.names);
  const editing = opened && { ...opened, catalogue };
  const file = identifyRows(reading, catalogue);
  const stored = editing ? await readStored(editing) : [];
  const found = await findChanges({ reading, file, newNames: needs.names, editing, stored }, request);
  const problems = allProblems(reading, [
    ...file.problems,
    ...(editing ? scopeProblems(editing, found, request) : []),
    ...(editing ? await storageProblems(editing, found.changes, needs) : []),
    ...setUpProblems(target, needs, request.addNames),
  ]);

  report({ fraction: 0.8, message: 'Checking the result' });
  const asking = problems.some(({ question }) => question?.kind === 'column' || question?.kind === 'table');
  const { counts, changes } = summariseChanges(found.changes);
  const inSheet = <Placed extends { table: string; row?: number }>(placed: Placed): Placed =>
    placed.row ? { ...placed, ...sourceOf(reading, placed.table, placed.row) } : placed;
  return {
    baseRevision: editing?.scenario.revision ?? null,
    exportedRevision: found.exportedRevision,
    sheets: reading.sheets,
    counts,
    tables: counts,
    changes: changes.map(inSheet),
    conflictCount: found.conflicts.length,
    conflicts: found.conflicts.slice(0, MAX_LISTED),
    keptChangeCount: found.keptChanges.length,
    keptChanges: found.keptChanges.slice(0, SAMPLE_CHANGES),
    keptBlankCount: found.keptBlanks,
    unchangedCount: found.unchanged,
    absentCount: found.absent,
    outOfScopeCount: found.outOfScope.length,
    newNames: needs.names,
    unknownNames: needs.unknown.map((unknown) => ({ ...unknown, cells: unknown.cells.map(inSheet) })),
    periodsOutsideCycle: needs.periods.map(({ name }) => name),
    problems: problems.slice(0, MAX_LISTED),
    warnings: [
      ...reading.warnings,
      ...withSheets(reading, [...file.warnings, ...found.warnings, ...periodOrderWarnings(reading.tables, catalogue)]),
    ],
    openProblems:
      asking || file.tables.size === 0
        ? []
        : await checkWithFrozen(editing, reading.frozen, (frozen) =>
            openProblems(reading, file, stored, found.changes, catalogue, frozen),
          ),
  };
}
