import type { TableName } from '@reachplan/model';
import type { Editing } from '../scenarios/commit-changes.js';
import { latest, readRows, type StoredRow } from '../scenarios/row-store.js';

/** Each page costs a pass over the rows, so there are never many. */
const PAGES = { most: 12, leastRows: 5000 };

/** The scenario's rows, of every table or of those named. A page at a time, since a reply is several times its rows' size. */
export async function readStored({ tx, catalogue, scenario }: Editing, tables?: Set<TableName>): Promise<StoredRow[]> {
  const limit = Math.max(PAGES.leastRows, Math.ceil(scenario.rowCount / PAGES.most));
  const stored: StoredRow[] = [];
  for (const table of tables ?? [undefined]) {
    let page: StoredRow[] = [];
    do {
      page = await readRows(tx, catalogue, latest(scenario), { table, afterPosition: page.at(-1)?.position, limit });
      stored.push(...page);
    } while (page.length === limit);
  }
  return stored;
}
