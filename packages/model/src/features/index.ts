import type { Goal } from '../horizon/slice.js';
import type { Settings } from '../tables/index.js';
import { adSizes } from './ad-sizes/index.js';
import { bounds } from './bounds/index.js';
import { budgets } from './budgets/index.js';
import { buyingUnits } from './buying-units/index.js';
import { campaigns } from './campaigns/index.js';
import { competitors } from './competitors/index.js';
import { crossEffects } from './cross-effects/index.js';
import { diminishingReturns } from './diminishing-returns/index.js';
import { exposures } from './exposures/index.js';
import { fixedCosts } from './fixed-costs/index.js';
import { impact } from './impact/index.js';
import { flighting } from './flighting/index.js';
import { grps } from './grps/index.js';
import type { InputFeature, LimitFeature, MeasureFeature, PeriodMeasure } from './kinds.js';
import { mediaFit } from './media-fit/index.js';
import { netReach } from './net-reach/index.js';
import { populations } from './populations/index.js';
import { profiles } from './profiles/index.js';
import { reach } from './reach-curves/index.js';
import { response } from './response-curves/index.js';
import { retention } from './retention/index.js';
import { rules } from './rules/index.js';
import { seasonality } from './seasonality/index.js';
import { spill } from './spill/index.js';
import { targets } from './targets/index.js';
import { terms } from './terms/index.js';

/** Applied in this order: each sees the offer as those before it left it. */
export const INPUTS: InputFeature[] = [
  populations,
  buyingUnits,
  spill,
  seasonality,
  profiles,
  impact,
  mediaFit,
  retention,
  crossEffects,
  competitors,
  diminishingReturns,
  adSizes,
  terms,
  fixedCosts,
];

export const LIMITS: LimitFeature<unknown>[] = [budgets, campaigns, rules, targets, bounds, flighting];

export const MEASURES: Record<Goal['measure'], MeasureFeature> & Record<Settings['reach_measure'], PeriodMeasure> = {
  exposures,
  grps,
  net: netReach,
  reach,
  response,
};
