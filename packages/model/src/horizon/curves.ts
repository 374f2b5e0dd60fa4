import type { Where } from '../tables/index.js';
import { PRODUCT, SEGMENT, pointIn, type Lookup } from '../tables/lookup.js';

/** How reach builds in a channel: those who can be reached are exposed a negative binomial number of times. */
export interface ReachCurve {
  /** The share of people who can be reached at all. */
  ceiling: number;
  /** The smaller it is, the more the same people are exposed again. `Infinity` is the Poisson curve. */
  shape: number;
  /** Past these GRPs the curve is a guess. */
  trustedUpTo: number;
  /** The number of the row that gives the ceiling, or of the first row where it is fitted. */
  ceilingRow: number;
  where: Where;
}

/** What a channel brings in: geometric adstock, and then a Hill curve. */
export interface ResponseCurve {
  input: 'spend' | 'impressions' | 'grps';
  maxEffect: number;
  halfSaturation: number;
  slope: number;
  decay: number;
  /** `Infinity` for no limit. */
  maxLag: number;
  /** What inputs are divided by: the sum of the lags' weights where the curve is normalised, and otherwise 1. */
  divisor: number;
  openingStock: number;
  /** As its row has them, with "" for every. */
  keys: Record<'segment' | 'medium' | 'vehicle', string>;
  /** In `response_curves`. */
  row: number;
  where: Where;
}

/** The lines of one channel in one period. */
export interface Feed {
  lines: number[];
  /** For each: the input of one insertion or, for a curve of spend, the share of the line's spend that counts. */
  amounts: number[];
}

/** What a period gives to response curves, for each product. */
export interface PeriodResponse {
  demand: Float64Array;
  feeds: Map<ResponseCurve, Feed>[];
}

/** The part of a delivery that decides its curve. */
interface Seen {
  segment: number;
  place: { ids: number[] };
}

/** Finds the curve that a product's advertising in some place follows. Curves hold for every period and slot. */
export class CurveFinder<Curve> {
  private readonly point = pointIn(0);

  constructor(
    private readonly lookup: Lookup,
    /** By the row that speaks for each. */
    readonly curves: ReadonlyMap<number, Curve>,
  ) {}

  whereBought(delivery: Seen, product: number): Curve | undefined {
    return this.inSegment(delivery.place.ids[0], delivery, product);
  }

  /** As with profiles, spilt audience that has no curve where it is takes that of the segment where it was bought. */
  whereSeen(delivery: Seen, product: number): Curve | undefined {
    const curve = this.inSegment(delivery.segment, delivery, product);
    return curve || delivery.segment === delivery.place.ids[0] ? curve : this.whereBought(delivery, product);
  }

  private inSegment(segment: number, { place }: Seen, product: number): Curve | undefined {
    const { point } = this;
    point.set(place.ids, SEGMENT);
    point[SEGMENT] = segment;
    point[PRODUCT] = product;
    return this.curves.get(this.lookup.rowAt(point));
  }
}
