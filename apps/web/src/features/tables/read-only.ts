import { holdsPrices, isApartFromPrices, type TableName } from '@reachplan/model/tables';
import type { Outline } from './hooks';
import type { Line } from './state/types';
import { toApiName } from './table-names';

/** Why the user may edit nothing in a table, if that is so. */
export function whyReadOnly(outline: Outline, table: TableName, plans: boolean, prices = true): string | null {
  if (outline.tables.some((summary) => summary.table === toApiName(table) && summary.editable)) return null;
  if (!prices && holdsPrices(table))
    return 'Prices are confidential, so some columns are left out and the table cannot be changed.';
  if (!plans) return 'Your role can read the tables, but not change them.';
  if (!prices && !isApartFromPrices(table))
    return 'This table has a say in prices, so only those who see them can change it.';
  if (outline.archivedAt) return 'This scenario is archived. Restore it to edit.';
  if (outline.lockedAt) return 'This scenario is locked for review. Unlock it, or work in a copy.';
  if (outline.owner) return "This is someone else's draft. Copy it to try changes of your own.";
  return 'None of your teams covers this table. Copy the scenario to try changes in a draft of your own.';
}

/** Why the user may not edit a row, where the reason is its own and not the whole scenario's. */
export function whyLocked({ lock, cells }: Line): string | undefined {
  if (lock === 'TEAMS')
    return 'Locked: none of your teams covers this row. Copy the scenario to try a change in a draft.';
  if (lock !== 'CLOSED_PERIOD') return undefined;
  const period = typeof cells.period === 'string' ? cells.period : 'its period';
  return `Locked: ${period} is closed. Reopen it under Re-plan to change its inputs.`;
}
