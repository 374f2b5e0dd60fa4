import type { ColumnDefinition } from '@reachplan/model/tables';

export function isNumeric({ type }: ColumnDefinition): boolean {
  return type === 'integer' || type === 'number' || type === 'money' || type === 'fraction';
}

/** A spreadsheet's name for the column at `index`: A, B, … AA. */
export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
