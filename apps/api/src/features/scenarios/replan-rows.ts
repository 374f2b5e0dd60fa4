import type { Tx } from '../../platform/database/db.js';
import type { RowChange, Version } from './rows.js';

/** The summary of a re-plan's revision starts so. Stored revisions are known by it, so it cannot change. */
export const REPLAN_SUMMARY = 'Started a re-plan';

/** Whether it is one of the rows that every re-plan writes afresh. */
export function isReplanRow({ table, before, after }: Pick<RowChange, 'table' | 'before' | 'after'>): boolean {
  const key = (after ?? before)?.key;
  return table === 'baseline' || (table === 'settings' && (key === 'as_of' || key === 'stay_within'));
}

/**
 * A copy's changes since a revision, less what a re-plan of the copy wrote. Those rows are nobody's edits, and merging
 * them would mix two baselines, or need a team that covers every line.
 */
export async function withoutReplans(db: Tx, since: Version, changes: RowChange[]): Promise<RowChange[]> {
  if (!changes.some(isReplanRow)) return changes;
  const replans = await db.revision.count({
    where: { scenarioId: since.scenarioId, number: { gt: since.revision }, summary: { startsWith: REPLAN_SUMMARY } },
  });
  return replans > 0 ? changes.filter((change) => !isReplanRow(change)) : changes;
}
