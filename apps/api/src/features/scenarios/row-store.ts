import type { Row, TableName } from '@reachplan/model';
import { Prisma } from '../../generated/prisma/client.js';
import { batches, type Tx } from '../../platform/database/db.js';
import type { Catalogue } from '../firms/catalogue.js';
import { decodeRow, encodeRow, type ItemIds, type RowChange, type Version } from './rows.js';

/** The `untilRevision` of a row that still holds. */
export const CURRENT = 2 ** 31 - 1;

export type { Version };

export function latest({ id, revision }: { id: string; revision: number }): Version {
  return { scenarioId: id, revision };
}

export interface StoredRow {
  table: TableName;
  rowId: string;
  /** What it is known by through changes of its key. */
  identity: string;
  position: number;
  /** The revision that last changed it. */
  revision: number;
  row: Row;
  frozenAt: Version | null;
}

/** Rows travel as one JSON text each, which is several times faster than having Prisma convert every column. */
async function queryPacked<T>(db: Tx, query: Prisma.Sql): Promise<T[]> {
  return (await db.$queryRaw<{ packed: string }[]>(query)).map(({ packed }) => JSON.parse(packed) as T);
}

const ITEM_IDS = Prisma.sql`ARRAY[period_id, segment_id, medium_id, product_id, second_id]`;

export function holdsAt({ scenarioId, revision }: Version): Prisma.Sql {
  return Prisma.sql`scenario_id = ${scenarioId} AND from_revision <= ${revision} AND until_revision > ${revision}`;
}

function ofTable(table: TableName | null | undefined): Prisma.Sql {
  return table ? Prisma.sql`AND table_name = ${table}` : Prisma.empty;
}

interface RowFilter {
  table?: TableName;
  except?: readonly TableName[];
  rowIds?: string[];
  afterPosition?: number;
  limit?: number;
}

/** In the order in which the rows were added. */
export async function readRows(
  db: Tx,
  catalogue: Catalogue,
  version: Version,
  filter: RowFilter = {},
): Promise<StoredRow[]> {
  const records = await queryPacked<[TableName, string, number, number, ItemIds, Row, Version | null, string | null]>(
    db,
    Prisma.sql`
      SELECT json_build_array(table_name, row_id, position, from_revision, ${ITEM_IDS}, cells, frozen_at, identity)::text AS packed
      FROM (
        SELECT * FROM scenario_rows
        WHERE ${holdsAt(version)} ${ofTable(filter.table)} AND position > ${filter.afterPosition ?? -1}
          ${filter.except ? Prisma.sql`AND table_name <> ALL(${filter.except}::text[])` : Prisma.empty}
          ${filter.rowIds ? Prisma.sql`AND row_id = ANY(${filter.rowIds}::text[])` : Prisma.empty}
        ORDER BY position LIMIT ${filter.limit ?? null}::int
      ) page ORDER BY position`,
  );
  return records.map(([table, rowId, position, revision, itemIds, cells, frozenAt, identity]) => ({
    table,
    rowId,
    identity: identity ?? rowId,
    position,
    revision,
    frozenAt,
    row: decodeRow(catalogue, table, itemIds, cells),
  }));
}

export async function readRowsById(
  db: Tx,
  catalogue: Catalogue,
  version: Version,
  rowIds: string[],
): Promise<Map<string, StoredRow>> {
  if (rowIds.length === 0) return new Map();
  return new Map((await readRows(db, catalogue, version, { rowIds })).map((stored) => [stored.rowId, stored]));
}

/** Those of `rowIds` that the version has. */
export async function readHeldIds(db: Tx, version: Version, rowIds: string[]): Promise<Set<string>> {
  if (rowIds.length === 0) return new Set();
  const [{ ids }] = await db.$queryRaw<{ ids: string | null }[]>`
    SELECT string_agg(row_id, ' ') AS ids FROM scenario_rows WHERE ${holdsAt(version)} AND row_id = ANY(${rowIds}::text[])`;
  return new Set(ids?.split(' '));
}

