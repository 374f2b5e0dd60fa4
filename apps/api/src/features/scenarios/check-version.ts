import { validate } from '@reachplan/model';
import { MAX_LISTED } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import type { TaskTools } from '../../platform/threads/task.js';
import { loadCatalogue } from '../firms/catalogue.js';
import type { RowProblem } from './commit-changes.js';
import { loadInputs } from './load-inputs.js';
import type { Version } from './row-store.js';

export interface ScenarioCheck {
  revision: number;
  problemCount: number;
  problems: RowProblem[];
  warnings: RowProblem[];
  decisions: number;
}

export async function checkVersion(
  { db }: TaskTools,
  { firmId, version }: { firmId: string; version: Version },
): Promise<ScenarioCheck> {
  const { tables, frozen, locate } = await loadInputs(db, await loadCatalogue(db, firmId), version);
  const { problems, warnings, decisions } = validate(tables, {
    frozen,
    maxDecisions: LIMITS.decisions,
    messageParts: true,
  });
  return {
    revision: version.revision,
    decisions,
    problemCount: problems.length,
    problems: problems.slice(0, MAX_LISTED).map(locate),
    warnings: warnings.slice(0, MAX_LISTED).map(locate),
  };
}
