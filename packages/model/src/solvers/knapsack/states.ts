import { withRoom } from '../../milp/arrays.js';

/** Copies of one item, added to the greedy solution or, if negative, removed from it. */
export interface Change {
  item: number;
  copies: number;
}

/** The break item is no part of any state: each state takes as many more or fewer of it as fit. */
export interface BreakItem {
  weight: number;
  profit: number;
  /** The range of the change in its copies. */
  fewest: number;
  most: number;
}

class Layer {
  weight = new Float64Array(256);
  profit = new Float64Array(256);
  /** The last link of the state's chain of changes, or -1. */
  link = new Int32Array(256).fill(-1);
}

/**
 * The sets of changes to the greedy solution that may yet lead to a better one. They are kept in order of weight, and
 * each is more profitable than every lighter one. Weights and profits are relative to the greedy solution.
 */
export class States {
  count = 1;
  /** The most profit found. */
  best = 0;
  /** The most profit that any state could lead to. */
  bound = Infinity;
  links = 0;

  private current = new Layer();
  private spare = new Layer();
  private readonly changes: Change[] = [];
  /** Pairs of the previous link and a position in `changes`. */
  private chain = new Int32Array(1024);
  private bestLink = -1;
  private bestBreakCopies = 0;

  constructor(
    private readonly room: number,
    private readonly breakItem: BreakItem,
  ) {}

  /**
   * Tries a change on every state, and drops those that cannot beat `threshold`. Later changes gain at most
   * `gainRate` for each unit of weight that they add, and lose at least `lossRate` for each that they remove.
   */
  branch(
    change: Change,
    addedWeight: number,
    addedProfit: number,
    gainRate: number,
    lossRate: number,
    threshold: number,
  ): void {
    const { count, room, spare } = this;
    const { weight, profit, link } = this.current;
    const { weight: breakWeight, profit: breakProfit, fewest, most } = this.breakItem;
    const nextWeight = (spare.weight = withRoom(spare.weight, 2 * count));
    const nextProfit = (spare.profit = withRoom(spare.profit, 2 * count));
    const nextLink = (spare.link = withRoom(spare.link, 2 * count));
    const chain = (this.chain = withRoom(this.chain, 2 * (this.links + count)));
    const changeIndex = this.changes.push(change) - 1;
    let { best, links } = this;
    let kept = 0;
    let highest = -Infinity;
    let dominating = -Infinity;
    for (let plain = 0, changed = 0; plain < count || changed < count;) {
      const isChanged = plain === count || (changed < count && weight[changed] + addedWeight < weight[plain]);
      const from = isChanged ? changed++ : plain++;
      const stateProfit = isChanged ? profit[from] + addedProfit : profit[from];
      if (stateProfit <= dominating) continue;
      dominating = stateProfit;
      const stateWeight = isChanged ? weight[from] + addedWeight : weight[from];

      const copies = Math.max(fewest, Math.min(most, Math.floor((room - stateWeight) / breakWeight)));
      const left = room - stateWeight - copies * breakWeight;
      const value = stateProfit + copies * breakProfit;
      let bound = value + left * (left < 0 ? lossRate : gainRate);
      if (left >= 0 && copies < most) bound = Math.max(bound, value + breakProfit - (breakWeight - left) * lossRate);
      const improves = left >= 0 && value > best;
      if (!improves && (bound <= best || bound <= threshold)) continue;

      let stateLink = link[from];
      if (isChanged) {
        chain[2 * links] = stateLink;
        chain[2 * links + 1] = changeIndex;
        stateLink = links++;
      }
      if (improves) {
        best = value;
        this.bestLink = stateLink;
        this.bestBreakCopies = copies;
      }
      if (bound > highest) highest = bound;
      if (kept > 0 && nextWeight[kept - 1] === stateWeight) kept--;
      nextWeight[kept] = stateWeight;
      nextProfit[kept] = stateProfit;
      nextLink[kept++] = stateLink;
    }
    this.spare = this.current;
    this.current = spare;
    this.count = kept;
    this.best = best;
    this.links = links;
    this.bound = highest;
  }

  /** Looks for a better solution in one change to one state, which costs a binary search and adds no states. */
  pair(change: Change, addedWeight: number, addedProfit: number): void {
    const { weight, profit, link } = this.current;
    const { breakItem } = this;
    for (let copies = Math.max(-1, breakItem.fewest); copies <= Math.min(1, breakItem.most); copies++) {
      const room = this.room - addedWeight - copies * breakItem.weight;
      let fits = -1;
      for (let tooHeavy = this.count; tooHeavy - fits > 1;) {
        const middle = (fits + tooHeavy) >> 1;
        if (weight[middle] <= room) fits = middle;
        else tooHeavy = middle;
      }
      if (fits < 0) return;
      const value = profit[fits] + addedProfit + copies * breakItem.profit;
      if (value <= this.best) continue;
      this.chain = withRoom(this.chain, 2 * this.links + 2);
      this.chain[2 * this.links] = link[fits];
      this.chain[2 * this.links + 1] = this.changes.push(change) - 1;
      this.best = value;
      this.bestLink = this.links++;
      this.bestBreakCopies = copies;
    }
  }

  bestChanges(breakIndex: number): Change[] {
    const changes = [{ item: breakIndex, copies: this.bestBreakCopies }];
    for (let link = this.bestLink; link >= 0; link = this.chain[2 * link]) {
      changes.push(this.changes[this.chain[2 * link + 1]]);
    }
    return changes;
  }
}
