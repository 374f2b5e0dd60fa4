import { TABLE_NAMES, type TableName } from '@reachplan/model/tables';
import type { Draft } from './types';

/** More drafts than this would not fit in a browser's storage. */
const MOST_KEPT = 20_000;

function prefixOf(userId: string, scenarioId: string): string {
  return `reachplan.unsaved.${userId}.${scenarioId}.`;
}

function keysFrom(storage: Storage, prefix: string): string[] {
  return Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? '').filter((key) =>
    key.startsWith(prefix),
  );
}

export function tablesWithKeptDrafts(storage: Storage, userId: string, scenarioId: string): TableName[] {
  return TABLE_NAMES.filter((table) => keysFrom(storage, `${prefixOf(userId, scenarioId)}${table}.`).length > 0);
}

function parseDrafts(text: string | null): Draft[] {
  try {
    const drafts: unknown = JSON.parse(text ?? '');
    return Array.isArray(drafts) ? (drafts as Draft[]) : [];
  } catch {
    return [];
  }
}

/** Keeps one table's drafts in the browser. Each tab writes under its own key, so none overwrites another's. */
export class Keeper {
  private readonly prefix: string;
  private readonly key: string;

  constructor(
    private readonly storage: Storage,
    userId: string,
    scenarioId: string,
    table: TableName,
  ) {
    this.prefix = `${prefixOf(userId, scenarioId)}${table}.`;
    this.key = this.prefix + Math.random().toString(36).slice(2);
  }

  /** Takes over what other visits left. The caller keeps it again at once. */
  take(): Draft[][] {
    return keysFrom(this.storage, this.prefix).map((key) => {
      const drafts = parseDrafts(this.storage.getItem(key));
      this.storage.removeItem(key);
      return drafts;
    });
  }

  /** False if they did not fit. */
  keep(drafts: ReadonlyMap<unknown, Draft>): boolean {
    this.storage.removeItem(this.key);
    if (drafts.size > MOST_KEPT) return false;
    try {
      if (drafts.size > 0) this.storage.setItem(this.key, JSON.stringify([...drafts.values()]));
      return true;
    } catch {
      return false;
    }
  }
}
