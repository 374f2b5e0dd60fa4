import type { Milp, Relaxation } from '../../milp/milp.js';
import { boundWithoutBlocks } from './bound.js';
import { Descent } from './descent.js';
import { Draft } from './draft.js';
import { evenSpread, place, scheduleAt } from './first-draft.js';
import { fixLooseGates } from './loose-gates.js';
import { Master } from './master.js';
import { mending } from './mend.js';
import { attainedBy, Penalties } from './penalties.js';
import { movePool } from './pool-moves.js';
import type { LinkedBlock, Problem } from './problem.js';
import { marginsOf } from './relaxation.js';
import { repair } from './repair.js';
import { moveRuns } from './run-moves.js';
import { Scheduler } from './scheduler.js';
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

/** The search for one outline's best solution. Its generators pause often, so that the caller can watch the clock.
 * The caller awaits whatever they yield. */
export class Decomposition {
  /** What the rows and bounds were worth when the last solution was made. */
  margins?: Relaxation;
  private readonly draft: Draft;
  private readonly descent: Descent;
  private readonly penalties: Penalties;
  private readonly scheduler: Scheduler;
  private failedMends = 0;
  private best = Infinity;
  private bound = -Infinity;
  private tolerance = COARSEST_GRID;

  constructor(
    private readonly problem: Problem,
    private readonly judge: Judge,
  ) {
    this.draft = new Draft(problem);
    this.descent = new Descent(this.draft);
    this.penalties = new Penalties(this.draft.prices);
    this.scheduler = new Scheduler(problem);
  }

  /** `near` is a point whose runs are worth keeping, even if it breaks some rows. */
  *search(near?: Float64Array): Generator<Promise<void> | void> {
    const { problem, draft, judge } = this;
    if (!(yield* this.makeDraft(near))) return judge.doubt();
    yield* this.descend(FIRST_SWEEPS);
    yield* this.finish();

    const master = problem.pools.every(({ curve }) => curve.concave) ? new Master(draft) : null;
    const narrowest: number[] = [];
    for (let round = 0, finishedAt = this.estimate(), movesHelp = true; ; round++) {
      if (master) yield* this.raiseBound(master, round > 1);
      if (!master || round % 2 === 0) yield* this.tryOwnPrices(master);
      if (round % 2 === 0) yield* this.movePools();
      if (round % 2 === 1 && movesHelp) movesHelp = yield* this.moveRuns();
      yield* this.descend(SWEEPS);
      const [estimate, attained] = [this.estimate(), attainedBy(draft.prices)];
      const hasBound = this.bound > -Infinity;
      const left = estimate - (hasBound ? this.bound : 0);
      narrowest.push(Math.min(left, narrowest.at(-1) ?? Infinity));
      const enough = Math.max(FINEST * attained, hasBound ? Math.min(left, 0.02 * attained) : 0.01 * attained);
      const stalled = round >= PATIENCE && !(narrowest[round - PATIENCE] - narrowest[round] > PROGRESS * enough);
      const isLast = this.best < Infinity ? stalled : round >= ROUNDS_WITHOUT_A_SOLUTION;
      const isDue = this.best < Infinity ? finishedAt - estimate > FINEST * attained : round % 4 === 3;
      if (isLast || isDue || (this.best < Infinity && estimate - this.bound < 0.97 * judge.gap * attained)) {
        yield* this.finish();
        finishedAt = estimate;
      }
      if (isLast) return;
    }
  }

  /** Gives every block a schedule that keeps its own limits, and says whether it could. */
  private *makeDraft(near?: Float64Array): Generator<void, boolean> {
    const { problem, draft, descent } = this;
    place(descent, near ?? evenSpread(draft));
    this.penalties.start();
    if (!near) yield* this.descend(RELAXED_SWEEPS);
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
  private estimate(): number {
    const { prices } = this.draft;
    const { price, activity, lower, upper } = prices;
    let estimate = prices.objective();
    for (let row = 0; row < prices.ranged; row++) {
      if (price[row] !== 0) estimate += price[row] * (activity[row] - (price[row] > 0 ? upper : lower)[row]);
    }
    return estimate;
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

  private *descend(sweeps: number): Generator<void> {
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
  private *finish(): Generator<Promise<void> | void> {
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
  private *tryOwnPrices(master: Master | null): Generator<void> {
    const { draft, descent, scheduler } = this;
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

  /** The best schedules at the master's prices give a bound. They are tried out, and mixed for the next prices. */
  private *raiseBound(master: Master, deep: boolean): Generator<void> {
    const { draft, descent, scheduler, problem, judge } = this;
    let bound = boundWithoutBlocks(master.prices);
    let missed = 0;
    for (const block of problem.blocks) {
      const found = scheduler.best(block, master.prices, this.tolerance)!;
      bound += found.cost - found.missed;
      missed += found.missed;
      master.add(block, found.schedule.values);
      tryOut(descent, block, found.schedule, deep);
      master.add(block, draft.valuesOf(block));
      yield;
    }
    const attained = attainedBy(draft.prices);
    if (bound > this.bound) {
      this.bound = bound;
      judge.prove(bound > problem.worst + FINEST * attained ? Infinity : bound);
    }
    const left = this.best - this.bound;
    const wouldProve = left - 0.75 * missed < judge.gap * attained;
    if (wouldProve || missed > GRID_SHARE * Math.max(left, FINEST * attained)) {
      this.tolerance = Math.max(FINEST_GRID, this.tolerance / 4);
    }
    master.prices.penalty.set(draft.prices.penalty.subarray(0, draft.prices.ranged));
    master.prices.reprice();
    for (let sweep = 0; sweep < MASTER_SWEEPS; sweep++) {
      master.sweep();
      yield;
    }
    master.forgetIdle();
  }
}
