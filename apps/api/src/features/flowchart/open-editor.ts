import { type OrProblems, PlanEditor } from '@reachplan/model';
import { LRUCache } from 'lru-cache';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Db } from '../../platform/database/db.js';
import { refusal } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import { loadCatalogue } from '../firms/catalogue.js';
import { type PlanRecord, revisionInForce } from '../plans/find-plan.js';
import { readLines, readPlans } from '../plans/read-plan.js';
import { type NameSnapshot, snapshotNames } from '../plans/renaming.js';
import { type Inputs, loadInputs } from '../scenarios/load-inputs.js';

/** A plan, and the revision of its scenario to measure it with. */
export interface PlanInputs {
  planId: string;
  firmId: string;
  scenarioId: string;
  revision: number;
}

/** Once a plan is booked, an edit must meet the bookings that it made, and their fees. */
export function inputsOf(plan: PlanRecord, scenario: Scenario): PlanInputs {
  return { planId: plan.id, firmId: plan.firmId, scenarioId: scenario.id, revision: revisionInForce(plan, scenario) };
}

export interface OpenEditor {
  editor: OrProblems<PlanEditor>;
  inputs: Inputs;
  names: NameSnapshot;
}

/** Each keystroke asks about the same plan. A scenario as the model holds it is large, so few are kept. */
const opened = new LRUCache<string, OpenEditor>({ max: 3 });

export async function openEditor(db: Db, { planId, firmId, scenarioId, revision }: PlanInputs): Promise<OpenEditor> {
  const catalogue = await loadCatalogue(db, firmId);
  // The firm's names and their order are all that can change under a plan.
  const key = JSON.stringify([planId, revision, catalogue.items.map(({ id, name }) => [id, name])]);
  const known = opened.get(key);
  if (known) return known;

  const [plan] = await readPlans(db, [planId]);
  const inputs = await loadInputs(db, plan.catalogue, { scenarioId, revision });
  const editor = PlanEditor.open(
    inputs.tables,
    { lines: await readLines(db, plan), campaigns: plan.campaigns, periods: plan.periods, pins: plan.pins },
    { frozen: inputs.frozen, maxDecisions: LIMITS.previewDecisions, messageParts: true },
  );
  const entry = { editor, inputs, names: snapshotNames(plan.catalogue) };
  opened.set(key, entry);
  return entry;
}

/** The model's answer, or else a refusal that names the rows at fault. */
export function answered<Answer extends object>({ inputs }: OpenEditor, answer: OrProblems<Answer>): Answer {
  if (!('problems' in answer)) return answer;
  const isTooLarge = answer.problems.some(({ limitExceeded }) => limitExceeded);
  throw refusal(isTooLarge ? 'LIMIT_EXCEEDED' : 'BAD_USER_INPUT', answer.problems.map(inputs.locate));
}
