import { columnsOf, TABLES, type Row, type TableName } from '@reachplan/model/tables';
import { useId, type ReactNode } from 'react';
import { Conflicts } from '../tables/conflicts';
import { useCatalogue, useCheck, useGroups, useOpenTable, useStore, type Outline } from '../tables/hooks';
import { createMarks, type MarkOf } from '../tables/marks';
import type { OpenTable } from '../tables/open-table';
import { UnsavedNotice } from '../tables/save-status';
import { BlankField } from '../tables/sentences/blank-field';
import { keyText } from '../tables/state/entries';
import type { Entries, Line } from '../tables/state/types';

/** An open table whose rows a step finds by their keys. */
export interface KeyedTable {
  open: OpenTable;
  loaded: boolean;
  lines: readonly Line[];
  markOf: MarkOf;
  find(key: Row): Line | undefined;
  /** Adds the row if it is not there. Null removes it. */
  write(key: Row, values: Entries | null, seen?: Entries): void;
}

export function useKeyedTable(outline: Outline, table: TableName): KeyedTable {
  const open = useOpenTable(outline.id, table, useCatalogue(outline), useGroups(outline));
  const { sheet } = open;
  const { revision, lines } = useStore(sheet.state);
  const find: KeyedTable['find'] = (key) =>
    sheet.state.get().lines.find(({ cells }) => keyText(table, cells) === keyText(table, key));
  return {
    open,
    lines,
    find,
    loaded: revision !== null,
    markOf: createMarks(table, useCheck(outline.id), null),
    write(key, values, seen) {
      const line = find(key);
      if (!line && !values) return;
      const before = line ? (seen ?? line.cells) : null;
      const change = { line: line?.id ?? sheet.newLine(), before, after: values && { ...key, ...before, ...values } };
      sheet.change([change], `Changed ${TABLES[table].label} in the brief`);
    },
  };
}

interface KeyedBlankProps {
  table: KeyedTable;
  at: Row;
  column: string;
  label: string;
  empty?: string;
}

/** One cell as a blank in a sentence, with its error beside it. */
export function KeyedBlank({ table, at, column: name, label, empty = 'how many?' }: KeyedBlankProps): ReactNode {
  const id = useId();
  const line = table.find(at);
  const mark = line && table.markOf(line, name);
  const error = mark?.kind === 'error' ? mark.message : undefined;
  return (
    <>
      <BlankField
        {...{ label, empty }}
        column={columnsOf(table.open.sheet.table).find((column) => column.name === name)!}
        cells={line?.cells ?? at}
        aria-invalid={!!error || undefined}
        aria-describedby={error && id}
        onChange={(entry, seen) => table.write(at, { [name]: entry }, seen)}
      />
      {error && (
        <span id={id} className="ml-1.5 text-[0.8125rem] text-bad">
          {error}
        </span>
      )}
    </>
  );
}

/** Whatever keeps these tables' changes from being saved. */
export function Hitches({ tables }: { tables: KeyedTable[] }): ReactNode {
  return tables.map(({ open: { sheet } }) => (
    <div key={sheet.table} className="space-y-3 empty:hidden">
      <Conflicts sheet={sheet} typing={false} />
      <UnsavedNotice sheet={sheet} />
    </div>
  ));
}
