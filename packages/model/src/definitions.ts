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

/** What is kept from those who may not see prices. A note beside a price is often about it, so it goes too. */
export function confidentialColumns(table: TableName): string[] {
  const columns = columnsOf(table);
  const marked = columns.filter(({ confidential }) => confidential ?? TABLES[table].confidential);
  return marked.length === 0 ? [] : [...new Set([...marked.map(({ name }) => name), 'note'])];
}

export function holdsPrices(table: TableName): boolean {
  return confidentialColumns(table).length > 0;
}

/** Whether a table has no price, and no say in what a line costs. Groups decide which rates and terms apply. */
export function isApartFromPrices(table: TableName): boolean {
  return !holdsPrices(table) && TABLES[table].section !== 'Costs' && table !== 'groups';
}
