import { ROUNDING } from '../check/figures.js';
import { roundingOf } from '../formulation/spend.js';
import type { Horizon } from '../horizon/horizon.js';

/** One goal, as an objective sees it. */
export interface Aim {
  /** The positions of the goal and of its group in the horizon. */
  goal: number;
  group: number;
  weight: number;
  /** The value that meets the goal. */
  level: number;
}

/** One thing to minimise. An objective is a list of them, and none may worsen an earlier one. */
export interface Stage {
  /** The weighted shortfall, each group's largest weighted shortfall, minus the weighted value, the spend, or the money moved. */
  kind: 'shortfall' | 'largest' | 'value' | 'cost' | 'moved';
  aims: Aim[];
  /** What spending twice the budget would add. */
  overspend: number;
  /** No plan scores below this (0). A value has no such limit. */
  least?: number;
  /** How far the model's score may be from the checker's (0). */
  rounding?: number;
}

/** An earlier stage, and the score that later ones may not take it past. */
export interface Hold {
  stage: Stage;
  limit: number;
  /** The limit is higher by this share of what the plan attains. */
  within?: number;
}

/** The level of each of a horizon's goals: its target, the most that is possible, or null where it has none. */
export type Levels = (number | null)[];

/** A credit on what closed periods bought can take the spend of the open ones below 0. */
export function costStage({ mostCredit, periods }: Pick<Horizon, 'mostCredit' | 'periods'>): Stage {
  const rounding = periods.reduce((sum, period) => sum + roundingOf(period), 0);
  return { ...COST, least: 0 - mostCredit.fromPast, rounding };
}

export const COST: Stage = { kind: 'cost', aims: [], overspend: 0 };

export const MOVED: Stage = { kind: 'moved', aims: [], overspend: 0 };

export function valueStage(aims: Pick<Aim, 'goal' | 'weight'>[]): Stage {
  return { kind: 'value', aims: aims.map(({ goal, weight }) => ({ goal, group: 0, weight, level: 1 })), overspend: 0 };
}

/** The sum of all goals' values, each counting alike. */
export function totalValueStage({ goals }: Horizon): Stage {
  return valueStage(goals.map((_, goal) => ({ goal, weight: 1 })));
}

/** A horizon's objective, which is the mean of those of its groups of goals. */
export function stagesOf({ settings, goalGroups }: Pick<Horizon, 'settings' | 'goalGroups'>, levels: Levels): Stage[] {
  const groups = goalGroups.length;
  const goals = goalGroups.flatMap(({ goals }, group) =>
    goals.map(({ weight, priority }) => ({ group, weight, priority })),
  );
  const weighted = goals
    .map(({ group, weight }, goal): Aim => ({ goal, group, weight: weight / groups, level: levels[goal] ?? 0 }))
    .filter(({ weight }) => weight > 0);
  const aims = weighted.filter(({ level }) => level > 0);
  const priorityOf = ({ goal }: Aim) => goals[goal].priority;
  const programme: Stage = {
    kind: 'shortfall',
    aims: aims
      .map((aim) => ({ ...aim, weight: aim.weight * goalGroups[aim.group].reachWeight }))
      .filter(({ weight }) => weight > 0),
    overspend: goalGroups.reduce((sum, { reachWeight }) => sum + 1 - reachWeight, 0) / groups,
  };
  switch (settings.objective) {
    case 'goals':
      return [programme];
    case 'balanced':
      return [{ kind: 'largest', aims, overspend: 0 }, programme];
    case 'priority':
      return (aims.length > 0 ? [...new Set(aims.map(priorityOf))] : [1])
        .sort((a, b) => a - b)
        .map((rank) => ({ kind: 'shortfall', aims: aims.filter((aim) => priorityOf(aim) === rank), overspend: 0 }));
    case 'max_reach':
      return [valueStage(weighted)];
    case 'min_cost':
      return [COST];
  }
}

/** All that an objective needs to know of a plan. */
export interface Totals {
  /** Of each of the horizon's goals. */
  values: Float64Array;
  spend: number;
  /** From the baseline. */
  moved: number;
  cap: number;
}

export function shortfallOf({ goal, level }: Aim, { values }: Pick<Totals, 'values'>): number {
  const shortfall = 1 - values[goal] / level;
  return shortfall > ROUNDING ? shortfall : 0;
}

export function scoreOf({ kind, aims, overspend }: Stage, totals: Totals): number {
  const { values, spend, cap } = totals;
  if (kind === 'cost') return spend;
  if (kind === 'moved') return totals.moved;
  let score = spend > cap && cap > 0 ? overspend * (spend / cap - 1) : 0;
  let largest = 0;
  for (let index = 0; index < aims.length; index++) {
    const aim = aims[index];
    if (kind === 'value') score -= aim.weight * values[aim.goal];
    else if (kind === 'shortfall') score += aim.weight * shortfallOf(aim, totals);
    else {
      largest = Math.max(largest, aim.weight * shortfallOf(aim, totals));
      if (aims[index + 1]?.group !== aim.group) [score, largest] = [score + largest, 0];
    }
  }
  return score;
}

/** Whether a stage counts shortfalls from goals, so that its score is 0 at best. */
export function hasGoals({ kind }: Stage): boolean {
  return kind === 'shortfall' || kind === 'largest';
}

/** The weighted share of its goals that a plan meets. */
export function shareMet({ aims }: Stage, totals: Totals): number {
  return aims.reduce((sum, aim) => sum + aim.weight * (1 - shortfallOf(aim, totals)), 0);
}

/** What a gap is measured against. */
export function attainedOf(stage: Stage, totals: Totals): number {
  if (!hasGoals(stage)) return Math.abs(scoreOf(stage, totals));
  return Math.abs(shareMet(stage, totals));
}

/** How far a plan is past a hold, or if negative within it. */
export function excessOf({ stage, limit, within }: Hold, totals: Totals): number {
  return scoreOf(stage, totals) - limit - (within ? within * attainedOf(stage, totals) : 0);
}
