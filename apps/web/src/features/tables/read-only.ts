import type { TableName } from '@reachplan/model/tables';
import type { Outline } from './hooks';
import { toApiName } from './table-names';

/** Why the user may edit nothing in a table, if that is so. */
export function whyReadOnly(outline: Outline, table: TableName, plans: boolean): string | null {
  if (outline.tables.some((summary) => summary.table === toApiName(table) && summary.editable)) return null;
  if (!plans) return 'Your role can read the tables, but not change them.';
  if (outline.archivedAt) return 'This scenario is archived. Restore it to edit.';
  if (outline.lockedAt) return 'This scenario is locked for review. Unlock it, or work in a copy.';
  if (outline.owner) return "This is someone else's draft. Copy it to try changes of your own.";
  return 'None of your teams covers this table. Copy the scenario to try changes in a draft of your own.';
}
