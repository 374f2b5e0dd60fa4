import type { PeriodResult, ProductResult } from '@reachplan/model';
import { groupBy, nameKey } from '@reachplan/model/tables';

type Parts = 'reach' | 'ownReach' | 'retainedReach' | 'crossReach' | 'competitorReach' | 'spend';

export interface PeriodFigures extends Pick<PeriodResult, 'period' | 'closed' | 'budget' | 'spend' | 'reach'> {
  products: Pick<ProductResult, 'product' | 'goal' | 'weight' | Parts>[];
}

export interface ProductTotal extends Record<Parts, number> {
  product: string;
  goal: number | null;
  /** Reach as a share of the goal, over the periods that have one. */
  attainment: number | null;
}

export function sum<Item>(items: readonly Item[], figure: (item: Item) => number | null | undefined): number {
  return items.reduce((total, item) => total + (figure(item) ?? 0), 0);
}

export function ratio(part: number, whole: number | null | undefined): number | null {
  return whole ? part / whole : null;
}

export function costPerThousand({ spend, reach }: { spend: number; reach: number }): number | null {
  return reach > 0 ? (1000 * spend) / reach : null;
}

export function sameName(a: string, b: string): boolean {
  return nameKey(a) === nameKey(b);
}

/** Each goal of `goalsFrom`, with the reach that `periods` gives it. What they leave out reaches nobody. */
function goalsMet(periods: readonly PeriodFigures[], goalsFrom: readonly PeriodFigures[]) {
  return goalsFrom.map(({ period, products }) => {
    const planned = periods.find((other) => sameName(other.period, period))?.products ?? [];
    const reachOf = new Map(planned.map(({ product, reach }) => [nameKey(product), reach]));
    return products.flatMap(({ product, goal, weight }) =>
      goal !== null && goal > 0 ? [{ product, goal, weight, reach: reachOf.get(nameKey(product)) ?? 0 }] : [],
    );
  });
}

/** Each product's figures over all the periods. Give `goalsFrom` to measure against another plan's goals. */
export function productTotals(periods: readonly PeriodFigures[], goalsFrom = periods): ProductTotal[] {
  const byProduct = ({ product }: { product: string }): string => nameKey(product);
  const goals = groupBy(goalsMet(periods, goalsFrom).flat(), byProduct);
  const results = groupBy(
    periods.flatMap(({ products }) => products),
    byProduct,
  );

  return [...new Set([...results.keys(), ...goals.keys()])].map((key) => {
    const [own, met] = [results.get(key) ?? [], goals.get(key) ?? []];
    const total = (part: Parts): number => sum(own, (result) => result[part]);
    const goal = sum(met, ({ goal }) => goal) || null;
    return {
      product: (own[0] ?? met[0]).product,
      goal,
      attainment: ratio(
        sum(met, ({ reach }) => reach),
        goal,
      ),
      reach: total('reach'),
      ownReach: total('ownReach'),
      retainedReach: total('retainedReach'),
      crossReach: total('crossReach'),
      competitorReach: total('competitorReach'),
      spend: total('spend'),
    };
  });
}

/**
 * The share of their goals that the products reach, weighted as the optimiser weights them and averaged over the
 * periods. Passing one goal does not make up for missing another.
 */
export function attainment(periods: readonly PeriodFigures[], goalsFrom = periods): number | null {
  const shares = goalsMet(periods, goalsFrom)
    .map((met) =>
      ratio(
        sum(met, ({ weight, reach, goal }) => weight * Math.min(1, reach / goal)),
        sum(met, ({ weight }) => weight),
      ),
    )
    .filter((share) => share !== null);
  return ratio(
    sum(shares, (share) => share),
    shares.length,
  );
}
