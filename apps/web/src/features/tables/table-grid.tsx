import { confidentialColumns, TABLES, type Row, type TableName } from '@reachplan/model/tables';
import clsx from 'clsx';
import { ArrowDownToLine, CircleHelp, Percent, Plus, Redo2, Trash2, Undo2 } from 'lucide-react';
import { useCallback, useEffect, useId, useMemo, useRef, useState, type ReactNode } from 'react';
import { useMay, useSeesPrices } from '@/lib/session';
import { toast } from '@/lib/toast';
import { Button, ErrorState, Loading, Notice, QueryView } from '@/ui';
import { BulkDialog, numericColumns } from './bulk-dialog';
import { Conflicts } from './conflicts';
import { FilterBar } from './filter-bar';
import { HelpDialog } from './help-dialog';
import {
  useCatalogue,
  useCheck,
  useGroups,
  useHints,
  useNotation,
  useOpenTable,
  useOutline,
  useSelection,
  useStore,
  type Outline,
} from './hooks';
import { reportLocked, undoOrRedo } from './keyboard';
import { createMarks } from './marks';
import { PasteDialog } from './paste-dialog';
import { whyReadOnly } from './read-only';
import { SaveStatus, UnsavedNotice } from './save-status';
import { SheetView, type SheetHandle } from './sheet-view';
import { findDoubts, type Doubt } from './state/clipboard';
import { deleteRows, fillDown, paste, planPaste, type Paste } from './state/commands';
import { fold } from './state/entries';
import { Grid } from './state/grid';
import { CellHelp, Tally } from './status-bar';

interface TableGridProps {
  scenarioId: string;
  table: TableName;
  /** Shows only the rows with these cells, hides those columns, and gives the cells to new rows. */
  fixed?: Row;
  /** Starts with the filter on these periods. */
  periods?: string[];
  /** A cell to go to. `onArrive` is told once the cursor is there. */
  target?: { rowId: string | null; column: string | null; onArrive: () => void };
  /** Sets the height of the whole. */
  className?: string;
}

