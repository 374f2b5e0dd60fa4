import type { Buy, Plan } from '@reachplan/model';
import type { Job } from '../../generated/prisma/client.js';
import { batches, json, type Tx } from '../../platform/database/db.js';
import type { NameSnapshot } from './renaming.js';

/** The `figures` column. Released plans hold this shape for ever: add optional fields, and change none. */
export type Figures = Pick<Plan, 'periods' | 'adjustments' | 'warnings' | 'costlyLimits' | 'settings' | 'solver'> &
  Partial<Pick<Plan, 'cutShort' | 'stopped' | 'bestFound' | 'campaigns' | 'pots'>>;

export async function storePlan(
  tx: Tx,
  job: Pick<Job, 'firmId' | 'scenarioId' | 'revision' | 'planName' | 'requestedById'>,
  plan: Plan,
  pins: Buy[],
  names: NameSnapshot,
): Promise<string> {
  const { firmId, scenarioId, revision } = job;
  const { periods, adjustments, warnings, costlyLimits, settings, solver, totalSpend, totalReach, solveMs } = plan;
  const { cutShort, stopped, bestFound, campaigns, pots, totalBudget } = plan;
  const figures: Figures = {
    periods,
    adjustments,
    warnings,
    costlyLimits,
    settings,
    solver,
    cutShort,
    stopped,
    bestFound,
    campaigns,
    pots,
  };
  const { id } = await tx.plan.create({
    select: { id: true },
    data: {
      firmId,
      scenarioId,
      revision,
      totalSpend,
      totalReach,
      solveMs,
      name: job.planName ?? `Plan ${(await tx.plan.count({ where: { scenarioId } })) + 1}`,
      status: plan.status === 'optimal' ? 'OPTIMAL' : 'FEASIBLE',
      totalBudget,
      figures: json(figures),
      pins: json(pins),
      names,
      createdById: job.requestedById,
    },
  });
  let number = 0;
  for (const batch of batches(plan.lines)) {
    const lines = JSON.stringify(batch.map((line) => ({ ...line, plan_id: id, number: number++ })));
    await tx.$executeRaw`INSERT INTO plan_lines SELECT * FROM json_populate_recordset(NULL::plan_lines, ${lines}::text::json)`;
  }
  return id;
}
