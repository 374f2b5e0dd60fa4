import type { PlannedScenario } from '../planning/planned.js';
import type { Run } from '../planning/run.js';
import type { Warning } from '../tables/index.js';
import { formatRoundMoney } from '../words.js';

/** Says how much less a plan might move, where that is more than the gap allows. */
export function explainLeastMoved({ cutShort, aborted }: Run, { horizons }: PlannedScenario): Warning[] {
  const spare = horizons.reduce((sum, { mightMoveLess = 0 }) => sum + mightMoveLess, 0);
  if (spare === 0) return [];
  const moved = horizons.reduce((sum, { plan }) => sum + plan.moved, 0);
  const least =
    spare < moved
      ? `No plan that is close enough to the best moves less than ${formatRoundMoney(moved - spare)}.`
      : 'It is not proven to be the least.';
  const message = cutShort
    ? `${aborted ? 'The search was stopped' : 'Time ran out'} before the least change was found, so this plan may move much more money than it needs to.`
    : `This plan moves ${formatRoundMoney(moved)}, which is the least that was found. ${least}`;
  return [{ table: cutShort && !aborted ? 'settings' : 'baseline', message }];
}
