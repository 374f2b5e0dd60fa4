import { totalValueStage, type Stage } from './stages.js';
import type { Formulation } from '../formulation/formulation.js';
import { costsOf } from '../formulation/spend.js';
import { beforeCredits } from '../horizon/pots.js';
import { Objectives } from './objectives.js';
import { byColumn } from '../milp/matrix.js';
import type { Milp } from '../milp/milp.js';
import { checkedPlan, type Candidate } from './candidate.js';

/** A quick plan for when time has run out, and a value that no plan can beat. */
export interface RoughPlan {
  plan: Candidate | null;
  bound: number;
}

/** Buys the best reach for the money first, as far as the limits allow. */
export class RoughPlanner {
  private readonly matrix: ReturnType<typeof byColumn>;
  private readonly rows: Milp['rows'];
  private readonly price: Float64Array;

  constructor(private readonly model: Formulation) {
    const milp = model.milp([]);
    this.matrix = byColumn(milp);
    this.rows = milp.rows;
    this.price = costsOf(model);
  }

  plan(stage: Stage): RoughPlan {
    const { model, price } = this;
    const { horizon } = model;

    if (stage.kind === 'moved') return { plan: null, bound: 0 };
    const { aims } = stage.kind === 'cost' ? totalValueStage(horizon) : stage;
    const milp = model.milp(new Objectives(model).linear(aims, true));
    const { cost, lower, upper } = milp.columns;
    const worth = price.map((each, column) => -cost[column] / each || 0);
    const hasMinimums = [...model.limits.values()].some(({ lower }) => lower);
    const order = Int32Array.from(price.keys())
      .filter((column) => hasMinimums || worth[column] > 0)
      .sort((a, b) => worth[b] - worth[a] || a - b);

    const point = lower.slice();
    const totals = new Float64Array(this.rows.lower.length);
    const limited = new Uint8Array(totals.length);
    for (const [row, { sum }] of model.limits) [totals[row], limited[row]] = [sum.at(point) - sum.constant, 1];
    const buy = (column: number, onlyIfNeeded: boolean) => {
      const count = this.countFor(column, upper[column] - point[column], point, totals, limited, onlyIfNeeded);
      if (!(count > 0 && count < Infinity)) return;
      point[column] += count;
      const { start, row, value } = this.matrix;
      for (let entry = start[column]; entry < start[column + 1]; entry++) totals[row[entry]] += count * value[entry];
    };
    if (hasMinimums) for (const column of order) buy(column, true);
    if (stage.kind !== 'cost') for (const column of order) if (worth[column] > 0) buy(column, false);
    const plan = checkedPlan(
      horizon,
      model.insertions.map((columns) => columns.read(point)),
    );
    const linear = !horizon.soft && (stage.kind === 'value' || stage.kind === 'shortfall');
    const origin = stage.kind === 'value' ? aims.reduce((sum, { weight }) => sum + weight, 0) : 0;
    return { plan, bound: linear ? this.bound(milp, order) - origin : (stage.least ?? 0) };
  }

  /** How many more of a column fit every maximum, or how many some unmet minimum still wants. */
  private countFor(
    column: number,
    room: number,
    point: Float64Array,
    totals: Float64Array,
    limited: Uint8Array,
    onlyIfNeeded: boolean,
  ): number {
    const { start, row, value } = this.matrix;
    let wanted = onlyIfNeeded ? 0 : room;
    for (let entry = start[column]; entry < start[column + 1]; entry++) {
      if (!limited[row[entry]] || value[entry] <= 0) continue;
      room = Math.min(room, Math.floor((this.rows.upper[row[entry]] - totals[row[entry]]) / value[entry]));
      wanted = Math.max(wanted, Math.ceil((this.rows.lower[row[entry]] - totals[row[entry]]) / value[entry]));
    }
    if (wanted <= 0 || room <= 0) return 0;
    const columns = this.model.insertions.find(({ first, lines }) => column < first[lines])!;
    const line = columns.lineOf(column);
    const toLot = point[columns.first[line]] > 0 ? 0 : columns.period.bounds.minIfBought[line];
    return room < toLot ? 0 : Math.min(room, Math.max(wanted, toLot));
  }

  /** The objective if only the budget and the bounds held, and insertions could be split. */
  private bound({ offset, columns: { cost, lower, upper } }: Milp, order: Int32Array): number {
    const { model, price } = this;
    let money = beforeCredits(model.horizon) - model.limits.get(model.budgetRow)!.sum.at(lower);
    let bound = price.reduce((sum, _, column) => sum + cost[column] * lower[column], offset);
    for (const column of order) {
      if (cost[column] >= 0 || (money <= 0 && price[column] > 0)) break;
      const count = Math.min(upper[column] - lower[column], price[column] > 0 ? money / price[column] : Infinity);
      bound += cost[column] * count;
      if (price[column] > 0) money -= price[column] * count;
    }
    return bound;
  }
}
