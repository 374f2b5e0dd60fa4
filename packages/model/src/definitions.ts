// The package's light entry point: what tables, columns and cells are, and arithmetic on a result. None of it plans.
import { NEVER_FROZEN, TABLES, YEAR_TABLES } from './features/tables.js';
import type { ColumnDefinition, TableName } from './tables/index.js';

export * from './brief/index.js';
export * from './features/reach-curves/starting.js';
export { groupBy } from './group-by.js';
export { changeOfInnerCap } from './horizon/inner-cap.js';
export { againstGoals, campaignKey } from './result/attainment.js';
export { budgetWithinPots } from './result/pots.js';
export * from './tables/index.js';
export { NEVER_FROZEN, TABLES, YEAR_TABLES };

export function columnsOf(table: TableName): ColumnDefinition[] {
  return [...TABLES[table].keys, ...TABLES[table].values];
}
