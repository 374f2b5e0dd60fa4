import { addUp, ownBudget } from '@reachplan/files';
import type { Context } from '../../request/context.js';
import { closedPeriodCounts } from '../plans/find-plan.js';
import { readPlans } from '../plans/read-plan.js';
import { lastWithOpen } from './approvals.js';
import { approvedIn } from './approved-plans.js';

export interface PeriodSpend {
  period: string;
  budget: number;
  planned: number;
  actual: number | null;
}

export interface SpendToDate {
  periods: PeriodSpend[];
  actual: number | null;
  approvedBeforehand: number | null;
  actualsFromId: string | null;
}

/**
 * The plan that has the most closed periods: the plan of record, or else the newest such. A private draft's actuals
 * may be an experiment, so its plans count only while they are under review.
 */
async function planWithMostActuals(context: Context, cycleId: string, recordId: string): Promise<string | null> {
  const others = await context.db.$queryRaw<{ id: string }[]>`
    SELECT p.id FROM plans p JOIN scenarios s ON s.id = p.scenario_id
    WHERE s.cycle_id = ${cycleId} AND s.archived_at IS NULL AND (
      EXISTS (SELECT FROM submissions WHERE plan_id = p.id AND state = 'PENDING')
      OR (s.owner_id IS NULL
        AND p.id = (SELECT id FROM plans WHERE scenario_id = s.id ORDER BY created_at DESC, id DESC LIMIT 1)))
    ORDER BY p.created_at DESC, p.id DESC`;
  const ids = [recordId, ...others.map(({ id }) => id)];
  const counts = await Promise.all(ids.map((id) => context.load(closedPeriodCounts, id)));
  const most = Math.max(...counts);
  return most > 0 ? ids[counts.indexOf(most)] : null;
}

/** The plan of record, period by period, with the latest actuals. Null if the cycle has no plan of record. */
export async function spendToDate(context: Context, cycleId: string): Promise<SpendToDate | null> {
  const approvedIds = await approvedIn(context, cycleId);
  if (approvedIds.length === 0) return null;
  const actualsFromId = await planWithMostActuals(context, cycleId, approvedIds[0]);
  const [informed, approved] = await Promise.all([
    actualsFromId === null ? [] : context.load(readPlans, actualsFromId).then(({ periods }) => periods),
    Promise.all(approvedIds.map((id) => context.load(readPlans, id))),
  ]);
  const [{ periods: record }] = approved;

  const actuals = informed.filter(({ period, closed }) => closed && record.some((own) => own.period === period));
  const intended = actuals.flatMap(
    ({ period }) => lastWithOpen(approved, period)?.periods.find((other) => other.period === period) ?? [],
  );
  return {
    periods: record.map((period) => ({
      period: period.period,
      budget: ownBudget(period),
      planned: period.spend,
      actual: actuals.find((other) => other.period === period.period)?.spend ?? null,
    })),
    actual: actuals.length > 0 ? addUp(actuals).spend : null,
    approvedBeforehand: actuals.length > 0 && intended.length === actuals.length ? addUp(intended).spend : null,
    actualsFromId,
  };
}
