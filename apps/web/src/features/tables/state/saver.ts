import { createStore } from '../../../lib/store';
import type { Batch } from './batch';
import type { Refusal, Sheet } from './sheet';
import type { SavedRow } from './types';

export interface Snapshot {
  revision: number;
  rows: readonly SavedRow[];
}

export type Outcome = 'saved' | 'conflict' | Refusal[];

/** The API, as one table needs it. Both throw where there is no answer, and may then be called again. */
export interface Remote {
  /** The table as it stands. Given `known`, only what has changed since needs to travel. */
  read(known: Snapshot | null): Promise<Snapshot>;
  save(batch: Batch): Promise<Outcome>;
}

export interface SaverState {
  saving: boolean;
  /** Why the last request got no answer. It is being tried again. */
  failure: string | null;
}

const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 8_000;

/** Keeps a sheet and the server in step. It does one thing at a time, so a refresh never overtakes a save. */
export class Saver {
  readonly state = createStore<SaverState>({ saving: false, failure: null });
  private known: Snapshot | null = null;
  private wanted: 'nothing' | 'changes' | 'everything' = 'everything';
  private outcome: Outcome | null = null;
  private running: Promise<void> | null = null;
  private failures = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly sheet: Sheet,
    private readonly remote: Remote,
  ) {
    sheet.state.subscribe(() => {
      if (this.failures === 0) void this.run();
    });
  }

  /** `everything` is for what no revision records: renames, locks and scopes. */
  refresh(what: 'changes' | 'everything'): Promise<void> {
    if (this.wanted !== 'everything') this.wanted = what;
    return this.run();
  }

  /** Resolves once there is nothing left to do, or the server has not answered. */
  run(): Promise<void> {
    clearTimeout(this.timer);
    // Starting a moment later lets one gesture finish changing the sheet.
    this.running ??= Promise.resolve().then(() => this.work());
    return this.running;
  }

  private async work(): Promise<void> {
    let failure: string | null = null;
    try {
      while (await this.step()) this.failures = 0;
      this.failures = 0;
    } catch (error) {
      failure = error instanceof Error ? error.message : String(error);
      const wait = Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS * 2 ** this.failures++);
      this.timer = setTimeout(() => void this.run(), wait);
    }
    this.running = null;
    this.state.set({ saving: false, failure });
    if (!failure && this.sheet.nextBatch()) void this.run();
  }

  private async step(): Promise<boolean> {
    const batch = this.sheet.nextBatch();
    if (!batch && this.wanted === 'nothing') return false;
    if (batch) {
      this.state.set({ ...this.state.get(), saving: true });
      this.outcome ??= await this.remote.save(batch);
    }
    const { revision, rows } = await this.read();
    const { outcome } = this;
    this.outcome = null;
    // After a conflict the sheet sees the other value for itself, and holds its own back.
    this.sheet.receive(revision, rows, outcome === 'saved');
    if (outcome && outcome !== 'saved') this.sheet.refuse(outcome === 'conflict' ? [] : outcome);
    return true;
  }

  private async read(): Promise<Snapshot> {
    const { wanted } = this;
    this.wanted = 'nothing';
    try {
      return (this.known = await this.remote.read(wanted === 'everything' ? null : this.known));
    } catch (error) {
      if (this.wanted === 'nothing' || wanted === 'everything') this.wanted = wanted;
      throw error;
    }
  }
}
