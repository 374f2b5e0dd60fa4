import type { Aim, Stage } from './stages.js';
import { describePeriods, describeProduct } from '../horizon/naming.js';
import type { Formulation } from '../formulation/formulation.js';
import { addOverspend, spendOf } from '../features/budgets/formulate.js';
import { blended, Sum, type Blend } from '../formulation/sum.js';

/** Lays stages over a model, adding the columns that they need the first time that they need them. */
export class Objectives {
  private readonly shortfalls = new Map<string, number>();
  private readonly made = new Map<Stage, Blend>();

  constructor(private readonly model: Formulation) {}

  /** The stage exactly. */
  of(stage: Stage): Blend {
    if (!this.made.has(stage)) this.made.set(stage, this.make(stage));
    return this.made.get(stage)!;
  }

  /**
   * The weighted shortfall of these aims, with reach past a goal counted as a gain. It adds no rows. It never overstates
   * a shortfall stage that has these aims or more, so its bound is a true bound. With `direct`, it uses insertions alone.
   */
  linear(aims: Aim[], direct = false): Blend {
    const scales = new Map<Sum, number>([[new Sum(aims.reduce((sum, { weight }) => sum + weight, 0)), 1]]);
    for (const aim of aims) {
      for (const [sum, scale] of this.attainment(aim, direct))
        scales.set(sum, (scales.get(sum) ?? 0) - aim.weight * scale);
    }
    return [...scales];
  }

  /** Keeps a stage at the value that it reached, while later ones are solved. */
  hold(stage: Stage, value: number): void {
    const { kind, aims, overspend } = stage;
    const charged = this.model.task.soft && overspend > 0;
    const apart = kind === 'largest' ? this.model.task.periods.length === 1 : aims.length === 1;
    if ((kind === 'shortfall' || kind === 'largest') && !charged && (value === 0 || apart)) {
      for (const aim of aims) this.keepAt(aim, 1 - value / aim.weight);
      return;
    }
    const describe = () => 'an earlier stage of the objective keeps its value';
    this.model.addRow({ sum: blended(this.of(stage)), upper: value + Math.abs(value) * 1e-12, describe });
  }

  /** Keeps an aim at this share of its goal, or more. */
  keepAt(aim: Aim, share: number): void {
    const describe = () => `${this.nameOf(aim)} keeps its reach`;
    this.model.addRow({ sum: blended(this.attainment(aim)), lower: share - 1e-12, guarded: true, describe });
  }

  private make({ kind, aims, overspend }: Stage): Blend {
    const { model } = this;
    if (kind === 'cost') return [[spendOf(model.insertions), 1]];
    if (kind === 'reach') return this.linear(aims).slice(1);
    const sum = new Sum();
    if (kind === 'shortfall') for (const aim of aims) sum.add(this.shortfall(aim), aim.weight);
    else for (const offset of new Set(aims.map((aim) => aim.offset))) sum.add(this.largest(aims, offset), 1);
    if (model.task.soft && overspend > 0) sum.add(addOverspend(model), overspend);
    return [[sum, 1]];
  }

  private nameOf({ offset, product }: Aim): string {
    return describeProduct(this.model.task.periods[offset], product);
  }

  private attainment({ offset, product, goal }: Aim, direct = false): Blend {
    return this.model.reach[direct ? 'ceiling' : 'of'](offset, product).map(([sum, scale]) => [sum, scale / goal]);
  }

  private shortfall(aim: Aim): number {
    const key = `${aim.offset} ${aim.product}`;
    if (!this.shortfalls.has(key)) {
      const attained = blended(this.attainment(aim));
      const describe = () => `shortfall of ${this.nameOf(aim)}, as a share of its goal`;
      const column = this.model.addHelper({ describe }, (point) => Math.max(0, 1 - attained.at(point)));
      const sum = new Sum().addSum(attained).add(column, 1);
      this.model.addRow({ sum, lower: 1, guarded: true, describe: () => `the goal of ${this.nameOf(aim)}` });
      this.shortfalls.set(key, column);
    }
    return this.shortfalls.get(key)!;
  }

  private largest(aims: Aim[], offset: number): number {
    const { model } = this;
    const own = aims.filter((aim) => aim.offset === offset).map((aim) => ({ ...aim, short: this.shortfall(aim) }));
    const describe = () => `largest weighted shortfall in ${describePeriods([model.task.periods[offset]])}`;
    const column = model.addHelper({ describe }, (point) =>
      own.reduce((most, { weight, short }) => Math.max(most, weight * point[short]), 0),
    );
    for (const aim of own) {
      const sum = new Sum().add(column, 1).add(aim.short, -aim.weight);
      model.addRow({ sum, lower: 0, describe: () => `the largest weighted shortfall covers ${this.nameOf(aim)}` });
    }
    return column;
  }
}
