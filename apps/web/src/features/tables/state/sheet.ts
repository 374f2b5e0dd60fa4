import { NamedGroups, type TableName } from '@reachplan/model/tables';
import { createStore } from '../../../lib/store';
import { readyDrafts, toBatch, type Batch } from './batch';
import { afterSaving, isSettled, overlay, resolved, touchedColumns, withChange } from './drafts';
import { keyText, pick } from './entries';
import { reviewDrafts, type Verdict } from './review';
import { SavedLines } from './saved-lines';
import type { Catalogue, Change, Conflict, Draft, Line, LineId, SavedRow, Side } from './types';

export interface SheetState {
  /** Null until the rows have been read. */
  revision: number | null;
  lines: readonly Line[];
  drafts: ReadonlyMap<LineId, Draft>;
  verdicts: ReadonlyMap<LineId, Verdict>;
  /** A new row that the user is still filling in. It is neither saved nor judged until they leave it. */
  filling: LineId | null;
  canUndo: boolean;
  canRedo: boolean;
}

export interface Refusal {
  /** Counts the batch's edits from 1. */
  row?: number | null;
  column?: string | null;
  message: string;
}

const UNDO_STEPS = 100;

function reversed(changes: Change[]): Change[] {
  return changes.map(({ line, before, after }) => ({ line, before: after, after: before }));
}

/** One table being edited: what is saved, the user's drafts on top of it, and what they can undo. */
export class Sheet {
  private revision: number | null = null;
  private saved: SavedLines;
  private drafts = new Map<LineId, Draft>();
  private catalogue: Catalogue = {};
  private groups = new NamedGroups();
  private sending: Batch | null = null;
  private filling: LineId | null = null;
  private done: Change[][] = [];
  private undone: Change[][] = [];
  private lastLine = 0;
  private lastAction = 0;
  readonly state = createStore<SheetState>({
    revision: null,
    lines: [],
    drafts: new Map(),
    verdicts: new Map(),
    filling: null,
    canUndo: false,
    canRedo: false,
  });

  /** `kept` holds the drafts that earlier visits left unsaved. They find their rows again once those are read. */
  constructor(
    readonly table: TableName,
    kept: Draft[][] = [],
  ) {
    this.saved = new SavedLines(table);
    for (const drafts of kept) {
      const offset = this.lastAction;
      for (const { refusal, ...draft } of drafts) {
        this.drafts.set(this.newLine(), { ...draft, action: draft.action + offset });
        this.lastAction = Math.max(this.lastAction, draft.action + offset);
      }
    }
    this.publish();
  }

  newLine(): LineId {
    return ++this.lastLine;
  }

  setCatalogue(catalogue: Catalogue, groups = new NamedGroups()): void {
    this.groups = groups;
    this.catalogue = catalogue;
    this.publish();
  }

  setFilling(line: LineId | null): void {
    const filling = line !== null && !this.saved.get(line) ? line : null;
    if (filling === this.filling) return;
    this.filling = filling;
    this.publish();
  }

  /** One action of the user's. `summary` is what the history will call it. */
  change(changes: Change[], summary?: string): void {
    if (changes.length === 0) return;
    this.done = [...this.done.slice(1 - UNDO_STEPS), changes];
    this.undone = [];
    this.apply(changes, { summary });
  }

  undo(): Change[] {
    return this.replay(this.done, this.undone);
  }

  redo(): Change[] {
    return this.replay(this.undone, this.done);
  }

  private replay(from: Change[][], to: Change[][]): Change[] {
    const changes = reversed(from.pop() ?? []);
    if (changes.length > 0) to.push(changes);
    this.apply(changes, { takesBack: true });
    return changes;
  }

  private apply(changes: Change[], { summary, takesBack }: Pick<Draft, 'summary' | 'takesBack'>): void {
    // Mending a cell of a paste that is waiting is part of that paste.
    const waiting = changes.find(({ line }) => this.drafts.has(line) && !this.sending?.drafts.has(line));
    const joined = waiting && this.drafts.get(waiting.line);
    const action = joined?.action ?? ++this.lastAction;
    for (const change of changes) {
      const { cells, position } = this.saved.get(change.line) ?? {};
      const draft = withChange(this.drafts.get(change.line), cells, change);
      this.drafts.set(change.line, { ...draft, action, summary: summary ?? joined?.summary, position, takesBack });
    }
    this.publish();
  }

  resolve(choices: [Conflict, Side][]): void {
    for (const [conflict, side] of choices) {
      const draft = this.drafts.get(conflict.line);
      const left = draft && resolved(draft, conflict, side);
      if (left) this.drafts.set(conflict.line, left);
      else this.drafts.delete(conflict.line);
    }
    this.publish();
  }

  /** Turns each new row that repeats a saved row's key into a change of that row. */
  updateTwins(): void {
    const changes: Change[] = [];
    for (const [line, { twin }] of this.state.get().verdicts) {
      const draft = this.drafts.get(line);
      const saved = twin === undefined ? undefined : this.saved.get(twin);
      if (!draft || !saved) continue;
      const own = this.drafts.get(saved.id);
      const before = own ? overlay(own, saved.cells) : saved.cells;
      changes.push({ line, before: draft.row, after: null });
      changes.push({ line: saved.id, before, after: { ...before, ...pick(draft.row, touchedColumns(draft)) } });
    }
    this.change(changes);
  }

