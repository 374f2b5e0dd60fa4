import type { Reading } from '../../horizon/reading.js';
import { OTHER, PERIOD, PRODUCT, pointIn, type Lookup } from '../../tables/lookup.js';
import { EVERY, Members, type Group } from '../../tables/members.js';

/** One cost of one product, which several rows may give for different periods. */
export interface Cost {
  /** -1 for the firm's own. */
  product: number;
  name: string;
  /** The row that gives its amount in a period, or -1. */
  rowIn(period: number): number;
}

export interface Costs {
  costs: Cost[];
  ofRow: Map<number, Cost[]>;
  amounts: Lookup;
}

/** A group of periods is charged in its first period alone. */
function chargedAt({ dimension, members }: Group): Iterable<number> {
  return dimension === 'period' ? [...members].slice(0, 1) : members;
}

/** A blank product is the firm's own cost and a blank name is no name, so only the period can mean "every". */
function readCosts({ source, dimensions }: Reading): Costs {
  const sheet = source.sheets.fixed_costs;
  sheet.require('amount');
  const names = new Members(['', ...sheet.names('name')]);
  const firm = dimensions.product.size;
  const keys = {
    [PRODUCT]: sheet.ids('product').map((product) => (product === EVERY ? firm : product)),
    [OTHER]: new Int32Array(sheet.size).map((_, row) => names.idOf(sheet.text(row, 'name'))!),
  };
  const amounts = source.lookup('fixed_costs', 'amount', { keys, coverage: chargedAt });
  const point = pointIn(0);
  const known = new Map<number, Cost>();
  const costOf = (product: number, name: number): Cost => {
    const rank = (product + 1) * names.size + name;
    const rowIn = (period: number) => {
      [point[PERIOD], point[PRODUCT], point[OTHER]] = [period, product < 0 ? firm : product, name];
      return amounts.rowAt(point);
    };
    if (!known.has(rank)) known.set(rank, { product, name: names.names[name], rowIn });
    return known.get(rank)!;
  };
  const productsOf = (row: number) => [...(sheet.membersAt(row, 'product') ?? [-1])];
  const ofRow = new Map(
    sheet.rows().map((row) => [row, productsOf(row).map((product) => costOf(product, keys[OTHER][row]))]),
  );
  return { costs: [...known].sort(([a], [b]) => a - b).map(([, cost]) => cost), ofRow, amounts };
}

export function costsOf(reading: Reading): Costs {
  return reading.source.once('fixed costs', () => readCosts(reading));
}
