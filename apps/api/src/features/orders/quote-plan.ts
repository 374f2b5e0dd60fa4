import { type Line, type Quotation, quote, type Row } from '@reachplan/model';
import { LRUCache } from 'lru-cache';
import type { Tx } from '../../platform/database/db.js';
import { UserError } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import { type PlanDetail, readLines } from '../plans/read-plan.js';
import { snapshotNames } from '../plans/renaming.js';
import { loadInputs } from '../scenarios/load-inputs.js';

export interface QuotedPlan {
  quotation: Quotation;
  lines: Line[];
  /** Its rows of `vendors`. */
  vendors: readonly Row[];
}

/** Each tick in the booking form asks again. A scenario as the model holds it is large, so one is kept, and not for long. */
const cache = new LRUCache<string, QuotedPlan>({ max: 1, ttl: 120_000, ttlAutopurge: true });

export async function quotePlan(db: Tx, plan: PlanDetail): Promise<QuotedPlan> {
  const key = JSON.stringify([plan.id, Object.entries(snapshotNames(plan.catalogue))]);
  const known = cache.get(key);
  if (known) return known;
  const { tables, frozen } = await loadInputs(db, plan.catalogue, plan.inputs);
  const lines = await readLines(db, plan);
  const open = lines.filter(({ position }) => position !== 'actual');
  const { quotation, problems } = quote(tables, open, { frozen, maxDecisions: LIMITS.decisions });
  if (!quotation) {
    const message = `The plan can no longer be priced, so solve and approve it again. ${problems[0].message}`;
    throw new UserError('CONFLICT', message);
  }
  const quoted = { quotation, lines, vendors: tables.vendors?.rows ?? [] };
  cache.set(key, quoted);
  return quoted;
}
