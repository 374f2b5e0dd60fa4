import { lineSpend } from '../check/figures.js';
import type { Breach } from '../features/kinds.js';
import type { Figures } from '../horizon/horizon.js';
import { lineKey } from '../horizon/naming.js';
import type { Period } from '../horizon/period.js';
import { countsContacts } from '../horizon/slice.js';
import { segmentsInView } from '../horizon/split-slice.js';
import { toMoney } from '../money.js';
import type { Listed } from '../scenario/typed-lines.js';
import { AXES } from '../tables/lookup.js';
import type { BrokenLimit, FlowchartCells, FlowchartRow, Series } from './types.js';

const UNITS = { insertion: 'spots', cpp: 'points', cpm: 'impressions' } as const;
const SORTED_BY = ['medium', 'vendor', 'vehicle', 'slot', 'segment'] as const;
const EVERYWHERE = AXES.map(() => null);
const NO_CELL: Record<keyof FlowchartCells, number> = {
  insertions: 0,
  offered: 0,
  booked: 0,
  bookedPrice: 0,
  pinned: -1,
  costEach: 0,
  actualSpend: 0,
  impressionsEach: 0,
  grpsEach: 0,
};

interface RowOfLines {
  names: Omit<FlowchartRow, keyof FlowchartCells>;
  /** For each period: its line, or -1. */
  lines: Int32Array;
}

function findRows(periods: Period[]): RowOfLines[] {
  const found = new Map<string, RowOfLines>();
  for (const period of periods) {
    period.placements.forEach(({ place, vendor, basis }, placement) => {
      for (const id of period.shownProducts) {
        const [key, line] = [`${place.ids.join()} ${id} ${basis} ${vendor}`, placement * period.productCount + id];
        if (!found.has(key)) {
          const { product, medium, vehicle, slot, segment } = lineKey(period, line);
          const names = { product, medium, vendor, vehicle, slot, segment, unit: UNITS[basis] };
          found.set(key, { names, lines: new Int32Array(periods.length).fill(-1) });
        }
        found.get(key)!.lines[period.index] = line;
      }
    });
  }
  // Today's order comes first, and then any product that only a closed period has.
  const { names } = periods[0].dimensions.product;
  const shown = new Set([...periods].reverse().flatMap(({ shownProducts }) => shownProducts));
  const ranks = new Map([...shown].map((id, rank) => [names[id], rank]));
  const { compare } = new Intl.Collator('en', { numeric: true });
  return [...found.values()].sort(
    ({ names: a }, { names: b }) =>
      ranks.get(a.product)! - ranks.get(b.product)! ||
      SORTED_BY.reduce((order, key) => order || compare(a[key], b[key]), 0),
  );
}

/** Each product's potential customers, in all the segments that have a population. */
function customersIn(period: Period): number[] {
  const { populations, productCount, onSale } = period;
  const segments = populations ? segmentsInView(EVERYWHERE, period) : [];
  return onSale.map((_, product) =>
    segments.reduce((sum, segment) => sum + (populations![segment * productCount + product] || 0), 0),
  );
}

function cellOf(figures: Figures, line: number, pins: Listed[number], customers: number[]): typeof NO_CELL {
  const { productCount, audiences, populations, bookings, placements, onSale, cost, actuals } = figures.period;
  const [placement, product] = [Math.floor(line / productCount), line % productCount];
  let [impressions, seen] = [0, 0];
  for (let at = audiences.firstDelivery[placement]; at < audiences.firstDelivery[placement + 1]; at++) {
    impressions += audiences.impressions[at * productCount + product];
    const population = populations?.[audiences.deliveries[at].segment * productCount + product] ?? 0;
    if (population > 0) seen += audiences.customers[at * productCount + product];
  }
  const booking = bookings.get(line);
  return {
    insertions: figures.insertions[line],
    offered: Number(onSale[product] && !placements[placement].unplannedBy),
    booked: booking?.insertions ?? 0,
    bookedPrice: toMoney(booking?.price ?? 0),
    pinned: pins.get(line) ?? -1,
    costEach: toMoney(cost[line]),
    actualSpend: actuals ? toMoney(lineSpend(figures, line)) : 0,
    impressionsEach: impressions,
    grpsEach: seen > 0 ? (100 * seen) / customers[product] : 0,
  };
}

function seriesOf(values: number[]): Series {
  return values.every((value) => value === values[0]) ? values[0] : values;
}

/** A scenario's lines as the rows of a flowchart. */
export class Rows {
  private readonly rows: RowOfLines[];
  /** For each period, the row of each line. */
  private readonly rowOf: Int32Array[];

  constructor(private readonly periods: Period[]) {
    this.rows = findRows(periods);
    this.rowOf = periods.map(({ cost }) => new Int32Array(cost.length).fill(-1));
    this.rows.forEach(({ lines }, row) =>
      lines.forEach((line, period) => {
        if (line >= 0) this.rowOf[period][line] = row;
      }),
    );
  }

  /** `figures` are those of every period. */
  layOut(figures: Figures[], pins: Listed): FlowchartRow[] {
    const customers = this.periods.map(customersIn);
    const fields = Object.keys(NO_CELL) as (keyof FlowchartCells)[];
    return this.rows.map(({ names, lines }) => {
      const cells = Array.from(lines, (line, at) =>
        line < 0 ? NO_CELL : cellOf(figures[at], line, pins[at], customers[at]),
      );
      const row: FlowchartRow = { ...names, ...NO_CELL };
      for (const field of fields) row[field] = seriesOf(cells.map((cell) => cell[field]));
      return row;
    });
  }

  locate({ concerns, ...problem }: Breach): BrokenLimit {
    const { quantity = 'spend', parts = [] } = concerns ?? {};
    const rows = new Set<number>();
    for (const { period, items } of parts) {
      const { productCount, audiences } = this.periods[period];
      for (const item of items) {
        const site = Math.floor(item / productCount);
        const placement = countsContacts(quantity) ? audiences.deliveries[site].placement : site;
        if (placement >= 0) rows.add(this.rowOf[period][placement * productCount + (item % productCount)]);
      }
    }
    rows.delete(-1);
    return { ...problem, rows: [...rows].sort((a, b) => a - b), periods: parts.map(({ period }) => period) };
  }
}
