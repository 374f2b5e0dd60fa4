import { nameKey } from '@reachplan/model';
import type { Scenario } from '../../generated/prisma/client.js';
import { badInput, refusal } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { commitChanges, knowingGroups, openScenario, outOfScope } from '../scenarios/commit-changes.js';
import { latest, readRows } from '../scenarios/row-store.js';
import { checkRow, rowIdOf } from '../scenarios/rows.js';
import { findPlan } from './find-plan.js';
import { coveredByBlanks, findPlacements } from './placements.js';
import { buyOf, readLines, readPlans } from './read-plan.js';

export interface CopyToActualsRequest {
  planId: string;
  scenarioId: string;
  period: string;
}

/** Most lines run as planned, so actuals start as a plan's lines. Those already entered are left as they are. */
export function copyToActuals(
  { db, actor }: Caller,
  { planId, scenarioId, period }: CopyToActualsRequest,
): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const editing = await knowingGroups(await openScenario(tx, actor, scenarioId));
    const { scenario, catalogue, scope } = editing;
    const { firmId } = await findPlan(tx, actor, planId);
    if (firmId !== scenario.firmId) throw badInput('The plan and the scenario belong to different firms.');
    const [plan] = await readPlans(tx, [planId]);
    const known = plan.periods.find((other) => nameKey(other.period) === nameKey(period))?.period;
    if (known === undefined) throw badInput(`The plan has no period called "${period}".`);

    const entered = await readRows(tx, catalogue, latest(scenario), { table: 'actuals' });
    const taken = new Set(entered.map(({ rowId }) => rowId));
    const buys = (await readLines(tx, plan, { filter: { period: known } })).map(buyOf);
    const rates = (await readRows(tx, catalogue, latest(scenario), { table: 'rates' })).map(({ row }) => row);
    const unbought = coveredByBlanks(
      buys,
      findPlacements(rates, catalogue.groups, { period: known, first: Infinity }).items,
    );
    const checked = [...buys, ...unbought].map((buy) => checkRow(catalogue, 'actuals', { ...buy }));
    const problems = checked.flatMap((result) => result.problems);
    if (problems.length > 0) throw badInput(problems);
    const missing = checked
      .map(({ row }) => ({
        table: 'actuals' as const,
        rowId: rowIdOf(catalogue, 'actuals', row),
        before: null,
        after: row,
      }))
      .filter(({ rowId }) => !taken.has(rowId));

    const forbidden = outOfScope(scope, missing);
    if (forbidden.length > 0 && forbidden.length === checked.length) throw refusal('FORBIDDEN', forbidden);
    const left = new Set(forbidden.map(({ rowId }) => rowId));
    const changes = missing.filter(({ rowId }) => !left.has(rowId));
    return commitChanges(editing, changes, 'EDIT', `Started the actuals of ${known} from a plan`);
  });
}
