// Apart from index.ts, so that the dashboard can load the definitions without the code that plans.
import {
  ACTUALS_TABLE,
  GOALS_TABLE,
  GROUPS_TABLE,
  PERIODS_TABLE,
  PRODUCTS_TABLE,
  RATES_TABLE,
} from '../horizon/tables.js';
import type { TableDefinition, TableName } from '../tables/index.js';
import { SETTINGS_TABLE } from '../tables/settings-table.js';
import { MEDIA_TABLE } from './ad-sizes/table.js';
import { BASELINE_TABLE } from './baseline/table.js';
import { BOOKINGS_TABLE, VENDORS_TABLE } from './bookings/table.js';
import { BOUNDS_TABLE } from './bounds/table.js';
import { BUDGETS_TABLE } from './budgets/table.js';
import { CAMPAIGNS_TABLE } from './campaigns/table.js';
import { COMPETITORS_TABLE } from './competitors/table.js';
import { CROSS_EFFECTS_TABLE } from './cross-effects/table.js';
import { DEALS_TABLE } from './deals/table.js';
import { RESPONSE_TABLE } from './diminishing-returns/table.js';
import { FIXED_COSTS_TABLE } from './fixed-costs/table.js';
import { FLIGHTING_TABLE } from './flighting/table.js';
import { APPROPRIATENESS_TABLE } from './media-fit/table.js';
import { POPULATIONS_TABLE } from './populations/table.js';
import { CRITERIA_WEIGHTS_TABLE, PROFILES_TABLE } from './profiles/table.js';
import { REACH_CURVES_TABLE } from './reach-curves/table.js';
import { DEMAND_TABLE, RESPONSE_CURVES_TABLE } from './response-curves/table.js';
import { RETENTION_TABLE } from './retention/table.js';
import { RULES_TABLE } from './rules/table.js';
import { SEASONALITY_TABLE } from './seasonality/table.js';
import { SPILL_TABLE } from './spill/table.js';
import { TERMS_TABLE } from './terms/table.js';

/** The one definition of every table, which validation, files, the database and the editor all read. */
export const TABLES: Record<TableName, TableDefinition> = {
  rates: RATES_TABLE,
  budgets: BUDGETS_TABLE,
  periods: PERIODS_TABLE,
  products: PRODUCTS_TABLE,
  goals: GOALS_TABLE,
  campaigns: CAMPAIGNS_TABLE,
  media: MEDIA_TABLE,
  terms: TERMS_TABLE,
  seasonality: SEASONALITY_TABLE,
  fixed_costs: FIXED_COSTS_TABLE,
  deals: DEALS_TABLE,
  vendors: VENDORS_TABLE,
  profiles: PROFILES_TABLE,
  criteria_weights: CRITERIA_WEIGHTS_TABLE,
  appropriateness: APPROPRIATENESS_TABLE,
  cross_effects: CROSS_EFFECTS_TABLE,
  retention: RETENTION_TABLE,
  bounds: BOUNDS_TABLE,
  rules: RULES_TABLE,
  flighting: FLIGHTING_TABLE,
  groups: GROUPS_TABLE,
  response: RESPONSE_TABLE,
  response_curves: RESPONSE_CURVES_TABLE,
  demand: DEMAND_TABLE,
  spill: SPILL_TABLE,
  populations: POPULATIONS_TABLE,
  reach_curves: REACH_CURVES_TABLE,
  competitors: COMPETITORS_TABLE,
  actuals: ACTUALS_TABLE,
  bookings: BOOKINGS_TABLE,
  baseline: BASELINE_TABLE,
  settings: SETTINGS_TABLE,
};

/** The tables that only the plan of a year needs, so that the editor can keep them out of others' way. */
export const YEAR_TABLES: readonly TableName[] = [
  'campaigns',
  'seasonality',
  'flighting',
  'response_curves',
  'demand',
  'reach_curves',
  'deals',
  'vendors',
  'bookings',
  'baseline',
];

/** These go on changing after a period is closed, so it reads them as they stand today. */
export const NEVER_FROZEN: readonly TableName[] = ['actuals', 'bookings', 'baseline', 'deals', 'vendors'];
