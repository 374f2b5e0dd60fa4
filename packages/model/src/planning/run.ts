import type { Milp, MilpOptions, MilpResult } from '../milp/milp.js';
import type { Progress } from '../options.js';
import { solveMilp } from '../solvers/index.js';

/** A step may take this many times its even share of the time left, since most steps need far less than theirs. */
const GENEROSITY = 1.5;

/** One call's clock and tally, shared by all the models that it solves. */
export class Run {
  readonly methods = new Set<string>();
  models = 0;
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

  /** Starts a step, and returns the time by which it should end. */
  begin(effort: number, message: string): number {
    const left = Math.max(effort, this.expected - this.done);
    this.onProgress?.({ fraction: this.done / (this.done + left), message });
    this.done += effort;
    return shareOfTime(this.deadline, Math.min((GENEROSITY * effort) / left, 0.5 + effort / left / 2));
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
