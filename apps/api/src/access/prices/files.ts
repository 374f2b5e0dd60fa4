import { holdsPrices, TABLE_NAMES } from '@reachplan/model';

/**
 * Whether a route under /files serves those who may not see prices. No table is exported with its prices left out,
 * since importing that file again would blank them.
 */
export function isOpenFile(path: string, { table }: Record<string, unknown>): boolean {
  if (path === '/scenarios/:id/tables/:table.csv')
    return TABLE_NAMES.some((name) => name === table && !holdsPrices(name));
  return path === '/firms/:id/template.xlsx';
}
