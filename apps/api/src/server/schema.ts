import 'reflect-metadata';
import type { GraphQLSchema } from 'graphql';
import { buildSchemaSync, type PubSub } from 'type-graphql';
import { AccountResolver } from '../features/accounts/resolvers.js';
import { exchangeResolvers } from '../features/exchange/resolvers.js';
import { catalogueResolvers } from '../features/firms/catalogue-resolver.js';
import { CycleResolver } from '../features/firms/cycle-resolver.js';
import { FirmResolver } from '../features/firms/firm-resolver.js';
import { peopleResolvers } from '../features/people/resolvers.js';
import { ComparisonResolver } from '../features/plans/comparison-resolver.js';
import { PlanResolver, ScenarioPlansResolver } from '../features/plans/plan-resolver.js';
import { reviewsResolvers } from '../features/reviews/resolvers.js';
import {
  DiffResolver,
  HistoryResolver,
  RevisionResolver,
  RowChangeResolver,
} from '../features/scenarios/history-resolver.js';
import { FirmScenariosResolver, ScenarioResolver } from '../features/scenarios/scenario-resolver.js';
import { JobResolver, ScenarioJobsResolver } from '../features/solves/job-resolver.js';
import { TrialResolver } from '../features/what-if/trial-resolver.js';

export function createSchema(): GraphQLSchema {
  return buildSchemaSync({
    resolvers: [
      AccountResolver,
      FirmResolver,
      ...catalogueResolvers,
      CycleResolver,
      FirmScenariosResolver,
      ScenarioResolver,
      HistoryResolver,
      RevisionResolver,
      DiffResolver,
      RowChangeResolver,
      JobResolver,
      ScenarioJobsResolver,
      PlanResolver,
      ScenarioPlansResolver,
      ComparisonResolver,
      TrialResolver,
      ...peopleResolvers,
      ...reviewsResolvers,
      ...exchangeResolvers,
    ],
    // TypeGraphQL insists on one, but every subscription brings its own source.
    pubSub: {} as PubSub,
  });
}
