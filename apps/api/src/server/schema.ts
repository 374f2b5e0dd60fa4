import 'reflect-metadata';
import type { GraphQLSchema } from 'graphql';
import { buildSchemaSync, type PubSub } from 'type-graphql';
import { AccountResolver } from '../accounts/resolvers.js';
import { exchangeResolvers } from '../exchange/resolvers.js';
import { catalogueResolvers } from '../firms/catalogue-resolver.js';
import { CycleResolver } from '../firms/cycle-resolver.js';
import { FirmResolver } from '../firms/firm-resolver.js';
import { JobResolver, ScenarioJobsResolver } from '../jobs/job-resolver.js';
import { peopleResolvers } from '../people/resolvers.js';
import { ComparisonResolver } from '../plans/comparison-resolver.js';
import { PlanResolver, ScenarioPlansResolver } from '../plans/plan-resolver.js';
import { TrialResolver } from '../plans/trial-resolver.js';
import { reviewsResolvers } from '../reviews/resolvers.js';
import { DiffResolver, HistoryResolver, RevisionResolver, RowChangeResolver } from '../scenarios/history-resolver.js';
import { FirmScenariosResolver, ScenarioResolver } from '../scenarios/scenario-resolver.js';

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
