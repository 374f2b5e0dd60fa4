import { ROUNDING } from '../check/figures.js';
import type { Formulation, ValuePart } from '../formulation/formulation.js';
import { costOfKeeping } from '../formulation/spend.js';
import { Sum } from '../formulation/sum.js';
import { groupBy } from '../group-by.js';
import { fewestAllowed } from '../horizon/period.js';
import { pieceAt } from '../milp/structure.js';
import { checkedPlan, insertionsOf, type Candidate } from './candidate.js';
import { Objectives } from './objectives.js';
import { scoreOf, shortfallOf, type Stage, type Totals } from './stages.js';

/** Where an insertion is below the rounding of a total, each pass could take out a few more for ever. */
const MOST_PASSES = 8;

interface BoughtLine {
  /** The period's position in the horizon. */
  offset: number;
  line: number;
  cost: number;
}

/** A running total that insertions add to: a part of some goals' values, a limit with a minimum, or a deal's spend. */
interface Tally {
  sum: Sum;
  total: number;
  least: number;
  uses: { goal: number; part: ValuePart; scale: number }[];
}

function talliesOf({ goals, limits, structures }: Formulation, point: Float64Array): Tally[] {
  const uses = goals.flatMap(({ parts }, goal) => parts.map(([part, scale]) => ({ goal, part, scale })));
  const tallies = Array.from(
    groupBy(uses, ({ part }) => part.sum),
    ([sum, uses]) => ({ sum, least: -Infinity, uses }),
  );
  for (const { goal, sum, lower, exact, share } of limits.values()) {
    // Taking from either the part or the rest of the whole can break a share.
    if (share) tallies.push({ sum: lower === 0 ? sum : new Sum().addSum(sum, -1), least: 0, uses: [] });
    if (lower && goal === undefined) tallies.push({ sum, least: exact ? lower : lower * (1 - ROUNDING / 2), uses: [] });
  }
  for (const tiers of structures.filter((structure) => structure.kind === 'tiers')) {
    const sum = new Sum().addSum(tiers.total);
    tallies.push({ sum, least: pieceAt(tiers.pieces, sum.at(point)).from, uses: [] });
  }
  return tallies.map((tally) => ({ ...tally, total: tally.sum.at(point) }));
}

/** Follows a plan's totals as insertions are taken out of it, without measuring it all again. */
class ShrinkingPlan {
  readonly insertions: Float64Array[];
  private totals: Totals;
  private scores: number[];
  private readonly point: Float64Array;
  private readonly trial: Float64Array;
  private readonly leastValues: Float64Array;
  private readonly entries: Map<number, { tally: Tally; value: number }[]>;

  constructor(
    private readonly model: Formulation,
    private readonly stages: Stage[],
    plan: Candidate,
  ) {
    this.insertions = insertionsOf(plan).map((insertions) => insertions.slice());
    this.totals = plan;
    this.scores = stages.map((stage) => scoreOf(stage, plan));
    const point = (this.point = model.pointOf(this.insertions));
    this.trial = new Float64Array(point.length);
    this.leastValues = new Float64Array(plan.values.length).fill(-Infinity);
    for (const { goal, lower } of model.limits.values()) {
      if (goal !== undefined && lower !== undefined) this.leastValues[goal] = lower * (1 - ROUNDING / 2);
    }
    const entries: { column: number; tally: Tally; value: number }[] = [];
    for (const tally of talliesOf(model, point)) {
      const { columns, values } = tally.sum;
      for (let term = 0; term < columns.length; term++) {
        if (point[columns[term]] !== 0) entries.push({ column: columns[term], tally, value: values[term] });
      }
    }
    this.entries = groupBy(entries, ({ column }) => column);
  }

