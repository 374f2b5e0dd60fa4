import { sum } from '@reachplan/files';
import {
  type Buy,
  nameKey,
  type PeriodResult,
  type Problem,
  type Row,
  type TableEdit,
  type Tables,
  type Variation,
} from '@reachplan/model';
import { badInput } from '../../platform/errors.js';
import { typedWeightIn } from './typed-weights.js';

export interface WhatIf {
  budgets?: { period: string; budget: number }[] | null;
  weights?: { product: string; weight: number; period?: string | null; asTyped?: boolean }[] | null;
  campaignWeights?: Variation['weights'] | null;
  pins?: Buy[] | null;
}

/** A what-if on a plan that has campaigns, as the model takes it. */
export function variationOf({ budgets, weights, campaignWeights }: WhatIf): Variation {
  if (weights?.length) throw badInput("This plan's goals belong to campaigns. Give `campaignWeights`, not `weights`.");
  return { budgets: budgets ?? [], weights: campaignWeights ?? [] };
}

const same = (a: Row[string], b: Row[string]): boolean => nameKey(String(a ?? '')) === nameKey(String(b ?? ''));

/**
 * Turns sliders into rows that name their period and product, so that they win over any more general row. A product
 * whose weight is not given keeps the rows that it has in `goals`.
 */
export function whatIfEdits(periods: PeriodResult[], goals: readonly Row[], whatIf: WhatIf): TableEdit[] {
  if (whatIf.campaignWeights?.length) throw badInput('This plan has no campaigns. Give `weights` for its products.');
  const budgets = whatIf.budgets ?? [];
  const weights = whatIf.weights ?? [];
  const open = periods.filter(({ closed }) => !closed);
  const problems: Problem[] = [];
  for (const { period } of [...budgets, ...weights]) {
    if (period != null && !open.some((known) => same(known.period, period)))
      problems.push({ column: 'period', message: `The plan has no open period called "${period}".` });
  }
  for (const { product } of weights) {
    if (!open.some(({ products }) => products.some((known) => same(known.product, product))))
      problems.push({ column: 'product', message: `The plan has no product called "${product}".` });
  }
  if (problems.length > 0) throw badInput(problems);

  const typedWeight = typedWeightIn(goals);
  return open.flatMap(({ period, products }) => {
    const budget = budgets.findLast((wanted) => same(wanted.period, period))?.budget;
    const edits: TableEdit[] = budget === undefined ? [] : [{ table: 'budgets', key: { period }, values: { budget } }];
    const inPeriod = weights.filter((wanted) => wanted.period == null || same(wanted.period, period));
    // A plan's own weights are the typed ones, divided by their sum.
    const typedSum = sum(products, ({ product, weight }) => (weight > 0 ? typedWeight(period, product) : 0)) || 1;
    for (const { product } of products) {
      const wanted = inPeriod.findLast((given) => same(given.product, product));
      if (!wanted) continue;
      const weight = wanted.asTyped ? wanted.weight : Number((wanted.weight * typedSum).toPrecision(12));
      edits.push({ table: 'goals', key: { period, product }, values: { weight } });
    }
    return edits;
  });
}

export function withEdits(tables: Tables, edits: TableEdit[]): Tables {
  const edited = { ...tables };
  for (const name of new Set(edits.map(({ table }) => table))) {
    const idOf = ({ period, product }: Row): string => JSON.stringify([period || '', product || '']);
    const rows = new Map(tables[name]?.rows.map((row) => [idOf(row), row]));
    for (const { table, key, values } of edits) {
      if (table === name) rows.set(idOf(key), { ...key, ...rows.get(idOf(key)), ...values });
    }
    edited[name] = { rows: [...rows.values()] };
  }
  return edited;
}
