import type { Formulation, GoalModel } from '../formulation/formulation.js';
import type { Costs, Term } from '../formulation/least-cost.js';
import type { Campaign, Figures, Horizon } from '../horizon/horizon.js';
import type { Offer, Period } from '../horizon/period.js';
import type { PeriodReading, Reading } from '../horizon/reading.js';
import type { Goal, SliceTotal } from '../horizon/slice.js';
import type { Problem, TableName, Where } from '../tables/index.js';

export interface Feature {
  /** For each of its tables whose rows can miss every line: what such a row matches, such as "no placement". */
  unmatched?: Partial<Record<TableName, string>>;
}

/** What an input feature may know of earlier periods. */
export interface Earlier {
  previous: Period | undefined;
  /** Another period's offer from the same tables, as the features before this one leave it. */
  reread(period: number): Offer;
}

/** Changes what lines cost or whom they reach. It adds no rows, so the formulation and the checker need not know of it. */
export interface InputFeature extends Feature {
  apply(reading: PeriodReading, offer: Offer, earlier: Earlier): void;
  /** Warns of what shows only once every period is read. It is called if the tables have no problem. */
  review?(readings: Readings, periods: Period[]): void;
}

/** The readings of a scenario: today's tables, and for each period the tables that hold for it. */
export interface Readings {
  today: Reading;
  byPeriod: PeriodReading[];
}

/** A plan as the checker measured it. */
export interface Measured {
  /** The past's and the horizon's, each at its period's index. */
  figures: Figures[];
  /** The value of each of the horizon's goals. */
  values: Float64Array;
}

/** A limit that a plan breaks. */
export interface Breach extends Problem {
  /** What the limit adds up. A part with no items stands for its whole period. */
  concerns?: Pick<SliceTotal, 'quantity' | 'parts'>;
}

/** How much of a maximum a plan uses. */
export interface Usage {
  name: string;
  total: number;
  most: number;
  /** What it adds up. Without them, it holds back every product. */
  parts?: SliceTotal['parts'];
}

/** A minimum that makes every plan spend money. */
export interface Commitment {
  /** Of its row, which may make several. */
  name: string;
  where: Where;
  /** The lines of the open periods that can meet it. */
  terms: Term[];
  /** The least that it costs on top of those lines' own minimums. `Infinity` if no money can meet it. */
  leastCost(costs: Costs): number;
}

/** Rules some plans out. `Data` is whatever it keeps from its table. */
export interface LimitFeature<Data> extends Feature {
  read(readings: Readings, periods: Period[]): Data;
  formulate(model: Formulation, data: Data): void;
  /** Every way in which a plan breaks it, worked out without the formulation. */
  check(horizon: Horizon, plan: Measured, data: Data): Breach[];
  /** Its maximums, for explaining why money is left. */
  usage?(horizon: Horizon, figures: Figures[], data: Data): Usage[];
  /** Its minimums, for telling without a solver that a budget cannot pay for them. */
  commitments?(horizon: Horizon, data: Data): Commitment[];
  /** Adds rows that keep a campaign's shares as fixed amounts, for its size at a point. */
  fixShares?(model: Formulation, campaign: Campaign, point: Float64Array): void;
  /** A campaign's contacts in each period that must have its share. `periods` are the scenario's. */
  sharedAmong?(campaign: Campaign, periods: Period[]): SliceTotal['parts'];
  /** The lines of which it allows only so many insertions, even if they are free. */
  cappedLines?(period: Period, data: Data): Iterable<number>;
}

/** How a period's reach divides among its lines and products. */
export interface Attribution {
  /** A bought line's reach, and the part of its own reach that is due to retention. */
  ofLine(line: number): { reach: number; retained: number };
  ofProduct(product: number): { own: number; carried: number; cross: number; outside: number };
  /** Reach that belongs to no line. */
  adjustments: { product: number; kind: 'carry_over' | 'competitor'; name: string; reach: number }[];
}

/** Gives a goal its value. In `figures`, a period stands at its index. */
export interface MeasureFeature extends Feature {
  /** Gives the periods whatever it needs from tables of its own. */
  read?(readings: Readings, periods: Period[]): void;
  /** Reports what this measure lacks in a period, or leaves without effect. */
  review?(reading: PeriodReading, period: Period): void;
  /** The same for the campaigns that have this measure, of which there may be none. */
  reviewCampaigns?(today: Reading, campaigns: Campaign[], periods: Period[]): void;
  formulate(model: Formulation, goals: Goal[]): GoalModel[];
  /** The goal's value in a plan, worked out without the formulation. */
  valueOf(goal: Goal, figures: Figures[]): number;
  /** For each contact: more than 0 if an insertion adds to the measure. */
  gains(period: Period): Float64Array;
  /** Whether diminishing returns apply to it. */
  diminishes: boolean;
}

/** A measure that periods can report as their reach. */
export interface PeriodMeasure extends MeasureFeature {
  attribute(figures: Figures[], period: number): Attribution;
}