  /** Lowers a line to this many insertions, if that breaks no limit and makes no stage worse. */
  private lowerTo({ offset, line }: BoughtLine, to: number): boolean {
    const { model, point, trial } = this;
    const columns = model.insertions[offset];
    columns.spread(line, to, trial);
    const changed = new Map<Tally, number>();
    let change = 0;
    for (let column = columns.first[line]; column < columns.first[line + 1]; column++) {
      change += columns.costOf(line, column, costOfKeeping) * (trial[column] - point[column]);
      for (const { tally, value } of this.entries.get(column) ?? []) {
        changed.set(tally, (changed.get(tally) ?? tally.total) + value * (trial[column] - point[column]));
      }
    }
    if (change === 0 && columns.period.bookings.has(line)) return false;
    const values = this.totals.values.slice();
    for (const [{ uses, total, least }, lowered] of changed) {
      if (lowered < least) return false;
      for (const { goal, part, scale } of uses) {
        values[goal] += (part.toValue(lowered) - part.toValue(total)) * scale;
        if (values[goal] < this.leastValues[goal]) return false;
      }
    }
    const spend = this.totals.spend + change;
    const totals = { ...this.totals, values, spend };
    if (this.stages.some((stage, index) => scoreOf(stage, totals) > this.scores[index])) return false;

    for (const [tally, lowered] of changed) tally.total = lowered;
    columns.spread(line, to, point);
    this.insertions[offset][line] = to;
    this.totals = totals;
    this.scores = this.stages.map((stage) => scoreOf(stage, totals));
    return true;
  }

  /** Takes out as much of a line as can go, and says whether any did. */
  shrink(target: BoughtLine): boolean {
    const { offset, line } = target;
    const { bounds } = this.model.horizon.periods[offset];
    const bought = () => this.insertions[offset][line];
    const [before, fewest] = [bought(), fewestAllowed(bounds, line)];
    const floor = Math.max(fewest, bounds.minIfBought[line]);
    if (before > floor && this.lowerTo(target, before - 1)) {
      for (let tooFew = floor - 1; bought() - tooFew > 1;) {
        const middle = Math.floor((tooFew + bought()) / 2);
        // Doubles this large have no whole number between them.
        if (middle <= tooFew || middle >= bought()) break;
        if (!this.lowerTo(target, middle)) tooFew = middle;
      }
    }
    if (floor > fewest && bought() > fewest) this.lowerTo(target, fewest);
    return bought() < before;
  }
}

/**
 * How each column moves the objective, where that is quick to tell, or else null. A single stage is convex, so a line
 * whose slope says that it helps cannot be lowered for free.
 */
function slopesOf(model: Formulation, stages: Stage[], plan: Candidate): Float64Array | null {
  const [{ kind, aims }] = stages;
  if (stages.length > 1 || model.horizon.soft || kind === 'cost') return null;
  const short = kind === 'value' ? aims : aims.filter((aim) => shortfallOf(aim, plan) > 0);
  return model.milp(new Objectives(model).linear(short)).columns.cost;
}

/** Null if nothing could go. */
function shrinkOnce(model: Formulation, stages: Stage[], plan: Candidate): Candidate | null {
  const slopes = slopesOf(model, stages, plan);
  const lines: BoughtLine[] = [];
  plan.figures.forEach(({ period, insertions }, offset) => {
    const { first } = model.insertions[offset];
    for (let line = 0; line < insertions.length; line++) {
      if (insertions[line] <= period.bounds.min[line] || (slopes && slopes[first[line + 1] - 1] < 0)) continue;
      lines.push({ offset, line, cost: period.cost[line] });
    }
  });
  if (lines.length === 0) return null;
  lines.sort((a, b) => b.cost - a.cost);
  const shrinking = new ShrinkingPlan(model, stages, plan);
  const shrunk = lines.filter((line) => shrinking.shrink(line));
  const smaller = shrunk.length > 0 ? checkedPlan(model.horizon, shrinking.insertions) : null;
  // A cancellation's fee and its lost credit can come to more than its price.
  return smaller && smaller.spend <= plan.spend ? smaller : null;
}

/** Takes out every insertion that does not help, the dearest first. A solver is free to leave them in. */
export function dropUselessInsertions(model: Formulation, stages: Stage[], plan: Candidate): Candidate {
  // Dropping a line that harmed another product can leave more to drop.
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const smaller = shrinkOnce(model, stages, plan);
    if (!smaller) break;
    plan = smaller;
  }
  return plan;
}
