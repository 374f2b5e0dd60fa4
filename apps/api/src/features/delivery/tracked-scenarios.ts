import type { Scenario } from '../../generated/prisma/client.js';
import type { Context } from '../../request/context.js';
import { approvedIn } from '../replans/approved-plans.js';
import { CURRENT } from '../scenarios/row-store.js';
import { scenariosById } from '../scenarios/types.js';

/**
 * The plan of record's scenario and those that have closed periods, with the one to follow first: that with the most
 * closed. A private draft's actuals may be an experiment, so it comes last unless it is under review.
 */
export async function trackedScenarios(context: Context, cycleId: string): Promise<Scenario[]> {
  const recordId = (await approvedIn(context, cycleId)).at(0) ?? null;
  const found = await context.db.$queryRaw<{ id: string }[]>`
    SELECT id FROM (
      SELECT s.id, s.updated_at, s.archived_at,
        EXISTS (SELECT FROM plans WHERE id = ${recordId}::text AND scenario_id = s.id) AS of_record,
        s.owner_id IS NULL OR EXISTS (
          SELECT FROM submissions u JOIN plans p ON p.id = u.plan_id WHERE p.scenario_id = s.id AND u.state = 'PENDING'
        ) AS shown,
        (SELECT count(*) FROM scenario_rows
          WHERE scenario_id = s.id AND table_name = 'periods' AND until_revision = ${CURRENT} AND frozen_at IS NOT NULL
        ) AS closed
      FROM scenarios s WHERE s.cycle_id = ${cycleId}
    ) each_scenario
    WHERE of_record OR (closed > 0 AND archived_at IS NULL)
    ORDER BY (of_record OR shown) DESC, closed DESC, of_record DESC, updated_at DESC, id`;
  return Promise.all(found.map(({ id }) => context.load(scenariosById, id)));
}
