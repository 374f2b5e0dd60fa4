import type { Formulation } from '../formulation/formulation.js';
import { combined, Sum } from '../formulation/sum.js';
import { moneyMovedIn, spendOf } from '../formulation/spend.js';
import { mostPossible } from '../formulation/totals.js';
import { fewestAllowed } from '../horizon/period.js';
import { keepsStructure } from '../milp/keeps-structure.js';
import type { Lot, Runs, Sequence, Structure, Tiers } from '../milp/structure.js';
import { excessOf, hasGoals, type Hold, type Stage, type Totals } from './stages.js';

/** The share by which a row may miss its limit, since running totals gather rounding. */
const TOLERANCE = 1e-10;
/** They are added up afresh after this many changes for each column. */
const CHANGES_PER_RECOUNT = 32;

/** A line whose insertions can vary. */
export interface FreeLine {
  /** The period's position in the horizon. */
  offset: number;
  line: number;
  /** Its period, segment, medium, vehicle, slot and product. */
  ids: number[];
  cost: number;
  least: number;
  most: number;
  count: number;
}

/** A helper column or a structure, which is worked out again only after one of its columns has changed. */
interface Dependent {
  stale: boolean;
}

interface Column {
  /** Positions in `sums`, and the column's coefficient in each. */
  sums: number[];
  values: number[];
  dependents: Dependent[];
}

function columnsOf(structure: Exclude<Structure, Tiers | Sequence>): number[] {
  if (structure.kind === 'lot') return [...structure.columns];
  const { kind } = structure;
  const parts = kind === 'stock' ? structure.inputs : kind === 'pooled' ? structure.totals : structure.steps;
  return parts.flatMap(({ columns }) => [...columns]);
}

/**
 * A plan whose lines can be changed one at a time, for searches that try very many plans. It follows an outline's rows
 * and curves, which takes microseconds. Only the checker decides what is kept.
 */
export class TrialPlan {
  readonly lines: FreeLine[] = [];
  private readonly point: Float64Array;
  private readonly spread: Float64Array;
  private readonly columns: Column[];
  /** The total of each row, then the value of each goal, the money moved and the spend. */
  private readonly sums: Float64Array;
  private readonly constants: Float64Array;
  private changes = 0;
  private readonly totals: Totals;
  private readonly rows: { lower: number; upper: number; size: number }[] = [];
  /** The rows with a maximum that no insertion eases. */
  private readonly caps: number[] = [];
  private readonly helpers: (Formulation['helpers'][number] & Dependent & { isCurve: boolean })[];
  private readonly conditions: ({ structure: Runs | Lot; kept: boolean } & Dependent)[] = [];

  constructor(
    private readonly outline: Formulation,
    readonly stage: Stage,
    private readonly held: Hold[],
  ) {
    const { horizon, goals } = outline;
    const { rows, columns } = outline.milp([]);
    const rowCount = rows.lower.length;
    this.point = new Float64Array(columns.cost.length);
    this.spread = new Float64Array(outline.decisions);
    this.columns = Array.from(this.point, () => ({ sums: [], values: [], dependents: [] }));
    this.sums = new Float64Array(rowCount + goals.length + 2);
    this.totals = { values: this.sums.subarray(rowCount, -2), spend: 0, moved: 0, cap: horizon.cap };
    for (let row = 0; row < rowCount; row++) {
      const [own, values] = [rows.column, rows.value].map((all) => all.subarray(rows.start[row], rows.start[row + 1]));
      this.follow(row, own, values);
      const [lower, upper] = [rows.lower[row], rows.upper[row]];
      const size = Math.max(...[lower, upper].filter(Number.isFinite).map(Math.abs), 0) || sizeOf(values);
      const room = rows.exact[row] ? 0 : TOLERANCE * size;
      this.rows.push({ lower: lower - room, upper: upper + room, size });
      const onlyRises = own.every((column, term) => column < outline.decisions && values[term] >= 0);
      if (onlyRises && upper < Infinity) this.caps.push(row);
    }
    const moved = horizon.countsMoves ? moneyMovedIn(outline) : new Sum();
    [...goals.map(({ value }) => combined(value)), moved, spendOf(outline)].forEach((sum, index) => {
      this.follow(rowCount + index, sum.columns, sum.values);
      this.sums[rowCount + index] = sum.constant;
    });
    this.constants = this.sums.slice();
    this.helpers = outline.helpers.map((helper) => ({ ...helper, stale: true, isCurve: false }));
    for (const structure of outline.structures) this.watch(structure);
    horizon.periods.forEach((period, offset) => {
      period.cost.forEach((cost, line) => {
        const [least, most] = [fewestAllowed(period.bounds, line), mostPossible(horizon, period, line)];
        const { place } = period.placements[Math.floor(line / period.productCount)];
        const ids = [period.index, ...place.ids, line % period.productCount];
        const free = { offset, line, ids, cost, least, most, count: 0 };
        this.set(free, least);
        if (most > least) this.lines.push(free);
      });
    });
  }

