import { groupBy, sum } from '../plan/figures';

interface SavedPeriod {
  period: string;
  closed: boolean;
  budget: number;
  rolledIn: number;
  products: readonly { product: string; weight: number }[];
}

export type Values = ReadonlyMap<string, number>;

/** Where the sliders stand: a budget for each open period, and a weight for each product. */
export interface Levers {
  budget: Values;
  weight: Values;
}

interface Question {
  budgets: { period: string; budget: number }[];
  weights: { product: string; period: string; weight: number }[];
}

const KINDS = ['budget', 'weight'] as const;

const toHundredths = (value: number): number => Math.round(value * 100) / 100;

export const totalOf = (values: Values): number => toHundredths(sum([...values.values()], (value) => value));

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

export function savedLevers(periods: readonly SavedPeriod[]): Levers {
  const { products, unit } = weightsOf(periods);
  const open = periods.filter(({ closed }) => !closed);
  return {
    budget: new Map(open.map(({ period, budget, rolledIn }) => [period, toHundredths(budget - rolledIn)])),
    weight: new Map(products.map(({ product, mean }) => [product, toHundredths(mean / unit)])),
  };
}

/** Whether the budgets are the saved ones, all scaled alike, but for rounding. */
function inProportion(budgets: Values, saved: Values): boolean {
  const scale = totalOf(budgets) / totalOf(saved);
  return [...saved].every(([period, budget]) => Math.abs(budget * scale - (budgets.get(period) ?? 0)) <= 1);
}

/** Shares a new total among the periods as they share the present one. */
export function withTotal(budgets: Values, saved: Values, total: number): Values {
  // Scaling afresh from the saved budgets keeps rounding from building up.
  const shares = inProportion(budgets, saved) ? saved : budgets;
  if (total === totalOf(shares)) return shares;
  const pattern = totalOf(shares) > 0 ? shares : new Map([...saved.keys()].map((period) => [period, 1]));
  const scale = total / totalOf(pattern);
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
export function questionOf(periods: readonly SavedPeriod[], levers: Levers): Question | null {
  const saved = savedLevers(periods);
  const { products, unit } = weightsOf(periods);
  const budgets = [...levers.budget].flatMap(([period, budget]) =>
    budget === saved.budget.get(period) ? [] : [{ period, budget }],
  );
  const weights = products.flatMap(({ product, own, mean }) => {
    const wanted = levers.weight.get(product);
    if (wanted === undefined || wanted === saved.weight.get(product)) return [];
    return own.map((cell) => ({ ...cell, weight: wanted * unit * (mean > 0 ? cell.weight / mean : 1) }));
  });
  return budgets.length + weights.length > 0 ? { budgets, weights } : null;
}

/** The query string holds what has moved, as `budget.T1=…` and `weight.Motor=…`. */
export function toParams(levers: Levers, saved: Levers): Record<string, number | null> {
  return Object.fromEntries(
    KINDS.flatMap((kind) =>
      [...levers[kind]].map(([name, value]) => [`${kind}.${name}`, value === saved[kind].get(name) ? null : value]),
    ),
  );
}

export function fromParams(params: URLSearchParams, saved: Levers): Levers {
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
