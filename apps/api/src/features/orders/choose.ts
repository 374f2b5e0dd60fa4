import { didYouMean, nameKey } from '@reachplan/model';
import type { Scope } from '../../access/policy.js';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput, UserError } from '../../platform/errors.js';
import type { PlanRecord } from '../plans/find-plan.js';
import { latestApproval } from '../reviews/latest-approval.js';
import { type Objections, objectionsTo } from './objections.js';
import type { Position } from './position.js';
import { type Step, stepsIn } from './steps.js';
import type { Vendor } from './vendors.js';

/** Without vendors or periods, it is for all that are open. */
export interface BookingRequest {
  planId: string;
  vendors?: string[] | null;
  periods?: string[] | null;
}

export interface Choice extends Objections {
  vendors: Set<Vendor>;
  /** The open ones. */
  periods: Position['periods'];
  /** All that is left to book, and the part of it that is chosen. */
  open: Step[];
  steps: Step[];
}

export async function requirePlanOfRecord(db: Tx, plan: PlanRecord, { cycleId }: Scenario): Promise<void> {
  if ((await latestApproval(db, cycleId))?.planId === plan.id) return;
  throw new UserError(
    'CONFLICT',
    `"${plan.name}" is not the plan of record. Only the plan approved last can be booked.`,
  );
}

function pick<Item>(items: Item[], nameOf: (item: Item) => string, names: string[], noun: string): Item[] {
  const known = new Set(items.map((item) => nameKey(nameOf(item))));
  const unknown = names.find((name) => !known.has(nameKey(name)));
  if (unknown !== undefined)
    throw badInput(`The plan has no ${noun} called "${unknown}".${didYouMean(unknown, items.map(nameOf))}`);
  const wanted = new Set(names.map(nameKey));
  return items.filter((item) => wanted.has(nameKey(nameOf(item))));
}

export function choose(position: Position, request: BookingRequest): Choice {
  const { scenario, periods: all, vendors: everyone } = position;
  const stillOpen = all.filter(({ closed }) => !closed);
  const named = request.periods ? pick(all, ({ period }) => period, request.periods, 'period') : stillOpen;
  const vendors = new Set(request.vendors ? pick(everyone, ({ name }) => name, request.vendors, 'vendor') : everyone);
  const periods = named.filter(({ closed }) => !closed);
  const wanted = new Set(periods.map(({ period }) => period));
  const open = stepsIn(position, stillOpen);
  const steps = open.filter(({ vendor, line }) => vendors.has(vendor) && wanted.has(line.key.period));
  const objections = objectionsTo(steps, position);
  const closed = named.find((period) => period.closed);
  if (closed) objections.refusals.unshift(`${closed.period} is closed, so it cannot be booked.`);
  if (scenario.archivedAt) objections.refusals.unshift(`"${scenario.name}" is archived. Restore it first.`);
  return { vendors, periods, open, steps, ...objections };
}

/** An order binds the firm, so teams govern it even where the plan came from someone's own draft. */
export function coveredBy(scope: Scope, { catalogue }: Position): (step: Step) => boolean {
  const covers = scope.without(catalogue.hidden).covers('bookings');
  return ({ line }) => covers({ ...line.key });
}
