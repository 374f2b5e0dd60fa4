import { type Answer, type Delivery, deliveryOf } from '@reachplan/model';
import { authorise } from '../../access/policy.js';
import type { Scenario } from '../../generated/prisma/client.js';
import { MAX_LISTED } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { loadCatalogue } from '../firms/catalogue.js';
import type { RowProblem } from '../scenarios/commit-changes.js';
import { findScenario } from '../scenarios/find-scenario.js';
import { type Inputs, loadInputs } from '../scenarios/load-inputs.js';
import { latest } from '../scenarios/row-store.js';
import { optionsFor } from './ask-model.js';
import { intendedBy, readApproved } from './intended.js';

/** A scenario's bookings and actuals as they stand, beside what its cycle's approved plans intended. */
export async function measureDelivery(
  { db, actor }: Caller,
  scenarioId: string,
): Promise<{ scenario: Scenario; inputs: Inputs; answer: Answer<Delivery> }> {
  const scenario = await findScenario(db, actor, scenarioId);
  authorise(actor, 'READ', scenario.firmId);
  const inputs = await loadInputs(db, await loadCatalogue(db, scenario.firmId), latest(scenario));
  const intended = await intendedBy(db, await readApproved(db, scenario.cycleId));
  return { scenario, inputs, answer: deliveryOf(inputs.tables, intended, optionsFor(inputs)) };
}

export type DeliveryFigures = Omit<Delivery, 'lines'>;

export interface DeliveryReport {
  scenario: Scenario;
  problems: RowProblem[];
  figures: DeliveryFigures | null;
}

export async function readDelivery(caller: Caller, scenarioId: string): Promise<DeliveryReport> {
  const { scenario, inputs, answer } = await measureDelivery(caller, scenarioId);
  const problems = answer.problems.slice(0, MAX_LISTED).map(inputs.locate);
  if (!answer.result) return { scenario, problems, figures: null };
  // The lines are many, and only the workbook has them.
  const { lines: _lines, ...figures } = answer.result;
  return { scenario, problems, figures };
}
