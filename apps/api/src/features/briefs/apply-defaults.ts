import { briefDefaults } from '@reachplan/model/tables';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Caller } from '../../request/context.js';
import { openScenario } from '../scenarios/commit-changes.js';
import { applyEdits } from '../scenarios/edit-scenario.js';
import { loadTables } from '../scenarios/load-inputs.js';
import { latest } from '../scenarios/row-store.js';

/** One revision, under the rules of any edit, or none if the defaults are up to date. */
export function applyBriefDefaults({ db, actor }: Caller, scenarioId: string): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const editing = await openScenario(tx, actor, scenarioId);
    const { catalogue, scenario } = editing;
    const edits = briefDefaults(await loadTables(tx, catalogue, latest(scenario))).map((edit) => ({
      ...edit,
      remove: !edit.values,
    }));
    return edits.length > 0 ? applyEdits(editing, scenario.revision, edits, "Set the brief's defaults") : scenario;
  });
}
