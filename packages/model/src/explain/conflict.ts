import { formulate } from '../planning/formulate.js';
import type { Formulation, Limit } from '../formulation/formulation.js';
import { withRange } from '../formulation/with-range.js';
import { shareOfTime, type Run } from '../planning/run.js';
import { Search } from '../planning/stage-optimiser.js';
import { COST } from '../planning/stages.js';
import { fewestAllowed } from '../features/bounds/read.js';
import { describeCell, describePeriods, whereIs } from '../horizon/naming.js';
import { fixedCostOf, leastSpend, mostSpend, type Task } from '../horizon/horizon.js';
import type { Period } from '../horizon/period.js';
import { findConflict } from '../solvers/index.js';
import type { Problem } from '../tables/index.js';
import { formatMoney, listOf, plural, sentence } from '../words.js';

const MOST_NAMED = 5;
/** An explanation is worth a moment even after the time limit. */
const GRACE_MS = 1000;

/** The rows of `bounds` behind some cells' minimums or maximums, the weightiest first. */
function boundsBehind(cells: { period: Period; cell: number; weight: number }[], side: 'min' | 'max'): Problem[] {
  const rows = new Map<string, { period: Period; cell: number; weight: number; lines: number }>();
  for (const entry of cells) {
    const key = `${entry.period.bounds.rows[side][entry.cell]}`;
    const known = rows.get(key);
    if (known) Object.assign(known, { weight: known.weight + entry.weight, lines: known.lines + 1 });
    else rows.set(key, { ...entry, lines: 1 });
  }
  const weightiest = [...rows.values()].sort((a, b) => b.weight - a.weight).slice(0, MOST_NAMED);
  return weightiest.map(({ period, cell, lines }) => {
    const { bounds, products } = period;
    const row = bounds.rows[side][cell];
    const count = plural(side === 'min' ? fewestAllowed(bounds, cell) : bounds.max[cell], 'insertion');
    const line = describeCell(period, cell) + (lines > 1 ? ` and ${plural(lines - 1, 'other line')}` : '');
    const limit = side === 'min' ? `the minimum of ${count}` : `the maximum of ${count}`;
    const unlisted = products[cell % products.length].onSale ? `the pin on ${line}` : `${line} not being on sale`;
    const message = `Part of the conflict: ${row < 0 ? unlisted : `${limit} for ${line}`}.`;
    return { ...whereIs(period, 'bounds', row, side), message };
  });
}

function dearMinimums(periods: Period[], limit: number, column: 'budget' | 'max_budget'): Problem[] {
  const least = periods.reduce((sum, period) => sum + leastSpend(period), 0);
  if (least <= limit) return [];
  const fixed = periods.reduce((sum, period) => sum + fixedCostOf(period), 0);
  const cells = periods
    .flatMap((period) =>
      Array.from(period.prices.cost, (cost, cell) => ({
        period,
        cell,
        weight: cost * fewestAllowed(period.bounds, cell),
      })),
    )
    .filter(({ weight }) => weight > 0);
  const pinned = cells.some(({ period, cell }) => period.bounds.rows.min[cell] < 0);
  const causes = [least > fixed && 'minimums', pinned && 'pins', fixed > 0 && 'fixed costs'].filter(
    (cause) => cause !== false,
  );
  const noun = column === 'budget' ? 'budget' : 'most spend';
  const over = `${formatMoney(least - limit)} over ${periods.length > 1 ? 'their' : 'its'} ${noun} of ${formatMoney(limit)}`;
  const message = sentence(
    `${listOf(causes)} in ${describePeriods(periods)} cost ${formatMoney(least)}, which is ${over}`,
  );
  return [
    { ...whereIs(periods[0], 'budgets', periods[0].budgetRows[column], column), message },
    ...boundsBehind(cells, 'min'),
  ];
}

function cellsOf(
  { insertions }: Formulation,
  columns: number[],
  weights?: number[],
): Parameters<typeof boundsBehind>[0] {
  const seen = new Set<number>();
  return columns.flatMap((column, term) => {
    const block = insertions.find(({ first }) => column < first.at(-1)!);
    const cell = block?.cellOf(column) ?? -1;
    if (!block || seen.has(block.first[cell])) return [];
    seen.add(block.first[cell]);
    return [{ period: block.period, cell, weight: weights?.[term] ?? 1 }];
  });
}

function missed(limit: Limit, side: 'min' | 'max', possible: number, because: string): Problem {
  const asked = side === 'min' ? limit.lower! : limit.upper!;
  const [wanted, best, off] = [asked, possible, Math.abs(asked - possible)].map(limit.format);
  const clash =
    side === 'min'
      ? `needs at least ${wanted}, but ${because} at most ${best} is possible, which is ${off} short`
      : `allows at most ${wanted}, but ${because} the least possible is ${best}, which is ${off} over`;
  return { ...limit.where(side), message: sentence(`${limit.describe()} ${clash}`) };
}

/** The limits that the bounds alone put out of reach. */
function beyondBounds(model: Formulation): Problem[] {
  const { lower, upper } = model.milp([]).columns;
  const problems: Problem[] = [];
  for (const limit of model.limits.values()) {
    const { columns, values, constant } = limit.sum;
    if (problems.length >= 4 * MOST_NAMED || columns.some((column) => column >= model.decisions)) continue;
    const extreme = (up: boolean) =>
      values.reduce((sum, value, term) => sum + value * (value > 0 === up ? upper : lower)[columns[term]], constant);
    const cells = () => cellsOf(model, columns, values).filter(({ weight }) => weight > 0);
    const [least, most] = [extreme(false), extreme(true)];
    if (most < (limit.lower ?? -Infinity)) {
      const because =
        columns.length > 0 ? 'with the maximums of its lines' : 'with nothing on offer that counts towards it,';
      problems.push(missed(limit, 'min', most, because), ...boundsBehind(cells(), 'max'));
    } else if (least > (limit.upper ?? Infinity)) {
      const forced = cells().filter(({ period, cell }) => period.bounds.min[cell] > 0);
      const because = constant > 0 ? 'with what is already spent or committed' : 'with the minimums of its lines';
      problems.push(missed(limit, 'max', least, because), ...boundsBehind(forced, 'min'));
    }
  }
  return problems;
}

