import { groupBy } from '@reachplan/model/tables';
import type { Tx } from './db.js';

/** Answers many keys with one query, in the keys' order. */
export type Batch<K, V> = (db: Tx, keys: readonly K[]) => Promise<V[]>;

/** A batch that finds the one record of each key. Foreign keys see to it that there is one. */
export function oneEach<V extends { id: string }>(query: (db: Tx, ids: string[]) => Promise<V[]>): Batch<string, V> {
  return async (db, ids) => {
    const records = new Map((await query(db, [...new Set(ids)])).map((record) => [record.id, record]));
    return ids.map((id) => records.get(id) as V);
  };
}

/** A batch that finds the list of each key. */
export function manyEach<V>(
  query: (db: Tx, keys: string[]) => Promise<V[]>,
  keyOf: (record: V) => string | null,
): Batch<string, V[]> {
  return async (db, keys) => {
    const lists = groupBy(await query(db, [...new Set(keys)]), keyOf);
    return keys.map((key) => lists.get(key) ?? []);
  };
}
