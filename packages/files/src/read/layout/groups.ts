import { NamedGroups, type Row } from '@reachplan/model/tables';
import { textOf } from '../sheet.js';
import type { Layout } from './types.js';

/** The groups that a file defines, before its cells have been read, after those that are already in use. */
export function groupsIn(layouts: Layout[], known: readonly Row[] = []): NamedGroups {
  const rows = layouts
    .filter(({ table }) => table === 'groups')
    .flatMap(({ body, fields, fixed }) =>
      body.map(({ cells }): Row => {
        const filled = fields.filter(({ index }) => cells[index] !== undefined);
        return {
          ...fixed,
          ...Object.fromEntries(filled.map(({ index, column }) => [column.name, textOf(cells[index])])),
        };
      }),
    );
  return new NamedGroups([...known, ...rows]);
}
