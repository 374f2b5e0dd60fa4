import type { Line } from '@reachplan/model';
import {
  amountOf,
  type Flowchart,
  type FlowchartMeasure,
  type FlowchartRow,
  valueAt,
} from '@reachplan/model/flowchart';
import { groupBy } from '@reachplan/model/tables';
import type { PlanDocument } from './plan-document.js';
import { sum } from './plan-totals.js';
import { type BuyingUnit, buyingUnit, quantityOf } from './planner-terms.js';

/** A line of the plan, in the measure on show. */
interface Entry {
  /** Its product, medium and vendor, and then its placement. */
  path: string[][];
  period: number;
  amount: number;
  spend: number;
  unit: BuyingUnit;
  segment: string;
}

export interface OutlineRow {
  label: string;
  depth: number;
  /** How many of the rows that follow are its parts. */
  parts: number;
  /** Null where its lines are in different units, or in the points of different segments. */
  unit: BuyingUnit | null;
  /** By period. */
  amounts: number[];
  spends: number[];
}

const LEVELS = 4;
const collator = new Intl.Collator('en', { numeric: true });

const cellId = (period: string, { product, segment, medium, vehicle, slot }: FlowchartRow | Line): string =>
  JSON.stringify([period, product, segment, medium, vehicle, slot]);

function rowsOfCells({ rows, periods }: Flowchart): Map<string, FlowchartRow> {
  const found = new Map<string, FlowchartRow>();
  for (const row of rows) {
    periods.forEach(({ period }, at) => {
      if (valueAt(row.insertions, at) > 0 || valueAt(row.actualSpend, at) > 0) found.set(cellId(period, row), row);
    });
  }
  return found;
}

/** The plan's own lines give every figure that they have, so that the sheet agrees with the others. */
function entriesOf({ plan, flowchart }: PlanDocument, measure: FlowchartMeasure): Entry[] {
  const positions = new Map(plan.periods.map(({ period }, at) => [period, at]));
  const rows = flowchart && rowsOfCells(flowchart);
  return plan.lines.map((line) => {
    const { product, medium, vehicle, slot, segment, spend, impressions } = line;
    const [row, period] = [rows?.get(cellId(line.period, line)), positions.get(line.period) ?? 0];
    const grps = row ? amountOf(row, period, line.position === 'actual', 'grps', line.insertions) : 0;
    const amount = { spend, impressions, grps, insertions: quantityOf(line) ?? 0 }[measure];
    const path = [[product], [medium], [row?.vendor ?? ''], [vehicle, slot, segment]];
    return { path, period, amount, spend, unit: buyingUnit(line), segment };
  });
}

function rowOf(entries: Entry[], names: string[], depth: number, periods: number): OutlineRow {
  const [amounts, spends] = [new Array<number>(periods).fill(0), new Array<number>(periods).fill(0)];
  for (const { period, amount, spend } of entries) {
    amounts[period] += amount;
    spends[period] += spend;
  }
  const units = new Set(entries.map(({ unit, segment }) => (unit === 'points' ? `${unit} ${segment}` : unit)));
  const label = [...new Set(names.filter(Boolean))].join(', ') || 'All';
  return { label, depth, parts: 0, unit: units.size > 1 ? null : (entries.at(0)?.unit ?? 'spots'), amounts, spends };
}

/** A level with no names is passed over, and a group of one placement is one row. */
function rowsFrom(entries: Entry[], level: number, depth: number, periods: number): OutlineRow[] {
  const isLast = level === LEVELS - 1;
  if (!isLast && entries.every(({ path }) => !path[level][0])) return rowsFrom(entries, level + 1, depth, periods);
  const placeOf = ({ path, unit }: Entry): string => JSON.stringify([path, unit]);
  const groups = [...groupBy(entries, (entry) => (isLast ? placeOf(entry) : entry.path[level][0]))];
  return groups
    .sort(([a], [b]) => collator.compare(a, b))
    .flatMap(([, group]) => {
      const [first] = group;
      if (new Set(group.map(placeOf)).size === 1) return rowOf(group, first.path.slice(level).flat(), depth, periods);
      const parts = rowsFrom(group, level + 1, depth + 1, periods);
      return [{ ...rowOf(group, first.path[level], depth, periods), parts: parts.length }, ...parts];
    });
}

export const totalOf = (amounts: number[]): number => sum(amounts, (amount) => amount);

/** What a plan buys, by product, medium and vendor. Each group comes before its parts. */
export function outlineOf(
  document: PlanDocument,
  measure: FlowchartMeasure,
): { rows: OutlineRow[]; total: OutlineRow } {
  const entries = entriesOf(document, measure);
  const periods = document.plan.periods.length;
  const rows = rowsFrom(entries, 0, 0, periods);
  return { rows, total: { ...rowOf(entries, ['Total'], 0, periods), parts: rows.length } };
}
