export const TABLE_NAMES = [
  'rates',
  'budgets',
  'periods',
  'products',
  'goals',
  'campaigns',
  'media',
  'terms',
  'seasonality',
  'fixed_costs',
  'deals',
  'vendors',
  'profiles',
  'criteria_weights',
  'appropriateness',
  'cross_effects',
  'retention',
  'bounds',
  'rules',
  'flighting',
  'groups',
  'response',
  'response_curves',
  'demand',
  'spill',
  'populations',
  'reach_curves',
  'competitors',
  'actuals',
  'bookings',
  'baseline',
  'settings',
] as const;
export type TableName = (typeof TABLE_NAMES)[number];

/** A blank cell is `null` or absent. Dates are `YYYY-MM-DD`, and fractions run from 0 to 1. */
export type Cell = string | number | boolean | null;
export type Row = Partial<Record<string, Cell>>;

export interface Table {
  rows: Row[];
  /** Each row's number in the user's editor. Without it, the header is row 1 and the rows follow. */
  rowNumbers?: number[];
}

/** A scenario: one full set of inputs. */
export type Tables = Partial<Record<TableName, Table>>;

export type Dimension = 'period' | 'segment' | 'medium' | 'vehicle' | 'slot' | 'product';

export type ColumnType = 'name' | 'text' | 'choice' | 'boolean' | 'date' | 'integer' | 'number' | 'money' | 'fraction';

export interface ColumnDefinition {
  name: string;
  label: string;
  help: string;
  type: ColumnType;
  /** The dimension whose members this column names. */
  dimension?: Dimension;
  /** The column may name a row of `groups` instead of a member. */
  allowsGroup?: boolean;
  /** The column holds percentage points, so 3.2% is read as 3.2. */
  inPoints?: boolean;
  /** A scenario cannot be solved while this cell is blank. */
  required?: boolean;
  default?: Cell;
  min?: number;
  max?: number;
  choices?: readonly string[];
  /** It holds a negotiated price, or a figure that gives one away. */
  confidential?: boolean;
}

export interface TableDefinition {
  name: TableName;
  label: string;
  help: string;
  section: 'Basics' | 'Costs' | 'Audience' | 'Limits' | 'Effects' | 'Tracking';
  required?: boolean;
  /** Even its keys tell of negotiated terms. */
  confidential?: boolean;
  keys: readonly ColumnDefinition[];
  /** Ends with `note`, which every table has and no formula reads. */
  values: readonly ColumnDefinition[];
}

/** A piece of a message: plain words, an amount of money, another number, or the name of a member. */
export type MessagePart = string | { money: number } | { number: number } | { dimension: Dimension; name: string };

/** Something that stops a plan, with its place where it has one. */
export interface Problem {
  table?: string;
  /** As the user's editor numbers it. */
  row?: number;
  column?: string;
  message: string;
  /** With the option `messageParts`: the message in pieces, to write in another currency or number format. */
  parts?: MessagePart[];
  /** Set when the input is well formed but passes a stated size limit. */
  limitExceeded?: true;
}

/** The cell of the tables that gave a value. A value with no row, such as a default or a pin, has none. */
export type Where = Pick<Problem, 'table' | 'row' | 'column'>;

/** What reading a scenario's tables found. */
export interface Validation {
  problems: Problem[];
  warnings: Warning[];
  /** Placements times products, over all periods. */
  decisions: number;
}

/** Something worth knowing that does not stop a plan. */
export type Warning = Omit<Problem, 'limitExceeded'>;
