import type { Milp } from '../../milp/milp.js';
import type { Rounding } from './rounding.js';

/** The margins that dives try in turn, in multiples of a light column. */
const MARGINS = [0, 1, 4, 16, 0.5, 2, 0, 8, 0.25, 1];
const MARGIN_DECAY = 0.6;
const LEAST_MARGIN = 0.05;

/** Such a row, like a limit on the sum of the shortfalls, passes on every rounding beneath it and can absorb none. */
function limitsContinuousTotal({ columns, rows }: Milp, row: number): boolean {
  for (let k = rows.start[row]; k < rows.start[row + 1]; k++) {
    if (columns.integer[rows.column[k]] || rows.value[k] < 0) return false;
  }
  return true;
}

/**
 * Finds whole-number points. It rounds the heaviest fractional column and fixes all heavier ones, again and again, so
 * that ever lighter columns take up what is left. Nothing can take up the last roundings, so it keeps a margin inside
 * each row, and gives that up only when it must.
 */
export class Diver {
  dives = 0;
  private readonly heaviestFirst: number[];
  /** What a light column adds to each row. It is 0 for a row that needs no margin. */
  private readonly rowGrain: Float64Array;

  constructor(private readonly rounding: Rounding) {
    const { importance, switches, simplex } = rounding;
    const { columns, rows } = simplex.milp;
    const counted = (c: number): boolean => columns.integer[c] === 1 && !switches[c];
    this.heaviestFirst = Array.from(importance.keys())
      .filter(counted)
      .sort((a, b) => importance[b] - importance[a]);
    const light = importance[this.heaviestFirst[Math.floor(0.8 * this.heaviestFirst.length)]];
    this.rowGrain = rows.lower.map((lower, row) => {
      const room = (rows.upper[row] - lower) / 40;
      const dual = Math.abs(simplex.reducedCosts[simplex.columnCount + row]);
      if (dual > 1e-9 && limitsContinuousTotal(simplex.milp, row)) return Math.min(light / dual, room);
      let [size, weight, lightest] = [0, 0, Infinity];
      for (let k = rows.start[row]; k < rows.start[row + 1]; k++) {
        const c = rows.column[k];
        if (!counted(c)) return 0;
        size += Math.abs(rows.value[k]) / importance[c];
        weight++;
        lightest = Math.min(lightest, importance[c]);
      }
      // A row with no light column is settled before the end.
      return lightest > light ? 0 : Math.min((light * size) / weight, room);
    });
  }

  /** Starts from an optimum, and leaves the columns' bounds changed. */
  dive(mostWork: number): void {
    this.descend(MARGINS[this.dives++ % MARGINS.length], mostWork);
    this.keepMargin(0);
  }

  private keepMargin(margin: number): void {
    const { simplex } = this.rounding;
    const { lower, upper } = simplex.milp.rows;
    for (let row = 0; row < lower.length; row++) {
      const inset = margin * this.rowGrain[row];
      if (this.rowGrain[row] > 0) simplex.restrict(simplex.columnCount + row, lower[row] + inset, upper[row] - inset);
    }
  }

  private descend(margin: number, mostWork: number): void {
    const { rounding, heaviestFirst } = this;
    const { simplex, importance, switches } = rounding;
    const giveWay = (): boolean => {
      if (margin === 0) return false;
      margin = margin > LEAST_MARGIN ? margin * MARGIN_DECAY : 0;
      this.keepMargin(margin);
      return true;
    };
    const tryAt = (column: number, value: number): number => {
      simplex.restrict(column, value, value);
      return rounding.solve() === 'optimal' ? simplex.objective : Infinity;
    };

    this.keepMargin(margin);
    while (rounding.solve() !== 'optimal') if (!giveWay()) return;
    for (let fixed = 0; simplex.work < mostWork && !simplex.outOfTime;) {
      const column = rounding.nextFractional();
      if (typeof column !== 'number') {
        // The margin was not needed, so the light columns may spend it.
        margin *= MARGIN_DECAY ** 2;
        if (giveWay() && rounding.solve() === 'optimal') continue;
        return;
      }
      const floor = rounding.floorOf(column);
      while (!switches[column] && importance[heaviestFirst[fixed]] > importance[column]) {
        const whole = Math.round(rounding.valueOf(heaviestFirst[fixed]));
        simplex.restrict(heaviestFirst[fixed++], whole, whole);
      }
      for (;;) {
        const up = tryAt(column, floor + 1);
        const down = tryAt(column, floor);
        if (up < down - 1e-9 ? tryAt(column, floor + 1) < Infinity : down < Infinity) break;
        if (!giveWay()) return;
      }
    }
  }
}
