import type { Milp } from '../../milp/milp.js';
import { pieceAt, type Tiers } from '../../milp/structure.js';

/** For each ladder of tiers: the first and the last piece that its total may lie in. */
export type Box = [low: number, high: number][];

export interface Objective {
  cost: Float64Array;
  offset: number;
}

interface Line {
  slope: number;
  intercept: number;
}

/** A ladder's column in a row, or with `row` at -1 in the objective, and the line that stands in for it there. */
interface Use extends Line {
  ladder: number;
  row: number;
  times: number;
  /** Where each term of the total is among the rows' entries, or among the costs. */
  entries: ArrayLike<number>;
}

function endsOf({ pieces, most }: Tiers, piece: number): [number, number] {
  return [pieces[piece].from, piece + 1 < pieces.length ? pieces[piece + 1].from - 1 : most];
}

const heightOf = ({ slope, intercept }: Line, total: number): number => slope * total + intercept;

/** A line that some pieces never rise above, or with `side` at -1 never fall below. For one piece it is exact. */
function envelope(tiers: Tiers, [low, high]: Box[number], side: number): Line {
  if (low === high) return tiers.pieces[low];
  const corners = tiers.pieces
    .slice(low, high + 1)
    .flatMap((piece, index) => endsOf(tiers, low + index).map((total) => [total, heightOf(piece, total)]));
  const [[left, first], [right, last]] = [corners[0], corners.at(-1)!];
  const slope = (last - first) / (right - left);
  return { slope, intercept: side * Math.max(...corners.map(([total, height]) => side * (height - slope * total))) };
}

/**
 * A MILP without its ladders' columns. A straight line in the total stands in for each, and a last row for each keeps
 * the total within a box. No solution in the box is lost, and in a box of single pieces none is gained.
 */
export class Ladders {
  /** It changes in place. */
  readonly milp: Milp;
  /** The rows that depend on the box. */
  readonly rows: number[];
  readonly whole: Box;
  /** As it was given, with the ladders' columns. */
  readonly objective: Objective;
  private readonly uses: Use[] = [];
  private readonly plain: Float64Array;
  private readonly firstRow: number;

  constructor(
    private readonly given: Milp,
    readonly tiers: Tiers[],
  ) {
    this.whole = tiers.map(({ pieces }) => [0, pieces.length - 1]);
    this.firstRow = given.rows.lower.length;
    const rows = tiers.length > 0 ? this.widenRows() : given.rows;
    this.plain = tiers.length > 0 ? rows.value.slice() : rows.value;
    this.rows = [...new Set(this.uses.map(({ row }) => row)), ...tiers.map((_, ladder) => this.firstRow + ladder)];
    tiers.forEach(({ column, total }, ladder) => {
      const times = given.columns.cost[column];
      if (times !== 0) this.uses.push({ ladder, row: -1, times, entries: total.columns, slope: 0, intercept: 0 });
    });
    this.milp = { ...given, columns: { ...given.columns, cost: given.columns.cost.slice() }, rows };
    this.objective = { cost: given.columns.cost, offset: given.offset };
    this.set(this.whole, this.objective);
  }

  set(box: Box, objective: Objective): void {
    const { milp, given, tiers, firstRow } = this;
    const { start, value, lower, upper } = milp.rows;
    milp.columns.cost.set(objective.cost);
    milp.offset = objective.offset;
    for (const row of this.rows.filter((row) => row < firstRow)) {
      value.set(this.plain.subarray(start[row], start[row + 1]), start[row]);
      [lower[row], upper[row]] = [given.rows.lower[row], given.rows.upper[row]];
    }
    for (const use of this.uses) {
      const { ladder, row, times, entries } = use;
      const { total } = tiers[ladder];
      const isCapped = row < 0 || upper[row] < Infinity;
      Object.assign(use, envelope(tiers[ladder], box[ladder], times < 0 === isCapped ? 1 : -1));
      const into = row < 0 ? milp.columns.cost : value;
      for (let term = 0; term < entries.length; term++) into[entries[term]] += times * use.slope * total.values[term];
      const constant = times * heightOf(use, total.constant);
      if (row < 0) milp.offset += constant;
      else {
        // One line cannot err on the safe side of both limits.
        lower[row] = isCapped && box[ladder][0] < box[ladder][1] ? -Infinity : lower[row] - constant;
        upper[row] -= constant;
      }
    }
    tiers.forEach((own, ladder) => {
      const [low, high] = box[ladder];
      milp.columns.cost[own.column] = 0;
      lower[firstRow + ladder] = low > 0 ? own.pieces[low].from - own.total.constant : -Infinity;
      upper[firstRow + ladder] = high < own.pieces.length - 1 ? endsOf(own, high)[1] - own.total.constant : Infinity;
    });
  }

