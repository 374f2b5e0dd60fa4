import type { CellRange, Draft } from './draft.js';
import { hillBend, hillRise } from './hill.js';
import type { LinkedBlock } from './problem.js';
import { mayFall, mayRise } from './sequences.js';

/** A move that the slope and bend put at this share of a unit is still tried, since curves flatten. */
const WORTH_A_TRY = 0.3;
const TRIES = 5;
/** A block in which nothing moves sits out twice as many sweeps each time, up to this many. */
const LONGEST_REST = 8;

/** Improves a draft by moving one column at a time, or two of one cell against each other. Runs stay as they are. */
export class Descent {
  /** A move must promise to gain more than this. */
  leastGain = 0;
  /** By decision: 1 if it must stay as it is. */
  readonly frozen: Uint8Array;
  private readonly range: CellRange = { shut: false, least: 0, most: 0, fewest: 0 };
  private readonly rest: Uint8Array;
  private readonly lastRest: Uint8Array;
  /* The cell in hand: its measure, its gated units, and the slope and bend of the merit in its input. */
  private total = 0;
  private count = 0;
  private rise = 0;
  private bend = 0;

  constructor(readonly draft: Draft) {
    this.frozen = new Uint8Array(draft.problem.decisions);
    this.rest = new Uint8Array(draft.problem.blocks.length);
    this.lastRest = this.rest.slice();
  }

  /** Visits every block that is not resting, and pauses after each. */
  *sweep(): Generator<void> {
    const { rest, lastRest, draft } = this;
    draft.prices.measureBends();
    for (const block of draft.problem.blocks) {
      const { index } = block;
      if (rest[index] > 0) rest[index]--;
      else {
        const moved = this.improve(block, 0, draft.problem.steps);
        rest[index] = lastRest[index] = moved ? 0 : Math.min(LONGEST_REST, 2 * lastRest[index] || 1);
        yield;
      }
    }
  }

  wake(block?: LinkedBlock): void {
    if (block) this.rest[block.index] = 0;
    else this.rest.fill(0);
  }

  /** One pass over the steps from `first` up to `end`. Says whether anything moved. */
  improve(block: LinkedBlock, first: number, end: number): boolean {
    for (const pool of block.pools) this.draft.prices.pricePool(pool);
    let moved = false;
    for (let step = first; step < end; step++) moved = this.improveCell(block, step) || moved;
    if (moved) this.draft.refresh(block);
    return moved;
  }

  private improveCell(block: LinkedBlock, step: number): boolean {
    const { draft } = this;
    const { prices, values, problem, follows } = draft;
    const { lower, input, measure, gated } = problem;
    const { columns, cellStart } = block;
    const { shut, least, most } = this.draft.readRange(block, step, this.range);
    const from = cellStart[step];
    const to = cellStart[step + 1];
    let open = 0;
    this.total = this.count = 0;
    for (let at = from; at < to; at++) {
      const column = columns[at];
      this.total += measure[column] * values[column];
      this.count += gated[column] * values[column];
      if (!(shut && gated[column])) open++;
    }
    if (open === 0) return false;
    this.measureStock(block, step);

    let moved = false;
    for (let at = from; at < to; at++) {
      const column = columns[at];
      if ((shut && gated[column]) || this.frozen[column]) continue;
      const slope = prices.reducedCost(column) + this.rise * input[column];
      if (slope >= 0 ? values[column] <= lower[column] || !mayFall(draft, column) : !mayRise(draft, column)) continue;
      moved = this.move(block, step, column, -1, 0, slope) || moved;
    }
    if (open < 2 || shut) return moved;

    // Alike columns can only change places together: at a limit of the measure, or where the stock bends sharply.
    const unit = measure[columns[from]];
    const pressed = this.total - 2 * unit < least || this.total + 2 * unit > most;
    const per = pressed || block.outputs.length === 0 ? measure : input;
    let best = -1;
    let worst = -1;
    let lowest = Infinity;
    let highest = -Infinity;
    for (let at = from; at < to; at++) {
      const column = columns[at];
      if (per[column] === 0 || this.frozen[column]) continue;
      const slope = (prices.reducedCost(column) + this.rise * input[column]) / per[column];
      if (slope < lowest && mayRise(draft, column)) {
        best = column;
        lowest = slope;
      }
      if (slope > highest && values[column] > lower[column] && mayFall(draft, column)) {
        worst = column;
        highest = slope;
      }
    }
    if (!(lowest < highest) || (follows[best] === 1 && worst === best - 1)) return moved;
    return this.move(block, step, best, worst, per[best] / per[worst], (lowest - highest) * per[best]) || moved;
  }

