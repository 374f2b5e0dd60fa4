import { describePeriods } from '../horizon/naming.js';
import { outline } from '../planning/formulate.js';
import type { Unplanned } from '../planning/plan-scenario.js';
import type { Run } from '../planning/run.js';
import type { NoPlan } from '../result/types.js';
import type { Problem } from '../tables/index.js';
import { plural } from '../words.js';
import { explainInfeasible } from './conflict.js';
import { missedTargets } from './curved-targets.js';
import { lineOutOfScale } from './out-of-scale.js';

export const OUT_OF_MEMORY =
  'The solver ran out of memory. Plan fewer periods or products at once, use solver=auto, or widen the gap.';

export function outOfTime(seconds: number, what: string): Problem {
  const message = `The time limit of ${plural(seconds, 'second')} ran out before any plan for ${what} was found. Raise time_limit.`;
  return { table: 'settings', column: 'value', message };
}

/** Says why there is no plan. Unless `thorough`, it leaves the time for other work. */
export async function explainNoPlan(
  run: Run,
  { status, horizon }: Unplanned,
  thorough = true,
): Promise<Pick<NoPlan, 'status' | 'problems'>> {
  if (status === 'infeasible') return { status, problems: await explainInfeasible(run, horizon, thorough) };
  const when = describePeriods(horizon.periods);
  if (run.outOfMemory) return { status: 'invalid', problems: [{ message: OUT_OF_MEMORY, limitExceeded: true }] };
  const suspect = lineOutOfScale(horizon) ?? [];
  if (run.aborted)
    return { status, problems: [{ message: `The search was stopped before any plan for ${when} was found.` }] };
  if (run.isPast(run.deadline) || run.cutShort) {
    return { status, problems: [outOfTime(horizon.settings.time_limit, when)].concat(suspect) };
  }
  const missed = thorough && outline(horizon).isSShaped ? await missedTargets(run, horizon, run.deadline) : [];
  if (missed.length > 0) return { status: 'invalid', problems: missed };
  const message = `The solver found no plan for ${when}, but could not confirm that none exists. A minimum and a maximum may be too close together, or the figures may span too wide a range.`;
  return { status: 'invalid', problems: [{ message }].concat(suspect) };
}