  /** The piece that each total lies in at these activities, or the nearest in the box. */
  piecesAt(activity: Float64Array, box: Box): number[] {
    return this.tiers.map(({ pieces, total }, ladder) => {
      const piece = pieces.indexOf(pieceAt(pieces, activity[this.firstRow + ladder] + total.constant));
      return Math.max(box[ladder][0], Math.min(box[ladder][1], piece));
    });
  }

  /** For each ladder: by how much its lines flatter the objective at these activities and prices. */
  errors(activity: Float64Array, price: Float64Array, box: Box): number[] {
    return this.piecesAt(activity, box).map((piece, ladder) =>
      this.error(ladder, piece, activity[this.firstRow + ladder] + this.tiers[ladder].total.constant, price),
    );
  }

  /**
   * For each piece of each ladder, in the box or not: what to add to a bound that was found at these prices, to make it
   * a bound on the solutions whose total lies in that piece.
   */
  surcharges(price: Float64Array): number[][] {
    return this.tiers.map((own, ladder) => {
      const row = this.firstRow + ladder;
      const limit = (price[row] > 0 ? this.milp.rows.upper : this.milp.rows.lower)[row] + own.total.constant;
      const at = (piece: number, total: number) =>
        this.error(ladder, piece, total, price) - (price[row] === 0 ? 0 : price[row] * (total - limit));
      return own.pieces.map((_, piece) => Math.min(...endsOf(own, piece).map((total) => at(piece, total))));
    });
  }

  private error(ladder: number, piece: number, total: number, price: Float64Array): number {
    const height = heightOf(this.tiers[ladder].pieces[piece], total);
    return this.uses
      .filter((use) => use.ladder === ladder)
      .reduce((sum, use) => sum + (use.row < 0 ? 1 : price[use.row]) * use.times * (height - heightOf(use, total)), 0);
  }

  /** The rows with an entry for every term of each total that they use, and then the totals themselves. */
  private widenRows(): Milp['rows'] {
    const { tiers, given } = this;
    const { rows } = given;
    const ladderOf = new Map(tiers.map(({ column }, ladder) => [column, ladder]));
    const [start, column, value]: number[][] = [[0], [], []];
    const entryOf = new Int32Array(given.columns.cost.length).fill(-1);
    const enter = (own: number, amount: number): number => {
      if (entryOf[own] < start.at(-1)!) value[(entryOf[own] = column.push(own) - 1)] = 0;
      value[entryOf[own]] += amount;
      return entryOf[own];
    };
    for (let row = 0; row < rows.lower.length; row++) {
      for (let entry = rows.start[row]; entry < rows.start[row + 1]; entry++) {
        const ladder = ladderOf.get(rows.column[entry]);
        if (ladder === undefined) enter(rows.column[entry], rows.value[entry]);
        else {
          const entries = Array.from(tiers[ladder].total.columns, (own) => enter(own, 0));
          this.uses.push({ ladder, row, times: rows.value[entry], entries, slope: 0, intercept: 0 });
        }
      }
      start.push(column.length);
    }
    for (const { total } of tiers) {
      total.columns.forEach((own, term) => enter(own, total.values[term]));
      start.push(column.length);
    }
    const more = (each: number) => tiers.map(() => each);
    return {
      ...{ start: Int32Array.from(start), column: Int32Array.from(column), value: Float64Array.from(value) },
      lower: Float64Array.from([...rows.lower, ...more(-Infinity)]),
      upper: Float64Array.from([...rows.upper, ...more(Infinity)]),
      exact: Uint8Array.from([...rows.exact, ...more(1)]),
      inBlock: Uint8Array.from([...rows.inBlock, ...more(0)]),
    };
  }
}
