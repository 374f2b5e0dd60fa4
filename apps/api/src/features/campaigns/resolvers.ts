import type { CampaignDetail } from '@reachplan/model';
import { Arg, Ctx, FieldResolver, Resolver, Root } from 'type-graphql';
import type { Context } from '../../request/context.js';
import type { PlanRecord } from '../plans/find-plan.js';
import { PlanType } from '../plans/types.js';
import { campaignTasks } from './tasks.js';
import { CampaignDetailType } from './types.js';

@Resolver(() => PlanType)
class CampaignDetailResolver {
  @FieldResolver(() => CampaignDetailType)
  campaignDetail(
    @Root() { id: planId, firmId, scenarioId, revision }: PlanRecord,
    @Ctx() { services }: Context,
    @Arg('campaign', () => String) campaign: string,
  ): Promise<CampaignDetail> {
    return services.quickThreads.run(campaignTasks.readCampaign, { planId, firmId, scenarioId, revision, campaign });
  }
}

export const campaignResolvers = [CampaignDetailResolver];
