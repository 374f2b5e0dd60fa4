import { outputOf, type Draft } from './draft.js';
import { Prices } from './prices.js';
import type { LinkedBlock } from './problem.js';

/** A schedule that has had no share for this many rounds is forgotten. */
const PATIENCE = 6;
const EXCHANGES = 2;
const LINE_STEPS = 8;

/** One schedule of a block: its own cost, what it adds to each of the block's rows, and its share in the mix. */
interface Proposal {
  /** In the order of the block's columns. */
  values: Float64Array;
  cost: number;
  terms: Float64Array;
  share: number;
  idle: number;
}

/**
 * The best mix of the schedules seen so far, where each block may take a share of several. No plan can do that, but the
 * mix's prices are those that give the tightest bound.
 */
export class Master {
  readonly prices: Prices;
  private readonly proposals: Proposal[][];
  private readonly byRow: Float64Array;
  private readonly stock: Float64Array;
  private readonly change: Float64Array;

  /** Starts as the draft is now. */
  constructor(private readonly draft: Draft) {
    const { problem } = draft;
    this.prices = new Prices(problem);
    this.prices.copyFrom(draft.prices);
    this.byRow = new Float64Array(problem.constants.length);
    this.change = this.byRow.slice();
    this.stock = new Float64Array(problem.steps);
    this.proposals = problem.blocks.map((block) => [{ ...this.proposalOf(block, draft.valuesOf(block)), share: 1 }]);
  }

  /** `values` are in the order of the block's columns. */
  add(block: LinkedBlock, values: Float64Array): void {
    const added = this.proposalOf(block, values);
    const same = ({ cost, terms }: Proposal) =>
      cost === added.cost && terms.every((term, at) => term === added.terms[at]);
    if (!this.proposals[block.index].some(same)) this.proposals[block.index].push(added);
  }

  /** Works out each schedule afresh, after the problem's costs or rows have changed. */
  follow(): void {
    const { prices } = this;
    prices.followLadders();
    for (const block of prices.problem.blocks) {
      for (const proposal of this.proposals[block.index]) {
        const { cost, terms } = this.proposalOf(block, proposal.values);
        block.rows.forEach((row, at) => (prices.activity[row] += proposal.share * (terms[at] - proposal.terms[at])));
        Object.assign(proposal, { cost, terms });
      }
    }
    prices.reprice();
  }

  /** What the mix's objective would be once it kept every row. No bound can be much higher. */
  estimate(): number {
    const { values, problem } = this.prices;
    let estimate = problem.offset + this.prices.costOfKeepingRows();
    for (const { share, cost } of this.proposals.flat()) estimate += share * cost;
    for (const column of [...problem.helpers, ...problem.pools.map(({ curve }) => curve.column)]) {
      estimate += problem.cost[column] * values[column];
    }
    return estimate;
  }

  forgetIdle(): void {
    this.proposals.forEach((own, block) => {
      this.proposals[block] = own.filter((one) => (one.idle = one.share > 0 ? 0 : one.idle + 1) < PATIENCE);
    });
  }

  /** Moves shares from each block's dearest schedule to its cheapest, and then moves the prices. */
  sweep(): void {
    const { prices } = this;
    prices.measureBends();
    for (const block of prices.problem.blocks) {
      const own = this.proposals[block.index];
      // Taking a schedule's last scrap of a share is no progress, so it does not count as a turn.
      for (let turns = 0, all = 0; turns < EXCHANGES && own.length > 1 && all++ < own.length + EXCHANGES;) {
        const outcome = this.exchange(block, own);
        if (outcome !== 'emptied') turns += outcome === 'moved' ? 1 : EXCHANGES;
      }
    }
    prices.recentre(0.5);
  }

