import { attainedOf, shortfallOf, valueOf, type Aim, type Stage } from '../check/stages.js';
import type { Formulation } from '../formulation/formulation.js';
import { Objectives } from '../formulation/objectives.js';
import type { Milp, MilpResult } from '../milp/milp.js';
import { relaxMilp } from '../solvers/index.js';
import { candidateOf, compare, insertionsOf, NOISE, type Candidate } from './candidate.js';
import type { Run } from './run.js';

export interface Found {
  status: 'optimal' | 'feasible';
  best: Candidate;
  gap: number;
}

export type Searched = Found | { status: 'infeasible' | 'timeout' };

/** A solver's own tolerances blur its bound by about this much. */
const SOLVER_NOISE = 1e-7;
/** JSON has no infinity, and a gap is infinite where nothing is attained or nothing is proven. */
const WIDEST_GAP = 1e6;
const RELAXED_ROUNDS = 8;

/** Minimises one stage after another over a model. Only plans that pass the checker are kept. */
export class Search {
  readonly objectives: Objectives;
  private readonly held: { stage: Stage; limit: number }[] = [];

  constructor(
    private readonly run: Run,
    readonly model: Formulation,
  ) {
    this.objectives = new Objectives(model);
  }

  /** Later stages may not make this one worse than it is in `plan`. */
  hold(stage: Stage, plan: Candidate): void {
    const value = valueOf(stage, plan);
    this.objectives.hold(stage, value);
    this.held.push({ stage, limit: value === 0 ? 0 : value + NOISE * attainedOf(stage, plan) });
  }

  async minimise(stage: Stage, start: Candidate | null, deadline: number): Promise<Searched> {
    const { model, objectives, run } = this;
    const { solver, gap: allowed, reach_measure } = model.task.periods[0].settings;
    // Tangents flatter net reach a little, so the solver must leave them some of the gap.
    let asked = reach_measure === 'net' ? allowed / 2 : allowed;
    // A goal seldom binds under a cap, so first try the simpler model in which reach past a goal still counts.
    const simple = solver === 'auto' && stage.kind === 'shortfall' && !model.task.soft;
    let counted = simple ? stage.aims : null;
    let best = start;
    let bound = stage.kind === 'reach' ? -Infinity : 0;
    const gap = () => (best ? Math.max(0, valueOf(stage, best) - bound) / attainedOf(stage, best) || 0 : Infinity);

    while (gap() > allowed + NOISE / 100) {
      const objective = counted ? objectives.linear(counted) : objectives.of(stage);
      if (reach_measure === 'net') await this.refineRelaxation(() => model.milp(objective), deadline);
      const result = await run.solve(model.milp(objective), {
        solver,
        gap: asked,
        gapOrigin: gapOrigin(stage, best),
        deadline,
        start: best ? model.pointOf(insertionsOf(best)) : undefined,
      });
      if (result.status === 'timeout' && !best && deadline < run.deadline) {
        deadline = run.deadline;
        continue;
      }
      if (result.status === 'timeout') break;
      // Tightened rows can shut out the plan in hand, which is then as good as the solver can tell.
      if (!('values' in result)) return best ? { status: 'optimal', best, gap: 0 } : { status: 'infeasible' };
      bound = Math.max(bound, result.bound);
      const found = this.accept(result);
      if (found && (!best || compare([stage], found, best) < 0)) best = found;
      if (gap() <= allowed + NOISE / 100) break;
      if (result.status === 'feasible' || performance.now() > deadline) {
        if (best || deadline >= run.deadline) break;
        deadline = run.deadline;
      }

      if (model.refine(result.values)) continue;
      if (!found) {
        if (!model.tighten()) break;
      } else if (counted && !this.isExact(stage, counted, found)) {
        // Products that pass their goal anyway need no more help. If that guess is wrong too, use the full model.
        counted = counted === stage.aims ? counted.filter((aim) => !passes(aim, found)) : null;
        if (counted?.length === 0) counted = null;
      } else if (gap() > allowed + SOLVER_NOISE && asked > allowed / 20) asked /= 3;
      else break;
    }
    if (!best) return { status: 'timeout' };
    // Where nothing is attained, the least rounding in the bound would make the gap infinite.
    if (attainedOf(stage, best) < SOLVER_NOISE && valueOf(stage, best) - bound < SOLVER_NOISE / 100) bound = Infinity;
    if (gap() > allowed + SOLVER_NOISE) return { status: 'feasible', best, gap: Math.min(gap(), WIDEST_GAP) };
    return { status: 'optimal', best, gap: Math.min(gap(), allowed) };
  }

  /** Whether the linear form over these aims equals the stage, at this plan. */
  private isExact({ aims }: Stage, counted: Aim[], plan: Candidate): boolean {
    const included = new Set(counted);
    return aims.every((aim) => (included.has(aim) ? !passes(aim, plan) : shortfallOf(aim, plan.reach) === 0));
  }

  private accept({ values }: Extract<MilpResult, { values: unknown }>): Candidate | null {
    const insertions = this.model.insertions.map((columns) => columns.read(values));
    const found = candidateOf(this.model.task, insertions);
    return found && this.held.every(({ stage, limit }) => valueOf(stage, found) <= limit) ? found : null;
  }

  /** Places tangents where the relaxation wants them, which is far quicker than learning that from whole solves. */
  private async refineRelaxation(milp: () => Milp, deadline: number): Promise<void> {
    for (let round = 0, last = NaN; round < RELAXED_ROUNDS; round++) {
      const relaxed = await relaxMilp(milp(), deadline);
      if (!relaxed || Math.abs(relaxed.objective - last) <= 1e-5 * Math.abs(last)) return;
      if (!this.model.refine(relaxed.values)) return;
      last = relaxed.objective;
    }
  }
}

function passes({ offset, product, goal }: Aim, { reach }: Candidate): boolean {
  return reach[offset][product] > goal * (1 + NOISE / 100);
}

/** The objective's value at which nothing would be attained. */
function gapOrigin(stage: Stage, best: Candidate | null): number {
  if (stage.kind === 'cost' || stage.kind === 'reach') return 0;
  if (stage.kind === 'largest' && best) return valueOf(stage, best) + attainedOf(stage, best) * 0.9;
  return stage.aims.reduce((sum, { weight }) => sum + weight, 0);
}
