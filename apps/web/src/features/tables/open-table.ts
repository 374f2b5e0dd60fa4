import { TABLES, type TableName } from '@reachplan/model/tables';
import { client } from '@/lib/client';
import { graphql } from '@/lib/graphql';
import { createStore, type Store } from '@/lib/store';
import { toast } from '@/lib/toast';
import { createRemote } from './remote';
import { Keeper, tablesWithKeptDrafts } from './state/keeper';
import { Saver } from './state/saver';
import { Sheet } from './state/sheet';

const ScenarioChanged = graphql(`
  subscription ScenarioChanged($id: ID!) {
    scenarioChanged(scenarioId: $id) {
      revision
      canEdit
    }
  }
`);

const FirmChanged = graphql(`
  subscription TableSurroundings($firmId: ID!) {
    firmChanged(firmId: $firmId) {
      kind
    }
  }
`);

/** A table that is being edited. It outlives its page, so that saving goes on and undo is still there on return. */
export interface OpenTable {
  scenarioId: string;
  sheet: Sheet;
  saver: Saver;
  /** False while the drafts are too many for the browser's storage. */
  kept: Store<boolean>;
  watchers: number;
}

/** Idle tables are let go once those in memory have this many rows. */
const MOST_ROWS_HELD = 150_000;

const opened = new Map<string, OpenTable>();

/** The open tables that have unsaved changes. */
export const unsavedTables = createStore<readonly OpenTable[]>([]);

function warnBeforeLeaving(event: BeforeUnloadEvent): void {
  event.preventDefault();
}

function noteUnsaved(): void {
  const now = [...opened.values()].filter(({ sheet }) => sheet.state.get().drafts.size > 0);
  if (now.length === unsavedTables.get().length) return;
  unsavedTables.set(now);
  window[now.length > 0 ? 'addEventListener' : 'removeEventListener']('beforeunload', warnBeforeLeaving);
}

function release(): void {
  let rows = 0;
  for (const [key, { sheet, watchers }] of [...opened].reverse()) {
    const { lines, drafts } = sheet.state.get();
    rows += lines.length;
    if (rows > MOST_ROWS_HELD && watchers === 0 && drafts.size === 0) opened.delete(key);
  }
}

export function openTable(userId: string, scenarioId: string, table: TableName): OpenTable {
  const key = `${userId} ${scenarioId} ${table}`;
  const known = opened.get(key);
  if (known) return known;

  const keeper = new Keeper(localStorage, userId, scenarioId, table);
  const sheet = new Sheet(table, keeper.take());
  const saver = new Saver(sheet, createRemote(scenarioId, table));
  const open = { scenarioId, sheet, saver, kept: createStore(keeper.keep(sheet.state.get().drafts)), watchers: 0 };
  sheet.state.subscribe(() => {
    open.kept.set(keeper.keep(sheet.state.get().drafts));
    noteUnsaved();
  });
  opened.set(key, open);
  return open;
}

/** Saves what an earlier visit left unsaved in any table of the scenario. */
export function resumeSaving(userId: string, scenarioId: string): void {
  for (const table of tablesWithKeptDrafts(localStorage, userId, scenarioId)) {
    void openTable(userId, scenarioId, table).saver.run();
  }
}

/** Waits for the scenario's changes to be saved. False, once the user has been told, if some cannot be. */
export async function finishSaving(scenarioId: string): Promise<boolean> {
  const unsaved = (): OpenTable[] => unsavedTables.get().filter((open) => open.scenarioId === scenarioId);
  await Promise.all(unsaved().map(({ saver }) => saver.run()));
  const [left] = unsaved();
  if (left) toast.error(`Your changes to ${TABLES[left.sheet.table].label} are not saved. Mend or discard them first.`);
  return !left;
}

/** Brings in others' changes until the function that it returns is called. */
export function watchTable(open: OpenTable, firmId: string): () => void {
  const { scenarioId, sheet, saver } = open;
  let couldEdit: boolean | undefined;
  let connectedBefore = false;
  const retry = (): void => void saver.run();

  open.watchers++;
  void saver.refresh('everything');
  window.addEventListener('online', retry);
  const subscriptions = [
    client.subscription(ScenarioChanged, { id: scenarioId }).subscribe(({ data }) => {
      if (!data) return;
      const { revision, canEdit } = data.scenarioChanged;
      if (canEdit !== (couldEdit ?? canEdit)) void saver.refresh('everything');
      else if (revision !== sheet.state.get().revision) void saver.refresh('changes');
      couldEdit = canEdit;
    }),
    client.subscription(FirmChanged, { firmId }).subscribe(({ data }) => {
      const kind = data?.firmChanged.kind;
      const missed = kind === 'EVERYTHING' && connectedBefore;
      connectedBefore = true;
      if (missed || kind === 'CATALOGUE' || kind === 'ACCESS') void saver.refresh('everything');
    }),
  ];
  return () => {
    subscriptions.forEach((subscription) => subscription.unsubscribe());
    window.removeEventListener('online', retry);
    open.watchers--;
    release();
  };
}
