import type { Milp, Relaxation } from '../../milp/milp.js';
import { boundWithoutBlocks } from './bound.js';
import { Descent } from './descent.js';
import { Draft } from './draft.js';
import { evenSpread, place, scheduleAt } from './first-draft.js';
import type { Box, Objective } from './ladders.js';
import { fixLooseGates } from './loose-gates.js';
import { Master } from './master.js';
import { mending } from './mend.js';
import { attainedBy, Penalties } from './penalties.js';
import { movePool } from './pool-moves.js';
import { followLadders, type LinkedBlock, type Problem } from './problem.js';
import { marginsOf } from './relaxation.js';
import { repair } from './repair.js';
import { moveRuns } from './run-moves.js';
import { Scheduler } from './scheduler.js';
import { leafOf, TierTree } from './tier-tree.js';
import { adopt, tryOut } from './trials.js';

/** Sweeps of descent: before runs are decided, before the first solution, and in each round after it. */
const [RELAXED_SWEEPS, FIRST_SWEEPS, SWEEPS] = [12, 6, 3];
const MASTER_SWEEPS = 30;
/** The search ends when this many rounds have narrowed the gap by less than this share of it. */
const [PATIENCE, PROGRESS] = [8, 0.03];
const ROUNDS_WITHOUT_A_SOLUTION = 20;
/** The MILP that mends a draft is given up after it has failed this often. */
const MENDS = 3;
/** Gains below this share of what is attained are not worth looking for. */
const FINEST = 1e-3;
/** The grids of stock start at this tolerance, and are refined while they account for this share of the gap. */
const [COARSEST_GRID, FINEST_GRID, GRID_SHARE] = [2e-3, 1e-6, 0.3];

export type Steps<Result = void> = Generator<Promise<void> | void, Result>;

/** Whoever runs a search. It checks each solution, and stops the search when the best is good enough. */
export interface Judge {
  gap: number;
  /** Returns the solution's true objective, or null if it is refused. */
  offer(values: Float64Array): number | null;
  /** No solution is below this. It is Infinity if there is none. */
  prove(bound: number): void;
  /** The first try has found no solution. */
  doubt(): void;
  /** Some solution of a small MILP, or null if a short search finds none. */
  solve(milp: Milp): Promise<Float64Array | null>;
}

/**
 * The search for one outline's best solution within one box of its ladders at a time. Its generators pause often, so
 * that the caller can watch the clock. The caller awaits whatever they yield.
 */
export class Decomposition {
  /** What the rows and bounds were worth when the last solution was made. */
  margins?: Relaxation;
  readonly draft: Draft;
  /** Null before the first draft, and where a pool is not concave, which leaves no bound. */
  master: Master | null = null;
  tree: TierTree;
  box: Box;
  best = Infinity;
  private objective: Objective;
  private readonly descent: Descent;
  private readonly penalties: Penalties;
  private readonly scheduler: Scheduler;
  private failedMends = 0;
  private tolerance = COARSEST_GRID;

  constructor(
    readonly problem: Problem,
    private readonly judge: Judge,
  ) {
    this.draft = new Draft(problem);
    this.descent = new Descent(this.draft);
    this.penalties = new Penalties(this.draft.prices);
    this.scheduler = new Scheduler(problem);
    this.box = problem.ladders.whole;
    this.tree = new TierTree(this.box);
    this.objective = problem.ladders.objective;
  }

  /** No solution in the box is below this. */
  get bound(): number {
    return this.tree.boundOf(this.box);
  }

  /** By how much the best solution may miss the bound. */
  get allowance(): number {
    return this.judge.gap * attainedBy(this.draft.prices);
  }

  /** Makes a first draft, and says whether it could. `near` is a point whose runs are worth keeping, even if it breaks some rows. */
  *start(near?: Float64Array): Steps<boolean> {
    const { problem, draft } = this;
    if (!(yield* this.makeDraft(near))) {
      this.judge.doubt();
      return false;
    }
    yield* this.descend(FIRST_SWEEPS);
    yield* this.finish();
    if (problem.pools.every(({ curve }) => curve.concave)) this.master = new Master(draft);
    return true;
  }

