import { nameKey, type Quote, type Row } from '@reachplan/model';
import { groupBy } from '@reachplan/model/tables';
import type { OrderedLine } from './ordered-lines.js';
import type { IssuedOrder } from './read-order.js';

export interface Vendor {
  name: string;
  /** Null until it has one in this cycle. */
  order: IssuedOrder | null;
  leadDays: number | null;
  cancelFee: number | null;
  cancelDays: number | null;
  tax: number;
  address: string;
  terms: string;
}

interface Sold {
  ordered: OrderedLine;
  quote: Quote | null;
}

/** An order goes to its vendor's new name if the old one has left the rate card, and one newcomer sells all its lines. */
function nameToday(order: IssuedOrder, lines: Sold[], sellers: Map<string, string>, taken: Set<string>): string {
  const { vendor } = order.latest;
  const spelling = sellers.get(nameKey(vendor));
  if (spelling !== undefined) return spelling;
  const [only, ...others] = new Set(lines.flatMap(({ quote }) => quote?.vendor ?? []));
  if (only === undefined || others.length > 0 || taken.has(nameKey(only))) return vendor;
  taken.add(nameKey(only));
  return only;
}

/** Everyone who sells a placement or has an order, by `nameKey`. Of the `rows` of `vendors`, each one's last counts. */
export function listVendors(
  selling: string[],
  orders: IssuedOrder[],
  lines: Sold[],
  rows: readonly Row[],
): Map<string, Vendor> {
  const sellers = new Map(selling.map((name) => [nameKey(name), name]));
  const rowOf = new Map(rows.map((row) => [nameKey(String(row.vendor)), row]));
  const linesOf = groupBy(lines, ({ ordered }) => ordered.orderId);
  const taken = new Set(orders.map(({ latest }) => nameKey(latest.vendor)));
  const vendors = new Map<string, Vendor>();
  const add = (name: string, order: IssuedOrder | null): void => {
    const row = rowOf.get(nameKey(name)) ?? (order && rowOf.get(nameKey(order.latest.vendor))) ?? {};
    const number = (column: string): number | null => (row[column] == null ? null : Number(row[column]));
    vendors.set(nameKey(name), {
      name,
      order,
      leadDays: number('lead_days'),
      cancelFee: number('cancel_fee'),
      cancelDays: number('cancel_days'),
      tax: number('tax') ?? 0,
      address: String(row.address ?? ''),
      terms: String(row.terms ?? ''),
    });
  };
  for (const order of orders) add(nameToday(order, linesOf.get(order.id) ?? [], sellers, taken), order);
  for (const [key, name] of sellers) if (!vendors.has(key)) add(name, null);
  return vendors;
}

/** A rate card may name neither a vendor nor a vehicle. */
export function calledBy({ name }: Vendor): string {
  return name || 'the unnamed vendor';
}
