import { ScenarioCalendarResolver } from './calendar.js';
import { DiffResolver, HistoryResolver, RevisionResolver, RowChangeResolver } from './history-resolver.js';
import { FirmScenariosResolver, ScenarioResolver } from './scenario-resolver.js';
import { ScenarioSetUpResolver } from './set-up-resolver.js';

export const scenarioResolvers = [
  FirmScenariosResolver,
  ScenarioResolver,
  ScenarioSetUpResolver,
  ScenarioCalendarResolver,
  HistoryResolver,
  RevisionResolver,
  DiffResolver,
  RowChangeResolver,
];
