import { ELASTICITY } from './penalties.js';
import type { Problem } from './problem.js';
import { Decomposition, type Judge, type Steps } from './search.js';
import { TierSearch } from './tier-search.js';

/** The total's weight is counted in natural prices. It starts here, and moves by this factor until the limit is crossed. */
const [FIRST_WEIGHT, LIGHTEST, HEAVIEST, FACTOR] = [0.3, 1e-3, 100, 4];
const [HALVINGS, TRIMS, LIGHTER] = [2, 6, 1.5];
const [SWEEPS, ROUNDS, LAST_ROUNDS] = [6, 2, 6];
/** The limit leaves little room, so each weight's own search must be this precise. */
const PRECISION = 5e-4;
/** A solution is at the limit when it could give up no more than this share of its total. */
const TRIMMED = 2e-3;

/** A solution, and the weight that it was found at. */
interface Point {
  objective: number;
  total: number;
  weight: number;
  restore: () => void;
}

/** The total of a row that has no range, to be minimised while the objective stays within a limit. */
export interface Trade {
  row: number;
  /** What the total is when every decision is 0. */
  constant: number;
  limit: number;
  /** About how far the objective is from its origin at that limit. */
  attained: number;
}

/**
 * Adds the total to the objective, and looks for the weight at which the best solution just keeps the limit. Each bound
 * on that sum is a bound on the total.
 *
 * The judge's `offer` returns the plain objective, also of a solution beyond the limit. Its `prove` is told of the total.
 */
export class TradeOff {
  private readonly search: Decomposition;
  /** What a unit of the supply is likely to be worth. */
  private readonly naturalPrice: number;
  private weight = 0;
  /** The total is counted from here, which keeps the sum in scale. */
  private zero = 0;
  /** The solutions at this weight. */
  private found: Point[] = [];
  /** Those nearest to the limit on either side. */
  private within?: Point;
  private beyond?: Point;

  constructor(
    private readonly problem: Problem,
    private readonly trade: Trade,
    judge: Judge,
  ) {
    this.naturalPrice = (ELASTICITY * trade.attained) / (problem.supply || 1);
    this.search = new Decomposition(problem, {
      ...judge,
      gap: PRECISION,
      offer: (values) => {
        const objective = judge.offer(values);
        return objective === null ? null : this.note(objective);
      },
      prove: (bound) => judge.prove(this.zero + ((bound - trade.limit) * (1 + this.weight)) / this.price),
    });
  }

  *minimise(near: Float64Array): Steps {
    const { search, problem } = this;
    this.weigh(FIRST_WEIGHT, near);
    if (!(yield* search.start(near))) return;
    yield* this.settle(ROUNDS);
    yield* this.bracket();
    if (!this.within && !this.beyond) return;
    // Runs and tiers are chosen with care only at the weight that matters.
    const weight = this.weightAtLimit();
    (this.within ?? this.beyond)!.restore();
    this.weigh(weight);
    yield* search.descend(SWEEPS);
    if (problem.ladders.tiers.length > 0) yield* new TierSearch(search).explore();
    yield* this.settle(LAST_ROUNDS);
    const { best } = this;
    if (!best || !this.beyond) return;
    // The bound is tightest at the weight of the limit itself.
    this.weigh(Math.min(HEAVIEST, yield* this.trim(best)));
    yield* this.settle(ROUNDS);
  }

  /** Of a unit of the total, in the objective. */
  private get price(): number {
    return this.weight * this.naturalPrice;
  }

  private get best(): Point | undefined {
    return this.found.toSorted((a, b) => this.weighed(a) - this.weighed(b)).at(0);
  }

  private totalAt(values: Float64Array): number {
    const { columns, values: each } = this.problem.rows[this.trade.row];
    let total = this.trade.constant;
    for (let term = 0; term < columns.length; term++) total += each[term] * values[columns[term]];
    return total;
  }

  /** The sum is a mean of the two, so that the rows' prices keep their size at any weight. It is the limit at the limit. */
  private weighed({ objective, total }: Pick<Point, 'objective' | 'total'>): number {
    const { limit } = this.trade;
    return limit + (objective - limit + this.price * (total - this.zero)) / (1 + this.weight);
  }

