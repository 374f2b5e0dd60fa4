import type { Box } from './ladders.js';
import type { Master } from './master.js';
import { attainedBy } from './penalties.js';
import type { Decomposition, Steps } from './search.js';
import { isLeaf, leafOf } from './tier-tree.js';

/** Rounds of the search that a leaf gets before others are looked at, and the most that go into one box's bound. */
const [LEAF_ROUNDS, BOUND_ROUNDS] = [2, 4];
const LEAF_SWEEPS = 6;
const MOST_BOXES = 60;
/** However loose the best leaf's bound is, a box that may be better by this share of what is attained is looked at. */
const WIDEST = 0.005;

/** Finds the pieces of the ladders in which the best solution lies, and bounds all the others. */
export class TierSearch {
  private readonly tried = new Set<string>();
  private home: { box: Box; restore: () => void };

  /** The search has a draft, in a leaf. */
  constructor(private readonly search: Decomposition) {
    this.home = { box: search.box, restore: search.draft.save() };
  }

  /** Leaves the search in the best leaf. */
  *explore(): Steps {
    const { search } = this;
    this.tried.add(search.box.join());
    yield* search.improve(LEAF_ROUNDS);
    this.home = { box: search.box, restore: search.draft.save() };
    yield* search.master ? this.branchAndBound(search.master) : this.climb();
    this.goFromHomeTo(this.home.box);
  }

  /** A box is of no interest if its bound is within the gap, or no lower than that of the best leaf. */
  private get cutoff(): number {
    const { best, allowance, tree, draft } = this.search;
    return best < Infinity
      ? best -
          Math.max(0.99 * allowance, Math.min(best - tree.boundOf(this.home.box), WIDEST * attainedBy(draft.prices)))
      : Infinity;
  }

  private goFromHomeTo(box: Box): void {
    this.home.restore();
    this.search.enter(box);
  }

  private *branchAndBound(master: Master): Steps {
    const { search } = this;
    const { tree, problem } = search;
    for (let count = 0, box = tree.next(this.cutoff); box && count < MOST_BOXES; box = tree.next(this.cutoff)) {
      count++;
      search.enter(box);
      const estimate = yield* this.bound(master);
      const { activity, price } = master.prices;
      const [pieces, errors] = [problem.ladders.piecesAt(activity, box), problem.ladders.errors(activity, price, box)];
      const isRuledOut = search.bound >= this.cutoff || search.isBeyondWorst(search.bound);
      const [worst] = [...box.keys()].filter((at) => box[at][0] < box[at][1]).sort((a, b) => errors[b] - errors[a]);
      if (isRuledOut || isLeaf(box)) tree.close(box);
      else tree.split(box, worst, pieces[worst]);
      const promise = errors.reduce((sum, error) => sum + error, estimate);
      if (!isRuledOut && promise < search.best - search.allowance / 2) yield* this.tryLeaf(leafOf(pieces));
    }
  }

  /** Raises the bound of the search's box until it rules the box out or never will, and returns the most that it could be. */
  private *bound(master: Master): Steps<number> {
    const { search } = this;
    for (let round = 0; ; round++) {
      yield* search.mix(master);
      const estimate = master.estimate();
      if (round === BOUND_ROUNDS || (estimate < this.cutoff && (round > 0 || !isLeaf(search.box)))) return estimate;
      yield* search.raiseBound(master, 'none');
      if (search.bound >= this.cutoff) return estimate;
    }
  }

  /** Without bounds: moves one ladder at a time to the next piece, for as long as that helps. */
  private *climb(): Steps {
    const { whole } = this.search.problem.ladders;
    for (let from: Box | undefined; from !== this.home.box;) {
      from = this.home.box;
      for (const [ladder, [, last]] of whole.entries()) {
        const [piece] = this.home.box[ladder];
        for (const next of [piece + 1, piece - 1].filter((one) => one >= 0 && one <= last)) {
          yield* this.tryLeaf(this.home.box.with(ladder, [next, next]));
        }
      }
    }
  }

  private *tryLeaf(box: Box): Steps {
    const { search } = this;
    if (this.tried.has(box.join())) return;
    this.tried.add(box.join());
    const before = search.best;
    this.goFromHomeTo(box);
    yield* search.descend(LEAF_SWEEPS);
    yield* search.improve(LEAF_ROUNDS);
    if (search.best < before) this.home = { box, restore: search.draft.save() };
  }
}
