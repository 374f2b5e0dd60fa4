import type { Settings, Where } from '../tables/index.js';
import { AXES } from '../tables/lookup.js';

/** The ids allowed on each axis, from period to product. Null allows all. */
export type Filter = readonly (ReadonlySet<number> | null)[];

/** What a slice may be split by: the axes of a line, and then who sells it. */
export const SPLITS = [...AXES, 'vendor'] as const;
export const VENDOR = AXES.length;

/** A part of a plan, and what is measured in it. */
export interface Slice<Measure> {
  filter: Filter;
  /** The `nameKey` of the only vendor that it takes in. */
  vendor?: string;
  /** The positions in `SPLITS` that split it: each combination of their values is measured separately. */
  per: readonly number[];
  measure: Measure;
}

/**
 * The measures that simply add up over lines. `reach` is own reach in weighted exposures, with carry-over. `customers`
 * is the impressions among a product's potential customers, and `grps` is the same for each hundred of them.
 */
export type Quantity = 'spend' | 'insertions' | 'units' | 'impressions' | 'reach' | 'customers' | 'grps';

/** Measures of audience are counted where the audience is. The rest are counted where the insertion is bought. */
export function countsContacts(quantity: Quantity): boolean {
  return quantity !== 'spend' && quantity !== 'insertions' && quantity !== 'units';
}

/** What a total adds up in one period. */
export interface TotalPart {
  period: number;
  /** Contacts or lines, as the quantity is counted. */
  items: number[];
  /** For GRPs: the segments in view, whether or not anything is seen there. */
  segments?: number[];
}

/** A quantity added up over one combination of a slice's `per`. */
export interface SliceTotal {
  quantity: Quantity;
  /** The values of the `per`, such as "T1, Radio". */
  scope: string;
  /** The ids of those values, in the order of the `per`. A vendor's is its `nameKey`. */
  ids: (number | string)[];
  /** Whether any product that it covers is on sale in any of its periods. */
  onSale: boolean;
  parts: TotalPart[];
}

/** Something to aim for: a measure over a slice of one product's lines. */
export interface Goal extends Slice<Settings['reach_measure'] | 'grps' | 'reach' | 'response'> {
  product: number;
  /** For a share reached: how often a person must be exposed to count (1). */
  frequency?: number;
  /** Such as "Motor in T1". */
  name: string;
  /** False while the product is not on sale. Such a goal is measured, but not aimed for. */
  active: boolean;
  /** The weights of a group of goals sum to 1. */
  weight: number;
  priority: number;
  /** Null means the most that is possible. */
  target: number | null;
  targetAt: Where;
}
