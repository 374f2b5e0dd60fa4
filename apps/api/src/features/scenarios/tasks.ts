import { validate } from '@reachplan/model';
import { MAX_LISTED } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import { asTask, type TaskTools } from '../../platform/threads/task.js';
import { loadCatalogue } from '../firms/catalogue.js';
import type { ScenarioCheck } from './check-scenario.js';
import * as edit from './edit-scenario.js';
import { loadInputs } from './load-inputs.js';
import * as merge from './merge-scenario.js';
import * as revert from './revert-scenario.js';
import type { Version } from './row-store.js';

export const editScenario = asTask(edit.editScenario);
export const undoRevision = asTask(revert.undoRevision);
export const restoreRevision = asTask(revert.restoreRevision);
export const previewMerge = asTask(merge.previewMerge);
export const mergeScenario = asTask(merge.mergeScenario);

export async function validateScenario(
  { db }: TaskTools,
  { firmId, version }: { firmId: string; version: Version },
): Promise<ScenarioCheck> {
  const { tables, frozen, locate } = await loadInputs(db, await loadCatalogue(db, firmId), version);
  const { problems, warnings, decisions } = validate(tables, { frozen, maxDecisions: LIMITS.decisions });
  return {
    revision: version.revision,
    decisions,
    problemCount: problems.length,
    problems: problems.slice(0, MAX_LISTED).map(locate),
    warnings: warnings.slice(0, MAX_LISTED).map(locate),
  };
}