function Editor({
  outline,
  table,
  fixed,
  periods,
  target,
  className,
}: TableGridProps & { outline: Outline }): ReactNode {
  const notation = useNotation();
  const catalogue = useCatalogue(outline);
  const groups = useGroups(outline);
  const prices = useSeesPrices();
  const readOnly = whyReadOnly(outline, table, useMay()('EDIT'), prices);
  const hints = useHints(outline.id, table, !readOnly);
  const settings = useMemo(
    () => ({
      notation,
      catalogue,
      groups,
      hints,
      canAdd: !readOnly,
      withheld: prices ? [] : confidentialColumns(table),
    }),
    [notation, catalogue, groups, hints, readOnly, prices, table],
  );
  const open = useOpenTable(outline.id, table, catalogue, groups);
  const { sheet } = open;
  const [grid] = useState(() => {
    const made = new Grid(sheet, settings, fixed);
    if (periods) made.setView({ filters: { period: new Set(periods.map(fold)) } });
    return made;
  });
  useEffect(() => grid.attach(), [grid]);
  useEffect(() => grid.configure(settings), [grid, settings]);

  const { revision, lines, filling, canUndo, canRedo } = useStore(sheet.state);
  const { failure } = useStore(open.saver.state);
  const typing = useSelection(grid.state, (state) => state.typing !== null);
  const empty = useSelection(grid.state, ({ rows }) => rows.length <= 1 && grid.lines.length === 0);
  const check = useCheck(outline.id);
  const markOf = useMemo(() => createMarks(table, check, filling), [table, check, filling]);
  const view = useRef<SheetHandle>(null);
  const reached = useRef<typeof target>(undefined);
  const helpId = useId();
  const [dialog, setDialog] = useState<'bulk' | 'help' | { plan: Paste; doubts: Doubt[] } | null>(null);
  const close = (): void => setDialog(null);

  useEffect(() => {
    // A target lingers for a moment once reached, and going there again would cut short what is being typed.
    if (!target || target === reached.current || revision === null) return;
    const line = lines.find(({ rowId }) => rowId === target.rowId);
    // The row may be newer than what this table last read.
    if (!line && check && check.revision > revision) return;
    reached.current = target;
    if (line) grid.goTo(line.id, target.column);
    view.current?.focus();
    target.onArrive();
  }, [target, revision, lines, check, grid]);

  const onPaste = useCallback(
    (text: string) => {
      const plan = planPaste(grid, text);
      if (typeof plan === 'string') return toast.error(plan);
      const doubts = findDoubts(plan.rows, plan.columns, notation.reading);
      if (doubts.length > 0) setDialog({ plan, doubts });
      else reportLocked(paste(grid, plan));
    },
    [grid, notation],
  );

  if (revision === null) {
    return failure ? <ErrorState message={failure} onRetry={() => void open.saver.run()} /> : <Loading />;
  }

  const tool = (act: () => void) => ({
    size: 'sm' as const,
    onClick: () => {
      act();
      view.current?.focus();
    },
  });

  return (
    <div className={clsx('flex flex-col gap-2', className ?? 'h-[28rem]')}>
      <div className="flex flex-wrap items-center gap-1.5">
        {!readOnly && (
          <>
            <Button icon={Plus} {...tool(() => grid.select({ row: Infinity, column: 0 }))}>
              Add row
            </Button>
            <Button icon={Trash2} {...tool(() => reportLocked(deleteRows(grid)))}>
              Delete rows
            </Button>
            <Button icon={ArrowDownToLine} {...tool(() => reportLocked(fillDown(grid)))}>
              Fill down
            </Button>
            {numericColumns(grid).length > 0 && (
              <Button size="sm" icon={Percent} onClick={() => setDialog('bulk')}>
                Bulk change
              </Button>
            )}
            <Button
              icon={Undo2}
              variant="ghost"
              aria-label="Undo"
              disabled={!canUndo}
              {...tool(() => undoOrRedo(grid, 'undo'))}
            />
            <Button
              icon={Redo2}
              variant="ghost"
              aria-label="Redo"
              disabled={!canRedo}
              {...tool(() => undoOrRedo(grid, 'redo'))}
            />
          </>
        )}
        {readOnly && (
          <Notice tone="neutral" className="flex-1 py-1.5!">
            {readOnly}
          </Notice>
        )}
        <div className="ml-auto flex items-center gap-1.5">
          {!readOnly && <SaveStatus open={open} typing={typing} />}
          <Button
            size="sm"
            variant="ghost"
            icon={CircleHelp}
            aria-label={`Help on ${TABLES[table].label}`}
            onClick={() => setDialog('help')}
          />
        </div>
      </div>
      <FilterBar grid={grid} scenarioId={outline.id} />
      <div className="flex min-h-48 flex-1 flex-col overflow-clip rounded-xl border bg-white shadow-card">
        <div className="relative min-h-0 flex-1">
          <SheetView ref={view} grid={grid} markOf={markOf} onPaste={onPaste} describedBy={helpId} />
          {empty && (
            <p className="pointer-events-none absolute inset-x-4 top-24 text-center text-muted">
              {readOnly ? 'There are no rows.' : 'Type in the first row, or click it and paste from Excel.'}
            </p>
          )}
        </div>
        <div className="flex flex-wrap gap-x-6 gap-y-1 border-t bg-canvas px-3 py-2 text-[0.8125rem] text-muted">
          <CellHelp id={helpId} grid={grid} markOf={markOf} />
          <Tally grid={grid} />
        </div>
      </div>
      <Conflicts sheet={sheet} typing={typing} />
      <UnsavedNotice
        sheet={sheet}
        onGoTo={(line, column) => {
          grid.goTo(line, column);
          view.current?.focus();
        }}
      />
      {dialog === 'bulk' && <BulkDialog grid={grid} onClose={close} />}
      {dialog === 'help' && <HelpDialog table={table} onClose={close} />}
      {dialog && typeof dialog === 'object' && (
        <PasteDialog
          doubts={dialog.doubts}
          onAnswer={(answers) => reportLocked(paste(grid, dialog.plan, { ...notation.reading, ...answers }))}
          onClose={close}
        />
      )}
    </div>
  );
}

/** One table of a scenario as a spreadsheet that saves itself and stays up to date. */
export function TableGrid(props: TableGridProps): ReactNode {
  const key = JSON.stringify([props.scenarioId, props.table, props.fixed, props.periods]);
  return (
    <QueryView query={useOutline(props.scenarioId)}>
      {({ scenario }) => <Editor key={key} outline={scenario} {...props} />}
    </QueryView>
  );
}