  private proposalOf(block: LinkedBlock, values: Float64Array): Proposal {
    const { start, row, value, cost: costs } = this.prices.problem;
    const { byRow, stock } = this;
    let cost = 0;
    const count = (column: number, amount: number) => {
      cost += costs[column] * amount;
      for (let entry = start[column]; entry < start[column + 1]; entry++) byRow[row[entry]] += value[entry] * amount;
    };
    for (let at = 0; at < values.length; at++) if (values[at] !== 0) count(block.columns[at], values[at]);
    this.draft.buildStockOf(block, values, stock);
    for (const output of block.outputs) count(output.column, outputOf(output, stock));
    const terms = new Float64Array(block.rows.length);
    for (let at = 0; at < terms.length; at++) {
      terms[at] = byRow[block.rows[at]];
      byRow[block.rows[at]] = 0;
    }
    return { values, cost, terms, share: 0, idle: 0 };
  }

  private exchange(block: LinkedBlock, own: Proposal[]): 'settled' | 'moved' | 'emptied' {
    const { rows, pools } = block;
    const { prices, change } = this;
    const { price } = prices;
    for (const pool of pools) prices.pricePool(pool);
    let best = own[0];
    let worst = own[0];
    let lowest = Infinity;
    let highest = -Infinity;
    for (const proposal of own) {
      const { terms } = proposal;
      let priced = proposal.cost;
      for (let at = 0; at < rows.length; at++) priced += price[rows[at]] * terms[at];
      if (priced < lowest) {
        best = proposal;
        lowest = priced;
      }
      if (priced > highest && proposal.share > 0) {
        worst = proposal;
        highest = priced;
      }
    }
    if (!(highest - lowest > 1e-9 * Math.abs(highest))) return 'settled';
    for (let at = 0; at < rows.length; at++) change[at] = best.terms[at] - worst.terms[at];
    const [cost, slope] = [best.cost - worst.cost, lowest - highest];
    let moved = this.lineSearch(rows, cost, slope, worst.share);
    // The line search took each pool's bend as constant, so the merit itself decides.
    prices.merit = 0;
    this.shift(block, cost, moved);
    for (let tries = 1; prices.merit > 0 && moved > 0; tries++) {
      const promised = -slope * moved;
      const shorter = tries < LINE_STEPS ? moved * Math.max(0.1, promised / (2 * (prices.merit + promised))) : 0;
      this.shift(block, cost, shorter - moved);
      moved = shorter;
    }
    best.share += moved;
    worst.share -= moved;
    prices.settleHelpers();
    return worst.share === 0 ? 'emptied' : moved > 0 ? 'moved' : 'settled';
  }

  private shift({ rows, pools }: LinkedBlock, cost: number, share: number): void {
    const { prices, change } = this;
    prices.merit += cost * share;
    for (let at = 0; at < rows.length; at++) if (change[at] !== 0) prices.add(rows[at], share * change[at]);
    for (const pool of pools) prices.settlePool(pool);
  }

  /** How far to go along `change`, by the rule of false position on the merit's slope. */
  private lineSearch(rows: Int32Array, cost: number, firstSlope: number, most: number): number {
    const { prices, change } = this;
    const { activity, price, penalty, ranged } = prices;
    let [low, lowSlope, high, highSlope] = [0, firstSlope, most, 0];
    for (let round = 0, share = most; ; round++) {
      let slope = cost;
      for (let at = 0; at < rows.length; at++) {
        if (change[at] === 0) continue;
        const row = rows[at];
        const added = share * change[at];
        slope +=
          change[at] * (row < ranged ? prices.priceAt(row, activity[row] + added) : price[row] + penalty[row] * added);
      }
      if (slope <= 0 ? round === 0 || slope > 0.1 * firstSlope : slope < -0.1 * firstSlope) return share;
      if (slope < 0) [low, lowSlope, highSlope] = [share, slope, highSlope / 2];
      else [high, highSlope] = [share, slope];
      if (round === LINE_STEPS) return low;
      share = low + ((high - low) * lowSlope) / (lowSlope - highSlope);
    }
  }
}
