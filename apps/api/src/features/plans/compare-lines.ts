import { type Line, type LineKey, nameKey } from '@reachplan/model';
import type { TaskTools } from '../../platform/threads/task.js';
import { addQuantities, NONE, type Quantity, boughtIn } from './quantity.js';
import { LINE_KEYS, readLines, readPlans } from './read-plan.js';

type Measure = 'insertions' | 'spend' | 'reach';

export interface Amounts extends Pick<Line, Measure> {
  bought: Quantity | null;
}

export interface MovedLine extends LineKey {
  /** One for each plan compared. */
  amounts: Amounts[];
}

export interface MovedLines {
  totalCount: number;
  items: MovedLine[];
  /** All the lines that are not in `items`, so that the two add up to each plan's lines. */
  rest: Amounts[];
}

const nothing = (): Amounts => ({ insertions: 0, spend: 0, reach: 0, bought: NONE });

const plus = (a: Amounts, b: Amounts): Amounts => ({
  insertions: a.insertions + b.insertions,
  spend: a.spend + b.spend,
  reach: a.reach + b.reach,
  bought: addQuantities(a.bought, b.bought),
});

export function lineId(line: LineKey): string {
  return JSON.stringify(LINE_KEYS.map((key) => nameKey(line[key])));
}

/** The largest change from the first plan. Rounding in the last digits is none. */
function movement({ amounts: [base, ...others] }: MovedLine, measure: Measure): number {
  const change = Math.max(...others.map((other) => Math.abs(other[measure] - base[measure])));
  return change > 1e-9 * Math.abs(base[measure]) ? change : 0;
}

/** The lines that differ between plans, those whose spend moved most first. A line that a plan lacks counts as 0. */
export function compareLines(plans: Line[][], first: number): MovedLines {
  const all = new Map<string, MovedLine>();
  for (const [index, lines] of plans.entries()) {
    for (const line of lines) {
      const { period, segment, medium, vehicle, slot, product, insertions, spend, reach } = line;
      const id = lineId(line);
      const entry = all.get(id) ?? { period, segment, medium, vehicle, slot, product, amounts: plans.map(nothing) };
      entry.amounts[index] = { insertions, spend, reach, bought: boughtIn(line) };
      all.set(id, entry);
    }
  }
  const moved = [...all.values()]
    .map((line) => ({ line, spend: movement(line, 'spend'), reach: movement(line, 'reach') }))
    .filter(({ line, spend, reach }) => spend > 0 || reach > 0 || movement(line, 'insertions') > 0)
    .sort((a, b) => b.spend - a.spend || b.reach - a.reach);
  const items = new Set(moved.map(({ line }) => line));
  const unmoved = [...all.values()].filter((line) => !items.has(line));
  const rest = plans.map((_, index) => unmoved.reduce((total, { amounts }) => plus(total, amounts[index]), nothing()));
  return firstMoved({ totalCount: items.size, items: [...items], rest }, first);
}

/** The first of the moved lines, with the others added to the rest. */
export function firstMoved({ totalCount, items, rest }: MovedLines, first: number): MovedLines {
  const others = items.slice(first);
  return {
    totalCount,
    items: items.slice(0, first),
    rest: rest.map((sum, index) => others.reduce((total, { amounts }) => plus(total, amounts[index]), sum)),
  };
}

export async function comparePlanLines(
  { db }: TaskTools,
  { planIds, first }: { planIds: string[]; first: number },
): Promise<MovedLines> {
  const plans = await readPlans(db, planIds);
  return compareLines(await Promise.all(plans.map((plan) => readLines(db, plan))), first);
}
