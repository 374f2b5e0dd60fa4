import { WIDEST_GAP } from '../planning/candidate.js';
import { outline } from '../planning/formulate.js';
import type { PlannedHorizon, PlannedScenario } from '../planning/plan-scenario.js';
import type { Run } from '../planning/run.js';
import type { Warning } from '../tables/index.js';
import { formatNumber } from '../words.js';
import { OUT_OF_MEMORY } from './no-plan.js';
import { lineOutOfScale } from './out-of-scale.js';

/** On an S-shaped curve, a gap wider than this says more about the bound than about the plan. */
const TELLING_GAP = 0.1;

function isSShaped({ horizon, priced }: PlannedHorizon): boolean {
  return (priced?.model ?? outline(horizon)).isSShaped;
}

/** Whether a plan is unproven because its search stopped improving, so that more time would not be used. */
export function isBestFound({ cutShort, outOfMemory }: Run, { status, horizons }: PlannedScenario): boolean {
  const planned = horizons.at(-1)!;
  if (status !== 'feasible' || cutShort || outOfMemory || planned.horizon.campaigns.length === 0) return false;
  return planned.priced !== undefined || isSShaped(planned);
}

export function explainBestFound({ horizons, free }: PlannedScenario, gap: number): Warning {
  const subject = free ? 'The free plan, which this one stays close to,' : 'This';
  const proof =
    gap > TELLING_GAP && isSShaped(horizons.at(-1)!)
      ? 'Reach at 2+ or more, and a response curve with a slope above 1, are S-shaped, which seldom allows a proof that no plan is better.'
      : gap > 0 && gap < WIDEST_GAP
        ? `No plan can be more than ${formatNumber(Math.ceil(gap * 1e4) / 100)}% better.`
        : `It is not proven, so ${distanceInWords(gap)}.`;
  return {
    table: 'campaigns',
    message: `${subject} is the best plan found: the search ended when it stopped improving. ${proof}`,
  };
}

/** A computed goal with a gap wider than this is little more than what some plan happened to attain. */
export const ROUGH_GOAL = 0.05;

/** A search that ends while it sets goals leaves them too low, and the plan then seems to meet them. */
export function explainRoughGoals({ cutShort, aborted }: Run, { horizons, goals }: PlannedScenario): Warning[] {
  const { campaigns, settings } = horizons.at(-1)!.horizon;
  const isRough = goals.some(({ gap }) => gap > Math.max(ROUGH_GOAL, settings.gap));
  if (!isRough || !(aborted || (cutShort && campaigns.length > 0))) return [];
  const message =
    'The search ended before the goals that have no target were worked out. They may be much too low, and attainment much too high.';
  return [{ table: campaigns.length > 0 ? 'campaigns' : 'goals', column: 'target', message }];
}

function distanceInWords(gap: number): string {
  if (gap >= WIDEST_GAP) return 'a much better plan may exist';
  if (gap === 0) return 'an equally good plan may cost less';
  return `the best plan may be up to ${formatNumber(gap * 100)}% better than this one`;
}

/** Why a plan is not proven to be the best, and how far from the best it may be. */
export function explainUnproven(
  { cutShort, outOfMemory, aborted }: Run,
  { horizons, goals }: PlannedScenario,
  gap: number,
): Warning[] {
  const distance = distanceInWords(gap);
  if (outOfMemory) return [{ table: 'settings', message: `The search ended early, so ${distance}. ${OUT_OF_MEMORY}` }];
  if (aborted) return [{ message: `The search was stopped early, so ${distance}.` }];
  if (cutShort)
    return [{ table: 'settings', message: `Time ran out, so ${distance}. Raise time_limit to improve it.` }];
  const gapOf = ({ horizon, gap }: (typeof horizons)[number]) => Math.max(gap, goals[horizon.past.length].gap);
  const widest = horizons.reduce((most, planned) => (gapOf(planned) > gapOf(most) ? planned : most));
  const suspect = lineOutOfScale(widest.horizon);
  const message = `The plan keeps every limit, but the solver could not confirm that it is the best: ${distance}.`;
  return [{ table: 'settings', message }, ...(suspect ? [suspect] : [])];
}
