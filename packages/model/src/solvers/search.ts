import { objectiveAt } from '../milp/matrix.js';
import type { Milp, MilpOptions, SoFar } from '../milp/milp.js';
import type { Restriction } from '../milp/restrict.js';
import { breathe } from './breathe.js';
import { rowsHold, snapped } from './feasibility.js';

/** The smallest gap that doubles can tell from none. */
const FINEST_GAP = 1e-11;

/** What is known about one model so far. Every engine offers it points and raises its bound. */
export class Search {
  best: Float64Array | null = null;
  /** Of `best`, or else the value that a point must beat to be of use. */
  objective = Infinity;
  /** No point is better than this. `Infinity` proves that there is none. */
  bound = -Infinity;
  unbounded = false;
  outOfMemory = false;
  /** The engine that ran last. */
  method = 'presolve';
  /** What an engine that is still running has found, in this model's columns. */
  private running?: () => SoFar;

  constructor(
    readonly milp: Milp,
    readonly options: MilpOptions,
  ) {}

  /** Keeps the point if it is the best so far. Returns whether it is feasible, once rounded. */
  offer(values: Float64Array): boolean {
    const point = snapped(this.milp, values);
    if (!rowsHold(this.milp, point)) return false;
    const objective = objectiveAt(this.milp, point);
    if (objective < this.objective) {
      this.best = point;
      this.objective = objective;
    }
    return true;
  }

  /** Lets `sofar` count what an engine finds before it hands that in. */
  async watching<T>(running: () => SoFar, work: Promise<T>): Promise<T> {
    this.running = running;
    return work.finally(() => (this.running = undefined));
  }

  /** A look at the search that changes nothing in it. */
  get sofar(): SoFar {
    const { values, bound } = this.running?.() ?? { bound: -Infinity };
    const point = values && snapped(this.milp, values);
    const isBetter = point && objectiveAt(this.milp, point) < this.objective && rowsHold(this.milp, point);
    return { values: isBetter ? point : (this.best ?? undefined), bound: Math.max(bound, this.bound) };
  }

  raise(bound: number): void {
    if (bound > this.bound) this.bound = bound;
  }

  /**
   * Lets `explore` look in a part of the model for better points, and returns whether it settled that part. A null
   * part is empty. If the part is `complete`, it holds every point worth finding, so its bound holds here too.
   */
  async within(
    part: Restriction | null,
    complete: boolean,
    explore: (inner: Search) => Promise<void>,
  ): Promise<boolean> {
    if (!part) {
      if (complete) this.conclude(-Infinity);
      return true;
    }
    await breathe(this.options);
    const { cutoff } = this;
    const inner = new Search(part.milp, this.options);
    inner.method = this.method;
    inner.bound = this.bound;
    if (this.best) inner.offer(part.project(this.best));
    if (inner.objective > this.objective + this.allowance(this.objective, 0)) inner.best = null;
    inner.objective = Math.min(inner.objective, this.objective);
    const running = (): SoFar => {
      const { values, bound } = inner.sofar;
      return { values: values && part.expand(values), bound: complete ? Math.min(bound, cutoff) : -Infinity };
    };
    if (!inner.settled) await this.watching(running, explore(inner));

    this.method = inner.method;
    this.unbounded ||= inner.unbounded;
    this.outOfMemory ||= inner.outOfMemory;
    const accepted = !inner.best || this.offer(part.expand(inner.best));
    if (complete && inner.settled && accepted) this.conclude(Math.min(inner.bound, cutoff));
    else if (complete) this.raise(Math.min(inner.bound, cutoff));
    return inner.settled;
  }

  /** Ends the search: an engine has proven that nothing is worth finding, and `bound` differs only by its rounding. */
  conclude(bound: number): void {
    this.raise(Math.max(bound, this.cutoff));
  }

  /** How far a bound may lie below a point with this objective. A little is held back for the caller's rounding. */
  allowance(objective: number, gap = this.options.gap): number {
    return Math.max(0.999 * gap, FINEST_GAP) * Math.abs(objective - (this.options.gapOrigin ?? 0));
  }

  /** Only a point below this would be worth finding. */
  get cutoff(): number {
    return this.objective === Infinity ? Infinity : this.objective - this.allowance(this.objective);
  }

  get settled(): boolean {
    return this.unbounded || this.bound >= this.cutoff;
  }

  get finished(): boolean {
    return this.settled || this.outOfMemory || this.outOfTime;
  }

  get outOfTime(): boolean {
    const { deadline, signal } = this.options;
    return signal?.aborted === true || performance.now() >= deadline;
  }
}
