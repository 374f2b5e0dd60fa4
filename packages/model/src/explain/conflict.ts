import { flightsOf } from '../features/flighting/index.js';
import type { Formulation, Limit } from '../formulation/formulation.js';
import { groupBy } from '../group-by.js';
import type { Horizon } from '../horizon/horizon.js';
import { describePeriods, formatShare } from '../horizon/naming.js';
import type { Milp } from '../milp/milp.js';
import type { ConditionOrigin, LimitSide } from '../milp/origin.js';
import { withRange } from '../milp/restrict.js';
import { formulate, outline, withoutGoals } from '../planning/formulate.js';
import { outlineToDecompose } from '../planning/outline-problem.js';
import { shareOfTime, type Run } from '../planning/run.js';
import { StageOptimiser } from '../planning/stage-optimiser.js';
import { COST } from '../planning/stages.js';
import { findConflict } from '../solvers/index.js';
import type { Problem } from '../tables/index.js';
import { listOf, sentence } from '../words.js';
import { asTyped } from './as-typed.js';
import { boundsBehind, linesOf, MOST_NAMED } from './bounds-behind.js';
import { missedTargets, targetsAboveCeilings } from './curved-targets.js';
import { dearMinimums } from './dear-minimums.js';
import { reviewFlighting } from './flighting/index.js';
import { feesAgainst } from './least-spend.js';

/** An explanation is worth a moment even after the time limit. */
const GRACE_MS = 1000;

function missed(limit: Limit, side: LimitSide, possible: number, because: string): Problem {
  const { origin, lower, upper, share } = asTyped(limit);
  const asked = side === 'min' ? lower! : upper!;
  const [wanted, best, off] = [asked, possible, Math.abs(asked - possible)].map(origin.format);
  if (share) {
    const [needs, by] = side === 'min' ? ['needs at least', 'short'] : ['allows at most', 'over'];
    const clash = `${needs} ${formatShare(share.value)}, but ${because} every plan is at least ${off} ${by}`;
    return { ...origin.where(side), message: sentence(`${origin.describe()} ${clash}`) };
  }
  const clash =
    side === 'min'
      ? `needs at least ${wanted}, but ${because} at most ${best} is possible, which is ${off} short`
      : `allows at most ${wanted}, but ${because} the least possible is ${best}, which is ${off} over`;
  return { ...origin.where(side), message: sentence(`${origin.describe()} ${clash}`) };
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
    const lines = (sign: number) =>
      linesOf(
        model,
        columns,
        values.map((value) => sign * value),
      ).filter(({ weight }) => weight > 0);
    const forced = (sign: number) => lines(sign).filter(({ period, line }) => period.bounds.min[line] > 0);
    const [least, most] = [extreme(false), extreme(true)];
    if (most < (limit.lower ?? -Infinity)) {
      const because = limit.share
        ? 'with what is already bought and the insertion limits,'
        : columns.length > 0
          ? 'with the maximums of its lines'
          : 'with nothing on offer that counts towards it,';
      problems.push(
        missed(limit, 'min', most, because),
        ...boundsBehind(lines(1), 'max'),
        ...boundsBehind(forced(-1), 'min'),
      );
    } else if (least > (limit.upper ?? Infinity)) {
      const because = constant > 0 ? 'with what is already spent or committed' : 'with the minimums of its lines';
      problems.push(
        missed(limit, 'max', least, because),
        ...boundsBehind(forced(1), 'min'),
        ...boundsBehind(lines(-1), 'max'),
      );
    }
  }
  return problems;
}

function partOfConflict(limit: Limit): Problem {
  const { origin, lower, upper = Infinity, share } = asTyped(limit);
  const format = share ? () => formatShare(share.value) : origin.format;
  const range = [lower !== undefined && `at least ${format(lower)}`, upper < Infinity && `at most ${format(upper)}`];
  const message = `Part of the conflict: ${origin.describe()}, ${listOf(range.filter((side) => side !== false))}.`;
  return { ...origin.where(lower === undefined ? 'max' : 'min'), message };
}

function nameOf({ name, describe }: ConditionOrigin): string {
  return (name ?? describe)();
}

/** One for each cell, since a cell may hold for many periods or lines. */
function conditionsIn(milp: Milp, rows: number[]): ConditionOrigin[] {
  const conditions = rows.map(milp.originOf).filter((origin) => origin.kind === 'condition');
  return Array.from(groupBy(conditions, ({ where }) => JSON.stringify(where)).values(), ([first]) => first);
}

