// Where a plan stands against what is booked, line by line. Previews, bookings and the reconciliation all start here.
import { type LineKey, nameKey, type Quotation, type Quote } from '@reachplan/model';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import type { Catalogue } from '../firms/catalogue.js';
import { lineId } from '../plans/compare-lines.js';
import { type PlanDetail, readPlans } from '../plans/read-plan.js';
import { catalogueAt } from '../scenarios/groups.js';
import { orderNamedBy, pairWithRows, rowCalledFor } from '../scenarios/ordered-rows.js';
import { latest, readRows, type StoredRow } from '../scenarios/row-store.js';
import { decimalsOf } from './amounts.js';
import { type Booked, bookedIn, lineKeyOf, type OrderedLine, readOrderedLines } from './ordered-lines.js';
import { type QuotedPlan, quotePlan } from './quote-plan.js';
import { type IssuedOrder, readOrders } from './read-order.js';
import { listVendors, type Vendor } from './vendors.js';

/** A line that the plan buys, or that is booked. */
export interface LinePosition {
  /** Under the plan's names. */
  key: LineKey;
  /** Null if the plan's inputs have no such line. */
  quote: Quote | null;
  ordered?: OrderedLine;
  /** Its row of `bookings` in the plan's scenario today. */
  stored?: StoredRow;
  /** What its order has, or else a row that was typed in. */
  booked: Booked | null;
  /** Null for a typed row that matches no line. */
  vendor: Vendor | null;
}

export interface Position extends Pick<QuotedPlan, 'quotation'> {
  plan: PlanDetail;
  planLines: QuotedPlan['lines'];
  scenario: Scenario;
  /** With the scenario's groups. */
  catalogue: Catalogue;
  firm: { name: string; currency: string };
  cycle: string;
  decimals: number;
  /** The later of the clock's date and the scenario's planning date. */
  today: string;
  /** One is closed if it is in the plan, or has been closed since. */
  periods: Quotation['periods'];
  orders: IssuedOrder[];
  ordered: OrderedLine[];
  rows: StoredRow[];
  vendors: Vendor[];
  /** By period, and then by name. */
  lines: LinePosition[];
}

const byName = new Intl.Collator('en', { numeric: true }).compare;

function inOrder(lines: LinePosition[], periods: Quotation['periods']): LinePosition[] {
  const ranks = new Map(periods.map(({ period }, index) => [period, index]));
  const rank = ({ period }: LineKey): number => ranks.get(period) ?? ranks.size;
  const names = ['medium', 'vehicle', 'slot', 'segment', 'product'] as const;
  return lines.sort(({ key: a }, { key: b }) => {
    const name = names.find((one) => a[one] !== b[one]);
    return rank(a) - rank(b) || (name ? byName(a[name], b[name]) : 0);
  });
}

function gatherLines(
  { quotation, lines: bought }: QuotedPlan,
  { orders, ordered, rows }: Pick<Position, 'orders' | 'ordered' | 'rows'>,
  rowsOfPlan: StoredRow[],
): LinePosition[] {
  const lines = new Map<string, LinePosition>();
  const lineAt = (named: LineKey): LinePosition => {
    const quote = quotation.find(named);
    const key = quote?.key ?? named;
    const line = lines.get(lineId(key)) ?? { key, quote, booked: null, vendor: null };
    lines.set(lineId(key), line);
    return line;
  };
  const [then, now] = [pairWithRows(ordered, rowsOfPlan), pairWithRows(ordered, rows)];
  for (const own of ordered) {
    const line = lineAt(lineKeyOf({ ...own.row, ...then.get(own)?.row }));
    Object.assign(line, { ordered: own, stored: now.get(own), booked: bookedIn(own.row) });
  }
  const [paired, orderOf] = [new Set(now.values()), orderNamedBy(orders)];
  for (const stored of rows) {
    if (paired.has(stored) || orderOf(stored.row)) continue;
    const line = lineAt(lineKeyOf(stored.row));
    if (!line.ordered) Object.assign(line, { stored, booked: bookedIn(stored.row, line.quote?.cost) });
  }
  for (const line of bought) if (line.position !== 'actual') lineAt(line);
  return [...lines.values()];
}

/** `scenario` is the plan's own. */
export async function readPosition(db: Tx, planId: string, scenario: Scenario): Promise<Position> {
  const [plan] = await readPlans(db, [planId]);
  const quoted = await quotePlan(db, plan);
  const { quotation } = quoted;
  const catalogue = await catalogueAt(db, plan.catalogue, latest(scenario));
  const read = (table: StoredRow['table']) => readRows(db, catalogue, latest(scenario), { table });
  const { firm, name } = await db.cycle.findUniqueOrThrow({ where: { id: scenario.cycleId }, include: { firm: true } });
  const orders = await readOrders(db, scenario.cycleId);
  const ordered = await readOrderedLines(db, catalogue, scenario.cycleId);
  const rows = await read('bookings');
  const rowsOfPlan = await readRows(db, catalogue, plan.inputs, { table: 'bookings' });
  const lines = gatherLines(quoted, { orders, ordered, rows }, rowsOfPlan);

  // What `vendors` holds is no part of a plan's figures, so an address or a fee that was added since it was solved counts.
  const vendors = listVendors(
    quotation.vendors,
    orders,
    lines.flatMap(({ ordered: own, quote }) => (own ? { ordered: own, quote } : [])),
    [...quoted.vendors, ...(await read('vendors')).map(({ row }) => row)],
  );
  const ofOrder = new Map([...vendors.values()].map((vendor) => [vendor.order?.id, vendor]));
  for (const line of lines) {
    const seller = line.quote && vendors.get(nameKey(line.quote.vendor));
    const holder = line.ordered && ofOrder.get(line.ordered.orderId);
    line.vendor = (line.ordered && rowCalledFor(line.ordered) ? holder : (seller ?? holder)) ?? null;
  }

  const closed = new Set((await read('periods')).flatMap(({ row }) => (row.closed ? String(row.period) : [])));
  const asOf = (await read('settings')).find(({ row }) => row.key === 'as_of')?.row.value;
  const dates = [new Date().toISOString().slice(0, 10), String(asOf ?? ''), quotation.asOf ?? ''];
  return {
    plan,
    planLines: quoted.lines,
    quotation,
    scenario,
    catalogue,
    firm,
    cycle: name,
    decimals: decimalsOf(firm.currency),
    today: dates.reduce((later, date) => (date > later ? date : later)),
    periods: quotation.periods.map((period) => ({ ...period, closed: period.closed || closed.has(period.period) })),
    orders,
    ordered,
    rows,
    vendors: [...vendors.values()].sort((a, b) => byName(a.name, b.name)),
    lines: inOrder(lines, quotation.periods),
  };
}
