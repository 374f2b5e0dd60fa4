import type { Formulation } from '../formulation/formulation.js';
import type { WeightedSums } from '../formulation/sum.js';
import { breathe } from '../solvers/breathe.js';
import { relaxMilp } from '../solvers/index.js';
import { Annealing } from './annealing.js';
import { checkedPlan, insertionsOf, keepingHolds, type Candidate } from './candidate.js';
import { hasFewPlans, tryEveryPlan } from './every-plan.js';
import { outline } from './formulate.js';
import type { Incumbent } from './incumbent.js';
import { shareOfTime, type Run } from './run.js';
import { attainedOf, scoreOf, type Hold } from './stages.js';
import { TrialPlan } from './trial-plan.js';

/** The search ends after this many rounds in a row that gain less than this share of what is attained. */
const [PATIENCE, SLIGHT] = [4, 5e-4];
/** The MILP is solved again only while it gains, or brings the gap down to this share of what it was. */
const NARROWER = 0.5;
/** One MILP may take this share of the time that is left, so that some remains for annealing. */
const MILP_SHARE = 0.7;
/** Rows follow the curves no more closely than this at first, so a finer gap would be wasted. */
const FIRST_GAP = 0.002;
const RELAXED_ROUNDS = 8;

export interface SShapedProblem {
  model: Formulation;
  objective: WeightedSums;
  held: Hold[];
  /** Makes one round only. */
  brief: boolean;
}

/**
 * Minimises a stage whose curves are S-shaped. Where plans are few it tries them all. Otherwise each round solves the MILP,
 * which is good at limits and gives the bound, and then anneals on the true curves, until rounds stop gaining.
 */
export class SShapedSearch {
  private readonly trial: TrialPlan;
  /** The MILP's last answer, which may miss a target on the true curves. */
  private proposed: Float64Array[] | null = null;

  constructor(
    private readonly run: Run,
    private readonly problem: SShapedProblem,
    private readonly incumbent: Incumbent,
    private readonly deadline: number,
  ) {
    this.trial = new TrialPlan(outline(problem.model.horizon), incumbent.stage, problem.held);
  }

  async search(): Promise<void> {
    const { run, trial, incumbent } = this;
    if (this.isOver()) return;
    if (hasFewPlans(trial)) {
      run.methods.add('enumeration');
      return tryEveryPlan(trial, incumbent, this.check, this.isLate);
    }
    const annealing = new Annealing(trial);
    const walkFrom = (start: Float64Array[]) => {
      run.methods.add('annealing');
      const found = annealing.walk(start, this.isLate);
      if (found) incumbent.offer(this.check(found), -Infinity);
    };
    if (this.problem.model.hasGuesses) await this.boundWithoutGuesses();
    for (let idle = 0, milpHelps = true; idle < PATIENCE && !this.isOver();) {
      const [before, gap] = [incumbent.best, incumbent.gap];
      this.proposed = null;
      if (milpHelps) await this.solveMilp();
      milpHelps = this.hasGainedOn(before) || incumbent.gap < NARROWER * gap;
      if (this.isOver()) return;
      const starts = [this.proposed, incumbent.best && insertionsOf(incumbent.best)].filter((start) => start !== null);
      for (const start of starts.length > 0 ? starts : [trial.insertions]) walkFrom(start);
      if (this.problem.brief) return;
      idle = milpHelps || this.hasGainedOn(before) ? 0 : idle + 1;
      await breathe({ signal: run.signal });
    }
  }

  private readonly isLate = (): boolean => this.run.isPast(this.deadline);

  private readonly check = (insertions: Float64Array[]): Candidate | null =>
    keepingHolds(this.problem.held, checkedPlan(this.problem.model.horizon, insertions));

  private isOver(): boolean {
    return this.incumbent.isWithinGap() || this.incumbent.bound === Infinity || this.isLate();
  }

  private hasGainedOn(before: Candidate | null): boolean {
    const { best, stage } = this.incumbent;
    if (!best || !before) return best !== before;
    return scoreOf(stage, before) - scoreOf(stage, best) > SLIGHT * attainedOf(stage, best);
  }

  private async boundWithoutGuesses(): Promise<void> {
    const { model, objective } = this.problem;
    const relaxed = await relaxMilp(model.withoutGuesses(model.milp(objective)), this.deadline, this.run.signal);
    if (relaxed) this.incumbent.offer(null, relaxed.objective);
    model.guess();
  }

  private async solveMilp(): Promise<void> {
    const { run, incumbent } = this;
    const deadline = shareOfTime(this.deadline, MILP_SHARE);
    const { model, objective } = this.problem;
    for (let round = 0; round < RELAXED_ROUNDS; round++) {
      const relaxed = await relaxMilp(model.milp(objective), deadline, run.signal);
      if (!relaxed || !model.refine(relaxed.values)) break;
    }
    const start = incumbent.best && !model.hasGuesses ? model.pointOf(insertionsOf(incumbent.best)) : undefined;
    const gap = Math.max(incumbent.allowed / 2, Math.min(FIRST_GAP, incumbent.gap / 4));
    const options = { solver: 'auto', gap, gapOrigin: incumbent.origin, deadline, start, brief: true } as const;
    let result = await run.solve(model.milp(objective), options);
    let isTrue = !model.hasGuesses;
    if (result.status === 'infeasible' && !isTrue && !incumbent.best) {
      [result, isTrue] = [await run.solve(model.withoutGuesses(model.milp(objective)), options), true];
    }
    // More time could then give a better plan, so the search must not pass for one that stopped improving.
    if (run.isPast(deadline) && !this.problem.brief) run.noteCutShort();
    if (result.status === 'infeasible' && !incumbent.best) incumbent.offer(null, Infinity);
    if (!('values' in result)) return;
    const { values } = result;
    this.proposed = model.insertions.map((columns) => columns.read(values));
    incumbent.offer(this.check(this.proposed), isTrue ? result.bound : -Infinity);
    model.refine(values);
  }
}