  private weigh(weight: number, from = this.search.draft.values): void {
    const { problem, trade, search } = this;
    const { centre } = search.draft.prices;
    // A row that defines a part of the objective has that part's price.
    const costed = problem.helpers.filter((column) => problem.cost[column] !== 0);
    for (const row of new Set(
      costed.flatMap((one) => [...problem.row.subarray(problem.start[one], problem.start[one + 1])]),
    )) {
      centre[row] *= (1 + this.weight) / (1 + weight);
    }
    [this.weight, this.zero, this.found] = [weight, this.totalAt(from), []];
    const { objective } = problem.ladders;
    const { columns, values } = problem.rows[trade.row];
    const cost = objective.cost.map((each) => each / (1 + weight));
    columns.forEach((column, term) => (cost[column] += (this.price * values[term]) / (1 + weight)));
    search.aimAt({ cost, offset: this.weighed({ objective: objective.offset, total: trade.constant }) });
  }

  private note(objective: number): number {
    const { search, weight } = this;
    const restoreDraft = search.save();
    const restore = () => {
      this.weigh(weight);
      restoreDraft();
    };
    const point = { objective, total: this.totalAt(search.draft.values), weight, restore };
    this.found.push(point);
    if (this.isWithin(point) && point.total < (this.within?.total ?? Infinity)) this.within = point;
    return this.weighed(point);
  }

  private isWithin({ objective }: Point): boolean {
    return objective <= this.trade.limit;
  }

  private *settle(rounds: number): Steps {
    yield* this.search.improve(rounds);
    const { best } = this;
    if (best && !this.isWithin(best)) this.beyond = best;
  }

  private weightAtLimit(): number {
    const { within, beyond } = this;
    if (!within || !beyond) return (within ?? beyond)!.weight;
    const share = (this.trade.limit - within.objective) / (beyond.objective - within.objective);
    return within.weight * (beyond.weight / within.weight) ** Math.max(0.15, Math.min(0.85, share));
  }

  private *bracket(): Steps {
    for (let halvings = 0; halvings < HALVINGS;) {
      const { within, beyond, best } = this;
      if (within && beyond) halvings++;
      const factor = best && this.isWithin(best) ? FACTOR : 1 / FACTOR;
      const weight = within && beyond ? this.weightAtLimit() : this.weight * factor;
      if (weight > HEAVIEST || weight < LIGHTEST) return;
      this.weigh(weight);
      yield* this.search.descend(SWEEPS);
      yield* this.settle(ROUNDS);
    }
  }

  /**
   * Brings the best solution to the limit by capping its total. No weight can, where many decisions are worth just the
   * same. Returns the weight that the limit turned out to have.
   */
  private *trim(start: Point): Steps<number> {
    const { search, trade } = this;
    const { prices } = search.draft;
    let [low, high]: (Point | undefined)[] = this.isWithin(start) ? [undefined, start] : [start, undefined];
    let weight = start.weight;
    for (let tries = 0, caution = 0.9; tries < TRIMS; tries++) {
      const near = (high ?? low)!;
      const step = (near.objective - trade.limit) / (weight * this.naturalPrice);
      if (high && -step <= TRIMMED * high.total) break;
      start.restore();
      // A lighter weight leaves the cap to decide.
      this.weigh(start.weight / (high ? LIGHTER : LIGHTER + tries));
      prices.upper[trade.row] = near.total + step * (high ? caution : LIGHTER + tries) - trade.constant;
      prices.centre[trade.row] = (weight * this.naturalPrice - this.price) / (1 + this.weight);
      yield* search.descend(SWEEPS);
      yield* search.finish();
      prices.upper[trade.row] = Infinity;
      const point = this.best;
      if (point && !this.isWithin(point)) low = point;
      else if (point && point.total < (high?.total ?? Infinity)) high = point;
      else caution /= 2;
      if (!low || !high) continue;
      if (low.total >= high.total) break;
      weight = (low.objective - high.objective) / (high.total - low.total) / this.naturalPrice;
    }
    return weight;
  }
}
