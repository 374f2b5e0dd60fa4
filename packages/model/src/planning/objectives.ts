import type { Formulation } from '../formulation/formulation.js';
import { combined, Sum, type WeightedSums } from '../formulation/sum.js';
import { moneyMovedIn, spendOf } from '../formulation/spend.js';
import { groupBy } from '../group-by.js';
import { describePeriods } from '../horizon/naming.js';
import type { InternalOrigin } from '../milp/origin.js';
import { hasGoals, type Aim, type Hold, type Stage } from './stages.js';

const objectiveRow = (describe: () => string): InternalOrigin => ({ kind: 'objective', describe });

/** Lays stages over a model, adding the columns that they need the first time that they need them. */
export class Objectives {
  private readonly shortfalls = new Map<number, number>();
  private readonly made = new Map<Stage, WeightedSums>();

  constructor(private readonly model: Formulation) {}

  /** The stage exactly. */
  of(stage: Stage): WeightedSums {
    if (!this.made.has(stage)) this.made.set(stage, this.make(stage));
    return this.made.get(stage)!;
  }

  /**
   * The weighted shortfall of these aims, with value past a goal counted as a gain. It adds no rows. It never overstates
   * a shortfall stage that has these aims or more, so its bound is a true bound. With `direct`, it uses insertions alone.
   */
  linear(aims: Aim[], direct = false): WeightedSums {
    const scales = new Map<Sum, number>([[new Sum(aims.reduce((sum, { weight }) => sum + weight, 0)), 1]]);
    for (const aim of aims) {
      for (const [sum, scale] of this.attainment(aim, direct))
        scales.set(sum, (scales.get(sum) ?? 0) - aim.weight * scale);
    }
    return [...scales];
  }

  /** Keeps a stage at the score that it reached, while later ones are solved. */
  hold(stage: Stage, score: number): void {
    const { kind, aims, overspend } = stage;
    const { soft, goalGroups } = this.model.horizon;
    const apart = kind === 'largest' ? goalGroups.length === 1 : aims.length === 1;
    if (hasGoals(stage) && !(soft && overspend > 0) && (score === 0 || apart)) {
      for (const aim of aims) this.keepAt(aim, 1 - score / aim.weight);
      return;
    }
    const origin = objectiveRow(() => 'an earlier stage of the objective keeps its value');
    const sum = combined(this.of(stage));
    const upper = score + Math.abs(score) * 1e-12 + (stage.rounding ?? 0);
    this.model.addRow({ origin, sum, ...(kind === 'moved' ? { upper: Math.floor(score), exact: true } : { upper }) });
  }

  /** What a hold limits: score − within × attained. */
  heldSum({ stage, limit, within }: Required<Hold>): Sum {
    const sum = combined(this.of(stage));
    if (!hasGoals(stage)) return new Sum().addSum(sum, limit < 0 ? 1 + within : 1 - within);
    for (const aim of stage.aims) sum.addSum(new Sum(-1).add(this.shortfall(aim), 1), within * aim.weight);
    return sum;
  }

  holdWithin(hold: Required<Hold>): void {
    if (hold.within === 0) return this.hold(hold.stage, hold.limit);
    const origin = objectiveRow(() => 'the plan stays close to the best');
    this.model.addRow({ origin, sum: this.heldSum(hold), upper: hold.limit, guarded: true });
  }

  /** Keeps an aim at this share of its goal, or more. */
  keepAt(aim: Aim, share: number): void {
    const origin = objectiveRow(() => `${this.nameOf(aim)} keeps its reach`);
    this.model.addRow({ origin, sum: combined(this.attainment(aim)), lower: share - 1e-12, guarded: true });
  }

  private make({ kind, aims, overspend }: Stage): WeightedSums {
    const { model } = this;
    if (kind === 'cost') return [[spendOf(model), 1]];
    if (kind === 'moved') return [[moneyMovedIn(model), 1]];
    if (kind === 'value') return this.linear(aims).slice(1);
    const sum = new Sum();
    if (kind === 'shortfall') for (const aim of aims) sum.add(this.shortfall(aim), aim.weight);
    else for (const own of groupBy(aims, ({ group }) => group).values()) sum.add(this.largest(own), 1);
    if (model.horizon.soft && overspend > 0) sum.add(this.overspend(), overspend);
    return [[sum, 1]];
  }

  private nameOf({ goal }: Aim): string {
    return this.model.horizon.goals[goal].name;
  }

  private attainment({ goal, level }: Aim, direct = false): WeightedSums {
    return this.model.goals[goal][direct ? 'ceiling' : 'value'].map(([sum, scale]) => [sum, scale / level]);
  }

  /** shortfall ≥ 1 − value / level */
  private shortfall(aim: Aim): number {
    if (!this.shortfalls.has(aim.goal)) {
      const attained = combined(this.attainment(aim));
      const describe = () => `shortfall of ${this.nameOf(aim)}, as a share of its goal`;
      const column = this.model.addHelper({ describe }, (point) => Math.max(0, 1 - attained.at(point)));
      const origin = objectiveRow(() => `the goal of ${this.nameOf(aim)}`);
      this.model.addRow({ origin, sum: new Sum().addSum(attained).add(column, 1), lower: 1, guarded: true });
      this.shortfalls.set(aim.goal, column);
    }
    return this.shortfalls.get(aim.goal)!;
  }

  /** largest ≥ weight × shortfall, for each aim of one group */
  private largest(aims: Aim[]): number {
    const { model } = this;
    const own = aims.map((aim) => ({ ...aim, short: this.shortfall(aim) }));
    const describe = () => `largest weighted shortfall in ${model.horizon.goalGroups[aims[0].group].name}`;
    const column = model.addHelper({ describe }, (point) =>
      own.reduce((most, { weight, short }) => Math.max(most, weight * point[short]), 0),
    );
    for (const aim of own) {
      const origin = objectiveRow(() => `the largest weighted shortfall covers ${this.nameOf(aim)}`);
      model.addRow({ origin, sum: new Sum().add(column, 1).add(aim.short, -aim.weight), lower: 0 });
    }
    return column;
  }

  /** overspend ≥ spend / budget − 1 */
  private overspend(): number {
    const { model } = this;
    const { cap, periods } = model.horizon;
    const share = new Sum().addSum(spendOf(model), 1 / cap);
    const describe = () => `overspend in ${describePeriods(periods)}, as a share of the budget`;
    const column = model.addHelper({ describe }, (point) => Math.max(0, share.at(point) - 1));
    const origin = objectiveRow(() => `the budget of ${describePeriods(periods)}, as a goal`);
    model.addRow({ origin, sum: new Sum().addSum(share).add(column, -1), upper: 1 });
    return column;
  }
}