/** How far one of the conflicting limits must give for the rest of them to hold. */
async function amountToGive(
  run: Run,
  model: Formulation,
  rows: number[],
  row: number,
  conditions: ConditionOrigin[],
  deadline: number,
): Promise<Problem | null> {
  const limit = model.limits.get(row)!;
  const others = rows.filter((other) => other !== row).map((other) => model.limits.get(other)!.origin.describe());
  const because = `with ${listOf([...new Set([...others, ...conditions.map(nameOf), 'the insertion limits'])])},`;
  for (const side of ['max', 'min'] as const) {
    const asked = side === 'max' ? limit.upper : limit.lower;
    if (asked === undefined || asked === Infinity) continue;
    const sign = side === 'max' ? 1 : -1;
    const milp = model.milp([[limit.sum, sign]]);
    const { lower, upper } = milp.rows;
    for (const other of model.limits.keys()) {
      if (!rows.includes(other)) [lower[other], upper[other]] = [-Infinity, Infinity];
    }
    const eased =
      side === 'max' ? withRange(milp, row, lower[row], Infinity) : withRange(milp, row, -Infinity, upper[row]);
    const result = await run.solve(eased, { solver: 'auto', gap: 1e-6, deadline, brief: true });
    if (!('values' in result)) continue;
    // Short of a proof, the bound is still a true "at least" or "at most".
    const bound = sign * (limit.exact ? Math.ceil(result.bound) : result.bound);
    const possible = result.status === 'optimal' ? limit.sum.at(result.values) : bound;
    if (sign * (possible - asked) > 0) return missed(limit, side, possible, because);
  }
  return null;
}

async function searchForConflict(run: Run, horizon: Horizon, deadline: number): Promise<Problem[]> {
  const model = formulate(horizon, true);
  // Solving adds the tangents without which the model would allow more than is possible.
  if (model.hasTangents && !model.isSShaped) await new StageOptimiser(run, model).minimise(COST, null, deadline);
  const direct = beyondBounds(model);
  if (direct.length > 0) return direct;
  const milp = model.milp([]);
  const conflict = await findConflict(milp, shareOfTime(deadline, 0.7), run.pendingSignal);
  const rows = conflict?.rows.filter((row) => milp.originOf(row).kind === 'limit') ?? [];
  const conditions = conditionsIn(milp, conflict?.rows ?? []);
  if (!conflict || rows.length + conditions.length === 0) return [];

  const limits = rows.map((row) => model.limits.get(row)!);
  // A line's minimum can only clash with a limit's maximum, and its maximum with a limit's minimum.
  const linesUnder = (some: Limit[]) => {
    const counted = new Set(some.flatMap(({ sum }) => sum.columns));
    return linesOf(
      model,
      // A condition has both a least and a most.
      conflict.columns.filter((column) => counted.has(column) || conditions.length > 0),
    );
  };
  const forced = linesUnder(limits.filter(({ upper = Infinity, share }) => share || upper < Infinity)).filter(
    ({ period, line }) => period.bounds.min[line] > 0,
  );
  const capped = linesUnder(limits.filter(({ lower, share }) => share || lower)).filter(
    ({ period, line }) => period.bounds.max[line] < Infinity,
  );
  const names = listOf([...new Set([...limits.map(({ origin }) => origin.describe()), ...conditions.map(nameOf)])]);
  let headline: Problem | null = null;
  for (const row of rows.slice(0, MOST_NAMED))
    headline ??= await amountToGive(run, model, rows, row, conditions, deadline);
  return [
    headline ?? {
      ...(limits[0]?.origin.where('min') ?? conditions[0].where),
      message: sentence(`no whole number of insertions can keep to ${names}`),
    },
    ...limits.slice(0, 2 * MOST_NAMED).map(partOfConflict),
    ...conditions
      .slice(0, MOST_NAMED)
      .map(({ where, describe }) => ({ ...where, message: `Part of the conflict: ${describe()}.` })),
    ...boundsBehind(forced, 'min'),
    ...feesAgainst(model, limits),
    ...boundsBehind(capped, 'max'),
  ];
}

/** A small set of limits that conflict, and by how much. */
export async function explainInfeasible(run: Run, horizon: Horizon, thorough: boolean): Promise<Problem[]> {
  const evident = [...dearMinimums(horizon), ...targetsAboveCeilings(horizon)];
  if (evident.length > 0) return evident;
  const ofFlighting = reviewFlighting(horizon).problems;
  if (ofFlighting.length > 0) return ofFlighting;
  const deadline = Math.max(thorough ? run.deadline : 0, performance.now() + GRACE_MS);
  const isLarge = outlineToDecompose(horizon) !== null;
  const missed =
    horizon.meetTargets && (isLarge || outline(horizon).isSShaped) ? await missedTargets(run, horizon, deadline) : [];
  if (missed.length > 0) return missed;
  const conflict = await searchForConflict(
    run,
    { ...(isLarge ? withoutGoals(horizon) : horizon), soft: false, elastic: true },
    deadline,
  );
  const flighted = flightsOf(horizon).length > 0 ? ' flighting,' : '';
  const message = `No plan for ${describePeriods(horizon.periods)} can keep all of its budget,${flighted} rules and insertion limits.`;
  return conflict.length > 0 ? conflict : [{ message }];
}
