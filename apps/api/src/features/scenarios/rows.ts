import { hash } from 'node:crypto';
import {
  checkCell,
  columnInRow,
  columnsOf,
  didYouMean,
  nameKey,
  type Problem,
  type Row,
  TABLE_NAMES,
  type TableName,
  TABLES,
} from '@reachplan/model';
import type { CatalogueItem, CatalogueKind } from '../../generated/prisma/client.js';
import { type Catalogue, isCatalogueKind } from '../firms/catalogue.js';

/** A scenario as it stood at one revision. */
export interface Version {
  scenarioId: string;
  revision: number;
}

export function sameVersion(a?: Version | null, b?: Version | null): boolean {
  return a?.scenarioId === b?.scenarioId && a?.revision === b?.revision;
}

/** One row's difference between two states. Rows hold names, and leave out blank cells. */
export interface RowChange {
  table: TableName;
  rowId: string;
  before: Row | null;
  after: Row | null;
  /** Where the row stands in its table, if it has stood there before. */
  position?: number;
  /** The id of `before`, if the change gives the row another key. `rowId` is then that of `after`. */
  renamedFrom?: string;
  /** What the row is known by, whatever its key. Without it, the key alone finds the row. */
  identity?: string;
  /** What a closed period's figures come from, after the change and before it. Without one, closing freezes today's. */
  frozenAt?: Version | null;
  wasFrozenAt?: Version | null;
}

/** Whether a period is closed both before and after, but with other inputs. */
export function isRefrozen({ wasFrozenAt, frozenAt }: Pick<RowChange, 'wasFrozenAt' | 'frozenAt'>): boolean {
  return !!wasFrozenAt && !!frozenAt && !sameVersion(wasFrozenAt, frozenAt);
}

/** The foreign keys of a stored row, in the order of their columns. */
export const FOREIGN_KEYS = ['period', 'segment', 'medium', 'product', 'second'] as const;
export type ItemIds = (number | null)[];

interface Reference {
  column: string;
  kind: CatalogueKind;
  keyIndex: number;
  allowsGroup: boolean;
  /** A rule's filter may name anything, and the scenario's check reports what it cannot find. */
  isFilter: boolean;
}

function findReferences(table: TableName, row: Row): Reference[] {
  const references: Reference[] = [];
  for (const definition of columnsOf(table)) {
    const { name, dimension: kind, allowsGroup = false } = columnInRow(table, definition, row);
    if (!isCatalogueKind(kind)) continue;
    const keyIndex = FOREIGN_KEYS.indexOf(references.some((other) => other.kind === kind) ? 'second' : kind);
    const isFilter = table === 'rules';
    references.push({ column: name, kind, keyIndex, allowsGroup, isFilter });
  }
  return references;
}

const REFERENCES = new Map(TABLE_NAMES.map((table) => [table, findReferences(table, {})]));
const COLUMNS = new Map(
  TABLE_NAMES.map((table) => [table, new Map(columnsOf(table).map((column) => [column.name, column]))]),
);

/** The row's cells that may name a catalogue item. */
export function referencesOf(table: TableName, row: Row): Reference[] {
  return (table !== 'groups' && REFERENCES.get(table)) || findReferences(table, row);
}

export function itemIn(catalogue: Catalogue, row: Row, { column, kind }: Reference): CatalogueItem | undefined {
  return row[column] == null ? undefined : catalogue.find(kind, String(row[column]));
}

/** A row's id, which follows from its key. It survives the renaming of a firm's item, and is the same in every scenario of the firm. */
export function rowIdOf(catalogue: Catalogue, table: TableName, row: Row): string {
  const references = referencesOf(table, row);
  const parts = TABLES[table].keys.map(({ name }) => {
    const reference = references.find(({ column }) => column === name);
    return (reference && itemIn(catalogue, row, reference)?.id) ?? nameKey(String(row[name] ?? ''));
  });
  return hash('sha256', table + JSON.stringify(parts), 'base64url').slice(0, 22);
}

