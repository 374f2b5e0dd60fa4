import { gateStep } from './blocks.js';
import { hill, steepestRise } from './hill.js';
import { Menu, type Cell } from './menu.js';
import type { Prices } from './prices.js';
import type { LinkedBlock, Problem } from './problem.js';
import { FREE, Programme, type Stages } from './programme.js';
import { NO_STOCK, stockGrid, type StockGrid } from './stock-grid.js';

/** What one block buys. */
export interface Schedule {
  /** In the order of the block's columns. */
  values: Float64Array;
  /** By step. A step that no gate covers is on. */
  on: Uint8Array;
}

export interface Scheduled {
  schedule: Schedule;
  /** No schedule's priced cost is below this by more than `missed`, which comes from following the stock on a grid. */
  cost: number;
  missed: number;
}

/** Finds each block's best schedule at some prices. */
export class Scheduler {
  private readonly programme = new Programme();
  private readonly on: Menu[];
  private readonly off: Menu[];
  private readonly cell: Cell;
  private readonly weights: Float64Array[] = [];
  private readonly grids = new Map<LinkedBlock, StockGrid>();

  constructor(private readonly problem: Problem) {
    const menus = () => Array.from({ length: problem.steps }, () => new Menu());
    [this.on, this.off] = [menus(), menus()];
    let widest = 0;
    for (const { cellStart } of problem.blocks) {
      for (let step = 0; step < problem.steps; step++) widest = Math.max(widest, cellStart[step + 1] - cellStart[step]);
    }
    const [cost, input, measure, lower, upper, lot] = Array.from({ length: 6 }, () => new Float64Array(widest));
    this.cell = { size: 0, cost, input, measure, lower, upper, lot, least: 0, most: Infinity };
  }

  /** Null if the block has no schedule at all. */
  best(block: LinkedBlock, prices: Prices, tolerance: number, upper = this.problem.upper): Scheduled | null {
    const { steps } = this.problem;
    const { curves, gate, columns, cellStart } = block;
    const weights = curves.map((_, index) => (this.weights[index] ??= new Float64Array(steps)));
    curves.forEach((curve, index) => prices.weigh(curve, weights[index]));
    const grid = curves.length > 0 ? this.gridOf(block, tolerance) : NO_STOCK;
    const { levels } = grid;
    // The stock is followed as if it had no longest lag, which can only overstate it.
    const decay = curves[0]?.curve.decay ?? 0;

    const steepest = curves.map(({ curve, scale }) => scale * steepestRise(curve.slope));
    const faded = curves.map(() => 0);
    let missed = 0;
    for (let step = steps - 1, worth = 0; step >= 0; step--) {
      worth *= decay;
      for (let curve = 0; curve < curves.length; curve++) {
        worth += weights[curve][step] * steepest[curve];
        missed += faded[curve] = Math.max(weights[curve][step], grid.fading * faded[curve]);
      }
      this.fillMenus(block, step, prices, upper, worth);
    }

    const effects = curves.map(({ curve, scale }) => levels.map((level) => hill(scale * level, curve.slope)));
    const addReward = (step: number, into: Float64Array) => {
      for (let index = 0; index < curves.length; index++) {
        const { curve, scale } = curves[index];
        const [weight, base, effect] = [weights[index][step], curve.base[step], effects[index]];
        for (let level = 0; weight > 0 && level < levels.length; level++) {
          into[level] += weight * (base === 0 ? effect[level] : hill(scale * levels[level] + base, curve.slope));
        }
      }
    };
    const first = gate?.runs.first ?? 0;
    const end = first + (gate?.least.length ?? 0);
    const { on, off } = this;
    const stages: Stages = { steps, decay, levels, states: gate?.states ?? FREE, first, end, on, off, addReward };
    const earned = this.programme.solve(stages);
    if (earned === -Infinity) return null;
    const schedule = { values: new Float64Array(columns.length), on: new Uint8Array(steps) };
    this.programme.walk(stages, (step, isOn, choice, share) => {
      schedule.on[step] = Number(isOn);
      (isOn ? on : off)[step].read(choice, share, schedule.values, cellStart[step]);
    });
    return { schedule, cost: -earned, missed: missed * grid.tolerance };
  }

  private gridOf(block: LinkedBlock, tolerance: number): StockGrid {
    const known = this.grids.get(block);
    if (known?.tolerance === tolerance) return known;
    const { input, upper, measure, steps } = this.problem;
    let most = 0;
    for (let step = 0; step < steps; step++) {
      let [unmeasured, measured, perUnit] = [0, 0, 0];
      for (const column of block.columns.subarray(block.cellStart[step], block.cellStart[step + 1])) {
        if (measure[column] === 0) unmeasured += input[column] * upper[column];
        else
          [measured, perUnit] = [
            measured + input[column] * upper[column],
            Math.max(perUnit, input[column] / measure[column]),
          ];
      }
      most = Math.max(most, unmeasured + (perUnit > 0 ? Math.min(measured, perUnit * block.gate!.runs.maxOn) : 0));
    }
    this.grids.set(block, stockGrid(block, most * (1 + 1e-8), tolerance));
    return this.grids.get(block)!;
  }

  private fillMenus(block: LinkedBlock, step: number, prices: Prices, upper: Float64Array, worth: number): void {
    const { cell, problem } = this;
    const from = block.cellStart[step];
    cell.size = block.cellStart[step + 1] - from;
    let mayBeOff = true;
    let mayBeOn = false;
    for (let at = 0; at < cell.size; at++) {
      const column = block.columns[from + at];
      cell.cost[at] = prices.reducedCost(column);
      cell.input[at] = problem.input[column];
      cell.measure[at] = problem.measure[column];
      cell.lower[at] = problem.lower[column];
      cell.upper[at] = upper[column];
      cell.lot[at] = problem.lot[column];
      if (problem.gated[column] && (cell.lower[at] > 0 || problem.needed[column])) mayBeOff = false;
      if (problem.gated[column] && cell.upper[at] > 0) mayBeOn = true;
    }
    const position = gateStep(block, step);
    cell.least = position < 0 ? 0 : block.gate!.least[position];
    cell.most = position < 0 ? Infinity : block.gate!.runs.maxOn;
    this.fill(this.on[step], mayBeOn || position < 0, block.lumpy[step], worth);
    if (position < 0) return;
    for (let at = 0; at < cell.size; at++) if (problem.gated[block.columns[from + at]]) cell.upper[at] = 0;
    cell.least = 0;
    this.fill(this.off[step], mayBeOff, block.lumpy[step], worth);
  }

  private fill(menu: Menu, allowed: boolean, whole: number, worth: number): void {
    if (!allowed) menu.clear(0, false);
    else if (whole) menu.fillWhole(this.cell, worth);
    else menu.fill(this.cell, worth);
  }
}
