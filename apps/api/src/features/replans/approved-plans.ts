import { attainment } from '@reachplan/files';
import type { Buy } from '@reachplan/model';
import type { Context } from '../../request/context.js';
import { lineId } from '../plans/compare-lines.js';
import { type PlanDetail, readPlans } from '../plans/read-plan.js';
import { comparableGoals } from '../plans/totals-of-plan.js';
import { scenariosById } from '../scenarios/types.js';
import { approvalsOfCycles } from './approvals.js';

/** The plan of each approval, newest first, so it starts with the plan of record. */
export async function approvedIn(context: Context, cycleId: string): Promise<string[]> {
  return (await context.load(approvalsOfCycles, cycleId)).map(({ planId }) => planId);
}

type PlanKey = { id: string; scenarioId: string };

export async function approvedBeside(context: Context, { scenarioId }: PlanKey): Promise<string[]> {
  return approvedIn(context, (await context.load(scenariosById, scenarioId)).cycleId);
}

/** The plans approved before this one, newest first. If it was never approved, that is all of them. */
export async function approvedBefore(context: Context, plan: PlanKey): Promise<string[]> {
  const approved = await approvedBeside(context, plan);
  return [...new Set(approved.slice(approved.indexOf(plan.id) + 1))].filter((id) => id !== plan.id);
}

function goalsOf({ periods, campaigns }: PlanDetail): string {
  const groups = campaigns.length > 0 ? [campaigns] : periods.map(({ products }) => products);
  return JSON.stringify(groups.map((group) => group.map(({ goal }) => goal?.toPrecision(4))));
}

export function haveSameGoals(one: PlanDetail, other: PlanDetail): boolean {
  return goalsOf(one) === goalsOf(other);
}

/**
 * The approved plan whose goals this one is also held to, since its own goals shrink with its budget. That is the plan
 * of record or, once this plan has been approved itself, the cycle's first. There is none if the goals are the same, or
 * count a different kind of reach.
 */
export async function goalsApprovedIn(context: Context, key: PlanKey): Promise<PlanDetail | undefined> {
  const approved = await approvedBeside(context, key);
  const id = approved.at(approved.includes(key.id) ? -1 : 0);
  if (id === undefined) return undefined;
  const [plan, other] = await Promise.all([context.load(readPlans, key.id), context.load(readPlans, id)]);
  const hasGoals = attainment(plan, comparableGoals(plan, other)) !== null;
  return hasGoals && !haveSameGoals(plan, other) ? other : undefined;
}

/** The approved plan's pins in the periods that a re-plan plans again, if the re-plan does not pin those lines. */
export function droppedPins(replan: PlanDetail, approved: PlanDetail): Buy[] {
  if (replan.moneyMoved === null && !replan.periods.some(({ closed }) => closed)) return [];
  const open = new Set(replan.periods.flatMap(({ period, closed }) => (closed ? [] : [period])));
  const kept = new Set(replan.pins.map(lineId));
  return approved.pins.filter((pin) => open.has(pin.period) && !kept.has(lineId(pin)));
}
