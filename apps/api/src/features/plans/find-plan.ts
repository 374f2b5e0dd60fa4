import { type Actor, inFirmsOf } from '../../access/actor.js';
import type { Plan } from '../../generated/prisma/client.js';
import { oneEach } from '../../platform/database/batch.js';
import type { Tx } from '../../platform/database/db.js';
import { found } from '../../platform/errors.js';

/** These grow with the plan, so lists leave them out. `readPlans` loads them. */
export const WITHOUT_DETAIL = { figures: true, names: true, pins: true } as const;
export type PlanRecord = Omit<Plan, keyof typeof WITHOUT_DETAIL>;

export const plansById = oneEach((db, ids): Promise<PlanRecord[]> =>
  db.plan.findMany({ where: { id: { in: ids } }, omit: WITHOUT_DETAIL }),
);

export async function findPlan(db: Tx, actor: Actor, id: string): Promise<PlanRecord> {
  return found(await db.plan.findFirst({ where: { id, ...inFirmsOf(actor) }, omit: WITHOUT_DETAIL }), 'plan');
}
