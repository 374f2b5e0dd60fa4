import type { ChangeCount } from '../scenarios/row-store.js';
import { changedColumns } from '../scenarios/rows.js';
import type { ImportChange } from './proposals.js';

/** Rows added, changed and removed, and the values that the changed rows lose. */
export interface TableChanges extends ChangeCount {
  overwritten: number;
  blanked: number;
}

export const SAMPLE_CHANGES = 200;

/** Counts every change, and keeps the first few of each kind in each table. A row that loses a value is a kind of its own. */
export function summariseChanges(all: ImportChange[]): { counts: TableChanges[]; changes: ImportChange[] } {
  const counts = new Map<string, TableChanges>();
  const sampled = new Map<string, number>();
  const changes = all.filter(({ table, before, after }) => {
    const count = counts.get(table) ?? { table, added: 0, changed: 0, removed: 0, overwritten: 0, blanked: 0 };
    counts.set(table, count);
    let kind: keyof TableChanges = before && after ? 'changed' : after ? 'added' : 'removed';
    count[kind]++;
    if (before && after) {
      const lost = changedColumns(before, after).filter((column) => before[column] != null);
      const blanked = lost.filter((column) => after[column] == null).length;
      count.blanked += blanked;
      count.overwritten += lost.length - blanked;
      if (lost.length > 0) kind = blanked > 0 ? 'blanked' : 'overwritten';
    }
    const seen = sampled.get(table + kind) ?? 0;
    sampled.set(table + kind, seen + 1);
    return seen < SAMPLE_CHANGES;
  });
  return { counts: [...counts.values()], changes };
}
