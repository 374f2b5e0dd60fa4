import type { Where } from '../tables/index.js';
import type { SliceTotal } from './slice.js';

/** A rebate on what one vendor's lines cost in some periods. Money is in ticks. */
export interface Deal {
  name: string;
  vendor: string;
  /** Deals are shown in the order of this. */
  position: number;
  /** In order. The credit is paid in the last. */
  periods: number[];
  /** The vendor's lines in those periods, as a total of spend. */
  lines: Pick<SliceTotal, 'quantity' | 'parts'>;
  applies: 'all' | 'above';
  /** From the lowest. Their discounts never fall. */
  tiers: { from: number; discount: number }[];
  where(column: string): Where;
}
