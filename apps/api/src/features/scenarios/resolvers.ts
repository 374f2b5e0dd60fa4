import { DiffResolver, HistoryResolver, RevisionResolver, RowChangeResolver } from './history-resolver.js';
import { FirmScenariosResolver, ScenarioResolver } from './scenario-resolver.js';

export const scenarioResolvers = [
  FirmScenariosResolver,
  ScenarioResolver,
  HistoryResolver,
  RevisionResolver,
  DiffResolver,
  RowChangeResolver,
];
