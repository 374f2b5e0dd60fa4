import type { Formulation } from '../formulation/formulation.js';
import type { Relaxation } from '../milp/milp.js';
import { Decomposition, layOut, minimise, type Judge } from '../solvers/index.js';
import { checkedPlan, insertionsOf, NOISE, planAt, WIDEST_GAP, type Candidate, type Optimised } from './candidate.js';
import { mender, takeSteps } from './decomposed-search.js';
import { formulate, withoutGoals } from './formulate.js';
import { Incumbent } from './incumbent.js';
import { hasLongShares, outlineWithFixedShares, outlineWithoutLongShares } from './long-shares.js';
import { Objectives } from './objectives.js';
import { outlineProblem, withFixed } from './outline-problem.js';
import { shareOfTime, type Run } from './run.js';
import { StageOptimiser } from './stage-optimiser.js';
import { attainedOf, scoreOf, type Aim, type Hold, type Stage } from './stages.js';

/** Prices cannot hold a stage exactly, so a later one may worsen it by this share of what it attains. The gap counts that. */
const LEEWAY = 5e-4;
/** The MILP takes over from a gap wider than this if the model is small, and looks for any plan at all if it is not huge. */
const [WIDE_GAP, SMALL, HUGE] = [0.01, 1500, 20_000];

export function suitsMilp({ decisions, isSShaped, horizon }: Formulation, { best, gap, allowed }: Incumbent): boolean {
  const canProve = !isSShaped && !hasLongShares(horizon);
  return decisions <= SMALL && (!best || (canProve && gap > Math.max(allowed, WIDE_GAP)));
}

interface SearchOptions {
  /** The insertions to start from, and which decisions must stay as they are there. */
  near?: Float64Array[];
  fixed?: Uint8Array;
  /** Settle for the first plan. */
  firstPlan?: boolean;
  /** Makes only this many rounds, within the tiers that it starts in. */
  rounds?: number;
  /** Ends the search sooner. */
  until?: () => boolean;
}

/** Minimises one stage after another over an outline, by decomposition. Only plans that pass the checker are kept. */
export class DecomposedOptimiser {
  readonly objectives: Objectives;
  /** Told of the best plan and its gap as a stage goes on. */
  onBetter?: (plan: Candidate, gap: number) => void;
  /** What the limits were worth in the last stage that found a plan. */
  margins?: Relaxation;
  private readonly held: (Hold & { bound: number })[] = [];
  private lastBound = -Infinity;

  constructor(
    private readonly run: Run,
    readonly model: Formulation,
    /** The insertions of a plan for a similar aim, which may break limits. The first stage starts from its bursts. */
    private readonly near?: Float64Array[],
  ) {
    this.objectives = new Objectives(model);
  }

  /** Later stages may not make the last one much worse than it is in `plan`. */
  hold(stage: Stage, plan: Candidate): void {
    const score = scoreOf(stage, plan);
    const limit = score === 0 ? 0 : score + LEEWAY * attainedOf(stage, plan);
    this.objectives.hold(stage, limit);
    this.held.push({ stage, limit, bound: this.lastBound });
  }

  /** Every plan from now on must be as good as this one. Only the aims that it meets get rows to keep them. */
  keepAsGood(stages: Stage[], plan: Candidate, met: Aim[]): void {
    for (const aim of met) this.objectives.keepAt(aim, 1);
    for (const stage of stages) {
      const score = scoreOf(stage, plan);
      this.held.push({ stage, limit: score && score + NOISE * attainedOf(stage, plan), bound: -Infinity });
    }
  }

  /** Stops at `deadline` if it has any plan by then, and otherwise goes on for as long as the run may. */
  async minimise(stage: Stage, start: Candidate | null, deadline: number): Promise<Optimised> {
    const { model, run, held } = this;
    const attainedEarlier = start ? held.reduce((sum, hold) => sum + attainedOf(hold.stage, start), 0) : 0;
    const incumbent = new Incumbent(stage, model.horizon.settings.gap, start, attainedEarlier);
    const near = held.length > 0 && start ? insertionsOf(start) : this.near;
    await this.search(incumbent, deadline, { near });
    const isOpen = incumbent.bound < Infinity && !run.isPast(incumbent.best ? deadline : run.deadline);
    if (isOpen && suitsMilp(model, incumbent)) await this.solveAsMilp(incumbent, deadline);
    else if (isOpen && !incumbent.best && model.decisions <= HUGE) await this.startFromAnyPlan(incumbent, deadline);
    const { outcome } = incumbent;
    if ((outcome.status === 'feasible' || outcome.status === 'timeout') && run.isPast(deadline)) run.noteCutShort();
    this.lastBound = incumbent.bound;
    return held.reduce((found, hold) => this.countingLeeway(found, hold), outcome);
  }

