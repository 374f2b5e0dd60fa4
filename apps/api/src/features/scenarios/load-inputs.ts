import type { Problem, TableName, Tables } from '@reachplan/model';
import { groupBy, NEVER_FROZEN } from '@reachplan/model/tables';
import type { CatalogueKind } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import type { Catalogue } from '../firms/catalogue.js';
import type { RowProblem } from './commit-changes.js';
import { readRows, type StoredRow, type Version } from './row-store.js';

/** In a file, the order of these tables' rows is the order of the items. In the database, the firm's order is. */
const ORDERED_BY: Partial<Record<TableName, CatalogueKind>> = {
  periods: 'period',
  budgets: 'period',
  products: 'product',
};

function groupByTable(rows: StoredRow[]): Map<TableName, StoredRow[]> {
  return groupBy(rows, ({ table }) => table);
}

/** Rows are numbered as the editor numbers them: from 1, in the order in which they were added. */
function toTables(catalogue: Catalogue, groups: Map<TableName, StoredRow[]>): Tables {
  const tables: Tables = {};
  for (const [table, stored] of groups) {
    const indexes = [...stored.keys()];
    const kind = ORDERED_BY[table];
    if (kind) {
      const rank = (index: number): number =>
        catalogue.find(kind, String(stored[index].row[kind] ?? ''))?.position ?? -1;
      indexes.sort((a, b) => rank(a) - rank(b));
    }
    tables[table] = { rows: indexes.map((index) => stored[index].row), rowNumbers: indexes.map((index) => index + 1) };
  }
  return tables;
}

export async function loadTables(db: Tx, catalogue: Catalogue, version: Version): Promise<Tables> {
  return toTables(catalogue, groupByTable(await readRows(db, catalogue, version)));
}

/** All that the model needs of a scenario. */
export interface Inputs {
  tables: Tables;
  frozen: Record<string, Tables>;
  /** The periods that were closed at this very version, and so are not in `frozen`. */
  justClosed: string[];
  /** Adds the id of the row that a problem names. */
  locate(problem: Problem): RowProblem;
}

export async function loadInputs(db: Tx, catalogue: Catalogue, version: Version): Promise<Inputs> {
  const groups = groupByTable(await readRows(db, catalogue, version));
  const tables = toTables(catalogue, groups);
  const loaded = new Map([[`${version.scenarioId} ${version.revision}`, tables]]);
  const frozen: [string, Tables][] = [];
  const justClosed: string[] = [];
  for (const { row, frozenAt } of groups.get('periods') ?? []) {
    if (!frozenAt) continue;
    const key = `${frozenAt.scenarioId} ${frozenAt.revision}`;
    const then =
      loaded.get(key) ??
      toTables(catalogue, groupByTable(await readRows(db, catalogue, frozenAt, { except: NEVER_FROZEN })));
    loaded.set(key, then);
    if (then === tables) justClosed.push(String(row.period));
    else frozen.push([String(row.period), then]);
  }
  return {
    tables,
    frozen: Object.fromEntries(frozen),
    justClosed,
    locate: (problem) => ({
      ...problem,
      rowId: groups.get(problem.table as TableName)?.[(problem.row ?? 0) - 1]?.rowId,
    }),
  };
}

/** A file may be edited, so it needs the inputs of every closed period, even where they equal its own tables. */
export async function loadForExport(
  db: Tx,
  catalogue: Catalogue,
  version: Version,
): Promise<Pick<Inputs, 'tables' | 'frozen'>> {
  const { tables, frozen, justClosed } = await loadInputs(db, catalogue, version);
  return { tables, frozen: { ...frozen, ...Object.fromEntries(justClosed.map((period) => [period, tables])) } };
}
