import { TABLE_NAMES } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { toApiName, type ApiTableName } from '../tables/table-names';
import { ChangeTable, type RowChange } from './change-table';
import { CHANGES_PER_PAGE, ChangeSection } from './diff-view';

/** Changes that are already at hand, table by table. It goes in a `flush` card. */
export function ChangeList({ changes }: { changes: readonly (RowChange & { table: ApiTableName })[] }): ReactNode {
  return TABLE_NAMES.map((table) => {
    const own = changes.filter((change) => change.table === toApiName(table));
    const added = own.filter(({ before }) => !before).length;
    const removed = own.filter(({ after }) => !after).length;
    return (
      own.length > 0 && (
        <ChangeSection
          key={table}
          table={table}
          counts={{ added, removed, changed: own.length - added - removed }}
          open
        >
          {(offset) => <ChangeTable table={table} changes={own.slice(offset, offset + CHANGES_PER_PAGE)} />}
        </ChangeSection>
      )
    );
  });
}
