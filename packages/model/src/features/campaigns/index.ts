import type { Campaign } from '../../horizon/horizon.js';
import type { LimitFeature } from '../kinds.js';
import { campaignUsage, checkCampaigns } from './check.js';
import { fixShares, formulateCampaigns } from './formulate.js';
import { sharedAmong } from './totals.js';
import { readCampaigns } from './read.js';

/** Reads the goals of a scenario that is one horizon, and keeps each campaign to its budget and its spread over time. */
export const campaigns: LimitFeature<Campaign[]> = {
  read: readCampaigns,
  formulate: formulateCampaigns,
  fixShares,
  sharedAmong,
  check: checkCampaigns,
  usage: campaignUsage,
};