export async function readNames(
  db: Tx,
  version: Version,
  table: TableName,
  column: string,
  limit: number,
): Promise<string[]> {
  const records = await db.$queryRaw<{ name: string }[]>`
    SELECT DISTINCT cells->>${column}::text AS name FROM scenario_rows
    WHERE ${holdsAt(version)} ${ofTable(table)} AND cells->>${column}::text IS NOT NULL
    ORDER BY name LIMIT ${limit}::int`;
  return records.map(({ name }) => name);
}

/** The rows of `version` that may differ from `other`. Within one scenario, the indexes find just those. */
export function mayDiffer(version: Version, other: Version): Prisma.Sql {
  if (version.scenarioId !== other.scenarioId) return holdsAt(version);
  return version.revision < other.revision
    ? Prisma.sql`${holdsAt(version)} AND until_revision <= ${other.revision}`
    : Prisma.sql`${holdsAt(version)} AND from_revision > ${other.revision}`;
}

/** The new id of each renamed row, by its old one. */
export type Renames = Map<string, string>;

/** Rows pair up by id, but for those in `pairs`, which gives them something else to pair by. */
function candidates(where: Prisma.Sql, table: TableName | null | undefined, pairs: [string, string][]): Prisma.Sql {
  const pair =
    pairs.length > 0
      ? Prisma.sql`coalesce((SELECT ${JSON.stringify(Object.fromEntries(pairs))}::text::jsonb) ->> row_id, row_id)`
      : Prisma.sql`row_id`;
  return Prisma.sql`
    SELECT table_name, ${pair} AS pair, row_id, identity, position, ${ITEM_IDS} AS item_ids, cells, frozen_at
    FROM scenario_rows WHERE ${where} ${ofTable(table)}`;
}

function differences(from: Version, to: Version, table?: TableName | null, renames?: Renames): Prisma.Sql {
  const moves = [...(renames ?? [])];
  const a = candidates(
    mayDiffer(from, to),
    table,
    moves.map(([oldId], index) => [oldId, String(index)]),
  );
  const b = candidates(
    mayDiffer(to, from),
    table,
    moves.map(([, newId], index) => [newId, String(index)]),
  );
  return Prisma.sql`
    (${a}) a FULL JOIN (${b}) b USING (table_name, pair)
    WHERE a.cells IS DISTINCT FROM b.cells OR a.item_ids IS DISTINCT FROM b.item_ids
      ${renames ? Prisma.sql`OR a.frozen_at <> b.frozen_at` : Prisma.empty}`;
}

export interface ChangePage {
  table?: TableName | null;
  offset?: number;
  limit?: number;
}

type PackedSide = [rowId: string | null, identity: string | null, ItemIds, cells: Row | null, frozenAt: Version | null];

/**
 * What turns one version into another, of the same scenario or of another in the firm. Rows are compared by id, and
 * only by their cells. Given `renames`, they are followed, and a period that was closed again has changed too.
 */
export async function readChanges(
  db: Tx,
  catalogue: Catalogue,
  from: Version,
  to: Version,
  page: ChangePage = {},
  renames?: Renames,
): Promise<RowChange[]> {
  const records = await queryPacked<[TableName, number, ...PackedSide, ...PackedSide]>(
    db,
    Prisma.sql`
      SELECT json_build_array(table_name, coalesce(b.position, a.position),
        nullif(a.row_id, b.row_id), a.identity, a.item_ids, a.cells, a.frozen_at,
        b.row_id, b.identity, b.item_ids, b.cells, b.frozen_at)::text AS packed
      FROM ${differences(from, to, page.table, renames)}
      ORDER BY table_name, coalesce(b.position, a.position), pair LIMIT ${page.limit ?? null}::int OFFSET ${page.offset ?? 0}`,
  );
  return records.map((record) => {
    const [
      table,
      position,
      oldId,
      oldIdentity,
      oldItems,
      before,
      wasFrozenAt,
      newId,
      newIdentity,
      items,
      after,
      frozenAt,
    ] = record;
    const rowId = newId ?? oldId ?? '';
    const change: RowChange = {
      table,
      rowId,
      position: from.scenarioId === to.scenarioId ? position : undefined,
      before: before && decodeRow(catalogue, table, oldItems, before),
      after: after && decodeRow(catalogue, table, items, after),
      identity: before ? (oldIdentity ?? oldId ?? rowId) : (newIdentity ?? rowId),
    };
    if (oldId && newId) change.renamedFrom = oldId;
    return table === 'periods' ? { ...change, wasFrozenAt, frozenAt } : change;
  });
}

