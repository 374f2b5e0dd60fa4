import type { Formulation } from '../formulation/formulation.js';
import type { WeightedSums } from '../formulation/sum.js';
import type { SoFar } from '../milp/milp.js';
import { relaxMilp } from '../solvers/index.js';
import { insertionsOf, keepingHolds, NOISE, planAt, type Candidate, type Optimised } from './candidate.js';
import { Incumbent, SOLVER_NOISE } from './incumbent.js';
import { Objectives } from './objectives.js';
import { RoughPlanner } from './rough-plan.js';
import type { Run } from './run.js';
import { SShapedSearch } from './s-shaped-search.js';
import { attainedOf, scoreOf, shortfallOf, type Aim, type Hold, type Stage } from './stages.js';

const RELAXED_ROUNDS = 8;
const BRIEF_ROUNDS = 4;

/** Minimises one stage after another over a model. Only plans that pass the checker are kept. */
export class StageOptimiser {
  readonly objectives: Objectives;
  private readonly held: Hold[] = [];
  /** What the stages that are held attain. */
  private attainedEarlier = 0;
  private rough?: RoughPlanner;
  /** Told of the best plan and its gap as a stage goes on. */
  onBetter: Incumbent['onBetter'];

  constructor(
    private readonly run: Run,
    readonly model: Formulation,
    /** Makes only a short attempt, whose effort is counted in work, so that it can be repeated. */
    private readonly brief = false,
  ) {
    this.objectives = new Objectives(model);
  }

  /** Later stages may not make this one worse than it is in `plan`. */
  hold(stage: Stage, plan: Candidate): void {
    const value = scoreOf(stage, plan);
    this.objectives.hold(stage, value);
    if (stage.kind !== 'moved') this.attainedEarlier += attainedOf(stage, plan);
    this.held.push({ stage, limit: value === 0 ? 0 : value + NOISE * attainedOf(stage, plan) });
  }

  /** Every plan from now on must keep this hold. */
  holdWithin(hold: Required<Hold>): void {
    this.objectives.holdWithin(hold);
    this.held.push(hold);
  }

  /** Every plan from now on must meet this aim's goal. */
  meet(aim: Aim): void {
    this.objectives.keepAt(aim, 1);
    this.held.push({ stage: { kind: 'shortfall', aims: [aim], overspend: 0 }, limit: 0 });
  }

  /** Stops at `deadline` if it has any plan by then, and otherwise goes on for as long as the run may. */
  async minimise(stage: Stage, start: Candidate | null, deadline: number): Promise<Optimised> {
    const incumbent = new Incumbent(stage, this.model.horizon.settings.gap, start, this.attainedEarlier);
    incumbent.onBetter = this.onBetter;
    this.model.loosen();
    await this.improve(incumbent, deadline);
    if (!this.brief && (incumbent.outcome.status === 'feasible' || incumbent.outcome.status === 'timeout')) {
      if (this.run.isPast(deadline)) this.run.noteCutShort();
      const { plan, bound } = (this.rough ??= new RoughPlanner(this.model)).plan(stage);
      incumbent.offer(keepingHolds(this.held, plan), bound);
      if (!incumbent.best && deadline < this.run.deadline) await this.improve(incumbent, this.run.deadline);
    }
    return incumbent.outcome;
  }

  private async improve(incumbent: Incumbent, deadline: number): Promise<void> {
    const { model, objectives, run, brief } = this;
    const { stage, allowed } = incumbent;
    if (model.isSShaped) {
      const problem = { model, objective: objectives.of(stage), held: this.held, brief };
      return new SShapedSearch(run, problem, incumbent, deadline).search();
    }
    const { solver } = model.horizon.settings;
    // Tangents overstate their curve a little, so the solver must leave them some of the gap.
    let gap = model.hasTangents ? allowed / 2 : allowed;
    // A goal seldom binds under a cap, so first try the simpler model in which reach past a goal still counts.
    let counted = solver === 'auto' && stage.kind === 'shortfall' && !model.horizon.soft ? stage.aims : null;

    for (let round = 0; !incumbent.isWithinGap() && !run.isPast(deadline); round++) {
      if (brief && round === BRIEF_ROUNDS) return;
      const objective = counted ? objectives.linear(counted) : objectives.of(stage);
      if (model.hasTangents) await this.refineRelaxation(objective, deadline);
      const start = incumbent.best ? model.pointOf(insertionsOf(incumbent.best)) : undefined;
      const result = await run.solve(model.milp(objective), {
        solver,
        gap,
        gapOrigin: incumbent.origin,
        deadline,
        start,
        brief,
        withoutProbing: model.horizon.countsMoves,
        onBetter: this.onBetter && ((sofar) => this.show(incumbent, sofar)),
      });
      if (result.status === 'timeout') return;
      if (!('values' in result)) {
        // Once rows have been moved inwards, the model may have no plan although the horizon has.
        if (result.status === 'infeasible' && !incumbent.best && !model.tightened) incumbent.offer(null, Infinity);
        return;
      }
      const found = planAt(model, this.held, result.values);
      incumbent.offer(found, result.bound);

      if (incumbent.isWithinGap() || model.refine(result.values)) continue;
      if (result.status === 'feasible') return;
      if (!found) {
        if (!model.tighten()) return;
      } else if (counted && !isExact(stage, counted, found)) {
        // Goals that are passed anyway need no more help. If that guess is wrong too, use the full model.
        counted = counted === stage.aims ? counted.filter((aim) => !passes(aim, found)) : null;
        if (counted?.length === 0) counted = null;
      } else if (!incumbent.isWithinGap(SOLVER_NOISE) && gap > allowed / 20) gap /= 3;
      else return;
    }
  }

  /** Passes on what a running search has found, and leaves the incumbent alone, so that watching changes no result. */
  private show({ stage, allowed, best, bound }: Incumbent, sofar: SoFar): void {
    const shown = new Incumbent(stage, allowed, best, this.attainedEarlier);
    shown.offer(sofar.values ? planAt(this.model, this.held, sofar.values) : null, Math.max(bound, sofar.bound));
    if (shown.best) this.onBetter?.(shown.best, shown.gap);
  }

  /** Places tangents where the relaxation wants them, which is far quicker than learning that from whole solves. */
  private async refineRelaxation(objective: WeightedSums, deadline: number): Promise<void> {
    for (let round = 0, last = NaN; round < RELAXED_ROUNDS; round++) {
      const relaxed = await relaxMilp(this.model.milp(objective), deadline, this.run.signal);
      if (!relaxed || Math.abs(relaxed.objective - last) <= 1e-5 * Math.abs(last)) return;
      if (!this.model.refine(relaxed.values)) return;
      last = relaxed.objective;
    }
  }
}

function passes({ goal, level }: Aim, { values }: Candidate): boolean {
  return values[goal] > level * (1 + NOISE / 100);
}

/** Whether the linear form over the counted aims equals the stage, at this plan. */
function isExact({ aims }: Stage, counted: Aim[], plan: Candidate): boolean {
  const included = new Set(counted);
  return aims.every((aim) => (included.has(aim) ? !passes(aim, plan) : shortfallOf(aim, plan) === 0));
}
