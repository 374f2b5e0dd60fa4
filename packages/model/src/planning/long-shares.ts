// A share in each of many periods ties them all together, and buying nothing keeps it. A search that repairs one
// period at a time then slides towards nothing. So the plan is first sized without these shares, and then spread.
import { LIMITS } from '../features/index.js';
import type { Formulation } from '../formulation/formulation.js';
import type { Campaign, Horizon } from '../horizon/horizon.js';
import { outline } from './formulate.js';

const FEW_PERIODS = 13;

/** The campaigns that must have a share in each of many open periods. */
function withLongShares({ campaigns, past }: Horizon): Campaign[] {
  return campaigns.filter(
    ({ minPeriodShare, window }) =>
      minPeriodShare > 0 && window.filter((period) => period >= past.length).length > FEW_PERIODS,
  );
}

export function hasLongShares(horizon: Horizon): boolean {
  return withLongShares(horizon).length > 0;
}

/** It allows every plan that the horizon does, so its bound is a true one. */
export function outlineWithoutLongShares(horizon: Horizon): Formulation {
  const long = withLongShares(horizon);
  const campaigns = horizon.campaigns.map((one) => (long.includes(one) ? { ...one, minPeriodShare: 0 } : one));
  return outline({ ...horizon, campaigns });
}

/** Each long share is a fixed amount, from the campaign's size in these insertions. Its bound proves nothing. */
export function outlineWithFixedShares(horizon: Horizon, insertions: Float64Array[]): Formulation {
  const model = outlineWithoutLongShares(horizon);
  const point = model.decisionsOf(insertions);
  for (const campaign of withLongShares(horizon)) {
    for (const limit of LIMITS) limit.fixShares?.(model, campaign, point);
  }
  return model;
}
