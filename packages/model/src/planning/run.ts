import type { Milp, MilpOptions, MilpResult } from '../milp/milp.js';
import type { Progress } from '../options.js';
import { solveMilp } from '../solvers/index.js';
import { plainText } from '../words.js';
import type { Candidate, Optimised } from './candidate.js';
import { StepMemory, type Step } from './step-memory.js';

/** Later steps are always left this much of their even share of the time. */
const LEAST_RESERVE = 0.3;
/** They are also left this many times what steps have taken so far. */
const CAUTION = 2;
/** With nothing to go by, the first step may take this many times its even share. */
const FIRST_SHARE = 4;
/** Another pass over the steps that were cut short needs at least this share of the time limit. */
const LEAST_FOR_A_PASS = 0.05;

/** One call's clock and tally, shared by all the models that it solves. */
export class Run {
  readonly methods = new Set<string>();
  models = 0;
  outOfMemory = false;
  private readonly memory = new StepMemory();
  private readonly started = performance.now();
  private passStarted = this.started;
  /** How many searches the clock has stopped in this pass. */
  private stopped = 0;
  private expected = 0;
  private done = 0;
  private fraction = 0;

  constructor(
    readonly deadline: number,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  /** Announces work to come, so that earlier steps leave time for it. */
  expect(effort: number): void {
    this.expected += effort;
  }

  get cutShort(): boolean {
    return this.stopped > 0;
  }

  noteCutShort(): void {
    this.stopped++;
  }

  /** Runs a step within its share of the time, unless an earlier pass finished it. `work` may start from that pass's plan. */
  async step(step: Step, work: (deadline: number, start: Candidate | null) => Promise<Optimised>): Promise<Optimised> {
    const { finished, start } = this.memory.recall(step);
    if (finished) {
      this.skip(step.effort);
      return finished;
    }
    const before = this.stopped;
    const found = await work(this.begin(step.effort, step.message), start);
    if ('best' in found) this.memory.remember(step, found, found.status === 'feasible' && this.stopped > before);
    return found;
  }

  /** Counts work that needs no time, because an earlier pass finished it. */
  skip(effort: number): void {
    this.done += effort;
  }

  /** Starts a step, and returns when it should end. Most steps are quick, so a hard one may take what they will not need. */
  private begin(effort: number, message: string): number {
    const left = Math.max(effort, this.expected - this.done);
    this.fraction = Math.max(this.fraction, this.done / (this.done + left));
    this.onProgress?.({ fraction: this.fraction, message: plainText(message) });
    const now = performance.now();
    const even = effort / left;
    const needed =
      this.done > 0
        ? (CAUTION * (left - effort) * (now - this.passStarted)) / this.done / Math.max(1, this.deadline - now)
        : 1 - FIRST_SHARE * even;
    this.done += effort;
    return shareOfTime(this.deadline, Math.max(even, 1 - Math.max(needed, LEAST_RESERVE * (1 - even))));
  }

  /** Starts the steps again if some were cut short and time is left for them, and says whether it did. */
  startAnotherPass(): boolean {
    const now = performance.now();
    if (!this.cutShort || this.deadline - now <= LEAST_FOR_A_PASS * (this.deadline - this.started)) return false;
    this.stopped = 0;
    this.passStarted = now;
    this.done = 0;
    return true;
  }

  finish(): void {
    this.onProgress?.({ fraction: 1, message: 'Done' });
  }

  async solve(milp: Milp, options: MilpOptions): Promise<MilpResult> {
    const result = await solveMilp(milp, options);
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