  /** Lets the sound rows of an action go without those that cannot be saved. */
  saveTheRest(): void {
    const action = ++this.lastAction;
    this.reviseFaulty((draft) => ({ ...draft, action }));
  }

  tryAgain(): void {
    this.reviseFaulty(({ refusal, ...draft }) => draft);
  }

  private reviseFaulty(revise: (draft: Draft) => Draft): void {
    const { verdicts } = this.state.get();
    for (const [line, draft] of this.drafts) if (verdicts.has(line)) this.drafts.set(line, revise(draft));
    this.publish();
  }

  /** The drafts that cannot be saved, with the rest of their actions. */
  stuck(): [LineId, Draft][] {
    const blocked = this.blockedActions();
    return [...this.drafts].filter(([line, { action }]) => blocked.has(action) && !this.sending?.drafts.has(line));
  }

  /** Undo brings them back. */
  discardStuck(): void {
    this.change(
      this.stuck().map(([line, draft]) => {
        const saved = this.saved.get(line)?.cells;
        const before = draft.row && overlay(draft, saved);
        this.drafts.delete(line);
        return { line, before, after: saved ?? null };
      }),
    );
  }

  private blockedActions(): Set<number> {
    return new Set([...this.state.get().verdicts.keys()].flatMap((line) => this.drafts.get(line)?.action ?? []));
  }

  /** The request to send now. It stays the same until `receive` or `refuse` ends it. */
  nextBatch(): Batch | null {
    if (this.sending || this.revision === null) return this.sending;
    const blocked = this.blockedActions();
    const filled = this.filling === null ? undefined : this.drafts.get(this.filling);
    if (filled) blocked.add(filled.action);
    const ready = readyDrafts(this.table, this.drafts, this.saved, blocked);
    if (ready.size > 0) this.sending = toBatch(this.table, ready, this.saved, this.revision);
    return this.sending;
  }

  /** The batch was not saved. Each problem goes to its row, and one without a row goes to them all. */
  refuse(problems: Refusal[]): void {
    const { lines = [], drafts } = this.sending ?? {};
    this.sending = null;
    for (const { row, column, message } of problems) {
      for (const line of row ? [lines[row - 1]] : lines) {
        const draft = this.drafts.get(line);
        if (draft && draft === drafts?.get(line)) this.drafts.set(line, { ...draft, refusal: { column, message } });
      }
    }
    this.publish();
  }

  /** Takes the table as it now stands. `accepted` says that it holds the batch that was being sent. */
  receive(revision: number, rows: readonly SavedRow[], accepted = false): void {
    const batch = accepted ? this.sending : null;
    if (batch) this.sending = null;
    for (const [line, sent] of batch?.drafts ?? []) {
      const draft = this.drafts.get(line);
      if (draft && draft !== sent) this.drafts.set(line, afterSaving(draft, sent));
      else this.drafts.delete(line);
    }
    const moved = batch?.moved ?? new Map<string, LineId>();
    const seekers = this.seekers(rows, moved);
    this.saved = this.saved.next(rows, moved, (row) => seekers.get(row) ?? this.newLine());
    this.revision = revision;
    this.publish();
  }

  /** The drafts that have no saved row, by the row that each would take for its own. */
  private seekers(rows: readonly SavedRow[], moved: ReadonlyMap<string, LineId>): Map<SavedRow, LineId> {
    const movers = new Set(moved.values());
    const seekers = new Map<SavedRow, LineId>();
    let byKey: Map<string, SavedRow> | undefined;
    let byPosition: Map<number | undefined, SavedRow> | undefined;
    for (const [line, { base, row, position }] of this.drafts) {
      if (this.saved.get(line) || movers.has(line) || line === this.filling) continue;
      byKey ??= new Map(rows.map((saved) => [keyText(this.table, saved.cells), saved]));
      byPosition ??= new Map(rows.map((saved) => [saved.position, saved]));
      const withKey = [base, row].map((cells) => cells && byKey?.get(keyText(this.table, cells)));
      const own = byPosition.get(position) ?? withKey.find(Boolean);
      if (own && !seekers.has(own)) seekers.set(own, line);
    }
    return seekers;
  }

  private publish(): void {
    const { table, saved, revision, filling } = this;
    for (const [line, draft] of revision === null ? [] : this.drafts) {
      if (!this.sending?.drafts.has(line) && isSettled(draft, saved.get(line)?.cells)) this.drafts.delete(line);
    }
    const drafts = new Map(this.drafts);
    const verdicts = reviewDrafts(table, revision === null ? new Map() : drafts, saved, this.catalogue, this.groups);
    const drafted = (line: Line, draft: Draft): Line[] => {
      const errors = verdicts.get(line.id)?.errors;
      if (!draft.row && !errors) return [];
      const cells = overlay(draft, saved.get(line.id)?.cells);
      return [{ ...line, cells, errors, unsaved: touchedColumns(draft), removed: !draft.row }];
    };
    const lines: Line[] = [];
    for (const line of saved.lines) {
      const draft = drafts.get(line.id);
      if (draft) lines.push(...drafted(line, draft));
      else lines.push(line);
    }
    for (const [id, draft] of drafts) {
      if (!saved.get(id)) lines.push(...drafted({ id, cells: {}, editable: true }, draft));
    }
    const [canUndo, canRedo] = [this.done.length > 0, this.undone.length > 0];
    this.state.set({ revision, lines, drafts, verdicts, filling, canUndo, canRedo });
  }
}
