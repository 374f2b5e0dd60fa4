import { nameKey, nearestName, TABLE_NAMES, type TableName, type Tables } from '@reachplan/model';
import { readMonth } from '@reachplan/files/values';
import type { CatalogueKind } from '../../generated/prisma/client.js';
import type { Catalogue } from '../firms/catalogue.js';
import { referencesOf } from '../scenarios/rows.js';

/** A name in a file that the firm lacks. */
export interface UnknownName {
  kind: CatalogueKind;
  name: string;
  similarTo?: string;
  /** False where the file only refers to it, as in a filter, and so cannot add it. */
  canBeAdded: boolean;
  cellCount: number;
  /** The first of its cells. */
  cells: { table: TableName; row?: number; column: string }[];
}

const LISTED_CELLS = 100;
/** Beyond this many new names, the file is a new firm's and not a misspelt one. */
const MAX_SUGGESTIONS = 50;

/** What is left of a name without its numbers and, for a period, its months. Q3 is no misspelling of Q2, nor May of March. */
function spelling(kind: CatalogueKind, name: string): string {
  const letters = nameKey(name).replace(/\d+/g, '');
  return kind === 'period' ? letters.replace(/\p{L}+/gu, (word) => (readMonth(word) ? '' : word)) : letters;
}

/** The firm's name, or the group's, that this one may be a misspelling of. */
export function similarName(catalogue: Catalogue, kind: CatalogueKind, name: string): string | undefined {
  if (kind === 'period' && readMonth(name)) return undefined;
  const [key, own] = [nameKey(name), spelling(kind, name)];
  // A slip seldom changes a name's first letter or its length by much: South is not North, nor Radio Online Radio.
  const groups = catalogue.groups.list(kind).map((group) => ({ ...group, nameKey: nameKey(group.name) }));
  const candidates = [...catalogue.list(kind), ...groups]
    .filter((item) => item.nameKey[0] === key[0] && Math.abs(item.nameKey.length - key.length) <= 2)
    .filter((item) => spelling(kind, item.name) !== own);
  return nearestName(
    name,
    candidates.map((item) => item.name),
  );
}

export function withSuggestions<Name extends { kind: CatalogueKind; name: string }>(
  catalogue: Catalogue,
  names: Name[],
): (Name & { similarTo?: string })[] {
  if (names.length > MAX_SUGGESTIONS) return names;
  return names.map((found) => ({ ...found, similarTo: similarName(catalogue, found.kind, found.name) }));
}

/** Each name that the firm lacks, with the cells that hold it. `newNames` are those that the file could add. */
export function findUnknownNames(
  tables: Tables,
  catalogue: Catalogue,
  newNames: Pick<UnknownName, 'kind' | 'name' | 'similarTo'>[],
): UnknownName[] {
  const keyOf = (kind: CatalogueKind, name: string): string => `${kind} ${nameKey(name)}`;
  const found = new Map<string, UnknownName>(
    newNames.map(({ kind, name, similarTo }) => [
      keyOf(kind, name),
      { kind, name, similarTo, canBeAdded: true, cellCount: 0, cells: [] },
    ]),
  );
  let others = 0;
  for (const table of TABLE_NAMES) {
    const { rows = [], rowNumbers } = tables[table] ?? {};
    rows.forEach((row, at) => {
      for (const { column, kind, isFilter } of referencesOf(table, row)) {
        const name = String(row[column] ?? '');
        if (!name || catalogue.find(kind, name)?.deletedAt === null || catalogue.groups.find(kind, name)) continue;
        const key = keyOf(kind, name);
        if (!found.has(key) && !isFilter && others++ < MAX_SUGGESTIONS) {
          const similarTo = similarName(catalogue, kind, name);
          found.set(key, { kind, name, similarTo, canBeAdded: false, cellCount: 0, cells: [] });
        }
        const unknown = found.get(key);
        if (unknown && unknown.cellCount++ < LISTED_CELLS) unknown.cells.push({ table, row: rowNumbers?.[at], column });
      }
    });
  }
  return [...found.values()];
}
