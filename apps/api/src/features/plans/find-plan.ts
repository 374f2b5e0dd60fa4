import { type Actor, inFirmsOf } from '../../access/actor.js';
import type { Plan, Scenario } from '../../generated/prisma/client.js';
import { type Batch, oneEach } from '../../platform/database/batch.js';
import type { Tx } from '../../platform/database/db.js';
import { found } from '../../platform/errors.js';

/** These grow with the plan, so lists leave them out. `readPlans` loads them. */
export const WITHOUT_DETAIL = { figures: true, names: true, pins: true } as const;
export type PlanRecord = Omit<Plan, keyof typeof WITHOUT_DETAIL>;

export const plansById = oneEach((db, ids): Promise<PlanRecord[]> =>
  db.plan.findMany({ where: { id: { in: ids } }, omit: WITHOUT_DETAIL }),
);

/** Counted in the database, so that a list of plans need not load their figures. */
export const closedPeriodCounts: Batch<string, number> = async (db, ids) => {
  const plans = await db.$queryRaw<{ id: string; closed: number }[]>`
    SELECT id, jsonb_array_length(jsonb_path_query_array(figures, '$.periods[*].closed ? (@ == true)')) AS closed
    FROM plans WHERE id = ANY(${[...ids]}::text[])`;
  const counts = new Map(plans.map(({ id, closed }) => [id, closed]));
  return ids.map((id) => counts.get(id) ?? 0);
};

/** The revision that a plan was solved from, or the one that booking it made. */
export function revisionInForce(plan: Pick<Plan, 'id' | 'revision'>, scenario: Scenario): number {
  return (scenario.bookedPlanId === plan.id ? scenario.bookedRevision : null) ?? plan.revision;
}

/** Whether its scenario has changed since it was solved. Booking the plan itself is no change. */
export function isStale(plan: Pick<Plan, 'id' | 'revision'>, scenario: Scenario): boolean {
  return scenario.revision !== revisionInForce(plan, scenario);
}

export async function findPlan(db: Tx, actor: Actor, id: string): Promise<PlanRecord> {
  return found(await db.plan.findFirst({ where: { id, ...inFirmsOf(actor) }, omit: WITHOUT_DETAIL }), 'plan');
}
