import { gateStep } from './blocks.js';
import { hill } from './hill.js';
import { Prices } from './prices.js';
import type { LinkedBlock, Problem } from './problem.js';
import { buildStock } from './stock.js';

/** A step that may be on or off, and need not reach its gate's least measure. */
export const UNDECIDED = 2;
/** A change to a stock is followed until this share of it is left. */
const FADED = 1e-3;
export const SLACK = 1e-11;

/** What the columns of one block in one step must keep. */
export interface CellRange {
  /** Whether its gated columns must be 0. */
  shut: boolean;
  least: number;
  most: number;
  /** 1 if some gated column must be above 0. */
  fewest: number;
}

/** A whole-number solution in the making. Each block keeps its own limits, and the rows between blocks have prices. */
export class Draft {
  readonly prices: Prices;
  readonly values: Float64Array;
  /** The decisions' upper bounds, which are 0 where a loose gate is off. */
  readonly upper: Float64Array;
  readonly follows: Uint8Array;
  /** By block and step. */
  readonly on: Uint8Array[];
  readonly stock: Float64Array[];
  /** By block: how many steps a change to its stock is followed for. */
  readonly life: Int32Array;
  private readonly inputs: Float64Array;

  constructor(readonly problem: Problem) {
    const { blocks, steps } = problem;
    this.prices = new Prices(problem);
    this.values = this.prices.values;
    this.upper = problem.upper.slice();
    this.follows = problem.follows;
    this.on = blocks.map(() => new Uint8Array(steps).fill(UNDECIDED));
    this.stock = blocks.map(() => new Float64Array(steps));
    this.inputs = new Float64Array(steps);
    this.life = Int32Array.from(blocks, ({ curves }) => {
      if (curves.length === 0) return 0;
      const { decay, maxLag } = curves[0].curve;
      return Math.min(steps, maxLag + 1, decay < 1 ? Math.max(1, Math.ceil(Math.log(FADED) / Math.log(decay))) : steps);
    });
  }

  /** Returns a function that puts the draft back as it is now. */
  save(): () => void {
    const { prices, problem } = this;
    const [values, centre, on] = [this.values.slice(), prices.centre.slice(), this.on.map((own) => own.slice())];
    return () => {
      this.values.set(values);
      prices.centre.set(centre);
      prices.recount();
      for (const block of problem.blocks) {
        this.on[block.index].set(on[block.index]);
        this.buildStockOf(block, this.valuesOf(block), this.stock[block.index]);
      }
    };
  }

  readRange(block: LinkedBlock, step: number, into: CellRange): CellRange {
    const position = gateStep(block, step);
    const state = position < 0 ? UNDECIDED : this.on[block.index][step];
    into.shut = state === 0;
    into.fewest = Number(state === 1);
    into.least = state === 1 ? block.gate!.least[position] * (1 - SLACK) : 0;
    into.most = position < 0 ? Infinity : block.gate!.runs.maxOn * (1 + SLACK);
    return into;
  }

  valuesOf({ columns }: LinkedBlock, point = this.values): Float64Array {
    const values = new Float64Array(columns.length);
    for (let at = 0; at < columns.length; at++) values[at] = point[columns[at]];
    return values;
  }

  /** Works out a block's stock, outputs and pools afresh, after its columns were set. */
  refresh(block: LinkedBlock): void {
    const { prices } = this;
    const stock = this.stock[block.index];
    this.buildStockOf(block, this.valuesOf(block), stock);
    for (const output of block.outputs) prices.setColumn(output.column, outputOf(output, stock));
    for (const pool of block.pools) prices.settlePool(pool);
    prices.settleHelpers();
  }

  /** `values` are in the order of the block's columns. */
  buildStockOf({ columns, cellStart, curves }: LinkedBlock, values: Float64Array, into: Float64Array): void {
    if (curves.length === 0) return;
    const { inputs } = this;
    const { input } = this.problem;
    for (let step = 0; step < inputs.length; step++) {
      let sum = 0;
      for (let at = cellStart[step]; at < cellStart[step + 1]; at++) sum += input[columns[at]] * values[at];
      inputs[step] = sum;
    }
    buildStock(curves[0].curve, inputs, into);
  }

  /** Changes one column of a cell, or two, and everything that follows from them but the helper columns. */
  shift(block: LinkedBlock, step: number, column: number, by: number, other: number, otherBy: number): void {
    const { prices, values } = this;
    const { input, start, row, poolOfRow } = this.problem;
    let added = input[column] * by;
    prices.setColumn(column, values[column] + by);
    if (other >= 0) {
      added += input[other] * otherBy;
      prices.setColumn(other, values[other] + otherBy);
    }
    if (added !== 0 && block.outputs.length > 0) this.shiftStock(block, step, added);
    for (let turn = 0, each = column; turn < 2 && each >= 0; turn++, each = other) {
      for (let entry = start[each + 1] - 1; entry >= start[each] && row[entry] >= prices.ranged; entry--) {
        prices.settlePool(poolOfRow[row[entry]]);
      }
    }
  }

  private shiftStock({ index, outputs, curves }: LinkedBlock, from: number, added: number): void {
    const stock = this.stock[index];
    const { decay } = curves[0].curve;
    const end = Math.min(stock.length, from + this.life[index]);
    for (let each = 0; each < outputs.length; each++) {
      const { column, weights, base, slope, scale } = outputs[each];
      let change = 0;
      for (let step = from, left = added; step < end; step++, left *= decay) {
        const held = scale * stock[step] + base[step];
        change += weights[step] * (hill(held + scale * left, slope) - hill(held, slope));
      }
      this.prices.setColumn(column, this.values[column] + change);
    }
    for (let step = from, left = added; step < end; step++, left *= decay) stock[step] += left;
  }
}

export function outputOf({ weights, base, slope, scale }: LinkedBlock['outputs'][number], stock: Float64Array): number {
  let sum = 0;
  for (let step = 0; step < stock.length; step++) sum += weights[step] * hill(scale * stock[step] + base[step], slope);
  return sum;
}
