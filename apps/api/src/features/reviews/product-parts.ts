import { nameKey } from '@reachplan/model';
import type { Tx } from '../../platform/database/db.js';
import { LINE_KEYS, type PlanDetail, readLines } from '../plans/read-plan.js';

/** What a plan buys and pays for one product: insertions and spend, by line or other cost. */
type Part = Map<string, [insertions: number, spend: number]>;

const HALF_A_CENT = 0.005;

/** The ids of the products that a plan is for, those that get nothing included. */
export function productsOf({ periods, catalogue }: PlanDetail): Set<number> {
  const names = periods.flatMap(({ products }) => products.map(({ product }) => product));
  return new Set(names.flatMap((name) => catalogue.find('product', name)?.id ?? []));
}

async function partsOf(db: Tx, plan: PlanDetail, skipped: Set<string>): Promise<Map<number | undefined, Part>> {
  const parts = new Map<number | undefined, Part>();
  const add = (
    { period, product, spend }: { period: string; product: string; spend: number },
    key: string[],
    insertions: number,
  ): void => {
    if (skipped.has(period)) return;
    const id = plan.catalogue.find('product', product)?.id;
    const part = parts.get(id) ?? parts.set(id, new Map()).get(id)!;
    const name = JSON.stringify(key.map(nameKey));
    const [had, spent] = part.get(name) ?? [0, 0];
    part.set(name, [had + insertions, spent + spend]);
  };
  for (const line of await readLines(db, plan))
    add(
      line,
      LINE_KEYS.map((key) => line[key]),
      line.insertions,
    );
  // A deal's credit follows the whole firm's spend, so it is no one product's doing.
  for (const other of plan.adjustments)
    if (other.kind !== 'deal_credit') add(other, [other.kind, other.period, other.name], 0);
  return parts;
}

function isSame(one: Part | undefined, other: Part | undefined): boolean {
  return [...(one?.keys() ?? []), ...(other?.keys() ?? [])].every((key) => {
    const [[insertions, spend], [otherInsertions, otherSpend]] = [one, other].map((part) => part?.get(key) ?? [0, 0]);
    return insertions === otherInsertions && Math.abs(spend - otherSpend) < HALF_A_CENT;
  });
}

/** Tells whether a product has the same lines and costs in both plans. What ran in `plan`'s closed periods is no decision, and is left out. */
export async function compareParts(
  db: Tx,
  plan: PlanDetail,
  earlier: PlanDetail,
): Promise<(productId: number) => boolean> {
  const closed = new Set(plan.periods.filter((period) => period.closed).map(({ period }) => period));
  const [now, then] = [await partsOf(db, plan, closed), await partsOf(db, earlier, closed)];
  return (productId) => isSame(now.get(productId), then.get(productId));
}