  /** Improves an incumbent until it is within the gap, or the search stalls. */
  async search(incumbent: Incumbent, deadline: number, options: SearchOptions): Promise<void> {
    const { fixed, firstPlan, rounds, until } = options;
    const { model, run } = this;
    const { stage } = incumbent;
    let finished = incumbent.isWithinGap();
    const isOver = () => finished || run.isPast(incumbent.best ? deadline : run.deadline) || until?.() === true;
    const offer = (plan: Candidate | null, bound: number) => {
      const { best, gap } = incumbent;
      incumbent.offer(plan, bound);
      finished = incumbent.isWithinGap() || incumbent.bound === Infinity || (plan !== null && firstPlan === true);
      if (incumbent.best && (incumbent.best !== best || incumbent.gap < gap))
        this.onBetter?.(incumbent.best, incumbent.gap);
    };
    const judge: Judge = {
      gap: incumbent.allowed,
      offer: (values) => {
        const plan = planAt(model, this.held, values);
        if (plan) offer(plan, -Infinity);
        return plan && scoreOf(stage, plan);
      },
      prove: (bound) => offer(null, incumbent.best && bound === Infinity ? -Infinity : bound),
      doubt: () => {
        if (!incumbent.best && run.isHopeless()) offer(null, Infinity);
      },
      solve: mender(run, () => (incumbent.best ? deadline : run.deadline)),
    };
    let { near } = options;
    if (!isOver() && this.held.length === 0 && hasLongShares(model.horizon)) {
      await this.sizeAndSpread(incumbent, offer, deadline, { ...options, until: isOver });
      if (incumbent.best) near = insertionsOf(incumbent.best);
    }
    if (isOver()) return;
    const problem = outlineProblem(model, this.objectives.of(stage), stage);
    const point = near && model.decisionsOf(near);
    const decomposition = new Decomposition(layOut(point && fixed ? withFixed(problem, point, fixed) : problem), judge);
    await takeSteps(run, minimise(decomposition, point, rounds), isOver, this.onBetter);
    this.margins = decomposition.margins ?? this.margins;
  }

  /** Offers a bound from the search without long shares, and then plans of that size that keep them. */
  private async sizeAndSpread(
    { stage, allowed }: Incumbent,
    offer: (plan: Candidate | null, bound: number) => void,
    deadline: number,
    options: SearchOptions,
  ): Promise<void> {
    const { run } = this;
    const { horizon } = this.model;
    const [sized, spread] = [0, 1].map(() => new Incumbent(stage, allowed / 2, null, 0));
    const sizer = new DecomposedOptimiser(run, outlineWithoutLongShares(horizon));
    await sizer.search(sized, shareOfTime(deadline, 0.5), options);
    offer(null, sized.bound);
    if (!sized.best || options.until?.()) return;
    const near = insertionsOf(sized.best);
    const spreader = new DecomposedOptimiser(run, outlineWithFixedShares(horizon, near));
    spreader.onBetter = (plan) => offer(checkedPlan(horizon, insertionsOf(plan)), -Infinity);
    await spreader.search(spread, deadline, { ...options, near: undefined });
  }

  /** Without its goals the MILP has no curves, and can often find some plan or prove that there is none. */
  private async startFromAnyPlan(incumbent: Incumbent, deadline: number): Promise<void> {
    const { run } = this;
    const { horizon } = this.model;
    const limits = formulate(withoutGoals(horizon));
    const result = await run.solve(limits.milp([]), {
      solver: 'auto',
      gap: 1,
      deadline: shareOfTime(run.deadline, 0.3),
    });
    if (result.status === 'infeasible') incumbent.offer(null, Infinity);
    if (!('values' in result)) return;
    const near = limits.insertions.map((columns) => columns.read(result.values));
    incumbent.offer(checkedPlan(horizon, near), -Infinity);
    await this.search(incumbent, deadline, { near });
  }

  private async solveAsMilp(incumbent: Incumbent, deadline: number): Promise<void> {
    const { stage, best } = incumbent;
    const optimiser = new StageOptimiser(this.run, formulate(this.model.horizon));
    if (best) for (const hold of this.held) optimiser.hold(hold.stage, best);
    const found = await optimiser.minimise(stage, best, deadline);
    if (found.status === 'infeasible') incumbent.offer(null, Infinity);
    if (!('best' in found)) return;
    // A gap is a share of what is attained, so it says nothing of a plan that attains next to nothing.
    const isBounded = found.status === 'optimal' || found.gap < WIDEST_GAP;
    const bound = scoreOf(stage, found.best) - found.gap * attainedOf(stage, found.best);
    incumbent.offer(found.best, isBounded ? bound : -Infinity);
  }

  /** The outcome, with the gap that an earlier stage has in its plan. */
  private countingLeeway(found: Optimised, { stage, bound }: Hold & { bound: number }): Optimised {
    if (!('best' in found)) return found;
    const earlier = new Incumbent(stage, this.model.horizon.settings.gap, found.best, 0);
    earlier.offer(null, bound);
    const { outcome } = earlier;
    if (!('best' in outcome)) return found;
    const status = outcome.status === 'optimal' ? found.status : 'feasible';
    return { status, best: found.best, gap: Math.max(found.gap, outcome.gap) };
  }
}
