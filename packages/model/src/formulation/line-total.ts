import type { Period } from '../horizon/period.js';
import { beforeCredits } from '../horizon/pots.js';
import type { Formulation } from './formulation.js';
import { Sum } from './sum.js';
import { mostPossible, pastCost } from './totals.js';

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
    this.allow(period, line, each, each);
  }

  /** Adds `each` for every tick that the line costs. */
  addCost(period: Period, line: number, each: number): void {
    const columns = this.model.columnsIn(period.index);
    if (!columns) this.sum.constant += each * pastCost(this.model.horizon.past[period.index], line);
    if (!columns || each === 0) return;
    columns.addCost(this.sum, line, each);
    this.allow(period, line, each * period.cost[line], each * (period.bookings.get(line)?.price ?? 0));
  }

  private allow(period: Period, line: number, each: number, eachBooked: number): void {
    const possible = mostPossible(this.model.horizon, period, line);
    const booked = Math.min(possible, period.bookings.get(line)?.insertions ?? 0);
    const most = each > 0 ? each * (possible - booked) : 0;
    this.withinBounds += eachBooked * booked + most;
    this.fromFreeLines += eachBooked * booked + (period.cost[line] === 0 ? most : 0);
    if (period.cost[line] > 0 && most > 0) this.bestRate = Math.max(this.bestRate, each / period.cost[line]);
  }

  /** No plan gives it more. It may be `Infinity`. */
  get most(): number {
    const { soft, elastic } = this.model.horizon;
    const cap = beforeCredits(this.model.horizon);
    const affordable = soft || elastic || cap === Infinity ? Infinity : this.fromFreeLines + this.bestRate * cap;
    return this.sum.constant + Math.min(this.withinBounds, affordable);
  }
}

/** The periods that the model knows, past and planned, each at its index. */
export function periodsOf({ horizon: { past, periods } }: Formulation): Period[] {
  return past.map(({ period }) => period).concat(periods);
}
