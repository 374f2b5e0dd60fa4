import { readNumber } from '@reachplan/files/values';
import type { ColumnDefinition } from '@reachplan/model/tables';
import { fromClipboard, underHeaders } from '../tables/state/clipboard';

/**
 * Whether copied cells are a rate card in a layout of its own, which the importer can read and a grid of these columns
 * cannot: with a title, other headers, or rows for headings and totals.
 */
export function isUntidy(text: string, columns: readonly ColumnDefinition[]): boolean {
  const rows = fromClipboard(text);
  const filled = rows.map((row) => row.map((cell) => cell.trim()).filter(Boolean));
  const hasFigure = (row: string[]): boolean => row.some((cell) => readNumber(cell));
  if (hasFigure(filled[0]) || !filled.some((row) => row.length > 1 && hasFigure(row))) return false;
  if (typeof underHeaders('rates', rows, columns) !== 'object') return true;
  return filled.slice(1).some((row) => row.length > 0 && (!hasFigure(row) || /^(sub|grand )?total\b/i.test(row[0])));
}
