import type { SensitivityPoint } from '@reachplan/model';
import { LRUCache } from 'lru-cache';
import type { Catalogue } from '../firms/catalogue.js';
import { snapshotNames } from '../plans/renaming.js';
import type { BudgetQuestion, PlanAt } from './trials.js';

/** Everyone who opens a plan's report asks for the same budgets. Sizes count each product in each period. */
const known = new LRUCache<string, SensitivityPoint[]>({
  max: 100,
  maxSize: 50_000,
  sizeCalculation: (points) =>
    points.flatMap(({ periods }) => periods).reduce((sum, { products }) => sum + products.length, 1),
});

/** An answer that is not proven may have been hurried by other work, so it is soon worked out again. */
const UNPROVEN_MS = 10 * 60_000;

/** Plans and revisions never change, so only the firm's names can. */
export async function rememberPoints(
  asked: PlanAt & { question: BudgetQuestion },
  catalogue: Catalogue,
  solve: () => Promise<SensitivityPoint[]>,
): Promise<SensitivityPoint[]> {
  const key = JSON.stringify([asked, snapshotNames(catalogue)]);
  const remembered = known.get(key);
  if (remembered) return remembered;
  const points = await solve();
  const statuses = new Set(points.map(({ status }) => status));
  if (!statuses.has('timeout')) known.set(key, points, statuses.has('feasible') ? { ttl: UNPROVEN_MS } : {});
  return points;
}
