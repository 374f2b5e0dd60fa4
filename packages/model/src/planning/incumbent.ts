import { compare, NOISE, WIDEST_GAP, type Candidate, type Optimised } from './candidate.js';
import { attainedOf, hasGoals, scoreOf, type Stage } from './stages.js';

/** A solver's own tolerances blur its bound by about this much. */
export const SOLVER_NOISE = 1e-7;
/** A checked plan that beats a bound by this share of what it attains proves the bound wrong. */
const CONTRADICTION = 1e-5;

/** The best plan so far for one stage, and the best bound. */
export class Incumbent {
  bound: number;
  /** Told of the best plan and its gap, whenever either changes. */
  onBetter?: (plan: Candidate, gap: number) => void;

  constructor(
    readonly stage: Stage,
    readonly allowed: number,
    public best: Candidate | null,
    private readonly attainedEarlier: number,
  ) {
    this.bound = this.leastScore;
  }

  private get leastScore(): number {
    return this.stage.kind === 'value' ? -Infinity : (this.stage.least ?? 0);
  }

  offer(plan: Candidate | null, bound: number): void {
    const before = { best: this.best, bound: this.bound };
    this.take(plan, bound);
    if (this.best && (this.best !== before.best || this.bound !== before.bound)) this.onBetter?.(this.best, this.gap);
  }

  private take(plan: Candidate | null, bound: number): void {
    if (bound > this.bound) this.bound = bound;
    if (plan && (!this.best || compare([this.stage], plan, this.best) < 0)) this.best = plan;
    if (!plan) return;
    const beatenBy = this.bound - scoreOf(this.stage, plan) - (this.stage.rounding ?? 0);
    if (beatenBy > CONTRADICTION * attainedOf(this.stage, plan) + SOLVER_NOISE) this.bound = this.leastScore;
  }

  get gap(): number {
    const { stage, best, bound } = this;
    return best
      ? Math.max(0, scoreOf(stage, best) - bound - (stage.rounding ?? 0)) / attainedOf(stage, best) || 0
      : Infinity;
  }

  isWithinGap(noise = NOISE / 100): boolean {
    return this.gap <= this.allowed + noise;
  }

  /** The objective's value at which nothing would be attained. */
  get origin(): number {
    const { stage, best } = this;
    if (!hasGoals(stage)) return 0;
    if (stage.kind === 'largest' && best) return scoreOf(stage, best) + attainedOf(stage, best) * 0.9;
    return stage.aims.reduce((sum, { weight }) => sum + weight, 0);
  }

  get outcome(): Optimised {
    const { stage, best, bound, gap } = this;
    if (!best) return { status: bound === Infinity ? 'infeasible' : 'timeout' };
    // Where nothing is attained, the least rounding in the bound would make the gap infinite.
    const idle = attainedOf(stage, best) < SOLVER_NOISE && scoreOf(stage, best) - bound < SOLVER_NOISE / 100;
    if (idle || this.isWithinGap(SOLVER_NOISE))
      return { status: 'optimal', best, gap: gap < NOISE ? 0 : Math.min(gap, this.allowed) };
    // A later priority that gets next to nothing cannot be proven more finely than the earlier ones that left it so.
    const ofAllStages = (scoreOf(stage, best) - bound) / (attainedOf(stage, best) + this.attainedEarlier);
    if (stage.kind === 'shortfall' && ofAllStages <= this.allowed) return { status: 'optimal', best, gap: ofAllStages };
    return { status: 'feasible', best, gap: Math.min(gap, WIDEST_GAP) };
  }
}
