import { addRow } from '../../milp/matrix.js';
import type { Milp, Relaxation } from '../../milp/milp.js';
import { Ranking } from '../ranking.js';
import { Basis } from './basis.js';

/** With more rows tight than this, a sparse factorisation is faster, and HiGHS takes over. */
const MOST_TIGHT_ROWS = 400;
const PIVOTS_BETWEEN_REFRESHES = 100;
const PRIMAL_TOLERANCE = 2e-12;
/** Only a variable that is out by more than this can prove a model infeasible. */
const CLEAR_VIOLATION = 1e-7;
const SMALLEST_PIVOT = 1e-10;

/** `failed` covers the deadline, too many tight rows and numerical trouble. */
export type SimplexStatus = 'optimal' | 'infeasible' | 'cutoff' | 'failed';

/**
 * A dual simplex method for scaled models with many columns and few tight rows. One step flips every column that it
 * passes to its other bound, as the greedy fill of a knapsack does, so the number of steps hardly grows with the columns.
 */
export class Simplex extends Basis {
  /** Roughly, the arithmetic done so far. Unlike time, it is the same on every run. */
  work = 0;

  /** How the leaving variable moves with each variable outside the basis. */
  private readonly slope: Float64Array;
  private readonly weights: Float64Array;
  private readonly reach: Float64Array;
  private readonly candidates: Ranking;
  private readonly rowLength: Float64Array;
  private sinceRefresh = 0;
  private usable: boolean;

  constructor(
    milp: Milp,
    private readonly deadline: number,
  ) {
    super(milp);
    const total = this.values.length;
    this.slope = new Float64Array(total);
    this.reach = new Float64Array(total);
    this.weights = new Float64Array(this.scratch.length);
    this.candidates = new Ranking(total);
    const { start, value } = milp.rows;
    this.rowLength = milp.rows.lower.map((_, row) => {
      let sum = 0;
      for (let k = start[row]; k < start[row + 1]; k++) sum += value[k] * value[k];
      return sum || 1;
    });
    this.usable = this.reset();
  }

  get outOfTime(): boolean {
    return performance.now() >= this.deadline;
  }

  restrict(variable: number, lower: number, upper: number): void {
    if (!this.setBounds(variable, lower, upper)) this.usable = false;
  }

  /** Stops with `cutoff` as soon as the objective is proven to reach it. */
  solve(cutoff = Infinity): SimplexStatus {
    if (!this.usable && !this.reset()) return 'failed';
    const status = this.iterate(cutoff);
    this.usable = status !== 'failed';
    return status;
  }

  relaxation(): Relaxation {
    const { columnCount, values, reducedCosts } = this;
    return {
      objective: this.objective,
      values: values.slice(0, columnCount),
      rowDuals: reducedCosts.slice(columnCount),
      reducedCosts: reducedCosts.slice(0, columnCount),
    };
  }

  private iterate(cutoff: number): SimplexStatus {
    const mostPivots = 1000 + 20 * Math.min(this.rowLength.length, MOST_TIGHT_ROWS);
    for (let pivots = 0; pivots < mostPivots && this.kernel.size <= MOST_TIGHT_ROWS; pivots++) {
      if (this.sinceRefresh >= PIVOTS_BETWEEN_REFRESHES) {
        this.sinceRefresh = 0;
        if (!this.refresh()) break;
      }
      if (pivots > 20 && this.outOfTime) break;
      this.settle();
      if (!(this.objective < cutoff)) return Number.isNaN(this.objective) ? 'failed' : 'cutoff';
      const leaving = this.mostViolated();
      if (leaving < 0) return 'optimal';
      if (this.pivot(leaving)) continue;
      if (this.violation(leaving) > CLEAR_VIOLATION * (1 + 1e-3 * Math.abs(this.values[leaving]))) return 'infeasible';
      // Too close to call. The caller checks any point that it takes from here.
      return 'optimal';
    }
    return 'failed';
  }

  private violation(variable: number): number {
    return Math.max(this.lower[variable] - this.values[variable], this.values[variable] - this.upper[variable]);
  }

  /** Fills `weights` with how a basic variable moves with each tight row. */
  private computeWeights(variable: number): void {
    const { kernel, columnCount, weights, matrix } = this;
    const { size, inverse, stride } = kernel;
    if (variable < columnCount) {
      for (let j = 0, at = kernel.columnPosition[variable] * stride; j < size; j++) weights[j] = inverse[at + j];
      return;
    }
    for (let j = 0; j < size; j++) weights[j] = 0;
    for (let i = 0; i < size; i++) {
      const column = kernel.columns[i];
      for (let k = matrix.start[column], end = matrix.start[column + 1]; k < end; k++) {
        if (matrix.row[k] !== variable - columnCount) continue;
        for (let j = 0; j < size; j++) weights[j] += matrix.value[k] * inverse[i * stride + j];
      }
    }
  }

