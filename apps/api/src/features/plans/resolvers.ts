import { changeResolvers } from './change-resolvers.js';
import { ComparisonResolver } from './comparison-resolver.js';
import { PlanResolver, ScenarioPlansResolver } from './plan-resolver.js';
import { totalsResolvers } from './totals-resolvers.js';

export const planResolvers = [
  PlanResolver,
  ScenarioPlansResolver,
  ComparisonResolver,
  ...totalsResolvers,
  ...changeResolvers,
];
