import { LRUCache } from 'lru-cache';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Context } from '../../request/context.js';
import { firmsById } from '../firms/types.js';
import type { ScenarioCheck } from './check-version.js';
import { threadsFor } from './find-scenario.js';
import { latest } from './row-store.js';
import { scenarioTasks } from './tasks.js';

/** Everyone who has a scenario open asks after each edit, and the answer for a revision never changes. */
const checks = new LRUCache<string, Promise<ScenarioCheck>>({ max: 200 });

export async function checkScenario(context: Context, scenario: Scenario): Promise<ScenarioCheck> {
  const { id, firmId, revision } = scenario;
  const key = `${id} ${revision} ${(await context.load(firmsById, firmId)).catalogueVersion}`;
  let check = checks.get(key);
  if (!check) {
    check = threadsFor(context.services, scenario).run(scenarioTasks.checkVersion, {
      firmId,
      version: latest(scenario),
    });
    checks.set(key, check);
    check.catch(() => checks.delete(key));
  }
  return check;
}
