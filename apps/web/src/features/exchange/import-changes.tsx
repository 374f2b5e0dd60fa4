import { TABLES } from '@reachplan/model/tables';
import { useState, type ReactNode } from 'react';
import { ChangeTable } from '@/features/history/change-table';
import { type ApiTableName, fromApiName } from '@/features/tables/table-names';
import { useFormat } from '@/lib/session';
import { Card, Pager, Select, Stat, Stats } from '@/ui';
import type { Preview } from './preview';

const PAGE_SIZE = 10;

type Count = Preview['counts'][number];
const totalOf = ({ added, changed, removed }: Count): number => added + changed + removed;

export function ImportChanges({ preview: { counts, changes, unchangedCount } }: { preview: Preview }): ReactNode {
  const format = useFormat();
  const [view, setView] = useState<{ table?: ApiTableName; offset: number }>({ offset: 0 });
  const count = counts.find(({ table }) => table === view.table) ?? counts.at(0);
  const listed = changes.filter(({ table }) => table === count?.table);
  const offset = view.offset < listed.length ? view.offset : 0;
  const sum = (kind: Exclude<keyof Count, 'table'>): string =>
    format.number(counts.reduce((total, each) => total + each[kind], 0));

  return (
    <>
      <Stats>
        <Stat label="Rows added" value={sum('added')} />
        <Stat label="Rows changed" value={sum('changed')} />
        <Stat label="Rows removed" value={sum('removed')} />
        <Stat label="Already the same" value={format.number(unchangedCount)} />
      </Stats>
      {count && (
        <Card
          flush
          title="What would change"
          description={
            listed.length < totalOf(count) &&
            `The first ${format.number(listed.length)} of this table's ${format.count(totalOf(count), 'change')}.`
          }
          actions={
            <Select
              label="Table"
              hideLabel
              className="w-64"
              value={count.table}
              onChange={({ target }) => setView({ table: target.value as ApiTableName, offset: 0 })}
            >
              {counts.map((each) => (
                <option key={each.table} value={each.table}>
                  {TABLES[fromApiName(each.table)].label} ({format.number(totalOf(each))})
                </option>
              ))}
            </Select>
          }
        >
          <ChangeTable table={fromApiName(count.table)} changes={listed.slice(offset, offset + PAGE_SIZE)} />
          <Pager
            offset={offset}
            pageSize={PAGE_SIZE}
            total={listed.length}
            onChange={(next) => setView({ table: count.table, offset: next })}
          />
        </Card>
      )}
    </>
  );
}
