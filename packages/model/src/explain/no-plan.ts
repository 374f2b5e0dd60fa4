import type { Unplanned } from '../planning/plan-scenario.js';
import type { Run } from '../planning/run.js';
import type { NoPlan } from '../result/types.js';
import { describePeriods } from '../horizon/naming.js';
import type { Problem } from '../tables/index.js';
import { plural } from '../words.js';
import { explainInfeasible } from './conflict.js';

export const TOO_WIDE =
  'Its figures span too wide a range for the solver: look for one that is far too large or too small.';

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
  if (performance.now() >= run.deadline || run.cutShort)
    return { status, problems: [outOfTime(horizon.settings.time_limit, when)] };
  return { status: 'invalid', problems: [{ message: `No plan for ${when} could be worked out. ${TOO_WIDE}` }] };
}
