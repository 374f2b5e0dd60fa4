import { authorise, requireEverything, scopeIn, scopeOf } from '../../access/policy.js';
import type { Scenario } from '../../generated/prisma/client.js';
import { UserError } from '../../platform/errors.js';
import { checkName, checkText } from '../../platform/input.js';
import type { Caller } from '../../request/context.js';
import { updateScenario } from './commit-changes.js';
import { findScenarioForUpdate } from './find-scenario.js';

function manage(
  { db, actor }: Caller,
  id: string,
  what: string,
  change: (scenario: Scenario) => Partial<Scenario>,
): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const scenario = await findScenarioForUpdate(tx, actor, id);
    const member = authorise(actor, 'EDIT', scenario.firmId);
    requireEverything(scopeIn(scenario, member, await scopeOf(tx, member)), what);
    return updateScenario(tx, scenario, change(scenario));
  });
}

export function describeScenario(
  caller: Caller,
  id: string,
  { name, description }: { name?: string | null; description?: string | null },
): Promise<Scenario> {
  return manage(caller, id, 'rename a scenario', (scenario) => ({
    name: checkName(name ?? scenario.name),
    description: checkText(description ?? scenario.description, 'The description'),
  }));
}

export function setArchived(caller: Caller, id: string, archived: boolean): Promise<Scenario> {
  return manage(caller, id, 'archive or restore a scenario', ({ name, lockedAt, archivedAt }) => {
    if (archived && lockedAt) throw new UserError('CONFLICT', `"${name}" is locked for review. Unlock it first.`);
    return { archivedAt: archived ? (archivedAt ?? new Date()) : null };
  });
}
