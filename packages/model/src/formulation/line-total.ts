import type { Period } from '../horizon/period.js';
import type { Formulation } from './formulation.js';
import { Sum } from './sum.js';
import { mostPossible } from './totals.js';

/** A sum of some lines' insertions that knows how large it can get. What past periods add is its constant. */
export class LineTotal {
  readonly sum = new Sum();
  private withinBounds = 0;
  private fromFreeLines = 0;
  private bestRate = 0;

  constructor(private readonly model: Formulation) {}

  add(period: Period, line: number, each: number): void {
    const { horizon } = this.model;
    const columns = this.model.columnsIn(period.index);
    if (!columns) this.sum.constant += each * horizon.past[period.index].insertions[line];
    if (!columns || each === 0) return;
    columns.addEach(this.sum, line, each);
    const most = each * mostPossible(horizon, period, line);
    this.withinBounds += most;
    if (period.cost[line] === 0) this.fromFreeLines += most;
    else if (most > 0) this.bestRate = Math.max(this.bestRate, each / period.cost[line]);
  }

  /** No plan gives it more. It may be `Infinity`. */
  get most(): number {
    const { soft, elastic, cap } = this.model.horizon;
    const affordable = soft || elastic || cap === Infinity ? Infinity : this.fromFreeLines + this.bestRate * cap;
    return this.sum.constant + Math.min(this.withinBounds, affordable);
  }
}

/** The periods that the model knows, past and planned, each at its index. */
export function periodsOf({ horizon: { past, periods } }: Formulation): Period[] {
  return past.map(({ period }) => period).concat(periods);
}
