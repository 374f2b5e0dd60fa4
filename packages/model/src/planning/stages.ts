import type { Period } from '../horizon/period.js';
import { ROUNDING } from '../features/rules/check.js';

/** One product's reach in one period, as an objective sees it. */
export interface Aim {
  /** The period's position among those planned together. */
  offset: number;
  product: number;
  weight: number;
  goal: number;
}

/** One thing to minimise. An objective is a list of them, and none may worsen an earlier one. */
export interface Stage {
  /** The weighted shortfall, each period's largest weighted shortfall, minus the weighted reach, or the spend. */
  kind: 'shortfall' | 'largest' | 'reach' | 'cost';
  aims: Aim[];
  /** What spending twice the budget would add. */
  overspend: number;
}

/** A goal for each product, or null where it has none. */
export type Goals = (number | null)[];

export const COST: Stage = { kind: 'cost', aims: [], overspend: 0 };

export function reachStage(aims: Omit<Aim, 'goal'>[]): Stage {
  return { kind: 'reach', aims: aims.map((aim) => ({ ...aim, goal: 1 })), overspend: 0 };
}

/** Total reach, with every product in every period counting alike. */
export function totalReachStage(periods: Period[]): Stage {
  return reachStage(
    periods.flatMap(({ products }, offset) => products.map((_, product) => ({ offset, product, weight: 1 }))),
  );
}

export function setsGoals({ settings }: Pick<Period, 'settings'>): boolean {
  return settings.objective !== 'max_reach' && settings.objective !== 'min_cost';
}

/** The objective of periods planned together, which is the mean of their own. */
export function stagesOf(periods: Period[], goals: Goals[]): Stage[] {
  const weighted = periods
    .flatMap(({ products }, offset) =>
      products.map(({ weight }, product) => ({
        offset,
        product,
        weight: weight / periods.length,
        goal: goals[offset][product] ?? 0,
      })),
    )
    .filter(({ weight }) => weight > 0);
  const aims = weighted.filter(({ goal }) => goal > 0);
  const priorityOf = ({ offset, product }: Aim) => periods[offset].products[product].priority;
  const programme: Stage = {
    kind: 'shortfall',
    aims: aims
      .map((aim) => ({ ...aim, weight: aim.weight * periods[aim.offset].reachWeight }))
      .filter(({ weight }) => weight > 0),
    overspend: periods.reduce((sum, { reachWeight }) => sum + 1 - reachWeight, 0) / periods.length,
  };
  switch (periods[0].settings.objective) {
    case 'goals':
      return [programme];
    case 'balanced':
      return [{ kind: 'largest', aims, overspend: 0 }, programme];
    case 'priority':
      return (aims.length > 0 ? [...new Set(aims.map(priorityOf))] : [1])
        .sort((a, b) => a - b)
        .map((level) => ({ kind: 'shortfall', aims: aims.filter((aim) => priorityOf(aim) === level), overspend: 0 }));
    case 'max_reach':
      return [reachStage(weighted)];
    case 'min_cost':
      return [COST];
  }
}

/** All that an objective needs to know of a plan. */
export interface Totals {
  /** By period, then product. */
  reach: Float64Array[];
  spend: number;
  cap: number;
}

export function shortfallOf({ offset, product, goal }: Aim, reach: Totals['reach']): number {
  const shortfall = 1 - reach[offset][product] / goal;
  return shortfall > ROUNDING ? shortfall : 0;
}

export function valueOf({ kind, aims, overspend }: Stage, { reach, spend, cap }: Totals): number {
  if (kind === 'cost') return spend;
  let value = spend > cap && cap > 0 ? overspend * (spend / cap - 1) : 0;
  let largest = 0;
  for (let index = 0; index < aims.length; index++) {
    const aim = aims[index];
    if (kind === 'reach') value -= aim.weight * reach[aim.offset][aim.product];
    else if (kind === 'shortfall') value += aim.weight * shortfallOf(aim, reach);
    else {
      largest = Math.max(largest, aim.weight * shortfallOf(aim, reach));
      if (aims[index + 1]?.offset !== aim.offset) [value, largest] = [value + largest, 0];
    }
  }
  return value;
}

/** What a gap is measured against. */
export function attainedOf(stage: Stage, totals: Totals): number {
  if (stage.kind === 'cost' || stage.kind === 'reach') return Math.abs(valueOf(stage, totals));
  return Math.abs(stage.aims.reduce((sum, aim) => sum + aim.weight * (1 - shortfallOf(aim, totals.reach)), 0));
}
