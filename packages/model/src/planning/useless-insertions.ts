import { ROUNDING } from '../features/rules/check.js';
import { shortfallOf, valueOf, type Stage, type Totals } from './stages.js';
import type { Formulation } from '../formulation/formulation.js';
import { Objectives } from './objectives.js';
import type { Sum } from '../formulation/sum.js';
import { fewestAllowed } from '../features/bounds/read.js';
import { candidateOf, insertionsOf, type Candidate } from './candidate.js';

interface Line {
  offset: number;
  cell: number;
  cost: number;
}

/** A running total that insertions add to: a part of some product's reach, or a limit with a minimum. */
interface Tally {
  sum: Sum;
  total: number;
  least: number;
  part?: Formulation['reach']['parts'][number];
}

/** Follows a plan's totals as insertions are taken out of it, without measuring it all again. */
class Trimmer {
  readonly insertions: Float64Array[];
  private totals: Totals;
  private values: number[];
  private readonly point: Float64Array;
  private readonly trial: Float64Array;
  private readonly entries = new Map<number, { tally: Tally; value: number }[]>();

  constructor(
    private readonly model: Formulation,
    private readonly stages: Stage[],
    plan: Candidate,
  ) {
    this.insertions = insertionsOf(plan).map((insertions) => insertions.slice());
    this.totals = plan;
    this.values = stages.map((stage) => valueOf(stage, plan));
    const point = (this.point = model.pointOf(this.insertions));
    this.trial = new Float64Array(point.length);
    const tallies: Tally[] = model.reach.parts.map((part) => ({ sum: part.sum, total: 0, least: -Infinity, part }));
    for (const { kind, sum, lower, exact } of model.limits.values()) {
      if (lower && kind !== 'target')
        tallies.push({ sum, total: 0, least: exact ? lower : lower * (1 - ROUNDING / 2) });
    }
    for (const tally of tallies) {
      const { columns, values } = tally.sum;
      tally.total = tally.sum.at(point);
      for (let term = 0; term < columns.length; term++) {
        if (point[columns[term]] === 0) continue;
        const entry = { tally, value: values[term] };
        if (!this.entries.get(columns[term])?.push(entry)) this.entries.set(columns[term], [entry]);
      }
    }
  }

  /** Lowers a line to this many insertions, if that breaks no limit and makes no stage worse. */
  lower({ offset, cell, cost }: Line, to: number): boolean {
    const { model, point, trial } = this;
    const columns = model.insertions[offset];
    columns.spread(cell, to, trial);
    const changed = new Map<Tally, number>();
    for (let column = columns.first[cell]; column < columns.first[cell + 1]; column++) {
      for (const { tally, value } of this.entries.get(column) ?? []) {
        changed.set(tally, (changed.get(tally) ?? tally.total) + value * (trial[column] - point[column]));
      }
    }
    const reach = this.totals.reach.slice();
    for (const [{ part, total, least }, lowered] of changed) {
      if (lowered < least) return false;
      if (!part) continue;
      const { effects, settings, products } = model.task.periods[part.offset];
      const change = part.toReach(lowered) - part.toReach(total);
      const after = (reach[part.offset] = reach[part.offset].slice());
      for (let product = 0; product < after.length; product++) {
        if (settings.reach_measure !== 'net' || product === part.product)
          after[product] += change * effects[product][part.product];
        const least = model.task.meetTargets ? products[product].target : null;
        if (least !== null && after[product] < least * (1 - ROUNDING / 2)) return false;
      }
    }
    const totals = {
      reach,
      cap: this.totals.cap,
      spend: this.totals.spend - cost * (this.insertions[offset][cell] - to),
    };
    if (this.stages.some((stage, index) => valueOf(stage, totals) > this.values[index])) return false;

    for (const [tally, lowered] of changed) tally.total = lowered;
    columns.spread(cell, to, point);
    this.insertions[offset][cell] = to;
    this.totals = totals;
    this.values = this.stages.map((stage) => valueOf(stage, totals));
    return true;
  }

  /** Takes out as much of a line as can go, and says whether any did. */
  trim(line: Line): boolean {
    const { bounds } = this.model.task.periods[line.offset];
    const bought = () => this.insertions[line.offset][line.cell];
    const [before, fewest] = [bought(), fewestAllowed(bounds, line.cell)];
    const floor = Math.max(fewest, bounds.minIfBought[line.cell]);
    if (before > floor && this.lower(line, before - 1)) {
      for (let tooFew = floor - 1; bought() - tooFew > 1;) {
        const middle = Math.floor((tooFew + bought()) / 2);
        if (!this.lower(line, middle)) tooFew = middle;
      }
    }
    if (floor > fewest && bought() > fewest) this.lower(line, fewest);
    return bought() < before;
  }
}

/**
 * How each column moves the objective, where that is quick to tell, or else null. A single stage is convex, so a line
 * whose slope says that it helps cannot be lowered for free.
 */
function slopesOf(model: Formulation, stages: Stage[], { reach }: Candidate): Float64Array | null {
  const [{ kind, aims }] = stages;
  if (stages.length > 1 || model.task.soft || kind === 'cost') return null;
  const short = kind === 'reach' ? aims : aims.filter((aim) => shortfallOf(aim, reach) > 0);
  return model.milp(new Objectives(model).linear(short)).columns.cost;
}

/** Takes out every insertion that does not help, the dearest first. A solver is free to leave them in. */
export function trim(model: Formulation, stages: Stage[], plan: Candidate): Candidate {
  const slopes = slopesOf(model, stages, plan);
  const lines: Line[] = [];
  plan.figures.forEach(({ period, insertions }, offset) => {
    const { first } = model.insertions[offset];
    for (let cell = 0; cell < insertions.length; cell++) {
      if (insertions[cell] <= period.bounds.min[cell] || (slopes && slopes[first[cell + 1] - 1] < 0)) continue;
      lines.push({ offset, cell, cost: period.prices.cost[cell] });
    }
  });
  if (lines.length === 0) return plan;
  lines.sort((a, b) => b.cost - a.cost);
  const trimmer = new Trimmer(model, stages, plan);
  const trimmed = lines.filter((line) => trimmer.trim(line)).length > 0 && candidateOf(model.task, trimmer.insertions);
  // Dropping a line that harmed another product can leave more to drop.
  return trimmed ? trim(model, stages, trimmed) : plan;
}