function partOfConflict(limit: Limit): Problem {
  const { lower, upper = Infinity, format } = limit;
  const range = [lower !== undefined && `at least ${format(lower)}`, upper < Infinity && `at most ${format(upper)}`];
  const message = `Part of the conflict: ${limit.describe()}, ${listOf(range.filter((side) => side !== false))}.`;
  return { ...limit.where(lower === undefined ? 'max' : 'min'), message };
}

/** How far one of the conflicting limits must give for the rest of them to hold. */
async function amountOf(
  run: Run,
  model: Formulation,
  rows: number[],
  row: number,
  deadline: number,
): Promise<Problem | null> {
  const limit = model.limits.get(row)!;
  const others = rows.filter((other) => other !== row).flatMap((other) => model.limits.get(other)?.describe() ?? []);
  const because = `with ${listOf([...others, 'the insertion limits'])},`;
  for (const side of ['max', 'min'] as const) {
    const asked = side === 'max' ? limit.upper : limit.lower;
    if (asked === undefined || asked === Infinity) continue;
    const milp = model.milp([[limit.sum, side === 'max' ? 1 : -1]]);
    for (const other of model.limits.keys()) {
      if (!rows.includes(other)) [milp.rows.lower[other], milp.rows.upper[other]] = [-Infinity, Infinity];
    }
    const { lower, upper } = milp.rows;
    const eased =
      side === 'max' ? withRange(milp, row, lower[row], Infinity) : withRange(milp, row, -Infinity, upper[row]);
    const result = await run.solve(eased, { solver: 'auto', gap: 1e-6, deadline, brief: true });
    if (!('values' in result)) continue;
    // Short of a proof, the bound is still a true "at least" or "at most".
    const sign = side === 'max' ? 1 : -1;
    const bound = sign * (limit.exact ? Math.ceil(result.bound) : result.bound);
    const possible = result.status === 'optimal' ? limit.sum.at(result.values) : bound;
    if (sign * (possible - asked) > 0) return missed(limit, side, possible, because);
  }
  return null;
}

async function searchForConflict(run: Run, task: Task, deadline: number): Promise<Problem[]> {
  const model = formulate(task, true);
  if (task.periods[0].settings.reach_measure === 'net') await new Search(run, model).minimise(COST, null, deadline);
  const direct = beyondBounds(model);
  if (direct.length > 0) return direct;
  const milp = model.milp([]);
  const conflict = await findConflict(milp, shareOfTime(deadline, 0.7));
  const rows = conflict?.rows.filter((row) => model.limits.has(row)) ?? [];
  if (!conflict || rows.length === 0) return [];

  const limits = rows.map((row) => model.limits.get(row)!);
  const lots = conflict.rows.map((row) => (model.limits.has(row) ? '' : milp.describeRow(row)));
  // A line's minimum can only clash with a limit's maximum, and its maximum with a limit's minimum.
  const linesUnder = (some: Limit[]) => {
    const counted = new Set(some.flatMap(({ sum }) => sum.columns));
    return cellsOf(
      model,
      conflict.columns.filter((column) => counted.has(column)),
    );
  };
  const forced = linesUnder(limits.filter(({ upper = Infinity }) => upper < Infinity)).filter(
    ({ period, cell }) => period.bounds.min[cell] > 0,
  );
  const capped = linesUnder(limits.filter(({ lower }) => lower)).filter(
    ({ period, cell }) => period.bounds.max[cell] < Infinity,
  );
  const names = listOf(limits.map(({ describe }) => describe()));
  let headline: Problem | null = null;
  for (const row of rows.slice(0, MOST_NAMED)) headline ??= await amountOf(run, model, rows, row, deadline);
  return [
    headline ?? { ...limits[0].where('min'), message: sentence(`no whole number of insertions can keep to ${names}`) },
    ...limits.slice(0, 2 * MOST_NAMED).map(partOfConflict),
    ...[...new Set(lots)]
      .filter((words) => words.startsWith('the minimum of'))
      .slice(0, MOST_NAMED)
      .map((words) => ({ table: 'bounds', column: 'min_if_bought', message: `Part of the conflict: ${words}.` })),
    ...boundsBehind(forced, 'min'),
    ...boundsBehind(capped, 'max'),
  ];
}

/** A small set of limits that conflict, and by how much. */
export async function explainInfeasible(run: Run, task: Task, thorough: boolean): Promise<Problem[]> {
  const { periods } = task;
  const dear = [
    ...dearMinimums(periods, task.cap, 'budget'),
    ...periods.flatMap((period) =>
      task.joint && period.maxBudget < Infinity ? dearMinimums([period], mostSpend(task, period), 'max_budget') : [],
    ),
  ];
  if (dear.length > 0) return dear;
  const deadline = Math.max(thorough ? run.deadline : 0, performance.now() + GRACE_MS);
  const conflict = await searchForConflict(run, { ...task, soft: false, elastic: true }, deadline);
  const message = `No plan for ${describePeriods(periods)} can keep all of its budget, rules and insertion limits.`;
  return conflict.length > 0 ? conflict : [{ message }];
}
