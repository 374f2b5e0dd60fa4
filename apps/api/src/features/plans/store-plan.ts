import type { Buy, Plan } from '@reachplan/model';
import type { Job } from '../../generated/prisma/client.js';
import { batches, json, type Tx } from '../../platform/database/db.js';
import type { NameSnapshot } from './renaming.js';
import { packChanges } from './stored-changes.js';
import { feesOf } from './sum-changes.js';

/**
 * The `figures` column, but for its packed `changes`, which are read apart. Released plans hold this shape for ever:
 * add optional fields, and change none.
 */
export type Figures = Pick<Plan, 'periods' | 'adjustments' | 'warnings' | 'costlyLimits' | 'settings' | 'solver'> &
  Partial<Pick<Plan, 'cutShort' | 'stopped' | 'bestFound' | 'typed' | 'campaigns' | 'pots'>> &
  Partial<Pick<Plan, 'deals' | 'moneyMoved' | 'freePlan'> & Record<'changedLines' | 'changeFees', number>>;

export async function storePlan(
  tx: Tx,
  job: Pick<Job, 'firmId' | 'scenarioId' | 'revision' | 'planName' | 'requestedById'>,
  plan: Plan,
  pins: Buy[],
  names: NameSnapshot,
): Promise<string> {
  const { firmId, scenarioId, revision } = job;
  const { periods, adjustments, warnings, costlyLimits, settings, solver, totalSpend, totalReach, solveMs } = plan;
  const { cutShort, stopped, bestFound, campaigns, pots, totalBudget, deals, changes, moneyMoved, freePlan } = plan;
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
    typed: plan.typed,
    campaigns,
    pots,
    deals,
    moneyMoved,
    freePlan,
    changedLines: changes.length,
    changeFees: feesOf(changes),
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
      figures: json({ ...figures, changes: packChanges(changes) }),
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
