import type { ReactNode } from 'react';
import { ScenarioTables } from '../tables/scenario-tables';
import { ScenarioFrame } from './scenario-frame';

export function TablesPage(): ReactNode {
  return <ScenarioFrame>{({ id }) => <ScenarioTables scenarioId={id} />}</ScenarioFrame>;
}
