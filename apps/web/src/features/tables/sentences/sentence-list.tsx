import { TABLES, type Row } from '@reachplan/model/tables';
import { Plus, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useMay } from '@/lib/session';
import { Button, ErrorState, Loading, Notice, Pager } from '@/ui';
import { Conflicts } from '../conflicts';
import { useCatalogue, useCheck, useGroups, useOpenTable, useStore, type Outline } from '../hooks';
import { createMarks } from '../marks';
import { whyReadOnly } from '../read-only';
import { SaveStatus, UnsavedNotice } from '../save-status';
import { fold, readable } from '../state/entries';
import type { Entries, Entry, Line } from '../state/types';
import { FORMS, type SentenceTable } from './forms';
import { SentenceRow } from './sentence-row';
import { useSurroundings } from './surroundings';

const PAGE_SIZE = 25;

/** A table as a list of sentences. It saves as the grid does. The caller gives it a `key` for the table. */
export function SentenceList({ outline, table }: { outline: Outline; table: SentenceTable }): ReactNode {
  const open = useOpenTable(outline.id, table, useCatalogue(outline), useGroups(outline));
  const { sheet } = open;
  const { revision, lines, canUndo } = useStore(sheet.state);
  const { failure } = useStore(open.saver.state);
  const readOnly = whyReadOnly(outline, table, useMay()('EDIT'));
  const markOf = createMarks(table, useCheck(outline.id), null);
  const surroundings = useSurroundings(outline);
  const [page, setPage] = useState(0);
  if (revision === null || !surroundings) return failure ? <ErrorState message={failure} /> : <Loading />;

  const form = FORMS[table];
  const { around } = surroundings;
  const offset = Math.min(page, Math.max(0, Math.ceil(lines.length / PAGE_SIZE) - 1) * PAGE_SIZE);
  const called = (cells: Entries): string => `"${readable(cells)[form.name] ?? ''}" in ${TABLES[table].label}`;

  function add(after: Entries): void {
    sheet.change([{ line: sheet.newLine(), before: null, after }], `Added ${called(after)}`);
    setPage(Infinity);
  }

  function start(row: Row): void {
    const stem = String(row[form.name] ?? form.noun);
    const taken = new Set(lines.map(({ cells }) => fold(cells[form.name])));
    let name = stem;
    for (let count = 2; taken.has(fold(name)); count++) name = `${stem} ${count}`;
    add({ ...row, [form.name]: name });
  }

  function change(line: Line, column: string, entry: Entry, before: Entries): void {
    const edited = { ...before, [column]: entry };
    const after = { ...edited, ...form.follow?.(readable(before), readable(edited), around) };
    sheet.change([{ line: line.id, before, after }], `Changed ${called(after)}`);
  }

  return (
    <div className="space-y-3">
      {readOnly && <Notice tone="neutral">{readOnly}</Notice>}
      <Conflicts sheet={sheet} typing={false} />
      {lines.length === 0 && <p className="text-muted">There are none yet.</p>}
      <ul className="space-y-3">
        {lines.slice(offset, offset + PAGE_SIZE).map((line) => (
          <SentenceRow
            key={line.id}
            {...{ table, form, line, markOf, ...surroundings }}
            readOnly={!!readOnly}
            onChange={(...edit) => change(line, ...edit)}
            onRemove={() =>
              sheet.change([{ line: line.id, before: line.cells, after: null }], `Deleted ${called(line.cells)}`)
            }
            actions={
              table === 'deals' && (
                <Button size="sm" variant="ghost" onClick={() => add({ ...line.cells, from_spend: null, note: null })}>
                  Add a tier
                </Button>
              )
            }
          />
        ))}
      </ul>
      <Pager offset={offset} pageSize={PAGE_SIZE} total={lines.length} onChange={setPage} />
      <UnsavedNotice sheet={sheet} />
      {!readOnly && (
        <div className="flex flex-wrap items-center gap-2">
          {Object.entries(form.starters(around)).map(([label, row]) => (
            <Button key={label} icon={Plus} onClick={() => start(row)}>
              {label}
            </Button>
          ))}
          <Button icon={Undo2} variant="ghost" aria-label="Undo" disabled={!canUndo} onClick={() => sheet.undo()} />
          <div className="ml-auto">
            <SaveStatus open={open} typing={false} />
          </div>
        </div>
      )}
    </div>
  );
}
