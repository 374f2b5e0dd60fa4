import { randomUUID } from 'node:crypto';
import { Prisma } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import type { Catalogue } from '../firms/catalogue.js';
import {
  type ChangePage,
  holdsAt,
  mayDiffer,
  readChanges,
  readRowsById,
  type Renames,
  type StoredRow,
} from './row-store.js';
import type { RowChange, Version } from './rows.js';

// A row's id follows from its key, so it changes when the key does. Its identity is the id that it first had, and is
// stored only once the two differ. Few rows have one, and an index holds just those.

/** Past this many identities, reading all that are stored is quicker than sending the list. */
const MOST_LISTED = 1000;

/** Row ids by identity, for the rows that have one stored. */
async function readStoredIdentities(db: Tx, where: Prisma.Sql, among?: string[]): Promise<Map<string, string>> {
  if (among?.length === 0) return new Map();
  const listed = among && among.length <= MOST_LISTED ? Prisma.sql`AND identity = ANY(${among}::text[])` : Prisma.empty;
  const records = await db.$queryRaw<{ identity: string; row_id: string }[]>`
    SELECT identity, row_id FROM scenario_rows WHERE ${where} AND identity IS NOT NULL ${listed}`;
  return new Map(records.map(({ identity, row_id }) => [identity, row_id]));
}

/** Those of `identities` that a row still has as its id. */
async function readNeverRenamed(db: Tx, where: Prisma.Sql, identities: string[]): Promise<string[]> {
  if (identities.length === 0) return [];
  const records = await db.$queryRaw<{ row_id: string }[]>`
    SELECT row_id FROM scenario_rows WHERE ${where} AND identity IS NULL AND row_id = ANY(${identities}::text[])`;
  return records.map(({ row_id }) => row_id);
}

/** The rows that have another key in `to` than they have in `from`. */
export async function readRenames(db: Tx, from: Version, to: Version): Promise<Renames> {
  const [inFrom, inTo] = [mayDiffer(from, to), mayDiffer(to, from)];
  const before = await readStoredIdentities(db, inFrom);
  const after = await readStoredIdentities(db, inTo);
  const lacking = (ids: Map<string, string>, other: Map<string, string>): string[] =>
    [...other.keys()].filter((identity) => !ids.has(identity));
  const [notBefore, notAfter] = [lacking(before, after), lacking(after, before)];
  for (const rowId of await readNeverRenamed(db, inFrom, notBefore)) before.set(rowId, rowId);
  for (const rowId of await readNeverRenamed(db, inTo, notAfter)) after.set(rowId, rowId);
  const renames: Renames = new Map();
  for (const [identity, oldId] of before) {
    const newId = after.get(identity) ?? oldId;
    if (newId !== oldId) renames.set(oldId, newId);
  }
  return renames;
}

/** What turns one version into another, in which a renamed row is one change and not a removal and an addition. */
export async function followChanges(
  db: Tx,
  catalogue: Catalogue,
  from: Version,
  to: Version,
  page: ChangePage = {},
): Promise<RowChange[]> {
  return readChanges(db, catalogue, from, to, page, await readRenames(db, from, to));
}

/** Gives changes that were made against `base` the identities that their rows had there. */
export async function withIdentities<Change extends RowChange>(
  db: Tx,
  base: Version,
  changes: Change[],
): Promise<Change[]> {
  const stored = await readStoredIdentities(db, holdsAt(base));
  const byRowId = new Map([...stored].map(([identity, rowId]) => [rowId, identity]));
  return changes.map((change) =>
    change.before ? { ...change, identity: byRowId.get(change.rowId) ?? change.rowId } : change,
  );
}

/**
 * The row of `version` that each change is about: the one with its identity, or else one with its key that no other
 * change is about. `rows` holds every row that has the old or new key of a change.
 */
export async function findRows(
  db: Tx,
  catalogue: Catalogue,
  version: Version,
  changes: RowChange[],
): Promise<{ found: (StoredRow | undefined)[]; rows: Map<string, StoredRow> }> {
  const rowIds = changes.map(({ rowId }) => rowId);
  for (const { renamedFrom } of changes) if (renamedFrom) rowIds.push(renamedFrom);
  const rows = await readRowsById(db, catalogue, version, rowIds);
  const withIdentity = (identity: string | undefined, rowId: string): StoredRow | undefined => {
    const row = rows.get(rowId);
    return row?.identity === identity ? row : undefined;
  };
  const found = changes.map(({ identity, rowId, renamedFrom = rowId }) => withIdentity(identity, renamedFrom));
  if (found.every(Boolean)) return { found, rows };

  const strayed = changes.flatMap(({ identity }, index) => (identity && !found[index] ? identity : []));
  const renamed = await readStoredIdentities(db, holdsAt(version), strayed);
  const likelyId = (identity: string): string => renamed.get(identity) ?? identity;
  const asked = new Set(strayed.length > 0 ? rowIds : []);
  const unread = strayed.map(likelyId).filter((rowId) => !asked.has(rowId));
  for (const [rowId, row] of await readRowsById(db, catalogue, version, unread)) rows.set(rowId, row);
  changes.forEach(({ identity }, index) => {
    if (identity) found[index] ??= withIdentity(identity, likelyId(identity));
  });

  const taken = new Set(found);
  const take = (index: number, rowId: string): void => {
    const row = found[index] ? undefined : rows.get(rowId);
    if (row && !taken.has(row)) taken.add((found[index] = row));
  };
  changes.forEach(({ rowId, renamedFrom = rowId, before }, index) => before && take(index, renamedFrom));
  changes.forEach(({ rowId }, index) => take(index, rowId));
  return { found, rows };
}

/**
 * The identities of added rows, by row id, where these differ. A row that comes back, or comes from a copy, keeps its
 * own. No two rows share one: a new "Day" is not the row that was once "Day" and is now "Daytime".
 */
export async function identifyAdded(
  tx: Tx,
  version: Version,
  added: RowChange[],
  /** The identities of the rows that this revision changes. They are not stored at the moment. */
  changing: string[],
): Promise<Map<string, string>> {
  const identities = new Map<string, string>();
  if (added.length === 0) return identities;
  const carried = added.flatMap(({ identity }) => identity ?? []);
  const brandNew = added.filter(({ identity }) => !identity).map(({ rowId }) => rowId);
  const everUsed = await readStoredIdentities(tx, Prisma.sql`scenario_id = ${version.scenarioId}`, brandNew);
  const elsewhere = added.flatMap(({ identity, rowId }) => (identity && identity !== rowId ? identity : []));
  const taken = new Set([
    ...changing,
    ...(await readStoredIdentities(tx, holdsAt(version), carried)).keys(),
    ...(await readNeverRenamed(tx, holdsAt(version), elsewhere)),
  ]);
  for (const { rowId, identity } of added) {
    const wanted = identity ?? rowId;
    const given = taken.has(wanted) || (!identity && everUsed.has(rowId)) ? randomUUID() : wanted;
    if (carried.length > 0) taken.add(given);
    if (given !== rowId) identities.set(rowId, given);
  }
  return identities;
}
