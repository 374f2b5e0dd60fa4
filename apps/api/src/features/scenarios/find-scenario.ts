import { type Actor, inFirmsOf } from '../../access/actor.js';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput, found } from '../../platform/errors.js';
import type { Services } from '../../platform/services.js';
import type { ThreadPool } from '../../platform/threads/thread-pool.js';
import type { Version } from './row-store.js';

const SMALL_SCENARIO_ROWS = 20_000;

export async function findScenario(db: Tx, actor: Actor, id: string): Promise<Scenario> {
  return found(await db.scenario.findFirst({ where: { id, ...inFirmsOf(actor) } }), 'scenario');
}

/** Finds the scenario, and makes every other change to it wait until this transaction ends. */
export async function findScenarioForUpdate(tx: Tx, actor: Actor, id: string): Promise<Scenario> {
  const { in: firmIds } = inFirmsOf(actor).firmId;
  await tx.$executeRaw`SELECT FROM scenarios WHERE id = ${id} AND firm_id = ANY(${firmIds}::text[]) FOR NO KEY UPDATE`;
  return findScenario(tx, actor, id);
}

/** Revision 0 is the empty scenario, and the default is the latest. */
export function versionOf(scenario: Scenario, revision?: number | null): Version {
  if (revision != null && (revision < 0 || revision > scenario.revision)) {
    throw badInput(`"${scenario.name}" has no revision ${revision}. Its latest is ${scenario.revision}.`);
  }
  return { scenarioId: scenario.id, revision: revision ?? scenario.revision };
}

export function threadsFor(services: Services, scenario: Scenario): ThreadPool {
  return scenario.nextPosition < SMALL_SCENARIO_ROWS ? services.quickThreads : services.bulkThreads;
}
