import type { Milp, MilpOptions, MilpResult } from '../milp/milp.js';
import type { Progress } from '../options.js';
import { solveMilp } from '../solvers/index.js';
import { plainText } from '../words.js';

/** Later steps are always left this much of their even share of the time. */
const LEAST_RESERVE = 0.3;
/** They are also left this many times what steps have taken so far. */
const CAUTION = 2;
/** With nothing to go by, the first step may take this many times its even share. */
const FIRST_SHARE = 4;

/** One call's clock and tally, shared by all the models that it solves. */
export class Run {
  readonly methods = new Set<string>();
  models = 0;
  /** Whether the clock stopped any search. */
  cutShort = false;
  private readonly started = performance.now();
  private expected = 0;
  private done = 0;

  constructor(
    readonly deadline: number,
    private readonly onProgress?: (progress: Progress) => void,
  ) {}

  /** Announces work to come, so that earlier steps leave time for it. */
  expect(effort: number): void {
    this.expected += effort;
  }

  /** Starts a step, and returns when it should end. Most steps are quick, so a hard one may take what they will not need. */
  begin(effort: number, message: string): number {
    const left = Math.max(effort, this.expected - this.done);
    this.onProgress?.({ fraction: this.done / (this.done + left), message: plainText(message) });
    const now = performance.now();
    const even = effort / left;
    const needed =
      this.done > 0
        ? (CAUTION * (left - effort) * (now - this.started)) / this.done / Math.max(1, this.deadline - now)
        : 1 - FIRST_SHARE * even;
    this.done += effort;
    return shareOfTime(this.deadline, Math.max(even, 1 - Math.max(needed, LEAST_RESERVE * (1 - even))));
  }

  finish(): void {
    this.onProgress?.({ fraction: 1, message: 'Done' });
  }

  async solve(milp: Milp, options: MilpOptions): Promise<MilpResult> {
    const result = await solveMilp(milp, options);
    this.models++;
    if ('method' in result) this.methods.add(result.method);
    return result;
  }
}

export function shareOfTime(deadline: number, share: number): number {
  const now = performance.now();
  return now + Math.max(0, deadline - now) * share;
}
