import { targetAboveCeiling } from '../features/reach-curves/ceiling.js';
import type { Horizon } from '../horizon/horizon.js';
import { formatValue } from '../horizon/naming.js';
import { goalProblem, optimiserOf } from '../planning/goal-levels.js';
import { shareOfTime, type Run } from '../planning/run.js';
import type { Problem } from '../tables/index.js';
import { formatNumber, listOf, sentence } from '../words.js';

/** The targets that must be met, but that the reach curves' ceilings rule out. */
export function targetsAboveCeilings({ meetTargets, campaigns, past, periods }: Horizon): Problem[] {
  const all = past.map(({ period }) => period).concat(periods);
  return meetTargets ? campaigns.flatMap((campaign) => targetAboveCeiling(campaign, all)) : [];
}

/**
 * Why targets cannot be met where a curve is S-shaped or the model is large, so that a conflict among rows would not show it. It finds the most
 * that each campaign can get, and has nothing to say if there is no plan even without the targets.
 */
export async function missedTargets(run: Run, horizon: Horizon, deadline: number): Promise<Problem[]> {
  const { campaigns, meetTargets, past } = horizon;
  const asked = campaigns.filter(({ target, window }) => meetTargets && target && window.at(-1)! >= past.length);
  const missed: Problem[] = [];
  for (const [index, campaign] of asked.entries()) {
    const { name, measure, target, targetAt } = campaign;
    const goal = campaigns.indexOf(campaign);
    const problem = goalProblem(horizon, goal);
    const optimiser = optimiserOf(run, problem.horizon);
    const found = await optimiser.minimise(problem.stage, null, shareOfTime(deadline, 1 / (asked.length - index)));
    if (!('best' in found)) return missed;
    const best = found.best.values[goal];
    if (best >= target!) continue;
    const [wanted, has, off] = [target!, best, target! - best].map((value) => formatValue(campaign, value));
    const short = measure === 'reach' ? `${formatNumber(100 * (target! - best))} points` : off;
    const most = found.status === 'optimal' ? 'the most that is possible' : 'the most that the search found';
    const message = `${name} has a target of ${wanted}, but within the budget and the other limits, ${most} is ${has}, which is ${short} short`;
    missed.push({ ...targetAt, message: sentence(message) });
  }
  if (missed.length > 0 || asked.length < 2) return missed;
  const names = listOf(asked.map(({ name }) => name));
  const message = `Each of the targets of ${names} can be met alone, but no plan was found that meets them all within the budget and the other limits. With objective=goals, the plan shows how near each comes.`;
  return [{ ...asked[0].targetAt, message }];
}
