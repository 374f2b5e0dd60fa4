import { readNumber, scaled } from '@reachplan/files/values';
import type { FlowchartMeasure } from '@reachplan/model/flowchart';
import type { ColumnDefinition } from '@reachplan/model/tables';
import { fromClipboard } from '../../tables/state/clipboard';
import { isUnreadable } from '../../tables/state/entries';
import type { Notation } from '../../tables/state/notation';

const AMOUNT: ColumnDefinition = { name: 'amount', label: 'The figure', help: '', type: 'number', min: 0 };
/** Cells show "12k", so that can be typed too. */
const SHORT = /^(.*\d)\s?([km])$/i;

/** A figure as it was typed or pasted, or what is wrong with it. A blank is 0. */
export function readAmount(notation: Notation, measure: FlowchartMeasure, input: string): number | string {
  const [, text = input.trim(), suffix] = SHORT.exec(input.trim()) ?? [];
  const { currency, percent } = readNumber(text) ?? {};
  if (percent) return `"${text}" is a percentage. Type the figure itself.`;
  if (currency && measure !== 'spend') return `"${text}" is money. Switch to Spend to type it.`;
  const entry = notation.read(AMOUNT, text);
  if (isUnreadable(entry)) return entry.error;
  return scaled(Number(entry), suffix ? { k: 1e3, m: 1e6 }[suffix.toLowerCase() as 'k' | 'm'] : 1);
}

export function writeAmount(notation: Notation, amount: number): string {
  return amount === 0 ? '' : notation.write(AMOUNT, Number(amount.toFixed(4)));
}

/** A block from a spreadsheet, or the first thing in it that is no figure. */
export function readBlock(notation: Notation, measure: FlowchartMeasure, text: string): number[][] | string {
  const block: number[][] = [];
  for (const [row, cells] of fromClipboard(text).entries()) {
    const amounts = cells.map((cell) => readAmount(notation, measure, cell));
    const column = amounts.findIndex((amount) => typeof amount === 'string');
    if (column >= 0) return `Row ${row + 1}, column ${column + 1} of the block: ${amounts[column]}`;
    block.push(amounts.map(Number));
  }
  return block;
}
