import { groupBy } from '@reachplan/model/tables';
import { sum } from '../plan/figures';

interface SavedPeriod {
  period: string;
  closed: boolean;
  budget: number;
  rolledIn: number;
  products: readonly { product: string; weight: number }[];
}

export type ValuesByName = ReadonlyMap<string, number>;

/** Where the sliders stand: a budget for each open period, and a weight for each product. */
export interface SliderValues {
  budget: ValuesByName;
  weight: ValuesByName;
}

interface WhatIfInput {
  budgets: { period: string; budget: number }[];
  weights: { product: string; period: string; weight: number }[];
}

const KINDS = ['budget', 'weight'] as const;

const toHundredths = (value: number): number => Math.round(value * 100) / 100;

export const totalBudgetOf = (values: ValuesByName): number =>
  toHundredths(sum([...values.values()], (value) => value));

/** A plan's weights are shares of a period. `unit` is the share that a slider calls 1: a typical product's. */
function weightsOf(periods: readonly SavedPeriod[]) {
  const cells = periods.flatMap(({ period, closed, products }) =>
    closed ? [] : products.map(({ product, weight }) => ({ period, product, weight })),
  );
  const products = [...groupBy(cells, ({ product }) => product)].map(([product, own]) => ({
    product,
    own,
    mean: sum(own, ({ weight }) => weight) / (own.filter(({ weight }) => weight > 0).length || 1),
  }));
  const means = products.flatMap(({ mean }) => (mean > 0 ? [mean] : [])).sort((a, b) => a - b);
  return { products, unit: means[(means.length - 1) >> 1] ?? 1 };
}

export function savedSliderValues(periods: readonly SavedPeriod[]): SliderValues {
  const { products, unit } = weightsOf(periods);
  const open = periods.filter(({ closed }) => !closed);
  return {
    budget: new Map(open.map(({ period, budget, rolledIn }) => [period, toHundredths(budget - rolledIn)])),
    weight: new Map(products.map(({ product, mean }) => [product, toHundredths(mean / unit)])),
  };
}

/** Whether the budgets are the saved ones, all scaled alike, but for rounding. */
function inProportion(budgets: ValuesByName, saved: ValuesByName): boolean {
  const scale = totalBudgetOf(budgets) / totalBudgetOf(saved);
  return [...saved].every(([period, budget]) => Math.abs(budget * scale - (budgets.get(period) ?? 0)) <= 1);
}

/** Shares a new total among the periods as they share the present one. */
export function withTotal(budgets: ValuesByName, saved: ValuesByName, total: number): ValuesByName {
  // Scaling afresh from the saved budgets keeps rounding from building up.
  const shares = inProportion(budgets, saved) ? saved : budgets;
  if (total === totalBudgetOf(shares)) return shares;
  const pattern = totalBudgetOf(shares) > 0 ? shares : new Map([...saved.keys()].map((period) => [period, 1]));
  const scale = total / totalBudgetOf(pattern);
  // Rounding the running total, and not each share, keeps the sum exact.
  const round = Number.isInteger(total) ? Math.round : toHundredths;
  let running = 0;
  return new Map(
    [...pattern].map(([period, budget]) => {
      const before = round(running * scale);
      running += budget;
      return [period, toHundredths(round(running * scale) - before)];
    }),
  );
}

/** What to ask the API, or null where nothing has moved. A weight that differs by period keeps its proportions. */
export function whatIfInputOf(periods: readonly SavedPeriod[], sliders: SliderValues): WhatIfInput | null {
  const saved = savedSliderValues(periods);
  const { products, unit } = weightsOf(periods);
  const budgets = [...sliders.budget].flatMap(([period, budget]) =>
    budget === saved.budget.get(period) ? [] : [{ period, budget }],
  );
  const weights = products.flatMap(({ product, own, mean }) => {
    const wanted = sliders.weight.get(product);
    if (wanted === undefined || wanted === saved.weight.get(product)) return [];
    return own.map((cell) => ({ ...cell, weight: wanted * unit * (mean > 0 ? cell.weight / mean : 1) }));
  });
  return budgets.length + weights.length > 0 ? { budgets, weights } : null;
}

/** The query string holds what has moved, as `budget.T1=…` and `weight.Motor=…`. */
export function toParams(sliders: SliderValues, saved: SliderValues): Record<string, number | null> {
  return Object.fromEntries(
    KINDS.flatMap((kind) =>
      [...sliders[kind]].map(([name, value]) => [`${kind}.${name}`, value === saved[kind].get(name) ? null : value]),
    ),
  );
}

export function fromParams(params: URLSearchParams, saved: SliderValues): SliderValues {
  const [budget, weight] = KINDS.map(
    (kind) =>
      new Map(
        [...saved[kind]].map(([name, value]) => {
          const given = Number(params.get(`${kind}.${name}`) || NaN);
          return [name, Number.isFinite(given) && given >= 0 ? given : value];
        }),
      ),
  );
  return { budget, weight };
}