  /** Improves the draft and the bound until they stall, or for so many rounds. The box must be a leaf. */
  *improve(rounds = Infinity): Steps {
    const { draft, master } = this;
    const narrowest: number[] = [];
    for (let round = 0, finishedAt = this.estimate(), movesHelp = true; ; round++) {
      if (master) yield* this.raiseBound(master, round > 1 ? 'deep' : 'quick');
      if (master) yield* this.mix(master);
      if (!master || round % 2 === 0) yield* this.tryOwnPrices();
      if (round % 2 === 0) yield* this.movePools();
      if (round % 2 === 1 && movesHelp) movesHelp = yield* this.moveRuns();
      yield* this.descend(SWEEPS);
      const [estimate, attained, { bound, best }] = [this.estimate(), attainedBy(draft.prices), this];
      const hasBound = bound > -Infinity;
      const left = estimate - (hasBound ? bound : 0);
      narrowest.push(Math.min(left, narrowest.at(-1) ?? Infinity));
      const enough = Math.max(FINEST * attained, hasBound ? Math.min(left, 0.02 * attained) : 0.01 * attained);
      const stalled = round >= PATIENCE && !(narrowest[round - PATIENCE] - narrowest[round] > PROGRESS * enough);
      const isLast = round + 1 >= rounds || (best < Infinity ? stalled : round >= ROUNDS_WITHOUT_A_SOLUTION);
      const isDue = best < Infinity ? finishedAt - estimate > FINEST * attained : round % 4 === 3;
      if (isLast || isDue || (best < Infinity && estimate - this.tree.bound < 0.97 * this.allowance)) {
        yield* this.finish();
        finishedAt = estimate;
      }
      if (isLast) return;
    }
  }

  /** From now on the search is in this box. */
  enter(box: Box): void {
    const { problem, draft } = this;
    this.box = box;
    problem.ladders.set(box, this.objective);
    followLadders(problem);
    draft.prices.followLadders();
    draft.prices.recount();
    this.master?.follow();
    this.descent.wake();
  }

  /** Returns a function that brings back the box and the draft as they are now. */
  save(): () => void {
    const [box, restore] = [this.box, this.draft.save()];
    return () => {
      restore();
      this.enter(box);
    };
  }

  /** From now on the search has this objective, of which it knows no solution or bound. */
  aimAt(objective: Objective): void {
    this.objective = objective;
    this.best = Infinity;
    this.tree = new TierTree(this.problem.ladders.whole);
    this.enter(this.box);
  }

  /** Gives every block a schedule that keeps its own limits, and says whether it could. */
  private *makeDraft(near?: Float64Array): Generator<void, boolean> {
    const { problem, draft, descent } = this;
    place(descent, near ?? evenSpread(draft));
    this.penalties.start();
    if (!near) yield* this.descend(RELAXED_SWEEPS);
    const { ladders } = problem;
    if (ladders.tiers.length > 0) this.enter(leafOf(ladders.piecesAt(draft.prices.activity, ladders.whole)));
    if (!fixLooseGates(draft)) return false;
    const open: LinkedBlock[] = [];
    for (const block of problem.blocks) {
      const kept = scheduleAt(draft, block, draft.values);
      const isKept = kept && (near || !block.gate) && adopt(descent, block, kept, 0, problem.steps);
      if (!isKept) open.push(block);
    }
    // A schedule is only as good as the prices that it is made at.
    if (near) yield* this.descend(open.length > 0 ? RELAXED_SWEEPS : FIRST_SWEEPS / 2);
    for (const block of open) {
      if (!this.reschedule(block)) return false;
      yield;
    }
    descent.wake();
    return true;
  }

  /** What the draft's objective would be once it kept every row. */
  estimate(): number {
    return this.draft.prices.objective() + this.draft.prices.costOfKeepingRows();
  }

  private reschedule(block: LinkedBlock): boolean {
    const { draft, descent, problem } = this;
    for (const pool of block.pools) draft.prices.pricePool(pool);
    const found = this.scheduler.best(block, draft.prices, this.tolerance, draft.upper);
    if (!found && problem.looseGates.length === 0) this.judge.prove(Infinity);
    if (!found || !adopt(descent, block, found.schedule, 0, problem.steps)) return false;
    for (let pass = 0; pass < 2 && descent.improve(block, 0, problem.steps); pass++);
    return true;
  }

