import type { Horizon } from '../horizon/horizon.js';
import type { Milp, MilpOptions, MilpResult } from '../milp/milp.js';
import type { Progress } from '../options.js';
import { solveMilp } from '../solvers/index.js';
import { plainText } from '../words.js';
import { WIDEST_GAP, type Candidate, type Optimised } from './candidate.js';
import type { Levels } from './stages.js';
import { StepMemory, type Step } from './step-memory.js';

/** Later steps are always left this much of their even share of the time. */
const LEAST_RESERVE = 0.3;
/** They are also left this many times what steps have taken so far. */
const CAUTION = 2;
/** With nothing to go by, the first step may take this many times its even share. */
const FIRST_SHARE = 4;
/** Another pass over the steps that were cut short needs at least this share of the time limit. */
const LEAST_FOR_A_PASS = 0.05;

/** The best checked plan so far for a horizon. */
export interface Report {
  horizon: Horizon;
  plan: Candidate;
  /** Provisional while goals are still being computed. */
  levels: Levels;
  /** Undefined while the levels are provisional, or nothing is proven. */
  gap?: number;
}

/** One call's clock and tally, shared by all the models that it solves. */
export class Run {
  readonly methods = new Set<string>();
  models = 0;
  outOfMemory = false;
  /** Asked when a plan is hard to find: whether arithmetic shows that there is none. */
  isHopeless = (): boolean => false;
  /** The plan for guessed goals, which later passes need not make again. */
  firstPlan?: Candidate | null;
  private readonly memory = new StepMemory();
  private readonly started = performance.now();
  private passStarted = this.started;
  /** How many searches the clock has stopped in this pass. */
  private stopped = 0;
  private expected = 0;
  private done = 0;
  private fraction = 0;
  private message = 'Finding a first plan';
  private standing: Pick<Progress, 'hasPlan' | 'gap'> = {};
  /** The widest gap of the goals that this pass has set. */
  private goalGap = 0;
  private abortedAt = Infinity;
  private listener?: (report: Report) => void;

  constructor(
    private readonly timeLimit: number,
    private readonly onProgress?: (progress: Progress) => void,
    readonly signal?: AbortSignal,
  ) {}

  /** Whether the caller has asked for the best plan so far. */
  get aborted(): boolean {
    return this.signal?.aborted === true;
  }

  /** The signal, until it is aborted. What starts after that, such as an explanation, has a short deadline of its own. */
  get pendingSignal(): AbortSignal | undefined {
    return this.aborted ? undefined : this.signal;
  }

  /** When the whole run must end: at the time limit, or as soon as it is aborted. */
  get deadline(): number {
    if (this.aborted) this.abortedAt = Math.min(this.abortedAt, performance.now());
    return Math.min(this.timeLimit, this.abortedAt);
  }

  /** Whether a search with this deadline should end now. */
  isPast(deadline: number): boolean {
    return this.aborted || performance.now() >= deadline;
  }

  /** Passes on the reports made during `work`. Other reports, such as those at other budgets, reach nobody. */
  async reportingTo<T>(listener: ((report: Report) => void) | undefined, work: () => Promise<T>): Promise<T> {
    const outer = this.listener;
    this.listener = listener;
    try {
      return await work();
    } finally {
      this.listener = outer;
    }
  }

  /** Whether anyone hears of the reports. */
  get isWatched(): boolean {
    return this.listener !== undefined;
  }

  /** Called with each better plan, and again when only its gap has narrowed. The plan must not change afterwards. */
  report(report: Report): void {
    this.listener?.(report.gap === undefined ? report : { ...report, gap: Math.max(report.gap, this.goalGap) });
  }

  /** Tells the caller that there is a plan for every period, and how far from the best it may be. */
  showPlan(gap: number | undefined): void {
    this.standing = { hasPlan: true, ...(gap !== undefined && gap < WIDEST_GAP && { gap }) };
    this.announce();
  }

  /** Until there is such a plan, the gap is that of the period that rolling planning has come to. */
  showStep(gap: number | undefined): void {
    if (!this.standing.hasPlan && gap !== undefined && gap < WIDEST_GAP) this.announce({ gap });
  }

  private announce(standing = this.standing): void {
    this.onProgress?.({ fraction: this.fraction, message: this.message, ...standing });
  }

  /** Announces work to come, so that earlier steps leave time for it. */
  expect(effort: number): void {
    this.expected += effort;
  }

  get cutShort(): boolean {
    return this.stopped > 0 || this.aborted;
  }

  noteCutShort(): void {
    this.stopped++;
  }

  /** The outcome of a search that there is no time to start. */
  outOfTimeWith(best: Candidate): Optimised {
    this.noteCutShort();
    return { status: 'feasible', best, gap: WIDEST_GAP };
  }

  /** Runs a step within its share of the time, unless an earlier pass finished it. `work` may start from that pass's plan. */
  async step(step: Step, work: (deadline: number, start: Candidate | null) => Promise<Optimised>): Promise<Optimised> {
    const { finished, start } = this.memory.recall(step);
    if (finished) {
      this.skip(step.effort);
      this.noteGoal(step, finished);
      return finished;
    }
    const before = this.stopped;
    const found = await work(this.begin(step), start);
    if ('best' in found) this.memory.remember(step, found, found.status === 'feasible' && this.stopped > before);
    this.noteGoal(step, found);
    return found;
  }

  private noteGoal({ aim, forgotten }: Step, found: Optimised): void {
    if (typeof aim === 'number' && !forgotten && 'best' in found) this.goalGap = Math.max(this.goalGap, found.gap);
  }

  /** Counts work that needs no time, because an earlier pass finished it. */
  skip(effort: number): void {
    this.done += effort;
  }

  /** Starts a step, and returns when it should end. Most steps are quick, so a hard one may take what they will not need. */
  private begin({ effort, message, sparing }: Step): number {
    const left = Math.max(effort, this.expected - this.done);
    this.fraction = Math.max(this.fraction, this.done / (this.done + left));
    this.message = plainText(message);
    this.announce();
    const now = performance.now();
    const even = effort / left;
    const needed =
      this.done > 0
        ? (CAUTION * (left - effort) * (now - this.passStarted)) / this.done / Math.max(1, this.deadline - now)
        : 1 - FIRST_SHARE * even;
    this.done += effort;
    if (sparing) return shareOfTime(this.deadline, even);
    return shareOfTime(this.deadline, Math.max(even, 1 - Math.max(needed, LEAST_RESERVE * (1 - even))));
  }

  /** Starts the steps again if some were cut short and time is left for them, and says whether it did. */
  startAnotherPass(): boolean {
    const now = performance.now();
    if (!this.cutShort || this.deadline - now <= LEAST_FOR_A_PASS * (this.deadline - this.started)) return false;
    this.stopped = 0;
    this.goalGap = 0;
    this.passStarted = now;
    this.done = 0;
    return true;
  }

  finish(): void {
    this.onProgress?.({ fraction: 1, message: 'Done' });
  }

  async solve(milp: Milp, options: MilpOptions): Promise<MilpResult> {
    const result = await solveMilp(milp, { ...options, signal: this.pendingSignal });
    this.models++;
    this.outOfMemory ||= result.outOfMemory === true;
    if ('method' in result) this.methods.add(result.method);
    return result;
  }
}

export function shareOfTime(deadline: number, share: number): number {
  const now = performance.now();
  return now + Math.max(0, deadline - now) * share;
}
