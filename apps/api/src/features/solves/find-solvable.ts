import { authorise } from '../../access/policy.js';
import type { Scenario } from '../../generated/prisma/client.js';
import { refusal } from '../../platform/errors.js';
import type { Context } from '../../request/context.js';
import { checkScenario } from '../scenarios/check-scenario.js';
import { findScenario } from '../scenarios/find-scenario.js';

/** The scenario, if the actor may solve it and it is within the server's limits. */
export async function findSolvable(context: Context, scenarioId: string): Promise<Scenario> {
  const scenario = await findScenario(context.db, context.actor, scenarioId);
  authorise(context.actor, 'SOLVE', scenario.firmId);
  const tooLarge = (await checkScenario(context, scenario)).problems.filter(({ limitExceeded }) => limitExceeded);
  if (tooLarge.length > 0) throw refusal('LIMIT_EXCEEDED', tooLarge);
  return scenario;
}
