import { setsGoals } from '../../horizon/goals.js';
import type { Horizon } from '../../horizon/horizon.js';
import type { Period } from '../../horizon/period.js';
import { readFilters, readPer } from '../../horizon/read-slice.js';
import type { Reading } from '../../horizon/reading.js';
import { coversPeriod } from '../../horizon/sites.js';
import type { Allowance } from '../../horizon/size-limits.js';
import { countsContacts, type Quantity, type Slice, type SliceTotal } from '../../horizon/slice.js';
import { splitSlice } from '../../horizon/split-slice.js';
import { warnOfUncountedGrps } from '../../horizon/uncounted.js';
import { PERIOD } from '../../tables/lookup.js';
import { Members } from '../../tables/members.js';
import type { Readings } from '../kinds.js';
import { readWhole, warnOfWholesWithoutPart } from './share.js';

const TERMS: Allowance = {
  times: 10,
  table: 'rules',
  what: 'lines counted by rules (rules × the lines that each covers)',
};
const TOTALS: Allowance = { times: 0.1, table: 'rules', what: 'rule totals (rules × the values of their "per")' };

/** A row of the table, before it is matched to any period's lines. */
export interface RuleRow extends Slice<Quantity> {
  name: string;
  row: number;
  /** As the user's editor numbers it. */
  rowNumber: number;
  /** Whether `min` and `max` are shares of the budget. */
  ofBudget: boolean;
  /** Where they are shares of another total: its slice, which has the same `per`. */
  whole: Slice<Quantity> | null;
  min: number;
  max: number;
  /** Whether it sums over several periods. */
  spanning: boolean;
}

/** One total that a row limits. */
export interface Rule extends SliceTotal {
  from: RuleRow;
  /** The total of which `min` and `max` are shares, if they are. */
  whole?: SliceTotal;
  min: number;
  max: number;
}

export interface Rules {
  /** Those that hold within each period. */
  byPeriod: Rule[][];
  spanning: Rule[];
}

function readRow(reading: Reading, row: number): RuleRow {
  const { source } = reading;
  const sheet = source.sheets.rules;
  const [min, max] = [sheet.numbers('min')[row], sheet.numbers('max')[row]];
  const typed = sheet.text(row, 'measure');
  const ofBudget = typed === 'spend_share';
  const ofTotal = sheet.text(row, 'share_of') !== '';
  if (Number.isNaN(min) && Number.isNaN(max)) sheet.missing(row, 'max', 'A rule needs a minimum or a maximum.');
  if (min > max) sheet.skip(row, 'min', `The minimum, ${min}, is above the maximum, ${max}.`);
  for (const [column, share] of Object.entries(ofBudget || ofTotal ? { min, max } : {})) {
    if (share > 1)
      sheet.skip(row, column, `A ${ofBudget ? 'spend ' : ''}share must be from 0 to 1 (0% to 100%), not ${share}.`);
  }
  const { filter, vendor } = readFilters(reading, sheet, row);
  const per = readPer(sheet, row, 'period');
  // GRPs in different segments are of different populations, so their share is a share of the impressions behind them.
  const measure = ofBudget ? 'spend' : ofTotal && typed === 'grps' ? 'customers' : (typed as Quantity);
  return {
    name: sheet.text(row, 'name'),
    row,
    rowNumber: sheet.rowNumber(row),
    filter,
    vendor,
    per,
    measure,
    ofBudget,
    whole: readWhole(reading, row, { filter, vendor, per, measure }),
    min: min || 0,
    max: Number.isNaN(max) ? Infinity : max,
    spanning: !per.includes(PERIOD) && (filter[PERIOD] ?? source.defined.period).size > 1,
  };
}

function readRows(reading: Reading): RuleRow[] {
  const sheet = reading.source.sheets.rules;
  if (sheet.size === 0) return [];
  const rows = sheet.rows();
  sheet.require('measure');
  // The order of a model's rows can decide between plans that tie, so it must not follow the order of the table.
  const names = new Members(sheet.names('name'));
  const rank = ({ row, min, max, filter, vendor, per }: RuleRow) =>
    JSON.stringify([
      sheet.text(row, 'measure'),
      min,
      max,
      per,
      filter.map((ids) => ids && [...ids].sort()),
      sheet.text(row, 'share_of'),
      vendor,
    ]);
  return rows
    .map((row) => readRow(reading, row))
    .filter(({ row }) => !sheet.skipped[row])
    .sort((a, b) => names.idOf(a.name)! - names.idOf(b.name)! || (rank(a) < rank(b) ? -1 : 1));
}

