// What a vendor gets. Nothing here may read an all-in price or a commission.
import type { OrderChange, OrderChangeSummary, OrderDocument, OrderLine, OrderTotals } from '@reachplan/files';
import type { LineKey } from '@reachplan/model';
import { difference, rounded, total } from './amounts.js';
import type { Amounts, Booked } from './ordered-lines.js';
import type { Position } from './position.js';
import type { Step } from './steps.js';
import type { Vendor } from './vendors.js';

const RATE_DECIMALS = 4;
const QUANTITY_DECIMALS = 6;

function placeOf(key: LineKey, { start, end, unit }: Amounts) {
  return { ...key, start, end, unit: unit || 'insertions' };
}

function printLine(key: LineKey, booked: Booked, amounts: Amounts, decimals: number): OrderLine {
  const { quantity, ratePer, fees, replaces } = amounts;
  const [gross, net] = [rounded(amounts.gross, decimals), rounded(amounts.net, decimals)];
  return {
    ...placeOf(key, amounts),
    insertions: booked.insertions,
    quantity: rounded(quantity, QUANTITY_DECIMALS),
    rate: quantity > 0 ? rounded((amounts.gross / quantity) * ratePer, RATE_DECIMALS) : 0,
    ratePer,
    gross,
    discountRate: amounts.gross > 0 ? rounded(1 - amounts.net / amounts.gross, QUANTITY_DECIMALS) : 0,
    discount: difference(gross, net, decimals),
    net,
    fees,
    cancelFee: booked.cancelFee,
    cancelUntil: booked.cancelUntil,
    replaces,
  };
}

function kindOf({ from, to }: Step): OrderChange['kind'] {
  if (from.insertions === to.insertions) return 'confirmed';
  if (from.insertions === 0) return 'added';
  return to.insertions === 0 ? 'cancelled' : 'changed';
}

export function printChange(step: Step, decimals: number): OrderChange {
  const { line, before, after, netFee } = step;
  return {
    ...placeOf(line.key, after),
    kind: kindOf(step),
    fromQuantity: rounded(before.quantity, QUANTITY_DECIMALS),
    toQuantity: rounded(after.quantity, QUANTITY_DECIMALS),
    fromNet: line.ordered ? rounded(before.net, decimals) : 0,
    toNet: rounded(after.net, decimals),
    fee: netFee,
  };
}

export function summarise(steps: Step[], decimals: number): OrderChangeSummary {
  const changes = steps.map((step) => printChange(step, decimals));
  const summary = { added: 0, changed: 0, cancelled: 0, confirmed: 0 };
  for (const { kind } of changes) summary[kind]++;
  return {
    ...summary,
    net: total(changes, ({ fromNet, toNet }) => toNet - fromNet, decimals),
    fees: total(changes, ({ fee }) => fee, decimals),
  };
}

function totalsOf(lines: OrderLine[], taxRate: number, decimals: number): OrderTotals {
  const [gross, discount, net, fees] = (['gross', 'discount', 'net', 'fees'] as const).map((name) =>
    total(lines, (line) => line[name], decimals),
  );
  const beforeTax = total([net, fees], Number, decimals);
  const tax = rounded(beforeTax * taxRate, decimals);
  return { gross, discount, net, fees, beforeTax, tax, total: total([beforeTax, tax], Number, decimals) };
}

/** The vendor's next revision: its whole order once `steps`, which are its own, are taken. */
export function writeOrder(
  { lines: all, firm, cycle, decimals }: Position,
  vendor: Vendor,
  steps: Step[],
  issue: Pick<OrderDocument, 'number' | 'issuedAt' | 'issuedBy'>,
): OrderDocument {
  const stepOf = new Map(steps.map((step) => [step.line, step]));
  const lines = all
    .filter((line) => line.vendor === vendor)
    .flatMap((line) => {
      const step = stepOf.get(line);
      const [booked, amounts] = step ? [step.to, step.after] : [line.booked, line.ordered?.amounts];
      const isListed = booked && amounts && (booked.insertions > 0 || amounts.fees > 0);
      return isListed ? printLine(line.key, booked, amounts, decimals) : [];
    });
  const running = lines.filter(({ insertions }) => insertions > 0);
  const [first, last] = [running.at(0), running.at(-1)];
  return {
    ...issue,
    revision: (vendor.order?.latest.revision ?? 0) + 1,
    firm: firm.name,
    cycle,
    vendor: vendor.name,
    address: vendor.address,
    terms: vendor.terms,
    currency: firm.currency,
    decimals,
    taxRate: vendor.tax,
    firstPeriod: first?.period ?? null,
    lastPeriod: last?.period ?? null,
    start: first?.start ?? null,
    end: last?.end ?? null,
    lineCount: lines.length,
    totals: totalsOf(lines, vendor.tax, decimals),
    changed: summarise(steps, decimals),
    lines,
    changes: steps.map((step) => printChange(step, decimals)),
  };
}
