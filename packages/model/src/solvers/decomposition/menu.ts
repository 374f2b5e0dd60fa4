import { withRoom } from '../../milp/arrays.js';

/** The columns of one block in one step, at some prices. */
export interface Cell {
  size: number;
  cost: Float64Array;
  input: Float64Array;
  measure: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  lot: Float64Array;
  /** The range of the columns' measure. */
  least: number;
  most: number;
}

const SLACK = 1e-9;

/** The ways in which a cell can supply input, each the cheapest for its amount, from the least input to the most. */
export class Menu {
  count = 0;
  /** Whether any mix of two neighbours can be had too. */
  joined = false;
  input = new Float64Array(4);
  cost = new Float64Array(4);

  /** Choices in the order found, each as its input, its cost and its columns' values. `order` holds where they start. */
  private found = new Float64Array(0);
  private end = 0;
  private readonly order: number[] = [];
  private size = 0;

  /** Writes the columns' values of a choice, mixed with this share of the next. */
  read(choice: number, share: number, into: Float64Array, offset: number): void {
    const { found, order, size } = this;
    for (let column = 0; column < size; column++) {
      const own = found[order[choice] + 2 + column];
      into[offset + column] = share > 0 ? own + share * (found[order[choice + 1] + 2 + column] - own) : own;
    }
  }

  clear(size: number, joined: boolean): void {
    this.count = this.end = this.order.length = 0;
    this.size = size;
    this.joined = joined;
  }

  /** With fractions allowed. It leaves out input that costs more than `worth` for each further unit. */
  fill(cell: Cell, worth: number): void {
    this.clear(cell.size, true);
    const first = this.cheapestAt(cell, 0);
    if (first < 0) return;
    this.order.push(first);
    if (worth > 0) this.fillBetween(cell, first, this.cheapestAt(cell, worth));
    this.publish();
  }

  /** The same in whole numbers. */
  fillWhole(cell: Cell, worth: number): void {
    const { size, lower, upper, lot } = cell;
    this.clear(size, false);
    const choices: number[] = [];
    const values = lower.slice(0, size);
    for (let carry = 0; carry < size || choices.length + this.end === 0;) {
      const at = this.open();
      for (let column = 0; column < size; column++) this.found[at + 2 + column] = values[column];
      const measure = this.close(cell, at);
      if (measure >= cell.least * (1 - SLACK) && measure <= cell.most * (1 + SLACK)) choices.push(at);
      for (carry = 0; carry < size; carry++) {
        values[carry] = Math.max(values[carry] + 1, lot[carry]);
        if (values[carry] <= upper[carry]) break;
        values[carry] = lower[carry];
      }
    }
    const { found, order } = this;
    choices.sort((a, b) => found[a] - found[b] || found[a + 1] - found[b + 1]);
    let bestNet = Infinity;
    for (const at of choices) {
      const net = found[at + 1] - worth * found[at];
      if (net >= bestNet) continue;
      bestNet = net;
      while (order.length > 0 && found[order[order.length - 1] + 1] >= found[at + 1]) order.pop();
      order.push(at);
    }
    this.publish();
  }

  /** Adds the corners after one choice, up to and with another, by asking what is cheapest at the slope between them. */
  private fillBetween(cell: Cell, from: number, to: number): void {
    const more = this.found[to] - this.found[from];
    if (!(more > SLACK * this.found[to])) return;
    const slope = (this.found[to + 1] - this.found[from + 1]) / more;
    const middle = this.cheapestAt(cell, slope);
    const { found } = this;
    const saved = found[from + 1] + slope * (found[middle] - found[from]) - found[middle + 1];
    const inside = found[middle] >= found[from] && found[middle] < found[to];
    if (inside && saved > 1e-12 * (Math.abs(found[from + 1]) + Math.abs(found[to + 1]))) {
      this.fillBetween(cell, from, middle);
      this.fillBetween(cell, middle, to);
    } else this.order.push(to);
  }

  /** Adds the choice that is cheapest when input earns `worth`, and returns where it starts, or -1 if there is none. */
  private cheapestAt(cell: Cell, worth: number): number {
    const { size, cost, input, measure, lower, upper, least, most } = cell;
    const at = this.open();
    const { found } = this;
    let total = 0;
    for (let column = 0; column < size; column++) {
      const pays = measure[column] === 0 && cost[column] < worth * input[column];
      found[at + 2 + column] = pays ? upper[column] : lower[column];
      total += measure[column] * lower[column];
    }
    if (total > most * (1 + SLACK)) return -1;
    for (;;) {
      let best = -1;
      let bestNet = Infinity;
      for (let column = 0; column < size; column++) {
        if (measure[column] === 0 || found[at + 2 + column] >= upper[column]) continue;
        const net = (cost[column] - worth * input[column]) / measure[column];
        if (net < bestNet) {
          best = column;
          bestNet = net;
        }
      }
      const wanted = (bestNet < 0 ? most : least) - total;
      if (best < 0 || wanted <= 0) break;
      const room = upper[best] - lower[best];
      const fits = wanted < room * measure[best];
      found[at + 2 + best] = fits ? lower[best] + wanted / measure[best] : upper[best];
      total += fits ? wanted : room * measure[best];
      if (fits) break;
    }
    this.close(cell, at);
    return total < least * (1 - SLACK) ? -1 : at;
  }

  private open(): number {
    const at = this.end;
    this.found = withRoom(this.found, (this.end += 2 + this.size));
    return at;
  }

  /** Adds up a choice's input and cost, and returns its measure. */
  private close(cell: Cell, at: number): number {
    const { found } = this;
    let input = 0;
    let cost = 0;
    let measure = 0;
    for (let column = 0; column < cell.size; column++) {
      const value = found[at + 2 + column];
      input += value * cell.input[column];
      cost += value * cell.cost[column];
      measure += value * cell.measure[column];
    }
    found[at] = input;
    found[at + 1] = cost;
    return measure;
  }

  private publish(): void {
    const { found, order } = this;
    this.count = order.length;
    this.input = withRoom(this.input, order.length);
    this.cost = withRoom(this.cost, order.length);
    for (let choice = 0; choice < order.length; choice++) {
      this.input[choice] = found[order[choice]];
      this.cost[choice] = found[order[choice] + 1];
    }
  }
}