export interface ChangeCount {
  table: TableName;
  added: number;
  changed: number;
  removed: number;
}

export function countChanges(db: Tx, from: Version, to: Version, renames?: Renames): Promise<ChangeCount[]> {
  return db.$queryRaw<ChangeCount[]>`
    SELECT table_name AS "table",
      count(*) FILTER (WHERE a.cells IS NULL)::int AS added,
      count(*) FILTER (WHERE a.cells IS NOT NULL AND b.cells IS NOT NULL)::int AS changed,
      count(*) FILTER (WHERE b.cells IS NULL)::int AS removed
    FROM ${differences(from, to, null, renames)} GROUP BY table_name ORDER BY table_name`;
}

export async function endRows(
  tx: Tx,
  { scenarioId, revision }: Version,
  rowIds: string[],
): Promise<Map<string, { position: number; identity: string | null }>> {
  if (rowIds.length === 0) return new Map();
  const ended = await tx.$queryRaw<{ row_id: string; position: number; identity: string | null }[]>`
    UPDATE scenario_rows SET until_revision = ${revision}
    WHERE scenario_id = ${scenarioId} AND until_revision = ${CURRENT} AND row_id = ANY(${rowIds}::text[])
    RETURNING row_id, position, identity`;
  return new Map(ended.map((row) => [row.row_id, row]));
}

/** It holds from the revision that is being made onwards, unless it has a span of its own. */
export interface NewRow extends Pick<StoredRow, 'table' | 'rowId' | 'position' | 'row' | 'frozenAt'> {
  identity?: string;
  from?: number;
  until?: number;
}

export async function startRows(
  tx: Tx,
  catalogue: Catalogue,
  { scenarioId, revision }: Version,
  rows: NewRow[],
): Promise<void> {
  for (const batch of batches(rows)) {
    const packed = batch.map(({ table, rowId, position, row, frozenAt, identity, from, until }) => {
      const { itemIds, cells } = encodeRow(catalogue, table, row);
      const values = [table, rowId, position, ...itemIds, cells, frozenAt];
      if (from !== undefined) return [...values, null, from, until];
      return identity && identity !== rowId ? [...values, identity] : values;
    });
    await tx.$executeRaw`
      INSERT INTO scenario_rows (scenario_id, from_revision, table_name, row_id, position,
        period_id, segment_id, medium_id, product_id, second_id, cells, frozen_at, identity, until_revision)
      SELECT ${scenarioId}, coalesce((r->>11)::int, ${revision}::int), r->>0, r->>1, (r->>2)::int,
        (r->>3)::int, (r->>4)::int, (r->>5)::int, (r->>6)::int, (r->>7)::int, r->8, nullif(r->9, 'null'),
        r->>10, coalesce((r->>12)::int, ${CURRENT}::int)
      FROM jsonb_array_elements(${JSON.stringify(packed)}::text::jsonb) r`;
  }
}

/** Makes `from` the first revision of an empty scenario. Returns how many rows that is. */
export function copyRows(tx: Tx, from: Version, scenarioId: string): Promise<number> {
  return tx.$executeRaw`
    INSERT INTO scenario_rows (scenario_id, from_revision, table_name, row_id, position,
      period_id, segment_id, medium_id, product_id, second_id, cells, frozen_at, identity)
    SELECT ${scenarioId}, 1, table_name, row_id, position,
      period_id, segment_id, medium_id, product_id, second_id, cells, frozen_at, identity
    FROM scenario_rows WHERE ${holdsAt(from)}`;
}
