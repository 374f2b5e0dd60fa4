import type { OrderChange, OrderChangeSummary } from '@reachplan/files';
import { nameKey } from '@reachplan/model';
import { groupBy } from '@reachplan/model/tables';
import { authorise, may, scopeOf } from '../../access/policy.js';
import type { Order } from '../../generated/prisma/client.js';
import { inSnapshot } from '../../platform/database/db.js';
import { LIMITS } from '../../platform/limits.js';
import type { Caller } from '../../request/context.js';
import { findPlan } from '../plans/find-plan.js';
import { findScenario } from '../scenarios/find-scenario.js';
import { total } from './amounts.js';
import { type BookingRequest, type Choice, choose, coveredBy, requirePlanOfRecord } from './choose.js';
import { printChange, summarise } from './document.js';
import type { Objections } from './objections.js';
import { type Position, readPosition } from './position.js';
import type { Step } from './steps.js';

export interface VendorBooking {
  vendor: string;
  chosen: boolean;
  order: Order | null;
  revision: number | null;
  changed: OrderChangeSummary;
  net: number;
  mayBook: boolean;
  firstChanges: OrderChange[];
}

export type BookingPeriod = Position['periods'][number] & {
  orderedLines: number;
  unbookedLines: number;
  unbookedNet: number;
};

/** `BookingPreviewType` describes each field. */
export interface BookingPreview extends Objections {
  vendors: VendorBooking[];
  periods: BookingPeriod[];
  periodGroups: { name: string; periods: string[] }[];
  changed: OrderChangeSummary;
  unbooked: OrderChangeSummary;
}

function byVendor(position: Position, choice: Choice, mayBook: (steps: Step[]) => boolean): VendorBooking[] {
  const { decimals } = position;
  const wanted = new Set(choice.periods.map(({ period }) => period));
  const open = groupBy(choice.open, ({ vendor }) => vendor);
  return position.vendors.flatMap((vendor) => {
    const { name, order } = vendor;
    if (!order && !open.has(vendor)) return [];
    const steps = (open.get(vendor) ?? []).filter(({ line }) => wanted.has(line.key.period));
    const changed = summarise(steps, decimals);
    return {
      vendor: name,
      chosen: choice.vendors.has(vendor),
      order,
      revision: steps.length > 0 ? (order?.latest.revision ?? 0) + 1 : null,
      changed,
      net: total([order?.latest.totals.net ?? 0, changed.net], Number, decimals),
      mayBook: mayBook(steps),
      firstChanges: steps.slice(0, LIMITS.page).map((step) => printChange(step, decimals)),
    };
  });
}

function byPeriod({ periods, lines, decimals }: Position, { vendors, open }: Choice): BookingPeriod[] {
  const unbooked = groupBy(
    open.filter(({ vendor }) => vendors.has(vendor)),
    ({ line }) => line.key.period,
  );
  const ordered = groupBy(
    lines.filter(({ vendor, ordered: own }) => vendor && vendors.has(vendor) && own?.row.insertions),
    ({ key }) => key.period,
  );
  return periods.map((period) => {
    const steps = unbooked.get(period.period) ?? [];
    return {
      ...period,
      orderedLines: ordered.get(period.period)?.length ?? 0,
      unbookedLines: steps.length,
      unbookedNet: summarise(steps, decimals).net,
    };
  });
}

export function previewBooking({ db, actor }: Caller, request: BookingRequest): Promise<BookingPreview> {
  return inSnapshot(db, async (tx) => {
    const plan = await findPlan(tx, actor, request.planId);
    const member = authorise(actor, 'READ', plan.firmId);
    const scenario = await findScenario(tx, actor, plan.scenarioId);
    await requirePlanOfRecord(tx, plan, scenario);
    const position = await readPosition(tx, plan.id, scenario);
    const choice = choose(position, request);
    const { open, steps, refusals, late, warnings } = choice;
    const isCovered = coveredBy(await scopeOf(tx, member), position);
    const chosen = new Set(steps);
    const names = position.periods.map(({ period }) => period);
    return {
      vendors: byVendor(position, choice, (own) => may(member, 'BOOK') && own.every(isCovered)),
      periods: byPeriod(position, choice),
      periodGroups: position.catalogue.groups
        .list('period')
        .map(({ name, members }) => ({ name, periods: names.filter((period) => members.has(nameKey(period))) })),
      changed: summarise(steps, position.decimals),
      unbooked: summarise(
        open.filter((step) => !chosen.has(step)),
        position.decimals,
      ),
      refusals,
      late,
      warnings,
    };
  });
}