  /** The square of how fast the bound rises with the distance that the duals move, if this variable leaves. */
  private steepness(variable: number): number {
    const { kernel, weights, rowLength, columnCount } = this;
    this.computeWeights(variable);
    let length = variable < columnCount ? 0 : rowLength[variable - columnCount];
    for (let j = 0; j < kernel.size; j++) length += weights[j] * weights[j] * rowLength[kernel.rows[j]];
    this.work += 4 * kernel.size;
    // Fewer digits keep rounding errors from deciding a tie.
    return Math.fround(this.violation(variable) ** 2 / length);
  }

  private mostViolated(): number {
    const { kernel, columnCount, values, rowLength, candidates } = this;
    candidates.count = 0;
    for (let i = 0; i < kernel.size + rowLength.length; i++) {
      const v = i < kernel.size ? kernel.columns[i] : columnCount + i - kernel.size;
      const violation = this.violation(v);
      if (violation <= PRIMAL_TOLERANCE * (10 + Math.abs(values[v])) || this.direction[v] !== 0) continue;
      candidates.add(v, -Math.fround(v < columnCount ? violation : violation / Math.sqrt(rowLength[v - columnCount])));
    }
    this.work += 2 * rowLength.length + kernel.size ** 2;
    if (candidates.count <= 1) return candidates.count === 0 ? -1 : candidates.items[0];

    // Measuring steepness should cost no more than the step itself.
    const shortlist = Math.min(candidates.count, 3 + Math.floor((4 * columnCount) / (1 + kernel.size ** 2)));
    if (shortlist < candidates.count) candidates.at(shortlist);
    let worst = -1;
    let highest = -1;
    for (let position = 0; position < shortlist; position++) {
      const steepness = this.steepness(candidates.items[position]);
      if (steepness <= highest) continue;
      worst = candidates.items[position];
      highest = steepness;
    }
    return worst;
  }

  private computeSlopes(leaving: number): void {
    const { kernel, columnCount, slope, weights } = this;
    const { size } = kernel;
    const { rows } = this.milp;
    const { start } = rows;
    this.computeWeights(leaving);
    slope.fill(0);
    if (leaving >= columnCount) addRow(slope, rows, leaving - columnCount, 1);
    for (let j = 0; j < size; j++) {
      const weight = weights[j];
      const row = kernel.rows[j];
      this.work += (start[row + 1] - start[row]) >> 1;
      if (Math.abs(weight) < 1e-15) continue;
      slope[columnCount + row] = weight;
      addRow(slope, rows, row, -weight);
    }
  }

  // A step's long loops are methods of their own. A new process then compiles each once, and not again with all that follows it.

  private rankCandidates(wanted: number): void {
    const { slope, reach, candidates, direction, reducedCosts, lower, upper } = this;
    candidates.count = 0;
    for (let v = 0; v < slope.length; v++) {
      const help = wanted * direction[v] * slope[v];
      if (help <= SMALLEST_PIVOT || lower[v] === upper[v]) continue;
      reach[v] = help * (upper[v] - lower[v]);
      candidates.add(v, Math.max(0, direction[v] * reducedCosts[v]) / help);
    }
  }

  private flipPassed(count: number): void {
    const { items } = this.candidates;
    for (let p = 0; p < count; p++) this.rest(items[p], -this.direction[items[p]]);
  }

  private moveDuals(step: number): void {
    const { slope, direction, reducedCosts } = this;
    for (let v = 0; v < slope.length; v++) if (direction[v] !== 0) reducedCosts[v] -= step * slope[v];
  }

  /** Brings `leaving` to the bound that it breaks, at the least cost. Returns false if nothing can. */
  private pivot(leaving: number): boolean {
    const { kernel, columnCount, slope, reach, candidates, direction, reducedCosts, lower } = this;
    this.computeSlopes(leaving);
    const wanted = this.values[leaving] < lower[leaving] ? 1 : -1;
    this.rankCandidates(wanted);
    this.work += 4 * slope.length;
    if (candidates.count === 0) return false;
    const violation = this.violation(leaving);
    // A column that just suffices enters, whichever way the rounding errors fall.
    let position = candidates.fill(reach, Math.max(0, violation - 1e-12 * (1 + violation)));
    if (position === candidates.count) {
      if (violation - candidates.filled > CLEAR_VIOLATION * (1 + 1e-3 * Math.abs(this.values[leaving]))) return false;
      position--;
    }
    const entering = candidates.at(position);
    const step = wanted * candidates.keys[position];
    this.flipPassed(position);
    this.moveDuals(step);
    reducedCosts[entering] = 0;
    reducedCosts[leaving] = step;
    direction[entering] = 0;
    this.rest(leaving, wanted);

    if (leaving >= columnCount) kernel.addRow(leaving - columnCount, this.weights);
    const vacated = leaving < columnCount ? kernel.columnPosition[leaving] : kernel.size - 1;
    if (entering < columnCount) {
      kernel.solveColumn(this.matrix, entering, this.scratch);
      kernel.replaceColumn(vacated, entering, this.scratch);
    } else {
      kernel.releaseRow(entering - columnCount, vacated, this.scratch);
    }
    // A small pivot magnifies rounding errors.
    this.sinceRefresh += Math.abs(slope[entering]) < 1e-5 ? PIVOTS_BETWEEN_REFRESHES : 1;
    return true;
  }
}
