// What each field of the schema does for a member who may not see prices. A field that is in none of these lists is
// withheld, and a test asks for it to be put in one.
import { holdsPrices, isApartFromPrices, type Row, type TableName, TABLES } from '@reachplan/model';
import { OPEN_FIELDS } from './open-fields.js';
import { type PlacedProblem, problemWithoutPrices, rowWithoutPrices } from './redact.js';

/** The arguments that any rule reads. */
export interface Args {
  table?: TableName | null;
  by?: string | string[] | null;
  filter?: Record<string, unknown> | null;
  orderBy?: string;
  pins?: unknown[] | null;
  edits?: { table: TableName }[];
}

export interface Rule {
  /** Whether it answers FORBIDDEN. `narrow` is true below a field that narrows. */
  refuses?(args: Args, narrow: boolean): boolean;
  /** Whether the sums below it are finer than by product, medium and period. */
  narrows?(args: Args): boolean;
  /** What is sent in place of its value. */
  redact?(value: unknown, parent: unknown, args: Args): unknown;
  /** Its errors only repeat what the caller sent or may read. */
  keepsErrors?: boolean;
}

const OPEN: Rule = {};
const WITHHELD: Rule = { refuses: () => true };
const NARROWS: Rule = { narrows: () => true };
/** Money that is open as a total by product, medium or period. */
const TOTAL: Rule = { refuses: (_args, narrow) => narrow };

/** Nothing in these can be read. */
const WITHHELD_TYPES = `
  Adjustment Amounts BookingPeriod BookingPeriodGroup BookingPreview BookingResult BrokenLimit CampaignCurve
  ClosingPreview ColumnSuggestion CostlyLimit CurvePoint DealResult DealTier DeliverySupply Evaluation FileCell
  FileProblem ImportChange ImportChoice ImportColumn ImportMapping ImportPreview ImportQuestion ImportRow ImportSheet
  ImportTableChanges MergedCells MovedLine MovedLines NewName Order OrderChange OrderChangeSummary OrderDifference
  OrderLine OrderRevision OrderTotals Reconciliation ReconciliationPart RecordedDelivery RowRoleCounts TypedPlan
  UnknownName VendorBooking VendorClosing`;

const WITHHELD_FIELDS = {
  CampaignDetail: 'curves',
  Change: 'fee spend',
  // Their order is by spend, and a line may be among them only because its price changed.
  Comparison: 'movedLines',
  Cycle: 'orders reconciliation',
  DeliveryFigures: 'byVendor supplies',
  Firm: 'importMappings',
  Flowchart: 'adjustments',
  FlowchartRow: 'actualSpend bookedPrice costEach',
  Line: 'costPerThousand spend',
  Mutation: `alignBookings applyBriefDefaults applyImport bookPlan closeThrough copyPlanToActuals keepTypedPlan
    optimiseAroundPins recordDelivery saveImportMapping`,
  OrderDifferences: 'items',
  // It is one line's reach divided by its price.
  PeriodResult: 'marginalReach',
  Placement: 'unitRate',
  Plan: 'adjustments costlyLimits deals dealsAsBooked',
  Query: 'bookingPreview closingPreview evaluatePlan measurePlan order previewImport',
  SegmentResult: 'spend',
  Trial: 'adjustments deals movedLines',
};

const COARSE = ['product', 'medium', 'period', 'periods'];
const keysOf = ({ by, filter }: Args): string[] => [
  ...[by ?? []].flat(),
  ...Object.entries(filter ?? {}).flatMap(([key, value]) => (value == null || (key === 'search' && !value) ? [] : key)),
];
const isFine = (args: Args): boolean => keysOf(args).some((key) => !COARSE.includes(key));
const isByMoney = ({ orderBy }: Args): boolean => orderBy === 'spend' || orderBy === 'cost_per_thousand';
const isClosed = ({ table }: Args): boolean => !table || TABLES[table].confidential === true;

/** The difference that one pin makes to the total is that line's price. */
const WITHOUT_PINS: Rule = { refuses: ({ pins }) => !!pins?.length };
/** Few lines change, so any part of their sum may be one line's. Vendors come in the order of their money. */
const CHANGE_SUMS: Rule = { refuses: ({ by }) => by === 'vendor', narrows: (args) => keysOf(args).length > 0 };

