import { nameKey, type PeriodResult, type Row } from '@reachplan/model';
import { groupBy } from '@reachplan/model/tables';
import type { Tx } from '../../platform/database/db.js';
import type { PlanDetail } from '../plans/read-plan.js';
import { readRows } from '../scenarios/row-store.js';

export interface TypedWeight {
  product: string;
  weight: number;
  periods: string[];
}

/** The Goals table that a plan was solved from. */
export async function readGoals(db: Tx, { catalogue, inputs }: PlanDetail): Promise<Row[]> {
  return (await readRows(db, catalogue, inputs, { table: 'goals' })).map(({ row }) => row);
}

/** The row that names most wins. The plan was solved, so rows that name as much as each other agree. */
export function typedWeightIn(goals: readonly Row[]): (period: string, product: string) => number {
  const idOf = (...names: Row[string][]): string => JSON.stringify(names.map((name) => nameKey(String(name ?? ''))));
  const weights = new Map(goals.map(({ period, product, weight }) => [idOf(period, product), weight]));
  return (period, product) =>
    [idOf(period, product), idOf('', product), idOf(period, ''), idOf('', '')]
      .map((id) => weights.get(id))
      .find((weight) => typeof weight === 'number') ?? 1;
}

export function typedWeights(periods: PeriodResult[], goals: readonly Row[]): TypedWeight[] {
  const typedWeight = typedWeightIn(goals);
  const cells = periods.flatMap(({ period, closed, products }) =>
    closed ? [] : products.map(({ product }) => ({ period, product, weight: typedWeight(period, product) })),
  );
  return [...groupBy(cells, ({ product }) => product)].flatMap(([product, own]) =>
    [...groupBy(own, ({ weight }) => weight)].map(([weight, alike]) => ({
      product,
      weight,
      periods: alike.map(({ period }) => period),
    })),
  );
}