function rowsOf(reading: Reading): RuleRow[] {
  return reading.source.once('rules', () => readRows(reading));
}

function expand(reading: Reading, from: RuleRow, periods: Period[]): Rule[] {
  const { source, sizes } = reading;
  const totals = splitSlice(from, periods, {
    total: () => sizes.count(TOTALS, 1),
    terms(sites, products) {
      sizes.count(TERMS, Math.max(1, sites) * products);
      if (sites > 0) source.sheets.rules.used[from.row] = 1;
    },
  });
  if (from.measure === 'grps')
    warnOfUncountedGrps(
      reading,
      periods,
      totals.flatMap(({ parts }) => parts),
      source.sheets.rules.where(from.row, 'measure'),
    );
  const wholes =
    from.whole &&
    splitSlice(from.whole, periods, {
      total: () => sizes.count(TOTALS, 1),
      terms: (sites, products) => sizes.count(TERMS, sites * products),
    });
  const wholeOf = new Map(wholes?.map((whole) => [whole.ids.join(), whole]));
  if (wholes && from.min > 0) warnOfWholesWithoutPart(reading, from, totals, wholes);
  // A minimum lapses while none of the products that it covers is on sale.
  return totals.map((total) => ({
    ...total,
    from,
    whole: wholeOf.get(total.ids.join()),
    min: total.onSale ? from.min : 0,
    max: from.max,
  }));
}

function expandSpanning(reading: Reading, from: RuleRow, periods: Period[]): Rule[] {
  const { source } = reading;
  if (source.settings.planning !== 'joint') {
    const message = `The rule "${from.name}" sums over several periods, which needs planning=joint. Change that setting, or add "period" to the rule's per.`;
    source.sheets.rules.problem(from.row, 'per', message);
  }
  // A share is of the budgets of all the periods that the rule covers, even those that offer none of its lines.
  const covered = periods.filter((period) => coversPeriod(from.filter, period));
  return expand(reading, from, covered)
    .filter((rule) => (rule.whole ?? rule).parts.some(({ period }) => !periods[period].actuals))
    .map((rule) => ({
      ...rule,
      parts: covered.map(
        ({ index }) => rule.parts.find(({ period }) => period === index) ?? { period: index, items: [] },
      ),
    }));
}

export function readRules({ today, byPeriod }: Readings, periods: Period[]): Rules {
  return {
    byPeriod: byPeriod.map((reading) =>
      rowsOf(reading).flatMap((row) => (row.spanning ? [] : expand(reading, row, [periods[reading.period]]))),
    ),
    spanning: rowsOf(today).flatMap((row) => (row.spanning ? expandSpanning(today, row, periods) : [])),
  };
}

/** The rules that hold in a horizon. */
export function rulesIn({ periods, joint, pastUndecided }: Horizon, { byPeriod, spanning }: Rules): Rule[] {
  const rules = periods.flatMap(({ index }) => byPeriod[index]).concat(joint ? spanning : []);
  return pastUndecided ? rules.filter(({ quantity }) => quantity !== 'reach') : rules;
}

export function describeRule({ from, scope }: Rule): string {
  return `the rule "${from.name}"${scope && ` (${scope})`}`;
}

export function* linesCappedByRules(period: Period, { byPeriod, spanning }: Rules): Iterable<number> {
  const { index, settings, productCount, audiences, reach, units, populations } = period;
  // Rules over several periods play no part in goals, so they limit a free line only where no goal is computed.
  for (const { quantity, max, parts, whole } of byPeriod[index].concat(setsGoals(settings) ? [] : spanning)) {
    if (max === Infinity || quantity === 'spend' || whole) continue;
    for (const item of parts.find((part) => part.period === index)?.items ?? []) {
      if (countsContacts(quantity)) {
        const product = item % productCount;
        const { placement, segment } = audiences.deliveries[(item - product) / productCount];
        const each = quantity === 'reach' ? reach : quantity === 'grps' ? audiences.customers : audiences.impressions;
        if (quantity === 'grps' && !populations?.[segment * productCount + product]) continue;
        if (each[item] > 0) yield placement * productCount + product;
      } else if (quantity === 'insertions' || units[item] > 0) yield item;
    }
  }
}