const ofProblem = (key: keyof PlacedProblem): Rule => ({
  redact: (_value, problem: PlacedProblem) => problemWithoutPrices(problem)[key],
});
const ofTable = <Value>(redact: (table: TableName, value: Value) => unknown): Rule => ({
  redact: (value: Value | null, { table }: { table: TableName }) => value && redact(table, value),
});
const apartFromPrices: Rule = {
  redact: (items: { table: TableName }[]) => items.filter(({ table }) => !holdsPrices(table)),
};

const RULES: Record<string, Record<string, Rule>> = {
  AdjustmentSum: { spend: TOTAL },
  ChangeSum: { added: TOTAL, fee: TOTAL, moneyMoved: TOTAL, removed: TOTAL, spend: TOTAL },
  Diff: { changes: { refuses: isClosed } },
  LineSum: { costPerThousand: TOTAL, spend: TOTAL },
  MergePreview: { changes: apartFromPrices, conflicts: apartFromPrices },
  Mutation: {
    editScenario: { refuses: ({ edits }) => !edits?.every(({ table }) => isApartFromPrices(table)), keepsErrors: true },
    replanScenario: WITHOUT_PINS,
    saveWhatIf: WITHOUT_PINS,
    solveScenario: WITHOUT_PINS,
  },
  Part: { costPerThousand: TOTAL, spend: TOTAL },
  Plan: {
    breakdown: { narrows: isFine },
    changeSums: CHANGE_SUMS,
    lines: { refuses: isByMoney, narrows: isFine },
    linesBy: { refuses: isByMoney, ...NARROWS },
    split: { narrows: isFine },
  },
  Problem: {
    column: ofProblem('column'),
    message: ofProblem('message'),
    parts: ofProblem('parts'),
    row: ofProblem('row'),
    rowId: ofProblem('rowId'),
  },
  Query: { whatIf: WITHOUT_PINS },
  Revision: {
    // The grid words a bulk change with its figures.
    summary: {
      redact: (summary, { tables }: { tables: TableName[] }) =>
        tables.some(holdsPrices) ? `Changed ${tables.map((table) => TABLES[table].label).join(', ')}` : summary,
    },
  },
  RowChange: {
    after: ofTable(rowWithoutPrices),
    before: ofTable(rowWithoutPrices),
  },
  Scenario: {
    names: { refuses: isClosed },
    rows: {
      refuses: isClosed,
      redact: (page: { rows: Row[] }, _scenario, { table }: { table: TableName }) => ({
        ...page,
        rows: page.rows.map((row) => rowWithoutPrices(table, row)),
      }),
    },
  },
  SplitPart: { costPerThousand: TOTAL, spend: TOTAL },
  Subscription: { liveWhatIf: WITHOUT_PINS },
  Sum: { costPerThousand: TOTAL, spend: TOTAL },
  Totals: { bySegment: NARROWS },
  Trial: { changeSums: CHANGE_SUMS },
};

const wordsOf = (list: string): string[] => list.trim().split(/\s+/);
const entriesOf = (lists: Record<string, string>, rule: Rule): [string, Rule][] =>
  Object.entries(lists).flatMap(([type, list]) =>
    wordsOf(list).map((field): [string, Rule] => [`${type}.${field}`, rule]),
  );

/** By "Type.field", or by "Type" for all of its fields. */
export const PRICE_RULES: ReadonlyMap<string, Rule> = new Map([
  ...entriesOf(OPEN_FIELDS, OPEN),
  ...Object.entries(RULES).flatMap(([type, rules]) =>
    Object.entries(rules).map(([field, rule]): [string, Rule] => [`${type}.${field}`, rule]),
  ),
  ...entriesOf(WITHHELD_FIELDS, WITHHELD),
  ...wordsOf(WITHHELD_TYPES).map((type): [string, Rule] => [type, WITHHELD]),
]);

export function ruleFor(type: string, field: string): Rule {
  return PRICE_RULES.get(`${type}.${field}`) ?? WITHHELD;
}
