import type { Adjustment, PeriodResult, PlanFigures } from '../result/types.js';
import type { Problem } from '../tables/index.js';

/** A figure for each period in order, or one that holds in all of them. */
export type Series = number | number[];

/** A row's cells. Every figure is 0 in a period whose rate card lacks the row. */
export interface FlowchartCells {
  insertions: Series;
  /** 1 where it is on the rate card and its product is on sale, or else 0. */
  offered: Series;
  booked: Series;
  bookedPrice: Series;
  /** The pinned insertions, or -1 where there is no pin. */
  pinned: Series;
  costEach: Series;
  /** 0 in an open period. */
  actualSpend: Series;
  /** As delivered, where that is recorded. */
  impressionsEach: Series;
  /** For each hundred of the product's potential customers in all segments, so that GRPs add up both ways. */
  grpsEach: Series;
}

/** One product in one placement. It has a second row if its vendor or its unit changes during the plan. */
export interface FlowchartRow extends FlowchartCells {
  product: string;
  medium: string;
  vendor: string;
  vehicle: string;
  slot: string;
  segment: string;
  /** With `impressions`, one insertion is a thousand of them. */
  unit: 'spots' | 'points' | 'impressions';
}

/** A campaign's window, by the positions of its first and last periods. */
export interface FlowchartCampaign {
  campaign: string;
  product: string;
  first: number;
  last: number;
}

export interface Flowchart {
  periods: Pick<PeriodResult, 'period' | 'start' | 'end' | 'closed'>[];
  /** Without the products' own. */
  campaigns: FlowchartCampaign[];
  /** Bought or not, by product, medium and vendor. */
  rows: FlowchartRow[];
  /** Those that are money. With the rows, they add up to the plan's spend. */
  adjustments: Adjustment[];
  /** False without populations. */
  hasGrps: boolean;
}

/** It concerns the cells of `rows` in `periods`, which are positions in the flowchart. A budget has no rows. */
export interface BrokenLimit extends Problem {
  rows: number[];
  periods: number[];
}

/** A plan as typed, against the saved plan's goals. `adjustments` are those that are money. */
export interface Measurement extends Omit<PlanFigures, 'lines' | 'changes' | 'gap'> {
  brokenCount: number;
  /** The first of them. */
  broken: BrokenLimit[];
}
