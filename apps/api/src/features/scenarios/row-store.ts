import type { Row, TableName } from '@reachplan/model';
import { Prisma } from '../../generated/prisma/client.js';
import { batches, type Tx } from '../../platform/database/db.js';
import type { Catalogue } from '../firms/catalogue.js';
import { decodeRow, encodeRow, type ItemIds, type RowChange } from './rows.js';

/** The `untilRevision` of a row that still holds. */
export const CURRENT = 2 ** 31 - 1;

/** A scenario as it stood at one revision. */
export interface Version {
  scenarioId: string;
  revision: number;
}

export function latest({ id, revision }: { id: string; revision: number }): Version {
  return { scenarioId: id, revision };
}

export interface StoredRow {
  table: TableName;
  rowId: string;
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

function holdsAt({ scenarioId, revision }: Version): Prisma.Sql {
  return Prisma.sql`scenario_id = ${scenarioId} AND from_revision <= ${revision} AND until_revision > ${revision}`;
}

function ofTable(table: TableName | null | undefined): Prisma.Sql {
  return table ? Prisma.sql`AND table_name = ${table}` : Prisma.empty;
}

interface RowFilter {
  table?: TableName;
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
  const records = await queryPacked<[TableName, string, number, number, ItemIds, Row, Version | null]>(
    db,
    Prisma.sql`
      SELECT json_build_array(table_name, row_id, position, from_revision, ${ITEM_IDS}, cells, frozen_at)::text AS packed
      FROM (
        SELECT * FROM scenario_rows
        WHERE ${holdsAt(version)} ${ofTable(filter.table)} AND position > ${filter.afterPosition ?? -1}
          ${filter.rowIds ? Prisma.sql`AND row_id = ANY(${filter.rowIds}::text[])` : Prisma.empty}
        ORDER BY position LIMIT ${filter.limit ?? null}::int
      ) page ORDER BY position`,
  );
  return records.map(([table, rowId, position, revision, itemIds, cells, frozenAt]) => ({
    table,
    rowId,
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
  return new Map((await readRows(db, catalogue, version, { rowIds })).map((stored) => [stored.rowId, stored]));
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
function candidates(version: Version, other: Version, table?: TableName | null): Prisma.Sql {
  let window = Prisma.empty;
  if (version.scenarioId === other.scenarioId) {
    window =
      version.revision < other.revision
        ? Prisma.sql`AND until_revision <= ${other.revision}`
        : Prisma.sql`AND from_revision > ${other.revision}`;
  }
  return Prisma.sql`
    SELECT table_name, row_id, position, ${ITEM_IDS} AS item_ids, cells FROM scenario_rows
    WHERE ${holdsAt(version)} ${ofTable(table)} ${window}`;
}

function differences(from: Version, to: Version, table?: TableName | null): Prisma.Sql {
  return Prisma.sql`
    (${candidates(from, to, table)}) a FULL JOIN (${candidates(to, from, table)}) b USING (table_name, row_id)
    WHERE a.cells IS DISTINCT FROM b.cells OR a.item_ids IS DISTINCT FROM b.item_ids`;
}

/** What turns one version into another, of the same scenario or of another in the firm. */
export async function readChanges(
  db: Tx,
  catalogue: Catalogue,
  from: Version,
  to: Version,
  page: { table?: TableName | null; offset?: number; limit?: number } = {},
): Promise<RowChange[]> {
  const records = await queryPacked<[TableName, string, number, ItemIds, Row | null, ItemIds, Row | null]>(
    db,
    Prisma.sql`
      SELECT json_build_array(table_name, row_id, coalesce(b.position, a.position), a.item_ids, a.cells, b.item_ids, b.cells)::text AS packed
      FROM ${differences(from, to, page.table)}
      ORDER BY table_name, coalesce(b.position, a.position), row_id LIMIT ${page.limit ?? null}::int OFFSET ${page.offset ?? 0}`,
  );
  return records.map(([table, rowId, position, idsBefore, before, idsAfter, after]) => ({
    table,
    rowId,
    position: from.scenarioId === to.scenarioId ? position : undefined,
    before: before && decodeRow(catalogue, table, idsBefore, before),
    after: after && decodeRow(catalogue, table, idsAfter, after),
  }));
}

export interface ChangeCount {
  table: TableName;
  added: number;
  changed: number;
  removed: number;
}

export function countChanges(db: Tx, from: Version, to: Version): Promise<ChangeCount[]> {
  return db.$queryRaw<ChangeCount[]>`
    SELECT table_name AS "table",
      count(*) FILTER (WHERE a.cells IS NULL)::int AS added,
      count(*) FILTER (WHERE a.cells IS NOT NULL AND b.cells IS NOT NULL)::int AS changed,
      count(*) FILTER (WHERE b.cells IS NULL)::int AS removed
    FROM ${differences(from, to)} GROUP BY table_name ORDER BY table_name`;
}

export async function endRows(
  tx: Tx,
  { scenarioId, revision }: Version,
  rowIds: string[],
): Promise<Map<string, number>> {
  if (rowIds.length === 0) return new Map();
  const ended = await tx.$queryRaw<{ row_id: string; position: number }[]>`
    UPDATE scenario_rows SET until_revision = ${revision}
    WHERE scenario_id = ${scenarioId} AND until_revision = ${CURRENT} AND row_id = ANY(${rowIds}::text[])
    RETURNING row_id, position`;
  return new Map(ended.map(({ row_id, position }) => [row_id, position]));
}

export async function startRows(
  tx: Tx,
  catalogue: Catalogue,
  { scenarioId, revision }: Version,
  rows: Omit<StoredRow, 'revision'>[],
): Promise<void> {
  for (const batch of batches(rows)) {
    const packed = batch.map(({ table, rowId, position, row, frozenAt }) => {
      const { itemIds, cells } = encodeRow(catalogue, table, row);
      return [table, rowId, position, ...itemIds, cells, frozenAt];
    });
    await tx.$executeRaw`
      INSERT INTO scenario_rows (scenario_id, from_revision, table_name, row_id, position,
        period_id, segment_id, medium_id, product_id, second_id, cells, frozen_at)
      SELECT ${scenarioId}, ${revision}, r->>0, r->>1, (r->>2)::int,
        (r->>3)::int, (r->>4)::int, (r->>5)::int, (r->>6)::int, (r->>7)::int, r->8, nullif(r->9, 'null')
      FROM jsonb_array_elements(${JSON.stringify(packed)}::text::jsonb) r`;
  }
}

/** Makes `from` the first revision of an empty scenario. Returns how many rows that is. */
export function copyRows(tx: Tx, from: Version, scenarioId: string): Promise<number> {
  return tx.$executeRaw`
    INSERT INTO scenario_rows (scenario_id, from_revision, table_name, row_id, position,
      period_id, segment_id, medium_id, product_id, second_id, cells, frozen_at)
    SELECT ${scenarioId}, 1, table_name, row_id, position, period_id, segment_id, medium_id, product_id, second_id, cells, frozen_at
    FROM scenario_rows WHERE ${holdsAt(from)}`;
}
