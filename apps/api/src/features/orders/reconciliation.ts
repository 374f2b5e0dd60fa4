// How the orders add up to the plan of record. Each part is worked out by itself, and none from the plan's total.
import { type Adjustment, toMoney, toTicks } from '@reachplan/model';
import { inSnapshot } from '../../platform/database/db.js';
import type { TaskTools } from '../../platform/threads/task.js';
import { difference, rounded, total } from './amounts.js';
import { isRefused } from './objections.js';
import type { Booked, OrderedLine } from './ordered-lines.js';
import { type Position, readPosition } from './position.js';
import { stepsIn } from './steps.js';

const LABELS = {
  net: "Orders' net totals",
  commission: 'Commission',
  fees: 'Cancellation fees',
  credits: 'Deal credits',
  fixed_costs: 'Fixed costs',
  without_order: 'Booked without an order',
  not_booked: 'Not yet booked',
  closed_periods: 'Closed periods: actual less ordered',
  rounding: 'Rounding',
};

export type PartKind = keyof typeof LABELS;
export const PART_KINDS = Object.keys(LABELS) as PartKind[];
const ALWAYS_SHOWN: PartKind[] = ['net', 'commission', 'fees', 'credits'];
const ADJUSTMENTS: Partial<Record<Adjustment['kind'], PartKind>> = {
  deal_credit: 'credits',
  fixed_cost: 'fixed_costs',
};

/** `ReconciliationType` describes each field. */
export interface Reconciliation {
  planId: string;
  decimals: number;
  parts: { kind: PartKind; label: string; amount: number }[];
  total: number;
  planTotal: number;
  difference: number;
  unbookedLines: number;
}

type Ticks = Record<PartKind, number>;

const costOf = ({ price, insertions }: Booked): number => toTicks(price) * insertions;

/**
 * The firm pays all-in prices, and a vendor gets whole cents. What rounding leaves between the two is the agency's where
 * the line has commission. More than rounding can explain belongs to no part, and so shows as a difference.
 */
function addOrdered(parts: Ticks, { amounts }: OrderedLine, allIn: number, decimals: number): void {
  const commission = toTicks(amounts.commission + amounts.commissionOnFees);
  const printed = toTicks(rounded(amounts.net, decimals)) + toTicks(amounts.fees);
  const left = allIn - toTicks(amounts.earlierFees) - printed - commission;
  parts.commission += commission;
  parts.without_order += toTicks(amounts.earlierFees);
  if (Math.abs(left) > toTicks(amounts.leeway + 0.5 / 10 ** decimals) + 1) return;
  parts[commission > 0 ? 'commission' : 'rounding'] += left;
}

function partsOf(position: Position): Ticks {
  const { plan, planLines, quotation, orders, lines } = position;
  const parts = Object.fromEntries(PART_KINDS.map((kind) => [kind, 0])) as Ticks;
  for (const { latest } of orders) {
    parts.net += toTicks(latest.totals.net);
    parts.fees += toTicks(latest.totals.fees);
  }
  for (const { kind, spend } of plan.adjustments) {
    const part = ADJUSTMENTS[kind];
    if (part) parts[part] += Math.sign(spend) * toTicks(Math.abs(spend));
  }
  for (const line of planLines) if (line.position === 'actual') parts.closed_periods += toTicks(line.spend);

  const closed = new Set(quotation.periods.flatMap(({ period, closed }) => (closed ? period : [])));
  for (const { key, ordered, booked, vendor } of lines) {
    if (!booked) continue;
    const isClosed = closed.has(key.period);
    const feesPaid = toTicks(booked.feesPaid);
    if (!ordered) {
      parts.without_order += feesPaid + (isClosed ? 0 : costOf(booked));
      continue;
    }
    const cost = ordered.planId === plan.id ? toTicks(ordered.amounts.spend) : costOf(booked);
    addOrdered(parts, ordered, cost + feesPaid, vendor?.order?.latest.decimals ?? position.decimals);
    if (isClosed) parts.closed_periods -= cost;
  }

  const open = quotation.periods.filter(({ period }) => !closed.has(period));
  for (const step of stepsIn(position, open)) {
    if (!isRefused(step, position))
      parts.not_booked += toTicks(step.after.spend) + toTicks(step.fee) - costOf(step.from);
  }
  return parts;
}

function reconcile(position: Position): Reconciliation {
  const { plan, periods, decimals } = position;
  const ticks = partsOf(position);
  const shown = (amount: number): number => rounded(toMoney(amount), decimals);
  const sum = PART_KINDS.reduce((all, kind) => all + ticks[kind], 0);
  const planTotal = shown(toTicks(plan.totalSpend));
  const unexplained = shown(toTicks(plan.totalSpend) - sum);
  // The parts and the plan's total are each rounded to be shown, which can leave a cent or two more.
  const amounts = Object.fromEntries(PART_KINDS.map((kind) => [kind, shown(ticks[kind])])) as Record<PartKind, number>;
  const left = difference(planTotal, total([...Object.values(amounts), unexplained], Number, decimals), decimals);
  const taker = ticks.commission > 0 && ticks.rounding === 0 ? 'commission' : 'rounding';
  amounts[taker] = total([amounts[taker], left], Number, decimals);
  const parts = PART_KINDS.filter((kind) => amounts[kind] !== 0 || ALWAYS_SHOWN.includes(kind)).map((kind) => ({
    kind,
    label: LABELS[kind],
    amount: amounts[kind],
  }));
  return {
    planId: plan.id,
    decimals,
    parts,
    total: total(parts, ({ amount }) => amount, decimals),
    planTotal,
    difference: unexplained,
    unbookedLines: stepsIn(
      position,
      periods.filter(({ closed }) => !closed),
    ).length,
  };
}

export function reconcileOrders({ db }: TaskTools, { planId }: { planId: string }): Promise<Reconciliation> {
  return inSnapshot(db, async (tx) => {
    const scenario = await tx.scenario.findFirstOrThrow({ where: { plans: { some: { id: planId } } } });
    return reconcile(await readPosition(tx, planId, scenario));
  });
}