  *descend(sweeps: number): Generator<void> {
    const { descent, draft, problem } = this;
    for (let sweep = 0; sweep < sweeps; sweep++) {
      if (sweep % SWEEPS === 0) {
        this.penalties.reset();
        descent.leastGain = (0.03 * FINEST * attainedBy(draft.prices)) / problem.decisions;
      }
      yield* descent.sweep();
      this.penalties.watch();
      draft.prices.recentre(1);
    }
  }

  /** Offers the draft, once it keeps every row. */
  *finish(): Steps {
    const { draft, descent, penalties, judge } = this;
    const margins = marginsOf(draft);
    const accept = (values: Float64Array) => {
      const objective = judge.offer(values);
      if (objective !== null && objective < this.best) [this.best, this.margins] = [objective, margins];
      return objective !== null;
    };
    if ((yield* repair(descent, penalties, accept)) || this.failedMends >= MENDS) return;
    if (this.best === Infinity) yield judge.doubt();
    const { milp, apply } = mending(draft, penalties.sizes);
    let settled: number[] = [];
    if (milp.rows.lower.length > 0) yield judge.solve(milp).then((found) => void (settled = found ? apply(found) : []));
    for (const column of settled) descent.frozen[column] = 1;
    if (settled.length === 0 || !(yield* repair(descent, penalties, accept))) this.failedMends++;
    descent.frozen.fill(0);
  }

  /** Tries out the schedules that are best at the draft's prices, in the blocks where descent can be stuck. */
  *tryOwnPrices(): Generator<void> {
    const { draft, descent, scheduler, master } = this;
    for (const block of this.problem.blocks) {
      if (!block.gate && !block.lumpy.includes(1) && block.outputs.every(({ slope }) => slope <= 1)) continue;
      for (const pool of block.pools) draft.prices.pricePool(pool);
      const found = scheduler.best(block, draft.prices, this.tolerance, draft.upper);
      if (found) tryOut(descent, block, found.schedule, true);
      if (found) master?.add(block, found.schedule.values);
      yield;
    }
  }

  private *movePools(): Generator<void> {
    for (const pool of this.problem.pools) {
      if (movePool(this.descent, pool)) this.descent.wake();
      yield;
    }
  }

  /** Says whether any move was kept. */
  private *moveRuns(): Generator<void, boolean> {
    let moved = false;
    for (const block of this.problem.blocks) {
      moved = moveRuns(this.descent, block) || moved;
      yield;
    }
    return moved;
  }

  /** The best schedules at the master's prices give a bound. They join its mix, and the draft may try them out. */
  *raiseBound(master: Master, trials: 'none' | 'quick' | 'deep'): Generator<void> {
    const { draft, descent, scheduler, problem, judge, tree } = this;
    let bound = boundWithoutBlocks(master.prices);
    let missed = 0;
    for (const block of problem.blocks) {
      const found = scheduler.best(block, master.prices, this.tolerance)!;
      bound += found.cost - found.missed;
      missed += found.missed;
      master.add(block, found.schedule.values);
      if (trials !== 'none') {
        tryOut(descent, block, found.schedule, trials === 'deep');
        master.add(block, draft.valuesOf(block));
      }
      yield;
    }
    const attained = attainedBy(draft.prices);
    const before = tree.bound;
    tree.addCut(bound, problem.ladders.surcharges(master.prices.price));
    if (tree.bound > before) judge.prove(this.isBeyondWorst(tree.bound) ? Infinity : tree.bound);
    const left = this.best - this.bound;
    const wouldProve = left > this.allowance && left - 0.75 * missed < this.allowance;
    if (wouldProve || (left > this.allowance && missed > GRID_SHARE * Math.max(left, FINEST * attained))) {
      this.tolerance = Math.max(FINEST_GRID, this.tolerance / 4);
    }
  }

  /** Whether a bound is so high that there can be no solution. */
  isBeyondWorst(bound: number): boolean {
    return bound > this.problem.worst + FINEST * attainedBy(this.draft.prices);
  }

  /** Finds the master's best mix, and so its next prices. */
  *mix(master: Master): Generator<void> {
    const { prices } = this.draft;
    master.prices.penalty.set(prices.penalty.subarray(0, prices.ranged));
    master.prices.reprice();
    for (let sweep = 0; sweep < MASTER_SWEEPS; sweep++) {
      master.sweep();
      yield;
    }
    master.forgetIdle();
  }
}