  private measureStock({ index, outputs, curves }: LinkedBlock, from: number): void {
    const { prices, stock: stocks, life } = this.draft;
    const stock = stocks[index];
    const end = Math.min(stock.length, from + life[index]);
    this.rise = this.bend = 0;
    for (let each = 0; each < outputs.length; each++) {
      const { column, weights, base, slope, scale } = outputs[each];
      const { decay } = curves[0].curve;
      let rise = 0;
      let bend = 0;
      for (let step = from, left = scale; step < end; step++, left *= decay) {
        const held = Math.max(0, scale * stock[step] + base[step]);
        rise += weights[step] * left * hillRise(held, slope);
        bend += weights[step] * left * left * Math.abs(hillBend(held, slope));
      }
      const worth = prices.worthOf(column);
      this.rise -= worth * rise;
      this.bend += worth * bend;
    }
  }

  /** How the merit bends as `column` rises by 1 and `other` falls by `ratio`. */
  private bendOf(column: number, other: number, ratio: number): number {
    const { start, row, value, input } = this.draft.problem;
    const { price, penalty } = this.draft.prices;
    const added = other < 0 ? input[column] : input[column] - ratio * input[other];
    let bend = this.bend * added * added;
    const end = start[column + 1];
    const otherEnd = other < 0 ? 0 : start[other + 1];
    for (let entry = start[column], second = other < 0 ? 0 : start[other]; entry < end || second < otherEnd;) {
      const at = second === otherEnd || (entry < end && row[entry] < row[second]) ? row[entry] : row[second];
      let change = 0;
      while (entry < end && row[entry] === at) change += value[entry++];
      while (second < otherEnd && row[second] === at) change -= ratio * value[second++];
      if (price[at] !== 0) bend += penalty[at] * change * change;
    }
    return bend;
  }

  /** Takes Newton's step in whole units, or a shorter one, if the merit falls. `other` falls by `ratio` for each unit. */
  private move(block: LinkedBlock, step: number, column: number, other: number, ratio: number, slope: number): boolean {
    const { draft } = this;
    const { prices, values, upper } = draft;
    const { lower, measure, gated } = draft.problem;
    const { least, most, fewest } = this.range;
    const sign = slope < 0 ? 1 : -1;
    let room = sign > 0 ? upper[column] - values[column] : values[column] - lower[column];
    if (other >= 0) room = Math.min(room, Math.ceil((values[other] - lower[other]) / ratio));
    else {
      const spare = sign > 0 ? most - this.total : this.total - least;
      if (measure[column] > 0) room = Math.min(room, Math.floor(spare / measure[column]));
      if (sign < 0 && gated[column]) room = Math.min(room, this.count - fewest);
    }
    if (room < 1 || -sign * slope * room <= this.leastGain) return false;

    let length = Math.min(room, Math.abs(slope) / this.bendOf(column, other, ratio));
    // A curve that is vertical at 0 bends so sharply there that Newton's step is no guide.
    if (sign > 0 && values[column] === 0 && block.outputs[0]?.slope < 1) length = Math.max(length, 1);
    for (let tries = 0; tries < TRIES && length >= WORTH_A_TRY && -sign * slope * length > this.leastGain; tries++) {
      const by = this.inLots(column, sign * Math.max(1, Math.round(length)));
      let otherBy = 0;
      let total = this.total + measure[column] * by;
      if (other >= 0) {
        otherBy = -Math.round(by * ratio);
        if (total + measure[other] * otherBy < least) otherBy++;
        else if (total + measure[other] * otherBy > most) otherBy--;
        otherBy = this.inLots(other, Math.max(otherBy, lower[other] - values[other]));
        total += measure[other] * otherBy;
      }
      const count = this.count + gated[column] * by + (other < 0 ? 0 : gated[other] * otherBy);
      if (by === 0 || otherBy > 0 || total < least || total > most || count < fewest) return false;

      const before = prices.merit;
      prices.merit = 0;
      draft.shift(block, step, column, by, other, otherBy);
      const change = prices.merit;
      if (change < 0) {
        prices.merit += before;
        this.total = total;
        this.count = count;
        this.measureStock(block, step);
        return true;
      }
      draft.shift(block, step, column, -by, other, -otherBy);
      prices.merit = before;
      if (Math.abs(by) === 1 || Math.abs(by) > length + 1) return false;
      const promised = -slope * by;
      length = Math.max(1, Math.abs(by) * Math.max(0.02, promised / (2 * (change + promised))));
    }
    return false;
  }

  /** The nearest change that leaves a column at 0 or at a whole lot. */
  private inLots(column: number, by: number): number {
    const { values, upper, problem } = this.draft;
    const lot = problem.lot[column];
    const from = values[column];
    if (from + by >= lot || from + by === 0) return by;
    if (by > 0) return by >= WORTH_A_TRY * lot && lot <= upper[column] ? lot - from : 0;
    return -by >= WORTH_A_TRY * from && from + by < 0.7 * lot && problem.lower[column] === 0 ? -from : lot - from;
  }
}
