import type { Adjustment, Change, DealResult, ExportedModel, Line } from '@reachplan/model';
import { type Cell, columnsOf, type Table, TABLE_NAMES, type TableName, type Tables } from '@reachplan/model/tables';
import Papa from 'papaparse';
import type { Frozen } from '../frozen.js';
import { type ExportOrigin, ORIGIN_FILE, stampOf } from '../origin.js';
import { guardText } from '../values/text.js';
import { frozenFiles } from './frozen-lines.js';
import { ADJUSTMENT_LABELS } from './plan-totals.js';
import { zipFiles } from './zip.js';

/** Without it, Excel takes UTF-8 for the local code page. */
const BYTE_ORDER_MARK = '\ufeff';

export const LINE_KEYS = ['period', 'segment', 'medium', 'vehicle', 'slot', 'product'] as const;
export const LINE_COLUMNS = [...LINE_KEYS, 'insertions', 'unit', 'units', 'spend', 'impressions', 'reach'] as const;

/** Says what a row of a plan's CSV is, where it is not a line. */
export const ADJUSTMENT_COLUMN = 'adjustment';

function toCsv<Name extends string>(columns: readonly Name[], rows: readonly Partial<Record<Name, Cell>>[]): string {
  const guarded = rows.map((row) =>
    columns.map((name) => (typeof row[name] === 'string' ? guardText(row[name]) : row[name])),
  );
  return `${BYTE_ORDER_MARK}${Papa.unparse([columns, ...guarded])}\r\n`;
}

export function tableCsv(name: TableName, table: Table | undefined): string {
  return toCsv(
    columnsOf(name).map((column) => column.name),
    table?.rows ?? [],
  );
}

/** A CSV file for each table that has rows, by file name. */
export function scenarioCsvs(tables: Tables): Record<string, string> {
  const filled = TABLE_NAMES.filter((name) => tables[name]?.rows.length);
  return Object.fromEntries(filled.map((name) => [`${name}.csv`, tableCsv(name, tables[name])]));
}

export function scenarioZip(
  tables: Tables,
  about?: { title: string; origin: ExportOrigin },
  frozen?: Frozen,
): Promise<Uint8Array> {
  const files = { ...scenarioCsvs(tables), ...frozenFiles(frozen) };
  if (!about) return zipFiles(files);
  const advice = 'Import this file together with the tables, and what others have changed since the export is kept.';
  const text = [about.title, stampOf(about.origin), advice, ''].join('\r\n');
  return zipFiles({ ...files, [ORIGIN_FILE]: text });
}

/** With `adjustments`, each has a row after the lines, so that the file adds up to the plan's totals. */
export function planCsv(lines: readonly Line[], adjustments: readonly Adjustment[] = []): string {
  if (adjustments.length === 0) return toCsv(LINE_COLUMNS, lines);
  const rows = adjustments.map(({ kind, name, ...row }) => ({
    ...row,
    [ADJUSTMENT_COLUMN]: [ADJUSTMENT_LABELS[kind], name].filter(Boolean).join(': '),
  }));
  return toCsv([...LINE_COLUMNS, ADJUSTMENT_COLUMN], [...lines, ...rows]);
}

/** `from` and `to` are insertions, as in the plan's own file. */
export function changesCsv(changes: readonly Change[]): string {
  return toCsv([...LINE_KEYS, 'vendor', 'from', 'to', 'spend', 'fee'], changes);
}

export function dealsCsv(deals: readonly DealResult[]): string {
  return toCsv(
    ['deal', 'vendor', 'spend', 'discount', 'credit', 'to_next_tier', 'credit_at_next_tier'],
    deals.map((deal) => ({ ...deal, to_next_tier: deal.toNextTier, credit_at_next_tier: deal.creditAtNextTier })),
  );
}

export function modelKeyCsv(key: ExportedModel['key']): string {
  return toCsv(['name', 'kind', 'meaning'], key);
}