  get spend(): number {
    for (const { column } of this.outline.credits) {
      this.put(column, this.helpers[column - this.outline.decisions].valueAt(this.point));
    }
    return this.sums[this.sums.length - 1];
  }

  get cap(): number {
    return this.totals.cap;
  }

  get insertions(): Float64Array[] {
    return this.outline.insertions.map((columns) => columns.read(this.point));
  }

  /** Whether it passes a maximum that buying more cannot mend. */
  get isOverCap(): boolean {
    for (const row of this.caps) if (this.sums[row] > this.rows[row].upper) return true;
    return false;
  }

  get keepsRunsAndLots(): boolean {
    for (const condition of this.conditions) {
      if (condition.stale) condition.kept = keepsStructure(condition.structure, this.point);
      condition.stale = false;
      if (!condition.kept) return false;
    }
    return true;
  }

  set(free: FreeLine, count: number): void {
    const { line, offset } = free;
    const own = this.outline.insertions[offset];
    free.count = count;
    own.spread(line, count, this.spread);
    for (let column = own.first[line]; column < own.first[line + 1]; column++) this.put(column, this.spread[column]);
    if (++this.changes % (CHANGES_PER_RECOUNT * this.point.length) === 0) this.recount();
  }

  /** The goals' values and the spend. They hold until the next change. */
  measure(): Totals {
    for (const helper of this.helpers) {
      if (helper.stale || !helper.isCurve) this.put(helper.column, helper.valueAt(this.point));
      helper.stale = false;
    }
    this.totals.spend = this.sums[this.sums.length - 1];
    this.totals.moved = this.sums[this.sums.length - 2];
    return this.totals;
  }

  /** By how much it breaks the rows and the earlier stages, each as a share. It is 0 if it keeps them all. */
  breach(): number {
    const { rows, sums } = this;
    const totals = this.measure();
    let breach = 0;
    for (let row = 0; row < rows.length; row++) {
      const { lower, upper, size } = rows[row];
      if (sums[row] < lower) breach += (lower - sums[row]) / size;
      else if (sums[row] > upper) breach += (sums[row] - upper) / size;
    }
    for (const hold of this.held) {
      const excess = excessOf(hold, totals);
      if (excess > 0) breach += hasGoals(hold.stage) ? excess : excess / (Math.abs(hold.limit) || 1);
    }
    return breach;
  }

  private put(column: number, value: number): void {
    const change = value - this.point[column];
    if (change === 0) return;
    this.point[column] = value;
    const { sums, values, dependents } = this.columns[column];
    for (let entry = 0; entry < sums.length; entry++) this.sums[sums[entry]] += values[entry] * change;
    for (const dependent of dependents) dependent.stale = true;
  }

  private recount(): void {
    this.sums.set(this.constants);
    this.columns.forEach(({ sums, values }, column) => {
      for (let entry = 0; entry < sums.length; entry++) this.sums[sums[entry]] += values[entry] * this.point[column];
    });
  }

  private follow(sum: number, columns: ArrayLike<number>, values: ArrayLike<number>): void {
    for (let term = 0; term < columns.length; term++) {
      this.columns[columns[term]].sums.push(sum);
      this.columns[columns[term]].values.push(values[term]);
    }
  }

  private watch(structure: Structure): void {
    // Credits are worked out like any other helper, and a line's steps are always filled in order.
    if (structure.kind === 'tiers' || structure.kind === 'sequence') return;
    const dependents: Dependent[] = [];
    if (structure.kind === 'runs' || structure.kind === 'lot') {
      this.conditions.push({ structure, kept: false, stale: true });
      dependents.push(this.conditions.at(-1)!);
    } else {
      for (const { column } of structure.kind === 'stock' ? structure.outputs : [structure]) {
        dependents.push(Object.assign(this.helpers[column - this.outline.decisions], { isCurve: true }));
      }
    }
    for (const column of new Set(columnsOf(structure))) this.columns[column].dependents.push(...dependents);
  }
}

/** The scale of a row whose limit is 0. */
function sizeOf(values: Iterable<number>): number {
  let size = 0;
  for (const value of values) size += Math.abs(value);
  return size || 1;
}
