import { causeOfOneHorizon } from '../../horizon/one-horizon.js';
import type { Period } from '../../horizon/period.js';
import type { LimitFeature, Readings } from '../kinds.js';
import { checkTargets } from './check.js';
import { formulateTargets } from './formulate.js';

function warnIfNothingIsAsked({ today }: Readings, periods: Period[]): void {
  const { source, findings } = today;
  const ofCampaigns = causeOfOneHorizon(today) !== null;
  const asked = ofCampaigns
    ? source.sheets.campaigns.numbers('target').some((target) => target > 0)
    : periods.some(({ goals }) => goals.some(({ target }) => target));
  if (source.settings.objective !== 'min_cost' || asked || source.sheets.rules.numbers('min').some((min) => min > 0))
    return;
  const message = 'objective=min_cost has no target or rule to meet, so the plan buys only the minimums.';
  findings.warn({ table: ofCampaigns ? 'campaigns' : 'goals', column: 'target', message });
}

/** With `objective=min_cost`, a goal's target is a limit. */
export const targets: LimitFeature<void> = {
  read: warnIfNothingIsAsked,
  formulate: formulateTargets,
  check: checkTargets,
};
