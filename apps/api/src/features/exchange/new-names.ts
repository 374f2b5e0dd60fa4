import {
  checkCell,
  columnsOf,
  type NamedGroups,
  nameKey,
  type Problem,
  TABLE_NAMES,
  type TableName,
  TABLES,
  type Tables,
} from '@reachplan/model';
import type { CatalogueItem, CatalogueKind } from '../../generated/prisma/client.js';
import { UserError } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import { type Catalogue, CATALOGUE_KINDS } from '../firms/catalogue.js';
import { withSuggestions } from './unknown-names.js';

/** A name where a file first uses it. */
export interface FileName extends Omit<Problem, 'message'> {
  kind: CatalogueKind;
  name: string;
}

export interface NewName extends FileName {
  /** The firm's own name that it may be a misspelling of. */
  similarTo?: string;
}

export function namesOf(catalogue: Catalogue): Record<CatalogueKind, string[]> {
  const [product, segment, period, medium] = (['product', 'segment', 'period', 'medium'] as const).map((kind) =>
    catalogue.list(kind).map(({ name }) => name),
  );
  return { product, segment, period, medium };
}

/** Only the columns that define names add to the firm, so that a misspelt filter stays an error. */
function definingColumns(kind: CatalogueKind, tables: Tables): [TableName, string][] {
  if (kind === 'period') return (['periods', 'budgets', 'rates'] as const).map((table) => [table, 'period']);
  if (kind === 'medium') return [['rates', 'medium']];
  if (kind === 'segment')
    return [
      ['rates', 'segment'],
      ['spill', 'to_segment'],
      ['groups', 'member'],
    ];
  if (tables.products?.rows.length) return [['products', 'product']];
  return TABLE_NAMES.flatMap((table) =>
    columnsOf(table)
      .filter(
        (column) => column.dimension === 'product' && (!column.allowsGroup || TABLES[table].keys.includes(column)),
      )
      .map(({ name }): [TableName, string] => [table, name]),
  );
}

/** The names of one kind that a file defines, in its order. A group is none of them, but a national buy's members are. */
export function namesIn(tables: Tables, kind: CatalogueKind, groups: NamedGroups): FileName[] {
  const bought = new Set<unknown>();
  const names = new Map<string, FileName>();
  const seen = new Set<unknown>();
  for (const [table, column] of definingColumns(kind, tables)) {
    tables[table]?.rows.forEach(({ [column]: cell, dimension, group: owner }, at) => {
      if (seen.has(cell) || (table === 'groups' && (dimension !== kind || !bought.has(groups.find(kind, owner)))))
        return;
      seen.add(cell);
      const group = groups.find(kind, cell);
      if (group) return void bought.add(group);
      const { value: name } = checkCell({ name: column, label: column, help: '', type: 'name' }, cell);
      if (typeof name !== 'string' || names.has(nameKey(name))) return;
      names.set(nameKey(name), { kind, name, table, column, row: tables[table]?.rowNumbers?.[at] });
    });
  }
  if (names.size > LIMITS.itemsPerKind) {
    throw new UserError(
      'LIMIT_EXCEEDED',
      `The file has more than ${LIMITS.itemsPerKind.toLocaleString('en')} ${kind} names, which is the limit.`,
    );
  }
  return [...names.values()];
}

export function findNewNames(tables: Tables, catalogue: Catalogue): NewName[] {
  return CATALOGUE_KINDS.flatMap((kind) => {
    const fresh = namesIn(tables, kind, catalogue.groups).filter(
      ({ name }) => catalogue.find(kind, name)?.deletedAt !== null,
    );
    return withSuggestions(catalogue, fresh);
  });
}

/** The catalogue as it would be with the new names, for a preview, which stores nothing. */
export function withNames(catalogue: Catalogue, firmId: string, names: FileName[]): Catalogue {
  const last = catalogue.items.at(-1)?.position ?? 0;
  const added = names.map(({ kind, name }, at): CatalogueItem => ({
    id: catalogue.find(kind, name)?.id ?? -1 - at,
    firmId,
    kind,
    name,
    nameKey: nameKey(name),
    position: last + 1 + at,
    deletedAt: null,
  }));
  return catalogue.withItems(added);
}
