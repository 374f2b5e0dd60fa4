import 'reflect-metadata';
import type { GraphQLSchema } from 'graphql';
import { buildSchemaSync, type PubSub } from 'type-graphql';
import { accountResolvers } from '../features/accounts/resolvers.js';
import { auditResolvers } from '../features/audit/resolvers.js';
import { briefResolvers } from '../features/briefs/resolvers.js';
import { deliveryResolvers } from '../features/delivery/resolvers.js';
import { exchangeResolvers } from '../features/exchange/resolvers.js';
import { firmResolvers } from '../features/firms/resolvers.js';
import { campaignResolvers } from '../features/campaigns/resolvers.js';
import { flowchartResolvers } from '../features/flowchart/resolvers.js';
import { mailResolvers } from '../features/mail/resolvers.js';
import { orderResolvers } from '../features/orders/resolvers.js';
import { peopleResolvers } from '../features/people/resolvers.js';
import { planResolvers } from '../features/plans/resolvers.js';
import { replanResolvers } from '../features/replans/resolvers.js';
import { reviewResolvers } from '../features/reviews/resolvers.js';
import { scenarioResolvers } from '../features/scenarios/resolvers.js';
import { scenariosUsing } from '../features/scenarios/scenarios-using.js';
import { solveResolvers } from '../features/solves/resolvers.js';
import { signOnResolvers } from '../features/sso/resolvers.js';
import { whatIfResolvers } from '../features/what-if/resolvers.js';
import { guardPrices } from './guard-prices.js';

const [first, ...others] = [
  ...accountResolvers,
  ...auditResolvers,
  ...firmResolvers(scenariosUsing),
  ...peopleResolvers,
  ...signOnResolvers,
  ...scenarioResolvers,
  ...briefResolvers,
  ...planResolvers,
  ...solveResolvers,
  ...whatIfResolvers,
  ...flowchartResolvers,
  ...campaignResolvers,
  ...reviewResolvers,
  ...replanResolvers,
  ...orderResolvers,
  ...deliveryResolvers,
  ...exchangeResolvers,
  ...mailResolvers,
];

export function createSchema(): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers: [first, ...others],
    // TypeGraphQL insists on one, but every subscription brings its own source.
    pubSub: {} as PubSub,
  });
  guardPrices(schema);
  return schema;
}
