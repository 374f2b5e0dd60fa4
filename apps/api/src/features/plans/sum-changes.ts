import { addUp } from '@reachplan/files';
import { type Change, nameKey } from '@reachplan/model';
import { groupBy, type PeriodCalendar, spanNamer, spansBy } from '@reachplan/model/tables';
import { addQuantities, boughtIn, NONE, type Quantity } from './quantity.js';

export const CHANGE_KEYS = ['vendor', 'month', 'period', 'product', 'medium', 'quarter'] as const;
export type ChangeKey = (typeof CHANGE_KEYS)[number];
export type ChangeFilter = Partial<Record<ChangeKey, string | null>> & { periods?: string[] | null };

/** A result's changes, and its calendar if it has any. */
export interface Changed {
  changes: Change[];
  calendar?: PeriodCalendar;
}

export interface ChangeSum {
  name: string | null;
  changedLines: number;
  withdrawnLines: number;
  added: number;
  removed: number;
  moneyMoved: number;
  spend: number;
  fee: number;
  bought: Quantity | null;
}

/** A line that the rate card no longer has. The model knows neither its vendor, its unit nor its cost. */
export function isWithdrawn({ vendor, unit, to, spend }: Change): boolean {
  return vendor === '' && unit === '' && to === 0 && spend === 0;
}

function namer({ calendar }: Changed, key: ChangeKey): (change: Change) => string {
  if (key !== 'month' && key !== 'quarter') return (change) => change[key];
  const spanOf = spanNamer(calendar ? spansBy(calendar, key) : []);
  return ({ period }) => spanOf(period);
}

export function changesMatching(changed: Changed, filter?: ChangeFilter | null): Change[] {
  const periods = filter?.periods && new Set(filter.periods.map(nameKey));
  const inPeriods = periods ? changed.changes.filter(({ period }) => periods.has(nameKey(period))) : changed.changes;
  return CHANGE_KEYS.reduce((changes, key) => {
    if (filter?.[key] == null) return changes;
    const [nameOf, wanted] = [namer(changed, key), nameKey(filter[key])];
    return changes.filter((change) => nameKey(nameOf(change)) === wanted);
  }, inPeriods);
}

/** So many of a changed line's insertions, as a planner counts them. */
export function quantityIn({ segment, unit, unitsEach }: Change, insertions: number): Quantity {
  const one = boughtIn({ segment, unit, insertions: 1, units: unitsEach });
  return { ...one, amount: one.amount * insertions };
}

const money = (amounts: number[]): number => addUp(amounts.map((spend) => ({ spend, reach: 0 }))).spend;

export function feesOf(changes: readonly Change[]): number {
  return money(changes.map(({ fee }) => fee));
}

/** Null where the lines have different units, even if those of one unit cancel out. */
function netQuantity(changes: Change[]): Quantity | null {
  if (changes.some(isWithdrawn)) return null;
  const unit = changes.map((change) => quantityIn(change, 1)).reduce<Quantity | null>(addQuantities, NONE);
  const amount = changes.reduce((total, change) => total + quantityIn(change, change.to - change.from).amount, 0);
  return unit && { ...unit, amount };
}

function sumOf(name: string | null, changes: Change[]): ChangeSum {
  const spends = changes.map(({ spend }) => spend);
  return {
    name,
    changedLines: changes.length,
    withdrawnLines: changes.filter(isWithdrawn).length,
    added: money(spends.filter((spend) => spend > 0)),
    removed: money(spends.filter((spend) => spend < 0).map(Math.abs)),
    moneyMoved: money(spends.map(Math.abs)),
    spend: money(spends),
    fee: feesOf(changes),
    bought: netQuantity(changes),
  };
}

/** Periods, months and quarters are in the plan's order, and the rest by the money moved. With no `by` there is one sum. */
export function sumChanges(changed: Changed, by?: ChangeKey | null, filter?: ChangeFilter | null): ChangeSum[] {
  const changes = changesMatching(changed, filter);
  if (!by) return [sumOf(null, changes)];
  const nameOf = namer(changed, by);
  const groups = groupBy(changes, (change) => nameKey(nameOf(change)));
  const sums = [...groups.values()].map((group) => sumOf(nameOf(group[0]), group));
  return ['period', 'month', 'quarter'].includes(by) ? sums : sums.sort((a, b) => b.moneyMoved - a.moneyMoved);
}