export function encodeRow(catalogue: Catalogue, table: TableName, row: Row): { itemIds: ItemIds; cells: Row } {
  const itemIds: ItemIds = FOREIGN_KEYS.map(() => null);
  const cells = { ...row };
  for (const reference of referencesOf(table, row)) {
    const item = itemIn(catalogue, row, reference);
    if (!item || item.deletedAt) continue;
    itemIds[reference.keyIndex] = item.id;
    cells[reference.column] = undefined;
  }
  return { itemIds, cells };
}

export function decodeRow(catalogue: Catalogue, table: TableName, itemIds: ItemIds, cells: Row): Row {
  const row: Row = {};
  for (const { column, keyIndex } of referencesOf(table, cells)) {
    const id = itemIds[keyIndex];
    if (id !== null) row[column] = catalogue.get(id).name;
  }
  return Object.assign(row, cells);
}

/** Why a name that is not among the firm's cannot stand in a cell, if it cannot. */
export function whyUnknown(catalogue: Catalogue, reference: Reference, name: string): string | undefined {
  const { kind, allowsGroup, isFilter } = reference;
  const { groups } = catalogue;
  if (groups.find(kind, name))
    return allowsGroup ? undefined : `"${name}" is a group in this scenario, and this cell needs a single ${kind}.`;
  if (isFilter) return undefined;
  const known = [...catalogue.list(kind), ...(allowsGroup ? groups.list(kind) : [])].map((each) => each.name);
  return `The firm has no ${kind} called "${name}".${didYouMean(name, known)}`;
}

/**
 * Checks what can be checked of a row alone, and returns it as it will be stored. Blank values pass, since a draft
 * may be incomplete; a bad cell, or a name that is neither the firm's nor a group's, does not.
 */
export function checkRow(
  catalogue: Catalogue,
  table: TableName,
  input: Record<string, unknown>,
): { row: Row; problems: Problem[] } {
  const columns = COLUMNS.get(table) ?? new Map<string, never>();
  const row: Row = {};
  const problems: Problem[] = [];
  const report = (column: string, message: string): number => problems.push({ table, column, message });
  for (const name of Object.keys(input)) {
    if (!columns.has(name))
      report(name, `${TABLES[table].label} has no column "${name}".${didYouMean(name, columns.keys())}`);
  }
  for (const column of columns.values()) {
    const { value, error } = checkCell(columnInRow(table, column, row), input[column.name]);
    if (error !== undefined) report(column.name, error);
    else if (value !== null) row[column.name] = value;
    else if (column.required && TABLES[table].keys.includes(column))
      report(column.name, `${column.label} cannot be blank.`);
  }
  for (const reference of referencesOf(table, row)) {
    const { column, kind } = reference;
    const item = itemIn(catalogue, row, reference);
    if (item && !item.deletedAt) row[column] = item.name;
    else if (row[column] != null) {
      const fault = whyUnknown(catalogue, reference, String(row[column]));
      if (fault) report(column, fault);
      else row[column] = catalogue.groups.find(kind, row[column])?.name ?? row[column];
    }
  }
  return { row, problems };
}

export function keyOf(table: TableName, row: Row): Row {
  return Object.fromEntries(
    TABLES[table].keys.filter(({ name }) => row[name] != null).map(({ name }) => [name, row[name]]),
  );
}

export function describeRow(table: TableName, row: Row): string {
  return `${TABLES[table].label} (${Object.values(keyOf(table, row)).join(', ') || 'all keys blank'})`;
}

export function changedColumns(before: Row | null, after: Row | null): string[] {
  const columns: string[] = [];
  for (const column in before) if ((before[column] ?? null) !== (after?.[column] ?? null)) columns.push(column);
  for (const column in after) if (after[column] != null && !(before && column in before)) columns.push(column);
  return columns;
}

export function sameRow(a: Row | null, b: Row | null): boolean {
  return a === null || b === null ? a === b : changedColumns(a, b).length === 0;
}
