import type { Actor } from '../../access/actor.js';
import { authoriseStep } from '../../access/policy.js';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { UserError } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { audit } from '../audit/audit.js';
import { updateScenario } from '../scenarios/commit-changes.js';
import { findScenarioForUpdate } from '../scenarios/find-scenario.js';

/** The scenario must have been found for update. */
export async function applyLock(tx: Tx, actor: Actor, scenario: Scenario, locked: boolean): Promise<Scenario> {
  const member = authoriseStep(actor, locked ? 'lock' : 'unlock', scenario);
  if (locked === (scenario.lockedAt !== null)) return scenario;
  if (locked && scenario.archivedAt) throw new UserError('CONFLICT', `"${scenario.name}" is archived.`);
  const detail = { scenarioId: scenario.id, scenario: scenario.name };
  await audit(tx, member, locked ? 'SCENARIO_LOCKED' : 'SCENARIO_UNLOCKED', detail);
  return updateScenario(tx, scenario, { lockedById: locked ? member.id : null, lockedAt: locked ? new Date() : null });
}

export function setLocked({ db, actor }: Caller, id: string, locked: boolean): Promise<Scenario> {
  return db.$transaction(async (tx) => applyLock(tx, actor, await findScenarioForUpdate(tx, actor, id), locked));
}
