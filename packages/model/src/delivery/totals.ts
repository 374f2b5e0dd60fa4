import { TICKS, toMoney } from '../money.js';
import type { Amount, DeliveryLine, DeliveryTotal, ToDate } from './types.js';

/** Adds in ticks, so that the sum is exact. */
export function sumMoney<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  return toMoney(items.reduce((sum, item) => sum + Math.round(amountOf(item) * TICKS), 0));
}

function addUp(lines: DeliveryLine[], amountOf: (line: DeliveryLine) => Amount | null): Amount {
  const amounts = lines.flatMap((line) => amountOf(line) ?? []);
  return {
    spend: sumMoney(amounts, ({ spend }) => spend),
    impressions: amounts.reduce((sum, { impressions }) => sum + impressions, 0),
    points: amounts.reduce((sum, { points }) => sum + points, 0),
  };
}

export function toDateOf(lines: DeliveryLine[]): ToDate {
  const closed = lines.filter(({ actual }) => actual);
  const [planned, booked, actual, paidFor] = (['planned', 'booked', 'actual', 'paidFor'] as const).map((side) =>
    addUp(closed, (line) => line[side]),
  );
  return {
    planned,
    booked,
    actual,
    paidFor,
    delivered: paidFor.impressions > 0 ? actual.impressions / paidFor.impressions : null,
    undelivered: sumMoney(closed, ({ undelivered }) => undelivered),
    notRun: sumMoney(closed, ({ notRun }) => notRun),
  };
}

export function totalOf(name: string, lines: DeliveryLine[], anyClosed: boolean): DeliveryTotal {
  return {
    name,
    toDate: anyClosed ? toDateOf(lines) : null,
    planned: addUp(lines, ({ planned }) => planned),
    booked: addUp(lines, ({ booked }) => booked),
    expected: addUp(lines, ({ actual, planned }) => actual ?? planned),
  };
}
