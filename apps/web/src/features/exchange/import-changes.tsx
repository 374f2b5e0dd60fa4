import type { ReactNode } from 'react';
import { ChangeList } from '@/features/history/change-list';
import { ChangeTable } from '@/features/history/change-table';
import { CHANGES_PER_PAGE, ChangeSection } from '@/features/history/diff-view';
import { fromApiName } from '@/features/tables/table-names';
import { useFormat } from '@/lib/session';
import { Card } from '@/ui';
import { byLoss } from './import-summary';
import type { Preview } from './preview';

/** The changed rows themselves, table by table. */
export function ImportChanges({ preview: { tables, changes } }: { preview: Preview }): ReactNode {
  if (tables.length === 0) return null;
  return (
    <Card flush title="Row by row">
      {byLoss(tables).map(({ table, ...counts }) => {
        const own = changes.filter((change) => change.table === table);
        return (
          <ChangeSection
            key={`${table} ${own.length}`}
            table={fromApiName(table)}
            counts={counts}
            listed={own.length}
            open={tables.length === 1}
          >
            {(offset) => (
              <ChangeTable table={fromApiName(table)} changes={own.slice(offset, offset + CHANGES_PER_PAGE)} />
            )}
          </ChangeSection>
        );
      })}
    </Card>
  );
}

/** What others, or the user, have changed in the scenario since the file was exported from it. */
export function KeptChanges({ preview: { keptChanges, keptChangeCount } }: { preview: Preview }): ReactNode {
  const format = useFormat();
  if (keptChangeCount === 0) return null;
  const sample = keptChanges.length < keptChangeCount ? ` The first ${keptChanges.length} are listed.` : '';
  return (
    <Card
      flush
      title={`${format.count(keptChangeCount, 'change')} since the export will stay`}
      description={`The scenario has changed here, and the file has not.${sample}`}
    >
      <ChangeList changes={keptChanges} />
    </Card>
  );
}
